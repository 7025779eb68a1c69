// Writes the Verilog of the wrapper that Verilator builds.
#include "simulator/verilator/wrapper.h"

#include "simulator/time_zero.h"
#include "simulator/verilog_wrapper.h"

// verilog_wrapper.c keeps the top's instance clear of all names with this prefix.
#define HOST_MODULE "lcdcosim_host"
#define PULLED_DOWN "lcdcosim_pulled_down"

enum { FLOATING_SHIFT = 32 };

typedef struct {
    const build_request *request;
    const slot_table *slots;
    bool has_two_levels;
    GString *ports, *body;

    // Only a wrapper of two levels has these.
    GString *bus_ports;   // the inner module's inouts for the data bus
    GString *bus_drivers; // the outer module's body, which holds the chip's drivers
} generator;

// Verilator 5.006 writes C++ that does not compile if one edge is seen both as a scalar's and as
// that of a vector of one bit. The user's clocks and resets are scalars, so the wrapper's are too.
static bool is_scalar(const generator *job, const signal_info *signal) {
    const signal_slots *slots = slots_of(job->slots, signal);
    return signal_width(signal) == 1 && slots->drive != NO_SLOT && slots->enable == NO_SLOT;
}

static void declare(const generator *job, GString *text, const signal_info *signal,
                    const char *name, int number) {
    g_string_append(text, "wire ");
    if (!is_scalar(job, signal)) {
        g_string_append_printf(text, "[%d:0] ", signal_width(signal) - 1);
    }
    g_string_append_printf(text, "%s%d", name, number);
}

static void add_slot(generator *job, const char *direction, int slot, const signal_info *signal) {
    g_string_append_printf(job->ports, ",\n  %s ", direction);
    declare(job, job->ports, signal, "slot", slot);
}

// A copy with pull-ups shows the floating bits of a whole port at once, where a comparison with z
// costs several instructions a bit at every clock edge. A net that is driven from outside this
// module can be 1 while it floats here, so it is compared with a copy that has pull-downs.
static void add_floating(generator *job, const signal_info *port, bool is_driven_outside) {
    int net = port->channel;
    int left = signal_width(port) - 1;
    g_string_append_printf(job->body, "  tri1 [%d:0] pulled%d;\n  assign pulled%d = net%d;\n", left,
                           net, net, net);
    if (is_driven_outside) {
        g_string_append_printf(
            job->body, "  tri0 [%d:0] " PULLED_DOWN "%d;\n  assign " PULLED_DOWN "%d = net%d;\n",
            left, net, net, net);
    }
    g_string_append_printf(job->body, "  wire [%d:0] floating%d = pulled%d & ~%s%d;\n", left, net,
                           net, is_driven_outside ? PULLED_DOWN : "net", net);
}

static void add_bench_driver(GString *text, const signal_info *port, const signal_slots *slots) {
    g_string_append_printf(text, "  assign net%d = {", port->channel);
    for (int bit = signal_width(port) - 1; bit >= 0; bit--) {
        g_string_append_printf(text, "\n    slot%d[%d] ? slot%d[%d] : 1'bz%s", slots->enable, bit,
                               slots->drive, bit, bit ? "," : "};\n");
    }
}

// Whether the port is an inout that carries the data bus and no other pin.
static bool is_data_bus(const generator *job, const signal_info *port) {
    const wiring *wired = job->request->wired;
    lcd_pins places = 0;
    for (int place = 0; place < WIRING_PLACES; place++) {
        places |= (lcd_pins)(wired->wires[place].signal == port) << place;
    }
    places &= wired->connected;
    return slots_of(job->slots, port)->direction == SIGNAL_INOUT && places && !(places & ~LCD_DB);
}

static bool is_outer_net(const generator *job, const signal_info *port) {
    return job->has_two_levels && is_data_bus(job, port);
}

static void add_port(generator *job, const signal_info *port, const signal_slots *slots) {
    int net = port->channel;
    if (slots->direction == SIGNAL_INPUT) {
        add_slot(job, "input", slots->drive, port);
        g_string_append_printf(job->body, "  assign net%d = slot%d;\n", net, slots->drive);
        return;
    }
    add_slot(job, "output", slots->seen, port);
    g_string_append_printf(job->body, "  assign slot%d = net%d;\n", slots->seen, net);
    if (slots->direction == SIGNAL_INOUT) {
        add_slot(job, "input", slots->drive, port);
        add_slot(job, "input", slots->enable, port);
        if (wiring_pulls_up(job->request->wired, port)) {
            g_string_append_printf(job->body, "  pullup (net%d);\n", net);
        }
        add_bench_driver(is_outer_net(job, port) ? job->bus_drivers : job->body, port, slots);
    } else if (slots->is_wired) {
        // Verilator hands z on only from a net that has a driver of z.
        g_string_append_printf(job->body, "  assign net%d = 'z;\n", net);
    }
    if (slots->is_wired) {
        add_floating(job, port, is_outer_net(job, port));
    }
}

static void add_inner_signal(generator *job, const signal_info *signal, const signal_slots *slots) {
    g_autofree char *path = verilog_wrapper_path(signal);
    g_string_append_printf(job->body, "  assign net%d = %s;\n", signal->channel, path);
    if (slots->drive != NO_SLOT) {
        add_slot(job, "input", slots->drive, signal);
        g_string_append_printf(job->body, "  assign %s = slot%d;\n", path, slots->drive);
    }
}

static char *floating_of(const generator *job, int place) {
    const wiring *wired = job->request->wired;
    wire bit = wired->wires[place];
    bool can_float = wired->connected >> place & 1 && bit.signal &&
                     slots_of(job->slots, bit.signal)->direction >= SIGNAL_OUTPUT;
    return can_float ? g_strdup_printf("floating%d[%d]", bit.signal->channel, bit.offset)
                     : g_strdup("1'b0");
}

static char *level_of(const generator *job, int place, bool unwired_level) {
    const wiring *wired = job->request->wired;
    wire bit = wired->wires[place];
    bool connected = wired->connected >> place & 1;
    if (!connected || !bit.signal) {
        return g_strdup_printf("1'b%d", connected ? bit.inverted : unwired_level);
    }
    g_autofree char *index =
        is_scalar(job, bit.signal) ? g_strdup("") : g_strdup_printf("[%d]", bit.offset);
    return g_strdup_printf("%snet%d%s", bit.inverted ? "~" : "", bit.signal->channel, index);
}

static char *word_bit(const generator *job, int bit) {
    int place = bit % FLOATING_SHIFT;
    if (job->request->chip_driven >> place & 1) {
        return g_strdup("1'b0");
    }
    return bit < FLOATING_SHIFT ? level_of(job, place, false) : floating_of(job, place);
}

// The enables come in as one byte, so that Verilator keeps neighbouring bits together.
static void add_pin_word(generator *job) {
    GString *text = job->body;
    g_string_append(text, "  wire [63:0] pin_bits = {");
    for (int bit = 63; bit >= 0; bit--) {
        g_autofree char *value = word_bit(job, bit);
        g_string_append_printf(text, "%s%s", value,
                               bit ? ", " : "};\n  wire [7:0] pin_enables = {");
    }
    for (int bit = 7; bit >= 0; bit--) {
        g_autofree char *value = level_of(job, LCD_DB_OE_SHIFT + bit, true);
        g_string_append_printf(text, "%s%s", value, bit ? ", " : "};\n");
    }
    g_string_append(
        text,
        "  assign pins = {pin_bits[63:40], pin_enables & ~pin_bits[39:32], pin_bits[31:0]};\n");
}

// Two levels help only a host that reads over an inout. A design with a pull-up keeps to one, since
// a pull acts at the level that declares the net. So does --waves all, which would show the other.
static bool gains_by_two_levels(const generator *job) {
    const build_request *request = job->request;
    bool has_bus = false;
    for (size_t i = 0; i < job->slots->table->count; i++) {
        has_bus = has_bus || is_data_bus(job, &job->slots->table->signals[i]);
    }
    return has_bus && request->wired->connected & (LCD_RW | LCD_RDB) &&
           !request->wired->open_drain && !request->design->has_pulls && !request->with_waves;
}

static void declare_net(generator *job, const signal_info *signal) {
    bool is_outer = is_outer_net(job, signal);
    GString *owner = is_outer ? job->bus_drivers : job->body;
    declare(job, g_string_append(owner, "  "), signal, "net", signal->channel);
    g_string_append(owner, ";\n");
    if (is_outer) {
        declare(job, g_string_append(job->bus_ports, ",\n  inout "), signal, "net",
                signal->channel);
    }
}

static void add_module(GString *text, const char *name, const char *ports, const char *more_ports,
                       const char *body) {
    g_string_append_printf(text,
                           "/*verilator tracing_off*/\nmodule %s (\n"
                           "  output wire [63:0] pins,\n  input wire " TIME_ZERO_PULSE "%s%s\n);\n"
                           "  timeunit 1ns;\n  timeprecision 1ps;\n%sendmodule\n",
                           name, ports, more_ports, body);
}

char *verilator_wrapper(const build_request *request, const slot_table *slots, bool is_plain) {
    g_autoptr(GString) ports = g_string_new("");
    g_autoptr(GString) body = g_string_new("");
    g_autoptr(GString) bus_ports = g_string_new("");
    g_autoptr(GString) bus_drivers = g_string_new("");
    generator job = {request, slots, false, ports, body, bus_ports, bus_drivers};
    job.has_two_levels = !is_plain && gains_by_two_levels(&job);
    for (size_t i = 0; i < slots->table->count; i++) {
        const signal_info *signal = &slots->table->signals[i];
        const signal_slots *own = slots_of(slots, signal);
        if (!slots_reach(own)) {
            continue;
        }
        declare_net(&job, signal);
        if (own->direction == SIGNAL_PLAIN) {
            add_inner_signal(&job, signal, own);
        } else {
            add_port(&job, signal, own);
        }
    }
    add_pin_word(&job);
    g_string_append(body, "/*verilator tracing_on*/\n");
    verilog_wrapper_add_instance(body, request->sources, slots);
    GString *text = g_string_new("");
    if (job.has_two_levels) {
        // console.c strips WRAPPER_MODULE from the paths that %m prints. The inner instance has
        // that name too, so that neither level shows in the design's messages.
        g_string_append(bus_drivers, "  " HOST_MODULE " " WRAPPER_MODULE " (.*);\n");
        add_module(text, WRAPPER_MODULE, ports->str, "", bus_drivers->str);
    }
    add_module(text, job.has_two_levels ? HOST_MODULE : WRAPPER_MODULE, ports->str, bus_ports->str,
               body->str);
    return g_string_free(text, FALSE);
}
