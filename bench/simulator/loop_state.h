// What the bench shares with a simulator's inner loop: the code that runs beside the design, makes
// its clock edges and logs the chip's pins until the bench has something to do. It is plain C with
// no library, since Verilator's shim and the VPI plugin include it too.
#ifndef BENCH_SIMULATOR_LOOP_STATE_H
#define BENCH_SIMULATOR_LOOP_STATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LOOP_CLOCKS = 16, LOOP_WATCHES = 8, LOOP_DRIVERS = 20, LOOP_CHANGES = 512 };

// Half a period is half_ps + rest / divisor picoseconds, so that no clock drifts.
typedef struct {
    uint8_t *byte; // the byte of the port's storage that holds the clock's bit
    uint8_t mask;
    int64_t next_ps; // the time of its next edge
    int64_t half_ps, rest, divisor, carried;
} loop_clock;

// Up to eight bytes of a port that the vectors are waiting on, and the value that they last saw.
typedef struct {
    const uint8_t *bytes;
    uint64_t mask, value;
} loop_watch;

// The bits of one byte of an inout's enable with which the chip is driving it.
typedef struct {
    uint8_t *byte;
    uint8_t mask;
} loop_driver;

// What the host puts on the chip's pins, as lcd_step takes it, with the host's drive of DB.
typedef struct {
    uint64_t levels, unknown;
} loop_pins;

typedef struct {
    int64_t time_ps;
    loop_pins pins;
} loop_change;

// Why the loop has returned to the bench.
typedef enum {
    LOOP_RUNNING,  // it has not; only the loops themselves use this
    LOOP_AT_LIMIT, // every step before limit_ps is done
    LOOP_YIELDED,  // the log is full, or limit_ps was lowered to 0
    LOOP_WOKEN,    // the step at now_ps is done, and the bench must take its pins, which are not
                   // logged
    LOOP_WATCHED,  // the first clock is about to rise, and a watched port has changed
} loop_pause;

// No pin has this bit, so with it in wake_flip and wake_mask every change wakes the bench.
#define LOOP_ANY_CHANGE (UINT64_C(1) << 63)

typedef struct {
    // A timer reads now_ps to detect a hung design, and sets limit_ps to 0 so that the loop
    // returns and the bench can show progress or stop.
    volatile int64_t now_ps, limit_ps;

    loop_clock clocks[LOOP_CLOCKS];
    int clock_count;
    loop_watch watches[LOOP_WATCHES];
    int watch_count;

    // The chip is driving probed_pins through these. If the host may be driving one of those pins
    // too, the loop releases them for a moment to see what the host alone puts there.
    loop_driver drivers[LOOP_DRIVERS];
    int driver_count;
    uint64_t probed_pins;

    // A change of the pins wakes the bench if (levels ^ wake_flip) & wake_mask, and is otherwise
    // logged. With single_step, every step wakes it.
    uint64_t wake_flip, wake_mask;
    bool single_step;
    loop_change changes[LOOP_CHANGES];
    int change_count;

    // The pins when the logic last settled for the bench, or when they woke it. The loop logs only
    // changes from these.
    loop_pins sampled;

    // For a design with delays, the time steps taken so far, which measure the simulator's work.
    uint64_t step_count;
    int64_t ticks_per_ps; // more than 1 if the design's precision is finer than a picosecond
} loop_state;

static inline void loop_plan_next_edge(loop_clock *clock) {
    clock->next_ps += clock->half_ps;
    if (clock->rest != 0 && (clock->carried += clock->rest) >= clock->divisor) {
        clock->carried -= clock->divisor;
        clock->next_ps++;
    }
}

// Logs a change of the pins at now_ps, unless it is one that wakes the bench.
static inline loop_pause loop_log_change(loop_state *state, loop_pins pins) {
    if ((pins.levels ^ state->wake_flip) & state->wake_mask) {
        state->sampled = pins;
        return LOOP_WOKEN;
    }
    loop_change *change = &state->changes[state->change_count++];
    change->time_ps = state->now_ps;
    change->pins = pins;
    return state->change_count == LOOP_CHANGES ? LOOP_YIELDED : LOOP_RUNNING;
}

#endif
