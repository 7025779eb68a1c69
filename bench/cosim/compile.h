// Turns the wrapped design into a shared object, and loads it.
#ifndef BENCH_COMPILE_H
#define BENCH_COMPILE_H

#include "cosim/shim/shim.h"
#include "cosim/wrapper.h"

typedef struct {
    const netlist *design;
    const snapshot *copy;
    const wrapper *around;
    bool traced;    // it can dump its own signals
    int clock_slot; // of the port that is its only clock, or NO_SLOT
} blueprint;

// From the cache, if nothing has changed. It stays loaded.
const shim_calls *load_core(workshop *shop, const blueprint *wanted, GError **error);

#endif
