// The Verilator and the compiler that are on PATH.
#ifndef BENCH_TOOLCHAIN_H
#define BENCH_TOOLCHAIN_H

#include "cosim/cache.h"

#define COMPILER "g++"

// Versions, as 1000 x major + minor.
enum { OLDEST_VERILATOR = 5006, VERILATOR_WITH_JSON = 5022 };

typedef struct {
    char *include_folder; // of Verilator's runtime
    char *shim_folder;
    int version;
    char *identity; // differs whenever a build could
} toolchain;

toolchain *toolchain_find(cache *store, GError **error);
void toolchain_free(toolchain *tools);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(toolchain, toolchain_free)

#endif
