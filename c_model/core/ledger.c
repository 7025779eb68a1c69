// Declares rules, measures intervals against their limits, and sends violations to the listener.
#include "core/ledger.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MESSAGE_BYTES = 400 };

static void clear_rule(ledger_rule *cleared) {
    const lcd_rule *old = &cleared->entry;
    cleared->entry = (lcd_rule){.name = old->name,
                                .meaning = old->meaning,
                                .kind = old->kind,
                                .warning = old->warning,
                                .limit_ps = old->limit_ps};
    cleared->safe_ps = LCD_FOREVER;
    cleared->broken_at_ps = NEVER;
    cleared->first_margin = 0;
}

void ledger_clear(rule_ledger *ledger) {
    ledger->margin_count = 0;
    memset(ledger->safe_pairs, 0, sizeof ledger->safe_pairs);
    memset(ledger->safe_intervals, 0, sizeof ledger->safe_intervals);
    for (size_t i = 0; i < ledger->count; i++) {
        clear_rule(&ledger->rules[i]);
    }
}

static ledger_rule *add_rule(rule_ledger *ledger, lcd_rule entry) {
    assert(ledger->count < MAX_RULES);
    ledger_rule *added = &ledger->rules[ledger->count];
    added->number = (uint8_t)ledger->count++;
    added->entry = entry;
    clear_rule(added);
    return added;
}

void ledger_add_table(rule_ledger *ledger, const limit_row *table, const rule_role *roles,
                      ledger_rule **slots) {
    for (const limit_row *row = table; row->name; row++) {
        slots[row->role] = add_rule(ledger, (lcd_rule){.name = row->name,
                                                       .meaning = roles[row->role].meaning,
                                                       .kind = roles[row->role].kind,
                                                       .limit_ps = row->limit_ps[ledger->supply]});
    }
}

ledger_rule *ledger_add_timing(rule_ledger *ledger, const char *name, const char *meaning,
                               int64_t minimum_ps) {
    return add_rule(
        ledger,
        (lcd_rule){.name = name, .meaning = meaning, .kind = LCD_MINIMUM, .limit_ps = minimum_ps});
}

ledger_rule *ledger_add_error(rule_ledger *ledger, const char *name, const char *meaning) {
    for (size_t i = 0; i < ledger->count; i++) {
        if (strcmp(ledger->rules[i].entry.name, name) == 0) {
            return &ledger->rules[i];
        }
    }
    return add_rule(ledger, (lcd_rule){.name = name, .meaning = meaning});
}

ledger_rule *ledger_add_warning(rule_ledger *ledger, const char *name, const char *meaning) {
    return add_rule(ledger, (lcd_rule){.name = name, .meaning = meaning, .warning = true});
}

void ledger_add_undersampled(rule_ledger *ledger) {
    ledger->undersampled =
        ledger_add_warning(ledger, "undersampled", "a clock phase is one sample long");
}

static bool has_listener(const rule_ledger *ledger) {
    return ledger->listener && ledger->listener->on_violation;
}

void ledger_report(rule_ledger *ledger, ledger_rule *broken, int64_t time_ps, const char *format,
                   ...) {
    broken->entry.violations++;
    if (!has_listener(ledger)) {
        return;
    }
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    lcd_violation violation = {.rule = &broken->entry, .time_ps = time_ps, .message = message};
    ledger->listener->on_violation(ledger->listener, &violation);
}

static void report_interval(rule_ledger *ledger, const lcd_rule *entry, const wait_check *wait,
                            int64_t measured_ps, int64_t limit_ps) {
    // Six significant figures are enough, unless the rounded time would look like the limit.
    bool near = llabs(measured_ps - limit_ps) <= limit_ps / 10000;
    text_phrase measured = near ? text_time(measured_ps) : text_short_time(measured_ps);
    char message[MESSAGE_BYTES];
    text_phrase limit = text_time(limit_ps);
    const char *bound = entry->kind == LCD_MAXIMUM ? ", at most " : ", needs ";
    text_join(message, sizeof message,
              (const char *const[]){wait->what, ": ", measured.text, bound, limit.text,
                                    wait->advice ? "; " : NULL, wait->advice, NULL});
    pin_edge from = wait->from;
    pin_edge to = wait->to;
    lcd_violation violation = {
        .rule = entry,
        .time_ps = to.time_ps > from.time_ps ? to.time_ps : from.time_ps,
        .message = message,
        .measured_ps = measured_ps,
        .limit_ps = limit_ps,
        .from_ps = from.time_ps,
        .to_ps = to.time_ps,
        .from_pins = edge_pins(from),
        .to_pins = edge_pins(to),
    };
    ledger->listener->on_violation(ledger->listener, &violation);
}

// ---- Intervals at their worst ----

static bool is_relayed(const rule_ledger *ledger, pin_edge edge) {
    return edge_pins(edge) & ledger->relayed;
}

// Skew and delays act on the host's pins, and reports can show only those.
static pin_edge host_edge(const rule_ledger *ledger, pin_edge edge) {
    return is_relayed(ledger, edge) ? (pin_edge){edge.time_ps, LCD_SCL | EDGE_RISES} : edge;
}

static int64_t skew_between(const rule_ledger *ledger, pin_edge from, pin_edge to) {
    return edges_share_a_pin(from, to) ? 0 : ledger->skew_ps;
}

// The part of an interval that comes from the pins' delays, and so does not follow the clock.
static int64_t delay_between(const board_timing *board, pin_edge from, pin_edge to) {
    bool cancels = !board->has_delays || (edges_share_a_pin(from, to) && !edge_is_power_on(from));
    return cancels ? 0 : board_delay_ps(board, to) - board_delay_ps(board, from);
}

// An interval at one end of the ranges, as the part that the core counts and the rest.
typedef struct {
    int64_t counted_ps, fixed_ps;
} interval_parts;

static interval_parts split_interval(const board_timing *board, pin_edge from, pin_edge to,
                                     bool longest) {
    int64_t delay_ps = delay_between(board, from, to);
    int64_t spread_ps = !board->has_delays || edges_share_a_pin(from, to) ? 0
                        : longest ? board_spread_ps(board, to)
                                  : -board_spread_ps(board, from);
    return (interval_parts){to.time_ps - from.time_ps - delay_ps, delay_ps + spread_ps};
}

static int64_t shortest_of(const board_timing *board, interval_parts parts) {
    return parts.fixed_ps +
           (board->tolerance_ppb ? board_shortest_ps(board, parts.counted_ps) : parts.counted_ps);
}

int64_t ledger_shortest_ps(const rule_ledger *ledger, pin_edge from, pin_edge to) {
    from = host_edge(ledger, from);
    to = host_edge(ledger, to);
    return shortest_of(&ledger->board, split_interval(&ledger->board, from, to, false)) -
           skew_between(ledger, from, to);
}

static int64_t measure_wait(const rule_ledger *ledger, const wait_check *wait, bool maximum) {
    interval_parts parts = split_interval(&ledger->board, wait->from, wait->to, maximum);
    int64_t skew_ps = skew_between(ledger, wait->from, wait->to);
    if (maximum) {
        return board_longest_ps(&ledger->board, parts.counted_ps) + parts.fixed_ps + skew_ps;
    }
    return (wait->polled ? parts.counted_ps + parts.fixed_ps : shortest_of(&ledger->board, parts)) -
           skew_ps;
}

// Keeps the interval with the smallest ratio of length to need, which limits the host's clock.
static void note_tightest(const board_timing *board, lcd_rule *entry, pin_edge from, pin_edge to,
                          int64_t least_ps) {
    interval_parts parts = split_interval(board, from, to, false);
    int64_t need_ps = board_count_for_ps(board, least_ps - parts.fixed_ps);
    if (need_ps <= 0) {
        return;
    }
    if (entry->tightest_need_ps == 0 || (double)parts.counted_ps * (double)entry->tightest_need_ps <
                                            (double)entry->tightest_ps * (double)need_ps) {
        entry->tightest_ps = parts.counted_ps;
        entry->tightest_need_ps = need_ps;
        entry->tightest_end_ps = to.time_ps - board_delay_ps(board, to);
    }
}

// ---- Skew margins ----

// Returns the lowest of the pins, or the whole of the bus that it is a bit of.
static lcd_pins first_signal(const rule_ledger *ledger, lcd_pins pins) {
    lcd_pins pin = lowest_pin(pins);
    if (ledger->bus->pins[0].mask == LCD_SCL) {
        return pin;
    }
    return pin & LCD_DB ? LCD_DB : pin & LCD_DB_OE ? LCD_DB_OE : pin;
}

static void keep_margin(rule_ledger *ledger, ledger_rule *rule, lcd_skew_margin margin) {
    uint8_t *link = &rule->first_margin;
    for (; *link; link = &ledger->next_margin[*link - 1]) {
        lcd_skew_margin *kept = &ledger->margins[*link - 1];
        if (kept->late == margin.late && kept->early == margin.early) {
            kept->slack_ps = margin.slack_ps < kept->slack_ps ? margin.slack_ps : kept->slack_ps;
            return;
        }
    }
    assert(ledger->margin_count < MAX_MARGINS);
    ledger->margins[ledger->margin_count] = margin;
    ledger->next_margin[ledger->margin_count] = 0;
    *link = ++ledger->margin_count;
}

// The slack goes as the pins of late are delayed. One with a narrower range than the rest has more.
static void note_margins(rule_ledger *ledger, ledger_rule *rule, pin_edge late, pin_edge early,
                         int64_t slack_ps) {
    lcd_pins pins = edge_pins(late);
    for (lcd_pins left = edges_share_a_pin(late, early) ? 0 : pins; left;) {
        lcd_pins signal = first_signal(ledger, left);
        int64_t spare_ps = !ledger->board.has_delays || (pins & (LCD_DB | LCD_DB_OE))
                               ? 0
                               : board_spread_ps(&ledger->board, late) -
                                     board_spread_ps(&ledger->board, (pin_edge){0, signal});
        for (lcd_pins others = edge_pins(early); others; others &= ~first_signal(ledger, others)) {
            keep_margin(ledger, rule,
                        (lcd_skew_margin){&rule->entry, signal, first_signal(ledger, others),
                                          slack_ps + spare_ps});
        }
        left &= ~signal;
    }
}

// ---- Judging ----

static lcd_edge public_edge(pin_edge edge) {
    lcd_pins direction = edge.pins & EDGE_DIRECTION;
    return (lcd_edge){edge.time_ps, edge_pins(edge),
                      direction == EDGE_RISES   ? LCD_RISE
                      : direction == EDGE_FALLS ? LCD_FALL
                                                : LCD_CHANGE};
}

static void note_slack(lcd_rule *entry, const wait_check *wait, int64_t slack_ps) {
    if (entry->checks == 0 || slack_ps < entry->worst_slack_ps) {
        entry->worst_slack_ps = slack_ps;
        entry->limit_ps = wait->limit_ps;
        entry->worst_from = public_edge(wait->from);
        entry->worst_to = public_edge(wait->to);
    }
}

// Counts a check of an interval, and returns its slack.
static int64_t judge(rule_ledger *ledger, ledger_rule *rule, const wait_check *wait,
                     int64_t measured_ps) {
    lcd_rule *entry = &rule->entry;
    int64_t slack_ps =
        entry->kind == LCD_MAXIMUM ? wait->limit_ps - measured_ps : measured_ps - wait->limit_ps;
    note_slack(entry, wait, slack_ps);
    entry->checks++;
    // Two ends that are one and the same edge lie 0 apart, however coarse the samples are.
    bool is_exact = wait->from.time_ps == wait->to.time_ps && wait->from.pins == wait->to.pins &&
                    ledger->relayed;
    if (is_exact ? slack_ps < 0 : ledger_is_short(ledger, slack_ps)) {
        entry->violations++;
        rule->broken_at_ps = wait->to.time_ps;
        rule->broken_slack_ps = slack_ps;
        if (has_listener(ledger)) {
            report_interval(ledger, entry, wait, measured_ps, wait->limit_ps);
        }
    } else if (slack_ps < ledger->resolution_ps) {
        int64_t doubt_ps = llabs(slack_ps);
        if (entry->uncertain++ == 0 || doubt_ps < entry->doubt_ps) {
            entry->doubt_ps = doubt_ps;
        }
    }
    return slack_ps;
}

static int64_t judge_wait(rule_ledger *ledger, ledger_rule *rule, const wait_check *at_chip) {
    wait_check at_host = *at_chip;
    at_host.from = host_edge(ledger, at_chip->from);
    at_host.to = host_edge(ledger, at_chip->to);
    const wait_check *wait = &at_host;
    bool maximum = rule->entry.kind == LCD_MAXIMUM;
    if (!maximum && !wait->polled) {
        note_tightest(&ledger->board, &rule->entry, wait->from, wait->to,
                      wait->limit_ps + skew_between(ledger, wait->from, wait->to));
    }
    int64_t slack_ps = judge(ledger, rule, wait, measure_wait(ledger, wait, maximum));
    if (!edges_share_a_pin(wait->from, wait->to)) {
        note_margins(ledger, rule, maximum ? wait->to : wait->from, maximum ? wait->from : wait->to,
                     slack_ps);
    }
    return slack_ps;
}

bool ledger_check_wait(rule_ledger *ledger, ledger_rule *rule, const wait_check *wait) {
    bool spans_gap = wait->from.time_ps < ledger->seen_from_ps && !edge_is_power_on(wait->from);
    if (!rule || wait->from.time_ps == NEVER || spans_gap) {
        return false;
    }
    wait_check limited = *wait;
    limited.limit_ps = rule->overridden ? rule->entry.limit_ps : wait->limit_ps;
    return ledger_is_short(ledger, judge_wait(ledger, rule, &limited));
}

static wait_check plain_wait(const ledger_rule *rule, pin_edge from, pin_edge to) {
    return (wait_check){
        .from = from, .to = to, .limit_ps = rule->entry.limit_ps, .what = rule->entry.meaning};
}

static void cache_pair(safe_pair *cache, const ledger_rule *rule, pin_edge from, pin_edge to) {
    cache[ledger_pair_index(rule, from, to)] =
        (safe_pair){rule, from.pins, to.pins, to.time_ps - from.time_ps};
}

static NEVER_INLINE void judge_interval(rule_ledger *ledger, ledger_rule *rule, pin_edge from,
                                        pin_edge to) {
    wait_check wait = plain_wait(rule, from, to);
    if (from.time_ps == to.time_ps) {
        wait.advice =
            is_relayed(ledger, to)
                ? "one byte to the expander moves both pins, so move E in a byte of its own"
                : "both pins change at the same moment, so put a clock between them";
    }
    bool passes = judge_wait(ledger, rule, &wait) >= ledger->resolution_ps;
    if (passes && rule->entry.kind == LCD_MINIMUM && !ledger->plain_paths_only) {
        rule->safe_ps = to.time_ps - from.time_ps;
        rule->safe_from = from.pins;
        rule->safe_to = to.pins;
        cache_pair(ledger->safe_intervals, rule, from, to);
    }
}

void ledger_measure_interval(rule_ledger *ledger, ledger_rule *rule, pin_edge from, pin_edge to) {
    if (ledger_cache_covers(ledger->safe_intervals, rule, from, to)) {
        rule->entry.checks++;
    } else {
        judge_interval(ledger, rule, from, to);
    }
}

static void keep_safe_pair(rule_ledger *ledger, const ledger_rule *rule, pin_edge from, pin_edge to,
                           int64_t slack_ps) {
    if (slack_ps >= 0 && !ledger->plain_paths_only) {
        cache_pair(ledger->safe_pairs, rule, from, to);
    }
}

void ledger_measure_rival(rule_ledger *ledger, ledger_rule *rule, pin_edge from, pin_edge to) {
    if (edges_share_a_pin(host_edge(ledger, from), host_edge(ledger, to))) {
        return;
    }
    wait_check wait = plain_wait(rule, from, to);
    int64_t measured_ps = ledger_shortest_ps(ledger, from, to);
    int64_t slack_ps = measured_ps - wait.limit_ps;
    if (ledger->board.has_delays) {
        note_tightest(&ledger->board, &rule->entry, from, to, wait.limit_ps + ledger->skew_ps);
    }
    bool can_move = ledger->board.has_delays && board_spread_ps(&ledger->board, from) > 0;
    // One short pulse is one violation, unless these edges make it shorter still.
    bool is_reported = from.time_ps <= rule->broken_at_ps && slack_ps >= rule->broken_slack_ps;
    if (can_move && !is_reported && ledger_is_short(ledger, slack_ps)) {
        judge(ledger, rule, &wait, measured_ps);
    } else if (can_move && rule->entry.checks > 0) {
        note_slack(&rule->entry, &wait, slack_ps);
    }
    note_margins(ledger, rule, from, to, can_move || slack_ps > 0 ? slack_ps : 0);
    if (rule->entry.checks > 0) {
        keep_safe_pair(ledger, rule, from, to, slack_ps);
    }
}

int64_t ledger_note_order(rule_ledger *ledger, ledger_rule *rule, pin_edge from, pin_edge to,
                          int64_t least_ps) {
    if (ledger_pair_is_idle(ledger, rule, from, to) || is_relayed(ledger, to)) {
        return LCD_FOREVER;
    }
    int64_t slack_ps =
        shortest_of(&ledger->board, split_interval(&ledger->board, from, to, false)) - least_ps;
    note_margins(ledger, rule, from, to, slack_ps);
    if (ledger->board.has_delays) {
        note_tightest(&ledger->board, &rule->entry, from, to, least_ps);
    }
    keep_safe_pair(ledger, rule, from, to, slack_ps);
    return slack_ps;
}

void ledger_measure_order(rule_ledger *ledger, ledger_rule *rule, pin_edge from, pin_edge to,
                          int64_t least_ps) {
    if (ledger_is_short(ledger, ledger_note_order(ledger, rule, from, to, least_ps))) {
        char advice[MESSAGE_BYTES / 2];
        snprintf(advice, sizeof advice,
                 "at the worst of the delays %s can move after %s, so put a clock between them",
                 text_pins(ledger->bus, edge_pins(from)).text,
                 text_pins(ledger->bus, edge_pins(to)).text);
        wait_check wait = plain_wait(rule, from, to);
        wait.advice = advice;
        judge(ledger, rule, &wait, 0);
    }
}

void ledger_measure_clock_phase(rule_ledger *ledger, pin_edge from, pin_edge to) {
    // Sample times are rounded to picoseconds, so half a sample is allowed on top.
    bool one_sample =
        to.time_ps - from.time_ps < ledger->resolution_ps + ledger->resolution_ps / 2 + 1;
    if (ledger_fails(ledger->undersampled, one_sample)) {
        ledger_report(ledger, ledger->undersampled, to.time_ps,
                      "a phase of %s is one sample (%s) long, so edges may be missing; "
                      "capture at a higher rate",
                      text_pins(ledger->bus, to.pins).text, text_time(ledger->resolution_ps).text);
    }
}
