#include "support/names.h"
#include "support/textfile.h"
#include "tests/scratch.h"

static void assert_text(const char *expected, char *actual) {
    ASSERT_TEXT(expected, actual ? actual : "(none)");
    g_free(actual);
}

TEST(text_is_decoded_to_plain_utf8) {
    assert_text("39 µs\nb\nc\n", decode_text(BYTES("\xEF\xBB\xBF"
                                                   "39\xC2\xA0µs\r\nb\rc\n"),
                                             NULL));
    assert_text("39 µs", decode_text(BYTES("39\xA0\xB5s"), NULL));
    assert_text("€", decode_text(BYTES("\x80"), NULL));
    assert_text("µ\n", decode_text(BYTES("\xFF\xFE\xB5\0\r\0\n\0"), NULL));
    assert_text("ab", decode_text(BYTES("\0a\0b"), NULL));
    assert_text("", decode_text(BYTES(""), NULL));
    assert_text("(none)", decode_text(BYTES("text\0more"), NULL));
    assert_text("(none)", decode_text(BYTES("\xFF\xFE"
                                            "a"),
                                      NULL));
}

TEST(a_file_that_cannot_be_read_is_named) {
    GError *error = NULL;
    assert_text("(none)", read_text_file("/no/such/file", &error));
    ASSERT_CONTAINS("/no/such/file: No such file", message_of(&error));
    assert_text("(none)", read_text_file("/", &error));
    ASSERT_CONTAINS("Is a directory", message_of(&error));
    assert_text("(none)", read_text_file(scratch_file("a.bin", BYTES("\1\2\3\0")), &error));
    ASSERT_CONTAINS("a.bin: this is not a text file", message_of(&error));
    assert_text("(none)", read_text_file("/dev/zero", &error));
    ASSERT_CONTAINS("larger than 64 MB", message_of(&error));
}

TEST(paths_and_printable_text) {
    assert_text("a/b.v", resolve_path("a", "b.v"));
    assert_text("/b.v", resolve_path("a", "/b.v"));
    assert_text("b.v", resolve_path(NULL, "b.v"));
    assert_text("a [1m\xEF\xBF\xBD", printable_text("a\x1B[1m\xFF"));
}

TEST(the_nearest_name_is_offered) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    assert_text(" Its pins: none", offer_names("e", "Its pins", names));
    g_ptr_array_add(names, "chip");
    g_ptr_array_add(names, "sample-period");
    assert_text(" Did you mean 'chip'? All: chip, sample-period",
                offer_names("CIHP", "All", names));
    assert_text(" Did you mean 'sample-period'?", offer_names("period", NULL, names));
    assert_text("", offer_names("voltage", NULL, names));
    g_autofree char *endless = g_strnfill(10000, 'x');
    assert_text("", offer_names(endless, NULL, names));
}
