#include "report/margins.h"

#include <math.h>

#define PS_PER_SECOND 1e12

int64_t shortfall_clocks(const outcome *found, const lcd_rule *rule) {
    if (found->clock.hertz <= 0 || rule->kind != LCD_MINIMUM || rule->violations == 0) {
        return 0;
    }
    // Edges are rounded to picoseconds, so a shortfall may read one too long.
    double missing_ps = MAX((double)-rule->worst_slack_ps - 1, 0.5);
    return (int64_t)ceil(missing_ps * found->clock.hertz / PS_PER_SECOND);
}

clock_limit fastest_clock(const outcome *found) {
    clock_limit limit = {NULL, 0};
    for (guint i = 0; found->clock.hertz > 0 && i < found->records->len; i++) {
        const rule_record *record = found->records->pdata[i];
        const lcd_rule *rule = record->rule;
        if (rule->kind != LCD_MINIMUM || rule->warning || record->wishes.waived ||
            rule->checks == 0) {
            continue;
        }
        // A limit of 0 is broken by the order of two edges, whatever the clock.
        bool hopeless = rule->violations > 0 && rule->tightest_need_ps == 0 && rule->limit_ps == 0;
        if (!hopeless &&
            (rule->tightest_need_ps == 0 || rule->tightest_end_ps <= found->clock.reset_ps)) {
            continue;
        }
        long double half_clocks =
            roundl((long double)rule->tightest_ps * 2 * found->clock.hertz / PS_PER_SECOND);
        long double hertz = hopeless ? 0 : half_clocks * 5e11L / rule->tightest_need_ps;
        int64_t whole_hertz = (int64_t)CLAMP(hertz, 0, 1e18L);
        if (!limit.rule || whole_hertz < limit.hertz) {
            limit = (clock_limit){rule, whole_hertz};
        }
    }
    return limit;
}

transfer_rate rate_of(const outcome *found) {
    const transfer_pace *pace = &found->pace;
    if (pace->last_ps <= pace->first_ps || pace->allowed_ps <= 0) {
        return (transfer_rate){0};
    }
    double scaled_gaps = (double)(pace->count - 1) * PS_PER_SECOND;
    return (transfer_rate){true, scaled_gaps / (double)(pace->last_ps - pace->first_ps),
                           scaled_gaps / (double)pace->allowed_ps, pace->peak_share};
}

double settling_rate_hz(const lcd_rule *rule) {
    return rule->uncertain > 0 && rule->doubt_ps > 0 ? ceil(PS_PER_SECOND / (double)rule->doubt_ps)
                                                     : 0;
}
