// The first steps of a run, kept so that the diagnosis can replay them with a mistake undone.
#ifndef BENCH_SESSION_DIAGNOSIS_RECORDING_H
#define BENCH_SESSION_DIAGNOSIS_RECORDING_H

#include "lcdmodel.h"

#include <glib.h>

// The chips that are recorded have no pin above SOD, so the host's enables fit in above that.
typedef struct {
    int64_t time_ps;
    uint32_t levels, unknown;
} recorded_step;

enum { RECORDED_ENABLES_SHIFT = 24 };

// Returns the levels or the unknown bits of a step as lcd_step takes them.
static inline lcd_pins recording_unpack(uint32_t packed) {
    lcd_pins enables = packed >> RECORDED_ENABLES_SHIFT;
    return (packed ^ enables << RECORDED_ENABLES_SHIFT) | enables << LCD_DB_OE_SHIFT;
}

typedef struct {
    recorded_step *steps; // no two share a time
    size_t count;
    bool is_open; // false once it is full, and after a gap in the trace
} step_recording;

// The recording stays closed for a chip that no diagnosis applies to.
void recording_open(step_recording *recording, const lcd_chip_info *chip);
void recording_clear(step_recording *recording);

// Call this only while the recording is open.
void recording_add(step_recording *recording, int64_t time_ps, lcd_pins levels, lcd_pins unknown);

#endif
