#include "tests/unit.h"
#include "text.h"

TEST(times_read_exactly_in_their_largest_unit) {
    ASSERT_TEXT("0 ns", time_phrase(0).text);
    ASSERT_TEXT("999 ps", time_phrase(999).text);
    ASSERT_TEXT("39.999 ns", time_phrase(39999).text);
    ASSERT_TEXT("-20 ns", time_phrase(-20000).text);
    ASSERT_TEXT("1.53 ms", time_phrase(LCD_US(1530)).text);
    ASSERT_TEXT("1.000000000001 s", time_phrase(LCD_MS(1000) + 1).text);
}

TEST(short_times_keep_six_figures) {
    ASSERT_TEXT("15.0002 ms", short_time_phrase(15000250000).text);
    ASSERT_TEXT("37.037 ns", short_time_phrase(37037).text);
}

TEST(names_match_in_any_letter_case) {
    CU_ASSERT(same_name("tDS80", "TDS80"));
    CU_ASSERT(!same_name("tDS8", "tDS80"));
    CU_ASSERT(!same_name("tDS80", "tDS8"));
}
