// What the fuzz targets share.
#ifndef BENCH_TESTS_FUZZ_TARGET_H
#define BENCH_TESTS_FUZZ_TARGET_H

#include "support/error.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// The path of a file with this content. It lasts until the next call.
const char *fuzz_file(const void *bytes, size_t length);

// Unpacks an input into a folder, which it returns. The input holds files, each as its name, a line
// end and its bytes, with a form feed between them. paths, which may be NULL, gets their paths. The
// folder is emptied by the next call, and removed at exit.
const char *fuzz_folder(const uint8_t *data, size_t size, GPtrArray *paths);

size_t fuzz_count_lines(const char *text);

// Aborts unless there is an error with a message exactly if the parser failed. Frees it.
void fuzz_expect_outcome(bool succeeded, GError **error);

// Reads a trace, following the lowest bits of some signals, and aborts if time runs backwards.
// Returns a hash of the steps, or 0 if the trace was refused.
uint64_t fuzz_trace(const void *bytes, size_t length);

#endif
