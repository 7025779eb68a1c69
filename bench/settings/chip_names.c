// The other names of the chips and buses that are modelled, and what to tell someone who asks for
// a part that is not. Part numbers that are spelt alike are often unrelated chips, so relatives
// come from a table and never from the spelling.
#include "settings/chip_names.h"

#include "support/names.h"

#include <string.h>

typedef struct {
    const char *pattern; // a regular expression for the start of the typed name
    const char *name;
    const char *difference; // of a relative: it completes "but its ..."
} name_rule;

// clang-format off
// The part numbers in each model's own datasheet. The HD44780U's A02 has another character ROM.
static const name_rule part_numbers[] = {
    { "hd44780u?(a00(fs|tf)?)?$", "hd44780", NULL },
    { "ssd1306(z2?|tr1)$",        "ssd1306", NULL },
    { "st7920-?0[abcf]$",         "st7920",  NULL },
};

// Parts that share the basic instructions of a model. The first match wins.
static const name_rule relatives[] = {
    { "hd44780u[ab]",   "hd44780", "character ROM differs" },
    { "hd44780|ks0066|s6a0069|st7066|splc780|aip31066|nt3881|(lcd)?(0802|1602|1604|2004)",
                        "hd44780", "limits differ" },
    { "ks007[34]",      "s6a0074", "line lengths and limits differ" },
    { "ks0713|s6b1713", "s6b0724", "limits differ" },
    { "st7565|nt753[248]|splc501|sed1565|s1d15605|dog[ml]1(28|32)",
                        "st7565r", "limits differ" },
    { "st7567|uc1701",  "st7565r", "set-up commands and limits differ" },
    { "ssd1315",        "ssd1306", "limits differ" },
    { "ssd1309",        "ssd1306", "limits differ, and it has no charge pump" },
    { "sh1106",         "ssd1306", "limits differ, and it has 132 columns and only page addressing" },
};

static const name_rule bus_names[] = {
    { "(4-?wire-?)?spi(-?4)?$|4-?wire$", "serial",   NULL },
    { "(3-?wire-?spi|spi-?3|3-?wire)$",  "3-wire",   NULL },
    { "i80(80)?$|intel$",                "8080",     NULL },
    { "m68(00)?$|motorola$",             "6800",     NULL },
    { "[48]-?bit$",                      "parallel", NULL },
    { "iic$|twi$|i²c$",                  "i2c",      NULL },
};
// clang-format on

static const name_rule *find_rule(const name_rule *rules, size_t count, const char *typed) {
    for (size_t i = 0; i < count; i++) {
        if (g_regex_match_simple(rules[i].pattern, typed,
                                 G_REGEX_CASELESS | G_REGEX_RAW | G_REGEX_ANCHORED, 0)) {
            return &rules[i];
        }
    }
    return NULL;
}

const lcd_chip_info *chip_names_find_model(const char *name) {
    const lcd_chip_info *chip = NULL;
    for (size_t i = 0; (chip = lcd_chip_at(i)) && g_ascii_strcasecmp(chip->name, name) != 0;) {
        i++;
    }
    return chip;
}

// Counts how often each digit occurs, and returns their total.
static int count_digits(const char *name, int counts[10]) {
    int total = 0;
    for (; *name; name++) {
        if (g_ascii_isdigit(*name)) {
            counts[*name - '0']++;
            total++;
        }
    }
    return total;
}

// A wrong letter, two digits swapped, or a digit too many or too few is a slip. Other digits make
// another part.
static bool is_misspelling(const char *typed, const char *known) {
    int typed_counts[10] = {0};
    int known_counts[10] = {0};
    bool same_total = count_digits(typed, typed_counts) == count_digits(known, known_counts);
    int distance = names_distance(typed, known);
    return (distance <= 2 && memcmp(typed_counts, known_counts, sizeof known_counts) == 0) ||
           (distance == 1 && !same_total);
}

void chip_names_explain_missing(const char *name, GError **error) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    const char *meant = NULL;
    for (size_t i = 0; lcd_chip_at(i); i++) {
        const char *known = lcd_chip_at(i)->name;
        meant = !meant && name && is_misspelling(name, known) ? known : meant;
        g_ptr_array_add(names, (gpointer)known);
    }
    g_autofree char *list = names_list("The chips", names);
    const name_rule *relative = name ? find_rule(relatives, G_N_ELEMENTS(relatives), name) : NULL;
    if (!name) {
        error_set(error, "say which chip with --chip NAME, or let 'lcdcosim init' guess it.%s",
                  list);
    } else if (relative && chip_names_find_model(relative->name)) {
        error_set(error,
                  "there is no chip '%s'. The nearest is %s: your part has the same basic "
                  "instructions, but its %s. Compare 'lcdcosim chips %s' with your datasheet, and "
                  "give the times that differ with --limit",
                  name, relative->name, relative->difference, relative->name);
    } else if (meant) {
        error_set(error, "there is no chip '%s'. Did you mean '%s'?%s", name, meant, list);
    } else {
        error_set(error,
                  "there is no chip '%s', and none here is known to have its instructions, however "
                  "alike the names look.%s",
                  name, list);
    }
}

// Narrow OLED glasses are bonded to the middle segments, but those of 96 dots to the last.
int chip_names_usual_first_segment(const lcd_chip_info *chip, int width) {
    enum { OLED_SEGMENTS = 128 };
    if (strcmp(chip->name, "ssd1306") != 0 || width > OLED_SEGMENTS) {
        return 0;
    }
    return (OLED_SEGMENTS - width) / (width == 96 ? 1 : 2);
}

const char *chip_names_chip(const char *name) {
    const name_rule *rule = find_rule(part_numbers, G_N_ELEMENTS(part_numbers), name);
    return rule ? rule->name : name;
}

const char *chip_names_bus(const char *name) {
    const name_rule *rule = find_rule(bus_names, G_N_ELEMENTS(bus_names), name);
    return rule ? rule->name : name;
}
