// The fast printing of times, against printf.
#include "report/time_digits.h"
#include "tests/unit.h"

#include <inttypes.h>
#include <stdio.h>

static void assert_decimal(time_digits *kept, uint64_t value) {
    char expected[TIME_DIGITS_ROOM];
    char actual[TIME_DIGITS_ROOM];
    snprintf(expected, sizeof expected, "%" PRIu64, value);
    *time_digits_put(kept, actual, value) = '\0';
    ASSERT_TEXT(expected, actual);
}

TEST(times_agree_with_printf_as_they_grow) {
    time_digits kept = {0};
    for (uint64_t value = 0; value < 30000; value++) {
        assert_decimal(&kept, value * 10001);
    }
    for (uint64_t power = 1, digits = 1; digits <= 20; power *= 10, digits++) {
        assert_decimal(&kept, power - 1);
        assert_decimal(&kept, power);
        assert_decimal(&kept, power + 1);
        assert_decimal(&kept, power + power / 7);
    }
    assert_decimal(&kept, UINT64_MAX);
}

TEST(an_earlier_time_gets_none_of_the_kept_digits) {
    time_digits kept = {0};
    const uint64_t times[] = {1200000000, 1299999999, 1199999999, 1300000000, 7, 100000000, 0};
    for (size_t i = 0; i < G_N_ELEMENTS(times); i++) {
        assert_decimal(&kept, times[i]);
    }
}
