#include "trace/words.h"

#include "trace/vcd.h"

#ifdef __SSE2__
#include <emmintrin.h>

static uint64_t spaces_in_block(const char *block) {
    uint64_t spaces = 0;
#pragma GCC unroll 4
    for (int i = 0; i < WORDS_BLOCK; i += 16) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(block + i));
        // Moves '\t' to the least signed byte, so that one comparison finds '\t' to '\r'.
        __m128i moved = _mm_add_epi8(bytes, _mm_set1_epi8(0x80 - '\t'));
        __m128i found = _mm_or_si128(_mm_cmplt_epi8(moved, _mm_set1_epi8(-0x80 + '\r' - '\t' + 1)),
                                     _mm_cmpeq_epi8(bytes, _mm_set1_epi8(' ')));
        spaces |= (uint64_t)(unsigned)_mm_movemask_epi8(found) << i;
    }
    return spaces;
}
#else
static uint64_t spaces_in_block(const char *block) {
    uint64_t spaces = 0;
    for (int i = 0; i < WORDS_BLOCK; i++) {
        spaces |= (uint64_t)is_vcd_space(block[i]) << i;
    }
    return spaces;
}
#endif

size_t find_words(const char *text, uint32_t from, uint32_t to, word_span *words) {
    uint32_t *first = &words->start;
    uint32_t *next = first;
    uint64_t after_letter = 0;
    for (uint32_t base = from; base <= to; base += WORDS_BLOCK) {
        uint64_t letters = ~spaces_in_block(text + base);
        if (to - base < WORDS_BLOCK) {
            letters &= (UINT64_C(1) << (to - base)) - 1;
        }
        uint64_t edges = letters ^ (letters << 1 | after_letter);
        after_letter = letters >> (WORDS_BLOCK - 1);
        for (; edges; edges &= edges - 1) {
            *next++ = base + (uint32_t)__builtin_ctzll(edges);
        }
    }
    return (size_t)(next - first) / 2;
}
