// For the fast form of the loop only. Verilator 5.052 generates a function for each region of
// IEEE 1800's scheduler (section 4.5), and its runtime calls them through virtual functions. This
// calls them directly, so that the compiler drops the regions that a design leaves empty.
#ifndef BENCH_SIMULATOR_VERILATOR_SHIM_REGIONS_H
#define BENCH_SIMULATOR_VERILATOR_SHIM_REGIONS_H

inline void Vtop___024root___eval(Vtop___024root *root) { // NOLINT(bugprone-reserved-identifier)
    constexpr int MOST_ROUNDS = 100000;
    int rounds = 0;
    const auto goes_on = [&rounds](bool did_work) {
        if (did_work && VL_UNLIKELY(++rounds > MOST_ROUNDS)) {
            VL_FATAL_MT("", 0, "", "the design does not converge");
        }
        return did_work;
    };
    Vtop___024root___eval_sample(root);
    for (bool is_first = true; goes_on(Vtop___024root___eval_ico(root, is_first));) {
        is_first = false;
    }
    // A region runs only when all those before it have nothing left to do.
    while (goes_on(Vtop___024root___eval_act(root) || Vtop___024root___eval_inact(root) ||
                   Vtop___024root___eval_nba(root) || Vtop___024root___eval_obs(root) ||
                   Vtop___024root___eval_react(root))) {
    }
    Vtop___024root___eval_postponed(root);
}

#endif
