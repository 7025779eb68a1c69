// One chip under test: pin changes go in, and the reports come out. Co-simulation, traces and the
// adapters all feed one of these, which is why they agree.
#ifndef BENCH_SESSION_SESSION_H
#define BENCH_SESSION_SESSION_H

#include "results/results.h"
#include "session/diagnosis_recording.h"
#include "session/out_folder.h"
#include "session/pad_paths.h"
#include "session/streams.h"
#include "wiring/wiring.h"

// The simulator's own dump of the design, to be joined with the chip's waves.
typedef struct {
    outfile *file; // NULL if there is none
    int64_t ticks_per_ps;
    GPtrArray *rows; // strings: the signals to show
} design_waves;

typedef struct {
    lcd_listener listener;
    const session_config *config;
    run_results results;
    pad_paths *paths;         // NULL if the pins that are fed in are those at the pads
    step_recording recording; // the first steps, for the diagnosis
    lcd_listener *observer; // is also told of each transfer and violation; may be set after opening
    design_waves design;    // may be set after opening; freed with the session
    bool silent;            // it was opened by session_open_silent
    out_folder *folder;     // NULL if it is silent
    const char *input;
    output_streams streams;
    lcd_pins pins_high_at_latch; // a panel's pins that were high as some line was latched
} chip_session;

// Claims and makes the output folder, and retires the picture and the waves that are in it.
// input_path names the trace being read, so that no report overwrites it; it may be NULL. It and
// config must outlive the session.
chip_session *session_open(const session_config *config, lcd_pins wired, const char *input_path,
                           GError **error);

// A session that touches no file, for the extra runs of a design. End it with session_free alone.
chip_session *session_open_silent(const session_config *config, lcd_pins wired, GError **error);

// If session_close was not called, the unfinished files are deleted.
void session_free(chip_session *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(chip_session, session_free)

// Says that the steps to come have had their least delays already. Call it before the first.
void session_skip_delays(chip_session *session);

// The part of session_step that comes after the delays.
static inline void session_step_at_pads(chip_session *session, int64_t time_ps, lcd_pins levels,
                                        lcd_pins unknown) {
    lcd_step(session->results.model, time_ps, levels, unknown);
    history_step(session->results.history, time_ps, (pin_state){levels, unknown});
    if (G_UNLIKELY(session->recording.is_open)) {
        recording_add(&session->recording, time_ps, levels, unknown);
    }
    streams_step(&session->streams, time_ps, (pin_state){levels, unknown});
}

// Takes the pins at the core, and gives them to the model after their delays, as lcd_step does. The
// time must lie between the last one and LCD_TIME_MAX.
static inline void session_step(chip_session *session, int64_t time_ps, lcd_pins levels,
                                lcd_pins unknown) {
    if (G_UNLIKELY(session->paths)) {
        pad_paths_step(session->paths, time_ps, (pin_state){levels, unknown});
    } else {
        session_step_at_pads(session, time_ps, levels, unknown);
    }
}

// Says that every step before this time is in, so that delayed changes can reach the chip.
static inline void session_advance(chip_session *session, int64_t time_ps) {
    if (G_UNLIKELY(session->paths)) {
        pad_paths_advance(session->paths, time_ps);
    }
}

// A time by which every change so far has reached the chip; 0 if all have.
static inline int64_t session_arrival_ps(const chip_session *session) {
    return session->paths ? pad_paths_arrival_ps(session->paths) : 0;
}

// Says that no step is to come, so that the changes still under way reach the chip. Returns the
// time of the last delayed change, or 0.
int64_t session_flush(chip_session *session);

// Says that the pins are not seen from time_ps until the next step, as lcd_gap does.
void session_gap(chip_session *session, int64_t time_ps);

// Returns what the chip drives, as lcd_output does but as the core sees it, and shows the drive at
// the pads in the waves. With delays, until_ps may be a time at which nothing changes.
lcd_drive session_output(chip_session *session, int64_t time_ps);

// The same, while the core's step of this time is still to come.
lcd_drive session_output_before_step(chip_session *session, int64_t time_ps);

// Adds a hint to the reports. A note that is already there is not repeated.
void session_note(chip_session *session, const char *format, ...) G_GNUC_PRINTF(2, 3);

// Something that the verdict rests on, and that the user did not say: a rewritten module, a guess.
void session_assume(chip_session *session, const char *format, ...) G_GNUC_PRINTF(2, 3);

// As outfile_commit, for a file in the output folder. It fails rather than replace a user's file.
bool session_commit_file(chip_session *session, outfile *file, GError **error);

// Puts the wiring in the reports. Notes each optional pin that is unwired, although a signal looks
// like it.
void session_describe_wiring(chip_session *session, const wiring *wired, const signal_table *table);

// Adds a protocol rule that the bench judges. Count its checks in own.checks.
rule_record *session_add_rule(chip_session *session, const char *name, const char *meaning,
                              bool warning);
void session_violation(chip_session *session, rule_record *record, int64_t time_ps,
                       const char *format, ...) G_GNUC_PRINTF(4, 5);

// Ends the run, writes the files, prints the report if stream is not NULL, and gives the verdict's
// exit status. EXIT_COULD_NOT_RUN comes with an error.
exit_status session_close(chip_session *session, int64_t end_ps, FILE *stream, GError **error);

#endif
