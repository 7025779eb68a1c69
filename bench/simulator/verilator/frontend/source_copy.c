// Chooses the rewrites that each simulator needs, and announces them.
#include "simulator/verilator/frontend/source_copy.h"

#include "simulator/time_zero.h"
#include "simulator/verilator/frontend/kept.h"
#include "simulator/verilator/frontend/text/spare_instances.h"
#include "verilog/rewrites/rewrites.h"

#include <string.h>

enum { VERILATOR_WITH_WIDE_DELAYS = 5026, DB_BITS = 8 };

static void start_copy(source_copy *copy, const char *top, const wiring *wired) {
    *copy = (source_copy){.top = g_strdup(top),
                          .exposed = g_ptr_array_new(),
                          .assumptions = g_ptr_array_new_with_free_func(g_free)};
    for (int bit = 0; wired && bit < DB_BITS; bit++) {
        const signal_info *net = wired->connected >> bit & 1 ? wired->wires[bit].signal : NULL;
        if (net && net->direction == SIGNAL_PLAIN && strcmp(net->scope, top) == 0 &&
            !g_ptr_array_find(copy->exposed, net, NULL)) {
            g_ptr_array_add(copy->exposed, (gpointer)net);
        }
    }
}

static void replace_text(source_copy *copy, char *verilog) {
    g_free(copy->verilog);
    copy->verilog = verilog;
}

static void expose_nets(source_copy *copy) {
    if (copy->exposed->len == 0) {
        return;
    }
    g_auto(verilog_edits) edits = verilog_edits_start(copy->verilog);
    rewrite_exposed_nets(&edits, copy->top, copy->exposed);
    g_autofree char *place = verilog_edits_place(&edits);
    if (place) {
        g_ptr_array_add(copy->assumptions,
                        g_strdup_printf("%s has a top with no ports; its data bus was made a port, "
                                        "so that the chip can drive it",
                                        place));
        replace_text(copy, verilog_edits_apply(&edits));
    }
}

// review is NULL if there has been none; the bench then drives no port of an empty module.
static void add_stubs(source_copy *copy, const GPtrArray *names, const json_t *review) {
    g_autoptr(GArray) outputs = g_array_new(FALSE, FALSE, sizeof(stub_output));
    const json_t *driven = json_object_get(review, "stub_outputs");
    for (size_t i = 0; i < json_array_size(driven); i++) {
        stub_output output = {0};
        if (json_unpack(json_array_get(driven, i), "[ssi]", &output.module, &output.port,
                        &output.width) == 0) {
            g_array_append_val(outputs, output);
        }
    }
    if (names->len > 0) {
        replace_text(copy, design_text_add_stubs(copy->verilog, names, 1, outputs));
    }
}

static void restore_paths(source_copy *copy, const sources *design) {
    for (guint i = 0; i < copy->assumptions->len; i++) {
        g_autofree char *linked = copy->assumptions->pdata[i];
        copy->assumptions->pdata[i] = build_dir_restore_paths(design, linked);
    }
}

// ---- Verilator ----

static char *elaborated_text(verilator_tool *verilator, const design_description *design,
                             GError **error) {
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    cache_hash_text(sum, design->fingerprint);
    g_autofree char *entry = cache_path(verilator->dir->cache, sum, ".sv");
    char *verilog = kept_text(entry);
    g_autoptr(json_t) elaboration =
        verilog ? NULL : verilator_elaboration(design, verilator, error);
    if (elaboration) {
        verilog = g_strdup(tree_text(elaboration, "verilog"));
        kept_store_text(verilator->dir, entry, verilog);
    }
    return verilog;
}

// The delays of the vendor cells are the bench's own, so their rewrite is no news to the user.
static void widen_delays(source_copy *copy) {
    GPtrArray *notes = copy->assumptions;
    if (design_text_rewrite(&copy->verilog, rewrite_delays,
                            "a delay; delays were rewritten, as this Verilator wraps long ones",
                            notes) &&
        g_str_has_prefix(notes->pdata[notes->len - 1], CELLS_LINK)) {
        g_ptr_array_remove_index(notes, notes->len - 1);
    }
}

bool source_copy_make(source_copy *copy, verilator_tool *verilator,
                      const design_description *design, const wiring *wired, GError **error) {
    start_copy(copy, design->table.top, wired);
    const json_t *rewrites = json_object_get(design->outline, "rewrites");
    for (size_t i = 0; i < json_array_size(rewrites); i++) {
        g_ptr_array_add(copy->assumptions,
                        g_strdup(json_string_value(json_array_get(rewrites, i))));
    }
    copy->wide_delays = design->has_delays && verilator->version < VERILATOR_WITH_WIDE_DELAYS;
    if (copy->wide_delays || design->stores_z || *design->early_reset || copy->exposed->len > 0 ||
        json_is_true(json_object_get(design->outline, "needs_copy"))) {
        copy->verilog = elaborated_text(verilator, design, error);
        if (!copy->verilog) {
            return false;
        }
        expose_nets(copy);
        design_text_rewrite(&copy->verilog, rewrite_stored_z,
                            "a variable that holds z; it was rewritten as a tristate buffer",
                            copy->assumptions);
        if (copy->wide_delays) {
            widen_delays(copy);
        }
        if (*design->early_reset) {
            replace_text(copy, time_zero_wake_resets(copy->verilog));
            g_ptr_array_add(copy->assumptions, g_strdup(design->early_reset));
        }
        add_stubs(copy, design->missing_modules, design->review);
    }
    restore_paths(copy, verilator->dir->sources);
    return true;
}

// ---- Icarus ----

static bool check_missing(source_copy *copy, const design_text *text, const wiring *wired,
                          GError **error) {
    for (guint i = 0; i < text->missing->len; i++) {
        g_ptr_array_add(
            copy->assumptions,
            g_strdup_printf(
                "the module %s is missing, and was left empty, as it cannot reach the chip's pins",
                (const char *)text->missing->pdata[i]));
    }
    return spare_instances_check(text, wired, error);
}

// A design that only a fault of Verilator has sent to Icarus must not get another verdict for that.
static void work_round_icarus(design_text *text, bool stands_in_for_verilator) {
    design_text_rewrite(&text->verilog, rewrite_bare_always,
                        "an always with no event; for Icarus it was made always @*", text->notes);
    design_text_rewrite(&text->verilog, rewrite_net_lists,
                        "a list of nets of which only some have a value; for Icarus it was split",
                        text->notes);
    if (stands_in_for_verilator) {
        design_text_rewrite(&text->verilog, rewrite_wide_indices,
                            "an index that is wider than its array; only its low bits were used, "
                            "as in Verilator and in synthesis",
                            text->notes);
    }
    design_text_rewrite(&text->verilog, rewrite_array_values,
                        "an array with an initial value; for Icarus it was set in an initial block",
                        text->notes);
}

bool source_copy_make_for_icarus(source_copy *copy, build_dir *dir,
                                 const design_description *design, const wiring *wired,
                                 GError **error) {
    g_autoptr(design_text) text = design_text_read(&(preprocessor){dir, NULL}, error);
    if (!text) {
        return false;
    }
    text->top = text->top || !design ? text->top : g_strdup(design->table.top);
    g_autoptr(GPtrArray) modules = verilog_modules_read(text->verilog);
    if (!text->top || !verilog_modules_find(modules, text->top)) {
        design_text_explain_top(text, dir->sources, error);
        return false;
    }
    bool is_reviewed = design && design->review;
    if (!is_reviewed || json_is_true(json_object_get(design->outline, "standardised"))) {
        design_text_standardise(text);
    }
    work_round_icarus(text, design && *design->verilator_fault);
    start_copy(copy, text->top, wired);
    command_add_all(copy->assumptions, text->notes);
    g_autoptr(GError) cause = NULL;
    if (!is_reviewed && !check_missing(copy, text, wired, &cause)) {
        g_autofree char *shown = build_dir_restore_paths(dir->sources, cause->message);
        return fail(error, "%s", shown);
    }
    copy->verilog = g_strconcat("`timescale 1ns/1ps\n", text->verilog, NULL);
    expose_nets(copy);
    // A missing module that the review has not seen stays missing, and Icarus names it.
    add_stubs(copy, is_reviewed ? design->missing_modules : text->missing,
              is_reviewed ? design->review : NULL);
    restore_paths(copy, dir->sources);
    return true;
}

void source_copy_clear(source_copy *copy) {
    g_clear_pointer(&copy->verilog, g_free);
    g_clear_pointer(&copy->top, g_free);
    g_clear_pointer(&copy->exposed, g_ptr_array_unref);
    g_clear_pointer(&copy->assumptions, g_ptr_array_unref);
}
