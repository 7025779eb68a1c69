// Everything that a run found. Each report is a view of it.
#ifndef BENCH_OUTCOME_H
#define BENCH_OUTCOME_H

#include "report/history.h"
#include "settings/plan.h"

enum { VIOLATIONS_KEPT = 100 };

typedef struct {
    const lcd_rule *rule; // the model's, or own
    lcd_rule own;         // for a rule that the bench judges
    rule_wishes wishes;
    GArray *kept;   // lcd_violation: the first VIOLATIONS_KEPT, then the worst if it came later
    guint worst;    // its index in kept; for a protocol rule, the first
    excerpt around; // the worst
} rule_record;

// A design's one clock.
typedef struct {
    double hertz;     // 0 if there is none, or several, or the design has delays of its own
    int64_t reset_ps; // the end of the bench's reset, whose length does not follow the clock
} clock_facts;

typedef struct {
    uint64_t count;
    int64_t first_ps, last_ps;
    bool last_was_read;
    int64_t last_allowed_ps; // the least time that the chip wants after the last transfer
    int64_t allowed_ps;      // the sum of that over all before it
    double peak_share;       // of the chip's top rate, between two neighbours
    int64_t least_gap_ps;    // between two neighbours; 0 while there are none
} transfer_pace;

typedef struct {
    const plan *judged;
    lcd_model *model;
    lcd_pins wired;
    GPtrArray *records; // rule_record: the model's rules in its order, then the bench's
    uint64_t transfers;
    transfer_pace pace;
    history *past;
    int64_t end_ps;
    const lcd_picture *picture; // at the end
    GPtrArray *notes;           // strings: what the user should know besides
    GPtrArray *files;           // strings: the names of the files written

    // Whoever feeds the session fills these in. They are freed with it.
    char *subject;     // the top module, the trace's path or the instance's name
    GPtrArray *wiring; // strings such as "e=lcd_en"; may be NULL
    char *cut_short;   // why the run did not reach its end; it cannot pass then
    clock_facts clock;
} outcome;

typedef enum { VERDICT_PASS, VERDICT_FAIL, VERDICT_INCONCLUSIVE } verdict;

typedef enum {
    STANDING_BROKEN, // and it fails the run
    STANDING_WARNING,
    STANDING_WAIVED, // and broken
    STANDING_UNCERTAIN,
    STANDING_KEPT,
    STANDING_UNEXERCISED,
} rule_standing;

extern const char *const verdict_names[];
extern const char *const verdict_headings[];
extern const char *const standing_names[];
extern const char *const transfer_kind_names[];

rule_record *rule_record_new(const lcd_rule *rule, rule_wishes wishes);
void rule_record_free(gpointer record);

// Returns whether it is the rule's worst so far.
bool rule_record_keep(rule_record *record, const lcd_violation *violation);

static inline const lcd_violation *kept_violation(const rule_record *record, guint index) {
    return &g_array_index(record->kept, lcd_violation, index);
}

static inline bool fails_the_run(const rule_record *record) {
    return record->rule->violations > 0 && !record->rule->warning && !record->wishes.waived;
}

static inline const rule_record *record_at(const outcome *found, guint index) {
    return found->records->pdata[index];
}

// NULL if the run has no such rule.
const rule_record *find_record(const outcome *found, const char *name);

// NULL unless the model has measured it.
const lcd_measurement *find_measurement(const outcome *found, const char *name);

rule_standing standing_of(const rule_record *record);
verdict verdict_of(const outcome *found);
bool was_written(const outcome *found, const char *file_name);

// The records that have violations: errors, then warnings, then the waived.
GPtrArray *broken_records(const outcome *found);

// All kept violations in time order, as pointers into the records.
GPtrArray *violations_in_order(const outcome *found);

// "s6a0074, 4-bit bus, 4.5-5.5 V: 2 rules broken in 51 transfers"
char *describe_verdict(const outcome *found);

#endif
