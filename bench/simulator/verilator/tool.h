// The Verilator and the C++ compiler that are on PATH, set up to work on one design.
#ifndef BENCH_SIMULATOR_VERILATOR_TOOL_H
#define BENCH_SIMULATOR_VERILATOR_TOOL_H

#include "simulator/build_dir.h"
#include "support/process.h"

#define COMPILER "g++"

// Versions, as 1000 x major + minor.
enum { OLDEST_VERILATOR = 5006 };

typedef struct {
    build_dir *dir;
    char *binary; // verilator_bin, if it can be started in place of the script; else NULL
    char *root;
    char *include_folder; // of Verilator's runtime
    char *shim_folder;
    int version;
    char *runtime_identity; // a hash of Verilator, the compiler and the shim
    char *identity; // the same with this build of lcdcosim, on which every design's build depends
    char *errors;   // all that Verilator printed when it last failed, with the links' names
} verilator_tool;

// Whether the error of verilator_tool_find says that Verilator or the compiler is not installed.
bool verilator_is_absent(const GError *error);

// dir must outlive the result.
verilator_tool *verilator_tool_find(build_dir *dir, GError **error);
void verilator_tool_free(verilator_tool *verilator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(verilator_tool, verilator_tool_free)

// As process_start in the build folder, for a command whose first word is "verilator".
tool_process *verilator_tool_start(const verilator_tool *verilator, const GPtrArray *command,
                                   int most_memory_mb, GError **error);

#endif
