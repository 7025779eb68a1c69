// Prints the times of a run in decimal, which is much of the cost of writing waves. One time is
// close to the one before, so all but its last eight digits are kept as text.
#ifndef BENCH_REPORT_TIME_DIGITS_H
#define BENCH_REPORT_TIME_DIGITS_H

#include "support/outfile.h"

enum { TIME_DIGITS_ROOM = 24, TIME_DIGITS_BLOCK = 100000000 };

// It starts as all zeros.
typedef struct {
    uint64_t base; // the value of the kept digits; 0 if there are none
    size_t length;
    char text[16];
} time_digits;

// Returns the eight decimal digits of value, one in each byte, the first in the lowest. It splits
// the number into halves of 4, 2 and then 1 digit, all halves at once.
static inline uint64_t time_digits_of_block(uint32_t value) {
    uint64_t fours = value / 10000 | (uint64_t)(value % 10000) << 32;
    uint64_t hundreds = fours * 10486 >> 20 & UINT64_C(0x0000007F0000007F);
    uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    uint64_t tens = twos * 103 >> 10 & UINT64_C(0x000F000F000F000F);
    return tens | (twos - tens * 10) << 8;
}

// The slow path of time_digits_put, which renews the kept digits.
char *time_digits_put_afresh(time_digits *kept, char *at, uint64_t time_ps);

// Needs TIME_DIGITS_ROOM bytes, and returns the end of the digits.
static inline char *time_digits_put(time_digits *kept, char *at, uint64_t time_ps) {
    uint64_t rest = time_ps - kept->base;
    if (G_UNLIKELY(rest >= TIME_DIGITS_BLOCK || kept->base == 0)) {
        return time_digits_put_afresh(kept, at, time_ps);
    }
    size_t length = kept->length;
    memcpy(at, kept->text, sizeof kept->text);
    return outfile_put_word(at + length, time_digits_of_block((uint32_t)rest) | EIGHT_ZEROS);
}

#endif
