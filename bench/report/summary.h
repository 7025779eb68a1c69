// The findings in words, shared by the reports that people read.
#ifndef BENCH_REPORT_SUMMARY_H
#define BENCH_REPORT_SUMMARY_H

#include "results/results.h"
#include "support/quantity.h"

// A time that always has its sign: "+10 ns", "-1 ns".
quantity_text summary_signed_time(int64_t time_ps);

// Returns the words that follow the rule's name if the margin is uncertain, and otherwise "".
const char *summary_margin_doubt(const lcd_skew_margin *margin);

// A violation's message is "FINDING; ADVICE". Returns the length of the finding.
size_t summary_finding_length(const char *message);

typedef struct {
    char *worst;       // "write pulse: 40 ns, needs 60 ns (1 more clock)"
    char *occurrences; // "29 times, first at 15 ms"
    char *advice;      // may be NULL
} violations_text;

// The rule must have at least one violation.
violations_text summary_describe_violations(const run_results *results, const rule_record *record);
void violations_text_clear(violations_text *words);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(violations_text, violations_text_clear)

// "waived: the board has a buffer"
char *summary_describe_waiver(const rule_record *record);

typedef struct {
    const char *label; // "least slack"
    char *text;
    bool is_coverage;
} summary_fact;

// Margins, uncertain intervals, coverage and conditions, as an array of summary_fact.
GArray *summary_facts(const run_results *results);

#endif
