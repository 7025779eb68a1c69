// Steps that are heard by nobody and then taken back, to learn what the chip would drive.
#ifndef LCD_TRIAL_H
#define LCD_TRIAL_H

#include "lcdmodel.h"

// The room that a trial needs in saved.
size_t trial_bytes(const lcd_model *model);

void begin_trial(lcd_model *model, void *saved);
void end_trial(lcd_model *model, const void *saved);

#endif
