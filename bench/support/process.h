// Child processes, always started from an argument vector.
#ifndef BENCH_SUPPORT_PROCESS_H
#define BENCH_SUPPORT_PROCESS_H

#include "support/error.h"

#include <sys/types.h>

// A growing argument vector that owns its strings.
GPtrArray *command_new(const char *program);
void command_add(GPtrArray *command, ...) G_GNUC_NULL_TERMINATED;
void command_add_printf(GPtrArray *command, const char *format, ...) G_GNUC_PRINTF(2, 3);
void command_add_all(GPtrArray *command, const GPtrArray *arguments);

// Any array of strings as a vector that ends with NULL, as exec and g_strjoinv take it. It is valid
// until the array changes.
char **command_argv(const GPtrArray *words);

// Quotes the words as one line for a POSIX shell, to show to the user.
char *command_shell_line(const GPtrArray *words);

// A process group, all of which is killed when it is closed, or when the bench ends in any way. It
// does not get the terminal's Ctrl-C. A child joins it before it starts its program. If no group
// can be made the result is 0, which the other two take.
pid_t process_group_open(void);
void process_group_join(pid_t group);
void process_group_close(pid_t group);

// How long a tool may take before it is held to hang.
#define PROCESS_PATIENCE_VARIABLE "LCDCOSIM_TOOL_SECONDS"
int process_patience_seconds(void);

typedef struct {
    bool succeeded;
    char *output, *errors;
} process_result;

void process_result_clear(process_result *result);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(process_result, process_result_clear)

// Runs the command to its end in folder, or in the working folder if that is NULL. Returns false
// only if it could not start, or was given up: it hung, printed without end, or was interrupted.
bool process_run(const GPtrArray *command, const char *folder, process_result *result,
                 GError **error);

// The two halves of process_run, for a tool that works beside another or whose memory has a
// limit; 0 is none. The second frees the tool.
typedef struct tool_process tool_process;
tool_process *process_start(const GPtrArray *command, const char *folder, int most_memory_mb,
                            GError **error);
bool process_finish(tool_process *tool, process_result *result, GError **error);

// Like process_run, but a command that fails is an error, whose message holds its standard error.
bool process_require(const GPtrArray *command, const char *folder, GError **error);

// The processors that this process may run on.
int process_count_processors(void);

#endif
