// The one interface to a simulator: set a port, run until the chip's pins change or a time comes,
// read a port. verilator/ and vpi/ implement it, and choice.h picks one and builds the design.
#ifndef BENCH_SIMULATOR_SIMULATOR_H
#define BENCH_SIMULATOR_SIMULATOR_H

#include "design/description.h"
#include "simulator/console.h"
#include "simulator/loop_state.h"
#include "simulator/slots.h"
#include "wiring/port_slice.h"

// What a register holds if the design gives it no initial value.
typedef enum { POWER_UP_ZERO, POWER_UP_RANDOM, POWER_UP_UNKNOWN } power_up_state;

// What a design is built for. All that it points to must outlive the build.
typedef struct {
    const sources *sources;
    const design_description *design;
    const wiring *wired;
    lcd_pins chip_driven;          // the places of the wiring that the chip drives
    const GPtrArray *inner_inputs; // signal_info: signals below the ports that the bench drives
    const signal_info *only_clock; // the one-bit port that is the only clock, or NULL
    bool with_waves;               // the design's own signals are to be recorded
    bool allow_stop;
    power_up_state power_up;
    uint64_t seed;
} build_request;

typedef struct simulator simulator;

// A design that is ready to run, any number of times. Each back end's own structure starts with it.
typedef struct simulator_build {
    build_request request;
    const char *name; // "verilator", "icarus" or "ghdl"
    char *version;
    bool is_interpreted; // it is some twenty times slower than Verilator, or more
    bool hides_pull_ups; // a pull-up on the data bus looks like the host's drive
    slot_table slots;
    GPtrArray *assumptions; // strings for the report, such as each rewrite of the sources

    // Starts the design at time 0. If that fails, it returns NULL and the session is cut short.
    simulator *(*start)(const struct simulator_build *build, chip_session *session);
    void (*clear)(struct simulator_build *build);
} simulator_build;

void simulator_build_free(simulator_build *build);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(simulator_build, simulator_build_free)

// What a back end does for the functions of the same names below.
typedef struct {
    void (*evaluate)(simulator *sim);
    void (*step)(simulator *sim, int64_t time_ps);
    void (*dump)(simulator *sim);
    loop_pause (*advance)(simulator *sim);
    bool (*has_stopped)(simulator *sim, bool pins_were_still, bool at_end);
    void (*list_unknowns)(simulator *sim, GPtrArray *names);
    void (*close)(simulator *sim);
} simulator_calls;

// A running design. Each back end's own structure starts with it.
struct simulator {
    const simulator_calls *calls;
    const simulator_build *build;
    chip_session *session;
    loop_state *loop;
    uint8_t *const *storage; // the bytes of each slot, little-endian, with x and z as 0
    uint8_t *const *unknown; // the same bytes with 1 for x; NULL in a two-state simulator
    console console;
    bool ended; // by $finish, or by a fault, for which the session is then cut short
    bool dead;  // the design must not run again, so every call does nothing
};

// ---- For the lockstep ----

// Settles the logic at the present time, after an input was written.
static inline void simulator_evaluate(simulator *sim) {
    sim->calls->evaluate(sim);
}

// Returns what the host alone puts on the pins, after an evaluation, a step or LOOP_WOKEN.
static inline loop_pins simulator_sample(const simulator *sim) {
    return sim->loop->sampled;
}

// Takes the steps before limit_ps, or pauses sooner. After LOOP_AT_LIMIT the next call that moves
// time must be a step at limit_ps or later, and after LOOP_WATCHED one at the clock's edge.
loop_pause simulator_advance(simulator *sim, int64_t limit_ps);

// Moves to the time at which advance paused, makes its clock edges and settles the logic.
static inline void simulator_step(simulator *sim, int64_t time_ps) {
    sim->calls->step(sim, time_ps);
}

// Records the present time's values in the design's waves, if it has any.
static inline void simulator_dump(simulator *sim) {
    sim->calls->dump(sim);
}

// Whether it is certain that no pin will change again unless an input does. Call it at even
// intervals, and say whether the pins and inputs were still during the last one. With at_end, a
// simulator may run on to find out, and can then only be closed.
static inline bool simulator_has_stopped(simulator *sim, bool pins_were_still, bool at_end) {
    return sim->calls->has_stopped(sim, pins_were_still, at_end);
}

// Appends the names of the registers that hold no known value now.
static inline void simulator_list_unknowns(simulator *sim, GPtrArray *names) {
    if (sim->calls->list_unknowns) {
        sim->calls->list_unknowns(sim, names);
    }
}

// Runs the design's final blocks, and frees the simulator.
void simulator_close(simulator *sim);

// Writes take effect at the next evaluation or step. Only an inout can be released.
uint64_t simulator_read(const simulator *sim, const port_slice *slice);
void simulator_write(simulator *sim, const port_slice *slice, uint64_t value);
void simulator_release(simulator *sim, const port_slice *slice);

// Whether some bit of the slice is x, which simulator_read gives as 0.
bool simulator_is_unknown(const simulator *sim, const port_slice *slice);

// Returns the byte of a slot that holds the slice's lowest bit.
static inline uint8_t *simulator_byte(const simulator *sim, int slot, const port_slice *slice) {
    return sim->storage[slot] + slice->offset / 8;
}

// ---- For the back ends ----

// A design that takes this much processor time for one time step is taken to be in a loop.
enum { SIMULATOR_STUCK_SECONDS = 5 };

// A simulator that uses no processor time for this long is blocked or stopped, however loaded the
// machine is. It is a minute, unless the patience with tools is shorter.
int simulator_most_idle_seconds(void);
void simulator_report_idle(simulator *sim);

void simulator_init(simulator *sim, const simulator_calls *calls, const simulator_build *build,
                    chip_session *session);

// Ends the run so that it cannot pass. The cause may hold the names of build_dir's links.
void simulator_cut_short(simulator *sim, const char *format, ...) G_GNUC_PRINTF(2, 3);
void simulator_report_stuck(simulator *sim);

// Ends the run for a $stop, or for the $error or $fatal whose text the console holds.
void simulator_report_stop(simulator *sim, const char *file, int line);

#endif
