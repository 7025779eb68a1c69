// An output file that appears complete or not at all. Writes cannot fail: the first error is
// remembered, and outfile_commit reports it.
#ifndef BENCH_SUPPORT_OUTFILE_H
#define BENCH_SUPPORT_OUTFILE_H

#include "support/error.h"

#include <stdint.h>
#include <string.h>

enum { OUTFILE_BUFFER = 1 << 18 };

typedef struct {
    char *path, *draft_path;
    int descriptor;
    int cause; // errno of the first failure
    size_t used;
    char buffer[OUTFILE_BUFFER];
} outfile;

outfile *outfile_open(const char *folder, const char *name, GError **error);
void outfile_write(outfile *file, const void *bytes, size_t length);
void outfile_printf(outfile *file, const char *format, ...) G_GNUC_PRINTF(2, 3);
void outfile_flush(outfile *file);

// Renames the file to its final name, and frees it whether that works or not.
bool outfile_commit(outfile *file, GError **error);
void outfile_discard(outfile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(outfile, outfile_discard)

// Removes the temporary files that killed runs left in folder.
void outfile_sweep(const char *folder);

static inline void outfile_text(outfile *file, const char *text) {
    outfile_write(file, text, strlen(text));
}

// Hot paths write straight into the buffer: they reserve room, fill it, and pass the end of what
// they wrote to outfile_filled.
static inline char *outfile_reserve(outfile *file, size_t length) {
    if (file->used + length > OUTFILE_BUFFER) {
        outfile_flush(file);
    }
    return file->buffer + file->used;
}

static inline void outfile_filled(outfile *file, const char *end) {
    file->used = (size_t)(end - file->buffer);
}

static inline char *outfile_put_hex_byte(char *at, unsigned value) {
    at[0] = "0123456789ABCDEF"[value >> 4 & 15];
    at[1] = "0123456789ABCDEF"[value & 15];
    return at + 2;
}

#define EIGHT_ZEROS UINT64_C(0x3030303030303030)

// Writes eight bytes, the lowest first.
static inline char *outfile_put_word(char *at, uint64_t bytes) {
    bytes = GUINT64_TO_LE(bytes);
    memcpy(at, &bytes, sizeof bytes);
    return at + sizeof bytes;
}

#endif
