// The baseline: a Verilated core, and nothing but its clock.     bare CLOCKS [VCD]
#include "Vcore.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

#include <cstdlib>

int main(int argc, char **argv) {
    const uint64_t edges = argc > 1 ? 2 * std::strtoull(argv[1], nullptr, 10) : 0;
    VerilatedContext context;
    context.traceEverOn(VM_TRACE);
    Vcore core(&context);
#if VM_TRACE
    VerilatedVcdC waves;
    core.trace(&waves, 99);
    waves.open(argv[2]);
#endif
    for (uint64_t edge = 0; edge < edges; edge++) {
        core.clk = edge & 1;
        core.eval();
#if VM_TRACE
        waves.dump(edge * 25000);
#endif
    }
    core.final();
}
