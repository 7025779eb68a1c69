// The inner loop for Icarus and GHDL, which is the plugin's entry point. The simulator owns the
// thread, so the loop is a set of callbacks: each does what is due, asks to be called again, and
// returns. A clock edge that changes no pin costs one timer. Anything else waits until the time
// step has settled, and looks at the pins then.
#include "simulator/vpi/plugin/plugin.h"

#include <signal.h>
#include <string.h>
#include <sys/time.h>

// No timer is set further ahead than this, so that the bench can always get a turn.
#define LONGEST_TIMER_PS INT64_C(1000000000)

enum { MOST_TIMERS = 32, TICKS_A_SECOND = 10 };

typedef enum {
    TASK_STARTING, // waiting for the first cycle, before which a simulator takes no values
    TASK_MOVING,   // to the time of a step
    TASK_SETTLING, // then replying
    TASK_ADVANCING,
    TASK_LOOKING_AHEAD,
    TASK_CLOSING,
} task_kind;

// While the chip drives an inout, each look at the pins releases that drive and restores it.
typedef enum { PROBE_NONE, PROBE_RELEASED, PROBE_RESTORED } probe_phase;

static loop_state *loop;
static task_kind task;
static int64_t limit_ps;
static bool is_finishing;
static bool pins_moved; // since they were last read
static bool is_settled; // nothing more is due in this time step
static bool settle_armed, next_step_armed;
static probe_phase probe;
static loop_pins host_alone, known_pins;

// The timers that have yet to fire, the soonest last. GHDL cannot take one back, so one that is no
// longer wanted is left to fire, and finds nothing due.
static uint64_t timers[MOST_TIMERS];
static int timer_count;

static void serve(protocol_request request);

// ---- Time and callbacks ----

uint64_t scheduler_now(void) {
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return (uint64_t)time.high << 32 | time.low;
}

static uint64_t tick_of(int64_t time_ps) {
    return (uint64_t)time_ps * (uint64_t)loop->ticks_per_ps;
}

static void note_time(void) {
    loop->now_ps = (int64_t)(scheduler_now() / (uint64_t)loop->ticks_per_ps);
}

static void call_back(int reason, uint64_t delay, PLI_INT32 (*routine)(p_cb_data)) {
    s_vpi_time time = {.type = vpiSimTime, .high = (uint32_t)(delay >> 32), .low = (uint32_t)delay};
    vpi_register_cb(&(s_cb_data){.reason = reason, .cb_rtn = routine, .time = &time});
}

static PLI_INT32 on_timer(p_cb_data data);
static PLI_INT32 on_settled(p_cb_data data);

static void set_timer(uint64_t now, uint64_t tick) {
    if (timer_count > 0 && timers[timer_count - 1] <= tick) {
        return;
    }
    if (timer_count == MOST_TIMERS) {
        memmove(timers, timers + 1, (size_t)--timer_count * sizeof *timers);
    }
    timers[timer_count++] = tick;
    call_back(cbAfterDelay, tick - now, on_timer);
}

// GHDL calls back in this time step only if it has something left to do, so this must not be
// called while is_settled.
static void await_settling(void) {
    if (!settle_armed) {
        settle_armed = true;
        call_back(cbReadWriteSynch, 0, on_settled);
    }
}

static PLI_INT32 on_pin_change(p_cb_data data) {
    (void)data;
    pins_moved = true;
    if (task == TASK_ADVANCING) {
        await_settling();
    }
    return 0;
}

static protocol_request reply_done(loop_pause pause) {
    ports_get_outputs();
    shared->pause = pause;
    return channel_exchange(REPLY_DONE);
}

// Only a design with delays has steps that the plugin did not cause.
static PLI_INT32 on_next_step(p_cb_data data) {
    (void)data;
    uint64_t now = scheduler_now();
    next_step_armed = is_settled = false;
    loop->step_count++;
    bool is_own = timer_count > 0 && timers[timer_count - 1] == now;
    // With nothing left to do, GHDL takes one last step to the end of time.
    if (task == TASK_LOOKING_AHEAD && !is_own && now < INT64_MAX) {
        serve(reply_done(LOOP_WOKEN));
    } else if (now < INT64_MAX) {
        await_settling();
    }
    return 0;
}

// ---- Clocks ----

static void make_edges(int64_t time_ps) {
    for (int i = 0; i < loop->clock_count; i++) {
        loop_clock *clock = &loop->clocks[i];
        if (clock->next_ps == time_ps) {
            uint8_t *byte = shared_byte(clock->byte);
            *byte ^= clock->mask;
            ports_put(byte);
            loop_plan_next_edge(clock);
            is_settled = false;
        }
    }
    loop->now_ps = time_ps;
}

static int64_t next_edge_ps(void) {
    int64_t time_ps = INT64_MAX;
    for (int i = 0; i < loop->clock_count; i++) {
        time_ps = loop->clocks[i].next_ps < time_ps ? loop->clocks[i].next_ps : time_ps;
    }
    return time_ps;
}

static bool is_watched_change_due(int64_t time_ps) {
    const loop_clock *first = &loop->clocks[0];
    if (!loop->watch_count || first->next_ps != time_ps ||
        *shared_byte(first->byte) & first->mask) {
        return false;
    }
    uint64_t changed = 0;
    for (int i = 0; i < loop->watch_count; i++) {
        const loop_watch *watch = &loop->watches[i];
        uint64_t value = 0;
        ports_get(shared_byte(watch->bytes));
        memcpy(&value, shared_byte(watch->bytes), sizeof value);
        changed |= (value ^ watch->value) & watch->mask;
    }
    return changed != 0;
}

// ---- The tasks. Each returns LOOP_RUNNING if a callback will carry it on. ----

// It pauses at the end of the last tick before the limit. What the bench writes then is in place
// for every event at the limit, in whatever order the simulator takes them.
static loop_pause carry_on_advancing(void) {
    uint64_t now = scheduler_now();
    uint64_t last = limit_ps > 0 ? tick_of(limit_ps) - 1 : 0;
    int64_t edge_ps = next_edge_ps();
    if (loop->limit_ps != limit_ps && !settle_armed) {
        return LOOP_YIELDED;
    }
    if (edge_ps < limit_ps && tick_of(edge_ps) <= now) {
        if (is_watched_change_due(edge_ps)) {
            return LOOP_WATCHED;
        }
        make_edges(edge_ps);
        edge_ps = next_edge_ps();
        if (loop->driver_count > 0 || loop->single_step) {
            await_settling();
        }
    }
    if (now >= last) {
        if (is_settled) {
            return LOOP_AT_LIMIT;
        }
        await_settling();
        return LOOP_RUNNING;
    }
    uint64_t next = edge_ps < limit_ps ? tick_of(edge_ps) : last;
    uint64_t furthest = now + tick_of(LONGEST_TIMER_PS);
    set_timer(now, next < furthest ? next : furthest);
    return LOOP_RUNNING;
}

static loop_pause settle(void) {
    task = TASK_SETTLING;
    if (is_settled) {
        return LOOP_AT_LIMIT;
    }
    await_settling();
    return LOOP_RUNNING;
}

static loop_pause carry_on_moving(void) {
    uint64_t now = scheduler_now();
    if (now < tick_of(shared->step_ps)) {
        set_timer(now, tick_of(shared->step_ps));
        return LOOP_RUNNING;
    }
    make_edges(shared->step_ps);
    return settle();
}

static void put_inputs(void) {
    is_settled = !ports_put_inputs() && is_settled;
}

static loop_pause begin_task(protocol_request request) {
    switch (request) {
    case REQUEST_EVALUATE:
        if (task == TASK_STARTING) {
            return LOOP_RUNNING;
        }
        put_inputs();
        return settle();
    case REQUEST_STEP:
        put_inputs();
        task = TASK_MOVING;
        return carry_on_moving();
    case REQUEST_ADVANCE:
        task = TASK_ADVANCING;
        limit_ps = shared->step_ps;
        return carry_on_advancing();
    case REQUEST_LIST:
        design_list();
        return LOOP_AT_LIMIT;
    case REQUEST_LOOK_AHEAD:
        task = TASK_LOOKING_AHEAD;
        return LOOP_RUNNING;
    default:
        task = TASK_CLOSING;
        design_waves_close();
        vpi_control(vpiFinish, 0);
        // GHDL looks for a wish to finish only after a timer.
        call_back(cbAfterDelay, 0, on_timer);
        return LOOP_RUNNING;
    }
}

// Answers requests until one needs the simulator to run.
static void serve(protocol_request request) {
    for (loop_pause pause = LOOP_RUNNING; (pause = begin_task(request));) {
        request = reply_done(pause);
    }
}

static void conclude(loop_pause pause) {
    if (pause != LOOP_RUNNING) {
        serve(reply_done(pause));
    }
}

static PLI_INT32 on_timer(p_cb_data data) {
    (void)data;
    uint64_t now = scheduler_now();
    is_settled = false;
    while (timer_count > 0 && timers[timer_count - 1] <= now) {
        timer_count--;
    }
    if (task == TASK_STARTING) {
        design_waves_open();
        put_inputs();
        conclude(settle());
    } else if (task == TASK_MOVING) {
        conclude(carry_on_moving());
    } else if (task == TASK_ADVANCING) {
        conclude(carry_on_advancing());
    }
    return 0;
}

// ---- The end of a time step ----

static void switch_chip_drivers(bool on) {
    for (int i = 0; i < loop->driver_count; i++) {
        uint8_t *byte = shared_byte(loop->drivers[i].byte);
        *byte = on ? *byte | loop->drivers[i].mask : *byte & (uint8_t)~loop->drivers[i].mask;
        ports_put(byte);
    }
    await_settling();
}

// Returns false if it has changed the chip's drive, and needs the logic to settle again.
static bool sample_host(void) {
    if (task == TASK_ADVANCING && !pins_moved && loop->driver_count == 0) {
        return true;
    }
    loop_pins pins = ports_read_pins();
    pins_moved = false;
    if (loop->driver_count > 0 && probe != PROBE_RESTORED) {
        host_alone = pins;
        probe = probe == PROBE_NONE ? PROBE_RELEASED : PROBE_RESTORED;
        switch_chip_drivers(probe == PROBE_RESTORED);
        return false;
    }
    uint64_t probed = probe ? loop->probed_pins | loop->probed_pins << PROTOCOL_ENABLES : 0;
    probe = PROBE_NONE;
    loop->sampled = (loop_pins){(pins.levels & ~probed) | (host_alone.levels & probed),
                                (pins.unknown & ~probed) | (host_alone.unknown & probed)};
    return true;
}

static bool take_news(void) {
    bool changed = memcmp(&known_pins, &loop->sampled, sizeof known_pins) != 0;
    known_pins = loop->sampled;
    return changed;
}

static PLI_INT32 on_settled(p_cb_data data) {
    (void)data;
    settle_armed = false;
    bool wants_pins = task == TASK_SETTLING || task == TASK_ADVANCING;
    if (wants_pins && !sample_host()) {
        return 0;
    }
    is_settled = true;
    if (shared->has_delays && !next_step_armed) {
        next_step_armed = true;
        call_back(cbNextSimTime, 0, on_next_step);
    }
    if (!wants_pins) {
        return 0;
    }
    bool changed = take_news();
    if (task == TASK_SETTLING) {
        conclude(LOOP_AT_LIMIT);
        return 0;
    }
    note_time();
    loop_pause pause = loop->single_step ? LOOP_WOKEN
                       : changed         ? loop_log_change(loop, known_pins)
                                         : LOOP_RUNNING;
    conclude(pause ? pause : is_finishing ? LOOP_YIELDED : carry_on_advancing());
    return 0;
}

void scheduler_finish(protocol_reply reply) {
    note_time();
    channel_exchange(reply);
    is_finishing = true;
    await_settling();
}

// ---- The start and the end of the simulation ----

static void on_processor_tick(int signal_number) {
    (void)signal_number;
    static uint64_t last_tick;
    uint64_t now = scheduler_now();
    shared->still_ticks = now == last_tick ? shared->still_ticks + 1 : 0;
    shared->busy_ticks++;
    last_tick = now;
}

// The net comes through a gate from a variable that starts at 0. So it rises after all nets and
// initial values are in place, but before any process waits for an edge, and the first values of
// the registers and inputs make none.
static PLI_INT32 on_power(p_cb_data data) {
    if (*signal_bits(data->obj) == '1') {
        if (shared->power_up != PROTOCOL_LEAVE_REGISTERS) {
            design_power_up();
        }
        ports_put_inputs();
    }
    return 0;
}

static PLI_INT32 on_loaded(p_cb_data data) {
    (void)data;
    loop->ticks_per_ps = 1;
    for (int exponent = vpi_get(vpiTimePrecision, NULL); exponent < -12; exponent++) {
        loop->ticks_per_ps *= 10;
    }
    ports_bind(on_pin_change);
    if (shared->has_wrapper && !shared->is_ghdl) {
        char name[] = PROTOCOL_WRAPPER "." PROTOCOL_POWER_NET;
        signal_watch(vpi_handle_by_name(name, NULL), on_power, NULL);
    }
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = on_processor_tick, .sa_flags = SA_RESTART},
              NULL);
    struct timeval period = {.tv_usec = 1000000 / TICKS_A_SECOND};
    setitimer(ITIMER_PROF, &(struct itimerval){period, period}, NULL);
    serve(channel_exchange(REPLY_DONE));
    return 0;
}

static PLI_INT32 on_start(p_cb_data data) {
    (void)data;
    call_back(cbAfterDelay, 0, on_timer);
    return 0;
}

// A VHDL design ends the simulation by itself, in the middle of a step.
static PLI_INT32 on_end(p_cb_data data) {
    (void)data;
    if (task == TASK_CLOSING) {
        return 0;
    }
    if (task != TASK_LOOKING_AHEAD) {
        note_time();
        if (loop->driver_count == 0 && sample_host() && take_news()) {
            loop->changes[loop->change_count++] = (loop_change){loop->now_ps, known_pins};
        }
    }
    design_waves_close();
    channel_send(REPLY_ENDED);
    return 0;
}

static void register_plugin(void) {
    if (!channel_attach()) {
        return;
    }
    loop = &shared->loop;
    if (!shared->is_ghdl) {
        system_tasks_register();
    }
    call_back(cbEndOfCompile, 0, on_loaded);
    call_back(cbStartOfSimulation, 0, on_start);
    call_back(cbEndOfSimulation, 0, on_end);
}

__attribute__((visibility("default"))) void (*vlog_startup_routines[])(void) = {register_plugin,
                                                                                NULL};
