// Drives the Verilated reader. Its $fatal only sets a flag here, and prints into nothing.
#include "tests/fuzz/memory/memory_reader.h"

#include "Vmemory_reader.h"

#include <cstdio>
#include <cstring>

bool memory_reader_read(const char *path, bool is_hex, uint16_t words[MEMORY_WORDS]) {
    static const bool is_silent = std::freopen("/dev/null", "w", stdout) != nullptr;
    static VerilatedContext context;
    static Vmemory_reader reader(&context);
    context.fatalOnError(false);
    context.gotError(!is_silent);
    const size_t length = std::strlen(path);
    for (size_t at = 0; at < length; at++) {
        const uint32_t character = static_cast<uint8_t>(path[length - 1 - at]);
        reader.init_file[at / 4] |= character << at % 4 * 8;
    }
    reader.IS_HEX = is_hex;
    for (const bool level : {false, true}) {
        reader.read_i = level;
        reader.eval();
    }
    for (int at = 0; at < MEMORY_WORDS; at++) {
        words[at] = static_cast<uint16_t>(reader.words_o[at / 2] >> at % 2 * 16);
    }
    return !context.gotError();
}
