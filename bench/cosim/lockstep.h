// The scheduler. It merges clock edges, the design's own delays, timed inputs and the chip's
// answers.
//
// Whoever drives the design calls one of the waits. That returns inside the time step at its end:
// after that step's clock edge, and before the chip has seen its pins. A wait returns false once
// the run is over.
#ifndef BENCH_COSIM_LOCKSTEP_H
#define BENCH_COSIM_LOCKSTEP_H

#include "cosim/chip_link.h"
#include "cosim/inputs.h"

typedef struct {
    simulator *sim;
    chip_link link;
    const inputs *stimulus;
    int64_t now_ps, end_ps;
    guint next_change; // the first of the stimulus's changes that has not been made
    uint64_t advance_count;
    bool begun, over;
    bool in_step;           // the chip has yet to see the pins of now_ps
    bool unsettled;         // an input was written since the logic last settled
    const GArray *observed; // port_slice; may be NULL
    uint64_t *sampled;      // their values before the latest rising edge that ended a wait
    bool *sampled_unknown;  // whether some bit of each was x then
} lockstep;

// The run is over at end_ps at the latest.
lockstep *lockstep_new(simulator *sim, const inputs *stimulus, link_taps *taps, int64_t end_ps);

// Names the ports that lockstep_get and lockstep_wait_change then take by their index.
void lockstep_observe(lockstep *rig, const GArray *ports);

// Lets the chip see the pins of the present step, as the next wait would.
void lockstep_close_step(lockstep *rig);

// Ends the last step, frees the lockstep, and returns the time that was reached.
int64_t lockstep_finish(lockstep *rig);

// Before the first wait, these give the values that the inputs start with.
void lockstep_set(lockstep *rig, const port_slice *port, uint64_t value);
void lockstep_release(lockstep *rig, const port_slice *port);

// Returns an observed port as a register on the first clock sees it, or with no clock as it is.
uint64_t lockstep_get(lockstep *rig, guint index);

static inline bool lockstep_has_clock(const lockstep *rig) {
    return rig->stimulus->clock_count > 0;
}

static inline chip_session *lockstep_session(const lockstep *rig) {
    return rig->link.session;
}

// What the chip drives now, as the design sees it.
static inline const lcd_drive *lockstep_chip_drive(const lockstep *rig) {
    return &rig->link.drive;
}

// Whether the design itself ended the run, by $finish or by a fault.
static inline bool lockstep_design_ended(const lockstep *rig) {
    return rig->sim->ended;
}

bool lockstep_run_to(lockstep *rig, int64_t time_ps);

// With a clock, these end at a rising edge of the first one.
bool lockstep_wait_reset(lockstep *rig);
bool lockstep_wait_until(lockstep *rig, int64_t time_ps);
bool lockstep_wait_clocks(lockstep *rig, uint64_t count);

// Waits until one of these observed ports may differ from what lockstep_get says, or until the
// deadline.
bool lockstep_wait_change(lockstep *rig, const GArray *indexes, int64_t deadline_ps);

// Waits for a rising edge at which this port may be other than 0, or until the deadline. It needs
// a clock.
bool lockstep_wait_nonzero(lockstep *rig, guint index, int64_t deadline_ps);

#endif
