// Builds one design of many cores, and reviews it once for each.
#include "tests/verilog/review_rig.h"

#include "simulator/verilator/frontend/review.h"
#include "tests/scratch.h"

#include <string.h>

enum { E_PLACE = 10 };
G_STATIC_ASSERT(LCD_E == 1 << E_PLACE);

static char *write_design(const char *shared, const review_case *cases, size_t count) {
    g_autoptr(GString) ports = g_string_new("");
    g_autoptr(GString) instances = g_string_new("");
    GString *text = g_string_new("");
    for (size_t i = 0; i < count; i++) {
        const char *db = cases[i].db ? cases[i].db : "inout [7:0]";
        g_string_append_printf(
            text,
            "module core%zu(input clk, rst_n, on, input [7:0] q, output e, %s db); %s endmodule\n",
            i, db, cases[i].body);
        g_string_append_printf(ports, ", output e%zu, %s [7:0] db%zu", i,
                               *db == 'i' ? "inout" : "output", i);
        g_string_append_printf(instances, "core%zu u%zu(clk, rst_n, on, q, e%zu, db%zu);\n", i, i,
                               i, i);
    }
    g_string_append_printf(text,
                           "module top(input clk, rst_n, on, input [7:0] q%s);\n%sendmodule\n%s\n",
                           ports->str, instances->str, shared);
    return g_string_free(text, FALSE);
}

static const signal_info *find_signal(const design_description *design, const char *format,
                                      size_t index, const char *rest) {
    g_autofree char *start = g_strdup_printf(format, index);
    g_autofree char *wanted = g_strconcat(start, rest, NULL);
    for (size_t i = 0; i < design->table.count; i++) {
        const signal_info *signal = &design->table.signals[i];
        g_autofree char *path = g_strconcat(signal->scope, ".", signal->name, NULL);
        if (strcmp(path, wanted) == 0) {
            return signal;
        }
    }
    g_error("the design has no signal %s", wanted);
}

static char *review_core(design_description *design, verilator_tool *verilator,
                         review_aspect aspect, const review_case *item, size_t index) {
    wiring wired = {.connected = LCD_DB | LCD_E};
    wired.wires[E_PLACE].signal = find_signal(design, "top.e%zu", index, "");
    for (int bit = 0; bit < 8; bit++) {
        wired.wires[bit] = (wire){find_signal(design, "top.db%zu", index, ""), bit, false};
    }
    g_autoptr(GPtrArray) driven = g_ptr_array_new();
    if (item->driven) {
        g_ptr_array_add(driven, (gpointer)find_signal(design, "top.u%zu.", index, item->driven));
    }
    GError *error = NULL;
    if (!verilator_review(design, verilator, &(design_use){.wired = &wired, .driven = driven},
                          &error) ||
        aspect == SEE_ERROR) {
        return g_strdup(message_of(&error));
    }
    if (aspect == SEE_ASSUMPTIONS) {
        GString *lines = g_string_new("");
        for (guint i = 0; i < design->assumptions->len; i++) {
            // The cores that only test other things leave their pins undriven.
            const char *line = design->assumptions->pdata[i];
            g_string_append(lines, strstr(line, "so it floats") ? "" : line);
        }
        return g_string_free(lines, FALSE);
    }
    return aspect == SEE_FAULT         ? g_strdup(design->verilator_fault)
           : aspect == SEE_EARLY_RESET ? g_strdup(design->early_reset)
           : aspect == SEE_UNDRIVEN
               ? g_strdup_printf("%03X", (unsigned)design->undriven_places)
               : g_strdup(design->glitch_risks[E_PLACE] ? design->glitch_risks[E_PLACE] : "");
}

void review_expect(review_aspect aspect, const char *shared, const review_case *cases,
                   size_t count) {
    g_autofree char *verilog = write_design(shared, cases, count);
    g_autoptr(settings) options = settings_new();
    settings_put(options, "source", scratch_file("cores.sv", verilog, strlen(verilog)));
    settings_put(options, "top", "top");
    GError *error = NULL;
    g_autoptr(sources) given = sources_new(options, &error);
    g_autoptr(build_dir) dir = g_new0(build_dir, 1);
    dir->sources = given;
    dir->cache = g_new0(cache, 1);
    *dir->cache = (cache){.folder = g_dir_make_tmp("lcdcosim-XXXXXX", NULL), .temporary = true};
    g_autoptr(verilator_tool) verilator = verilator_tool_find(dir, &error);
    g_autoptr(design_description) design =
        verilator ? verilator_elaborate(verilator, &error) : NULL;
    ASSERT_TEXT("", message_of(&error));
    for (size_t i = 0; design && i < count; i++) {
        g_autofree char *found = review_core(design, verilator, aspect, &cases[i], i);
        g_autofree char *labelled = g_strdup_printf("%s => %s", cases[i].body, found);
        bool is_mended = cases[i].mended_in > 0 && verilator->version >= cases[i].mended_in;
        if (*cases[i].expected && !is_mended) {
            ASSERT_CONTAINS(cases[i].expected, found);
        } else {
            ASSERT_TEXT("", *found ? labelled : "");
        }
    }
}
