// Reads a whole file into memory, and converts its text to UTF-8 with plain line ends.
#include "support/textfile.h"

#include "support/read_log.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { WRITER_WAIT_MS = 1000 };

// A pipe may be slow to fill, as with <(COMMAND), but one that nothing has opened would never end.
// Only a read can tell these apart, so bytes gets whatever that read finds.
static FILE *open_for_reading(const char *path, GString *bytes, GError **error) {
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    FILE *file = descriptor >= 0 ? fdopen(descriptor, "rb") : NULL;
    if (!file) {
        error_set(error, "%s: %s", path, g_strerror(errno));
        return NULL;
    }
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISFIFO(status.st_mode) &&
        poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, WRITER_WAIT_MS) <= 0) {
        char first = 0;
        ssize_t length = read(descriptor, &first, 1);
        g_string_append_len(bytes, &first, MAX(length, 0));
        if (length == 0) {
            fclose(file);
            error_set(error, "%s: this is a pipe, and nothing writes to it", path);
            return NULL;
        }
    }
    fcntl(descriptor, F_SETFL, 0);
    return file;
}

GString *textfile_read_bytes(const char *path, GError **error) {
    read_log_add(path);
    g_autoptr(GString) bytes = g_string_new("");
    FILE *file = open_for_reading(path, bytes, error);
    if (!file) {
        return NULL;
    }
    char chunk[1 << 16];
    size_t length = sizeof chunk;
    while (length == sizeof chunk && bytes->len <= MOST_FILE_BYTES) {
        length = fread(chunk, 1, sizeof chunk, file);
        g_string_append_len(bytes, chunk, (gssize)length);
    }
    int cause = ferror(file) ? errno : 0;
    fclose(file);
    if (cause || bytes->len > MOST_FILE_BYTES) {
        error_set(error, "%s: %s", path, cause ? g_strerror(cause) : "larger than 64 MB");
        return NULL;
    }
    return g_steal_pointer(&bytes);
}

const char *textfile_utf16_encoding(const char *start, size_t length) {
    if (length >= 2 && memcmp(start, "\xFF\xFE", 2) == 0) {
        return "UTF-16LE";
    }
    if (length >= 2 && memcmp(start, "\xFE\xFF", 2) == 0) {
        return "UTF-16BE";
    }
    if (length >= 4 && start[0] && !start[1] && start[2] && !start[3]) {
        return "UTF-16LE";
    }
    return length >= 4 && !start[0] && start[1] && !start[2] && start[3] ? "UTF-16BE" : NULL;
}

// In Shift-JIS, GBK and Big5 the second byte of a character may be 0x5C, which is a backslash in
// ASCII. It does harm where it would join two lines or escape a quote. After the accented last
// letter of a Latin word it is a real backslash.
static bool is_trail_byte(const uint8_t *line, size_t at, size_t length) {
    if (at == 0 || line[at] != '\\' || line[at - 1] <= 0x80 || line[at - 1] == 0xA0) {
        return false;
    }
    bool ends_latin_word = at > 1 && line[at - 1] >= 0xC0 && g_ascii_isalpha(line[at - 2]);
    return !ends_latin_word && (at + 1 == length || line[at + 1] == '"' || line[at + 1] >= 0x80);
}

// Windows-1252 is Latin-1 but for these 32 codes, five of which have no character.
static gunichar from_windows_1252(uint8_t byte) {
    static const char characters[] = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    return byte >= 0x80 && byte < 0xA0
               ? g_utf8_get_char(g_utf8_offset_to_pointer(characters, byte - 0x80))
               : byte;
}

// Each line is judged alone, since a file in UTF-8 may hold a comment pasted from an older one.
static char *decode_lines(const char *bytes, size_t length, gsize *converted) {
    GString *text = g_string_sized_new(length);
    for (size_t start = 0, end = 0; start < length; start = end + 1) {
        for (end = start; end < length && bytes[end] != '\n' && bytes[end] != '\r';) {
            end++;
        }
        const uint8_t *line = (const uint8_t *)bytes + start;
        size_t line_length = end - start;
        bool is_utf8 = g_utf8_validate_len(bytes + start, line_length, NULL);
        g_string_append_len(text, bytes + start, is_utf8 ? (gssize)line_length : 0);
        for (size_t i = 0; !is_utf8 && i < line_length; i++) {
            g_string_append_unichar(
                text, is_trail_byte(line, i, line_length) ? 0xFFFD : from_windows_1252(line[i]));
        }
        g_string_append_len(text, bytes + end, end < length);
    }
    *converted = text->len;
    return g_string_free(text, FALSE);
}

static char *to_utf8(const char *bytes, size_t length, gsize *converted) {
    const char *utf16 = textfile_utf16_encoding(bytes, length);
    if (utf16) {
        return g_convert(bytes, (gssize)length, "UTF-8", utf16, NULL, converted, NULL);
    }
    size_t mark = length >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    return decode_lines(bytes + mark, length - mark, converted);
}

char *textfile_decode(const char *bytes, size_t length, GError **error) {
    gsize converted = 0;
    g_autofree char *text = to_utf8(bytes, length, &converted);
    if (!text || strlen(text) != converted) {
        error_set(
            error,
            "this is not a text file: it holds zero bytes, or broken UTF-16; save it as UTF-8");
        return NULL;
    }
    GString *clean = g_string_sized_new(converted);
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if (letter == '\r') {
            g_string_append(clean, at[1] == '\n' ? "" : "\n");
        } else if (letter != 0xFEFF) {
            g_string_append_unichar(clean, letter == 0xA0 ? ' ' : letter);
        }
    }
    return g_string_free(clean, FALSE);
}

char *textfile_read_guessing(const char *path, bool *guessed, GError **error) {
    g_autoptr(GString) bytes = textfile_read_bytes(path, error);
    char *text = bytes ? textfile_decode(bytes->str, bytes->len, error) : NULL;
    if (bytes && !text) {
        g_prefix_error(error, "%s: ", path);
    }
    *guessed = text && !textfile_utf16_encoding(bytes->str, bytes->len) &&
               !g_utf8_validate_len(bytes->str, bytes->len, NULL);
    return text;
}

char *textfile_read(const char *path, GError **error) {
    bool guessed = false;
    return textfile_read_guessing(path, &guessed, error);
}

bool textfile_check_guess(const char *text, GError **error) {
    gunichar previous = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character > 0xFF || (character > 0x7F && previous > 0x7F)) {
            return fail(error, "this text is not ASCII and the file is not in UTF-8, so it could "
                               "be misread; save the file as UTF-8");
        }
        previous = character;
    }
    return true;
}

char *textfile_printable(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *clean = g_string_new("");
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        bool harmful = g_unichar_iscntrl(letter) || letter == 0xFFFE || letter == 0xFFFF;
        g_string_append_unichar(clean, harmful ? ' ' : letter);
    }
    return g_string_free(clean, FALSE);
}
