// Runs Verilator on the user's design, and turns its failures into messages.
#ifndef BENCH_SIMULATOR_VERILATOR_FRONTEND_COMMAND_H
#define BENCH_SIMULATOR_VERILATOR_FRONTEND_COMMAND_H

#include "simulator/verilator/tool.h"
#include "support/process.h"

// Lets a design call system tasks that Verilator does not know. They then do nothing.
#define VERILATOR_IGNORE_UNKNOWN_TASKS "--bbox-sys"

// Returns the command with every option that the design needs, but no files. legacy reads *.v as
// Verilog-2005.
GPtrArray *verilator_command(const sources *design, bool legacy);

// A macro that uses itself, or an include that never ends, would take all the machine's memory.
enum { PREPROCESSOR_MEMORY_MB = 2048 };

// If Verilator fails, the error is a refusal that holds its messages. output, which is NULL unless
// it only preprocesses, gets its standard output. verilator->errors gets its standard error.
bool verilator_run(verilator_tool *verilator, const GPtrArray *command, char **output,
                   GError **error);

// Whether the error is Verilator's refusal of a design that another simulator may take. Any other
// error is a mistake that no simulator mends.
bool verilator_refused(const GError *error);

#endif
