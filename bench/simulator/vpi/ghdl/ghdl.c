// Analyses and elaborates VHDL in whichever standard takes it, with the fastest back end installed.
#include "simulator/vpi/ghdl/ghdl.h"

#include "simulator/vpi/ghdl/vhdl_wrapper.h"
#include "simulator/vpi/ghdl/vhdl_zeros.h"
#include "simulator/vpi/tools.h"
#include "support/pattern.h"
#include "support/progress.h"
#include "support/textfile.h"

#include <unistd.h>

#define WRAPPER_FILE "lcdcosim-wrapper.vhd"
#define EXECUTABLE   "simulation"

static const char *const standards[] = {"93c", "08"};

// A file to analyse, under its name in the build folder.
typedef struct {
    char *name, *library;
} analysis_step;

typedef struct {
    build_dir *dir;
    char *ghdl;
    GArray *steps;  // analysis_step
    GChecksum *sum; // of all that goes into the executable
} ghdl_job;

static void ghdl_job_clear(ghdl_job *job) {
    for (guint i = 0; i < job->steps->len; i++) {
        g_free(g_array_index(job->steps, analysis_step, i).name);
        g_free(g_array_index(job->steps, analysis_step, i).library);
    }
    g_array_unref(job->steps);
    g_checksum_free(job->sum);
    g_free(job->ghdl);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ghdl_job, ghdl_job_clear)

// Debian's LLVM back end simulates twice as fast as its default one. GHDL_BACKEND is how a Debian
// user chooses.
static char *find_ghdl(GError **error) {
    // GHDL links with $CC, and takes all of a value such as "ccache gcc" for a program's name.
    const char *compiler = g_getenv("CC");
    if (compiler && strchr(compiler, ' ')) {
        g_unsetenv("CC");
    }
    char *path = g_getenv("GHDL_BACKEND") ? NULL : vpi_tool_find("ghdl-llvm");
    if (!path && !(path = vpi_tool_find("ghdl"))) {
        error_set(error, "VHDL needs GHDL, which is not on PATH. On Debian: apt install ghdl");
    }
    return path;
}

// ---- The files ----

static bool add_step(ghdl_job *job, const char *name, const char *library, const char *text,
                     GError **error) {
    analysis_step step = {g_strdup(name), g_strdup(library)};
    g_array_append_val(job->steps, step);
    cache_hash_text(job->sum, name);
    cache_hash_text(job->sum, library);
    cache_hash_text(job->sum, text);
    return build_dir_write(job->dir, name, text, error);
}

// GHDL reads Latin-1, so the bytes are kept as they are unless they begin with a byte-order mark.
static char *read_source(const char *path, GError **error) {
    g_autoptr(GString) bytes = textfile_read_bytes(path, error);
    if (bytes && textfile_utf16_encoding(bytes->str, bytes->len)) {
        return textfile_read(path, error);
    }
    return bytes ? g_strdup(bytes->str + (g_str_has_prefix(bytes->str, "\xEF\xBB\xBF") ? 3 : 0))
                 : NULL;
}

// The copy is named as build_dir would name its link, so that messages get the user's path back.
static bool add_source(ghdl_job *job, const vhdl_planned_file *file, bool starts_at_zero,
                       GError **error) {
    guint index = 0;
    g_ptr_array_find_with_equal_func(job->dir->sources->files, file->path, g_str_equal, &index);
    g_autofree char *name = g_strdup_printf(BUILD_DIR_FILE_LINK "%u.vhd", index);
    g_autofree char *text = read_source(file->path, error);
    g_autofree char *zeroed = text && starts_at_zero ? vhdl_zeros_add(text) : NULL;
    return text && add_step(job, name, file->library, zeroed ? zeroed : text, error);
}

// Vendors' templates name their libraries whether or not a design uses anything in them.
static bool add_empty_package(ghdl_job *job, const char *library_and_name, guint index,
                              GError **error) {
    g_auto(GStrv) parts = g_strsplit(library_and_name, ".", 2);
    g_autofree char *name = g_strdup_printf("lcdcosim-empty-%u.vhd", index);
    g_autofree char *text = g_strdup_printf("package %s is\nend;\n", parts[1]);
    return add_step(job, name, parts[0], text, error);
}

static bool add_files(ghdl_job *job, bool starts_at_zero, const wiring *wired, GError **error) {
    const vhdl_plan *plan = job->dir->sources->vhdl;
    g_autofree char *wrapper = vhdl_wrapper(job->dir->sources, wired, error);
    bool added = wrapper != NULL;
    for (guint i = 0; added && i < plan->absent_packages->len; i++) {
        added = add_empty_package(job, plan->absent_packages->pdata[i], i, error);
    }
    for (guint i = 0; added && i < plan->files->len; i++) {
        added = add_source(job, &g_array_index(plan->files, vhdl_planned_file, i), starts_at_zero,
                           error);
    }
    return added && add_step(job, WRAPPER_FILE, plan->top_library, wrapper, error);
}

// ---- Building ----

// The options accept what synthesis tools accept, and change the meaning of no legal design.
static GPtrArray *ghdl_command(const ghdl_job *job, const char *action, const char *standard,
                               const char *library) {
    GPtrArray *command = command_new(job->ghdl);
    command_add(command, action, NULL);
    command_add_printf(command, "--std=%s", standard);
    command_add_printf(command, "--work=%s", library);
    command_add(command, "-fsynopsys", "-fexplicit", "-frelaxed", "--mb-comments", "--syn-binding",
                "-fno-color-diagnostics", NULL);
    return command;
}

// Returns how many steps succeeded; elaboration is one more than the files.
static guint build_as(const ghdl_job *job, const char *standard, GError **error) {
    guint done = 0;
    for (; done < job->steps->len; done++) {
        const analysis_step *step = &g_array_index(job->steps, analysis_step, done);
        g_autoptr(GPtrArray) command = ghdl_command(job, "-a", standard, step->library);
        command_add(command, "-O2", step->name, NULL);
        if (!vpi_tool_run(job->dir, command, "GHDL", error)) {
            return done;
        }
    }
    g_autoptr(GPtrArray) command =
        ghdl_command(job, "-e", standard, job->dir->sources->vhdl->top_library);
    command_add(command, "-o", EXECUTABLE, WRAPPER_MODULE, NULL);
    return done + vpi_tool_run(job->dir, command, "GHDL", error);
}

static long first_error_line(const GError *error) {
    g_autofree char *line = pattern_capture(":(\\d+):\\d+:", error->message);
    return line ? strtol(line, NULL, 10) : 0;
}

// If neither standard takes the design, the errors are those of the one that got further.
static const char *build_in_any_standard(const ghdl_job *job, GError **error) {
    g_autoptr(GError) best = NULL;
    guint most_done = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(standards) && !(best && interrupt_requested()); i++) {
        g_autoptr(GError) cause = NULL;
        guint done = build_as(job, standards[i], &cause);
        if (!cause) {
            return standards[i];
        }
        if (!best || done > most_done ||
            (done == most_done && first_error_line(cause) > first_error_line(best))) {
            g_clear_error(&best);
            best = g_steal_pointer(&cause);
            most_done = done;
        }
    }
    g_propagate_error(error, g_steal_pointer(&best));
    return NULL;
}

static char *entry_of(const ghdl_job *job, const char *standard) {
    g_autoptr(GChecksum) sum = g_checksum_copy(job->sum);
    cache_hash_text(sum, standard);
    return cache_path(job->dir->cache, sum, ".ghdl");
}

// The mcode back end makes no executable, and compiles the design anew at each start.
static bool provide_program(const ghdl_job *job, ghdl_program *program, GError **error) {
    for (size_t i = 0; i < G_N_ELEMENTS(standards) && !program->standard; i++) {
        g_autofree char *entry = entry_of(job, standards[i]);
        program->standard = cache_has(entry) ? standards[i] : NULL;
    }
    if (!program->standard) {
        progress_show("building %s", job->dir->sources->vhdl->top->name);
        program->standard = build_in_any_standard(job, error);
        progress_clear();
    }
    if (!program->standard) {
        return false;
    }
    g_autofree char *entry = entry_of(job, program->standard);
    g_autofree char *made = build_dir_path(job->dir, EXECUTABLE);
    if (access(made, F_OK) == 0 && !cache_put(job->dir->cache, made, entry, error)) {
        return false;
    }
    if (access(entry, F_OK) == 0) {
        program->launch.command = command_new(entry);
    } else {
        program->launch.command =
            ghdl_command(job, "-r", program->standard, job->dir->sources->vhdl->top_library);
        command_add(program->launch.command, "-Wno-binding", "-Wno-hide", WRAPPER_MODULE, NULL);
    }
    // The warnings of the IEEE packages about 'U' would come at every clock.
    command_add(program->launch.command, "--vpi=./" VPI_PLUGIN_LINK, "--assert-level=error",
                "--ieee-asserts=disable", "--stop-delta=100000", NULL);
    return true;
}

// The plugin finds GHDL's VPI functions in this library.
static bool link_vpi_library(const ghdl_job *job, GError **error) {
    g_autoptr(GPtrArray) command = command_new(job->ghdl);
    command_add(command, "--vpi-library-dir", NULL);
    g_auto(process_result) result = {0};
    if (!process_run(command, NULL, &result, error)) {
        return false;
    }
    if (!result.succeeded) {
        return fail(error, "GHDL does not work: %s", g_strchomp(result.errors));
    }
    g_autofree char *library = g_build_filename(g_strchomp(result.output), "libghdlvpi.so", NULL);
    cache_hash_stamp(job->sum, library);
    return access(library, R_OK) == 0
               ? build_dir_link(job->dir, library, "libghdlvpi.so", error)
               : fail(error, "%s has no VPI library: %s is missing", job->ghdl, library);
}

ghdl_program *ghdl_compile(build_dir *dir, bool starts_at_zero, const wiring *wired,
                           GError **error) {
    const hdl_unit *top = dir->sources->vhdl->top;
    g_auto(ghdl_job) job = {dir, find_ghdl(error), g_array_new(FALSE, FALSE, sizeof(analysis_step)),
                            g_checksum_new(G_CHECKSUM_SHA256)};
    g_autoptr(GPtrArray) generics = vhdl_wrapper_generics(top);
    if (!job.ghdl || !vpi_tool_check_parameters(dir->sources, top->name, generics, error) ||
        !vpi_tool_prepare(dir, error) || !link_vpi_library(&job, error) ||
        !add_files(&job, starts_at_zero, wired, error)) {
        return NULL;
    }
    cache_hash_program(job.sum);
    cache_hash_stamp(job.sum, job.ghdl);
    ghdl_program *program = g_new0(ghdl_program, 1);
    *program = (ghdl_program){.launch = {.folder = dir->folder, .is_ghdl = true},
                              .version = vpi_tool_version(job.ghdl, "--version"),
                              .starts_at_zero = starts_at_zero};
    if (!provide_program(&job, program, error)) {
        g_clear_pointer(&program, ghdl_program_free);
    }
    return program;
}

void ghdl_program_free(ghdl_program *program) {
    g_clear_pointer(&program->launch.command, g_ptr_array_unref);
    g_free(program->version);
    g_free(program);
}

simulator_build *ghdl_build(const ghdl_program *program, const build_request *request) {
    vpi_build *made = g_new0(vpi_build, 1);
    *made = (vpi_build){{.request = *request,
                         .name = "ghdl",
                         .version = g_strdup(program->version),
                         .is_interpreted = true,
                         .slots = slots_assign(&request->design->table, request->wired,
                                               request->chip_driven, NULL, request->inner_inputs),
                         .start = vpi_start,
                         .clear = vpi_build_clear},
                        program->launch,
                        vhdl_wrapper_signal_name};
    g_ptr_array_ref(made->launch.command);
    return &made->base;
}
