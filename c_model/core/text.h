// Text helpers for the messages of the model. None of them allocates.
#ifndef LCD_TEXT_H
#define LCD_TEXT_H

#include "lcdmodel.h"

#define PRINTF_LIKE(at) __attribute__((format(printf, at, (at) + 1)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// Returned by value, so that it can stand among the arguments of a printf.
typedef struct {
    char text[64];
} text_phrase;

// "39 ns", "1.53 ms": exact, so two different times never read alike.
text_phrase text_time(int64_t time_ps);

// The same, cut to six figures.
text_phrase text_short_time(int64_t time_ps);

// "rs, db": the bus's names for the pins of mask.
text_phrase text_pins(const lcd_bus_info *bus, lcd_pins mask);

// Compares ASCII names in any letter case.
bool text_same_name(const char *a, const char *b);

// snprintf for a format with at most two ints, several times as quick for %d, %c, %X and %02X.
void text_format_two(char *buffer, size_t size, const char *format, int first, int second);

// Writes the parts, which end with NULL, one after the other, cutting what does not fit.
void text_join(char *buffer, size_t size, const char *const *parts);

// Adds to the string in buffer, cutting what does not fit.
void text_append(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3);

#endif
