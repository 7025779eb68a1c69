// Finds the words of a text, many bytes at a time.
#ifndef BENCH_WORDS_H
#define BENCH_WORDS_H

#include <stddef.h>
#include <stdint.h>

// A word's first byte and the one after its last, counted from the start of the text.
typedef struct {
    uint32_t start, end;
} word_span;

enum { WORDS_BLOCK = 64 };

// The room that find_words needs for a text of this length.
#define WORDS_ROOM(length) ((length) / 2 + WORDS_BLOCK)

// Words are parted as is_vcd_space says. WORDS_BLOCK bytes must be readable past the text.
// Returns how many there are.
size_t find_words(const char *text, uint32_t from, uint32_t to, word_span *words);

#endif
