// Font files for the character chips.
#ifndef BENCH_FONT_H
#define BENCH_FONT_H

#include "lcdmodel.h"
#include "support/error.h"

// Reads BDF, whose encodings are the chip's codes, or the LCD_FONT_BYTES of the model's own form.
bool read_font(const char *path, uint8_t *font, GError **error);

#endif
