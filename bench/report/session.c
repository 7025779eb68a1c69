#include "report/session.h"

#include "report/files.h"
#include "report/folder.h"
#include "report/terminal.h"
#include "support/progress.h"

#include <errno.h>

enum { MOST_NOTES = 40, LONGEST_ROW = 512 };

static void note_pace(transfer_pace *pace, const lcd_transfer *transfer, bool first) {
    int64_t gap_ps = transfer->time_ps - pace->last_ps;
    if (first) {
        pace->first_ps = transfer->time_ps;
    } else if (gap_ps > 0) {
        pace->allowed_ps += pace->last_allowed_ps;
        pace->least_gap_ps = pace->least_gap_ps ? MIN(pace->least_gap_ps, gap_ps) : gap_ps;
        if ((double)pace->last_allowed_ps > pace->peak_share * (double)gap_ps) {
            pace->peak_share = (double)pace->last_allowed_ps / (double)gap_ps;
        }
    }
    pace->last_ps = transfer->time_ps;
    pace->last_allowed_ps = transfer->shortest_ps;
}

static void log_transfer(outfile *log, const lcd_transfer *transfer, const char *meaning) {
    char *at = put_decimal(outfile_reserve(log, LONGEST_ROW), (uint64_t)transfer->time_ps);
    *at++ = ',';
    at = stpcpy(at, transfer_kind_names[transfer->kind]);
    *at++ = ',';
    at = put_hex_byte(at, transfer->value);
    *at++ = ',';
    bool quoted = strpbrk(meaning, "\",") != NULL;
    *at = '"';
    at += quoted;
    for (; *meaning; meaning++) {
        *at = '"';
        at += *meaning == '"';
        *at++ = *meaning;
    }
    outfile_filled(log, stpcpy(at, quoted ? "\"\n" : "\n"));
}

static void hear_transfer(lcd_listener *self, const lcd_transfer *transfer) {
    session *run = (session *)self;
    note_pace(&run->found.pace, transfer, run->found.transfers++ == 0);
    const char *meaning = run->transfer_log || run->waves ? lcd_meaning(run->found.model) : "";
    if (run->transfer_log) {
        log_transfer(run->transfer_log, transfer, meaning);
    }
    if (run->waves) {
        waves_transfer(run->waves, transfer, meaning);
    }
    if (run->observer && run->observer->on_transfer) {
        run->observer->on_transfer(run->observer, transfer);
    }
}

static void hear_violation(lcd_listener *self, const lcd_violation *violation) {
    session *run = (session *)self;
    for (guint i = 0; i < run->found.records->len; i++) {
        rule_record *record = run->found.records->pdata[i];
        if (record->rule == violation->rule) {
            rule_record_keep(record, violation);
        }
    }
    if (run->waves) {
        waves_violation(run->waves, violation);
    }
    if (run->observer && run->observer->on_violation) {
        run->observer->on_violation(run->observer, violation);
    }
}

static bool create_model(session *run, GError **error) {
    outcome *found = &run->found;
    lcd_config config = found->judged->config;
    config.wired = found->wired;
    config.listener = &run->listener;
    lcd_error refusal;
    found->model = lcd_create(&config, &refusal);
    if (!found->model) {
        return fail(error, "%s", refusal.message);
    }
    const lcd_rule *rule = NULL;
    for (size_t i = 0; (rule = lcd_rule_at(found->model, i)); i++) {
        rule_wishes wishes = plan_wishes(found->judged, rule->name);
        if (wishes.limited) {
            lcd_set_limit(found->model, rule->name, wishes.limit_ps);
        }
        g_ptr_array_add(found->records, rule_record_new(rule, wishes));
    }
    return true;
}

// A run that checks an earlier run's output must not write over it.
static bool would_replace_input(session *run, const char *name) {
    bool would = is_report_file(run->input, run->found.judged->out_folder, name);
    if (would) {
        session_note(run, "%s is the input, so it is left as it is; --out DIR gets a new one",
                     name);
    }
    return would;
}

static bool open_streams(session *run, GError **error) {
    const plan *judged = run->found.judged;
    if (g_mkdir_with_parents(judged->out_folder, 0777) != 0) {
        return fail(error, "cannot create the folder %s: %s", judged->out_folder,
                    g_strerror(errno));
    }
    // Opened even if it is not wanted, to find an unwritable folder before the run and not after.
    run->transfer_log = outfile_open(judged->out_folder, "transfers.csv", error);
    if (!run->transfer_log) {
        return false;
    }
    outfile_text(run->transfer_log, "time_ps,kind,value,meaning\n");
    if (!judged->log_transfers || would_replace_input(run, "transfers.csv")) {
        g_clear_pointer(&run->transfer_log, outfile_discard);
    }
    if (judged->waves == WAVES_NONE ||
        would_replace_input(run, judged->fst ? "waves.fst" : "waves.vcd")) {
        return true;
    }
    outfile *file = outfile_open(judged->out_folder, "waves.vcd", error);
    if (file) {
        run->waves = waves_open(file, judged->bus, run->found.wired, judged->config.judge_from_ps);
    }
    return file != NULL;
}

session *session_open(const plan *judged, lcd_pins wired, const char *input, GError **error) {
    g_autoptr(session) run = g_new0(session, 1);
    run->listener = (lcd_listener){hear_transfer, hear_violation};
    run->input = input;
    run->found = (outcome){.judged = judged,
                           .wired = wired & (pins_of_bus(judged->bus) | LCD_DB_OE),
                           .records = g_ptr_array_new_with_free_func(rule_record_free),
                           .notes = g_ptr_array_new_with_free_func(g_free),
                           .files = g_ptr_array_new()};
    return create_model(run, error) && open_streams(run, error) ? g_steal_pointer(&run) : NULL;
}

void session_free(session *run) {
    outcome *found = &run->found;
    outfile_discard(run->waves ? waves_close(run->waves, 0) : NULL);
    outfile_discard(run->transfer_log);
    outfile_discard(run->design.file);
    g_clear_pointer(&run->design.rows, g_ptr_array_unref);
    g_clear_pointer(&found->wiring, g_ptr_array_unref);
    g_ptr_array_unref(found->records);
    g_ptr_array_unref(found->notes);
    g_ptr_array_unref(found->files);
    lcd_destroy(found->model);
    g_free(found->subject);
    g_free(found->cut_short);
    g_free(run);
}

lcd_drive session_output(session *run, int64_t time_ps) {
    lcd_drive drive = lcd_output(run->found.model, time_ps);
    if (run->waves) {
        waves_drive(run->waves, time_ps, &drive);
    }
    return drive;
}

void session_note(session *run, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *note = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    GPtrArray *notes = run->found.notes;
    if (notes->len < MOST_NOTES &&
        !g_ptr_array_find_with_equal_func(notes, note, g_str_equal, NULL)) {
        g_ptr_array_add(notes, g_steal_pointer(&note));
    }
}

rule_record *session_add_rule(session *run, const char *name, const char *meaning, bool warning) {
    rule_record *record = rule_record_new(NULL, plan_wishes(run->found.judged, name));
    record->own = (lcd_rule){.name = name, .meaning = meaning, .warning = warning};
    g_ptr_array_add(run->found.records, record);
    return record;
}

void session_violation(session *run, rule_record *record, int64_t time_ps, const char *format,
                       ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    record->own.violations++;
    hear_violation(&run->listener,
                   &(lcd_violation){.rule = record->rule, .time_ps = time_ps, .message = message});
}

static bool was_exercised(const outcome *found, const char *name) {
    for (guint i = 0; i < found->records->len; i++) {
        const lcd_rule *rule = ((const rule_record *)found->records->pdata[i])->rule;
        if (strcmp(rule->name, name) == 0) {
            return rule->checks > 0;
        }
    }
    return false;
}

static void judge_coverage(session *run) {
    const GPtrArray *required = run->found.judged->required;
    if (required->len == 0) {
        return;
    }
    rule_record *coverage =
        session_add_rule(run, RULE_COVERAGE, "a required rule was never exercised", false);
    coverage->own.checks = 1;
    g_autoptr(GString) missing = g_string_new("");
    for (guint i = 0; i < required->len; i++) {
        if (!was_exercised(&run->found, required->pdata[i])) {
            g_string_append_printf(missing, "%s%s", missing->len ? ", " : "",
                                   (const char *)required->pdata[i]);
        }
    }
    if (missing->len) {
        session_violation(run, coverage, run->found.end_ps, "required, but never exercised: %s",
                          missing->str);
    }
}

exit_status session_close(session *run, int64_t end_ps, FILE *stream, GError **error) {
    static const exit_status statuses[] = {EXIT_PASS, EXIT_FAIL, EXIT_INCONCLUSIVE};
    outcome *found = &run->found;
    found->end_ps = end_ps;
    lcd_finish(found->model, end_ps);
    found->picture = lcd_glass(found->model, end_ps);
    judge_coverage(run);
    bool written = write_report_files(run, error);
    progress_clear();
    if (!written) {
        return EXIT_COULD_NOT_RUN;
    }
    drop_retired_reports(found->judged->out_folder, run->input);
    if (stream) {
        print_terminal_report(stream, found);
    }
    if (found->cut_short && verdict_of(found) != VERDICT_FAIL) {
        set_failure(error, "%s", found->cut_short);
        return EXIT_COULD_NOT_RUN;
    }
    return statuses[verdict_of(found)];
}
