#include "init/naming.h"

#include <string.h>

enum { WHOLE_FIT = 200, LAST_WORD_FIT = 100, DISPLAY_BONUS = 150, LONGEST_NAME = 200 };

#define DISPLAY_WORDS "(g|char|c)?lcd\\d*|lcm|oled|display|c?stn|panel|dogm\\d*|1602|hd44780"

// Its place in a list of words, or -1.
static int place_in(const char *list, const char *word) {
    size_t length = strlen(word);
    for (int place = 0; *list; place++) {
        size_t part = strcspn(list, " ");
        if (part == length && strncmp(list, word, length) == 0) {
            return place;
        }
        list += part + (list[part] == ' ');
    }
    return -1;
}

bool name_matches(const char *pattern, const char *name) {
    return g_regex_match_simple(pattern, name, G_REGEX_RAW | G_REGEX_CASELESS, 0);
}

static void take_word(named_port *port, GString *stem, const char *word, bool may_be_a_mark,
                      const GRegex *display) {
    static const char others[] =
        "fifo fb uart ram sram sdram dram mem rom wb apb axi dbg debug led "
        "i2c flash vga seg sd adc dac timer ps2 rx tx cpu host";
    if (g_regex_match(display, word, 0, NULL)) {
        port->of_display = true;
    } else if (may_be_a_mark && place_in("n b l ni no bar", word) >= 0) {
        port->marked_low = true;
    } else if (*word && (!may_be_a_mark || place_in("o i io out in pad pin spi", word) < 0)) {
        port->of_another |= place_in(others, word) >= 0;
        g_string_append(stem, word);
        g_free(port->last_word);
        port->last_word = g_strdup(word);
    }
}

static void clear_port(gpointer data) {
    g_free(((named_port *)data)->stem);
    g_free(((named_port *)data)->last_word);
}

static named_port name_port(const signal_info *signal) {
    static GRegex *gaps;
    static GRegex *display;
    if (!gaps) {
        gaps = g_regex_new("[^A-Za-z0-9]+|(?<=[a-z])(?=[A-Z])|(?<=^lcd|^LCD)(?=[A-Za-z])",
                           G_REGEX_RAW, 0, NULL);
        display = g_regex_new("^(" DISPLAY_WORDS ")$", G_REGEX_RAW, 0, NULL);
    }
    named_port port = {signal->name, signal->direction, signal_width(signal),
                       .last_word = g_strdup("")};
    g_autofree char *spaced = g_regex_replace_literal(gaps, signal->name, -1, 0, " ", 0, NULL);
    g_auto(GStrv) words = g_strsplit(*spaced ? spaced : " ", " ", -1);
    GString *stem = g_string_new("");
    for (char **word = words; *word; word++) {
        g_autofree char *lower = g_ascii_strdown(*word, -1);
        // disp_cs is the display's cs, but disp_off and disp_n are pins themselves.
        if (strcmp(lower, "disp") == 0 && word[1] &&
            !name_matches("^(on|off[nb]?|[nbo]|no)$", word[1])) {
            port.of_display = true;
            continue;
        }
        take_word(&port, stem, lower, words[1] != NULL, display);
    }
    port.stem = g_string_free(stem, FALSE);
    return port;
}

GArray *name_ports(const signal_table *table, const char *scope) {
    GArray *ports = g_array_new(FALSE, FALSE, sizeof(named_port));
    g_array_set_clear_func(ports, clear_port);
    const signal_info *last = NULL;
    for (const signal_info *signal = table->signals; signal < table->signals + table->count;
         signal++) {
        // A bench file could not spell the others.
        if (strcmp(signal->scope, scope) != 0 || strlen(signal->name) > LONGEST_NAME ||
            !g_utf8_validate(signal->name, -1, NULL) || strchr(signal->name, '"')) {
            continue;
        }
        if (!last || strcmp(last->name, signal->name) != 0) {
            named_port port = name_port(signal);
            g_array_append_val(ports, port);
        } else if (last->right != signal->right) {
            g_array_index(ports, named_port, ports->len - 1).width += signal_width(signal);
        }
        last = signal;
    }
    return ports;
}

int usual_name_fit(const named_port *port, const char *usual) {
    int whole = place_in(usual, port->stem);
    int last = port->of_another ? -1 : place_in(usual, port->last_word);
    if (whole < 0 && last < 0) {
        return 0;
    }
    return (whole >= 0 ? WHOLE_FIT - whole : LAST_WORD_FIT - last) +
           (port->of_display ? DISPLAY_BONUS : 0);
}

named_port *find_usual(const GArray *ports, const char *usual, uint64_t widths,
                       unsigned directions) {
    named_port *best = NULL;
    int best_fit = 0;
    for (guint i = 0; i < ports->len; i++) {
        named_port *port = &g_array_index(ports, named_port, i);
        bool suits =
            !port->taken && directions >> port->direction & 1 && widths >> MIN(port->width, 63) & 1;
        int fit = suits ? usual_name_fit(port, usual) : 0;
        if (fit > best_fit) {
            best = port;
            best_fit = fit;
        }
    }
    return best;
}
