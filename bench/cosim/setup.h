// All that a run needs, checked and built: from the settings to a loaded core.
#ifndef BENCH_SETUP_H
#define BENCH_SETUP_H

#include "cosim/compile.h"
#include "cosim/inputs.h"
#include "settings/plan.h"
#include "stimulus/script.h"

typedef struct {
    sources *given;
    netlist *design;
    wiring *wired;
    inputs *driven;
    script *vectors; // may be NULL
    wrapper *around;
    const shim_calls *calls;
    int64_t time_ps; // LCD_FOREVER if no time was given
    uint64_t seed;
    bool allow_stop;
} setup;

// Finds the mistakes that need no Verilator to be seen.
setup *setup_new(const settings *given, GError **error);

// Finds the rest, before the slow part, and then builds.
bool setup_build(setup *ready, const settings *given, const plan *judged, GError **error);

// Instead of setup_build: finds the same mistakes, and builds nothing.
bool setup_rehearse(setup *ready, const settings *given, const plan *judged, GError **error);

void setup_free(setup *ready);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(setup, setup_free)

#endif
