// Feeds the steps and gaps of a trace to a session, joins a data bus that was recorded as output,
// enable and input, and notes how the trace was read.
#include "trace/replay.h"

#include "support/progress.h"
#include "support/quantity.h"
#include "support/relay.h"

typedef struct {
    trace_listener listener;
    chip_session *session;
    relay backlog; // the steps that the session has yet to judge, while the reader goes on
    int64_t to_ps;
    bool split_bus;      // db.oe or db.in is wired
    lcd_pins floated;    // bits of db that were seen at z, and so are the bus and not only the host
    bool wants_grid;     // an analyser did not give its rate
    period assumed_grid; // what stands in for the sample period; all 0 if nothing does
    int64_t off_grid_ps; // the first step that contradicts it; 0 if there is none
    int64_t grid_origin_ps; // the time of the first edge
    uint64_t steps;
    int64_t last_ps;  // of the latest step
    uint64_t grid_ps; // the common divisor of the steps' distances
    uint64_t gaps;
    int64_t first_gap_ps;
} replayer;

typedef struct {
    int64_t time_ps;
    lcd_pins levels, unknown;
} queued_step;

static void judge_steps(void *session, const void *records, size_t length) {
    const queued_step *steps = records;
    for (size_t i = 0; i < length / sizeof *steps; i++) {
        session_step(session, steps[i].time_ps, steps[i].levels, steps[i].unknown);
    }
}

// What the chip's data pins carry, from the host's output, its enable and its input.
static void join_bus(replayer *replay, lcd_pins *levels, lcd_pins *unknown) {
    lcd_pins wired = replay->listener.connected;
    lcd_pins enabled = wired >> LCD_DB_OE_SHIFT & LCD_DB;
    lcd_pins undecided = *unknown >> LCD_DB_OE_SHIFT & enabled;
    lcd_pins released = ~(*levels >> LCD_DB_OE_SHIFT) & enabled & ~undecided;
    replay->floated |= released & *unknown & ~*levels;
    lcd_pins floating = released & ~replay->floated;
    lcd_pins answered = pin_state_is_read_pulse((pin_state){*levels, *unknown}, wired)
                            ? wired >> WIRING_DB_IN_SHIFT & (released | ~enabled) & LCD_DB
                            : 0;
    *levels = (((*levels & ~floating) | undecided) & ~answered) |
              (*levels >> WIRING_DB_IN_SHIFT & answered);
    *unknown = ((*unknown | floating | undecided) & ~answered) |
               (*unknown >> WIRING_DB_IN_SHIFT & answered);
}

static bool replay_step(trace_listener *self, int64_t time_ps, uint64_t levels, uint64_t unknown) {
    replayer *replay = (replayer *)self;
    if (time_ps > replay->to_ps) {
        return false;
    }
    if (replay->split_bus) {
        join_bus(replay, &levels, &unknown);
    }
    if (replay->wants_grid && replay->last_ps >= 0) {
        replay->grid_ps = timebase_gcd((uint64_t)(time_ps - replay->last_ps), replay->grid_ps);
    }
    // The first step is the start of the export, which need not lie on the grid.
    replay->grid_origin_ps = replay->steps++ < 2 ? time_ps : replay->grid_origin_ps;
    if (replay->assumed_grid.steps &&
        !timebase_is_on_grid(replay->assumed_grid, time_ps - replay->grid_origin_ps)) {
        replay->off_grid_ps = time_ps;
        return false;
    }
    replay->last_ps = time_ps;
    queued_step *step = relay_reserve(&replay->backlog, sizeof *step);
    *step = (queued_step){time_ps, levels, unknown};
    return true;
}

static void replay_gap(trace_listener *self, int64_t time_ps) {
    replayer *replay = (replayer *)self;
    if (time_ps <= replay->to_ps) {
        replay->first_gap_ps = replay->gaps++ ? replay->first_gap_ps : time_ps;
        relay_catch_up(&replay->backlog);
        session_gap(replay->session, time_ps);
    }
}

static void note_findings(const replayer *replay, const trace_facts *facts, int64_t end_ps) {
    chip_session *session = replay->session;
    const lcd_config *config = &session->config->model;
    for (guint i = 0; i < facts->notes->len; i++) {
        session_note(session, "%s", (const char *)facts->notes->pdata[i]);
    }
    if (replay->gaps > 0) {
        session_note(session,
                     "the recording has %" G_GUINT64_FORMAT " gap%s, from %s; what happened "
                     "there is not judged, and the glass may lack it",
                     replay->gaps, replay->gaps > 1 ? "s" : "",
                     quantity_time(replay->first_gap_ps).text);
    }
    if (replay->assumed_grid.steps) {
        session_assume(
            session,
            "the file gives no sample rate; its times lie on a grid of %s, which is taken as the "
            "resolution. "
            "Give --resolution if the analyser was faster, or --resolution 0 for exact times",
            quantity_time(config->resolution_ps).text);
    }
    if (replay->wants_grid && replay->grid_ps > 0) {
        session_note(session,
                     "the file gives no sample rate, so its times are taken as exact. Give the "
                     "analyser's sample period with --resolution; the edges lie on a grid of %s",
                     quantity_time((int64_t)replay->grid_ps).text);
    }
    if (facts->origin == FROM_ON_CHIP_ANALYSER && config->resolution_ps == 0) {
        session_note(session, "the samples are taken as exact, as they are if the core's own clock "
                              "took them; if another did, give --resolution");
    }
    if (config->judge_from_ps > end_ps) {
        session_note(session, "the trace ends at %s, before --from", quantity_time(end_ps).text);
    } else if (end_ps < facts->end_ps) {
        session_note(session, "judged up to %s; the trace goes on", quantity_time(end_ps).text);
    }
}

// Fails if what the file left out would decide the verdict.
static bool check_judgeable(const replayer *replay, const trace_facts *facts, GError **error) {
    const run_results *results = &replay->session->results;
    if (replay->off_grid_ps) {
        return fail(error,
                    "%s gives no sample rate. Its first rows lie on a grid of %s, but the edge at "
                    "%s does not; give the analyser's sample period with --resolution",
                    facts->name, quantity_time(timebase_period_ps(replay->assumed_grid)).text,
                    quantity_time(replay->off_grid_ps).text);
    }
    if (!facts->lost_values) {
        return true;
    }
    lcd_judge_pending(results->model);
    return results_find_rule(results, "unknown-level")->rule->violations == 0 ||
           fail(error, "%s: %s", facts->name, facts->lost_values);
}

bool replay_trace(chip_session *session, trace *recording, const wiring *wired, bool uses_grid,
                  int64_t to_ps, int64_t *end_ps, GError **error) {
    const trace_facts *facts = trace_facts_of(recording);
    replayer replay = {
        .listener = {wired->wires, wired->connected, wired->twins, replay_step, replay_gap},
        .session = session,
        .to_ps = to_ps,
        .split_bus = wired->connected & (LCD_DB_OE | WIRING_DB_IN),
        .wants_grid = facts->origin == FROM_ANALYSER && !session->config->model.resolution_ps,
        .assumed_grid = uses_grid ? facts->grid : (period){0, 0},
        .last_ps = -1,
    };
    relay_open(&replay.backlog, judge_steps, session);
    bool was_read = trace_read(recording, &replay.listener, error);
    relay_close(&replay.backlog);
    if (!was_read || !check_judgeable(&replay, facts, error)) {
        return false;
    }
    *end_ps = MIN(facts->end_ps, to_ps);
    note_findings(&replay, facts, *end_ps);
    if (interrupt_requested()) {
        session->results.cut_short =
            g_strdup_printf("interrupted at %s", quantity_time(*end_ps).text);
    }
    return true;
}
