// An Icarus or GHDL process with the plugin loaded: starting it, waiting for its replies, and
// making sure that it does not outlive the bench.
#ifndef BENCH_SIMULATOR_VPI_CHILD_H
#define BENCH_SIMULATOR_VPI_CHILD_H

#include "simulator/vpi/protocol.h"
#include "support/error.h"

#include <sys/types.h>

// The name by which a launch finds the plugin in its folder.
#define VPI_PLUGIN_LINK "lockstep.vpi"

typedef struct {
    GPtrArray *command; // it starts with the whole path of the program
    const char *folder; // that it runs in
    bool is_ghdl;       // then the folder also has a link to GHDL's libghdlvpi.so
} vpi_launch;

typedef struct {
    pid_t pid; // 0 once it has exited
    pid_t group;
    gint64 bytes_excused; // that it has read while time stood still for long
    int status;           // as waitpid gave it
    int socket, output, listing;
    protocol_memory *shared;
    GString *unfinished_line;
    void (*on_line)(void *context, const char *line); // gets each line that it prints
    void *context;
} vpi_child;

// How a wait ended. In all but the first, the process is gone.
typedef enum {
    CHILD_REPLIED,
    CHILD_EXITED,
    CHILD_STUCK,
    CHILD_SILENT,
    CHILD_UNLOADED, // it never came to simulate
    CHILD_INTERRUPTED
} child_wait;

// Returns the plugin's path, or NULL if it is missing.
char *vpi_plugin_path(GError **error);

// Starts the process with a copy of the bytes as its shared memory. Set on_line and context first.
bool vpi_child_start(vpi_child *child, const vpi_launch *launch, const GByteArray *memory,
                     GError **error);
void vpi_child_send(vpi_child *child, protocol_request request);
child_wait vpi_child_wait(vpi_child *child);

// Says how the process was lost, as in "crashed or was killed: Killed".
char *vpi_child_explain(const vpi_child *child, child_wait how);

// Waits for a process that is about to exit, and kills it if it does not.
void vpi_child_reap(vpi_child *child);

// Returns what the plugin wrote for the last REQUEST_LIST.
char *vpi_child_take_listing(vpi_child *child);

// Kills the process if it still runs, and frees everything.
void vpi_child_clear(vpi_child *child);

#endif
