// The checks of a netlist, and what they share. review.c runs them in the order given here.
#ifndef BENCH_SIMULATOR_VERILATOR_FRONTEND_CHECKS_CHECKS_H
#define BENCH_SIMULATOR_VERILATOR_FRONTEND_CHECKS_CHECKS_H

#include "design/description.h"
#include "simulator/verilator/frontend/netlist/netlist.h"
#include "verilog/edits.h"

// Stands for the release that mends a fault, if none of those measured does.
enum { NOT_YET_MENDED = G_MAXINT };

// Places in the findings name files as seen from the build folder.
typedef struct {
    const netlist *nets;
    const design_use *use;
    const verilog_edits *source;      // the preprocessed design and its modules
    const GPtrArray *missing_modules; // their names
    int version;                      // of Verilator
    bool has_initial_edge;            // the user has asked for an edge on every signal at time 0

    GHashTable *bench_driven; // a set of the inner net_variable that the bench drives
    GPtrArray *reached;       // the net_assignment that can affect the run, nearest the pins first
    GHashTable *reached_bits; // a net_slice for each of those, of the bits that do
    GPtrArray *processes;     // the net_process that can
    GPtrArray *reads;         // a net_slice for each variable that can, of the bits that do

    char *fault;       // the first that was found
    char *early_reset; // the announcement of the rewrite for resets, if one needs it
    GPtrArray *assumptions;
    lcd_pins undriven_places;
    char *glitch_risks[WIRING_PLACES];
} review;

// Records that Verilator gets the construct wrong, unless it is at least the release mended_in.
void review_fault(review *job, const char *place, int mended_in, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

// Adds a sentence to the assumptions, unless it is there already. *count is how many of its kind
// there have been: beyond a few, a last sentence says that there are more.
void review_assume(review *job, int *count, const char *format, ...) G_GNUC_PRINTF(3, 4);

// Returns the bit that is wired to a place. Its variable is NULL if the place has none.
net_slice review_wired_bit(const review *job, int place);

// Whether the host, and not the chip, drives this place of the wiring.
bool review_is_host_place(const review *job, int place);

bool review_is_reached(const review *job, const net_assignment *assignment);

// Whether the assignment drives its target. A missing module's port does only if the bench drives
// it.
bool review_drives(const review *job, const net_assignment *assignment);

// Fills in reached, reached_bits, processes and reads.
void check_reach(review *job);

// Returns a set of net_assignment, of those that can give their target z.
GHashTable *check_find_releases(const review *job);

bool check_missing_modules(review *job, GHashTable *releases, GError **error);
void check_undriven(review *job);
void check_assigned_x(review *job);
void check_tristates(review *job, GHashTable *releases);
void check_scheduling(review *job);
void check_delays(review *job);
void check_resets(review *job);
void check_races(review *job);
void check_glitches(review *job);

#endif
