// A bit-banging driver for an HD44780 at 5 V, on four data lines.
#ifndef DRIVER_H
#define DRIVER_H

#include <stdint.h>

void display_init(void);
void display_print(int line, const char *text);
uint8_t display_letter_at(int line, int column);

#endif
