// Where Verilator runs. It mangles paths with spaces, quotes or $, so it sees the user's files and
// folders only through links with plain names, which its messages are then translated back from.
#ifndef BENCH_WORKSHOP_H
#define BENCH_WORKSHOP_H

#include "cosim/sources.h"
#include "cosim/toolchain.h"
#include "support/process.h"

typedef struct {
    const sources *design;
    cache *store;
    toolchain *tools;
    char *folder; // made when it is first needed
    char *errors; // all that Verilator printed when it last failed, with the links' names
} workshop;

// design must outlive it.
workshop *workshop_open(const sources *design, GError **error);
void workshop_close(workshop *shop);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(workshop, workshop_close)

bool workshop_prepare(workshop *shop, GError **error);

// These need it prepared.
char *workshop_path(const workshop *shop, const char *name);
bool workshop_write(const workshop *shop, const char *name, const char *text, GError **error);
bool workshop_link(const workshop *shop, const char *target, const char *name, GError **error);
char *workshop_read(const workshop *shop, const char *name, GError **error);

// The command with every option that the design needs, but no files. legacy reads *.v as
// Verilog-2005.
GPtrArray *verilator_command(const sources *design, bool legacy);
void add_source_files(GPtrArray *command, const sources *design);

// If Verilator fails, the message holds its errors.
bool run_verilator(workshop *shop, const GPtrArray *command, char **output, GError **error);

// text with the user's own paths in place of the links.
char *restore_paths(const sources *design, const char *text);

// The files in search folders that those errors lie in.
GPtrArray *searched_files_at_fault(const workshop *shop);

// If path goes through a link to a search folder, the part after it; else NULL.
const char *searched_name(const char *path);

#endif
