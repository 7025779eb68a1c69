// Interleaves two VCD files by time, for --waves all: the chip's pins and the design's signals.
#include "report/waves/waves_merge.h"

#include "report/time_digits.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

// Added to the chip's one-character identifiers; a design would need millions of signals to use it.
#define CHIP_SUFFIX "~~~~"

enum { PIECE = 1 << 16 };

typedef struct {
    FILE *file;
    GString *window;
    const char *line; // in the window, up to and with its end
    size_t length;
    int64_t ticks_per_ps;
    int64_t next_ps; // of the lines that come next; INT64_MAX at the end
    bool is_chip;
} dump;

static bool read_piece(dump *in) {
    GString *window = in->window;
    size_t kept = g_string_erase(window, 0, in->line - window->str)->len;
    size_t got = fread(g_string_set_size(window, kept + PIECE)->str + kept, 1, PIECE, in->file);
    in->line = g_string_truncate(window, kept + got)->str;
    return got > 0;
}

// Lines are a few bytes long, so getline would take most of the time.
static inline bool next_line(dump *in) {
    in->line += in->length;
    in->length = 0;
    do {
        size_t left = in->window->len - (size_t)(in->line - in->window->str);
        const char *end = memchr(in->line, '\n', left);
        if (end) {
            in->length = (size_t)(end + 1 - in->line);
            return true;
        }
    } while (read_piece(in));
    return false;
}

static void copy_header(outfile *merged, dump *in) {
    bool in_scope = in->is_chip;
    while (next_line(in)) {
        g_autofree char *line = g_strndup(in->line, in->length);
        if (strstr(line, "$enddefinitions")) {
            return;
        }
        in_scope = in_scope || strstr(line, "$scope");
        if (in->is_chip && g_str_has_prefix(line, "$var")) {
            g_auto(GStrv) words = g_strsplit(line, " ", 5);
            outfile_printf(merged, "$var %s %s %s" CHIP_SUFFIX " %s", words[1], words[2], words[3],
                           words[4]);
        } else if (in_scope) {
            outfile_text(merged, line);
        }
    }
}

static int64_t time_of(const dump *in) {
    uint64_t ticks = 0;
    for (const char *digit = in->line + 1; g_ascii_isdigit(*digit); digit++) {
        ticks = ticks * 10 + (uint64_t)(*digit - '0');
    }
    return in->ticks_per_ps == 1 ? (int64_t)ticks : (int64_t)ticks / in->ticks_per_ps;
}

// Copies the value changes up to the next time stamp.
static void copy_changes(outfile *merged, dump *in) {
    in->next_ps = INT64_MAX;
    while (next_line(in)) {
        if (in->line[0] == '#') {
            in->next_ps = time_of(in);
            return;
        }
        outfile_write(merged, in->line, in->length - in->is_chip);
        if (in->is_chip) {
            outfile_text(merged, CHIP_SUFFIX "\n");
        }
    }
}

static void interleave(outfile *merged, dump *chip, dump *design) {
    copy_header(merged, chip);
    copy_header(merged, design);
    outfile_text(merged, "$enddefinitions $end\n");
    copy_changes(merged, chip);
    copy_changes(merged, design);
    time_digits digits = {0};
    for (int64_t written_ps = -1; MIN(chip->next_ps, design->next_ps) < INT64_MAX;) {
        dump *first = chip->next_ps <= design->next_ps ? chip : design;
        if (first->next_ps > written_ps) {
            written_ps = first->next_ps;
            char *at = stpcpy(outfile_reserve(merged, TIME_DIGITS_ROOM + 2), "#");
            at = time_digits_put(&digits, at, (uint64_t)written_ps);
            outfile_filled(merged, stpcpy(at, "\n"));
        }
        copy_changes(merged, first);
    }
}

bool waves_merge(outfile *merged, const char *chip_path, const char *design_path,
                 int64_t ticks_per_ps, GError **error) {
    dump dumps[] = {{.file = fopen(chip_path, "re"), .ticks_per_ps = 1, .is_chip = true},
                    {.file = fopen(design_path, "re"), .ticks_per_ps = ticks_per_ps}};
    bool read = dumps[0].file && dumps[1].file;
    for (size_t i = 0; i < G_N_ELEMENTS(dumps); i++) {
        dumps[i].window = g_string_new("");
        dumps[i].line = dumps[i].window->str;
    }
    if (read) {
        interleave(merged, &dumps[0], &dumps[1]);
        read = !ferror(dumps[0].file) && !ferror(dumps[1].file);
    }
    int cause = errno;
    for (size_t i = 0; i < G_N_ELEMENTS(dumps); i++) {
        g_string_free(dumps[i].window, TRUE);
        if (dumps[i].file) {
            fclose(dumps[i].file);
        }
    }
    return read || fail(error, "cannot write %s: %s", merged->path, g_strerror(cause));
}
