// The text that a simulator compiles in place of the user's files.
#ifndef BENCH_SIMULATOR_VERILATOR_FRONTEND_SOURCE_COPY_H
#define BENCH_SIMULATOR_VERILATOR_FRONTEND_SOURCE_COPY_H

#include "simulator/verilator/frontend/elaborate.h"

typedef struct {
    char *verilog; // the whole design, preprocessed; NULL if the files do as they are
    char *top;
    GPtrArray *exposed;     // signal_info: nets of the top that were made inout ports
    GPtrArray *assumptions; // a sentence for each rewrite that was made
    bool wide_delays;       // its delays call shim/delays.h
} source_copy;

// Makes the copy for Verilator. The design must have been reviewed.
bool source_copy_make(source_copy *copy, verilator_tool *verilator,
                      const design_description *design, const wiring *wired, GError **error);

// Makes the copy for Icarus, which always has a text, and needs no Verilator. design is NULL if
// Verilator has not elaborated the sources, and wired is NULL if the wiring is not known yet.
bool source_copy_make_for_icarus(source_copy *copy, build_dir *dir,
                                 const design_description *design, const wiring *wired,
                                 GError **error);

void source_copy_clear(source_copy *copy);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(source_copy, source_copy_clear)

#endif
