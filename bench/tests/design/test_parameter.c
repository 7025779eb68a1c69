// The values that --param takes, and those that it refuses.
#include "design/parameter.h"
#include "tests/scratch.h"

static void expect(const char *text, parameter_kind kind, const char *value, const char *literal) {
    g_autoptr(parameter) item = parameter_new("P", text, "--param", NULL);
    ASSERT_TEXT(value, item ? item->value : text);
    ASSERT_INT(kind, item ? (int)item->kind : -1);
    ASSERT_TEXT(literal, item && item->literal ? item->literal : "");
}

TEST(a_rate_is_written_as_for_a_clock) {
    const char *forms[] = {"50000000",   "50M",  "50MHz",      "50 mhz",  "50,000,000",
                           "50_000_000", "50e6", "50 000 000", "0.05GHz", "50000k"};
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        expect(forms[i], PARAMETER_NUMBER, "50000000", "50000000");
    }
}

TEST(other_numbers_keep_their_kind) {
    expect("0x41", PARAMETER_NUMBER, "65", "65");
    expect("8'h41", PARAMETER_NUMBER, "65", "8'h41");
    expect("8'h41\n", PARAMETER_NUMBER, "65", "8'h41");
    expect("-3", PARAMETER_NUMBER, "-3", "-3");
    expect("2147483647", PARAMETER_NUMBER, "2147483647", "2147483647");
    expect("2147483648", PARAMETER_NUMBER, "2147483648", "64'd2147483648");
    expect("72'hFF", PARAMETER_WIDE, "72'hFF", "72'hFF");
    expect("1.5", PARAMETER_REAL, "1.5", "1.5");
    expect("-,5", PARAMETER_REAL, "-0.5", "-0.5");
    expect("1e-3", PARAMETER_REAL, "1.0e-3", "1.0e-3");
    expect("20ns", PARAMETER_TIME, "20000000", "");
}

TEST(words_and_quoted_numbers_are_strings) {
    expect("7SERIES", PARAMETER_STRING, "7SERIES", "\"7SERIES\"");
    expect("1602.hex", PARAMETER_STRING, "1602.hex", "\"1602.hex\"");
    expect("\"16x2\"", PARAMETER_STRING, "16x2", "\"16x2\"");
    expect("\"a\nb\"", PARAMETER_STRING, "a\nb", "\"a\\012b\"");
    expect("a\"b", PARAMETER_STRING, "a\"b", "\"a\\042b\"");
}

TEST(what_only_looks_like_a_number_is_refused) {
    const char *forms[] = {"50,000", "50.000.000", "5O000000", "50MHZZ",
                           "0x4G",   "4'hFF",      "50*1000"};
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        GError *error = NULL;
        g_autoptr(parameter) item = parameter_new("P", forms[i], "--param", &error);
        ASSERT_CONTAINS("looks like a number", item ? forms[i] : message_of(&error));
    }
}
