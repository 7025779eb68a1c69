// The rule ledger holds a model's rules with their counts and worst slack. Buses and chips declare
// their rules here, and every check and every violation goes through it.
#ifndef LCD_LEDGER_H
#define LCD_LEDGER_H

#include "core/board.h"
#include "core/text.h"
#include "lcdmodel.h"

#define NS(count) LCD_NS(count)
#define US(count) LCD_US(count)
#define MS(count) LCD_MS(count)

// Marks a rare path, so that the fast path that calls it has no registers to save.
#define NEVER_INLINE __attribute__((noinline))

// Marks a fast path: the functions that it calls in its own file are inlined into it.
#define INLINE_CALLEES __attribute__((flatten))

// The 8080 bus relates the most pins, and needs about 70 margins.
enum { MAX_RULES = 48, MAX_SUPPLIES = 3, MAX_MARGINS = 96, SAFE_PAIR_BITS = 6 };

// A row of a datasheet's AC table. A table ends with a NULL name.
typedef struct {
    const char *name;
    int role; // what it measures: an index into the bus's roles
    int64_t limit_ps[MAX_SUPPLIES];
} limit_row;

typedef struct {
    const char *meaning;
    lcd_rule_kind kind;
} rule_role;

typedef struct {
    // An interval this long between these pins passes and sets no new worst, so it is only counted.
    int64_t safe_ps;
    lcd_pins safe_from, safe_to;

    lcd_rule entry;
    int64_t broken_at_ps, broken_slack_ps; // the end and the slack of the latest violation
    uint8_t first_margin;                  // counted from 1; 0 if it has none
    uint8_t number;                        // its place in the ledger
    bool overridden;
} ledger_rule;

// Two edges that have passed, and that say nothing new unless they come closer.
typedef struct {
    const ledger_rule *rule;
    lcd_pins from, to;
    int64_t length_ps;
} safe_pair;

typedef struct {
    ledger_rule rules[MAX_RULES];
    size_t count;
    int supply; // the column of the AC tables
    int64_t skew_ps, resolution_ps;
    int64_t seen_from_ps;  // the end of the latest gap
    bool plain_paths_only; // set before the first step by the tests of the fast paths
    lcd_listener *listener;
    const lcd_bus_info *bus;
    ledger_rule *unknown_level, *undersampled;
    board_timing board;
    lcd_pins relayed; // pins that an expander moves as SCL rises, which is all that the host sees

    lcd_skew_margin margins[MAX_MARGINS];
    uint8_t next_margin[MAX_MARGINS]; // of the same rule, counted from 1
    uint8_t margin_count;

    // Caches, by a hash of the rule and the pins: of rivals and orders, and of the intervals of a
    // rule whose pins take turns, as /RD and /WR do.
    safe_pair safe_pairs[1 << SAFE_PAIR_BITS], safe_intervals[1 << SAFE_PAIR_BITS];
} rule_ledger;

// ---- Declaring rules, in the order in which reports list them ----

// Fills slots[row.role] for each row. Roles that the table lacks stay NULL, and are not judged.
void ledger_add_table(rule_ledger *ledger, const limit_row *table, const rule_role *roles,
                      ledger_rule **slots);
ledger_rule *ledger_add_timing(rule_ledger *ledger, const char *name, const char *meaning,
                               int64_t minimum_ps);

// Two buses of one model that declare the same error share it.
ledger_rule *ledger_add_error(rule_ledger *ledger, const char *name, const char *meaning);
ledger_rule *ledger_add_warning(rule_ledger *ledger, const char *name, const char *meaning);
void ledger_add_undersampled(rule_ledger *ledger);

// Sets every count back to 0, and keeps the limits.
void ledger_clear(rule_ledger *ledger);

static inline int64_t ledger_limit_ps(const ledger_rule *rule) {
    return rule ? rule->entry.limit_ps : 0;
}

// ---- Judging. A NULL rule, or an interval from NO_EDGE or across a gap, is no check. ----

// The slow path of ledger_check_interval. The rule must not be NULL, and from must be a real edge.
void ledger_measure_interval(rule_ledger *ledger, ledger_rule *rule, pin_edge from, pin_edge to);

// Checks the time between two edges against the limit of a timing rule.
static inline void ledger_check_interval(rule_ledger *ledger, ledger_rule *rule, pin_edge from,
                                         pin_edge to) {
    // This also turns NEVER away. An interval that began before a gap was not seen whole.
    if (!rule || from.time_ps < ledger->seen_from_ps) {
        return;
    }
    if (to.time_ps - from.time_ps >= rule->safe_ps && from.pins == rule->safe_from &&
        to.pins == rule->safe_to) {
        rule->entry.checks++;
    } else {
        ledger_measure_interval(ledger, rule, from, to);
    }
}

static inline size_t ledger_pair_index(const ledger_rule *rule, pin_edge from, pin_edge to) {
    uint64_t hash = (from.pins * 3 + to.pins * 29 + rule->number) * UINT64_C(0x9E3779B97F4A7C15);
    return hash >> (64 - SAFE_PAIR_BITS);
}

static inline bool ledger_cache_covers(const safe_pair *cache, const ledger_rule *rule,
                                       pin_edge from, pin_edge to) {
    const safe_pair *safe = &cache[ledger_pair_index(rule, from, to)];
    return safe->rule == rule && safe->from == from.pins && safe->to == to.pins &&
           to.time_ps - from.time_ps >= safe->length_ps;
}

// Whether there is nothing to judge or to learn about these edges, which is so nearly always.
static inline bool ledger_pair_is_idle(rule_ledger *ledger, const ledger_rule *rule, pin_edge from,
                                       pin_edge to) {
    return !rule || from.time_ps < ledger->seen_from_ps ||
           ledger_cache_covers(ledger->safe_pairs, rule, from, to);
}

// The slow paths of ledger_check_rival and ledger_check_order.
void ledger_measure_rival(rule_ledger *ledger, ledger_rule *rule, pin_edge from, pin_edge to);
void ledger_measure_order(rule_ledger *ledger, ledger_rule *rule, pin_edge from, pin_edge to,
                          int64_t least_ps);

// Checks a minimum between two edges that bound it only if the first one's pin is late. It
// counts for the skew margins, and is judged if that pin has a range of delays.
static inline void ledger_check_rival(rule_ledger *ledger, ledger_rule *rule, pin_edge from,
                                      pin_edge to) {
    if (!ledger_pair_is_idle(ledger, rule, from, to)) {
        ledger_measure_rival(ledger, rule, from, to);
    }
}

// The rule holds only as long as to comes at least least_ps after from. This counts that for the
// skew margins, and returns the slack at the worst of the delays and the clock; LCD_FOREVER if
// there is nothing to judge, or the pair has passed with less.
int64_t ledger_note_order(rule_ledger *ledger, ledger_rule *rule, pin_edge from, pin_edge to,
                          int64_t least_ps);

// The same for a minimum time, which is broken if the edges can change places.
static inline void ledger_check_order(rule_ledger *ledger, ledger_rule *rule, pin_edge from,
                                      pin_edge to, int64_t least_ps) {
    if (!ledger_pair_is_idle(ledger, rule, from, to)) {
        ledger_measure_order(ledger, rule, from, to, least_ps);
    }
}

// In a sampled trace, a time is too short only if it is short by a whole sample or more.
static inline bool ledger_is_short(const rule_ledger *ledger, int64_t slack_ps) {
    return slack_ps < 0 && slack_ps <= -ledger->resolution_ps;
}

// The time between two edges as a minimum is judged: less skew, ranges and a fast clock.
int64_t ledger_shortest_ps(const rule_ledger *ledger, pin_edge from, pin_edge to);

// A minimum whose limit or message depends on what came before.
typedef struct {
    pin_edge from, to;
    int64_t limit_ps;   // ignored if the user has set a limit for the rule
    const char *what;   // the start of the message
    const char *advice; // the end of the message; may be NULL
    bool polled;        // the host waited for the chip, so its own speed does not matter
} wait_check;

// Returns whether the rule was broken.
bool ledger_check_wait(rule_ledger *ledger, ledger_rule *rule, const wait_check *wait);

// Counts a check of a protocol rule, and returns whether it failed:
//     if (ledger_fails(chip->page_range, page > 8)) { ledger_report(...); }
static inline bool ledger_fails(ledger_rule *rule, bool failed) {
    if (!rule) {
        return false;
    }
    rule->entry.checks++;
    return failed;
}

// Counts a violation of a protocol rule. Write the message as "what happened; what to do": reports
// show the two parts separately.
void ledger_report(rule_ledger *ledger, ledger_rule *broken, int64_t time_ps, const char *format,
                   ...) PRINTF_LIKE(4);

// Judges unknown-level: none of these pins may be x or z "when" (such as "as the byte is latched").
static inline void ledger_check_known(rule_ledger *ledger, int64_t time_ps, lcd_pins unknown,
                                      const char *when) {
    if (ledger_fails(ledger->unknown_level, unknown != 0)) {
        ledger_report(ledger, ledger->unknown_level, time_ps,
                      "x or z on %s %s; drive it, and give the register behind it a reset value",
                      text_pins(ledger->bus, unknown).text, when);
    }
}

// The slow path of ledger_check_clock_phase.
void ledger_measure_clock_phase(rule_ledger *ledger, pin_edge from, pin_edge to);

// Judges undersampled on one phase of a serial clock.
static inline void ledger_check_clock_phase(rule_ledger *ledger, pin_edge from, pin_edge to) {
    if (ledger->resolution_ps > 0 && from.time_ps >= ledger->seen_from_ps) {
        ledger_measure_clock_phase(ledger, from, to);
    }
}

#endif
