#include "report/junit.h"

#include "report/markup.h"
#include "report/summary.h"

#include <inttypes.h>

enum { VIOLATIONS_LISTED = 10 };

// Neither a rule that was never tried nor a broken one that is waived counts as passed.
static bool is_skipped(rule_standing standing) {
    return standing == STANDING_UNEXERCISED || standing == STANDING_WAIVED;
}

// A run that proves nothing gets one more case, an error, so that it cannot look green.
static const char *flaw_of_run(const outcome *found) {
    if (found->cut_short) {
        return found->cut_short;
    }
    return verdict_of(found) == VERDICT_INCONCLUSIVE ? "no transfer reached the chip" : NULL;
}

static void write_violations(outfile *file, const rule_record *record) {
    for (guint i = 0; i < record->kept->len; i++) {
        const lcd_violation *violation = kept_violation(record, i);
        if (i < VIOLATIONS_LISTED || i == record->worst) {
            put_markup(file, "at %s: %s\n", time_figure(violation->time_ps).text,
                       violation->message);
        }
    }
}

static void write_result(outfile *file, const outcome *found, const rule_record *record) {
    rule_standing standing = standing_of(record);
    if (standing == STANDING_UNEXERCISED) {
        outfile_text(file, "<skipped message=\"not exercised\"/>\n");
    } else if (standing == STANDING_WAIVED) {
        g_autofree char *waiver = describe_waiver(record);
        put_markup(file, "<skipped message=\"%s\"/>\n", waiver);
    } else if (standing == STANDING_BROKEN) {
        g_auto(breach_words) words = describe_breach(found, record);
        put_markup(file, "<failure type=\"%s\" message=\"%s; %s\">", record->rule->name,
                   words.worst, words.often);
        write_violations(file, record);
        outfile_text(file, "</failure>\n");
    }
}

static void write_details(outfile *file, const rule_record *record) {
    const lcd_rule *rule = record->rule;
    put_markup(file,
               "<system-out>%s: %s\nchecks %" PRIu64 ", violations %" PRIu64 ", uncertain %" PRIu64
               "\n",
               standing_names[standing_of(record)], rule->meaning, rule->checks, rule->violations,
               rule->uncertain);
    if (rule->kind != LCD_PROTOCOL && rule->checks > 0) {
        put_markup(file, "limit %s%s, worst slack %s\n", time_figure(rule->limit_ps).text,
                   record->wishes.limited ? " (set by --limit)" : "",
                   signed_figure(rule->worst_slack_ps).text);
    }
    if (record->wishes.waived) {
        g_autofree char *waiver = describe_waiver(record);
        put_markup(file, "%s\n", waiver);
    }
    if (!fails_the_run(record)) {
        write_violations(file, record);
    }
    outfile_text(file, "</system-out>\n");
}

static void write_summary(outfile *file, const outcome *found) {
    g_autofree char *headline = describe_verdict(found);
    put_markup(file, "<system-out>%s  %s\n", verdict_headings[verdict_of(found)], headline);
    for (guint i = 0; i < found->notes->len; i++) {
        put_markup(file, "note: %s\n", (const char *)found->notes->pdata[i]);
    }
    g_autoptr(GArray) facts = summary_facts(found);
    for (guint i = 0; i < facts->len; i++) {
        const summary_fact *fact = &g_array_index(facts, summary_fact, i);
        put_markup(file, "%s: %s\n", fact->label, fact->text);
    }
    outfile_text(file, "</system-out>\n");
}

static char *count_cases(const outcome *found) {
    guint errors = flaw_of_run(found) != NULL;
    guint failures = 0;
    guint skipped = 0;
    for (guint i = 0; i < found->records->len; i++) {
        failures += fails_the_run(record_at(found, i));
        skipped += is_skipped(standing_of(record_at(found, i)));
    }
    return g_strdup_printf("tests=\"%u\" failures=\"%u\" errors=\"%u\" skipped=\"%u\"",
                           found->records->len + errors, failures, errors, skipped);
}

void write_junit_report(outfile *file, const outcome *found) {
    const plan *judged = found->judged;
    g_autofree char *counts = count_cases(found);
    g_autofree char *class_name = g_strjoin(".", judged->chip->name, judged->bus->name, NULL);
    outfile_printf(file,
                   "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                   "<testsuites name=\"lcdcosim\" %s>\n<testsuite %s time=\"0\"",
                   counts, counts);
    put_markup(file, " name=\"%s%s%s, %s, %g V\">\n", found->subject ? found->subject : "",
               found->subject ? ": " : "", judged->chip->name, judged->bus->name,
               judged->config.vdd_mv / 1000.0);
    for (guint i = 0; i < found->records->len; i++) {
        const rule_record *record = record_at(found, i);
        put_markup(file, "<testcase classname=\"%s\" name=\"%s\" time=\"0\">\n", class_name,
                   record->rule->name);
        write_result(file, found, record);
        write_details(file, record);
        outfile_text(file, "</testcase>\n");
    }
    if (flaw_of_run(found)) {
        put_markup(file,
                   "<testcase classname=\"%s\" name=\"run\" time=\"0\">\n"
                   "<error type=\"%s\" message=\"%s\"/>\n</testcase>\n",
                   class_name, found->cut_short ? "cut-short" : "inconclusive", flaw_of_run(found));
    }
    write_summary(file, found);
    outfile_text(file, "</testsuite>\n</testsuites>\n");
}
