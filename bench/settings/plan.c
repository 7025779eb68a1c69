#include "settings/plan.h"

#include "settings/font.h"
#include "support/names.h"
#include "support/quantity.h"
#include "support/textfile.h"

#include <string.h>

enum { DEFAULT_VDD_MV = 3300, DEFAULT_FOSC_HZ = 270000 };

const char *const start_names[] = {"power-on", "ready", "running", NULL};

lcd_pins pins_of_bus(const lcd_bus_info *bus) {
    lcd_pins pins = 0;
    for (const lcd_pin_info *pin = bus->pins; pin->name; pin++) {
        pins |= pin->mask;
    }
    return pins;
}

// For parts and modules that people ask for, spelling is no guide to the nearest chip.
static const char *chip_with_same_instructions(const char *name) {
    static const char *const relatives[][2] = {
        {"^(ks0066|s6a0069|st7066|splc780|aip31066|nt3881|(lcd)?(0802|1602|1604|2004))", "hd44780"},
        {"^ks007[34]", "s6a0074"},
        {"^(st756[57]|uc1701|nt753[48]|splc501|sed1565|s1d15605|dog[ml]1(28|32))", "st7565r"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(relatives); i++) {
        if (g_regex_match_simple(relatives[i][0], name, G_REGEX_CASELESS | G_REGEX_RAW, 0)) {
            return relatives[i][1];
        }
    }
    return NULL;
}

const lcd_chip_info *find_chip(const char *name, GError **error) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; lcd_chip_at(i); i++) {
        if (name && g_ascii_strcasecmp(lcd_chip_at(i)->name, name) == 0) {
            return lcd_chip_at(i);
        }
        g_ptr_array_add(names, (gpointer)lcd_chip_at(i)->name);
    }
    g_autofree char *offer = offer_names(name ? name : "", "The chips", names);
    const char *relative = name ? chip_with_same_instructions(name) : NULL;
    if (relative) {
        set_failure(error,
                    "there is no chip '%s'. The nearest is %s: compare 'lcdcosim chips %s' with "
                    "your datasheet, and give the times that differ with --limit",
                    name, relative, relative);
    } else if (name) {
        set_failure(error, "there is no chip '%s'.%s", name, offer);
    } else {
        set_failure(error, "say which chip with --chip NAME.%s", offer);
    }
    return NULL;
}

static bool choose_chip(plan *judged, const settings *given, GError **error) {
    const setting *chip = settings_get(given, "chip");
    judged->chip = find_chip(chip ? chip->text : NULL, error);
    if (!judged->chip) {
        return chip && fail_within(error, chip->origin);
    }
    const setting *wanted = settings_get(given, "bus");
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const lcd_bus_info *bus = judged->chip->buses; bus->name; bus++) {
        if (wanted ? g_ascii_strcasecmp(bus->name, wanted->text) == 0
                   : judged->chip->family != LCD_GRAPHIC) {
            judged->bus = bus;
            judged->config.chip = judged->chip->name;
            judged->config.bus = bus->name;
            return true;
        }
        g_ptr_array_add(names, (gpointer)bus->name);
    }
    g_autofree char *offer = offer_names(wanted ? wanted->text : "", "Its buses", names);
    return wanted
               ? fail(error, "%s: %s has no bus '%s'.%s", wanted->origin, judged->chip->name,
                      wanted->text, offer)
               : fail(error, "say which bus of %s with --bus NAME.%s", judged->chip->name, offer);
}

// ---- The model's configuration, a setting at a time ----

static bool take_vdd(plan *judged, const setting *item, GError **error) {
    int64_t millivolts = 0;
    if (!parse_voltage(item->text, &millivolts, error)) {
        return false;
    }
    judged->config.vdd_mv = (int)millivolts;
    return millivolts > 0 || fail(error, "the supply cannot be 0 V");
}

static bool take_fosc(plan *judged, const setting *item, GError **error) {
    int64_t millihertz = 0;
    if (!parse_frequency(item->text, &millihertz, error)) {
        return false;
    }
    judged->config.fosc_hz = (int)CLAMP(millihertz / 1000, 1, INT32_MAX);
    return true;
}

static bool take_strap(plan *judged, const setting *item, GError **error) {
    lcd_strap strap = {g_intern_string(item->name), 0};
    if (!item->value) {
        return fail(error, "'%s' should be NAME=VALUE", item->text);
    }
    if (!parse_count(item->value, 0, INT32_MAX, &strap.value, error)) {
        return false;
    }
    g_array_append_val(judged->straps, strap);
    judged->config.straps = (const lcd_strap *)judged->straps->data;
    return true;
}

static bool take_panel(plan *judged, const setting *item, GError **error) {
    g_autoptr(GString) size = g_string_new(item->text);
    g_string_replace(size, "×", "x", 0);
    g_auto(GStrv) sides = g_strsplit_set(size->str, "xX", -1);
    return (g_strv_length(sides) == 2 &&
            parse_count(sides[0], 1, INT32_MAX, &judged->config.panel_width, NULL) &&
            parse_count(sides[1], 1, INT32_MAX, &judged->config.panel_height, NULL)) ||
           fail(error, "'%s' should be WIDTHxHEIGHT, both above 0, such as 320x240 or 20x4",
                item->text);
}

static bool take_average(plan *judged, const setting *item, GError **error) {
    return parse_count(item->text, 1, INT32_MAX, &judged->config.average_frames, error);
}

static bool take_drop(plan *judged, const setting *item, GError **error) {
    (void)item;
    (void)error;
    judged->config.drop_when_busy = true;
    return true;
}

static bool take_font(plan *judged, const setting *item, GError **error) {
    g_autofree char *path = setting_path(item);
    judged->config.font = judged->font;
    return read_font(path, judged->font, error);
}

static bool take_skew(plan *judged, const setting *item, GError **error) {
    return parse_time(item->text, &judged->config.skew_ps, error);
}

static lcd_model *trial_model(const plan *judged, GError **error) {
    lcd_config config = judged->config;
    config.wired = pins_of_bus(judged->bus);
    lcd_error refusal;
    lcd_model *model = lcd_create(&config, &refusal);
    if (!model) {
        set_failure(error, "%s", refusal.message);
    }
    return model;
}

static bool configure(plan *judged, const settings *given, GError **error) {
    static const struct {
        const char *key;
        bool (*take)(plan *judged, const setting *item, GError **error);
    } keys[] = {{"vdd", take_vdd},
                {"fosc", take_fosc},
                {"panel", take_panel},
                {"strap", take_strap},
                {"drop-when-busy", take_drop},
                {"font", take_font},
                {"average", take_average},
                {"skew", take_skew}};

    // The model is asked after each one, so that a refusal names the setting at fault.
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        const setting *item = NULL;
        for (guint at = 0; (item = settings_next(given, keys[i].key, &at));) {
            lcd_model *model =
                keys[i].take(judged, item, error) ? trial_model(judged, error) : NULL;
            if (!model) {
                return fail_within(error, item->origin);
            }
            lcd_destroy(model);
        }
    }
    if (judged->chip->family == LCD_CHARACTER && judged->config.fosc_hz == 0) {
        judged->config.fosc_hz = DEFAULT_FOSC_HZ;
    }
    int start = LCD_START_POWER_ON;
    judged->start_given = settings_flag(given, "start");
    bool chosen = settings_choice(given, "start", start_names, &start, error);
    judged->config.start = (lcd_start)start;
    return chosen;
}

// ---- Wishes about rules ----

static void free_wishes(gpointer data) {
    g_free(((rule_wishes *)data)->reason);
    g_free(data);
}

static rule_wishes *wishes_for(plan *judged, const char *rule) {
    if (!g_hash_table_contains(judged->wishes, rule)) {
        g_hash_table_insert(judged->wishes, (gpointer)rule, g_new0(rule_wishes, 1));
    }
    return g_hash_table_lookup(judged->wishes, rule);
}

rule_wishes plan_wishes(const plan *judged, const char *rule) {
    const rule_wishes *wishes = g_hash_table_lookup(judged->wishes, rule);
    return wishes ? *wishes : (rule_wishes){0};
}

static const char *find_rule(const plan *judged, const GPtrArray *names, const char *heading,
                             const char *name, const setting *item, GError **error) {
    for (guint i = 0; i < names->len; i++) {
        if (g_ascii_strcasecmp(names->pdata[i], name) == 0) {
            return names->pdata[i];
        }
    }
    g_autofree char *list = g_strconcat("Its ", heading, "s", NULL);
    g_autofree char *offer = offer_names(name, list, names);
    set_failure(error, "%s: %s on the %s bus has no %s '%s'.%s", item->origin, judged->chip->name,
                judged->bus->name, heading, name, offer);
    return NULL;
}

static bool take_limits(plan *judged, const settings *given, const GPtrArray *timing,
                        GError **error) {
    const setting *item = NULL;
    for (guint at = 0; (item = settings_next(given, "limit", &at));) {
        const char *rule = find_rule(judged, timing, "timing rule", item->name, item, error);
        if (!rule || !setting_has_value(item, error)) {
            return false;
        }
        rule_wishes *wishes = wishes_for(judged, rule);
        wishes->limited = true;
        if (!parse_time(item->value, &wishes->limit_ps, error)) {
            return fail_within(error, item->origin);
        }
    }
    return true;
}

static bool take_waivers(plan *judged, const settings *given, const GPtrArray *rules,
                         GError **error) {
    const setting *item = NULL;
    for (guint at = 0; (item = settings_next(given, "waive", &at));) {
        g_auto(GStrv) parts = g_strsplit_set(item->text, "=:", 2);
        const char *rule = find_rule(judged, rules, "rule", g_strstrip(parts[0]), item, error);
        if (!rule) {
            return false;
        }
        rule_wishes *wishes = wishes_for(judged, rule);
        wishes->waived = true;
        g_free(wishes->reason);
        wishes->reason = parts[1] && *g_strstrip(parts[1]) ? printable_text(parts[1]) : NULL;
    }
    return true;
}

static void require(plan *judged, const char *rule) {
    gpointer name = (gpointer)g_intern_string(rule);
    if (!g_ptr_array_find(judged->required, name, NULL)) {
        g_ptr_array_add(judged->required, name);
    }
}

static bool take_requirement(plan *judged, const char *name, const setting *item, lcd_model *model,
                             const GPtrArray *rules, GError **error) {
    bool all = g_ascii_strcasecmp(name, "all") == 0;
    if (!all && g_ascii_strcasecmp(name, "timing") != 0) {
        const char *rule = find_rule(judged, rules, "rule", name, item, error);
        if (rule) {
            require(judged, rule);
        }
        return rule != NULL;
    }
    const lcd_rule *rule = NULL;
    for (size_t i = 0; (rule = lcd_rule_at(model, i)); i++) {
        if (!rule->warning && (all || rule->kind != LCD_PROTOCOL)) {
            require(judged, rule->name);
        }
    }
    return true;
}

static bool take_wishes(plan *judged, const settings *given, lcd_model *model, GError **error) {
    static const char *const bench_rules[] = {RULE_SCOREBOARD, RULE_UNEXPECTED_DATA, RULE_EXPECT,
                                              RULE_TIMEOUT};
    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    g_autoptr(GPtrArray) timing = g_ptr_array_new();
    const lcd_rule *rule = NULL;
    for (size_t i = 0; (rule = lcd_rule_at(model, i)); i++) {
        g_ptr_array_add(rules, (gpointer)g_intern_string(rule->name));
        if (rule->kind != LCD_PROTOCOL) {
            g_ptr_array_add(timing, (gpointer)g_intern_string(rule->name));
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(bench_rules); i++) {
        g_ptr_array_add(rules, (gpointer)bench_rules[i]);
    }
    const setting *item = NULL;
    for (guint at = 0; (item = settings_next(given, "require", &at));) {
        g_auto(GStrv) names = g_strsplit(item->text, ",", -1);
        for (char **name = names; *name; name++) {
            if (!take_requirement(judged, g_strstrip(*name), item, model, rules, error)) {
                return false;
            }
        }
    }
    return take_limits(judged, given, timing, error) && take_waivers(judged, given, rules, error);
}

// ---- The whole ----

char *out_folder_of(const settings *given) {
    const setting *out = settings_get(given, "out");
    return out ? setting_path(out) : g_strdup("lcdcosim-out");
}

static bool choose_output(plan *judged, const settings *given, GError **error) {
    static const char *const waves_names[] = {"pins", "all", "none", NULL};
    static const char *const mount_names[] = {"normal", "flip-x", "flip-y", "rotate-180", NULL};
    const setting *tag = settings_get(given, "tag");
    int waves = WAVES_PINS;
    int mount = 0;
    bool chosen = settings_choice(given, "waves", waves_names, &waves, error) &&
                  settings_choice(given, "mount", mount_names, &mount, error);
    judged->out_folder = out_folder_of(given);
    judged->tag = tag ? g_strdup(tag->text) : NULL;
    judged->waves = (waves_choice)waves;
    judged->mount = (unsigned)mount;
    judged->fst = settings_flag(given, "fst");
    judged->log_transfers = !settings_flag(given, "no-transfers");
    judged->quiet = settings_flag(given, "quiet");
    g_autofree char *converter = judged->fst ? g_find_program_in_path("vcd2fst") : NULL;
    return chosen && (converter || !judged->fst ||
                      fail(error, "--fst needs vcd2fst, which comes with GTKWave"));
}

plan *plan_new(const settings *given, GError **error) {
    g_autoptr(plan) judged = g_new0(plan, 1);
    judged->config.vdd_mv = DEFAULT_VDD_MV;
    judged->straps = g_array_new(TRUE, TRUE, sizeof(lcd_strap));
    judged->required = g_ptr_array_new();
    judged->wishes = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_wishes);
    if (!choose_chip(judged, given, error) || !configure(judged, given, error) ||
        !choose_output(judged, given, error)) {
        return NULL;
    }
    lcd_model *model = trial_model(judged, error);
    bool complete = model && take_wishes(judged, given, model, error);
    lcd_destroy(model);
    return complete ? g_steal_pointer(&judged) : NULL;
}

void plan_free(plan *judged) {
    g_array_unref(judged->straps);
    g_hash_table_unref(judged->wishes);
    g_ptr_array_unref(judged->required);
    g_free(judged->out_folder);
    g_free(judged->tag);
    g_free(judged);
}
