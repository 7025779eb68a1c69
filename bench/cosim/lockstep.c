// Moves a simulator and a chip through time together. The simulator's own loop takes every step
// that it can; the bench takes those at which an input, the chip's answer or the vectors have a
// part.
#include "cosim/lockstep.h"

#include "support/progress.h"
#include "support/quantity.h"

#include <inttypes.h>

#define LONGEST_SETTLING_PS LCD_NS(100)

enum { EDGES_BEFORE_TIME_ZERO = 4, ADVANCES_A_LOOK = 64 };

// What, besides its target time, ends a run of steps.
typedef enum { WAKE_NEVER, WAKE_ON_WATCH, WAKE_EVERY_CLOCK } wake_reason;

static int64_t last_possible_ps(const simulator *sim) {
    return LCD_TIME_MAX / sim->loop->ticks_per_ps;
}

lockstep *lockstep_new(simulator *sim, const inputs *stimulus, link_taps *taps, int64_t end_ps) {
    lockstep *rig = g_new0(lockstep, 1);
    rig->sim = sim;
    rig->stimulus = stimulus;
    rig->end_ps = MIN(end_ps, last_possible_ps(sim));
    link_open(&rig->link, sim, taps);
    for (int i = 0; i < stimulus->clock_count; i++) {
        const port_slice *port = &stimulus->clocks[i].port;
        loop_clock *clock = &sim->loop->clocks[sim->loop->clock_count++];
        *clock = inputs_start_clock(&stimulus->clocks[i]);
        clock->byte = simulator_byte(sim, slots_of(&sim->build->slots, port->port)->drive, port);
        clock->mask = (uint8_t)(1U << port->offset % 8);
        simulator_write(sim, port, 0);
    }
    return rig;
}

void lockstep_observe(lockstep *rig, const GArray *ports) {
    rig->observed = ports;
    rig->sampled = g_new0(uint64_t, ports->len);
    rig->sampled_unknown = g_new0(bool, ports->len);
}

static bool has_delays(const lockstep *rig) {
    return rig->sim->build->request.design->has_delays;
}

// ---- One step ----

static void settle(lockstep *rig) {
    if (rig->unsettled) {
        rig->unsettled = false;
        simulator_evaluate(rig->sim);
    }
}

static int64_t next_change_ps(const lockstep *rig) {
    const GArray *changes = rig->stimulus->changes;
    return rig->next_change < changes->len
               ? g_array_index(changes, input_change, rig->next_change).time_ps
               : LCD_FOREVER;
}

static void make_due_changes(lockstep *rig) {
    while (next_change_ps(rig) <= rig->now_ps) {
        const input_change *change =
            &g_array_index(rig->stimulus->changes, input_change, rig->next_change++);
        lockstep_set(rig, &change->port, change->value);
    }
}

static bool rises_at(const lockstep *rig, int64_t time_ps) {
    const loop_clock *first = &rig->sim->loop->clocks[0];
    return first->byte && first->next_ps == time_ps && !(*first->byte & first->mask);
}

static void open_step(lockstep *rig, int64_t time_ps) {
    // A design with delays must not react yet, as it is still at the time before.
    if (link_validate(&rig->link, time_ps) && !has_delays(rig)) {
        simulator_evaluate(rig->sim);
    }
    if (rig->observed && rises_at(rig, time_ps)) {
        for (guint i = 0; i < rig->observed->len; i++) {
            const port_slice *port = &g_array_index(rig->observed, port_slice, i);
            if (port->port->direction != SIGNAL_INPUT) {
                rig->sampled[i] = simulator_read(rig->sim, port);
                rig->sampled_unknown[i] = simulator_is_unknown(rig->sim, port);
            }
        }
    }
    simulator_step(rig->sim, time_ps);
    rig->now_ps = time_ps;
    rig->in_step = true;
    make_due_changes(rig);
}

void lockstep_close_step(lockstep *rig) {
    if (rig->in_step && !rig->sim->dead) {
        settle(rig);
        link_exchange(&rig->link, rig->now_ps);
        simulator_dump(rig->sim);
    }
    rig->in_step = false;
}

// ---- Before time 0 ----

static void set_resets(lockstep *rig, bool active) {
    for (guint i = 0; i < rig->stimulus->resets->len; i++) {
        const input_change *reset = &g_array_index(rig->stimulus->resets, input_change, i);
        simulator_write(rig->sim, &reset->port, active ? reset->value : !reset->value);
    }
    simulator_evaluate(rig->sim);
}

// Gives the design an edge of its reset and two clocks, so that the simulator's initial values
// never reach the chip.
static void reset_early(lockstep *rig) {
    loop_state *loop = rig->sim->loop;
    set_resets(rig, true);
    for (int edge = 0; edge < EDGES_BEFORE_TIME_ZERO; edge++) {
        for (int i = 0; i < loop->clock_count; i++) {
            *loop->clocks[i].byte ^= loop->clocks[i].mask;
        }
        simulator_evaluate(rig->sim);
    }
    // Registers written with <= #1 take their values a little later.
    int64_t settled_ps = MIN(LONGEST_SETTLING_PS, MIN(next_change_ps(rig), rig->end_ps));
    for (int i = 0; i < loop->clock_count; i++) {
        settled_ps = MIN(settled_ps, loop->clocks[i].next_ps);
    }
    bool settling = loop->clock_count > 0 && has_delays(rig) && settled_ps > 0;
    while (settling && !rig->sim->ended) {
        settling = simulator_advance(rig->sim, settled_ps) != LOOP_AT_LIMIT;
        loop->change_count = 0;
    }
}

static void begin(lockstep *rig) {
    rig->begun = true;
    make_due_changes(rig);
    set_resets(rig, false);
    if (rig->stimulus->resets->len > 0) {
        reset_early(rig);
        // A reset of no length has ended by now.
        rig->next_change = 0;
        make_due_changes(rig);
    }
    rig->in_step = true;
}

// ---- Many steps ----

static void attend_to_user(lockstep *rig) {
    const chip_session *session = rig->link.session;
    if (interrupt_requested()) {
        simulator_cut_short(rig->sim, "the run was interrupted");
    } else if (!session->silent && progress_due()) {
        link_drain(&rig->link);
        bool bounded = rig->end_ps < last_possible_ps(rig->sim);
        progress_show("simulated %s%s%s, %" PRIu64 " transfers; Ctrl-C reports what there is",
                      quantity_time(rig->now_ps).text, bounded ? " of " : "",
                      bounded ? quantity_time(rig->end_ps).text : "", session->results.transfers);
    }
}

// Lets the simulator's loop run. Returns the time of the step that the bench must take, or -1.
static int64_t let_design_run(lockstep *rig, int64_t limit_ps) {
    loop_state *loop = rig->sim->loop;
    loop_pause pause = simulator_advance(rig->sim, limit_ps);
    rig->now_ps = MAX(rig->now_ps, loop->now_ps);
    rig->in_step = pause == LOOP_WOKEN;
    if (pause == LOOP_YIELDED) {
        link_drain_later(&rig->link);
    } else {
        link_drain(&rig->link);
    }
    // A run of short advances may never be the one that the timer interrupts.
    if (!rig->sim->ended && (loop->limit_ps == 0 || ++rig->advance_count % ADVANCES_A_LOOK == 0)) {
        attend_to_user(rig);
    }
    if (rig->sim->ended) {
        return -1;
    }
    return pause == LOOP_WATCHED ? loop->clocks[0].next_ps : pause == LOOP_AT_LIMIT ? limit_ps : -1;
}

static bool run(lockstep *rig, int64_t target_ps, wake_reason reason) {
    if (!rig->begun) {
        begin(rig);
    }
    loop_state *loop = rig->sim->loop;
    bool clocked = lockstep_has_clock(rig);
    bool wakes_at_any_step = reason == WAKE_EVERY_CLOCK && !clocked;
    if (reason == WAKE_EVERY_CLOCK && clocked) {
        target_ps =
            MIN(target_ps, inputs_rising_edge_ps(&rig->stimulus->clocks[0], rig->now_ps + 1, 1));
    }
    while (!rig->over && !rig->sim->ended && rig->now_ps < target_ps) {
        lockstep_close_step(rig);
        rig->over = rig->now_ps >= rig->end_ps;
        if (rig->over || rig->sim->ended) {
            break;
        }
        loop->single_step = wakes_at_any_step || link_needs_every_step(&rig->link);
        int64_t step_ps =
            let_design_run(rig, MIN(MIN(target_ps, rig->end_ps),
                                    MIN(next_change_ps(rig), rig->link.drive.until_ps)));
        bool wakes = wakes_at_any_step && (rig->in_step || step_ps >= 0);
        if (step_ps >= 0) {
            wakes = wakes || (reason == WAKE_ON_WATCH && rises_at(rig, step_ps));
            open_step(rig, MAX(step_ps, loop->now_ps));
        }
        if (wakes) {
            break;
        }
    }
    link_drain(&rig->link);
    rig->over = rig->over || rig->sim->ended;
    return !rig->over;
}

bool lockstep_run_to(lockstep *rig, int64_t time_ps) {
    return run(rig, time_ps, WAKE_NEVER);
}

static int64_t on_clock(const lockstep *rig, int64_t time_ps) {
    const inputs *stimulus = rig->stimulus;
    return stimulus->clock_count ? inputs_rising_edge_ps(&stimulus->clocks[0], time_ps, 1)
                                 : time_ps;
}

bool lockstep_wait_until(lockstep *rig, int64_t time_ps) {
    return run(rig, on_clock(rig, time_ps), WAKE_NEVER);
}

bool lockstep_wait_reset(lockstep *rig) {
    return rig->begun ? !rig->over : lockstep_wait_until(rig, rig->stimulus->reset_ps);
}

bool lockstep_wait_clocks(lockstep *rig, uint64_t count) {
    return count == 0
               ? !rig->over
               : run(rig, inputs_rising_edge_ps(&rig->stimulus->clocks[0], rig->now_ps + 1, count),
                     WAKE_NEVER);
}

// Has the loop pause when the port differs from value. Returns false if the loop cannot watch it.
static bool watch(lockstep *rig, guint index, uint64_t value) {
    loop_state *loop = rig->sim->loop;
    const port_slice *port = &g_array_index(rig->observed, port_slice, index);
    int shift = port->offset % 8;
    if (loop->watch_count == LOOP_WATCHES || shift + port->width > 64) {
        return false;
    }
    loop->watches[loop->watch_count++] = (loop_watch){
        simulator_byte(rig->sim, slots_of(&rig->sim->build->slots, port->port)->seen, port),
        port_slice_mask(port) << shift, (port->inverted ? ~value : value) << shift};
    return true;
}

static bool await_watches(lockstep *rig, bool watched, int64_t deadline_ps) {
    bool going = run(rig, deadline_ps, watched ? WAKE_ON_WATCH : WAKE_EVERY_CLOCK);
    rig->sim->loop->watch_count = 0;
    return going && (rig->now_ps < deadline_ps || lockstep_wait_until(rig, deadline_ps));
}

bool lockstep_wait_change(lockstep *rig, const GArray *indexes, int64_t deadline_ps) {
    bool watched = rig->stimulus->clock_count > 0;
    for (guint i = 0; watched && i < indexes->len; i++) {
        guint index = g_array_index(indexes, guint, i);
        watched = watch(rig, index, lockstep_get(rig, index));
    }
    return await_watches(rig, watched, deadline_ps);
}

bool lockstep_wait_nonzero(lockstep *rig, guint index, int64_t deadline_ps) {
    return await_watches(rig, watch(rig, index, 0), deadline_ps);
}

// ---- Ports ----

void lockstep_set(lockstep *rig, const port_slice *port, uint64_t value) {
    simulator_write(rig->sim, port, value);
    rig->unsettled = true;
}

void lockstep_release(lockstep *rig, const port_slice *port) {
    simulator_release(rig->sim, port);
    rig->unsettled = true;
}

uint64_t lockstep_get(lockstep *rig, guint index) {
    const port_slice *port = &g_array_index(rig->observed, port_slice, index);
    if (!lockstep_has_clock(rig)) {
        settle(rig);
    }
    bool is_sampled = lockstep_has_clock(rig) && port->port->direction != SIGNAL_INPUT;
    if (is_sampled ? rig->sampled_unknown[index] : simulator_is_unknown(rig->sim, port)) {
        session_assume(rig->link.session,
                       "the vectors read %s while it held x, and took those bits as 0",
                       port->port->name);
    }
    return is_sampled ? rig->sampled[index] : simulator_read(rig->sim, port);
}

int64_t lockstep_finish(lockstep *rig) {
    if (!rig->begun) {
        begin(rig);
    }
    lockstep_close_step(rig);
    link_close(&rig->link);
    int64_t end_ps = rig->now_ps;
    g_free(rig->sampled);
    g_free(rig->sampled_unknown);
    g_free(rig);
    return end_ps;
}
