// Runs a simulator as a child process, and watches over it while the bench waits.
#include "simulator/vpi/child.h"

#include "simulator/simulator.h"
#include "support/paths.h"
#include "support/process.h"
#include "support/progress.h"
#include "support/textfile.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

// A look comes every tenth of a second.
enum { LOOK_MS = 100, LOOKS_A_SECOND = 10, MOST_LOOKS_TO_STOP = 10 };
enum { LONGEST_LINE = 1 << 16, LEAST_EXCUSING_BYTES = 1 << 14 };

char *vpi_plugin_path(GError **error) {
    g_autofree char *path = paths_library("lcdcosim/" VPI_PLUGIN_LINK);
    if (access(path, R_OK) != 0) {
        error_set(error, "%s is missing; run make again, or install lcdcosim again", path);
        return NULL;
    }
    return g_steal_pointer(&path);
}

// ---- Starting ----

// LD_PRELOAD cannot hold a path with a space or a colon, so the plugin is named from the folder.
static char **child_environment(const vpi_launch *launch, const int descriptors[3]) {
    g_autofree char *numbers =
        g_strdup_printf("%d %d %d", descriptors[0], descriptors[1], descriptors[2]);
    g_autofree char *preloaded =
        g_strconcat("./" VPI_PLUGIN_LINK, launch->is_ghdl ? ":./libghdlvpi.so" : "", NULL);
    char **environment = g_environ_setenv(g_get_environ(), PROTOCOL_VARIABLE, numbers, TRUE);
    return g_environ_setenv(environment, "LD_PRELOAD", preloaded, TRUE);
}

// In a process group of its own it does not get the terminal's Ctrl-C, which is the bench's to
// handle. It dies with the bench, however that ends.
static _Noreturn void become_simulator(const vpi_launch *launch, char **argv, char **environment,
                                       const int descriptors[3], int output, pid_t bench,
                                       pid_t group) {
    process_group_join(group);
    for (int i = 0; i < 3; i++) {
        fcntl(descriptors[i], F_SETFD, 0);
    }
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    if (getppid() == bench && chdir(launch->folder) == 0) {
        execve(argv[0], argv, environment);
    }
    dprintf(STDERR_FILENO, "cannot start %s: %s\n", argv[0], strerror(errno));
    _exit(EXIT_FAILURE);
}

static bool share_memory(vpi_child *child, int file, const GByteArray *memory) {
    void *mapped = file >= 0 && ftruncate(file, memory->len) == 0
                       ? mmap(NULL, memory->len, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
                       : MAP_FAILED;
    if (mapped == MAP_FAILED) {
        return false;
    }
    child->shared = memcpy(mapped, memory->data, memory->len);
    child->shared->header_size = sizeof *child->shared;
    child->shared->size = memory->len;
    child->shared->bench_address = (uintptr_t)mapped;
    return true;
}

bool vpi_child_start(vpi_child *child, const vpi_launch *launch, const GByteArray *memory,
                     GError **error) {
    // The group comes first, so that its leader holds none of the descriptors below open.
    child->group = process_group_open();
    int sockets[2] = {-1, -1};
    int pipe_ends[2] = {-1, -1};
    int memory_file = memfd_create("lockstep", MFD_CLOEXEC);
    child->unfinished_line = g_string_new("");
    child->listing = memfd_create("listing", MFD_CLOEXEC);
    bool is_ready = child->listing >= 0 && share_memory(child, memory_file, memory) &&
                    socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) == 0 &&
                    pipe2(pipe_ends, O_CLOEXEC) == 0;
    const int descriptors[] = {sockets[1], memory_file, child->listing};
    g_auto(GStrv) environment = child_environment(launch, descriptors);
    char **argv = command_argv(launch->command);
    pid_t bench = getpid();
    pid_t pid = is_ready ? fork() : -1;
    if (pid == 0) {
        become_simulator(launch, argv, environment, descriptors, pipe_ends[1], bench, child->group);
    }
    int cause = errno;
    child->pid = MAX(pid, 0);
    child->socket = sockets[0];
    child->output = pipe_ends[0];
    close(sockets[1]);
    close(pipe_ends[1]);
    close(memory_file);
    fcntl(child->output, F_SETFL, O_NONBLOCK);
    return pid > 0 || fail(error, "cannot start %s: %s", argv[0], g_strerror(cause));
}

// ---- Waiting ----

static void pass_line(vpi_child *child) {
    const char *line = child->unfinished_line->str;
    // GHDL announces the plugin, which is nothing that the design printed.
    bool is_announcement =
        g_str_has_prefix(line, "loading VPI module") || g_str_has_prefix(line, "VPI module loaded");
    if (*line && !is_announcement) {
        child->on_line(child->context, line);
    }
    g_string_truncate(child->unfinished_line, 0);
}

// Takes what the pipe holds, which is 64 kB at most. Returns false once it has been closed.
static bool read_output(vpi_child *child) {
    char bytes[1 << 16];
    ssize_t count = read(child->output, bytes, sizeof bytes);
    for (ssize_t i = 0; i < count; i++) {
        g_string_append_c(child->unfinished_line, bytes[i] ? bytes[i] : ' ');
        if (bytes[i] == '\n' || child->unfinished_line->len == LONGEST_LINE) {
            pass_line(child);
        }
    }
    return count != 0;
}

static void kill_child(vpi_child *child) {
    process_group_close(child->group);
    child->group = 0;
    if (child->pid > 0) {
        kill(child->pid, SIGKILL);
        while (waitpid(child->pid, &child->status, 0) < 0 && errno == EINTR) {
        }
        child->pid = 0;
    }
}

// Its output closes when it exits. The kill then finds it dead, and leaves its status alone.
void vpi_child_reap(vpi_child *child) {
    gint64 deadline_us =
        g_get_monotonic_time() + (gint64)SIMULATOR_STUCK_SECONDS * 4 * G_USEC_PER_SEC;
    while (child->pid > 0 && g_get_monotonic_time() < deadline_us) {
        poll(&(struct pollfd){child->output, POLLIN, 0}, 1, LOOK_MS);
        if (!read_output(child)) {
            break;
        }
    }
    pass_line(child);
    kill_child(child);
}

void vpi_child_send(vpi_child *child, protocol_request request) {
    child->shared->request = request;
    while (send(child->socket, "", 1, MSG_NOSIGNAL) < 0 && errno == EINTR) {
    }
}

typedef struct {
    gint64 next_us;
    int busy_ticks, silent_looks, interrupted_looks, loading_looks;
    gint64 bytes_read; // when time last stood still for a moment
} watch;

// Returns 0 if the kernel does not count them.
static gint64 count_bytes_read(pid_t pid) {
    g_autofree char *path = g_strdup_printf("/proc/%d/io", pid);
    g_autofree char *text = NULL;
    bool is_known =
        g_file_get_contents(path, &text, NULL, NULL) && g_str_has_prefix(text, "rchar:");
    return is_known ? g_ascii_strtoll(text + strlen("rchar:"), NULL, 10) : 0;
}

// Icarus takes many seconds to load a large memory file through $fgetc or $fscanf, all at time 0.
// So a design is not stuck while it reads, up to an amount that only an endless loop would reach.
static bool is_stuck(vpi_child *child, watch *state) {
    int still_ticks = child->shared->still_ticks;
    if (still_ticks > 0 && still_ticks <= LOOKS_A_SECOND) {
        state->bytes_read = count_bytes_read(child->pid);
    }
    if (still_ticks <= SIMULATOR_STUCK_SECONDS * LOOKS_A_SECOND) {
        return false;
    }
    gint64 bytes = count_bytes_read(child->pid) - state->bytes_read;
    child->bytes_excused += bytes;
    if (bytes < LEAST_EXCUSING_BYTES || child->bytes_excused > MOST_FILE_BYTES) {
        return true;
    }
    child->shared->still_ticks = 0;
    return false;
}

// Asks the loop to yield, and returns CHILD_REPLIED unless the process should be given up.
static child_wait look_at(vpi_child *child, watch *state) {
    protocol_memory *shared = child->shared;
    shared->loop.limit_ps = 0;
    bool is_silent = shared->busy_ticks == state->busy_ticks && shared->loop.ticks_per_ps > 0;
    state->silent_looks = is_silent ? state->silent_looks + 1 : 0;
    state->busy_ticks = shared->busy_ticks;
    state->interrupted_looks += interrupt_requested();
    state->loading_looks += shared->loop.ticks_per_ps == 0;
    return is_stuck(child, state)                                                  ? CHILD_STUCK
           : state->loading_looks / LOOKS_A_SECOND >= process_patience_seconds()   ? CHILD_UNLOADED
           : state->silent_looks / LOOKS_A_SECOND >= simulator_most_idle_seconds() ? CHILD_SILENT
           : state->interrupted_looks > MOST_LOOKS_TO_STOP ? CHILD_INTERRUPTED
                                                           : CHILD_REPLIED;
}

child_wait vpi_child_wait(vpi_child *child) {
    watch state = {.next_us = g_get_monotonic_time() + LOOK_MS * 1000};
    struct pollfd ends[] = {{child->socket, POLLIN, 0}, {child->output, POLLIN, 0}};
    while (true) {
        ends[0].revents = ends[1].revents = 0;
        poll(ends, G_N_ELEMENTS(ends), LOOK_MS);
        if (ends[1].revents && !read_output(child)) {
            ends[1].fd = -1;
        }
        char byte = 0;
        if (ends[0].revents && read(child->socket, &byte, 1) == 1) {
            return CHILD_REPLIED;
        }
        if (ends[0].revents) {
            vpi_child_reap(child);
            return CHILD_EXITED;
        }
        if (g_get_monotonic_time() >= state.next_us) {
            state.next_us = g_get_monotonic_time() + LOOK_MS * 1000;
            child_wait trouble = look_at(child, &state);
            if (trouble != CHILD_REPLIED) {
                kill_child(child);
                return trouble;
            }
        }
    }
}

char *vpi_child_explain(const vpi_child *child, child_wait how) {
    if (how == CHILD_UNLOADED) {
        return g_strdup_printf(
            "hangs: it has not loaded the design in %d s. " PROCESS_PATIENCE_VARIABLE
            " sets this limit",
            process_patience_seconds());
    }
    if (how != CHILD_EXITED) {
        return g_strdup(how == CHILD_SILENT  ? "hangs: it does no work"
                        : how == CHILD_STUCK ? "loops without advancing time"
                                             : "was interrupted");
    }
    return WIFSIGNALED(child->status)
               ? g_strdup_printf("crashed or was killed: %s", strsignal(WTERMSIG(child->status)))
               : g_strdup_printf("ended with status %d", WEXITSTATUS(child->status));
}

char *vpi_child_take_listing(vpi_child *child) {
    off_t length = MAX(lseek(child->listing, 0, SEEK_CUR), 0);
    char *text = g_malloc0((size_t)length + 1);
    if (pread(child->listing, text, (size_t)length, 0) != length) {
        *text = '\0';
    }
    lseek(child->listing, 0, SEEK_SET);
    return text;
}

void vpi_child_clear(vpi_child *child) {
    kill_child(child);
    close(child->socket);
    close(child->output);
    close(child->listing);
    if (child->shared) {
        munmap(child->shared, child->shared->size);
    }
    g_string_free(child->unfinished_line, TRUE);
}
