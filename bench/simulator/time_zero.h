// A simulator runs a block only when something in its event list changes, whereas hardware
// also acts on the levels that it powers up with. This rewrite wakes two kinds of block at time 0:
//
//     always @(state) ...                      always @(WAKE or state) ...
//     always @* ...                            always @* if (WAKE !== 1'bz) ...
//     always @(posedge clk or negedge rst_n)   always @(... or posedge (PULSE && rst_n === 1'b0))
//         if (!rst_n) ...
//
// It leaves alone a block with an event list that waits, calls a task or names an event, as that is
// part of a testbench and no logic.
#ifndef BENCH_SIMULATOR_TIME_ZERO_H
#define BENCH_SIMULATOR_TIME_ZERO_H

// The wrapper's registers behind WAKE and PULSE. The first rises once at time 0; the second rises
// then and falls again.
#define TIME_ZERO_WAKE  "lcdcosim_wake"
#define TIME_ZERO_PULSE "lcdcosim_pulse"

char *time_zero_wake_blocks(const char *verilog);

// Wakes only the resets, which is for Verilator: it settles the logic at time 0 by itself.
char *time_zero_wake_resets(const char *verilog);

#endif
