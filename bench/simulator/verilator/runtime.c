// Builds Verilator's runtime and precompiles its headers, when the cache lacks them.
#include "simulator/verilator/runtime.h"

#include "support/process.h"
#include "support/progress.h"

#include <string.h>
#include <unistd.h>

#define BASE_PART "verilated"

static const char *const base_parts[] = {BASE_PART, "verilated_threads", "verilated_timing", NULL};

GPtrArray *runtime_compiler_command(const char *optimisation) {
    GPtrArray *command = command_new(COMPILER);
    command_add(command, optimisation, "-std=gnu++17", "-fcoroutines", "-faligned-new",
                "-fcf-protection=none", "-fPIC", "-fno-semantic-interposition", "-pipe", "-w",
                "-pthread", "-I.", "-Ishim", "-Iruntime", "-Iruntime/vltstd", "-DVERILATOR=1",
                "-DVM_COVERAGE=0", "-DVM_SC=0", NULL);
    return command;
}

static char *entry_of(const verilator_tool *verilator, const char *part, const char *suffix) {
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_autoptr(GPtrArray) flags = runtime_compiler_command("");
    cache_hash_text(sum, verilator->runtime_identity);
    cache_hash_texts(sum, flags);
    g_autofree char *ending = g_strconcat("-", part, suffix, NULL);
    return cache_path(verilator->dir->cache, sum, ending);
}

static bool build_library(verilator_tool *verilator, const char *part, const char *entry,
                          GError **error) {
    bool is_base = strcmp(part, BASE_PART) == 0;
    g_autoptr(GString) unit = g_string_new("#include \"hooks.h\"\n");
    for (const char *const *name = is_base ? base_parts : (const char *[]){part, NULL}; *name;
         name++) {
        g_string_append_printf(unit, "#include \"%s.cpp\"\n", *name);
    }
    g_string_append(unit, is_base ? "#include \"hooks.cpp\"\n" : "");
    g_autofree char *name = g_path_get_basename(entry);
    // Only the other parts, such as the writer of waves, run at every edge.
    g_autoptr(GPtrArray) command = runtime_compiler_command(is_base ? "-O1" : "-O2");
    command_add(command, "-shared", "-Wl,--wrap=fopen", "-o", "library.so", "library.cpp",
                "-latomic", NULL);
    command_add_printf(command, "-Wl,-soname,%s", name);
    g_autofree char *made = build_dir_path(verilator->dir, "library.so");
    progress_show("building Verilator's runtime, once for this toolchain");
    return build_dir_write(verilator->dir, "library.cpp", unit->str, error) &&
           process_require(command, verilator->dir->folder, error) &&
           cache_put(verilator->dir->cache, made, entry, error);
}

static bool provide_library(verilator_tool *verilator, const char *part, GPtrArray *libraries,
                            GError **error) {
    g_autofree char *entry = entry_of(verilator, part, ".so");
    g_ptr_array_add(libraries, g_strdup(entry));
    if (cache_has(entry)) {
        return true;
    }
    int lock = cache_lock(entry);
    bool built = cache_has(entry) ||
                 (!interrupt_requested() && build_library(verilator, part, entry, error));
    cache_unlock(entry, lock);
    return built;
}

// It runs beside the library's build. If it fails, cores merely compile more slowly.
static tool_process *start_precompiling(const verilator_tool *verilator) {
    g_autoptr(GPtrArray) command = runtime_compiler_command("-O2");
    command_add(command, "-fvisibility=hidden", "-x", "c++-header", "shim/prelude.h", "-o",
                "made.gch", NULL);
    return process_start(command, verilator->dir->folder, 0, NULL);
}

static void finish_precompiling(verilator_tool *verilator, tool_process *child, const char *entry) {
    g_auto(process_result) result = {0};
    g_autofree char *made = build_dir_path(verilator->dir, "made.gch");
    if (process_finish(child, &result, NULL) && result.succeeded) {
        cache_put(verilator->dir->cache, made, entry, NULL);
    }
}

bool runtime_provide(verilator_tool *verilator, const GPtrArray *parts, GPtrArray *libraries,
                     GError **error) {
    g_autofree char *header = entry_of(verilator, "prelude", ".gch");
    g_autofree char *prelude = g_build_filename(verilator->shim_folder, "prelude.h", NULL);
    if (!build_dir_link(verilator->dir, verilator->shim_folder, "shim", error) ||
        !build_dir_link(verilator->dir, verilator->include_folder, "runtime", error) ||
        !build_dir_link(verilator->dir, prelude, "prelude.h", error) ||
        !build_dir_link(verilator->dir, header, "prelude.h.gch", error)) {
        return false;
    }
    bool is_whole = cache_has(header);
    int lock = is_whole ? -1 : cache_lock(header);
    is_whole = is_whole || cache_has(header);
    if (!is_whole) {
        unlink(header); // the compiler would trust a damaged one
    }
    tool_process *child = is_whole || interrupt_requested() ? NULL : start_precompiling(verilator);
    bool provided = provide_library(verilator, BASE_PART, libraries, error);
    if (child) {
        finish_precompiling(verilator, child, header);
    }
    cache_unlock(header, lock);
    for (guint i = 0; provided && i < parts->len; i++) {
        provided = g_strv_contains(base_parts, parts->pdata[i]) ||
                   provide_library(verilator, parts->pdata[i], libraries, error);
    }
    return provided;
}
