// The identifier codes of a VCD, and the channel that each stands for. Every change looks one up,
// so a code of up to seven letters is packed into a number, its key.
#ifndef BENCH_VCD_CODES_H
#define BENCH_VCD_CODES_H

#include "support/error.h"

#include <stdint.h>
#include <string.h>

enum { NO_CHANNEL = -1, KEY_BYTES = 8 };

typedef struct {
    uint64_t *keys; // open addressing; 0 is a free slot
    int *channels;
    int bits; // of a slot's number
    GHashTable *long_codes;
    int count; // of channels
} vcd_codes;

void vcd_codes_init(vcd_codes *codes);
void vcd_codes_clear(vcd_codes *codes);

// KEY_BYTES must be readable at code, in all of these.
int vcd_codes_add(vcd_codes *codes, const char *code, size_t length);
int vcd_codes_find(const vcd_codes *codes, const char *code, size_t length);

// Whether a longer code starts with this one.
bool vcd_codes_continue(const vcd_codes *codes, const char *code, size_t length);

// The key of a longer code is that of no short one.
static inline uint64_t code_key(const char *code, size_t length) {
    static const uint64_t masks[] = {0,          0xFF,         0xFFFF,         0xFFFFFF,
                                     0xFFFFFFFF, 0xFFFFFFFFFF, 0xFFFFFFFFFFFF, 0xFFFFFFFFFFFFFF,
                                     UINT64_MAX};
    uint64_t key = 0;
    memcpy(&key, code, KEY_BYTES);
    return GUINT64_FROM_LE(key) & masks[MIN(length, KEY_BYTES)];
}

static inline size_t code_slot(uint64_t key, int bits) {
    return (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - bits));
}

#endif
