// lcdcosim chips: lists the chips, or the pins, straps and rules of one, from the models' own
// tables.
#include "cli/commands.h"
#include "settings/session_config.h"
#include "support/quantity.h"

enum { MOST_SUPPLIES = 4 };

static void list_chips(void) {
    const lcd_chip_info *chip = NULL;
    for (size_t i = 0; (chip = lcd_chip_at(i)); i++) {
        g_autoptr(GString) buses = g_string_new("");
        for (const lcd_bus_info *bus = chip->buses; bus->name; bus++) {
            g_string_append_printf(buses, "%s%s", buses->len ? ", " : "", bus->name);
        }
        printf("%-8s  %-31s  %s\n", chip->name, buses->str, chip->summary);
    }
    puts("\n'lcdcosim chips CHIP' gives its pins, straps, rules and limits.");
}

static void print_straps(const lcd_chip_info *chip) {
    fputs(chip->straps->name ? "\nstraps (the default first)\n" : "", stdout);
    for (const lcd_strap_info *strap = chip->straps; strap->name; strap++) {
        g_autoptr(GString) values = g_string_new(strap->name);
        for (int i = 0; i < strap->value_count; i++) {
            g_string_append_printf(values, "%c%d", i ? '|' : '=', strap->values[i]);
        }
        printf("  %-22s %s\n", values->str, strap->meaning);
    }
}

static void print_pins(const lcd_bus_info *bus) {
    printf("\n--bus %s\n  pins:", bus->name);
    bool has_optional = false;
    for (const lcd_pin_info *pin = bus->pins; pin->name; pin++) {
        printf(pin->optional ? " (%s%s)" : " %s%s", pin->name, pin->mask == LCD_DB ? "[7:0]" : "");
        has_optional = has_optional || pin->optional;
    }
    puts(has_optional ? "; those in brackets may be left unwired" : "");
}

static void print_rules(const lcd_chip_info *chip, const lcd_bus_info *bus) {
    lcd_model *models[MOST_SUPPLIES];
    int count = 0;
    printf("  %-22s", "rule");
    for (const lcd_supply_info *supply = chip->supplies; supply->min_mv; supply++) {
        lcd_config config = {.chip = chip->name,
                             .bus = bus->name,
                             .wired = session_config_bus_pins(bus),
                             .vdd_mv = supply->min_mv};
        models[count++] = lcd_create(&config, NULL);
        g_autofree char *range =
            g_strdup_printf("%g-%g V", supply->min_mv / 1000.0, supply->max_mv / 1000.0);
        printf(" %11s", range);
    }
    putchar('\n');
    const lcd_rule *rule = NULL;
    for (size_t i = 0; count > 0 && (rule = lcd_rule_at(models[0], i)); i++) {
        printf("  %-22s", rule->name);
        for (int k = 0; k < count; k++) {
            quantity_text limit = quantity_time(lcd_rule_at(models[k], i)->limit_ps);
            printf(" %11s", rule->kind == LCD_PROTOCOL ? "" : limit.text);
        }
        printf("  %s%s%s\n", rule->meaning, rule->kind == LCD_MAXIMUM ? " (at most)" : "",
               rule->warning ? " (warning)" : "");
    }
    for (int k = 0; k < count; k++) {
        lcd_destroy(models[k]);
    }
}

exit_status command_chips(int argc, char **argv, GError **error) {
    if (argc == 1) {
        list_chips();
        return EXIT_PASS;
    }
    if (argc > 2) {
        error_set(error, "chips takes at most one argument, the name of a chip");
        return EXIT_COULD_NOT_RUN;
    }
    const lcd_chip_info *chip = session_config_find_chip(argv[1], error);
    if (!chip) {
        return EXIT_COULD_NOT_RUN;
    }
    printf("%s: %s\n", chip->name, chip->summary);
    print_straps(chip);
    for (const lcd_bus_info *bus = chip->buses; bus->name; bus++) {
        print_pins(bus);
        print_rules(chip, bus);
    }
    return EXIT_PASS;
}
