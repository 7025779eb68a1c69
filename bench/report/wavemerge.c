#include "report/wavemerge.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

// Added to the chip's one-letter identifiers; a design would need millions of signals to use it.
#define CHIP_SUFFIX "~~~~"

typedef struct {
    FILE *file;
    char *line;
    size_t room, length;
    int64_t ticks_per_ps;
    int64_t next_ps; // of the lines that come next; INT64_MAX at the end
    bool is_chip;
} dump;

static bool next_line(dump *in) {
    ssize_t length = getline(&in->line, &in->room, in->file);
    in->length = length > 0 ? (size_t)length : 0;
    return length > 0 && in->line[length - 1] == '\n';
}

static void copy_header(outfile *merged, dump *in) {
    bool in_scope = in->is_chip;
    while (next_line(in) && !strstr(in->line, "$enddefinitions")) {
        in_scope = in_scope || strstr(in->line, "$scope");
        if (in->is_chip && g_str_has_prefix(in->line, "$var")) {
            g_auto(GStrv) words = g_strsplit(in->line, " ", 5);
            outfile_printf(merged, "$var %s %s %s" CHIP_SUFFIX " %s", words[1], words[2], words[3],
                           words[4]);
        } else if (in_scope) {
            outfile_text(merged, in->line);
        }
    }
}

// Up to the next time.
static void copy_changes(outfile *merged, dump *in) {
    in->next_ps = INT64_MAX;
    while (next_line(in)) {
        if (in->line[0] == '#') {
            in->next_ps = strtoll(in->line + 1, NULL, 10) / in->ticks_per_ps;
            return;
        }
        outfile_write(merged, in->line, in->length - in->is_chip);
        outfile_text(merged, in->is_chip ? CHIP_SUFFIX "\n" : "");
    }
}

static void interleave(outfile *merged, dump *chip, dump *design) {
    copy_header(merged, chip);
    copy_header(merged, design);
    outfile_text(merged, "$enddefinitions $end\n");
    copy_changes(merged, chip);
    copy_changes(merged, design);
    for (int64_t written_ps = -1; MIN(chip->next_ps, design->next_ps) < INT64_MAX;) {
        dump *first = chip->next_ps <= design->next_ps ? chip : design;
        if (first->next_ps > written_ps) {
            written_ps = first->next_ps;
            char *at = put_decimal(stpcpy(outfile_reserve(merged, 32), "#"), (uint64_t)written_ps);
            outfile_filled(merged, stpcpy(at, "\n"));
        }
        copy_changes(merged, first);
    }
}

bool merge_waves(outfile *merged, const char *chip_path, const char *design_path,
                 int64_t ticks_per_ps, GError **error) {
    dump dumps[] = {{.file = fopen(chip_path, "re"), .ticks_per_ps = 1, .is_chip = true},
                    {.file = fopen(design_path, "re"), .ticks_per_ps = ticks_per_ps}};
    bool read = dumps[0].file && dumps[1].file;
    if (read) {
        interleave(merged, &dumps[0], &dumps[1]);
        read = !ferror(dumps[0].file) && !ferror(dumps[1].file);
    }
    int cause = errno;
    for (size_t i = 0; i < G_N_ELEMENTS(dumps); i++) {
        free(dumps[i].line);
        if (dumps[i].file) {
            fclose(dumps[i].file);
        }
    }
    return read || fail(error, "cannot write %s: %s", merged->path, g_strerror(cause));
}
