#include "cosim/netlist.h"

#include "cosim/dialects.h"
#include "cosim/outline.h"
#include "cosim/preprocess.h"
#include "support/names.h"
#include "support/progress.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define STANDARD_COPY "lcdcosim-standard.sv"
#define VENDOR_CELLS                                                                               \
    "SB_|(I|O|IO)?BUF[GT']|DCM|MMCM|PLL[E_]|RAMB|[IO]DDR|alt(pll|syncram|era_)|EHXPLL|OSC[HG]|"    \
    "rPLL"

enum { MOST_TRIES = 3 };

// ---- What the result depends on ----

static GPtrArray *elaboration_command(const workshop *shop, bool legacy, bool with_parameters) {
    const sources *design = shop->design;
    GPtrArray *command = verilator_command(design, legacy);
    command_add(command, tree_option(shop->tools), "-Werror-MULTITOP",
                design->top ? "--top-module" : NULL, design->top, NULL);
    for (guint i = 0; with_parameters && i < design->parameters->len; i++) {
        const parameter *item = design->parameters->pdata[i];
        command_add_printf(command, "-G%s=%s", item->name, item->literal);
    }
    return command;
}

static GChecksum *hash_options(const workshop *shop) {
    GChecksum *sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_autoptr(GPtrArray) command = elaboration_command(shop, false, true);
    add_source_files(command, shop->design);
    hash_text(sum, shop->tools->identity);
    hash_texts(sum, command);
    for (guint i = 0; i < shop->design->files->len; i++) {
        hash_file(sum, shop->design->files->pdata[i]);
    }
    for (guint i = 0; i < shop->design->arguments->len; i++) {
        const char *argument = shop->design->arguments->pdata[i];
        if (g_path_is_absolute(argument)) {
            hash_file(sum, argument);
        }
    }
    return sum;
}

// A new file in an earlier folder would be found instead of this one.
static void hash_rivals(GChecksum *sum, const sources *design, const char *name) {
    static const char *const endings[] = {"", ".v", ".sv"};
    const char *dot = strrchr(name, '.');
    int stem = (int)(dot ? (size_t)(dot - name) : strlen(name));
    for (guint i = 0; i < design->folders->len; i++) {
        for (size_t k = 0; k < G_N_ELEMENTS(endings); k++) {
            g_autofree char *path =
                g_strdup_printf("%s/%.*s%s", (const char *)design->folders->pdata[i],
                                k ? stem : (int)strlen(name), name, endings[k]);
            hash_text(sum, access(path, F_OK) == 0 ? "there" : "");
        }
    }
}

static char *fingerprint_of(const workshop *shop, const json_t *files) {
    g_autoptr(GChecksum) sum = hash_options(shop);
    for (size_t i = 0; i < json_array_size(files); i++) {
        const char *linked = json_string_value(json_array_get(files, i));
        g_autofree char *path = restore_paths(shop->design, linked ? linked : "");
        hash_file(sum, path);
        if (linked && searched_name(linked)) {
            hash_rivals(sum, shop->design, searched_name(linked));
        }
    }
    return g_strdup(g_checksum_get_string(sum));
}

static bool outline_is_current(const json_t *outline, const workshop *shop) {
    g_autofree char *now = fingerprint_of(shop, json_object_get(outline, "files"));
    return strcmp(now, node_text(outline, "fingerprint")) == 0;
}

static bool changed_since(const workshop *shop, const GPtrArray *files, gint64 start_us) {
    for (guint i = 0; i < files->len; i++) {
        g_autofree char *path = restore_paths(shop->design, files->pdata[i]);
        struct stat status;
        if (stat(path, &status) == 0 &&
            status.st_ctim.tv_sec * G_USEC_PER_SEC + status.st_ctim.tv_nsec / 1000 >= start_us) {
            return true;
        }
    }
    return false;
}

// ---- Elaboration ----

static void explain(const sources *design, GError **error) {
    g_autofree char *message = g_strdup((*error)->message);
    g_autoptr(GPtrArray) modules = list_modules(design);
    g_autofree char *offer = offer_names(design->top ? design->top : "", "The modules", modules);
    g_clear_error(error);
    if (strstr(message, "MULTITOP")) {
        set_failure(error, "the sources have several top modules; pick one with --top.%s", offer);
    } else if (design->top && strstr(message, "--top-module")) {
        set_failure(error, "--top: the sources have no module '%s'.%s", design->top, offer);
    } else if (g_regex_match_simple("containing module: '(" VENDOR_CELLS ")", message, G_REGEX_RAW,
                                    0)) {
        set_failure(error,
                    "%s\nA vendor's cell needs its simulation model among the sources. Or leave it "
                    "out: make the module that drives the LCD the --top",
                    message);
    } else if (strstr(message, "Cannot find")) {
        set_failure(error, "%s\nName the file that holds it, or give its folder with -I", message);
    } else {
        set_failure(error, "%s", message);
    }
}

// How Verilator came to take the sources.
typedef struct {
    bool legacy;
    char *dialect; // NULL if it took them as they are
} reading;

static void reading_clear(reading *how) {
    g_clear_pointer(&how->dialect, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(reading, reading_clear)

// Returns whether there were any more.
static bool add_libraries_at_fault(const workshop *shop, GPtrArray *libraries, const char *seen) {
    g_autoptr(GPtrArray) files = searched_files_at_fault(shop);
    guint count = libraries->len;
    for (guint i = 0; i < files->len; i++) {
        if (!holds_file(seen, files->pdata[i]) &&
            !g_ptr_array_find_with_equal_func(libraries, files->pdata[i], g_str_equal, NULL)) {
            g_ptr_array_add(libraries, g_strdup(files->pdata[i]));
        }
    }
    return libraries->len > count;
}

// Files that Verilator finds by itself join the copy as they fail. The rest still need the macros.
static bool run_on_standard_copy(workshop *shop, const GPtrArray *command, bool legacy,
                                 GError **error) {
    g_autoptr(GPtrArray) libraries = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *macros = list_macros(shop, error);
    while (macros) {
        g_autofree char *verilog = preprocess(shop, legacy, libraries, error);
        g_autofree char *standard = verilog ? standardise(verilog) : NULL;
        g_autofree char *copy = standard ? g_strconcat(standard, "\n", macros, NULL) : NULL;
        if (!copy || !workshop_write(shop, STANDARD_COPY, copy, error)) {
            return false;
        }
        if (run_verilator(shop, command, NULL, error)) {
            return true;
        }
        if (interrupted() || !add_libraries_at_fault(shop, libraries, verilog)) {
            return false;
        }
        g_clear_error(error);
    }
    return false;
}

static bool run_in_language(workshop *shop, bool with_parameters, reading *how, GError **error) {
    g_autoptr(GPtrArray) command = elaboration_command(shop, how->legacy, with_parameters);
    guint options = command->len;
    add_source_files(command, shop->design);
    reading_clear(how);
    if (run_verilator(shop, command, NULL, error)) {
        return true;
    }
    how->dialect = shop->errors && !interrupted() ? find_dialect(shop->errors) : NULL;
    if (!how->dialect) {
        return false;
    }
    g_clear_error(error);
    g_ptr_array_set_size(command, (gint)options);
    command_add(command, STANDARD_COPY, NULL);
    return run_on_standard_copy(shop, command, how->legacy, error);
}

// Verilog-2005 may use names that SystemVerilog has since reserved.
static bool run_in_either_language(workshop *shop, bool with_parameters, reading *how,
                                   GError **error) {
    how->legacy = false;
    if (run_in_language(shop, with_parameters, how, error)) {
        return true;
    }
    if (interrupted()) {
        return false;
    }
    g_autoptr(GError) second = NULL;
    how->legacy = true;
    bool taken = run_in_language(shop, with_parameters, how, &second);
    if (taken ||
        (strstr((*error)->message, "syntax error") && !strstr(second->message, "syntax"))) {
        g_clear_error(error);
        *error = g_steal_pointer(&second);
    }
    return taken;
}

static bool check_parameters(const sources *design, const json_t *outline, GError **error) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    const json_t *known = json_object_get(outline, "parameters");
    for (size_t i = 0; i < json_array_size(known); i++) {
        g_ptr_array_add(names, (gpointer)json_string_value(json_array_get(known, i)));
    }
    for (guint i = 0; i < design->parameters->len; i++) {
        const parameter *item = design->parameters->pdata[i];
        if (!g_ptr_array_find_with_equal_func(names, item->name, g_str_equal, NULL)) {
            g_autofree char *offer = offer_names(item->name, "Its parameters", names);
            return fail(error, "%s: the top module %s has no parameter '%s'.%s", item->origin,
                        node_text(outline, "top"), item->name, offer);
        }
    }
    return true;
}

static json_t *elaborate_once(workshop *shop, GPtrArray *files, GError **error) {
    g_auto(reading) how = {0};
    g_autoptr(GError) cause = NULL;
    // Without the parameters it can at least say which there are.
    if (!run_in_either_language(shop, true, &how, &cause)) {
        g_autoptr(GError) ignored = NULL;
        if (!strstr(cause->message, "Parameters from the command line") ||
            !run_in_either_language(shop, false, &how, &ignored)) {
            explain(shop->design, &cause);
            g_propagate_error(error, g_steal_pointer(&cause));
            return NULL;
        }
    }
    g_autoptr(json_t) tree = read_tree(shop, files, error);
    g_autoptr(json_t) outline = tree ? outline_tree(tree, error) : NULL;
    if (!outline || !check_parameters(shop->design, outline, error)) {
        return NULL;
    }
    if (cause) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return NULL;
    }
    guint copy = 0;
    if (g_ptr_array_find_with_equal_func(files, STANDARD_COPY, g_str_equal, &copy)) {
        g_ptr_array_remove_index(files, copy);
    }
    json_object_set_new(outline, "legacy", json_boolean(how.legacy));
    json_object_set_new(outline, "dialect", json_string_nocheck(how.dialect ? how.dialect : ""));
    return g_steal_pointer(&outline);
}

// A file that is saved while Verilator reads would leave its old outline under its new hash.
static json_t *elaborate(workshop *shop, GError **error) {
    for (int tries = 1;; tries++) {
        gint64 start_us = g_get_real_time();
        g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
        g_autoptr(json_t) outline = elaborate_once(shop, files, error);
        if (!outline) {
            return NULL;
        }
        json_t *list = json_array();
        for (guint i = 0; i < files->len; i++) {
            json_array_append_new(list, json_string(files->pdata[i]));
        }
        g_autofree char *fingerprint = fingerprint_of(shop, list);
        json_object_set_new(outline, "files", list);
        json_object_set_new(outline, "fingerprint", json_string(fingerprint));
        if (tries == MOST_TRIES || !changed_since(shop, files, start_us)) {
            return g_steal_pointer(&outline);
        }
    }
}

// ---- The result ----

static netlist *netlist_of(json_t *outline) {
    const json_t *list = json_object_get(outline, "signals");
    const json_t *nodes = json_object_get(outline, "nodes");
    signal_info *signals = g_new0(signal_info, json_array_size(list));
    for (size_t i = 0; i < json_array_size(list); i++) {
        signal_info *signal = &signals[i];
        int direction = 0;
        *signal = (signal_info){.scope = "", .name = "", .channel = (int)i};
        json_unpack(json_array_get(list, i), "[ssiii]", &signal->scope, &signal->name,
                    &signal->left, &signal->right, &direction);
        signal->direction = (signal_direction)direction;
    }
    const char *top = node_text(outline, "top");
    netlist design = {
        .table = {signals, json_array_size(list), top, top},
        .legacy = json_is_true(json_object_get(outline, "legacy")),
        .has_delays = json_object_get(nodes, "DELAY"),
        .has_finish = json_object_get(nodes, "FINISH") || json_object_get(nodes, "STOP"),
        .has_pulls = json_object_get(nodes, "PULL"),
        .has_classes = json_object_get(nodes, "CLASS"),
        .stores_z = json_object_get(nodes, "STORED_Z"),
        .dialect = node_text(outline, "dialect"),
        .fingerprint = node_text(outline, "fingerprint"),
        .outline = outline,
    };
    return g_memdup2(&design, sizeof design);
}

netlist *netlist_find(workshop *shop, GError **error) {
    g_autoptr(GChecksum) sum = hash_options(shop);
    g_autofree char *entry = cache_path(shop->store, sum, ".json");
    g_autoptr(json_t) kept = cache_has(entry) ? json_load_file(entry, 0, NULL) : NULL;
    if (kept && outline_is_current(kept, shop)) {
        return netlist_of(g_steal_pointer(&kept));
    }
    json_t *outline = elaborate(shop, error);
    if (!outline) {
        return NULL;
    }
    // If it cannot be kept, it is found again next time.
    g_autofree char *made = workshop_path(shop, "outline.json");
    if (json_dump_file(outline, made, JSON_COMPACT) == 0) {
        cache_put(shop->store, made, entry, NULL);
    }
    return netlist_of(outline);
}

bool netlist_is_current(const netlist *design, const workshop *shop, GError **error) {
    return outline_is_current(design->outline, shop) ||
           fail(error, "a source changed while the design was being built; run again");
}

void netlist_free(netlist *design) {
    g_free((gpointer)design->table.signals);
    json_decref(design->outline);
    g_free(design);
}
