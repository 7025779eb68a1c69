// The inner loop for Verilator. It is compiled in one unit with the Verilated wrapper, after these:
//
//   SHIM_SLOTS(X)         X(name) for each port of the wrapper that the bench reads or writes
//   SHIM_HAS_DELAYS       the design has a scheduler of its own
//   SHIM_CLOCK            optional: the port that is the only clock of a design with no delays
//
// With only those, the loop has its plain form, which uses nothing but Verilator's public API and
// works on every release. Three more let it use private names:
//
//   SHIM_ROOT_EVAL        call the root's eval function, and not Vtop::eval
//   SHIM_REGION_EVAL      with that: the root has no such function, but one for each region
//   SHIM_SHOW_VARIABLES   tell the bench where the design's variables lie
#include "hooks.h"
#include "prelude.h"

#include "Vtop.h"
#if SHIM_ROOT_EVAL || SHIM_SHOW_VARIABLES
#include "Vtop__Syms.h"
#endif
#if SHIM_REGION_EVAL
#include "regions.h"
#endif
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

#include <algorithm>
#include <cstring>
#include <vector>

namespace {

// These are never destroyed, as a design that crashed may have left them in any state. Those of
// earlier runs stay in a list, so that a leak checker knows them to be kept on purpose.
VerilatedContext *context;
Vtop *top;
auto *const kept = new std::vector<void *>;
bool initialised;

// The wrapper's pin word, as wrapper.h lays it out, when the bench last heard of it.
uint64_t known_word;

#if VM_TRACE
class WaveSink final : public VerilatedVcdFile {
  public:
    bool open(const std::string & /*name*/) override {
        return true;
    }
    void close() override {}
    ssize_t write(const char *bytes, ssize_t length) override {
        lcdcosim_state->on_waves(lcdcosim_state, bytes, static_cast<size_t>(length));
        return length;
    }
};

VerilatedVcdC *waves;
int64_t dumped_ps;
#endif

void dump([[maybe_unused]] shim_state *state) {
#if VM_TRACE
    if (state->loop.now_ps > dumped_ps) {
        dumped_ps = state->loop.now_ps;
        waves->dump(static_cast<uint64_t>(dumped_ps * state->loop.ticks_per_ps));
    }
#endif
}

void open_design(shim_state *state) {
    lcdcosim_state = state;
    initialised = false;
    context = new VerilatedContext;
    context->threads(1);
    context->traceEverOn(VM_TRACE);
    context->randSeed(state->seed);
    context->randReset(state->random_power_up ? 2 : 0);
    const char *arguments[] = {"lcdcosim"};
    context->commandArgs(1, arguments);
    top = new Vtop(context, "");

    // A random power-up is for the design's registers, and not for the bench's own inputs.
#define CLEARED_ADDRESS(slot)                                                                      \
    static_cast<uint8_t *>(std::memset(static_cast<void *>(&top->slot), 0, sizeof top->slot)),
    auto *storage = new uint8_t *[] { SHIM_SLOTS(CLEARED_ADDRESS) nullptr };
    state->storage = storage;
    kept->insert(kept->end(), {context, top, storage});
#if SHIM_SHOW_VARIABLES
    state->variables = top->rootp->vlSymsp;
    state->variables_size = sizeof(Vtop__Syms);
#endif
    state->loop.ticks_per_ps = 1;
    for (int exponent = context->timeprecision(); exponent < -12; exponent++) {
        state->loop.ticks_per_ps *= 10;
    }
#if VM_TRACE
    dumped_ps = -1;
    waves = new VerilatedVcdC(new WaveSink);
    kept->push_back(waves);
    top->trace(waves, 99);
    waves->open("waves");
#endif
}

void close_design([[maybe_unused]] shim_state *state) {
#if VM_TRACE
    waves->close();
#endif
    top->final();
}

bool has_delays_pending() {
    return SHIM_HAS_DELAYS && top->eventsPending();
}

inline int64_t next_delay_ps(const loop_state *loop) {
    if (!has_delays_pending()) {
        return INT64_MAX;
    }
    const auto ticks = static_cast<int64_t>(std::min<uint64_t>(top->nextTimeSlot(), INT64_MAX));
    return loop->ticks_per_ps == 1 ? ticks : ticks / loop->ticks_per_ps;
}

// Vtop::eval spends more on threads and first calls than a small core does on its logic.
#if SHIM_ROOT_EVAL
using Ports = Vtop___024root;
inline Ports *ports_of_top() {
    return top->rootp;
}
[[gnu::always_inline]] inline void evaluate_again(Ports *root) {
    Vtop___024root___eval(root);
}
#else
using Ports = Vtop;
inline Ports *ports_of_top() {
    return top;
}
inline void evaluate_again(Ports *model) {
    model->eval();
}
#endif

[[gnu::noinline]] void evaluate(shim_state *state) {
    if (initialised) {
        evaluate_again(ports_of_top());
    } else {
        // The pulse wakes the resets that time_zero.h has rewritten, if there are any.
        for (const bool pulse : {false, true, false}) {
            top->lcdcosim_pulse = pulse;
            top->eval();
        }
        initialised = true;
    }
    // Delays that end within this picosecond belong to it.
    while (next_delay_ps(&state->loop) <= state->loop.now_ps) {
        context->time(top->nextTimeSlot());
        top->eval();
    }
}

inline void move_to(loop_state *loop, int64_t time_ps) {
    loop->now_ps = time_ps;
    context->time(static_cast<uint64_t>(time_ps * loop->ticks_per_ps));
}

void step(shim_state *state, int64_t time_ps) {
    for (int i = 0; i < state->loop.clock_count; i++) {
        loop_clock &clock = state->loop.clocks[i];
        if (clock.next_ps == time_ps) {
            *clock.byte ^= clock.mask;
            loop_plan_next_edge(&clock);
        }
    }
    move_to(&state->loop, time_ps);
    evaluate(state);
}

void switch_chip_drivers(shim_state *state, bool on) {
    for (int i = 0; i < state->loop.driver_count; i++) {
        const loop_driver &driver = state->loop.drivers[i];
        *driver.byte = on ? *driver.byte | driver.mask : *driver.byte & ~driver.mask;
    }
    evaluate(state);
}

// Verilator ORs two drivers, so the host's levels show only while the chip's drive is released.
[[gnu::noinline]] uint64_t probe_host_word(shim_state *state) {
    const uint64_t probed = state->loop.probed_pins | state->loop.probed_pins << 32;
    switch_chip_drivers(state, false);
    const uint64_t alone = top->pins;
    switch_chip_drivers(state, true);
    return (top->pins & ~probed) | (alone & probed);
}

// Where the wrapper shows the host's own enables, only contention needs the probe.
inline bool needs_probe(uint64_t word, uint64_t probed_pins) {
    return VL_UNLIKELY(word >> 32 & probed_pins);
}

inline uint64_t host_word(shim_state *state) {
    return needs_probe(top->pins, state->loop.probed_pins) ? probe_host_word(state) : top->pins;
}

inline loop_pins unpack(uint64_t word) {
    const uint64_t floating = (word >> 32) ^ 0xFF;
    return {word & 0xFF'FFFF'FFFF & ~floating, floating};
}

void sample(shim_state *state) {
    known_word = host_word(state);
    state->loop.sampled = unpack(known_word);
}

void evaluate_and_sample(shim_state *state) {
    evaluate(state);
    sample(state);
}

void step_and_sample(shim_state *state, int64_t time_ps) {
    step(state, time_ps);
    sample(state);
}

inline bool watched_port_changed(const loop_state *loop) {
    uint64_t changed = 0;
    for (int i = 0; i < loop->watch_count; i++) {
        const loop_watch &watch = loop->watches[i];
        uint64_t value = 0;
        std::memcpy(&value, watch.bytes, sizeof value);
        changed |= (value ^ watch.value) & watch.mask;
    }
    return changed != 0;
}

inline loop_pause log_word(shim_state *state, uint64_t word) {
    if (word == known_word) {
        return LOOP_RUNNING;
    }
    known_word = word;
    return loop_log_change(&state->loop, unpack(word));
}

// Takes the next clock edge or end of a delay.
inline loop_pause take_any_step(shim_state *state) {
    loop_state *const loop = &state->loop;
    int64_t time_ps = next_delay_ps(loop);
    for (int i = 0; i < loop->clock_count; i++) {
        time_ps = std::min(time_ps, loop->clocks[i].next_ps);
    }
    const loop_clock &first = loop->clocks[0];
    if (time_ps >= loop->limit_ps) {
        return LOOP_AT_LIMIT;
    }
    const bool rises = loop->watch_count && time_ps == first.next_ps && !(*first.byte & first.mask);
    if (rises && watched_port_changed(loop)) {
        return LOOP_WATCHED;
    }
    step(state, time_ps);
    loop->step_count += SHIM_HAS_DELAYS;
    if (loop->single_step) {
        sample(state);
        return LOOP_WOKEN;
    }
    const loop_pause pause = log_word(state, host_word(state));
    if (pause != LOOP_WOKEN) { // else the chip has yet to answer
        dump(state);
    }
    return pause;
}

#ifdef SHIM_CLOCK
// Does what take_any_step does, for a design with one clock, whose level is then a constant at each
// edge. The design's byte stores may alias anything, so the compiler would load the loop's settings
// again after each evaluation. Copies of them in this object can stay in registers.
class LoneClock {
  public:
    explicit LoneClock(shim_state *shim)
        : state(shim), clock(shim->loop.clocks[0]), ticks_per_ps(shim->loop.ticks_per_ps),
          probed_pins(shim->loop.probed_pins), has_watches(shim->loop.watch_count > 0) {}

    [[gnu::always_inline]] loop_pause run() {
        loop_pause pause = ports->SHIM_CLOCK ? take_edge<false>() : LOOP_RUNNING;
        while (!pause) {
            pause = take_edge<true>();
            pause = pause ? pause : take_edge<false>();
        }
        state->loop.clocks[0].next_ps = clock.next_ps;
        state->loop.clocks[0].carried = clock.carried;
        return pause;
    }

  private:
    template <bool RISING> [[gnu::always_inline]] loop_pause take_edge() {
        const int64_t time_ps = clock.next_ps;
        if (VL_UNLIKELY(time_ps >= state->loop.limit_ps)) {
            return LOOP_AT_LIMIT;
        }
        if (RISING && has_watches && watched_port_changed(&state->loop)) {
            return LOOP_WATCHED;
        }
        loop_plan_next_edge(&clock);
        state->loop.now_ps = time_ps;
        timekeeper->time(static_cast<uint64_t>(time_ps * ticks_per_ps));
        ports->SHIM_CLOCK = RISING;
        evaluate_again(ports);
        const uint64_t word = ports->pins;
        if (needs_probe(word, probed_pins)) {
            return log_word(state, probe_host_word(state));
        }
        return log_word(state, word);
    }

    shim_state *const state;
    VerilatedContext *const timekeeper = context;
    Ports *const ports = ports_of_top();
    loop_clock clock;
    const int64_t ticks_per_ps;
    const uint64_t probed_pins;
    const bool has_watches;
};
#endif

loop_pause advance(shim_state *state) {
#ifdef SHIM_CLOCK
    return state->loop.single_step ? take_any_step(state) : LoneClock(state).run();
#else
    loop_pause pause = LOOP_RUNNING;
    while (!pause) {
        pause = take_any_step(state);
    }
    return pause;
#endif
}

} // namespace

extern "C" __attribute__((visibility("default")))
const shim_calls lcdcosim_calls = {open_design, close_design, evaluate_and_sample, step_and_sample,
                                   dump,        advance,      has_delays_pending};
