// Classifies 64 bytes at a time into bit masks, and finds the lines that matter by arithmetic on
// the masks. Only the classifier has two forms: one for AVX2, and a portable one in the compiler's
// generic vectors.
#include "trace/vcd/vcd_skim.h"

#ifdef __x86_64__
#include <immintrin.h>
// Every processor with the first three has LZCNT, which compilers cannot all ask about.
#define WITH_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt")))
#endif

enum { BLOCK = 64, LANES = 16, WIDE_LANES = 32, ENDS_A_ROUND = 4 };

static uint16_t tail_at(const char *letters) {
    uint16_t tail = 0;
    memcpy(&tail, letters, sizeof tail);
    return tail;
}

static void mark_code(vcd_skimmer *skimmer, vcd_code_tail tail, int8_t matters) {
    if (tail.letters[0]) {
        skimmer->matters[tail_at(tail.letters)] = matters;
        return;
    }
    // A code of one character follows a level or a space.
    for (const char *before = "01 "; *before; before++) {
        skimmer->matters[tail_at((char[]){*before, tail.letters[1]})] = matters;
    }
}

vcd_skimmer *vcd_skimmer_new(const vcd_codes *codes, const bool *wanted) {
    vcd_skimmer *skimmer = g_new0(vcd_skimmer, 1);
    memset(skimmer->matters, -1, sizeof skimmer->matters);
#ifdef WITH_AVX2
    skimmer->has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                        __builtin_cpu_supports("bmi2");
#endif
    // The followed ones go last, since codes may end alike.
    for (int followed = 0; followed <= 1; followed++) {
        for (guint channel = 0; channel < codes->tails->len; channel++) {
            if (wanted[channel] == followed) {
                mark_code(skimmer, g_array_index(codes->tails, vcd_code_tail, channel),
                          (int8_t)-followed);
            }
        }
    }
    return skimmer;
}

void vcd_skim_from(vcd_skimmer *skimmer, const char *line_start) {
    skimmer->line_start = line_start;
    skimmer->after_line_end = 1;
    skimmer->in_value = skimmer->in_odd_line = false;
}

// ---- A block as masks: bit n stands for its byte n ----

typedef uint8_t lanes __attribute__((vector_size(LANES)));
typedef int8_t lane_truths __attribute__((vector_size(LANES)));

static inline uint64_t mask_of(lane_truths truths) {
    uint64_t halves[2];
    memcpy(halves, &truths, sizeof halves);
    uint64_t mask = 0;
    for (int i = 0; i < 2; i++) {
        // The product gathers one bit of each byte in its top byte.
        uint64_t bits = GUINT64_FROM_LE(halves[i]) & UINT64_C(0x0101010101010101);
        mask |= bits * UINT64_C(0x0102040810204080) >> 56 << 8 * i;
    }
    return mask;
}

typedef struct {
    uint64_t line_ends; // CR and LF
    uint64_t letters;   // printable ASCII but the space
    uint64_t levels;    // 0 and 1
    uint64_t letter_b;
} block_masks;

static inline block_masks classify(const char *block) {
    block_masks masks = {0};
#pragma GCC unroll 4
    for (int i = 0; i < BLOCK; i += LANES) {
        lanes bytes;
        memcpy(&bytes, block + i, sizeof bytes);
        masks.line_ends |= mask_of((bytes == '\n') | (bytes == '\r')) << i;
        masks.letters |= mask_of((lane_truths)bytes > ' ') << i;
        masks.levels |= mask_of((bytes | 1) == '1') << i;
        masks.letter_b |= mask_of(bytes == 'b') << i;
    }
    return masks;
}

#ifdef WITH_AVX2
typedef int8_t wide_lanes __attribute__((vector_size(WIDE_LANES)));

WITH_AVX2 static inline uint64_t wide_mask_of(wide_lanes truths) {
    return (uint32_t)_mm256_movemask_epi8((__m256i)truths);
}

WITH_AVX2 static inline block_masks classify_wide(const char *block) {
    block_masks masks = {0};
#pragma GCC unroll 2
    for (int i = 0; i < BLOCK; i += WIDE_LANES) {
        wide_lanes bytes;
        memcpy(&bytes, block + i, sizeof bytes);
        masks.line_ends |= wide_mask_of((bytes == '\n') | (bytes == '\r')) << i;
        masks.letters |= wide_mask_of(bytes > ' ') << i;
        masks.levels |= wide_mask_of((bytes | 1) == '1') << i;
        masks.letter_b |= wide_mask_of(bytes == 'b') << i;
    }
    return masks;
}
#endif

// The bit after each run of ones that holds a seed: adding the seed carries it there.
static inline uint64_t ends_of_runs(uint64_t runs, uint64_t seeds, bool *carry) {
    uint64_t sum = 0;
    bool carried = __builtin_add_overflow(runs, seeds, &sum);
    *carry = __builtin_add_overflow(sum, (uint64_t)*carry, &sum) | carried;
    return sum & ~runs;
}

static inline const char *last_start(const char *block, uint64_t starts, const char *earlier) {
    const char *in_block = block + (BLOCK - 1 - __builtin_clzll(starts | 1));
    return starts ? in_block : earlier;
}

// Picks the line ends whose two preceding characters are marked in the table. It looks at four in
// each round, because a loop with a fixed count is never mispredicted; spare turns add nothing.
static inline uint64_t ends_that_matter(const vcd_skimmer *skimmer, const char *block,
                                        uint64_t ends) {
    uint64_t found = 0;
    do {
#pragma GCC unroll 4
        for (int i = 0; i < ENDS_A_ROUND; i++) {
            uint64_t end = ends & -ends;
            size_t place = (unsigned)__builtin_ctzll(ends | UINT64_C(1) << (BLOCK - 1));
            found |= end & (uint64_t)(int64_t)skimmer->matters[tail_at(block + place - 2)];
            ends &= ends - 1;
        }
    } while (ends);
    return found;
}

__attribute__((always_inline)) static inline size_t
skim(vcd_skimmer *skimmer, const char *slice, size_t length, const char **lines,
     block_masks (*classifier)(const char *block)) {
    const char *line_start = skimmer->line_start;
    uint64_t after_line_end = skimmer->after_line_end;
    bool in_value = skimmer->in_value;
    bool in_odd_line = skimmer->in_odd_line;
    size_t count = 0;
    for (size_t done = 0; done < length; done += BLOCK) {
        const char *block = slice + done;
        block_masks masks = classifier(block);
        uint64_t inside = length - done < BLOCK ? (UINT64_C(1) << (length - done)) - 1 : UINT64_MAX;
        uint64_t after_ends = masks.line_ends << 1 | after_line_end;
        uint64_t starts = after_ends & ~masks.line_ends & inside;
        uint64_t ends = masks.line_ends & ~after_ends & inside;
        after_line_end = masks.line_ends >> (BLOCK - 1);

        // A line is odd unless it starts with a level and has no space, or with b and has one.
        uint64_t value_ends = ends_of_runs(masks.letters, starts & masks.letter_b, &in_value);
        uint64_t oddities = (starts & ~masks.levels & ~masks.letter_b) |
                            (~masks.letters & ~masks.line_ends & ~value_ends);
        uint64_t wanted =
            (ends_of_runs(~masks.line_ends, oddities, &in_odd_line) | value_ends) & ends;
        wanted |= ends_that_matter(skimmer, block, ends);

        // The first is stored in any case, to spare a branch.
        lines[count] = last_start(block, starts & (wanted ^ (wanted - 1)), line_start);
        count += wanted != 0;
        for (wanted &= wanted - 1; wanted; wanted &= wanted - 1) {
            lines[count++] = last_start(block, starts & (wanted ^ (wanted - 1)), line_start);
        }
        line_start = last_start(block, starts, line_start);
    }
    skimmer->line_start = line_start;
    skimmer->after_line_end = after_line_end;
    skimmer->in_value = in_value;
    skimmer->in_odd_line = in_odd_line;
    return count;
}

#ifdef WITH_AVX2
WITH_AVX2 static size_t skim_wide(vcd_skimmer *skimmer, const char *slice, size_t length,
                                  const char **lines) {
    return skim(skimmer, slice, length, lines, classify_wide);
}
#endif

size_t vcd_skim(vcd_skimmer *skimmer, const char *slice, size_t length, const char **lines) {
#ifdef WITH_AVX2
    if (skimmer->has_avx2) {
        return skim_wide(skimmer, slice, length, lines);
    }
#endif
    return skim(skimmer, slice, length, lines, classify);
}
