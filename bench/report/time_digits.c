// Prints a time whose leading digits differ from those of the time before.
#include "report/time_digits.h"

static char *put_without_zeros(char *at, uint64_t value) {
    uint64_t digits = time_digits_of_block((uint32_t)(value % TIME_DIGITS_BLOCK));
    if (value >= TIME_DIGITS_BLOCK) {
        at = put_without_zeros(at, value / TIME_DIGITS_BLOCK);
        return outfile_put_word(at, digits | EIGHT_ZEROS);
    }
    int zeros = __builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
    return outfile_put_word(at, (digits | EIGHT_ZEROS) >> 8 * zeros) - zeros;
}

char *time_digits_put_afresh(time_digits *kept, char *at, uint64_t time_ps) {
    char *end = put_without_zeros(at, time_ps);
    kept->base = time_ps - time_ps % TIME_DIGITS_BLOCK;
    kept->length = kept->base ? (size_t)(end - at) - 8 : 0;
    memcpy(kept->text, at, kept->length);
    return end;
}
