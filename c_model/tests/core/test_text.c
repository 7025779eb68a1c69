// The formatting of times and meanings.
#include "core/text.h"
#include "tests/unit.h"

#include <stdio.h>

TEST(times_read_exactly_in_their_largest_unit) {
    ASSERT_TEXT("0 ns", text_time(0).text);
    ASSERT_TEXT("999 ps", text_time(999).text);
    ASSERT_TEXT("100 ps", text_time(100).text);
    ASSERT_TEXT("1 ns", text_time(1000).text);
    ASSERT_TEXT("100.01 us", text_time(100010000).text);
    ASSERT_TEXT("-9223372.036854775808 s", text_time(INT64_MIN).text);
    ASSERT_TEXT("39.999 ns", text_time(39999).text);
    ASSERT_TEXT("-20 ns", text_time(-20000).text);
    ASSERT_TEXT("1.53 ms", text_time(LCD_US(1530)).text);
    ASSERT_TEXT("1.000000000001 s", text_time(LCD_MS(1000) + 1).text);
}

TEST(short_times_keep_six_figures) {
    ASSERT_TEXT("15.0002 ms", text_short_time(15000250000).text);
    ASSERT_TEXT("37.037 ns", text_short_time(37037).text);
}

TEST(joined_parts_are_cut_to_fit) {
    char text[6];
    text_join(text, sizeof text, (const char *const[]){"ab", "", "cde", NULL});
    ASSERT_TEXT("abcde", text);
    text_join(text, sizeof text, (const char *const[]){"abc", "def", "g", NULL});
    ASSERT_TEXT("abcde", text);
}

TEST(names_match_in_any_letter_case) {
    CU_ASSERT(text_same_name("tDS80", "TDS80"));
    CU_ASSERT(!text_same_name("tDS8", "tDS80"));
    CU_ASSERT(!text_same_name("tDS80", "tDS8"));
}

TEST(format_two_agrees_with_printf) {
    static const char *const formats[] = {"plain",       "page %d column %d", "'%c' to 0x%02X",
                                          "0x%X, %02d.", "100%% of %d",       "%5d%x"};
    static const int values[] = {0, 9, 10, 15, 16, 65, 99, 100, 255, 256, 2147483647, -1};
    for (size_t f = 0; f < COUNT_OF(formats); f++) {
        for (size_t i = 0; i < COUNT_OF(values) * COUNT_OF(values); i++) {
            int first = values[i / COUNT_OF(values)];
            int second = values[i % COUNT_OF(values)];
            size_t size = i % 5 ? 64 : 8;
            char expected[64];
            char actual[64];
            snprintf(expected, size, formats[f], first, second);
            text_format_two(actual, size, formats[f], first, second);
            ASSERT_TEXT(expected, actual);
        }
    }
}
