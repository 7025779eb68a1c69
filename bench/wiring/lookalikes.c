// Looks for signals whose names suggest that they carry an optional pin that is not wired.
#include "wiring/lookalikes.h"

#include <string.h>

// A bare rst or reset is left out, because it is far more often the reset of the core.
// clang-format off
static const struct {
    lcd_pins pins;
    const char *names;
} usual_names[] = {
    { LCD_RW,            "r[/_]?n?w" },
    { LCD_RDB,           "rd" },
    { LCD_CS1B | LCD_CS, "cs1?" },
    { LCD_RESETB,        "res|(lcd|oled|disp|display)_?n?(rst|reset)" },
    { LCD_FR,            "fr|df" },
    { LCD_DISPOFFB,      "disp_?(off|on)?" },
};
// clang-format on

static bool is_in_use(const wiring *connections, const signal_info *signal) {
    for (int place = 0; place < WIRING_PLACES; place++) {
        const signal_info *used = connections->wires[place].signal;
        if ((connections->connected >> place & 1) && used && used->channel == signal->channel) {
            return true;
        }
    }
    return false;
}

static const signal_info *find_lookalike(const wiring *connections, const signal_table *table,
                                         const char *names) {
    g_autofree char *pattern = g_strdup_printf("(^|_|lcd|oled)[n/!~]?(%s)_?[nbx#]?(_n?o)?$", names);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    bool ports_only = signal_table_has_outputs(table);
    for (size_t i = 0; i < table->count; i++) {
        const signal_info *signal = &table->signals[i];
        bool reaches_chip = !ports_only || signal->direction >= SIGNAL_OUTPUT;
        if (reaches_chip && signal_width(signal) == 1 &&
            g_regex_match(regex, signal->name, 0, NULL) && !is_in_use(connections, signal)) {
            return signal;
        }
    }
    return NULL;
}

static const signal_info *find_candidate(const wiring *connections, const signal_table *table,
                                         const lcd_pin_info *pin) {
    for (size_t i = 0; i < G_N_ELEMENTS(usual_names); i++) {
        const signal_info *signal = usual_names[i].pins & pin->mask
                                        ? find_lookalike(connections, table, usual_names[i].names)
                                        : NULL;
        if (signal) {
            return signal;
        }
    }
    // A signal with the pin's own name is left unwired if it lies in another scope of a trace.
    for (size_t i = 0; !table->top && i < table->count; i++) {
        const signal_info *signal = &table->signals[i];
        if (g_ascii_strcasecmp(signal->name, pin->name) == 0 && !is_in_use(connections, signal)) {
            return signal;
        }
    }
    return NULL;
}

GPtrArray *lookalikes_describe(const wiring *connections, const lcd_bus_info *bus,
                               const signal_table *table) {
    GPtrArray *sentences = g_ptr_array_new_with_free_func(g_free);
    for (const lcd_pin_info *pin = bus->pins; pin->name; pin++) {
        bool open = !(pin->mask & (connections->connected | connections->named));
        const signal_info *signal = open ? find_candidate(connections, table, pin) : NULL;
        if (signal) {
            g_autofree char *path =
                signal->direction == SIGNAL_PLAIN ? signal_path(signal) : g_strdup(signal->name);
            g_ptr_array_add(sentences,
                            g_strdup_printf("%s is not wired, and so not judged. If it is %s, give "
                                            "--pin %s=%s; if not, --pin %s=none",
                                            pin->name, path, pin->name, path, pin->name));
        }
    }
    return sentences;
}
