#include "report/session.h"

#include "report/coverage.h"
#include "report/csv.h"
#include "report/files.h"
#include "report/folder.h"
#include "report/margins.h"
#include "report/terminal.h"
#include "support/progress.h"
#include "support/textfile.h"
#include "wiring/lookalikes.h"

#include <errno.h>

enum { MOST_NOTES = 40 };

static void hear_transfer(lcd_listener *self, const lcd_transfer *transfer) {
    session *run = (session *)self;
    outcome *found = &run->found;
    // Polls of a busy flag are waiting, not throughput.
    if (transfer->kind != LCD_STATUS || found->judged->chip->family != LCD_CHARACTER) {
        note_pace(&found->pace, transfer);
    }
    if (transfer->kind == LCD_LINE) {
        run->high_at_lines |= latest_step(found->past)->fed.levels;
    }
    bool wants_words = found->transfers++ < FIRST_TRANSFERS || run->transfer_log || run->waves;
    const char *meaning = wants_words ? lcd_meaning(found->model) : "";
    history_transfer(found->past, transfer, meaning);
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

static void record_violation(session *run, rule_record *record, const lcd_violation *violation) {
    if (rule_record_keep(record, violation)) {
        history_request(run->found.past, &record->around, violation->time_ps);
    }
    if (run->waves) {
        waves_violation(run->waves, violation, fails_the_run(record));
    }
    if (run->observer && run->observer->on_violation) {
        run->observer->on_violation(run->observer, violation);
    }
}

static void hear_violation(lcd_listener *self, const lcd_violation *violation) {
    session *run = (session *)self;
    guint index = 0;
    while (record_at(&run->found, index)->rule != violation->rule) {
        index++;
    }
    record_violation(run, run->found.records->pdata[index], violation);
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
    log_heading(run->transfer_log);
    if (!judged->log_transfers || would_replace_input(run, "transfers.csv")) {
        g_clear_pointer(&run->transfer_log, outfile_discard);
    }
    if (judged->waves == WAVES_NONE ||
        would_replace_input(run, judged->fst ? "waves.fst" : "waves.vcd")) {
        return true;
    }
    outfile *file = outfile_open(judged->out_folder, "waves.vcd", error);
    if (file) {
        run->waves = waves_open(file, judged->bus, run->found.wired, &judged->config);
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
                           .past = g_new0(history, 1),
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
    history_clear(found->past);
    g_free(found->past);
    lcd_destroy(found->model);
    g_free(found->subject);
    g_free(found->cut_short);
    g_free(run);
}

void session_gap(session *run, int64_t time_ps) {
    lcd_gap(run->found.model, time_ps);
    history_step(run->found.past, time_ps, (pin_state){~LCD_DB_OE, ~LCD_DB_OE});
    if (run->waves) {
        waves_gap(run->waves, time_ps);
    }
}

lcd_drive session_output(session *run, int64_t time_ps) {
    lcd_drive drive = lcd_output(run->found.model, time_ps);
    chip_drive packed = pack_drive(&drive);
    history *past = run->found.past;
    if (packed.high != past->drive.high || packed.low != past->drive.low) {
        past->drive = packed;
        history_step(past, time_ps, latest_step(past)->fed);
        if (run->waves) {
            waves_drive(run->waves, time_ps, packed);
        }
    }
    return drive;
}

void session_describe_wiring(session *run, const wiring *wired, const signal_table *table) {
    const lcd_bus_info *bus = run->found.judged->bus;
    run->found.wiring = describe_wiring(wired, bus, table);
    g_autoptr(GPtrArray) doubts = describe_lookalikes(wired, bus, table);
    for (guint i = 0; i < doubts->len; i++) {
        session_note(run, "%s", (const char *)doubts->pdata[i]);
    }
}

void session_note(session *run, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *note = printable_text(raw);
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
    // What the last step broke came earlier, and any question makes the model take that step.
    if (time_ps > latest_step(run->found.past)->time_ps) {
        lcd_rule_at(run->found.model, 0);
    }
    record->own.violations++;
    record_violation(
        run, record,
        &(lcd_violation){.rule = record->rule, .time_ps = time_ps, .message = message});
}

// Names and messages from outside are cleaned once, for every report.
static void make_printable(char **text) {
    g_autofree char *raw = *text;
    *text = raw ? printable_text(raw) : NULL;
}

exit_status session_close(session *run, int64_t end_ps, FILE *stream, GError **error) {
    static const exit_status statuses[] = {EXIT_PASS, EXIT_FAIL, EXIT_INCONCLUSIVE};
    outcome *found = &run->found;
    found->end_ps = end_ps;
    lcd_finish(found->model, end_ps);
    found->picture = lcd_glass(found->model, end_ps);
    judge_coverage(run);
    note_silence(run);
    note_dark_panel(run);
    note_larger_scan(run);
    note_no_data(run);
    history_finish(found->past, end_ps);
    make_printable(&found->subject);
    make_printable(&found->cut_short);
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
