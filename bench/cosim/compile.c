#include "cosim/compile.h"

#include "cosim/runtime.h"
#include "cosim/schedule.h"
#include "support/progress.h"

#include <dlfcn.h>
#include <string.h>

static bool verilate(workshop *shop, const blueprint *wanted, GError **error) {
    const char *copy = wanted->copy->verilog;
    g_autoptr(GPtrArray) command = verilator_command(shop->design, wanted->design->legacy);
    command_add(command, "--cc", "-O3", "--top-module", WRAPPER_MODULE, "wrapper.sv",
                wanted->traced ? "--trace" : NULL, NULL);
    if (copy) {
        command_add(command, "design.sv", NULL);
    } else {
        add_source_files(command, shop->design);
    }
    return workshop_prepare(shop, error) &&
           workshop_write(shop, "wrapper.sv", wanted->around->verilog->str, error) &&
           (!copy || workshop_write(shop, "design.sv", copy, error)) &&
           run_verilator(shop, command, NULL, error) &&
           netlist_is_current(wanted->design, shop, error);
}

// The names in Verilator's make file under the variables that start with prefix.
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

static bool write_unit(workshop *shop, const blueprint *wanted, const char *makefile,
                       GError **error) {
    g_autofree char *model = workshop_read(shop, "Vtop.cpp", error);
    if (!model) {
        return false;
    }
    bool has_delays = strstr(model, "__VdlySched");
    bool bare = !strstr(makefile, "VM_TIMING = 1") && !wanted->traced &&
                !wanted->design->has_classes && !strstr(model, "clearTriggeredEvents") &&
                strstr(model, "Vtop___024root___eval(&(vlSymsp->TOP));");
    g_autoptr(GString) unit = g_string_new("");
    g_string_printf(unit,
                    "#include \"prelude.h\"\n#define VM_TRACE %d\n#define SHIM_HAS_DELAYS %d\n"
                    "#define SHIM_BARE_EVAL %d\n#define SHIM_STORAGE(top) %s\n",
                    wanted->traced, has_delays, bare, wanted->around->storage->str);
    g_string_append(unit, wanted->copy->wide_delays ? "#include \"delays.h\"\n" : "");
    g_autoptr(GPtrArray) classes = g_ptr_array_new_with_free_func(g_free);
    list_classes(makefile, "VM_CLASSES_", classes);
    list_classes(makefile, "VM_SUPPORT_", classes);
    if (bare && wanted->clock_slot != NO_SLOT) {
        g_autofree char *clock = g_strdup_printf("slot%d", wanted->clock_slot);
        g_string_append_printf(unit, "#define SHIM_CLOCK %s\n#define SHIM_PLAIN_SCHEDULE %d\n",
                               clock, has_plain_schedule(shop, classes, clock));
    }
    for (guint i = 0; i < classes->len; i++) {
        g_string_append_printf(unit, "#include \"%s.cpp\"\n", (char *)classes->pdata[i]);
    }
    g_string_append(unit, "#include \"loop.cpp\"\n");
    return workshop_write(shop, "core.cpp", unit->str, error);
}

static bool build(workshop *shop, const blueprint *wanted, const char *entry, GError **error) {
    progress_show("building %s", wanted->design->table.top);
    g_autofree char *makefile =
        verilate(shop, wanted, error) ? workshop_read(shop, "Vtop_classes.mk", error) : NULL;
    if (!makefile || !write_unit(shop, wanted, makefile, error)) {
        return false;
    }
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
    list_classes(makefile, "VM_GLOBAL_", parts);
    g_autoptr(GPtrArray) command = compiler_command("-O2");
    command_add(command, "-fvisibility=hidden", "-shared", "-o", "core.so", "core.cpp",
                "-Wl,-z,defs,--no-as-needed,-rpath,$ORIGIN", NULL);
    g_autofree char *made = workshop_path(shop, "core.so");
    return provide_runtime(shop, parts, command, error) &&
           process_require(command, shop->folder, error) &&
           cache_put(shop->store, made, entry, error);
}

static const shim_calls *load(const char *entry) {
    void *library = cache_has(entry) ? dlopen(entry, RTLD_NOW) : NULL;
    return library ? dlsym(library, SHIM_CALLS_SYMBOL) : NULL;
}

const shim_calls *load_core(workshop *shop, const blueprint *wanted, GError **error) {
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    hash_text(sum, wanted->design->fingerprint);
    hash_text(sum, wanted->around->verilog->str);
    g_autofree char *form = g_strdup_printf("%d %d", wanted->traced, wanted->clock_slot);
    hash_text(sum, form);
    g_autofree char *entry = cache_path(shop->store, sum, ".so");
    touch_runtime(shop);
    const shim_calls *calls = load(entry);
    if (calls) {
        return calls;
    }
    int turn = cache_take_turn(entry);
    calls = load(entry);
    if (!calls && !interrupted() && build(shop, wanted, entry, error) && !(calls = load(entry))) {
        set_failure(error, "cannot load the built core: %s. Removing %s may help", dlerror(),
                    shop->store->folder);
    }
    cache_end_turn(entry, turn);
    progress_clear();
    if (!calls && interrupted()) {
        g_clear_error(error);
        set_failure(error, "interrupted while building");
    }
    return calls;
}
