// From the wrapper and the sources, through Verilator and the C++ compiler, to a loaded shim.
#include "simulator/verilator/compile.h"

#include "simulator/verilator/frontend/source_copy.h"
#include "simulator/verilator/runtime.h"
#include "simulator/verilator/verilator_instance.h"
#include "simulator/verilator/wrapper.h"
#include "support/progress.h"

#include <dlfcn.h>
#include <string.h>

// Verilator looks in the user's folders first, so these must be names that no user's file has.
#define WRAPPER_FILE "lcdcosim-wrapper.sv"
#define DESIGN_FILE  "lcdcosim-design.sv"

// The newest release whose private names are known to mean what the loop takes them to mean, and
// the newest that has one function for a whole evaluation.
enum { NEWEST_KNOWN = 5052, NEWEST_WITH_ONE_EVAL = 5050 };

typedef struct {
    verilator_tool *verilator;
    const build_request *request;
    const slot_table *slots;
    const source_copy *copy;
    const char *wrapper;
    bool may_use_private_names;
} compile_job;

static bool verilate(const compile_job *job, GError **error) {
    const build_request *request = job->request;
    build_dir *dir = job->verilator->dir;
    const char *copy = job->copy->verilog;
    g_autoptr(GPtrArray) command = verilator_command(request->sources, request->design->legacy);
    command_add(command, "--cc", "-O3", "--top-module", WRAPPER_MODULE, WRAPPER_FILE,
                request->with_waves ? "--trace" : NULL, NULL);
    if (request->power_up == POWER_UP_RANDOM) {
        command_add(command, "--x-initial", "unique", NULL);
    }
    if (copy) {
        command_add(command, DESIGN_FILE, NULL);
    } else {
        build_dir_add_sources(command, request->sources);
    }
    return build_dir_prepare(dir, error) &&
           build_dir_write(dir, WRAPPER_FILE, job->wrapper, error) &&
           (!copy || build_dir_write(dir, DESIGN_FILE, copy, error)) &&
           verilator_run(job->verilator, command, NULL, error) &&
           verilator_check_unchanged(request->design, job->verilator, error);
}

// Appends the names that Verilator's make file lists under the variables that start with prefix.
static void list_classes(const char *makefile, const char *prefix, GPtrArray *names) {
    g_auto(GStrv) lines = g_strsplit(makefile, "\n", -1);
    bool listing = false;
    for (char **line = lines; *line; line++) {
        if (!g_ascii_isspace(**line)) {
            listing = g_str_has_prefix(*line, prefix);
        } else if (listing && *g_strstrip(g_strdelimit(*line, "\\", ' '))) {
            g_ptr_array_add(names, g_strdup(*line));
        }
    }
}

// Returns the one C++ file that holds the design and the loop. loop.cpp explains the macros.
static char *translation_unit(const compile_job *job, const char *makefile, bool private_names) {
    const build_request *request = job->request;
    bool has_delays = strstr(makefile, "VM_TIMING = 1");
    bool is_simple = !has_delays && !request->with_waves;
    bool root_eval =
        private_names && is_simple && !request->design->has_classes && !request->design->has_events;
    bool region_eval = root_eval && job->verilator->version > NEWEST_WITH_ONE_EVAL;
    GString *unit = g_string_new("#include \"prelude.h\"\n");
    g_string_append_printf(unit,
                           "#define VM_TRACE %d\n#define SHIM_HAS_DELAYS %d\n"
                           "#define SHIM_ROOT_EVAL %d\n#define SHIM_REGION_EVAL %d\n"
                           "#define SHIM_SHOW_VARIABLES %d\n#define SHIM_SLOTS(X)",
                           request->with_waves, has_delays, root_eval, region_eval, private_names);
    for (int slot = 0; slot < job->slots->count; slot++) {
        g_string_append_printf(unit, " X(slot%d)", slot);
    }
    if (is_simple && request->only_clock) {
        g_string_append_printf(unit, "\n#define SHIM_CLOCK slot%d",
                               slots_of(job->slots, request->only_clock)->drive);
    }
    g_string_append(unit, root_eval ? "\n#include \"inlining.h\"\n" : "\n");
    g_string_append(unit, job->copy->wide_delays ? "#include \"delays.h\"\n" : "");
    g_autoptr(GPtrArray) classes = g_ptr_array_new_with_free_func(g_free);
    list_classes(makefile, "VM_CLASSES_", classes);
    list_classes(makefile, "VM_SUPPORT_", classes);
    for (guint i = 0; i < classes->len; i++) {
        g_string_append_printf(unit, "#include \"%s.cpp\"\n", (char *)classes->pdata[i]);
    }
    return g_string_free(g_string_append(unit, "#include \"loop.cpp\"\n"), FALSE);
}

static bool compile_unit(const compile_job *job, const char *makefile, const GPtrArray *libraries,
                         bool private_names, GError **error) {
    g_autofree char *unit = translation_unit(job, makefile, private_names);
    g_autoptr(GPtrArray) command = runtime_compiler_command("-O2");
    command_add(command, "-fvisibility=hidden", "-shared", "-o", "core.so", "core.cpp",
                "-Wl,-z,defs,--no-as-needed,-rpath,$ORIGIN", NULL);
    command_add_all(command, libraries);
    return build_dir_write(job->verilator->dir, "core.cpp", unit, error) &&
           process_require(command, job->verilator->dir->folder, error);
}

// The entry that lists the runtime's libraries which a design's entry needs, one a line.
static char *needs_entry(const char *entry) {
    return g_strconcat(entry, ".needs", NULL);
}

static bool build(const compile_job *job, const char *entry, GError **error) {
    build_dir *dir = job->verilator->dir;
    progress_show("building %s", job->request->design->table.top);
    g_autofree char *makefile =
        verilate(job, error) ? build_dir_read(dir, "Vtop_classes.mk", error) : NULL;
    if (!makefile) {
        return false;
    }
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) libraries = g_ptr_array_new_with_free_func(g_free);
    list_classes(makefile, "VM_GLOBAL_", parts);
    if (!runtime_provide(job->verilator, parts, libraries, error)) {
        return false;
    }
    // The first try is also the trial that shows whether the private names exist.
    bool compiled =
        job->may_use_private_names && compile_unit(job, makefile, libraries, true, NULL);
    if (!compiled &&
        (interrupt_requested() || !compile_unit(job, makefile, libraries, false, error))) {
        return false;
    }
    g_autoptr(GString) needs = g_string_new("");
    for (guint i = 0; i < libraries->len; i++) {
        g_string_append_printf(needs, "%s%s", i ? "\n" : "", strrchr(libraries->pdata[i], '/') + 1);
    }
    g_autofree char *list = needs_entry(entry);
    g_autofree char *made = build_dir_path(dir, "core.so");
    cache_put_text(dir->cache, list, needs->str);
    return cache_put(dir->cache, made, entry, error);
}

// Loading a damaged library would crash, so the design's and the runtime's are all checked first.
static const shim_calls *load(const cache *store, const char *entry) {
    g_autofree char *list = needs_entry(entry);
    g_autofree char *needs = cache_has(entry) ? cache_get_text(list) : NULL;
    g_auto(GStrv) names = g_strsplit(needs ? needs : "", "\n", -1);
    bool is_whole = needs != NULL;
    for (char **name = names; is_whole && *name; name++) {
        g_autofree char *library = g_build_filename(store->folder, *name, NULL);
        is_whole = cache_has(library);
    }
    void *library = is_whole ? dlopen(entry, RTLD_NOW) : NULL;
    return library ? dlsym(library, SHIM_CALLS_SYMBOL) : NULL;
}

static char *entry_of(const compile_job *job) {
    const build_request *request = job->request;
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_autofree char *form = g_strdup_printf(
        "%d %d %d %d", request->with_waves, request->only_clock ? request->only_clock->channel : -1,
        request->power_up == POWER_UP_RANDOM, job->may_use_private_names);
    cache_hash_text(sum, job->verilator->identity);
    cache_hash_text(sum, request->design->fingerprint);
    cache_hash_text(sum, job->wrapper);
    cache_hash_text(sum, job->copy->verilog ? job->copy->verilog : "");
    cache_hash_text(sum, form);
    return cache_path(job->verilator->dir->cache, sum, ".so");
}

static const shim_calls *load_or_build(const compile_job *job, GError **error) {
    const cache *store = job->verilator->dir->cache;
    g_autofree char *entry = entry_of(job);
    const shim_calls *shim = load(store, entry);
    if (shim) {
        return shim;
    }
    int lock = cache_lock(entry);
    shim = load(store, entry);
    if (!shim && !interrupt_requested() && build(job, entry, error) &&
        !(shim = load(store, entry))) {
        const char *cause = dlerror();
        error_set(error, "cannot load the built core: %s. Removing %s may help",
                  cause ? cause : "the cache lost it", store->folder);
    }
    cache_unlock(entry, lock);
    progress_clear();
    if (!shim && interrupt_requested()) {
        g_clear_error(error);
        error_set(error, "interrupted while building");
    }
    return shim;
}

simulator_build *verilator_compile(verilator_tool *verilator, const build_request *request,
                                   GError **error) {
    const design_description *design = request->design;
    g_auto(source_copy) copy = {0};
    if (!source_copy_make(&copy, verilator, design, request->wired, error)) {
        return NULL;
    }
    verilator_build *made = g_new0(verilator_build, 1);
    g_autoptr(simulator_build) base = &made->base;
    *base = (simulator_build){
        .request = *request,
        .name = "verilator",
        .version = g_strdup_printf("%d.%03d", verilator->version / 1000, verilator->version % 1000),
        .hides_pull_ups = design->has_pulls,
        .slots = slots_assign(&design->table, request->wired, request->chip_driven, copy.exposed,
                              request->inner_inputs),
        .assumptions = g_steal_pointer(&copy.assumptions),
        .start = verilator_start};
    bool may_use_private_names =
        verilator->version <= NEWEST_KNOWN && !g_getenv("LCDCOSIM_PLAIN_LOOP");
    g_autofree char *wrapper = verilator_wrapper(request, &base->slots, !may_use_private_names);
    compile_job job = {verilator, request, &base->slots, &copy, wrapper, may_use_private_names};
    made->shim = load_or_build(&job, error);
    return made->shim ? g_steal_pointer(&base) : NULL;
}
