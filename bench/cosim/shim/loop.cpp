// The inner loop. It is compiled in one unit with the Verilated wrapper, which these describe:
//   SHIM_STORAGE(top)   the addresses of its ports
//   SHIM_HAS_DELAYS     it has a scheduler of its own
//   SHIM_BARE_EVAL      its root's eval function may be called directly
#include "hooks.h"

#include "Vtop.h"
#include "Vtop___024root.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

#include <algorithm>
#include <cstring>

void Vtop___024root___eval(Vtop___024root *root); // NOLINT(bugprone-reserved-identifier)

namespace {

// Never destroyed: a core that crashed may have left them in any state.
VerilatedContext *context;
Vtop *top;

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
int64_t dumped_ps = -1;
#endif

void dump([[maybe_unused]] shim_state *state) {
#if VM_TRACE
    if (state->now_ps > dumped_ps) {
        dumped_ps = state->now_ps;
        waves->dump(static_cast<uint64_t>(dumped_ps * state->ticks_per_ps));
    }
#endif
}

void open_core(shim_state *state) {
    lcdcosim_state = state;
    context = new VerilatedContext;
    context->threads(1);
    context->traceEverOn(VM_TRACE);
    const char *arguments[] = {"lcdcosim"};
    context->commandArgs(1, arguments);
    top = new Vtop(context, "");
    static uint8_t *const storage[] = {SHIM_STORAGE(top) nullptr};
    state->storage = storage;
    state->live_pins = &top->pins;
    state->ticks_per_ps = 1;
    for (int exponent = context->timeprecision(); exponent < -12; exponent++) {
        state->ticks_per_ps *= 10;
    }
#if VM_TRACE
    waves = new VerilatedVcdC(new WaveSink);
    top->trace(waves, 99);
    waves->open("waves");
#endif
}

void close_core(shim_state * /*state*/) {
#if VM_TRACE
    waves->close();
#endif
    top->final();
}

inline int64_t next_delay_ps([[maybe_unused]] const shim_state *state) {
#if SHIM_HAS_DELAYS
    if (top->eventsPending()) {
        const uint64_t ticks = std::min<uint64_t>(top->nextTimeSlot(), INT64_MAX);
        return static_cast<int64_t>(state->ticks_per_ps == 1 ? ticks : ticks / state->ticks_per_ps);
    }
#endif
    return INT64_MAX;
}

// Delays that end within this picosecond belong to it.
inline void end_delays([[maybe_unused]] shim_state *state) {
#if SHIM_HAS_DELAYS
    while (next_delay_ps(state) <= state->now_ps) {
        context->time(top->nextTimeSlot());
        top->eval();
    }
#endif
}

void evaluate(shim_state *state) {
    top->eval();
    end_delays(state);
}

int64_t next_ps(shim_state *state) {
    int64_t next = next_delay_ps(state);
    for (int i = 0; i < state->clock_count; i++) {
        next = std::min(next, state->clocks[i].next_ps);
    }
    return next;
}

inline void tick(shim_clock &clock) {
    *clock.byte ^= clock.mask;
    clock.next_ps += clock.half_ps;
    clock.carried += clock.rest;
    if (clock.carried >= clock.divisor) {
        clock.carried -= clock.divisor;
        clock.next_ps++;
    }
}

inline void settle_at(shim_state *state, int64_t time_ps) {
    state->now_ps = time_ps;
    context->time(static_cast<uint64_t>(time_ps * state->ticks_per_ps));
#if SHIM_BARE_EVAL
    // Vtop::eval spends more on threads and first calls than a small core does on its logic.
    Vtop___024root___eval(top->rootp);
#else
    evaluate(state);
#endif
}

void step(shim_state *state, int64_t time_ps) {
    for (int i = 0; i < state->clock_count; i++) {
        if (state->clocks[i].next_ps == time_ps) {
            tick(state->clocks[i]);
        }
    }
    settle_at(state, time_ps);
}

inline bool watched_port_changed(const shim_state *state) {
    uint64_t changed = 0;
    for (int i = 0; i < state->watch_count; i++) {
        const shim_watch &watch = state->watches[i];
        uint64_t value = 0;
        std::memcpy(&value, watch.bytes, sizeof value);
        changed |= (value ^ watch.value) & watch.mask;
    }
    return changed != 0;
}

template <bool ONE_CLOCK> shim_pause advance_with(shim_state *state) {
    shim_clock &first = state->clocks[0];
    const uint64_t &pins = top->pins;
    for (;;) {
        const int64_t time_ps = ONE_CLOCK ? first.next_ps : next_ps(state);
        if (time_ps >= state->limit_ps) {
            return SHIM_AT_LIMIT;
        }
        if (state->watch_count && time_ps == first.next_ps && !(*first.byte & first.mask) &&
            watched_port_changed(state)) {
            return SHIM_WATCHED;
        }
        if (ONE_CLOCK) {
            tick(first);
            settle_at(state, time_ps);
        } else {
            step(state, time_ps);
        }
        dump(state);
        if (pins != state->pins) {
            state->pins = pins;
            state->changes[state->change_count++] = {time_ps, pins};
            if ((pins ^ state->wake_flip) & state->wake_mask) {
                return SHIM_WOKEN;
            }
            if (state->change_count == SHIM_CHANGES) {
                return SHIM_LOG_FULL;
            }
        }
    }
}

shim_pause advance(shim_state *state) {
    return !SHIM_HAS_DELAYS && state->clock_count == 1 ? advance_with<true>(state)
                                                       : advance_with<false>(state);
}

} // namespace

extern "C" __attribute__((visibility("default")))
const shim_calls lcdcosim_calls = {open_core, close_core, evaluate, next_ps, step, dump, advance};
