// Writes a VCD of 200 signals, as a simulator dumps a whole design: a 50 MHz clock, flags and
// registers that change at random, and a core that writes to an S6B0724 without a pause.
//
//     make_big_vcd [MEGABYTES] >big.vcd          200 unless given
//     lcdcosim check big.vcd --chip s6b0724 --bus 8080 --start ready          passes
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { CLK, RS, WRB, CS1B, DB, FIRST_OTHER, SIGNALS = 200 };
enum { HALF_CLOCK_NS = 10, CLOCKS_PER_WRITE = 20, CHANGES_PER_CLOCK = 12, SIGNALS_PER_SCOPE = 39 };
enum { COLUMNS = 132, PAGES = 8, ADDRESS_WRITES = 3, CODE_LETTERS = 94 };

static uint64_t written;
static uint32_t values[SIGNALS];

static uint32_t next_random(void) {
    static uint32_t state = 1;
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return state;
}

static int width_of(int signal) {
    static const int widths[] = {1, 1, 1, 1, 1, 4, 8, 8, 16, 32};
    return signal == DB ? 8 : signal < DB ? 1 : widths[signal % 10];
}

static void put(int letter) {
    putchar_unlocked(letter);
    written++;
}

static void put_code(int signal) {
    put('!' + signal % CODE_LETTERS);
    if (signal >= CODE_LETTERS) {
        put('!' + signal / CODE_LETTERS);
    }
}

static void put_value(int signal, uint32_t value) {
    int width = width_of(signal);
    values[signal] = value;
    if (width > 1) {
        put('b');
    }
    for (int bit = width; bit > 0; bit--) {
        put('0' + (int)(value >> (bit - 1) & 1));
    }
    if (width > 1) {
        put(' ');
    }
    put_code(signal);
    put('\n');
}

static void change(int signal, uint32_t value) {
    if (value != values[signal]) {
        put_value(signal, value);
    }
}

static void put_header(void) {
    static const char *const names[] = {"clk", "rs", "wrb", "cs1b", "db"};
    puts("$timescale 1ns $end\n$scope module tb $end");
    for (int signal = 0; signal < SIGNALS; signal++) {
        int other = signal - FIRST_OTHER;
        if (other >= 0 && other % SIGNALS_PER_SCOPE == 0) {
            printf("%s$scope module unit%d $end\n", other ? "$upscope $end\n" : "",
                   other / SIGNALS_PER_SCOPE);
        }
        printf("$var wire %d ", width_of(signal));
        put_code(signal);
        if (other < 0) {
            printf(" %s $end\n", names[signal]);
        } else {
            printf(" net%d $end\n", other);
        }
    }
    puts("$upscope $end\n$upscope $end\n$enddefinitions $end\n#0\n$dumpvars");
    for (int signal = 0; signal < SIGNALS; signal++) {
        put_value(signal, signal == WRB || signal == CS1B);
    }
    puts("$end");
}

// The display is turned on, and then page after page is addressed and filled.
static void present_write(uint64_t write) {
    uint64_t place = (write - 1) % (ADDRESS_WRITES + COLUMNS);
    uint32_t page = (uint32_t)((write - 1) / (ADDRESS_WRITES + COLUMNS) % PAGES);
    const uint32_t address[ADDRESS_WRITES] = {0xB0 | page, 0x10, 0x00};
    change(CS1B, 0);
    change(RS, write > 0 && place >= ADDRESS_WRITES);
    change(DB, write == 0 ? 0xAF : place < ADDRESS_WRITES ? address[place] : next_random() & 0xFF);
}

static void put_clock(uint64_t clock) {
    written += (uint64_t)printf("#%" PRIu64 "\n", (2 * clock + 1) * HALF_CLOCK_NS);
    change(CLK, 1);
    uint64_t phase = clock % CLOCKS_PER_WRITE;
    if (phase == 0) {
        present_write(clock / CLOCKS_PER_WRITE);
    }
    change(WRB, phase < 2 || phase >= 12);
    for (uint32_t left = next_random() % (2 * CHANGES_PER_CLOCK + 1); left > 0; left--) {
        int signal = FIRST_OTHER + (int)(next_random() % (SIGNALS - FIRST_OTHER));
        put_value(signal, width_of(signal) == 1 ? !values[signal] : next_random());
    }
    written += (uint64_t)printf("#%" PRIu64 "\n", (2 * clock + 2) * HALF_CLOCK_NS);
    change(CLK, 0);
}

int main(int argc, char **argv) {
    long megabytes = argc > 1 ? strtol(argv[1], NULL, 10) : 200;
    if (argc > 2 || megabytes < 1) {
        fputs("usage: make_big_vcd [MEGABYTES] >FILE\n", stderr);
        return 2;
    }
    put_header();
    for (uint64_t clock = 0; written < (uint64_t)megabytes * 1000000; clock++) {
        put_clock(clock);
    }
    return fflush(stdout) != 0 || ferror(stdout);
}
