// Creates the model, and passes its transfers and violations on to the results, log and waves.
#include "session/session.h"

#include "report/terminal.h"
#include "report/transfer_log.h"
#include "results/margins.h"
#include "session/coverage.h"
#include "session/diagnosis.h"
#include "session/report_files.h"
#include "support/progress.h"
#include "support/textfile.h"
#include "wiring/lookalikes.h"

#include <errno.h>

enum { MOST_NOTES = 40, LONGEST_MEANING = 200 };

// A transfer's value is the model's answer, so the text must say if the pins showed another byte.
static const char *describe_transfer(lcd_model *model, const lcd_transfer *transfer, char *buffer) {
    if (!transfer->differs) {
        return lcd_meaning(model);
    }
    g_snprintf(buffer, LONGEST_MEANING, "recorded %02X differs from the model's %02X: %s",
               transfer->recorded, transfer->value, lcd_meaning(model));
    return buffer;
}

static void on_transfer(lcd_listener *self, const lcd_transfer *transfer) {
    chip_session *session = (chip_session *)self;
    run_results *results = &session->results;
    // Polls of a busy flag are waiting, not throughput.
    if (transfer->kind != LCD_STATUS || results->config->chip->family != LCD_CHARACTER) {
        margins_count_transfer(&results->pace, transfer);
    }
    results->reads += transfer->kind == LCD_STATUS || transfer->kind == LCD_READ;
    results->data_writes += transfer->kind == LCD_DATA || transfer->kind == LCD_LINE;
    if (transfer->kind == LCD_LINE) {
        session->pins_high_at_latch |= history_latest_step(results->history)->pins.levels;
    }
    bool wants_words =
        results->transfers++ < FIRST_TRANSFERS || streams_want_transfers(&session->streams);
    char buffer[LONGEST_MEANING];
    const char *meaning = wants_words ? describe_transfer(results->model, transfer, buffer) : "";
    history_transfer(results->history, transfer, meaning);
    streams_transfer(&session->streams, transfer, meaning);
    if (session->observer && session->observer->on_transfer) {
        session->observer->on_transfer(session->observer, transfer);
    }
}

static void record_violation(chip_session *session, rule_record *record,
                             const lcd_violation *violation) {
    if (rule_record_keep(record, violation)) {
        history_request(session->results.history, &record->excerpt, violation->time_ps);
    }
    streams_violation(&session->streams, violation, rule_record_fails(record));
    if (session->observer && session->observer->on_violation) {
        session->observer->on_violation(session->observer, violation);
    }
}

static void on_violation(lcd_listener *self, const lcd_violation *violation) {
    chip_session *session = (chip_session *)self;
    guint index = 0;
    while (results_rule_at(&session->results, index)->rule != violation->rule) {
        index++;
    }
    record_violation(session, session->results.records->pdata[index], violation);
}

static void step_at_pads(void *session, int64_t time_ps, pin_state pins) {
    session_step_at_pads(session, time_ps, pins.levels, pins.unknown);
}

static void gap_at_pads(void *context, int64_t time_ps) {
    chip_session *session = context;
    lcd_gap(session->results.model, time_ps);
    session->recording.is_open = false;
    history_step(session->results.history, time_ps, (pin_state){~LCD_DB_OE, ~LCD_DB_OE});
    streams_gap(&session->streams, time_ps);
}

static lcd_drive output_at_pads(void *context, int64_t time_ps) {
    chip_session *session = context;
    lcd_drive drive = lcd_output(session->results.model, time_ps);
    chip_drive packed = chip_drive_pack(&drive);
    pin_history *history = session->results.history;
    if (packed.high != history->drive.high || packed.low != history->drive.low) {
        history->drive = packed;
        history_step(history, time_ps, history_latest_step(history)->pins);
        streams_drive(&session->streams, time_ps, packed);
    }
    return drive;
}

static void apply_delays(chip_session *session) {
    const pad_delays *delays = session->config->pad_delays;
    lcd_model *model = session->results.model;
    lcd_set_clock_tolerance(model, delays->clock_tolerance_ppb);
    for (int place = 0; place < WIRING_PLACES; place++) {
        lcd_set_delay(model, (lcd_pins)1 << place, delays->min_ps[place], delays->max_ps[place]);
    }
    if (delays->given) {
        session->paths =
            pad_paths_new(delays, session->results.wired,
                          (pad_chip){step_at_pads, gap_at_pads, output_at_pads, session});
    }
}

static bool create_model(chip_session *session, GError **error) {
    run_results *results = &session->results;
    lcd_config config = results->config->model;
    config.wired = results->wired;
    config.listener = &session->listener;
    lcd_error refusal;
    results->model = lcd_create(&config, &refusal);
    if (!results->model) {
        return fail(error, "%s", refusal.message);
    }
    apply_delays(session);
    const lcd_rule *rule = NULL;
    for (size_t i = 0; (rule = lcd_rule_at(results->model, i)); i++) {
        rule_overrides overrides = session_config_overrides(results->config, rule->name);
        if (overrides.limited) {
            lcd_set_limit(results->model, rule->name, overrides.limit_ps);
        }
        g_ptr_array_add(results->records, rule_record_new(results->config, rule->name, rule));
    }
    return true;
}

// A run that checks an earlier run's output must not write over it.
static bool would_replace_input(chip_session *session, const char *name) {
    bool would = out_folder_holds(session->input, session->config->out_folder, name);
    if (would) {
        session_note(session, "%s is the input, so it is left as it is; --out DIR gets a new one",
                     name);
    }
    return would;
}

static bool open_streams(chip_session *session, GError **error) {
    const session_config *config = session->config;
    streams_start(&session->streams);
    session->folder = out_folder_claim(config->out_folder, error);
    if (!session->folder || !out_folder_create(session->folder, error) ||
        !out_folder_retire_data(session->folder, session->input, error)) {
        return false;
    }
    // Opened even if it is not wanted, to find an unwritable folder before the run and not after.
    session->streams.transfer_log = outfile_open(config->out_folder, "transfers.csv", error);
    if (!session->streams.transfer_log) {
        return false;
    }
    transfer_log_write_heading(session->streams.transfer_log);
    if (!config->log_transfers || would_replace_input(session, "transfers.csv")) {
        g_clear_pointer(&session->streams.transfer_log, outfile_discard);
    }
    if (config->waves == WAVES_NONE ||
        would_replace_input(session, config->fst ? "waves.fst" : "waves.vcd")) {
        return true;
    }
    outfile *file = outfile_open(config->out_folder, "waves.vcd", error);
    if (file) {
        session->streams.waves = waves_open(file, config->bus, session->results.wired,
                                            &config->model, config->pad_delays);
    }
    return file != NULL;
}

chip_session *session_open_silent(const session_config *config, lcd_pins wired, GError **error) {
    g_autoptr(chip_session) session = g_new0(chip_session, 1);
    session->listener = (lcd_listener){on_transfer, on_violation};
    session->config = config;
    session->silent = true;
    session->results =
        (run_results){.config = config,
                      .wired = wired & (session_config_bus_pins(config->bus) | LCD_DB_OE),
                      .records = g_ptr_array_new_with_free_func(rule_record_free),
                      .history = g_new0(pin_history, 1),
                      .notes = g_ptr_array_new_with_free_func(g_free),
                      .parameters = g_ptr_array_new_with_free_func(g_free),
                      .assumptions = g_ptr_array_new_with_free_func(g_free),
                      .files = g_ptr_array_new()};
    return create_model(session, error) ? g_steal_pointer(&session) : NULL;
}

chip_session *session_open(const session_config *config, lcd_pins wired, const char *input_path,
                           GError **error) {
    g_autoptr(chip_session) session = session_open_silent(config, wired, error);
    if (!session) {
        return NULL;
    }
    session->silent = false;
    recording_open(&session->recording, config->chip);
    session->input = input_path;
    for (guint i = 0; i < config->guesses->len; i++) {
        session_assume(session, "%s", (const char *)config->guesses->pdata[i]);
    }
    for (guint i = 0; i < config->pad_delays->assumptions->len; i++) {
        session_assume(session, "%s", (const char *)config->pad_delays->assumptions->pdata[i]);
    }
    return open_streams(session, error) && report_files_check_free(session, error)
               ? g_steal_pointer(&session)
               : NULL;
}

void session_free(chip_session *session) {
    run_results *results = &session->results;
    streams_stop(&session->streams);
    outfile_discard(session->streams.waves ? waves_close(session->streams.waves, 0) : NULL);
    outfile_discard(session->streams.transfer_log);
    outfile_discard(session->design.file);
    g_clear_pointer(&session->folder, out_folder_release);
    g_clear_pointer(&session->design.rows, g_ptr_array_unref);
    g_clear_pointer(&results->wiring, g_ptr_array_unref);
    g_ptr_array_unref(results->records);
    g_ptr_array_unref(results->notes);
    g_ptr_array_unref(results->parameters);
    g_ptr_array_unref(results->assumptions);
    g_free(results->simulator_name);
    g_free(results->simulator_version);
    g_ptr_array_unref(results->files);
    history_clear(results->history);
    g_free(results->history);
    recording_clear(&session->recording);
    g_clear_pointer(&session->paths, pad_paths_free);
    lcd_destroy(results->model);
    g_free(results->subject);
    g_free(results->cut_short);
    g_free(results->cause);
    g_free(session);
}

void session_skip_delays(chip_session *session) {
    g_clear_pointer(&session->paths, pad_paths_free);
}

int64_t session_flush(chip_session *session) {
    return session->paths ? pad_paths_flush(session->paths) : 0;
}

void session_gap(chip_session *session, int64_t time_ps) {
    if (session->paths) {
        pad_paths_gap(session->paths, time_ps);
    } else {
        gap_at_pads(session, time_ps);
    }
}

lcd_drive session_output(chip_session *session, int64_t time_ps) {
    return session->paths ? pad_paths_output(session->paths, time_ps, true)
                          : output_at_pads(session, time_ps);
}

lcd_drive session_output_before_step(chip_session *session, int64_t time_ps) {
    return session->paths ? pad_paths_output(session->paths, time_ps, false)
                          : output_at_pads(session, time_ps);
}

bool session_commit_file(chip_session *session, outfile *file, GError **error) {
    return out_folder_commit(session->folder, file, error);
}

void session_describe_wiring(chip_session *session, const wiring *wired,
                             const signal_table *table) {
    const lcd_bus_info *bus = session->config->bus;
    session->results.wiring = wiring_describe(wired, bus, table);
    g_autoptr(GPtrArray) doubts = lookalikes_describe(wired, bus, table);
    for (guint i = 0; i < doubts->len; i++) {
        session_note(session, "%s", (const char *)doubts->pdata[i]);
    }
}

G_GNUC_PRINTF(2, 0) static void add_once(GPtrArray *texts, const char *format, va_list arguments) {
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    g_autofree char *text = textfile_printable(raw);
    if (!g_ptr_array_find_with_equal_func(texts, text, g_str_equal, NULL)) {
        g_ptr_array_add(texts, g_steal_pointer(&text));
    }
}

void session_note(chip_session *session, const char *format, ...) {
    GPtrArray *notes = session->results.notes;
    if (notes->len > MOST_NOTES) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    add_once(notes, format, arguments);
    va_end(arguments);
    if (notes->len > MOST_NOTES) {
        g_free(notes->pdata[MOST_NOTES]);
        notes->pdata[MOST_NOTES] = g_strdup("further notes are left out");
    }
}

void session_assume(chip_session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_once(session->results.assumptions, format, arguments);
    va_end(arguments);
}

rule_record *session_add_rule(chip_session *session, const char *name, const char *meaning,
                              bool warning) {
    rule_record *record = rule_record_new(session->config, name, NULL);
    record->own = (lcd_rule){.name = name, .meaning = meaning, .warning = warning};
    g_ptr_array_add(session->results.records, record);
    return record;
}

void session_violation(chip_session *session, rule_record *record, int64_t time_ps,
                       const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    // What the last step broke came earlier, so it must be recorded first.
    if (time_ps > history_latest_step(session->results.history)->time_ps) {
        lcd_judge_pending(session->results.model);
    }
    record->own.violations++;
    record_violation(
        session, record,
        &(lcd_violation){.rule = record->rule, .time_ps = time_ps, .message = message});
}

// Names and messages from outside are cleaned once, for every report.
static void make_printable(char **text) {
    g_autofree char *raw = *text;
    *text = raw ? textfile_printable(raw) : NULL;
}

// A report that cannot be printed is exit 2 too, so the files must not be left to say pass.
static bool print_report(FILE *stream, const run_results *results, GError **error) {
    terminal_print_report(stream, results);
    return (fflush(stream) == 0 && !ferror(stream)) ||
           fail(error, "cannot write to standard output: %s", g_strerror(errno));
}

// Rubbish on the glass may break none of the chip's rules, and must not get a plain pass.
static void find_cause(chip_session *session) {
    run_results *results = &session->results;
    lcd_config config = session->config->model;
    config.wired = results->wired;
    results->cause =
        diagnosis_find_cause(results->model, &config, &session->recording, results->end_ps);
    const lcd_outcome *outcome = lcd_outcome_of(results->model);
    if (results->cause && outcome->transfers > 0 && outcome->errors == 0 &&
        outcome->warnings == 0) {
        rule_record *garbled =
            session_add_rule(session, RULE_GARBLED, "the glass shows garbled text", true);
        garbled->own.checks = 1;
        session_violation(session, garbled, results->end_ps, "the text on the glass is garbled");
    }
}

// A pin that the file of delays left out was taken for a constant. If it moved, nothing is known.
static void check_constant_pins(chip_session *session) {
    const pad_delays *delays = session->config->pad_delays;
    lcd_pins moved =
        session->paths ? pad_paths_moved(session->paths) & delays->presumed_constant : 0;
    if (moved && !session->results.cut_short) {
        session->results.cut_short = pad_delays_explain_moving(delays, session->config->bus, moved);
    }
}

exit_status session_close(chip_session *session, int64_t end_ps, FILE *stream, GError **error) {
    static const exit_status statuses[] = {EXIT_PASS, EXIT_FAIL, EXIT_INCONCLUSIVE};
    run_results *results = &session->results;
    int64_t arrived_ps = session_flush(session);
    end_ps = MAX(end_ps, arrived_ps);
    check_constant_pins(session);
    results->end_ps = end_ps;
    lcd_finish(results->model, end_ps);
    for (size_t i = 0; lcd_note_at(results->model, i); i++) {
        // The model does not know how the glass is mounted, and may advise what is already done.
        const char *note = lcd_note_at(results->model, i);
        if (!session->config->mount || !strstr(note, "--mount")) {
            session_note(session, "%s", note);
        }
    }
    find_cause(session);
    results->picture = lcd_glass(results->model, end_ps);
    coverage_judge_required(session);
    coverage_note_still_pins(session);
    coverage_note_dark_panel(session);
    coverage_note_larger_scan(session);
    coverage_note_no_data(session);
    history_finish(results->history, end_ps);
    make_printable(&results->subject);
    make_printable(&results->cut_short);
    make_printable(&results->cause);
    streams_stop(&session->streams);
    bool written = report_files_write(session, error);
    progress_clear();
    if (!written || (stream && !print_report(stream, results, error))) {
        out_folder_withdraw(session->folder);
        return EXIT_COULD_NOT_RUN;
    }
    out_folder_drop_retired(session->folder, session->input);
    if (results->cut_short && results_verdict(results) != VERDICT_FAIL) {
        error_set(error, "%s", results->cut_short);
        return EXIT_COULD_NOT_RUN;
    }
    return statuses[results_verdict(results)];
}
