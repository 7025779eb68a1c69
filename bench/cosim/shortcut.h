// At every evaluation, Verilator first settles the logic that the top's inputs feed. After an edge
// of a clock that feeds none of it, that is wasted, so the generated code is given a way round it.
#ifndef BENCH_SHORTCUT_H
#define BENCH_SHORTCUT_H

#include "cosim/workshop.h"

// classes: the generated files, without ".cpp". They stay as they are if the clock may feed such
// logic, or if the code is of a form that is not known here.
bool add_clock_shortcut(const workshop *shop, const GPtrArray *classes, const char *clock,
                        GError **error);

#endif
