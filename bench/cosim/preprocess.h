// The sources as one text, with their macros expanded and `line marks that keep their places.
#ifndef BENCH_PREPROCESS_H
#define BENCH_PREPROCESS_H

#include "cosim/workshop.h"

// libraries holds files that Verilator would find by their modules' names, as it names them.
char *preprocess(workshop *shop, bool legacy, const GPtrArray *libraries, GError **error);

// The macros that stand at the end of the sources, as `define lines.
char *list_macros(workshop *shop, GError **error);

bool holds_file(const char *preprocessed, const char *path);

#endif
