// Reduces the model's margins, which are by rule, to the least for each pair of pins.
#include "results/skew_budget.h"

static int smaller(gconstpointer a, gconstpointer b) {
    int64_t a_ps = ((const lcd_skew_margin *)a)->slack_ps;
    int64_t b_ps = ((const lcd_skew_margin *)b)->slack_ps;
    return (a_ps > b_ps) - (a_ps < b_ps);
}

static void keep_least(GArray *budget, const lcd_skew_margin *margin) {
    for (guint i = 0; i < budget->len; i++) {
        lcd_skew_margin *kept = &g_array_index(budget, lcd_skew_margin, i);
        if (kept->late == margin->late && kept->early == margin->early) {
            *kept = margin->slack_ps < kept->slack_ps ? *margin : *kept;
            return;
        }
    }
    g_array_append_vals(budget, margin, 1);
}

GArray *skew_budget_list(const run_results *results) {
    GArray *budget = g_array_new(FALSE, FALSE, sizeof(lcd_skew_margin));
    const lcd_skew_margin *margin = NULL;
    for (size_t i = 0; (margin = lcd_skew_margin_at(results->model, i)); i++) {
        if (!session_config_overrides(results->config, margin->rule->name).waived) {
            keep_least(budget, margin);
        }
    }
    g_array_sort(budget, smaller);
    return budget;
}

bool skew_budget_is_uncertain(const lcd_skew_margin *margin) {
    return margin->slack_ps < 0 && margin->rule->violations == 0 && margin->rule->uncertain > 0;
}

GPtrArray *skew_budget_pin_names(const lcd_bus_info *bus, lcd_pins pins) {
    GPtrArray *names = g_ptr_array_new();
    pin_target targets[MOST_PIN_TARGETS];
    int count = pin_targets_list(bus, targets);
    for (const pin_target *target = targets; target < targets + count; target++) {
        if (pins & pin_targets_mask(target->first, target->width)) {
            g_ptr_array_add(names, (gpointer)target->name);
        }
    }
    return names;
}

const char *skew_budget_pin_name(const lcd_bus_info *bus, lcd_pins pins) {
    g_autoptr(GPtrArray) names = skew_budget_pin_names(bus, pins);
    return names->len ? names->pdata[0] : "";
}
