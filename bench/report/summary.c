// Puts violations, margins, coverage and conditions into words for the terminal, HTML and JUnit.
#include "report/summary.h"

#include "results/margins.h"
#include "results/skew_budget.h"
#include "results/stated_delays.h"
#include "support/textfile.h"

#include <inttypes.h>
#include <string.h>

enum { SKEW_MARGINS_SHOWN = 4, LEAST_SLACKS_SHOWN = 3 };

// A host that spends milliseconds on each step would allow a clock that no FPGA has.
#define FASTEST_SHOWN_HZ 1e9

const char *summary_margin_doubt(const lcd_skew_margin *margin) {
    return skew_budget_is_uncertain(margin) ? ", uncertain: less than one sample" : "";
}

quantity_text summary_signed_time(int64_t time_ps) {
    quantity_text result = {"+"};
    g_strlcpy(result.text + (time_ps >= 0), quantity_time(time_ps).text, sizeof result.text - 1);
    return result;
}

size_t summary_finding_length(const char *message) {
    const char *advice = strstr(message, "; ");
    return advice ? (size_t)(advice - message) : strlen(message);
}

char *summary_describe_waiver(const rule_record *record) {
    return g_strjoin(": ", "waived", record->overrides.reason, NULL);
}

violations_text summary_describe_violations(const run_results *results, const rule_record *record) {
    const lcd_rule *rule = record->rule;
    const char *message = rule_record_violation(record, record->worst)->message;
    const char *advice = message + summary_finding_length(message);
    GString *worst = g_string_new_len(message, advice - message);
    int64_t clocks = margins_shortfall_clocks(results, rule);
    if (clocks > 0) {
        g_string_append_printf(worst, " (%" PRId64 " more clock%s)", clocks, clocks > 1 ? "s" : "");
    }
    quantity_text first = quantity_time(rule_record_violation(record, 0)->time_ps);
    return (violations_text){
        .worst = g_string_free(worst, FALSE),
        .occurrences = rule->violations == 1 ? g_strdup_printf("once, at %s", first.text)
                                             : g_strdup_printf("%" PRIu64 " times, first at %s",
                                                               rule->violations, first.text),
        .advice = *advice ? g_strdup(advice + 2) : NULL,
    };
}

void violations_text_clear(violations_text *words) {
    g_free(words->worst);
    g_free(words->occurrences);
    g_free(words->advice);
}

// ---- Facts. Each leaves text empty if it has nothing to say. ----

static void list_item(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);
static void list_item(GString *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_string_append(text, text->len ? ", " : "");
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}

static const lcd_rule *rule_at(const run_results *results, guint index) {
    return results_rule_at(results, index)->rule;
}

static int less_slack(gconstpointer a, gconstpointer b) {
    int64_t a_ps = (*(const lcd_rule *const *)a)->worst_slack_ps;
    int64_t b_ps = (*(const lcd_rule *const *)b)->worst_slack_ps;
    return (a_ps > b_ps) - (a_ps < b_ps);
}

static void say_least_slack(GString *text, const run_results *results) {
    g_autoptr(GPtrArray) kept = g_ptr_array_new();
    for (guint i = 0; i < results->records->len; i++) {
        const lcd_rule *rule = rule_at(results, i);
        if (rule->kind != LCD_PROTOCOL && rule->checks && !rule->violations && !rule->uncertain) {
            g_ptr_array_add(kept, (gpointer)rule);
        }
    }
    g_ptr_array_sort(kept, less_slack);
    for (guint i = 0; i < MIN(kept->len, LEAST_SLACKS_SHOWN); i++) {
        const lcd_rule *rule = kept->pdata[i];
        list_item(text, "%s %s", rule->name, summary_signed_time(rule->worst_slack_ps).text);
    }
}

// A rule is named once, as db.oe and the selects often repeat what db and the strobe have said.
static void say_skew_budget(GString *text, const run_results *results) {
    const lcd_bus_info *bus = results->config->bus;
    g_autoptr(GArray) budget = skew_budget_list(results);
    g_autoptr(GPtrArray) named = g_ptr_array_new();
    for (guint i = 0; i < budget->len && named->len < SKEW_MARGINS_SHOWN; i++) {
        const lcd_skew_margin *margin = &g_array_index(budget, lcd_skew_margin, i);
        if (!g_ptr_array_find(named, margin->rule, NULL)) {
            g_ptr_array_add(named, (gpointer)margin->rule);
            list_item(text, "%s after %s %s (%s%s)", skew_budget_pin_name(bus, margin->late),
                      skew_budget_pin_name(bus, margin->early),
                      summary_signed_time(margin->slack_ps).text, margin->rule->name,
                      summary_margin_doubt(margin));
        }
    }
}

static void say_delays(GString *text, const run_results *results) {
    g_autoptr(GArray) delays = stated_delays_list(results);
    for (guint i = 0; i < delays->len; i++) {
        const stated_delay *item = &g_array_index(delays, stated_delay, i);
        list_item(text, "%s %s", item->name, quantity_time(item->range.min_ps).text);
        if (item->range.max_ps > item->range.min_ps) {
            g_string_append_printf(text, " to %s", quantity_time(item->range.max_ps).text);
        }
    }
}

static void say_uncertain(GString *text, const run_results *results) {
    double rate_hz = 0;
    bool on_limit = false;
    for (guint i = 0; i < results->records->len; i++) {
        const lcd_rule *rule = rule_at(results, i);
        if (rule->uncertain > 0) {
            list_item(text, "%s (%" PRIu64 ")", rule->name, rule->uncertain);
            rate_hz = MAX(rate_hz, margins_settling_rate_hz(rule));
            on_limit = on_limit || margins_settling_rate_hz(rule) == 0;
        }
    }
    if (text->len == 0) {
        return;
    }
    int64_t resolution_ps = results->config->model.resolution_ps;
    g_string_append_printf(text, ": within one sample (%s) of the limit. ",
                           quantity_time(resolution_ps).text);
    if (on_limit) {
        // No rate is sure to settle an interval that measures the limit itself.
        rate_hz = MAX(rate_hz, 1e13 / (double)resolution_ps);
    }
    g_string_append_printf(text, "A sample rate of %s or more %s settle it",
                           quantity_frequency(rate_hz).text, on_limit ? "may" : "would");
}

// The rule read-window shows that the core samples in time at this clock, but not by how much.
static const char *read_caveat(const run_results *results) {
    if (results->reads == 0) {
        return "";
    }
    const rule_record *window = results_find_rule(results, RULE_READ_WINDOW);
    return window && window->rule->checks > 0
               ? " (run at that clock to judge read-window there too)"
               : " (minimum times only: it cannot tell when the core samples a read)";
}

static void say_fastest_clock(GString *text, const run_results *results) {
    clock_limit limit = margins_fastest_clock(results);
    if (limit.rule && limit.hertz == 0) {
        g_string_printf(text, "none: %s is broken at any clock", limit.rule->name);
    } else if (limit.rule && (double)limit.hertz > MAX(FASTEST_SHOWN_HZ, results->clock.hertz)) {
        g_string_printf(text, "any up to %s%s",
                        quantity_frequency(MAX(FASTEST_SHOWN_HZ, results->clock.hertz)).text,
                        read_caveat(results));
    } else if (limit.rule) {
        // The figure is rounded down, so that the clock shown passes too.
        int64_t step = 1;
        while (limit.hertz / step >= 1000000) {
            step *= 10;
        }
        g_string_printf(text, "%s, set by %s%s",
                        quantity_frequency((double)(limit.hertz - limit.hertz % step)).text,
                        limit.rule->name, read_caveat(results));
    }
}

static void say_rate(GString *text, const run_results *results) {
    transfer_rate rate = margins_transfer_rate(results);
    if (rate.known) {
        g_string_printf(text, "%.0f a second, %.1f%% of what the chip allows (%.1f%% at the peak)",
                        rate.per_second, 100 * rate.per_second / rate.allowed_per_second,
                        100 * rate.peak_share);
    }
}

static void say_measured(GString *text, const run_results *results) {
    static const struct {
        const char *name, *before, *after;
        int decimals;
    } phrases[] = {
        {"frame_rate_hz", "frame rate ", " Hz", 2},
        {"clocks_per_line", "", " clocks a line", 0},
        {"lines_per_frame", "", " lines a frame", 0},
        {"v0_volts", "V0 ", " V", 2},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(phrases); i++) {
        const lcd_measurement *item = results_find_measurement(results, phrases[i].name);
        if (item) {
            list_item(text, "%s%.*f%s", phrases[i].before, phrases[i].decimals, item->value,
                      phrases[i].after);
        }
    }
}

static void say_unexercised(GString *text, const run_results *results) {
    for (guint i = 0; i < results->records->len; i++) {
        if (rule_record_status(results_rule_at(results, i)) == RULE_STATUS_UNEXERCISED) {
            list_item(text, "%s", rule_at(results, i)->name);
        }
    }
}

static void say_never_sent(GString *text, const run_results *results) {
    const lcd_instruction *instruction = NULL;
    for (size_t i = 0; (instruction = lcd_instruction_at(results->model, i)); i++) {
        if (instruction->count == 0) {
            list_item(text, "%s", instruction->name);
        }
    }
}

// Whoever signs off must see every setting that departs from the datasheet or the defaults.
static void say_conditions(GString *text, const run_results *results) {
    const lcd_config *config = &results->config->model;
    for (guint i = 0; i < results->records->len; i++) {
        const rule_record *record = results->records->pdata[i];
        const rule_overrides *overrides = &record->overrides;
        if (overrides->limited) {
            list_item(text, "limit %s=%s", record->rule->name,
                      quantity_time(overrides->limit_ps).text);
        }
        if (overrides->waived && record->rule->violations == 0) {
            list_item(text, "%s waived but not broken%s%s", record->rule->name,
                      overrides->reason ? ": " : "", overrides->reason ? overrides->reason : "");
        }
    }
    for (const lcd_strap *strap = config->straps; strap && strap->name; strap++) {
        list_item(text, "%s=%d", strap->name, strap->value);
    }
    if (results->config->chip->family == LCD_CHARACTER) {
        list_item(text, "oscillator %s", quantity_frequency(config->fosc_hz).text);
    }
    if (results->config->chip->family == LCD_GRAPHIC && config->panel_width > 0) {
        list_item(text, "glass %dx%d+%d+%d", config->panel_width, config->panel_height,
                  config->panel_x, config->panel_y);
    }
    if (results->config->strict) {
        list_item(text, "strict");
    }
    if (results->clock.hertz > 0) {
        list_item(text, "clock %s", quantity_frequency(results->clock.hertz).text);
    }
    if (results->config->pad_delays->clock_tolerance_ppb > 0) {
        list_item(text, "clock tolerance %.9g ppm",
                  (double)results->config->pad_delays->clock_tolerance_ppb / 1000);
    }
    if (config->drop_when_busy) {
        list_item(text, "writes dropped when busy");
    }
    if (config->average_frames > 0) {
        list_item(text, "greys from the last %d frames", config->average_frames);
    }
    if (config->resolution_ps > 0) {
        list_item(text, "resolution %s", quantity_time(config->resolution_ps).text);
    }
    if (config->skew_ps > 0) {
        list_item(text, "skew %s", quantity_time(config->skew_ps).text);
    }
    if (config->start != LCD_START_POWER_ON) {
        list_item(text, "start %s", session_config_start_names[config->start]);
    }
    if (config->judge_from_ps > 0) {
        list_item(text, "from %s", quantity_time(config->judge_from_ps).text);
    }
}

static void say_simulator(GString *text, const run_results *results) {
    if (results->simulator_name) {
        g_string_append(text, results->simulator_name);
    }
    if (results->simulator_version) {
        g_string_append_printf(text, " %s", results->simulator_version);
    }
}

static void say_parameters(GString *text, const run_results *results) {
    for (guint i = 0; i < results->parameters->len; i++) {
        list_item(text, "%s", (const char *)results->parameters->pdata[i]);
    }
}

static void say_wiring(GString *text, const run_results *results) {
    for (guint i = 0; results->wiring && i < results->wiring->len; i++) {
        g_string_append_printf(text, "%s%s", i ? " " : "", (const char *)results->wiring->pdata[i]);
    }
    g_autoptr(GString) unwired = g_string_new("");
    for (const lcd_pin_info *pin = results->config->bus->pins; pin->name; pin++) {
        if (!(pin->mask & results->wired)) {
            list_item(unwired, "%s", pin->name);
        }
    }
    if (unwired->len) {
        g_string_append_printf(text, "%sunwired: %s", text->len ? "; " : "", unwired->str);
    }
}

static void clear_fact(gpointer fact) {
    g_free(((summary_fact *)fact)->text);
}

GArray *summary_facts(const run_results *results) {
    static const struct {
        const char *label;
        void (*say)(GString *text, const run_results *results);
        bool needs_transfers, is_coverage;
    } topics[] = {
        {"uncertain", say_uncertain, false, false},
        {"least slack", say_least_slack, true, false},
        {"skew budget", say_skew_budget, true, false},
        {"fastest clock", say_fastest_clock, true, false},
        {"transfer rate", say_rate, true, false},
        {"measured", say_measured, true, false},
        {"not exercised", say_unexercised, true, true},
        {"never sent", say_never_sent, true, true},
        {"judged with", say_conditions, false, false},
        {"delays", say_delays, false, false},
        {"simulator", say_simulator, false, false},
        {"parameters", say_parameters, false, false},
        {"pins", say_wiring, false, false},
    };
    GArray *facts = g_array_new(FALSE, FALSE, sizeof(summary_fact));
    g_array_set_clear_func(facts, clear_fact);
    for (size_t i = 0; i < G_N_ELEMENTS(topics); i++) {
        g_autoptr(GString) text = g_string_new("");
        if (results->transfers > 0 || !topics[i].needs_transfers) {
            topics[i].say(text, results);
        }
        if (text->len) {
            summary_fact fact = {topics[i].label, textfile_printable(text->str),
                                 topics[i].is_coverage};
            g_array_append_val(facts, fact);
        }
    }
    return facts;
}
