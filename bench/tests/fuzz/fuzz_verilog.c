// Feeds any text to the Verilog lexer, the parser of modules, the choice of a design's modules and
// every rewrite. A rewrite must keep the number of lines.
#include "tests/fuzz/target.h"

#include "simulator/time_zero.h"
#include "simulator/verilator/frontend/text/spare_instances.h"
#include "simulator/vpi/icarus/short_headers.h"
#include "verilog/rewrites/rewrites.h"
#include "wiring/signals.h"

#include <string.h>

static const char *preprocessed;

// The linker puts this in the place of preprocess_files, so that no simulator is started.
char *given_text(const preprocessor *tool, const GPtrArray *files,
                 GError **error) __asm__("__wrap_preprocess_files");
char *given_text(const preprocessor *tool, const GPtrArray *files, GError **error) {
    (void)tool, (void)files, (void)error;
    return g_strdup(preprocessed);
}

static void choose_modules(const char *text) {
    static char *folder;
    folder = folder ? folder : (char *)fuzz_folder(NULL, 0, NULL);
    g_autoptr(GPtrArray) none = g_ptr_array_new();
    g_autoptr(GPtrArray) files = g_ptr_array_new();
    g_ptr_array_add(files, "a.v");
    sources design = {.files = files, .libraries = none, .folders = none, .arguments = none};
    build_dir dir = {.sources = &design, .folder = folder};
    GError *error = NULL;
    preprocessed = text;
    g_autoptr(design_text) chosen = design_text_read(&(preprocessor){.dir = &dir}, &error);
    fuzz_expect_outcome(chosen != NULL, &error);
    if (chosen && chosen->top) {
        design_text_standardise(chosen);
        fuzz_expect_outcome(spare_instances_check(chosen, NULL, &error), &error);
        g_free(design_text_add_stubs(chosen->verilog, chosen->missing, 1, NULL));
        g_free(preprocess_mark_languages(chosen->verilog, chosen->inputs, true));
    }
}

static void expose_bus(verilog_edits *edits) {
    static signal_info bus = {.scope = "m", .name = "db", .left = 7};
    g_autoptr(GPtrArray) nets = g_ptr_array_new();
    g_ptr_array_add(nets, &bus);
    rewrite_exposed_nets(edits, "m", nets);
}

static void add_stub(verilog_edits *edits) {
    rewrite_missing_module(edits, "part", 1, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static void (*const rewrites[])(verilog_edits *) = {rewrite_long_numbers,
                                                        rewrite_redeclared_ports,
                                                        rewrite_variable_selects,
                                                        rewrite_unnamed_instances,
                                                        rewrite_array_values,
                                                        rewrite_net_lists,
                                                        rewrite_bare_always,
                                                        rewrite_enum_types,
                                                        rewrite_wide_indices,
                                                        rewrite_case_checks,
                                                        rewrite_delays,
                                                        rewrite_parameter_ranges,
                                                        rewrite_stored_z,
                                                        expose_bus,
                                                        add_stub};
    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    g_autofree char *code = verilog_blank_comments(text);
    g_assert(strlen(code) == strlen(text));
    // Only a string can hold a line end inside a token, which a rewrite may then repeat.
    bool has_long_token = strstr(text, "\\\n") != NULL;
    g_auto(verilog_edits) edits = verilog_edits_start(text);
    for (size_t i = 0; i < G_N_ELEMENTS(rewrites); i++) {
        g_array_set_size(edits.changes, 0);
        rewrites[i](&edits);
        g_free(verilog_edits_place(&edits));
        g_autofree char *changed = verilog_edits_apply(&edits);
        g_assert(has_long_token || fuzz_count_lines(changed) == fuzz_count_lines(text));
    }
    g_hash_table_unref(rewrite_list_stored_z(&edits));
    g_autofree char *expanded = short_headers_expand(text);
    g_autofree char *woken = time_zero_wake_blocks(expanded);
    g_assert(has_long_token || fuzz_count_lines(woken) == fuzz_count_lines(text));
    choose_modules(text);
    return 0;
}
