// The budget for the board: how much more delay each pin can have than another.
#ifndef BENCH_RESULTS_SKEW_BUDGET_H
#define BENCH_RESULTS_SKEW_BUDGET_H

#include "results/results.h"

// Returns an lcd_skew_margin for each pair of pins and direction that an unwaived rule relates,
// with the rule that allows the least. The smallest comes first.
GArray *skew_budget_list(const run_results *results);

// Whether the margin is negative only by less than a sampled trace can resolve, so that its rule
// has not been broken.
bool skew_budget_is_uncertain(const lcd_skew_margin *margin);

// Returns the names that --delay has for these pins, each once, as an array of static strings.
GPtrArray *skew_budget_pin_names(const lcd_bus_info *bus, lcd_pins pins);

// The same for one side of a margin, which has one name.
const char *skew_budget_pin_name(const lcd_bus_info *bus, lcd_pins pins);

#endif
