// Keeps the first steps of a run, up to a fixed number, so that memory stays flat.
#include "session/diagnosis_recording.h"

// This holds a set-up and two frames of a graphic chip on a serial bus, in 1 MiB.
enum { MOST_STEPS = 1 << 16 };

void recording_open(step_recording *recording, const lcd_chip_info *chip) {
    bool is_wanted = chip->family != LCD_STN;
    *recording = (step_recording){.steps = is_wanted ? g_new(recorded_step, MOST_STEPS) : NULL,
                                  .is_open = is_wanted};
}

void recording_clear(step_recording *recording) {
    g_free(recording->steps);
    *recording = (step_recording){0};
}

static uint32_t pack(lcd_pins pins) {
    lcd_pins enables = pins >> LCD_DB_OE_SHIFT & LCD_DB;
    return (uint32_t)(pins % (1U << RECORDED_ENABLES_SHIFT) | enables << RECORDED_ENABLES_SHIFT);
}

void recording_add(step_recording *recording, int64_t time_ps, lcd_pins levels, lcd_pins unknown) {
    size_t count = recording->count;
    count -= count > 0 && recording->steps[count - 1].time_ps == time_ps;
    recording->steps[count++] = (recorded_step){time_ps, pack(levels), pack(unknown)};
    recording->count = count;
    recording->is_open = count < MOST_STEPS;
}
