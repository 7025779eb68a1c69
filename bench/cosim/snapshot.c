#include "cosim/snapshot.h"

#include "cosim/dialects.h"
#include "cosim/floating.h"
#include "cosim/preprocess.h"
#include "cosim/rewrite.h"

#include <string.h>

enum { VERILATOR_WITH_WIDE_DELAYS = 5026 };

// The files that Verilator opened to find a module in, rather than for an include.
static void add_library_files(GPtrArray *libraries, const netlist *design, const char *seen) {
    const json_t *files = json_object_get(design->outline, "files");
    for (size_t i = 0; i < json_array_size(files); i++) {
        const char *path = json_string_value(json_array_get(files, i));
        const char *name = searched_name(path);
        g_autofree char *stem = name ? g_strndup(name, strcspn(name, ".")) : NULL;
        if (stem && json_object_get(json_object_get(design->outline, "modules"), stem) &&
            !holds_file(seen, path)) {
            g_ptr_array_add(libraries, (gpointer)path);
        }
    }
}

static char *preprocess_whole(workshop *shop, const netlist *design, GError **error) {
    g_autoptr(GPtrArray) libraries = g_ptr_array_new();
    g_autofree char *verilog = preprocess(shop, design->legacy, libraries, error);
    if (verilog) {
        add_library_files(libraries, design, verilog);
    }
    if (libraries->len > 0) {
        g_free(verilog);
        verilog = preprocess(shop, design->legacy, libraries, error);
    }
    return verilog && *design->dialect ? standardise(verilog) : g_steal_pointer(&verilog);
}

static char *preprocess_once(workshop *shop, const netlist *design, GError **error) {
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    hash_text(sum, design->fingerprint);
    g_autofree char *entry = cache_path(shop->store, sum, ".sv");
    g_autofree char *verilog = NULL;
    if (cache_has(entry) && g_file_get_contents(entry, &verilog, NULL, NULL)) {
        return g_steal_pointer(&verilog);
    }
    verilog = preprocess_whole(shop, design, error);
    if (!verilog || !netlist_is_current(design, shop, error)) {
        return NULL;
    }
    g_autofree char *made = workshop_path(shop, "preprocessed.sv");
    if (workshop_write(shop, "preprocessed.sv", verilog, NULL)) {
        cache_put(shop->store, made, entry, NULL);
    }
    return g_steal_pointer(&verilog);
}

bool snapshot_take(snapshot *copy, workshop *shop, const netlist *design, const wiring *wired,
                   GError **error) {
    copy->exposed = g_ptr_array_new();
    for (int bit = 0; bit < 8; bit++) {
        const signal_info *net = wired->connected >> bit & 1 ? wired->wires[bit].signal : NULL;
        if (net && net->direction == SIGNAL_PLAIN && strcmp(net->scope, design->table.top) == 0 &&
            !g_ptr_array_find(copy->exposed, net, NULL)) {
            g_ptr_array_add(copy->exposed, (gpointer)net);
        }
    }
    copy->wide_delays = design->has_delays && shop->tools->version < VERILATOR_WITH_WIDE_DELAYS;
    if (!copy->wide_delays && !design->stores_z && !*design->dialect && copy->exposed->len == 0) {
        return true;
    }
    g_autofree char *verilog = preprocess_once(shop, design, error);
    if (!verilog) {
        return false;
    }
    g_autofree char *exposed = expose_nets(verilog, design->table.top, copy->exposed);
    g_autofree char *floated = float_variables(exposed);
    copy->verilog = copy->wide_delays ? widen_delays(floated) : g_steal_pointer(&floated);
    return true;
}

void snapshot_clear(snapshot *copy) {
    g_clear_pointer(&copy->verilog, g_free);
    g_clear_pointer(&copy->exposed, g_ptr_array_unref);
}
