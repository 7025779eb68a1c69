#include "cli/commands.h"

#include "report/folder.h"
#include "settings/arguments.h"
#include "support/progress.h"
#include "trace/feed.h"

// What the options say about the trace.
typedef struct {
    char *path;
    period sample_period;  // all 0 if it was not given
    int64_t resolution_ps; // -1 if it was not given
    int64_t from_ps, to_ps;
} trace_wishes;

static void trace_wishes_clear(trace_wishes *wishes) {
    g_free(wishes->path);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(trace_wishes, trace_wishes_clear)

static bool take_periods(const settings *given, trace_wishes *wishes, GError **error) {
    const setting *sample = settings_get(given, "sample-period");
    if (sample && !parse_period(sample->text, &wishes->sample_period, error)) {
        return fail_within(error, sample->origin);
    }
    const setting *resolution = settings_get(given, "resolution");
    period length;
    if (resolution && parse_period(resolution->text, &length, NULL)) {
        wishes->resolution_ps = period_ps(length);
        return true;
    }
    return settings_time(given, "resolution", &wishes->resolution_ps, error);
}

static bool take_wishes(const settings *given, trace_wishes *wishes, GError **error) {
    *wishes = (trace_wishes){.resolution_ps = -1, .to_ps = LCD_FOREVER};
    const setting *file = settings_get(given, "trace");
    if (!file) {
        return fail(error, "say which trace to check: lcdcosim check [BENCH.ini] TRACE [options]");
    }
    wishes->path = strcmp(file->text, "-") == 0 ? g_strdup("-") : setting_path(file);
    if (!take_periods(given, wishes, error) ||
        !settings_time(given, "from", &wishes->from_ps, error) ||
        !settings_time(given, "to", &wishes->to_ps, error)) {
        return false;
    }
    return wishes->from_ps < wishes->to_ps ||
           fail(error, "%s: the window is empty; it must end after it begins",
                settings_get(given, "to")->origin);
}

// The user's word goes before the file's.
static void settle_timing(plan *judged, trace *recorded, const trace_wishes *wishes) {
    const trace_facts *facts = trace_facts_of(recorded);
    bool unknown = facts->sample_period.steps == 0 && facts->origin != FROM_SIMULATOR;
    if (wishes->sample_period.steps) {
        trace_set_period(recorded, wishes->sample_period);
    } else if (unknown && wishes->resolution_ps > 0) {
        trace_set_period(recorded, (period){(uint64_t)wishes->resolution_ps, 1});
    }
    bool sampled = facts->origin == FROM_ANALYSER || facts->origin == FROM_LCDCOSIM;
    lcd_config *config = &judged->config;
    config->resolution_ps = wishes->resolution_ps >= 0 ? wishes->resolution_ps
                            : sampled                  ? period_ps(facts->sample_period)
                                                       : 0;
    config->start = judged->start_given ? config->start : facts->start;
    config->judge_from_ps = wishes->from_ps;
}

// This program's waves hold the chip's pins under their own names. A bench file's wiring is that
// of the design which made them.
static void drop_design_wiring(settings *given) {
    const setting *item = NULL;
    for (guint at = 0; (item = settings_next(given, "pin", &at));) {
        if (item->folder) {
            g_ptr_array_remove_index(given->items, --at);
        }
    }
}

static wiring *wire_trace(const trace_facts *facts, const plan *judged, settings *given,
                          signal_table *table, GError **error) {
    *table = facts->table;
    const setting *scope = settings_get(given, "scope");
    if (scope && (facts->origin != FROM_LCDCOSIM || !scope->folder)) {
        table->scope = scope->text;
        if (!check_scope(table, error)) {
            g_prefix_error(error, "%s: ", scope->origin);
            return NULL;
        }
    } else if (facts->origin == FROM_LCDCOSIM) {
        drop_design_wiring(given);
    }
    return wiring_new(judged->bus, table, given, error);
}

bool rehearse_check(settings *given, const plan *judged, GError **error) {
    g_auto(trace_wishes) wishes = {0};
    if (!take_wishes(given, &wishes, error)) {
        return false;
    }
    if (strcmp(wishes.path, "-") == 0 || (g_file_test(wishes.path, G_FILE_TEST_EXISTS) &&
                                          !g_file_test(wishes.path, G_FILE_TEST_IS_REGULAR))) {
        return fail(error, "the trace is read more than once, so it must be a file");
    }
    g_autoptr(trace) recorded = trace_open(wishes.path, error);
    signal_table table;
    g_autoptr(wiring) wired =
        recorded ? wire_trace(trace_facts_of(recorded), judged, given, &table, error) : NULL;
    return wired != NULL;
}

static exit_status judge(plan *judged, settings *given, const trace_wishes *wishes,
                         const char *input, GError **error) {
    g_autoptr(trace) recorded = trace_open(wishes->path, error);
    if (!recorded) {
        return EXIT_COULD_NOT_RUN;
    }
    const trace_facts *facts = trace_facts_of(recorded);
    signal_table table;
    g_autoptr(wiring) wired = wire_trace(facts, judged, given, &table, error);
    settle_timing(judged, recorded, wishes);
    trace_set_supply(recorded, judged->config.vdd_mv);
    g_autoptr(session) run = wired ? session_open(judged, wired->connected, input, error) : NULL;
    if (!run) {
        return EXIT_COULD_NOT_RUN;
    }
    run->found.subject = g_strdup(facts->name);
    session_describe_wiring(run, wired, &table);
    int64_t end_ps = 0;
    return feed_session(run, recorded, wired, wishes->to_ps, &end_ps, error)
               ? session_close(run, end_ps, stdout, error)
               : EXIT_COULD_NOT_RUN;
}

exit_status command_check(int argc, char **argv, GError **error) {
    g_autoptr(settings) given = parse_arguments(argc, argv, FOR_CHECK, "trace", error);
    g_autoptr(plan) judged = given ? plan_new(given, error) : NULL;
    g_auto(trace_wishes) wishes = {0};
    if (!judged || !take_wishes(given, &wishes, error)) {
        return EXIT_COULD_NOT_RUN;
    }
    // Standard input, too, may be a file of the output folder.
    const char *input = strcmp(wishes.path, "-") == 0 ? "/dev/stdin" : wishes.path;
    if (!retire_reports(judged->out_folder, input, error)) {
        return EXIT_COULD_NOT_RUN;
    }
    catch_interrupts();
    return judge(judged, given, &wishes, input, error);
}
