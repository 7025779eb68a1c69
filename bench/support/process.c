// Builds argument vectors, and runs child processes with their output captured. No child, and
// nothing that it starts, outlives its run or the bench.
#include "support/process.h"

#include "support/progress.h"

#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { USUAL_PATIENCE_SECONDS = 1800, MOST_PRINTED_MB = 256, LOOK_MS = 100, ENDING_LOOK_US = 200 };

char **command_argv(const GPtrArray *words) {
    // The NULL lies just past the last word, so the array's length and content stay as they are.
    GPtrArray *growing = (GPtrArray *)words;
    g_ptr_array_add(growing, NULL);
    growing->len--;
    return (char **)growing->pdata;
}

static void add_word(GPtrArray *command, char *word) {
    g_ptr_array_add(command, word);
    command_argv(command);
}

GPtrArray *command_new(const char *program) {
    GPtrArray *command = g_ptr_array_new_with_free_func(g_free);
    command_add(command, program, NULL);
    return command;
}

void command_add(GPtrArray *command, ...) {
    va_list arguments;
    va_start(arguments, command);
    for (const char *word = NULL; (word = va_arg(arguments, const char *));) {
        add_word(command, g_strdup(word));
    }
    va_end(arguments);
}

void command_add_printf(GPtrArray *command, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_word(command, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void command_add_all(GPtrArray *command, const GPtrArray *arguments) {
    for (guint i = 0; i < arguments->len; i++) {
        add_word(command, g_strdup(arguments->pdata[i]));
    }
}

char *command_shell_line(const GPtrArray *words) {
    GString *line = g_string_new("");
    for (guint i = 0; i < words->len; i++) {
        const char *word = words->pdata[i];
        bool plain =
            *word && !word[strspn(word, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "+-._/=,:@")];
        g_autofree char *quoted = plain ? g_strdup(word) : g_shell_quote(word);
        g_string_append_printf(line, "%s%s", i ? " " : "", quoted);
    }
    return g_string_free(line, FALSE);
}

void process_result_clear(process_result *result) {
    g_clear_pointer(&result->output, g_free);
    g_clear_pointer(&result->errors, g_free);
}

// GLib counts those of the whole machine, where a farm or taskset may have given only some.
int process_count_processors(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed)
                                                               : (int)g_get_num_processors();
}

// ---- Groups ----

// A signal for the parent's death reaches only a direct child, whereas verilator, g++ and iverilog
// each start further programs. So the group's leader does nothing but pass that death on.
static _Noreturn void lead_group(pid_t bench) {
    sigset_t signals;
    sigfillset(&signals);
    sigprocmask(SIG_BLOCK, &signals, NULL);
    prctl(PR_SET_NAME, "group-leader");
    prctl(PR_SET_PDEATHSIG, SIGHUP);
    while (getppid() == bench) {
        sigwaitinfo(&signals, NULL);
    }
    kill(-getpid(), SIGKILL);
    _exit(EXIT_FAILURE);
}

pid_t process_group_open(void) {
    // If whoever started us ignores this signal, the statuses of our children would be lost.
    signal(SIGCHLD, SIG_DFL);
    pid_t bench = getpid();
    pid_t leader = fork();
    if (leader == 0) {
        lead_group(bench);
    }
    if (leader > 0) {
        setpgid(leader, leader);
    }
    return MAX(leader, 0);
}

void process_group_close(pid_t group) {
    if (group > 0) {
        kill(-group, SIGKILL);
        TEMP_FAILURE_RETRY(waitpid(group, NULL, 0));
    }
}

void process_group_join(pid_t group) {
    setpgid(0, group);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

int process_patience_seconds(void) {
    const char *text = g_getenv(PROCESS_PATIENCE_VARIABLE);
    guint64 seconds = USUAL_PATIENCE_SECONDS;
    g_ascii_string_to_unsigned(text ? text : "", 10, 1, G_MAXINT, &seconds, NULL);
    return (int)seconds;
}

// ---- Running a tool ----

struct tool_process {
    char *program;
    pid_t group, pid; // pid is 0 once it has ended
    int status, most_memory_mb;
    bool is_interruptible;
    struct pollfd pipes[2]; // its output and its errors; -1 once closed
    GString *printed[2];
};

// The callers try a tool again in other ways when it fails, which would multiply the wait.
static char *hung_program;

static bool fail_as_hung(GError **error) {
    return fail(error,
                "%s hangs: it has not finished in %d s. Look for an endless loop in a macro, a "
                "generate or a constant function. " PROCESS_PATIENCE_VARIABLE " sets this limit",
                hung_program, process_patience_seconds());
}

static void prepare_tool(gpointer data) {
    const tool_process *tool = data;
    process_group_join(tool->group);
    struct rlimit memory;
    if (tool->most_memory_mb > 0 && getrlimit(RLIMIT_DATA, &memory) == 0) {
        memory.rlim_cur = MIN(memory.rlim_cur, (rlim_t)tool->most_memory_mb << 20);
        setrlimit(RLIMIT_DATA, &memory);
    }
}

tool_process *process_start(const GPtrArray *command, const char *folder, int most_memory_mb,
                            GError **error) {
    const char *program = command->pdata[0];
    if (g_strcmp0(program, hung_program) == 0) {
        fail_as_hung(error);
        return NULL;
    }
    // Builds run in a folder of their own. A tool that converts a report must outlast an interrupt,
    // after which the reports are still written.
    tool_process tool = {.group = process_group_open(),
                         .most_memory_mb = most_memory_mb,
                         .is_interruptible = folder || !interrupt_requested(),
                         .pipes = {{.events = POLLIN}, {.events = POLLIN}}};
    g_autoptr(GError) cause = NULL;
    if (!g_spawn_async_with_pipes(
            folder, command_argv(command), NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD,
            prepare_tool, &tool, &tool.pid, NULL, &tool.pipes[0].fd, &tool.pipes[1].fd, &cause)) {
        process_group_close(tool.group);
        if (cause->code == G_SPAWN_ERROR_NOENT) {
            error_set(error, "%s is needed but not installed, or not on PATH", program);
        } else {
            error_set(error, "cannot start %s: %s", program, cause->message);
        }
        return NULL;
    }
    tool.program = g_strdup(program);
    tool.printed[0] = g_string_new("");
    tool.printed[1] = g_string_new("");
    return g_memdup2(&tool, sizeof tool);
}

// Waits for the tool to print or to close a pipe. Returns whether it did.
static bool read_pipes(tool_process *tool, int timeout_ms) {
    if (poll(tool->pipes, G_N_ELEMENTS(tool->pipes), timeout_ms) <= 0) {
        return false;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(tool->pipes); i++) {
        char bytes[1 << 16];
        struct pollfd *end = &tool->pipes[i];
        ssize_t length = end->revents ? read(end->fd, bytes, sizeof bytes) : -1;
        g_string_append_len(tool->printed[i], bytes, MAX(length, 0));
        if (length == 0) {
            close(end->fd);
            end->fd = -1;
        }
    }
    return true;
}

// Time counts in steps of one look at most, so that a pause by Ctrl-Z is not held against the tool.
static bool watch_tool(tool_process *tool, GError **error) {
    gint64 left_us = (gint64)process_patience_seconds() * G_USEC_PER_SEC;
    gint64 last_us = g_get_monotonic_time();
    for (bool printed = true; tool->pid || printed;) {
        bool is_ending = tool->pipes[0].fd < 0 && tool->pipes[1].fd < 0;
        printed = read_pipes(tool, !tool->pid || is_ending ? 0 : LOOK_MS);
        if (tool->pid && waitpid(tool->pid, &tool->status, WNOHANG) != 0) {
            tool->pid = 0;
            printed = true; // its last words may still be in the pipes
        } else if (tool->pid && is_ending) {
            g_usleep(ENDING_LOOK_US);
        }
        gint64 now_us = g_get_monotonic_time();
        left_us -= MIN(now_us - last_us, 2 * LOOK_MS * 1000);
        last_us = now_us;
        if (tool->printed[0]->len + tool->printed[1]->len > (gsize)MOST_PRINTED_MB << 20) {
            return fail(error,
                        "%s printed more than the limit of %d MB. Look for a macro or an include "
                        "that uses itself",
                        tool->program, MOST_PRINTED_MB);
        }
        if (left_us < 0) {
            g_free(hung_program);
            hung_program = g_strdup(tool->program);
            return fail_as_hung(error);
        }
        if (interrupt_requested() && tool->is_interruptible) {
            return fail(error, "interrupted while building");
        }
    }
    return true;
}

bool process_finish(tool_process *tool, process_result *result, GError **error) {
    bool finished = watch_tool(tool, error);
    process_group_close(tool->group);
    if (tool->pid) {
        kill(tool->pid, SIGKILL);
        TEMP_FAILURE_RETRY(waitpid(tool->pid, NULL, 0));
    }
    if (finished && WIFSIGNALED(tool->status)) {
        g_string_append_printf(tool->printed[1], "%s crashed or was killed: %s\n", tool->program,
                               strsignal(WTERMSIG(tool->status)));
    } else if (finished && tool->status && tool->printed[0]->len + tool->printed[1]->len == 0) {
        g_string_printf(tool->printed[1], "%s ended with status %d, and printed nothing\n",
                        tool->program, WEXITSTATUS(tool->status));
    }
    *result =
        (process_result){finished && tool->status == 0, g_string_free(tool->printed[0], FALSE),
                         g_string_free(tool->printed[1], FALSE)};
    for (size_t i = 0; i < G_N_ELEMENTS(tool->pipes); i++) {
        if (tool->pipes[i].fd >= 0) {
            close(tool->pipes[i].fd);
        }
    }
    g_free(tool->program);
    g_free(tool);
    return finished;
}

bool process_run(const GPtrArray *command, const char *folder, process_result *result,
                 GError **error) {
    tool_process *tool = process_start(command, folder, 0, error);
    return tool && process_finish(tool, result, error);
}

bool process_require(const GPtrArray *command, const char *folder, GError **error) {
    g_auto(process_result) result = {0};
    return process_run(command, folder, &result, error) &&
           (result.succeeded || fail(error, "%s failed:\n%.4000s", (const char *)command->pdata[0],
                                     g_strchomp(result.errors)));
}
