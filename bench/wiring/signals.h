// The signals of a design or a trace, and how a typed name finds one.
#ifndef BENCH_WIRING_SIGNALS_H
#define BENCH_WIRING_SIGNALS_H

#include "support/error.h"

#include <stdlib.h>

typedef enum { SIGNAL_PLAIN, SIGNAL_INPUT, SIGNAL_OUTPUT, SIGNAL_INOUT } signal_direction;

// A bus that a file gives bit by bit is several of these, with one name and different ranges.
typedef struct {
    const char *scope;          // "tb.dut", or ""
    const char *name;           // without its range
    int left, right;            // [left:right]; 0 and 0 for a scalar
    int channel;                // its number in the trace or design; aliases share it
    signal_direction direction; // of a port of a design's top; else SIGNAL_PLAIN
} signal_info;

typedef struct {
    const signal_info *signals;
    size_t count;
    const char *scope;    // where to look first; may be NULL
    const char *top;      // the top module, if this is a design
    bool is_selection;    // probes that a user picked for an on-chip analyser, from any scopes
    GHashTable *channels; // if it is not NULL, look-ups see only the signals of these channels
} signal_table;

typedef struct {
    const signal_info *signal; // NULL for a constant, or a gap in a bus
    int offset;                // from the signal's rightmost bit
} signal_bit;

// What a name found: one signal, or the pieces of one bus.
typedef struct {
    GPtrArray *pieces; // signal_info; empty if nothing has the name
    int left, right;
} named_signal;

// Signals of one name in a trace. They may be one net, to which a simulator gave several channels;
// the reader of the trace must see that they never differ. One may be a single bit of the other.
typedef struct {
    const signal_info *chosen, *other;
} signal_twins;

static inline int signal_width(const signal_info *signal) {
    return abs(signal->left - signal->right) + 1;
}

// The number that its range gives to the bit at offset.
static inline int signal_index(const signal_info *signal, int offset) {
    return signal->left >= signal->right ? signal->right + offset : signal->right - offset;
}

// The bit of the other twin that goes with the chosen one's at offset, or -1 if it has none.
int signal_twin_offset(signal_twins twins, int offset);

// Finds a signal by its name, in any letter case, or by a full or partial path. In a trace, other
// signals that may be the same net are added to twins, an array of signal_twins. It fails if
// signals match that cannot be the same net.
bool signal_find(const signal_table *table, const char *name, named_signal *match, GArray *twins,
                 GError **error);
void named_signal_clear(named_signal *match);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(named_signal, named_signal_clear)

// The bit that the signal's own range calls index.
signal_bit named_signal_bit(const named_signal *match, int index);

// Returns the full path with its range, such as "tb.dut.db[7:0]".
char *signal_path(const signal_info *signal);

// Says that nothing has this name, and lists what there is: a design's ports in the direction
// wanted, or the nearest signals of a trace.
char *signal_describe_missing(const signal_table *table, const char *name, signal_direction wanted);

// Whether any signal is an output or an inout. The signals of a trace have no direction.
bool signal_table_has_outputs(const signal_table *table);

// Whether a signal lies in the table's scope itself, and not below it.
bool signal_is_in_named_scope(const signal_table *table, const signal_info *signal);

// Fails unless some signal lies in or below the table's scope.
bool signal_check_scope(const signal_table *table, GError **error);

#endif
