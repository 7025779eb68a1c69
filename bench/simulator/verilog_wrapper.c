// Writes the user's names into a generated Verilog wrapper.
#include "simulator/verilog_wrapper.h"

#include "support/pattern.h"

#define ESCAPED "\\%s "

// The top's instance has the top's own name, which then heads the waves, unless the wrapper has
// something of that name.
static const char *instance_name(const char *top) {
    bool is_taken = pattern_matches(
        "^((net|slot|pulled|floating)\\d+|pins|pin_bits|pin_enables|lcdcosim_\\w+)$", top);
    return is_taken ? "lcdcosim_design" : top;
}

char *verilog_wrapper_path(const signal_info *signal) {
    g_auto(GStrv) scopes = g_strsplit(signal->scope, ".", -1);
    GString *path = g_string_new("");
    for (char **scope = scopes; *scope; scope++) {
        bool is_element = pattern_matches("^\\w+\\[\\d+\\]$", *scope);
        g_string_append_printf(path, is_element ? "%s." : ESCAPED ".",
                               scope == scopes ? instance_name(*scope) : *scope);
    }
    g_string_append_printf(path, ESCAPED, signal->name);
    return g_string_free(path, FALSE);
}

void verilog_wrapper_add_instance(GString *text, const sources *design, const slot_table *slots) {
    const signal_table *table = slots->table;
    g_string_append_printf(text, "  " ESCAPED, table->top);
    for (guint i = 0; i < design->parameters->len; i++) {
        const parameter *item = design->parameters->pdata[i];
        g_string_append_printf(text, "%s." ESCAPED "(%s)%s", i ? ", " : "#(", item->name,
                               item->literal, i + 1 == design->parameters->len ? ") " : "");
    }
    g_string_append_printf(text, ESCAPED "(", instance_name(table->top));
    const char *separator = "";
    for (size_t i = 0; i < table->count; i++) {
        const signal_info *signal = &table->signals[i];
        if (slots_of(slots, signal)->direction != SIGNAL_PLAIN) {
            g_string_append_printf(text, "%s\n    ." ESCAPED "(net%d)", separator, signal->name,
                                   signal->channel);
            separator = ",";
        }
    }
    g_string_append(text, "\n  );\n");
}
