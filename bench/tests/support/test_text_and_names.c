// Decoding of text files, paths, and the hints for mistyped names.
#include "support/names.h"
#include "support/paths.h"
#include "support/textfile.h"
#include "tests/scratch.h"

#include <string.h>

static void assert_text(const char *expected, char *actual) {
    ASSERT_TEXT(expected, actual ? actual : "(none)");
    g_free(actual);
}

TEST(text_is_decoded_to_plain_utf8) {
    assert_text("39 µs\nb\nc\n", textfile_decode(BYTES("\xEF\xBB\xBF"
                                                       "39\xC2\xA0µs\r\nb\rc\n"),
                                                 NULL));
    assert_text("39 µs", textfile_decode(BYTES("39\xA0\xB5s"), NULL));
    assert_text("€", textfile_decode(BYTES("\x80"), NULL));
    assert_text("µ\n", textfile_decode(BYTES("\xFF\xFE\xB5\0\r\0\n\0"), NULL));
    assert_text("ab", textfile_decode(BYTES("\0a\0b"), NULL));
    assert_text("", textfile_decode(BYTES(""), NULL));
    assert_text("(none)", textfile_decode(BYTES("text\0more"), NULL));
    assert_text("(none)", textfile_decode(BYTES("\xFF\xFE"
                                                "a"),
                                          NULL));
}

TEST(a_file_that_cannot_be_read_is_named) {
    GError *error = NULL;
    assert_text("(none)", textfile_read("/no/such/file", &error));
    ASSERT_CONTAINS("/no/such/file: No such file", message_of(&error));
    assert_text("(none)", textfile_read("/", &error));
    ASSERT_CONTAINS("Is a directory", message_of(&error));
    assert_text("(none)", textfile_read(scratch_file("a.bin", BYTES("\1\2\3\0")), &error));
    ASSERT_CONTAINS("a.bin: this is not a text file", message_of(&error));
    assert_text("(none)", textfile_read("/dev/zero", &error));
    ASSERT_CONTAINS("larger than 64 MB", message_of(&error));
}

TEST(paths_and_printable_text) {
    assert_text("a/b.v", paths_resolve("a", "b.v"));
    assert_text("/b.v", paths_resolve("a", "/b.v"));
    assert_text("b.v", paths_resolve(NULL, "b.v"));
    assert_text("a [1m\xEF\xBF\xBD", textfile_printable("a\x1B[1m\xFF"));
}

TEST(the_nearest_name_is_offered) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    assert_text(" Its pins: none", names_offer("e", "Its pins", names));
    g_ptr_array_add(names, "chip");
    g_ptr_array_add(names, "sample-period");
    assert_text(" Did you mean 'chip'? All: chip, sample-period",
                names_offer("CIHP", "All", names));
    assert_text(" Did you mean 'sample-period'?", names_offer("period", NULL, names));
    assert_text("", names_offer("voltage", NULL, names));
    g_ptr_array_add(names, "c");
    assert_text("", names_offer("", NULL, names));
    g_autofree char *endless = g_strnfill(10000, 'x');
    assert_text("", names_offer(endless, NULL, names));
}

// The bytes are those that iconv gives.
TEST(comments_in_any_code_page_leave_the_rest_as_it_is) {
    static const char *const comments[] = {
        "\x89\x74\x8F\xBB", // Shift-JIS, with a byte that Windows-1252 lacks
        "\x95\x5C",         // Shift-JIS, with the code of a backslash as second byte
        "LCD\x83\x5C\x81\x5B\x94\x5C", "\xD2\xBA\xBE\xA7\xD5\x5C", // GBK
        "\x8D\x9D\x8F\xB3"};                                       // CP1250
    for (size_t i = 0; i < G_N_ELEMENTS(comments); i++) {
        g_autofree char *bytes = g_strconcat("a // ", comments[i], "\r\n39 µs\n", NULL);
        g_autofree char *text = textfile_decode(bytes, strlen(bytes), NULL);
        CU_ASSERT(text && g_str_has_prefix(text, "a // ") && g_str_has_suffix(text, "\n39 µs\n") &&
                  !strchr(text, '\\'));
    }
    assert_text("café\\\ncafé\\a.v", textfile_decode(BYTES("caf\xE9\\\ncaf\xE9\\a.v"), NULL));
    assert_text("€‚ŽŸ¡", textfile_decode(BYTES("\x80\x82\x8E\x9F\xA1"), NULL));
}

TEST(a_tilde_starts_a_path_at_home) {
    g_autofree char *below = g_build_filename(g_get_home_dir(), "x", NULL);
    assert_text(below, paths_resolve("a", "~/x"));
    assert_text(g_get_home_dir(), paths_resolve(NULL, "~"));
    assert_text("a/~x.v", paths_resolve("a", "~x.v"));
    assert_text("./~/x", paths_resolve(NULL, "./~/x"));
}
