#include "cosim/runtime.h"

#include "support/progress.h"

#include <string.h>
#include <sys/wait.h>

#define BASE_PART "verilated"

static const char *const base_parts[] = {BASE_PART, "verilated_threads", "verilated_timing", NULL};

GPtrArray *compiler_command(const char *optimisation) {
    GPtrArray *command = command_new(COMPILER);
    command_add(command, optimisation, "-std=gnu++17", "-fcoroutines", "-faligned-new",
                "-fcf-protection=none", "-fPIC", "-fno-semantic-interposition", "-pipe", "-w",
                "-pthread", "-I.", "-Ishim", "-Iruntime", "-Iruntime/vltstd", "-DVERILATOR=1",
                "-DVM_COVERAGE=0", "-DVM_SC=0", NULL);
    return command;
}

static char *entry_of(const workshop *shop, const char *part, const char *suffix) {
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_autoptr(GPtrArray) flags = compiler_command("");
    hash_text(sum, shop->tools->identity);
    hash_texts(sum, flags);
    g_autofree char *ending = g_strconcat("-", part, suffix, NULL);
    return cache_path(shop->store, sum, ending);
}

static bool build_library(workshop *shop, const char *part, const char *entry, GError **error) {
    bool is_base = strcmp(part, BASE_PART) == 0;
    g_autoptr(GString) unit = g_string_new("#include \"hooks.h\"\n");
    for (const char *const *name = is_base ? base_parts : (const char *[]){part, NULL}; *name;
         name++) {
        g_string_append_printf(unit, "#include \"%s.cpp\"\n", *name);
    }
    g_string_append(unit, is_base ? "#include \"hooks.cpp\"\n" : "");
    g_autofree char *name = g_path_get_basename(entry);
    // Only the other parts, such as the writer of waves, run at every edge.
    g_autoptr(GPtrArray) command = compiler_command(is_base ? "-O1" : "-O2");
    command_add(command, "-shared", "-Wl,--wrap=fopen", "-o", "library.so", "library.cpp",
                "-latomic", NULL);
    command_add_printf(command, "-Wl,-soname,%s", name);
    g_autofree char *made = workshop_path(shop, "library.so");
    progress_show("building Verilator's runtime, once for this toolchain");
    return workshop_write(shop, "library.cpp", unit->str, error) &&
           process_require(command, shop->folder, error) &&
           cache_put(shop->store, made, entry, error);
}

static bool provide_library(workshop *shop, const char *part, GPtrArray *command, GError **error) {
    g_autofree char *entry = entry_of(shop, part, ".so");
    command_add(command, entry, NULL);
    if (cache_has(entry)) {
        return true;
    }
    int turn = cache_take_turn(entry);
    bool built = cache_has(entry) || (!interrupted() && build_library(shop, part, entry, error));
    cache_end_turn(entry, turn);
    return built;
}

// It runs beside the library's build. If it fails, cores merely compile more slowly.
static GPid start_precompiling(const workshop *shop) {
    g_autoptr(GPtrArray) command = compiler_command("-O2");
    command_add(command, "-fvisibility=hidden", "-x", "c++-header", "shim/prelude.h", "-o",
                "made.gch", NULL);
    GPid child = 0;
    g_spawn_async(shop->folder, (char **)command->pdata, NULL,
                  G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL,
                  NULL, NULL, &child, NULL);
    return child;
}

static void finish_precompiling(workshop *shop, GPid child, const char *entry) {
    int status = 0;
    g_autofree char *made = workshop_path(shop, "made.gch");
    if (waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0) {
        cache_put(shop->store, made, entry, NULL);
    }
}

bool provide_runtime(workshop *shop, const GPtrArray *parts, GPtrArray *command, GError **error) {
    g_autofree char *header = entry_of(shop, "prelude", ".gch");
    g_autofree char *prelude = g_build_filename(shop->tools->shim_folder, "prelude.h", NULL);
    if (!workshop_link(shop, shop->tools->shim_folder, "shim", error) ||
        !workshop_link(shop, shop->tools->include_folder, "runtime", error) ||
        !workshop_link(shop, prelude, "prelude.h", error) ||
        !workshop_link(shop, header, "prelude.h.gch", error)) {
        return false;
    }
    int turn = cache_has(header) ? -1 : cache_take_turn(header);
    GPid child = cache_has(header) || interrupted() ? 0 : start_precompiling(shop);
    bool provided = provide_library(shop, BASE_PART, command, error);
    if (child) {
        finish_precompiling(shop, child, header);
    }
    cache_end_turn(header, turn);
    for (guint i = 0; provided && i < parts->len; i++) {
        provided = g_strv_contains(base_parts, parts->pdata[i]) ||
                   provide_library(shop, parts->pdata[i], command, error);
    }
    return provided;
}

void touch_runtime(const workshop *shop) {
    g_autofree char *entry = entry_of(shop, BASE_PART, ".so");
    cache_has(entry);
}
