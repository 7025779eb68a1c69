// What the bench and a Verilated design, which it loads as a shared object, know of each other.
#ifndef BENCH_SHIM_H
#define BENCH_SHIM_H

#include "../../loop_state.h"

typedef enum { SHIM_FINISH, SHIM_STOP, SHIM_FATAL, SHIM_WARNING } shim_event;

typedef struct shim_state {
    loop_state loop;

    // The bench sets these before it opens the design.
    int seed;
    bool random_power_up;

    // The design fills these in.
    uint8_t *const *storage; // the address of each slot of the wrapper, which is little-endian
    const void *variables;   // every variable of the design; NULL in the plain form of the loop
    size_t variables_size;

    // Calls into the bench. on_event does not return from SHIM_FATAL.
    void (*on_event)(struct shim_state *state, shim_event event, const char *file, int line,
                     const char *message);
    void (*on_print)(struct shim_state *state, const char *text);
    void (*on_waves)(struct shim_state *state, const char *bytes, size_t length);
    const char *(*locate)(struct shim_state *state, const char *file_name, bool for_writing);
} shim_state;

// simulator.h gives the contracts of these, under the same names.
typedef struct {
    void (*open)(shim_state *state);
    void (*close)(shim_state *state);
    void (*evaluate)(shim_state *state);
    void (*step)(shim_state *state, int64_t time_ps);
    void (*dump)(shim_state *state);
    loop_pause (*advance)(shim_state *state);
    bool (*has_delays_pending)(void);
} shim_calls;

#define SHIM_CALLS_SYMBOL "lcdcosim_calls"

#endif
