// cores/parallel.v under SystemC, with no checker.     systemc CLOCKS
#include "Vcore.h"

#include <cstdlib>

int sc_main(int argc, char **argv) {
    const sc_core::sc_time period(50, sc_core::SC_NS);
    sc_core::sc_clock clk("clk", period);
    sc_core::sc_signal<bool> rs;
    sc_core::sc_signal<bool> wrb;
    sc_core::sc_signal<uint32_t> db;
    Vcore core("core");
    core.clk(clk);
    core.rs(rs);
    core.wrb(wrb);
    core.db(db);
    sc_core::sc_start(period * (argc > 1 ? std::strtod(argv[1], nullptr) : 0));
    core.final();
    return 0;
}
