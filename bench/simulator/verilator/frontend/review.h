// Reviews the structure of an elaborated design, once it is known how the bench connects to it.
// Only what can reach the chip's pins, a signal that the vectors read, or the end of the run
// counts. The result is cached as JSON, which description_take_review reads:
//
//     verilator_fault, early_reset, assumptions, undriven_places, glitch_risks
//                    as in design_description
//     stub_outputs   [module, port, width] of each port of an empty module that the bench drives
#ifndef BENCH_SIMULATOR_VERILATOR_FRONTEND_REVIEW_H
#define BENCH_SIMULATOR_VERILATOR_FRONTEND_REVIEW_H

#include "simulator/verilator/frontend/elaborate.h"

// Call it before a source_copy is made, whichever simulator will run. Fails if a missing module can
// reach the pins, or if the design itself drives a signal that the bench is to drive.
bool verilator_review(design_description *design, verilator_tool *verilator, const design_use *use,
                      GError **error);

#endif
