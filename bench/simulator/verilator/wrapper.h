// The module that Verilator builds around the user's top. Each slot is a plain port of it, since
// C++ cannot drive an inout. The loop compares one word at each edge, so the wrapper packs what
// the host puts on the chip's pins into its port "pins":
//
//     [31:0] the levels    [39:32] the DB bits that it drives    [63:40] pins 8 to 31 that float
//
// Verilator works out whether a net floats from the drivers in that module and below it. So where
// the chip answers on an inout, the wrapper has two levels: the chip's driver is in the outer one,
// and the inner one sees the host's enables alone. With one level, the chip's drive shows as the
// host's, and the loop has to release it at each step to tell them apart.
#ifndef BENCH_SIMULATOR_VERILATOR_WRAPPER_H
#define BENCH_SIMULATOR_VERILATOR_WRAPPER_H

#include "simulator/simulator.h"

// A plain wrapper always has one level.
char *verilator_wrapper(const build_request *request, const slot_table *slots, bool is_plain);

#endif
