// The design as Verilator elaborates it. It is cached, and found again when any file that
// Verilator read has changed.
#ifndef BENCH_NETLIST_H
#define BENCH_NETLIST_H

#include "cosim/tree.h"
#include "wiring/signals.h"

typedef struct {
    signal_table table; // a signal's channel is its index
    bool legacy;        // *.v must be read as Verilog-2005
    bool has_delays, has_finish, has_pulls, has_classes;
    bool stores_z;           // a procedure assigns z to a variable
    const char *dialect;     // why the sources must be standardised; empty if they need not
    const char *fingerprint; // of the options and every file
    json_t *outline;         // owns the texts
} netlist;

netlist *netlist_find(workshop *shop, GError **error);
void netlist_free(netlist *design);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(netlist, netlist_free)

// Fails if a file has changed since.
bool netlist_is_current(const netlist *design, const workshop *shop, GError **error);

#endif
