// Reads the value of a --param. Numbers are written as for --clock (50M, 50MHz, 50e6, 50_000_000,
// 50,000,000) or as in Verilog or C (8'h41, 0x41). Other text is a string, and is escaped so that
// it never becomes Verilog.
#include "design/parameter.h"

#include "support/pattern.h"
#include "support/quantity.h"

#include <inttypes.h>
#include <string.h>

// "50MHZ2" is a mistyped number, and "7SERIES" is a word.
enum { MOST_LETTERS_IN_A_NUMBER = 4 };

static char *string_literal(const char *text) {
    GString *literal = g_string_new("\"");
    for (; *text; text++) {
        bool plain = g_ascii_isprint(*text) && !strchr("\"\\", *text);
        g_string_append_printf(literal, plain ? "%c" : "\\%03o", (unsigned char)*text);
    }
    return g_string_free(g_string_append_c(literal, '"'), FALSE);
}

// A single comma is left in place, because "1,500" is one and a half in much of the world.
static char *without_thousands_separators(const char *text) {
    bool grouped = pattern_matches("^[-+]?\\d{1,3}((,\\d{3}){2,}|( \\d{3})+)( ?[A-Za-z]+)?$", text);
    return grouped ? pattern_replace("[, ]", text, "") : g_strdup(text);
}

static bool read_whole_number(parameter *item, const char *text) {
    bool negative = *text == '-';
    const char *digits = text + (negative || *text == '+');
    uint64_t size = 0;
    int64_t millihertz = 0;
    if (!quantity_parse_number(digits, &size, &item->width, NULL)) {
        if (!pattern_matches("(?i)^[\\d_]+e\\+?\\d+$|^\\d.*(hz|[km])$", digits) ||
            !quantity_parse_frequency(digits, &millihertz, NULL) || millihertz < 1000) {
            return false;
        }
        size = (uint64_t)(millihertz + 500) / 1000;
    }
    const char *sign = negative && size ? "-" : "";
    const char *prefix = size <= INT32_MAX ? "" : negative ? "64'sd" : "64'd";
    item->kind = PARAMETER_NUMBER;
    item->value = g_strdup_printf("%s%" PRIu64, sign, size);
    item->literal = strchr(text, '\'') && text == digits
                        ? g_strstrip(g_strdup(text))
                        : g_strdup_printf("%s%s%" PRIu64, sign, prefix, size);
    return true;
}

static bool read_wide_literal(parameter *item, const char *text) {
    if (!pattern_matches("(?i)^\\d*'s?(b[01_]+|o[0-7_]+|d[\\d_]+|h[[:xdigit:]_]+)$", text)) {
        return false;
    }
    guint64 width = g_ascii_strtoull(text, NULL, 10);
    if (width <= 64 && !pattern_matches("'[sS]", text)) {
        return false; // its digits do not fit its own width
    }
    item->kind = PARAMETER_WIDE;
    item->width = (int)MIN(width, G_MAXINT);
    item->value = g_strdup(text);
    item->literal = g_strdup(text);
    return true;
}

static bool read_real(parameter *item, const char *text) {
    bool may_be_thousands = pattern_matches("^[-+]?[1-9]\\d{0,2},\\d{3}$", text);
    if (may_be_thousands || !pattern_matches("^[-+]?\\d*[.,]?\\d+([eE][-+]?\\d{1,3})?$", text) ||
        !strpbrk(text, ".,eE")) {
        return false;
    }
    g_autoptr(GString) real = g_string_new(text + (*text == '+'));
    g_strdelimit(real->str, ",", '.');
    size_t point = strcspn(real->str, ".eE");
    if (real->str[point] != '.') {
        g_string_insert(real, (gssize)point, ".0");
    } else if (point == (*real->str == '-')) {
        g_string_insert_c(real, (gssize)point, '0');
    }
    item->kind = PARAMETER_REAL;
    item->value = g_strdup(real->str);
    item->literal = g_strdup(real->str);
    return true;
}

static bool read_time(parameter *item, const char *text) {
    int64_t time_fs = 0;
    if (!quantity_parse_femtoseconds(text, &time_fs, NULL)) {
        return false;
    }
    item->kind = PARAMETER_TIME;
    item->value = g_strdup_printf("%" PRId64, time_fs);
    return true;
}

static bool looks_like_number(const char *text) {
    if (pattern_matches("(?i)^[-+]?(0x|\\d*'s?[bodh])\\w*$", text)) {
        return true;
    }
    int letters = 0;
    for (const char *at = text; *at; at++) {
        letters += g_ascii_isalpha(*at);
    }
    bool is_file_name = pattern_matches("\\w\\.[A-Za-z]+$", text);
    return letters <= MOST_LETTERS_IN_A_NUMBER && !is_file_name &&
           pattern_matches("^[-+]?\\.?\\d[-+*/.,' \\w]*$", text);
}

parameter *parameter_new(const char *name, const char *text, const char *origin, GError **error) {
    g_autoptr(parameter) item = g_new0(parameter, 1);
    item->name = g_strdup(name);
    item->text = g_strdup(text);
    item->origin = g_strdup(origin);
    g_autofree char *number = without_thousands_separators(text);
    if (read_whole_number(item, number) || read_wide_literal(item, number) ||
        read_real(item, number) || read_time(item, number)) {
        return g_steal_pointer(&item);
    }
    if (looks_like_number(text)) {
        error_set(error,
                  "'%s' looks like a number, but is none. Write it like 50000000, 50MHz, 1.5 or "
                  "8'h41, or put a string in double quotes: %s=\"%s\"",
                  text, name, text);
        return NULL;
    }
    bool quoted = pattern_matches("(?s)^\".*\"$", text);
    item->kind = PARAMETER_STRING;
    item->value = g_strndup(text + quoted, strlen(text) - (quoted ? 2 : 0));
    item->literal = string_literal(item->value);
    return g_steal_pointer(&item);
}

void parameter_free(parameter *item) {
    g_free(item->name);
    g_free(item->text);
    g_free(item->value);
    g_free(item->literal);
    g_free(item->origin);
    g_free(item);
}
