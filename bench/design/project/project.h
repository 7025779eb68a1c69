// What an FPGA tool's project file says: Quartus (.qsf, .qpf), Vivado (.xpr), ISE (.xise), Gowin
// (.gprj), and Lattice Diamond and Radiant (.ldf, .rdf).
#ifndef BENCH_DESIGN_PROJECT_PROJECT_H
#define BENCH_DESIGN_PROJECT_PROJECT_H

#include "support/error.h"

// Paths are as seen from the working folder. They need not exist: projects often name files by
// where they lay on their author's computer.
typedef struct {
    char *path;
    char *folder;
    char *top;        // may be NULL
    GPtrArray *files; // Verilog and VHDL
    GPtrArray *constraints;
    GPtrArray *schematics; // sources that are drawings, which no simulator reads
    GPtrArray *folders;    // for includes
    GPtrArray *macros;     // "NAME" or "NAME=VALUE"
    GPtrArray *parameters; // "NAME=VALUE", of the top
    char *unread; // why a list that it names, and that exists, could not be read; else NULL
} fpga_project;

bool project_has_suffix(const char *path);
fpga_project *project_read(const char *path, GError **error);
void project_free(fpga_project *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(fpga_project, project_free)

// A path as a project or a source writes it, perhaps with back-slashes, from the given folder.
char *project_resolve_path(const char *folder, const char *written);

// ---- For the readers of each format ----

// Takes over path, and puts it in the list for its kind. Other kinds of file are dropped.
void project_add_file(fpga_project *project, char *path);

bool project_read_quartus(fpga_project *project, GError **error);
bool project_read_xml(fpga_project *project, GError **error);

#endif
