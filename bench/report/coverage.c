#include "report/coverage.h"

#include "support/quantity.h"

void judge_coverage(session *run) {
    const GPtrArray *required = run->found.judged->required;
    if (required->len == 0) {
        return;
    }
    rule_record *coverage =
        session_add_rule(run, RULE_COVERAGE, "a required rule was never exercised", false);
    coverage->own.checks = 1;
    g_autoptr(GString) missing = g_string_new("");
    for (guint i = 0; i < required->len; i++) {
        const rule_record *record = find_record(&run->found, required->pdata[i]);
        if (!record || standing_of(record) == STANDING_UNEXERCISED) {
            g_string_append_printf(missing, "%s%s", missing->len ? ", " : "",
                                   (const char *)required->pdata[i]);
        }
    }
    if (missing->len) {
        session_violation(run, coverage, run->found.end_ps, "required, but never exercised: %s",
                          missing->str);
    }
}

void note_silence(session *run) {
    const outcome *found = &run->found;
    lcd_pins changed = 0;
    const past_step *since = found->transfers ? NULL : history_activity(found->past, &changed);
    g_autoptr(GString) still = g_string_new("");
    for (const lcd_pin_info *pin = found->judged->bus->pins; since && pin->name; pin++) {
        lcd_pins mask = pin->mask;
        if (pin->direction == LCD_PIN_IN && (mask & found->wired) && mask != LCD_DB &&
            !(mask & changed)) {
            int level = !!(since->fed.levels & mask) + 2 * !!(since->fed.unknown & mask);
            g_string_append_printf(still, " %s=%c", pin->name, "01zx"[level]);
        }
    }
    if (since && still->len) {
        session_note(run,
                     "these pins have not moved since %s:%s. Check their wiring and polarity, and "
                     "that the host is out of reset and has had time to start",
                     time_figure(since->time_ps).text, still->str);
    }
}

void note_dark_panel(session *run) {
    const outcome *found = &run->found;
    const rule_record *lines = find_record(found, "line-length");
    if (!lines || !find_record(found, "multiple-rows") || found->transfers == 0) {
        return;
    }
    if (standing_of(lines) == STANDING_UNEXERCISED) {
        bool off = found->wired & LCD_DISPOFFB & ~run->high_at_lines;
        session_note(run,
                     "NO ROW WAS EVER SHOWN, so the glass is blank and no line or frame rule was "
                     "judged: %s. Check its wiring and polarity, or run for longer",
                     off ? "DISPOFFB was low at every LP fall"
                         : "no LP fall found FLM high while the display was on");
    } else if (!find_measurement(found, "lines_per_frame")) {
        session_note(run, "no whole frame was seen, from one FLM to the next, so the frame rate "
                          "and dc-bias are unknown; judge at least three frames");
    }
}
