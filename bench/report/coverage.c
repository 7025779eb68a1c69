#include "report/coverage.h"

#include "support/quantity.h"

#include <string.h>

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

static int pixels_a_clock(const outcome *found) {
    const GArray *straps = found->judged->straps;
    bool is_narrow = !(found->wired & 0xF0);
    for (guint i = 0; i < straps->len; i++) {
        const lcd_strap *strap = &g_array_index(straps, lcd_strap, i);
        is_narrow = g_ascii_strcasecmp(strap->name, "md") == 0 ? strap->value : is_narrow;
    }
    return is_narrow ? 4 : 8;
}

void note_larger_scan(session *run) {
    const outcome *found = &run->found;
    const lcd_measurement *clocks = find_measurement(found, "clocks_per_line");
    const lcd_measurement *lines = find_measurement(found, "lines_per_frame");
    if (!clocks || !lines || strcmp(found->judged->bus->name, "panel") != 0) {
        return;
    }
    const lcd_picture *glass = found->picture;
    int step = pixels_a_clock(found);
    if (clocks->value * step >= glass->width + step || lines->value > glass->height * 1.25) {
        session_note(run,
                     "the core scans %.0f pixels a line and %.0f lines a frame, but only %dx%d "
                     "were judged and drawn. Unless the rest is blanking, give your glass's size "
                     "with --panel",
                     clocks->value * step, lines->value, glass->width, glass->height);
    }
}

void note_no_data(session *run) {
    const outcome *found = &run->found;
    const lcd_instruction *item = NULL;
    for (size_t i = 0; (item = lcd_instruction_at(found->model, i)); i++) {
        if (item->count == 0 && g_regex_match_simple("^write.* data$", item->name, 0, 0) &&
            verdict_of(found) == VERDICT_PASS) {
            session_note(run, "no data was written, so this pass says little. Does the core need "
                              "more time, or an input?");
        }
    }
}
