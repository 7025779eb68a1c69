// Writes the wrapper for Icarus, and runs iverilog on it and on a copy of the design.
#include "simulator/vpi/icarus/icarus.h"

#include "simulator/time_zero.h"
#include "simulator/verilator/frontend/source_copy.h"
#include "simulator/verilator/frontend/text/design_text.h"
#include "simulator/verilog_wrapper.h"
#include "simulator/vpi/icarus/short_headers.h"
#include "simulator/vpi/listing.h"
#include "simulator/vpi/tools.h"
#include "simulator/vpi/vpi_instance.h"
#include "verilog/rewrites/rewrites.h"

#define DESIGN_FILE   "icarus-design.sv"
#define WRAPPER_FILE  "icarus-wrapper.v"
#define COMPILED_FILE "icarus.vvp"

// ---- The tools ----

static char *find_vvp(GError **error) {
    g_autofree char *compiler = vpi_tool_find("iverilog");
    char *runtime = compiler ? vpi_tool_find("vvp") : NULL;
    if (!runtime) {
        error_set(error, "Icarus Verilog is needed, but iverilog and vvp are not on PATH. On "
                         "Debian: apt install iverilog");
    }
    return runtime;
}

static bool compile_as(build_dir *dir, const char *verilog, bool legacy, const GPtrArray *arguments,
                       GError **error) {
    g_autofree char *text =
        g_strconcat(legacy ? "`begin_keywords \"1364-2005\"\n" : "", verilog, NULL);
    g_autoptr(GPtrArray) command = command_new("iverilog");
    command_add(command, "-g2012", "-o", COMPILED_FILE, NULL);
    command_add_all(command, arguments);
    command_add(command, DESIGN_FILE, NULL);
    return build_dir_write(dir, DESIGN_FILE, text, error) &&
           vpi_tool_run(dir, command, "Icarus", error);
}

// Verilog-2005 may use names that SystemVerilog has since reserved. It is compiled as SystemVerilog
// all the same, in which an initial value is there from the start, as in an FPGA.
static bool compile(build_dir *dir, const char *verilog, bool legacy, const GPtrArray *arguments,
                    GPtrArray *assumptions, GError **error) {
    g_autoptr(GError) cause = NULL;
    g_autofree char *expanded = short_headers_expand(verilog);
    if (compile_as(dir, expanded, legacy, arguments, &cause) ||
        compile_as(dir, expanded, !legacy, arguments, NULL)) {
        return true;
    }
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    if (strstr(cause->message, " cast") &&
        design_text_rewrite(&expanded, rewrite_enum_types,
                            "an enumeration; for Icarus it was made a plain vector", notes)) {
        g_clear_error(&cause);
        if (compile_as(dir, expanded, legacy, arguments, &cause)) {
            g_ptr_array_add(assumptions, build_dir_restore_paths(dir->sources, notes->pdata[0]));
            return true;
        }
    }
    g_propagate_error(error, g_steal_pointer(&cause));
    return false;
}

static vpi_launch launch_of(const build_dir *dir, const char *vvp) {
    g_autofree char *compiled = build_dir_path(dir, COMPILED_FILE);
    vpi_launch launch = {command_new(vvp), dir->folder, false};
    command_add(launch.command, "-n", "-M.", "-mlockstep", compiled, NULL);
    return launch;
}

// ---- Describing ----

static GHashTable *directions_of(const verilog_module *top) {
    GHashTable *directions = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; top && i < top->ports->len; i++) {
        const verilog_port *port = &g_array_index(top->ports, verilog_port, i);
        signal_direction direction = token_is(port->direction, "input")    ? SIGNAL_INPUT
                                     : token_is(port->direction, "output") ? SIGNAL_OUTPUT
                                                                           : SIGNAL_INOUT;
        g_hash_table_insert(directions, token_name(port->name), GINT_TO_POINTER(direction));
    }
    return directions;
}

static GPtrArray *parameters_of(const verilog_module *top) {
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; top && i < top->parameters->len; i++) {
        const verilog_parameter *item = &g_array_index(top->parameters, verilog_parameter, i);
        if (!item->is_local) {
            g_ptr_array_add(names, token_name(item->name));
        }
    }
    return names;
}

// Without Verilator's elaboration, it is safest to assume that the design has delays.
design_description *icarus_describe(build_dir *dir, GError **error) {
    const sources *design = dir->sources;
    g_autofree char *vvp = find_vvp(error);
    g_auto(source_copy) copy = {0};
    if (!vvp || !vpi_tool_prepare(dir, error) ||
        !source_copy_make_for_icarus(&copy, dir, NULL, NULL, error)) {
        return NULL;
    }
    g_autoptr(GPtrArray) modules = verilog_modules_read(copy.verilog);
    const verilog_module *top = verilog_modules_find(modules, copy.top);
    g_autoptr(GPtrArray) parameters = parameters_of(top);
    g_autoptr(GPtrArray) arguments = command_new("-s");
    command_add(arguments, copy.top, NULL);
    for (guint i = 0; i < design->parameters->len; i++) {
        const parameter *item = design->parameters->pdata[i];
        command_add_printf(arguments, "-P%s.%s=%s", copy.top, item->name, item->literal);
    }
    if (!vpi_tool_check_parameters(design, copy.top, parameters, error) ||
        !compile(dir, copy.verilog, false, arguments, copy.assumptions, error)) {
        return NULL;
    }
    vpi_launch launch = launch_of(dir, vvp);
    g_autoptr(GPtrArray) command = launch.command;
    g_autoptr(GHashTable) directions = directions_of(top);
    json_t *outline =
        vpi_listing_describe(&launch, design, copy.top, directions, parameters, error);
    if (!outline) {
        return NULL;
    }
    design_description *description = description_new(outline);
    description->has_delays = true;
    description->has_finish = strstr(copy.verilog, "$finish") || strstr(copy.verilog, "$stop");
    return description;
}

// ---- Building ----

// An input is connected to its register with nothing between, so that its first value is no edge.
static char *signal_name(const slot_table *slots, const signal_info *signal, bool for_drive) {
    const signal_slots *own = slots_of(slots, signal);
    return for_drive && own->direction != SIGNAL_INPUT
               ? g_strdup_printf(WRAPPER_MODULE ".slot%d", own->drive)
               : g_strdup_printf(WRAPPER_MODULE ".net%d", signal->channel);
}

static void add_signal(GString *text, const signal_info *signal, const signal_slots *slots) {
    int left = signal_width(signal) - 1;
    int net = signal->channel;
    bool is_inner = slots->direction == SIGNAL_PLAIN;
    g_autofree char *path = is_inner ? verilog_wrapper_path(signal) : g_strdup_printf("net%d", net);
    g_string_append_printf(text, "  %s [%d:0] net%d;\n",
                           slots->direction == SIGNAL_INPUT ? "reg" : "wire", left, net);
    if (is_inner) {
        g_string_append_printf(text, "  assign net%d = %s;\n", net, path);
    }
    if (slots->drive != NO_SLOT && slots->direction != SIGNAL_INPUT) {
        g_string_append_printf(text, "  reg [%d:0] slot%d;\n  assign %s = slot%d;\n", left,
                               slots->drive, path, slots->drive);
    }
}

static void add_pull_ups(GString *text, const signal_info *signal, const wiring *wired) {
    for (lcd_pins line = LCD_SCL; line <= LCD_SDA; line <<= 1) {
        int bit = wiring_pulled_up_bit(wired, signal, line);
        if (bit >= 0) {
            g_string_append_printf(text, "  pullup (net%d[%d]);\n", signal->channel, bit);
        }
    }
}

static char *wrapper_of(const sources *design, const slot_table *slots, const wiring *wired) {
    GString *text = g_string_new("`timescale 1ns/1ps\nmodule " WRAPPER_MODULE ";\n"
                                 "  reg lcdcosim_off = 0;\n"
                                 "  wire " PROTOCOL_POWER_NET " = ~lcdcosim_off;\n"
                                 "  reg " TIME_ZERO_WAKE ", " TIME_ZERO_PULSE ";\n"
                                 "  initial begin\n"
                                 "    #0 " TIME_ZERO_WAKE " = 1;\n"
                                 "    #0 " TIME_ZERO_PULSE " = 1;\n"
                                 "    " TIME_ZERO_PULSE " <= 0;\n"
                                 "  end\n");
    for (size_t i = 0; i < slots->table->count; i++) {
        const signal_info *signal = &slots->table->signals[i];
        if (slots_reach(slots_of(slots, signal))) {
            add_signal(text, signal, slots_of(slots, signal));
        }
        if (slots_of(slots, signal)->direction == SIGNAL_INOUT) {
            add_pull_ups(text, signal, wired);
        }
    }
    verilog_wrapper_add_instance(text, design, slots);
    return g_string_free(g_string_append(text, "endmodule\n"), FALSE);
}

simulator_build *icarus_compile(build_dir *dir, const build_request *request, bool is_elaborated,
                                GError **error) {
    const design_description *design = request->design;
    g_autofree char *vvp = find_vvp(error);
    g_auto(source_copy) copy = {0};
    if (!vvp || !vpi_tool_prepare(dir, error) ||
        !source_copy_make_for_icarus(&copy, dir, is_elaborated ? design : NULL, request->wired,
                                     error)) {
        return NULL;
    }
    vpi_build *made = g_new0(vpi_build, 1);
    g_autoptr(simulator_build) base = &made->base;
    *made = (vpi_build){{.request = *request,
                         .name = "icarus",
                         .version = vpi_tool_version(vvp, "-V"),
                         .is_interpreted = true,
                         .slots = slots_assign(&design->table, request->wired, request->chip_driven,
                                               copy.exposed, request->inner_inputs),
                         .assumptions = g_steal_pointer(&copy.assumptions),
                         .start = vpi_start,
                         .clear = vpi_build_clear},
                        launch_of(dir, vvp),
                        signal_name};
    g_autofree char *wrapper = wrapper_of(request->sources, &base->slots, request->wired);
    g_autofree char *verilog = time_zero_wake_blocks(copy.verilog);
    g_autoptr(GPtrArray) arguments = command_new("-s" WRAPPER_MODULE);
    command_add(arguments, WRAPPER_FILE, NULL);
    bool built = build_dir_write(dir, WRAPPER_FILE, wrapper, error) &&
                 compile(dir, verilog, design->legacy, arguments, base->assumptions, error);
    return built ? g_steal_pointer(&base) : NULL;
}
