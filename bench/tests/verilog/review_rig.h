// Reviews small cores with the installed Verilator, without building them. The cores of one test
// are elaborated together, and each is then wired to the chip alone, so they also show that what
// cannot reach the pins does not count.
#ifndef BENCH_TESTS_VERILOG_REVIEW_RIG_H
#define BENCH_TESTS_VERILOG_REVIEW_RIG_H

#include "design/description.h"

typedef enum {
    SEE_FAULT,
    SEE_EARLY_RESET,
    SEE_ASSUMPTIONS,
    SEE_GLITCH_RISK,
    SEE_UNDRIVEN,
    SEE_ERROR
} review_aspect;

// The body is that of a module on one line, with these ports and those of db:
//
//     input clk, rst_n, on, input [7:0] q, output e
//
// e and db are wired to the pins of those names.
typedef struct {
    const char *body;
    const char *expected; // a part of what the review says; "" if it must say nothing
    const char *db;       // NULL for "inout [7:0]"
    int mended_in;        // from this release of Verilator on, it must say nothing
    const char *driven;   // a signal below the core that the bench drives, or NULL
} review_case;

// shared holds the modules that the bodies use.
void review_expect(review_aspect aspect, const char *shared, const review_case *cases,
                   size_t count);

#define REVIEW_EXPECT(aspect, shared, cases)                                                       \
    review_expect(aspect, shared, cases, G_N_ELEMENTS(cases))

#endif
