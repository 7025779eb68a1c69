// One chip under test: pin changes go in, and the reports come out. Co-simulation, traces and the
// adapters all feed one of these, which is why they agree.
#ifndef BENCH_SESSION_H
#define BENCH_SESSION_H

#include "report/outcome.h"
#include "report/waves.h"
#include "wiring/wiring.h"

// The simulator's own dump of the design, to be joined with the chip's waves.
typedef struct {
    outfile *file; // NULL if there is none
    int64_t ticks_per_ps;
    GPtrArray *rows; // strings: the signals to show
} design_waves;

typedef struct {
    lcd_listener listener;
    outcome found;
    lcd_listener *observer; // also hears of each transfer and violation; may be set after opening
    design_waves design;    // may be set after opening; freed with the session
    const char *input;
    waves *waves;
    outfile *transfer_log;
    lcd_pins high_at_lines; // a panel's pins that were high as some line was latched
} session;

// Call retire_reports first. input is as there; it and judged must outlive the session.
session *session_open(const plan *judged, lcd_pins wired, const char *input, GError **error);

// Without session_close, it leaves no file behind.
void session_free(session *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(session, session_free)

// As lcd_step. The time must lie between the last one and LCD_TIME_MAX.
static inline void session_step(session *run, int64_t time_ps, lcd_pins levels, lcd_pins unknown) {
    lcd_step(run->found.model, time_ps, levels, unknown);
    history_step(run->found.past, time_ps, (pin_state){levels, unknown});
    if (run->waves) {
        waves_step(run->waves, time_ps, (pin_state){levels, unknown});
    }
}

// As lcd_gap.
void session_gap(session *run, int64_t time_ps);

// As lcd_output, and shows the chip's drive in the waves.
lcd_drive session_output(session *run, int64_t time_ps);

// Something that the user should know. A note that is already there is not repeated.
void session_note(session *run, const char *format, ...) G_GNUC_PRINTF(2, 3);

// Also notes each optional pin that is unwired, although a signal looks like it.
void session_describe_wiring(session *run, const wiring *wired, const signal_table *table);

// A protocol rule that the bench judges. Count its checks in own.checks.
rule_record *session_add_rule(session *run, const char *name, const char *meaning, bool warning);
void session_violation(session *run, rule_record *record, int64_t time_ps, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

// Ends the run, writes the files, prints the report if stream is not NULL, and gives the verdict's
// exit status. EXIT_COULD_NOT_RUN comes with an error.
exit_status session_close(session *run, int64_t end_ps, FILE *stream, GError **error);

#endif
