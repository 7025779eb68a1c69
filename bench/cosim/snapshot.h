// A preprocessed copy of the whole design, for the designs that need rewriting.
#ifndef BENCH_SNAPSHOT_H
#define BENCH_SNAPSHOT_H

#include "cosim/netlist.h"
#include "wiring/wiring.h"

typedef struct {
    char *verilog;      // NULL if Verilator can take the sources as they are
    GPtrArray *exposed; // signal_info: nets of the top that it has made inout ports
    bool wide_delays;   // its delays were rewritten
} snapshot;

bool snapshot_take(snapshot *copy, workshop *shop, const netlist *design, const wiring *wired,
                   GError **error);
void snapshot_clear(snapshot *copy);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(snapshot, snapshot_clear)

#endif
