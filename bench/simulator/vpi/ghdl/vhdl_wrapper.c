// Writes the VHDL of the wrapper from the text of the top's entity.
#include "simulator/vpi/ghdl/vhdl_wrapper.h"

#include "design/vhdl/vhdl_lexer.h"
#include "support/pattern.h"

#define INSTANCE     "lcdcosim_design"
#define NET_PREFIX   "lcdcosim_net_"
#define DRIVE_PREFIX "lcdcosim_drive_"

// A type's name, perhaps after those of its library and package.
#define TYPE(names)  "(?i)^(\\w+\\.)*(" names ")\\b"
#define LOGIC_BIT    TYPE("std_u?logic|bit")
#define LOGIC_VECTOR TYPE("std_u?logic_vector|bit_vector|(un)?signed")

// Prefixes a name. GHDL's VPI cannot find an \Extended identifier\ that has a capital, so such a
// name is spelt in hexadecimal, which starts with a digit as no other name can.
static char *prefixed(const char *prefix, const char *name) {
    if (*name != '\\') {
        return g_strconcat(prefix, name, NULL);
    }
    GString *plain = g_string_new(prefix);
    for (; *name; name++) {
        g_string_append_printf(plain, "%02x", (unsigned char)*name);
    }
    return g_string_free(plain, FALSE);
}

signal_direction vhdl_wrapper_direction(const hdl_port *port) {
    bool is_resolved = pattern_matches(TYPE("std_logic|std_logic_vector|(un)?signed"), port->type);
    return port->direction == SIGNAL_INOUT && !is_resolved ? SIGNAL_OUTPUT : port->direction;
}

char *vhdl_wrapper_signal_name(const slot_table *slots, const signal_info *signal, bool for_drive) {
    if (signal->direction == SIGNAL_PLAIN) {
        return g_strconcat(WRAPPER_MODULE "." INSTANCE, signal->scope + strlen(slots->table->top),
                           ".", signal->name, NULL);
    }
    bool is_drive = for_drive && signal->direction == SIGNAL_INOUT;
    g_autofree char *name = prefixed(is_drive ? DRIVE_PREFIX : NET_PREFIX, signal->name);
    return g_strconcat(WRAPPER_MODULE ".", name, NULL);
}

// ---- The context clause ----

// Copies the library and use clauses that stand just before the entity, as its types need them.
static void add_context(GString *text, const hdl_unit *top) {
    g_autoptr(hdl_file) file = hdl_file_new("", g_strdup(top->place.file->text));
    g_autoptr(token_list) list = token_list_new(file);
    vhdl_tokenize(list);
    const hdl_token *clauses = NULL;
    for (const hdl_token *at = token_list_finish(list); *at->text;) {
        if (tokens_match(at, "entity NAME is") && strcmp(at[1].text, top->name) == 0) {
            g_string_append_printf(text, "%s\n", clauses ? tokens_text(file, clauses, at) : "");
            return;
        }
        bool is_clause = tokens_match(at, "library|use|context");
        clauses = !is_clause ? NULL : clauses ? clauses : at;
        at = tokens_find(at, ";");
        at += *at->text != '\0';
    }
}

// ---- Generics ----

GPtrArray *vhdl_wrapper_generics(const hdl_unit *top) {
    GPtrArray *names = g_ptr_array_new();
    for (guint i = 0; i < top->constants->len; i++) {
        const hdl_constant *constant = &g_array_index(top->constants, hdl_constant, i);
        if (constant->is_generic) {
            g_ptr_array_add(names, (gpointer)constant->name);
        }
    }
    return names;
}

// A VHDL string holds only graphic characters of Latin-1, so any other byte is joined to it by
// code.
static char *quoted(const char *text) {
    GString *literal = g_string_new("\"");
    for (; *text; text++) {
        if (g_ascii_isprint(*text)) {
            g_string_append_printf(literal, *text == '"' ? "%c\"" : "%c", *text);
        } else {
            g_string_append_printf(literal, "\" & std.standard.character'val(%d) & \"",
                                   (unsigned char)*text);
        }
    }
    return g_string_free(g_string_append_c(literal, '"'), FALSE);
}

// A number gives a vector its value, however wide that is. subtype is the vector's.
static char *vector_literal(const parameter *item, const char *type, const char *subtype) {
    guint64 number = 0;
    if (item->kind == PARAMETER_STRING) {
        return pattern_matches("^[01XZUWLH-]+$", item->value) ? quoted(item->value) : NULL;
    }
    if (!g_ascii_string_to_unsigned(item->value, 10, 0, G_MAXUINT64, &number, NULL)) {
        return NULL;
    }
    g_autoptr(GString) bits = g_string_new("");
    for (; number || (int)bits->len < MAX(item->width, 1); number >>= 1) {
        g_string_prepend_c(bits, number & 1 ? '1' : '0');
    }
    if (!strchr(type, '(') || pattern_matches(TYPE("bit_vector"), type)) {
        return quoted(bits->str);
    }
    // Counting up from the bits that the number needs makes GHDL refuse one that does not fit.
    return g_strdup_printf("%s(ieee.numeric_std.resize(ieee.numeric_std.unsigned'(\"%s\"), "
                           "%zu + natural'(%s'length - %zu)))",
                           subtype, bits->str, bits->len, subtype, bits->len);
}

// Returns NULL if the value does not suit the type. Only digits and plain names go in unquoted.
static char *generic_literal(const parameter *item, const char *type, const char *subtype) {
    bool is_number = item->kind == PARAMETER_NUMBER;
    bool is_bit = pattern_matches("^[01]$", item->value);
    if (pattern_matches(TYPE("string"), type)) {
        return quoted(item->kind == PARAMETER_STRING ? item->value : item->text);
    }
    if (pattern_matches(LOGIC_VECTOR, type)) {
        return vector_literal(item, type, subtype);
    }
    if (pattern_matches(LOGIC_BIT "|^character$", type)) {
        g_autofree char *character = pattern_capture("^'?([ -~])'?$", item->value);
        return character ? g_strdup_printf("'%s'", character) : NULL;
    }
    if (pattern_matches(TYPE("boolean"), type) && is_bit) {
        return g_strdup(*item->value == '1' ? "true" : "false");
    }
    if (item->kind == PARAMETER_STRING) {
        return pattern_matches("^[A-Za-z]\\w*$", item->value) ? g_strdup(item->value) : NULL;
    }
    const char *ending = item->kind == PARAMETER_TIME                       ? " fs"
                         : is_number && pattern_matches(TYPE("real"), type) ? ".0"
                                                                            : "";
    return item->kind == PARAMETER_WIDE ? NULL : g_strconcat(item->value, ending, NULL);
}

// Of two that differ only in letter case, the later one counts, so that the command line wins.
static const parameter *find_parameter(const sources *design, const char *name) {
    for (guint i = design->parameters->len; i > 0; i--) {
        const parameter *item = design->parameters->pdata[i - 1];
        if (g_ascii_strcasecmp(item->name, name) == 0) {
            return item;
        }
    }
    return NULL;
}

// A generic becomes a constant of the same name, since the ports' subtypes may use it.
static bool add_generic(GString *text, const sources *design, const hdl_constant *generic,
                        guint index, GError **error) {
    const parameter *item = find_parameter(design, generic->name);
    g_autofree char *subtype = g_strdup_printf("lcdcosim_type%u", index);
    g_autofree char *value =
        item ? generic_literal(item, generic->type, subtype) : g_strdup(generic->value);
    if (!value) {
        return item ? fail(error, "%s: '%s' is no value for the generic %s, which is of type %s",
                           item->origin, item->text, generic->name, generic->type)
                    : fail(error,
                           "the generic %s of %s has no default; give it with --param %s=VALUE",
                           generic->name, design->vhdl->top->name, generic->name);
    }
    g_string_append_printf(text, "  subtype %s is %s;\n  constant %s : %s := %s;\n", subtype,
                           generic->type, generic->name, subtype, value);
    return true;
}

// ---- Ports ----

static void add_signal(GString *text, const char *prefix, const hdl_port *port, char level) {
    g_autofree char *name = prefixed(prefix, port->name);
    g_string_append_printf(text, "  signal %s : %s", name, port->type);
    if (level && pattern_matches(LOGIC_BIT, port->type)) {
        g_string_append_printf(text, " := '%c'", level);
    } else if (level && pattern_matches(LOGIC_VECTOR, port->type)) {
        g_string_append_printf(text, " := (others => '%c')", level);
    } else if (level && g_ascii_strcasecmp(port->type, "integer") == 0) {
        g_string_append(text, " := 0");
    }
    g_string_append(text, ";\n");
}

static void add_association(GString *map, const char *keyword, const char *formal,
                            const char *actual) {
    g_string_append_printf(map, "%s%s\n      %s => %s", map->len ? "," : keyword,
                           map->len ? "" : " map (", formal, actual);
}

// A pull-up of 'H' would fail the comparison with '1' that synthesis passes. So the net of an I2C
// line has a resolution function of its own, with which it is '1' unless something pulls it low.
static const char pulled_up_type[] =
    "  function lcdcosim_pull_up(drivers : ieee.std_logic_1164.std_ulogic_vector)\n"
    "    return ieee.std_logic_1164.std_ulogic is\n"
    "    use ieee.std_logic_1164.all;\n"
    "  begin\n"
    "    return to_x01(resolved(drivers & std_ulogic'('H')));\n"
    "  end;\n"
    "  subtype lcdcosim_line is lcdcosim_pull_up ieee.std_logic_1164.std_ulogic;\n";

static const wire *open_drain_wire(const wiring *wired, const hdl_port *port, lcd_pins line) {
    const wire *bit = wired ? &wired->wires[__builtin_ctzll(line)] : NULL;
    bool carries = bit && bit->signal && bit->signal->direction == SIGNAL_INOUT &&
                   wiring_pulled_up_bit(wired, bit->signal, line) >= 0 &&
                   g_ascii_strcasecmp(bit->signal->name, port->name) == 0;
    return carries ? bit : NULL;
}

// One bit of a vector cannot have its own resolution function, and has to do with 'H'.
static void add_net(GString *text, GString *drives, const hdl_port *port, const wiring *wired) {
    g_autofree char *net = prefixed(NET_PREFIX, port->name);
    for (lcd_pins line = LCD_SCL; line <= LCD_SDA; line <<= 1) {
        const wire *bit = open_drain_wire(wired, port, line);
        if (bit && pattern_matches(LOGIC_BIT, port->type)) {
            g_string_append_printf(text, "  signal %s : lcdcosim_line;\n", net);
            return;
        }
        if (bit) {
            g_string_append_printf(drives, "  %s(%d) <= 'H';\n", net,
                                   signal_index(bit->signal, bit->offset));
        }
    }
    add_signal(text, NET_PREFIX, port, port->direction == SIGNAL_INPUT ? '0' : '\0');
}

char *vhdl_wrapper(const sources *design, const wiring *wired, GError **error) {
    const hdl_unit *top = design->vhdl->top;
    g_autoptr(GString) text = g_string_new("library ieee;\n");
    g_autoptr(GString) generics = g_string_new("");
    g_autoptr(GString) ports = g_string_new("");
    g_autoptr(GString) drives = g_string_new("");
    add_context(text, top);
    g_string_append(text, "entity " WRAPPER_MODULE " is\nend;\n"
                          "architecture generated of " WRAPPER_MODULE " is\n");
    g_string_append(text, wired && wired->open_drain ? pulled_up_type : "");
    for (guint i = 0; i < top->constants->len; i++) {
        const hdl_constant *generic = &g_array_index(top->constants, hdl_constant, i);
        if (generic->is_generic) {
            if (!add_generic(text, design, generic, i, error)) {
                return NULL;
            }
            add_association(generics, "\n    generic", generic->name, generic->name);
        }
    }
    for (guint i = 0; i < top->ports->len; i++) {
        const hdl_port *port = &g_array_index(top->ports, hdl_port, i);
        g_autofree char *net = prefixed(NET_PREFIX, port->name);
        add_net(text, drives, port, wired);
        add_association(ports, "\n    port", port->name, net);
        if (vhdl_wrapper_direction(port) == SIGNAL_INOUT) {
            g_autofree char *drive = prefixed(DRIVE_PREFIX, port->name);
            add_signal(text, DRIVE_PREFIX, port, 'Z');
            g_string_append_printf(drives, "  %s <= %s;\n", net, drive);
        }
    }
    g_string_append_printf(text, "begin\n%s  " INSTANCE " : entity work.%s%s%s%s%s;\nend;\n",
                           drives->str, top->name, generics->str, generics->len ? ")" : "",
                           ports->str, ports->len ? ")" : "");
    return g_string_free(g_steal_pointer(&text), FALSE);
}
