// Expressions in vector files: C's operators on unsigned 64-bit numbers, $variables and ports.
#ifndef BENCH_STIMULUS_FORMULA_H
#define BENCH_STIMULUS_FORMULA_H

#include "wiring/port_slice.h"

typedef struct formula formula;

// What the formulas of one script refer to by number, and the memory that they live in.
typedef struct {
    GArray *ports;        // port_slice
    GPtrArray *variables; // their names
    GPtrArray *memory;    // blocks to free
} formula_names;

typedef struct formula_values {
    const uint64_t *variables;
    uint64_t (*port)(struct formula_values *self, guint index);
    bool has_divided_by_zero; // formula_evaluate sets it, and never clears it
} formula_values;

// Takes as much of the line as makes one formula.
const formula *formula_parse(const char **at, const signal_table *table, formula_names *names,
                             GError **error);

// After a division by zero, the result means nothing. As in C, ?:, && and || do not evaluate an
// operand that they do not need.
uint64_t formula_evaluate(const formula *expression, formula_values *values);

bool formula_is_constant(const formula *expression, uint64_t *value);
bool formula_is_port(const formula *expression, guint *index);

// Adds the index of each port that it reads to indexes, an array of guint.
void formula_list_ports(const formula *expression, GArray *indexes);

// Returns the index of a port in names, and adds the port if it is new.
guint formula_port_index(formula_names *names, const port_slice *port);

// Makes names free the block when the script is freed, and returns the block.
gpointer formula_names_own(formula_names *names, gpointer block);

#endif
