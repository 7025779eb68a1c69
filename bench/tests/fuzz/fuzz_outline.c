// Fuzzes the scanners that outline Verilog and VHDL files, and all that is made from the text of
// VHDL: the order of its files, its wrapper and its initial values. Also the plugin's list of
// signals.
#include "tests/fuzz/target.h"

#include "design/outline/verilog_scan.h"
#include "design/vhdl/vhdl_scan.h"
#include "simulator/vpi/ghdl/vhdl_wrapper.h"
#include "simulator/vpi/ghdl/vhdl_zeros.h"
#include "simulator/vpi/listing.h"

// The text's first line is also the value of the top's first generic.
static void wrap(vhdl_plan *plan, const char *text) {
    g_autoptr(GPtrArray) parameters = g_ptr_array_new();
    g_autoptr(GPtrArray) generics = vhdl_wrapper_generics(plan->top);
    g_autofree char *value = g_strndup(text, strcspn(text, "\n"));
    g_autoptr(parameter) item =
        generics->len > 0 ? parameter_new(generics->pdata[0], value, "--param", NULL) : NULL;
    if (item) {
        g_ptr_array_add(parameters, item);
    }
    GError *error = NULL;
    g_autofree char *wrapper =
        vhdl_wrapper(&(sources){.parameters = parameters, .vhdl = plan}, NULL, &error);
    fuzz_expect_outcome(wrapper != NULL, &error);
}

// The files lie in folders, since a folder's name can stand for a library.
static void plan_files(const char *text) {
    static const char *const names[] = {"a.vhd", "foo/b.vhd", "bar/c.vhd"};
    g_auto(GStrv) parts = g_strsplit(text, "\f", G_N_ELEMENTS(names));
    g_autoptr(GString) packed = g_string_new("");
    for (guint i = 0; i < G_N_ELEMENTS(names) && parts[i]; i++) {
        g_string_append_printf(packed, "%s\n%s\f", names[i], g_strdelimit(parts[i], "\f", ' '));
    }
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    fuzz_folder((const uint8_t *)packed->str, packed->len, paths);
    g_autoptr(hdl_index) index = hdl_index_new();
    for (guint i = 0; i < paths->len; i++) {
        hdl_index_read(index, paths->pdata[i]);
    }
    if (paths->len > 0) {
        GError *error = NULL;
        g_autoptr(vhdl_plan) plan = vhdl_plan_new(index, NULL, &error);
        fuzz_expect_outcome(plan != NULL, &error);
        if (plan) {
            wrap(plan, text);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(hdl_file) verilog =
        hdl_file_new("a.v", g_strndup(size ? (const char *)data : "", size));
    g_autoptr(hdl_file) vhdl =
        hdl_file_new("a.vhd", g_strndup(size ? (const char *)data : "", size));
    verilog_scan(verilog);
    vhdl_scan(vhdl);
    const hdl_file *const files[] = {verilog, vhdl};
    for (size_t f = 0; f < G_N_ELEMENTS(files); f++) {
        for (guint i = 0; i < files[f]->units->len; i++) {
            const hdl_unit *unit = files[f]->units->pdata[i];
            g_assert(unit->place.start <= unit->place.end);
            for (guint k = 0; k < unit->uses->len; k++) {
                const hdl_use *use = &g_array_index(unit->uses, hdl_use, k);
                g_assert(use->signal && (use->target || use->kind != USE_COPY));
                g_free(hdl_place_cite(use->place));
            }
        }
    }
    g_autofree char *zeroed = vhdl_zeros_add(vhdl->text);
    g_assert(fuzz_count_lines(zeroed) == fuzz_count_lines(vhdl->text));
    plan_files(vhdl->text);
    g_autoptr(GPtrArray) unknowns = g_ptr_array_new_with_free_func(g_free);
    vpi_listing_find_unknowns(vhdl->text, unknowns);
    return 0;
}
