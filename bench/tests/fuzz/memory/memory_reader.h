// Runs the Verilog reader of .mif and .hex files from C.
#ifndef BENCH_TESTS_FUZZ_MEMORY_MEMORY_READER_H
#define BENCH_TESTS_FUZZ_MEMORY_MEMORY_READER_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// These are as in memory_reader.v.
enum { MEMORY_WORD_BITS = 12, MEMORY_WORDS = 16 };

// Returns false if the reader refuses the file. path has at most 32 characters.
bool memory_reader_read(const char *path, bool is_hex, uint16_t words[MEMORY_WORDS]);

#ifdef __cplusplus
}
#endif

#endif
