// Fuzzes the reader of .mif and .hex files, which is written in Verilog. A second reader here works
// in another way, with regular expressions. A file that the first accepts must be sound to the
// second too, and give the same words.
#include "tests/fuzz/target.h"

#include "support/pattern.h"
#include "tests/fuzz/memory/memory_reader.h"

#include <string.h>

#define COMMENT "--[^\r\n]*|%[^%]*%|/\\*.*?\\*/"
#define HEADER  "^((?: ?(?:WIDTH|DEPTH|ADDRESS_RADIX|DATA_RADIX) ?= ?\\w+ ?;)+) ?CONTENT BEGIN\\b"

enum { WORD_MASK = (1 << MEMORY_WORD_BITS) - 1, WIDEST_COMPARED = 60, MOST_DEPTH = 1 << 24 };

static void store(uint16_t *words, uint64_t address, uint64_t word) {
    if (address < MEMORY_WORDS) {
        words[address] = word & WORD_MASK;
    }
}

static uint64_t number_of(const char *digits, guint radix, uint64_t most) {
    guint64 number = 0;
    bool is_valid = g_ascii_string_to_unsigned(digits, radix, 0, most, &number, NULL);
    g_assert(is_valid);
    return number;
}

// ---- .mif ----

// The last value that the header gives the key; NULL if it gives none.
static char *header_value(const char *header, const char *key) {
    g_autofree char *pattern = g_strdup_printf(".*\\b%s ?= ?(\\w+)", key);
    return pattern_capture(pattern, header);
}

static guint radix_of(const char *header, const char *key) {
    g_autofree char *name = header_value(header, key);
    return !name || *name == 'H' ? 16 : *name == 'B' ? 2 : *name == 'O' ? 8 : 10;
}

static void take_line(const char *line, const char *header, uint64_t width, uint16_t *words) {
    g_autofree char *depth = header_value(header, "DEPTH");
    uint64_t end = number_of(depth, 10, MOST_DEPTH) - 1;
    guint radix = radix_of(header, "ADDRESS_RADIX");
    g_autoptr(GMatchInfo) match = NULL;
    bool is_line = g_regex_match(
        pattern_compiled("^ ?(?|(\\w+)|\\[ ?(\\w+) ?\\. ?\\. ?(\\w+) ?\\]) ?: ?(\\S.*?) ?$"), line,
        0, &match);
    g_assert(is_line);
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    g_auto(GStrv) values = g_strsplit(parts[3], " ", -1);
    uint64_t count = g_strv_length(values);
    uint64_t first = number_of(parts[1], radix, end);
    uint64_t last = *parts[2] ? number_of(parts[2], radix, end) : first + count - 1;
    g_assert(count > 0 && first + count - 1 <= last && last <= end);
    for (uint64_t i = 0; i < count || (first + i <= last && first + i < MEMORY_WORDS); i++) {
        const char *value = values[i % count];
        bool is_negative = *value == '-';
        uint64_t ones = (UINT64_C(1) << width) - 1;
        uint64_t size = number_of(value + is_negative, radix_of(header, "DATA_RADIX"),
                                  is_negative ? ones / 2 + 1 : ones);
        store(words, first + i, (is_negative ? -size : size) & ones);
    }
}

// Returns false if the words are too wide for this reader to have an opinion.
static bool read_mif(const char *text, uint16_t *words) {
    g_autofree char *code =
        pattern_replace("(?s)(?:\xEF\xBB\xBF|\xC2\xA0|[\\t-\\r \\x1A]|" COMMENT ")+", text, " ");
    g_autofree char *header = pattern_capture(HEADER, code);
    g_autofree char *body = pattern_capture("CONTENT BEGIN\\b(.*)\\bEND[ ;]*$", code);
    g_assert(header && body);
    g_autofree char *width_text = header_value(header, "WIDTH");
    uint64_t width = number_of(width_text, 10, 1024);
    g_auto(GStrv) lines = g_strsplit(body, ";", -1);
    for (char **line = lines; width <= WIDEST_COMPARED && *line; line++) {
        if (line[1]) {
            take_line(*line, header, width, words);
        } else {
            g_assert(!*g_strstrip(*line));
        }
    }
    return width <= WIDEST_COMPARED;
}

// ---- Intel HEX ----

static uint64_t field_of(const char *record, size_t first_byte, size_t bytes) {
    g_autofree char *digits = g_strndup(record + 2 * first_byte, 2 * bytes);
    return number_of(digits, 16, G_MAXUINT64);
}

static void read_hex(const char *text, uint16_t *words) {
    g_autofree char *code =
        pattern_replace("(?:\xEF\xBB\xBF|\xC2\xA0|[\\t-\\r \\x1A])+(?=:|$)", text, "");
    g_auto(GStrv) records = g_strsplit(code, ":", -1);
    g_assert(records[0] && !*records[0] && records[1]);
    uint64_t base = 0;
    for (char **record = records + 1; *record; record++) {
        size_t length = field_of(*record, 0, 1);
        g_assert(strlen(*record) == 2 * (length + 5));
        uint64_t sum = 0;
        for (size_t i = 0; i < length + 5; i++) {
            sum += field_of(*record, i, 1);
        }
        uint64_t type = field_of(*record, 3, 1);
        g_assert(sum % 256 == 0 && type <= 5 && (type == 1) == !record[1]);
        base = type == 2 || type == 4 ? field_of(*record, 4, 2) << (type == 2 ? 4 : 16) : base;
        for (size_t i = 0; type == 0 && i < length; i += 2) {
            store(words, base + field_of(*record, 1, 2) + i / 2, field_of(*record, 4 + i, 2));
        }
    }
}

// Checksums would turn nearly every changed record away, so each "=" is replaced by the right one.
static void supply_checksums(GString *text) {
    unsigned sum = 0;
    for (size_t at = 0, digits = 0; at < text->len; at++) {
        int digit = g_ascii_xdigit_value(text->str[at]);
        if (text->str[at] == '=') {
            char checksum[3];
            g_snprintf(checksum, sizeof checksum, "%02X", -sum & 0xFF);
            g_string_insert(g_string_erase(text, (gssize)at, 1), (gssize)at, checksum);
        }
        sum = digit < 0 ? 0 : sum + (unsigned)(digits % 2 ? digit : digit << 4);
        digits = digit < 0 ? 0 : digits + 1;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    for (int is_hex = 0; is_hex < 2; is_hex++) {
        g_autoptr(GString) text = g_string_new_len((const char *)data, (gssize)size);
        if (is_hex) {
            supply_checksums(text);
        }
        uint16_t words[MEMORY_WORDS];
        uint16_t expected[MEMORY_WORDS] = {0};
        if (!memory_reader_read(fuzz_file(text->str, text->len), is_hex, words)) {
            continue;
        }
        g_assert(strlen(text->str) == text->len);
        g_string_ascii_up(text);
        if (is_hex) {
            read_hex(text->str, expected);
        }
        if (is_hex || read_mif(text->str, expected)) {
            g_assert(memcmp(words, expected, sizeof words) == 0);
        }
    }
    return 0;
}
