// Formats times, pin names and transfer meanings into fixed buffers, since the model cannot
// allocate.
#include "core/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void text_append(char *buffer, size_t size, const char *format, ...) {
    size_t used = strlen(buffer);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(buffer + used, size - used, format, arguments);
    va_end(arguments);
}

void text_join(char *buffer, size_t size, const char *const *parts) {
    size_t used = 0;
    for (; *parts; parts++) {
        size_t length = strlen(*parts);
        length = length < size - used ? length : size - used - 1;
        memcpy(buffer + used, *parts, length);
        used += length;
    }
    buffer[used] = '\0';
}

enum { MOST_DIGITS = 10 };

static inline char *put_number(char *at, unsigned value, unsigned base, int least_digits) {
    int length = 1;
    for (unsigned rest = value / base; rest > 0 || length < least_digits; rest /= base) {
        length++;
    }
    for (int i = length; i-- > 0; value /= base) {
        at[i] = "0123456789ABCDEF"[value % base];
    }
    return at + length;
}

// Returns false if the format has a conversion that only snprintf knows.
static bool format_quickly(char *at, const char *format, int value, int next_value) {
    for (; *format; format++) {
        if (*format != '%') {
            *at++ = *format;
            continue;
        }
        bool padded = format[1] == '0' && format[2] == '2';
        format += padded ? 3 : 1;
        if (*format == 'd' && value >= 0) {
            at = put_number(at, (unsigned)value, 10, 1 + padded);
        } else if (*format == 'X') {
            at = put_number(at, (unsigned)value, 16, 1 + padded);
        } else if (*format == 'c') {
            *at++ = (char)value;
        } else {
            return false;
        }
        value = next_value;
    }
    *at = '\0';
    return true;
}

void text_format_two(char *buffer, size_t size, const char *format, int first, int second) {
    bool fits = strlen(format) + 2 * MOST_DIGITS < size;
    if (!fits || !format_quickly(buffer, format, first, second)) {
        snprintf(buffer, size, format, first, second);
    }
}

// A faulty core can break a rule millions of times, so this avoids printf.
text_phrase text_time(int64_t time_ps) {
    static const char *const units[] = {"ps", "ns", "us", "ms", "s"};
    uint64_t whole = time_ps < 0 ? 0 - (uint64_t)time_ps : (uint64_t)time_ps;
    size_t unit = whole == 0 ? 1 : 0;
    unsigned thousandths[COUNT_OF(units)] = {0}; // by the unit that they are whole ones of
    for (; unit + 1 < COUNT_OF(units) && whole >= 1000; whole /= 1000) {
        thousandths[unit++] = (unsigned)(whole % 1000);
    }
    text_phrase result = {"-"};
    char *at = put_number(result.text + (time_ps < 0), (unsigned)whole, 10, 1);
    *at++ = '.';
    for (size_t i = unit; i-- > 0;) {
        at = put_number(at, thousandths[i], 10, 3);
    }
    while (at[-1] == '0') {
        at--;
    }
    at -= at[-1] == '.';
    *at++ = ' ';
    memcpy(at, units[unit], strlen(units[unit]) + 1);
    return result;
}

text_phrase text_short_time(int64_t time_ps) {
    int64_t scale = 1;
    while (time_ps / scale >= 1000000 || time_ps / scale <= -1000000) {
        scale *= 10;
    }
    return text_time(time_ps / scale * scale);
}

text_phrase text_pins(const lcd_bus_info *bus, lcd_pins mask) {
    text_phrase result = {""};
    for (const lcd_pin_info *pin = bus->pins; pin->name; pin++) {
        if (pin->mask & mask) {
            text_append(result.text, sizeof result.text, "%s%s", result.text[0] ? ", " : "",
                        pin->name);
        }
    }
    return result;
}

static int lower_case(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool text_same_name(const char *a, const char *b) {
    for (; *a && lower_case(*a) == lower_case(*b); a++, b++) {
    }
    return *a == *b;
}
