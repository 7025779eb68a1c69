// Reads the small files that people write: bench files, vector files, file lists, fonts.
#ifndef BENCH_SUPPORT_TEXTFILE_H
#define BENCH_SUPPORT_TEXTFILE_H

#include "support/error.h"

enum { MOST_FILE_BYTES = 64 << 20 };

// Reads a file as it is. It fails if the file has more than MOST_FILE_BYTES, or is a pipe that
// nothing opens for writing within a second.
GString *textfile_read_bytes(const char *path, GError **error);

// Returns "UTF-16LE" or "UTF-16BE" if these first bytes of a file are UTF-16, with or without a
// byte-order mark, and else NULL.
const char *textfile_utf16_encoding(const char *start, size_t length);

// Gives UTF-8 with \n line ends and no byte-order mark, or fails if the bytes are no text at all.
// A line that is neither UTF-8 nor UTF-16 is read as Windows-1252. In another code page, such as
// Shift-JIS, GBK or CP1250, its ASCII is then right and the rest is garbled, which a comment bears.
char *textfile_decode(const char *bytes, size_t length, GError **error);
char *textfile_read(const char *path, GError **error);

// Also sets guessed if the file is in a code page, so that only its ASCII can be trusted.
char *textfile_read_guessing(const char *path, bool *guessed, GError **error);

// Call it on a part of such a file that reaches the display or is compared with it. It passes ASCII
// and a lone Latin-1 character, as in "25°C", and fails on what another code page would leave.
bool textfile_check_guess(const char *text, GError **error);

// Makes text of unknown origin safe for a report: valid UTF-8 without control characters.
char *textfile_printable(const char *text);

#endif
