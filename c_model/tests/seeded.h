// Random numbers that are the same on every machine, for tests that must repeat.
#ifndef LCD_SEEDED_H
#define LCD_SEEDED_H

#include <stdint.h>

// From 0 to bound - 1. The high half of a 64-bit linear congruential generator.
static inline uint32_t seeded_below(uint64_t *seed, uint32_t bound) {
    *seed = *seed * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(*seed >> 32) % bound;
}

#endif
