// The precompiled header of every core.
#ifndef BENCH_PRELUDE_H
#define BENCH_PRELUDE_H

#include "verilated.h"
#include "verilated_timing.h"

#endif
