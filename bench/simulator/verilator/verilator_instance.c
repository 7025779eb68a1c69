// Calls the shim under the guard, and answers the calls that the design makes back.
#include "simulator/verilator/verilator_instance.h"

#include "simulator/build_dir.h"
#include "simulator/data_files.h"
#include "simulator/verilator/guard.h"

// Comparing more than this at every stride would cost more than it could save.
enum { MOST_COMPARED_BYTES = 4 << 20 };

typedef struct {
    simulator base;
    shim_state state;
    const shim_calls *shim;
    guard watch;
    char *located; // the path of the last file that the design opened

    // An earlier copy of the design's variables, for has_stopped.
    void *earlier_variables;
    uint64_t looks, next_copy;
} instance;

static instance *instance_of(shim_state *state) {
    return (instance *)(void *)((char *)state - offsetof(instance, state));
}

// ---- What the design asks of the bench ----

static void note_warning(simulator *sim, const char *file, int line, const char *message) {
    g_autofree char *place = build_dir_restore_paths(sim->build->request.sources, file);
    if (strstr(message, "$readmem file not found")) {
        data_file_note_missing(sim->session, place);
    } else {
        session_note(sim->session, "%s:%d: %s", place, line, message);
    }
}

static void on_event(shim_state *state, shim_event event, const char *file, int line,
                     const char *message) {
    simulator *sim = &instance_of(state)->base;
    file = file ? file : "";
    if (event == SHIM_WARNING) {
        note_warning(sim, file, line, message);
        return;
    }
    if (event == SHIM_FATAL && strstr(message, "converge")) {
        simulator_cut_short(sim, "the core loops without advancing time: its logic never settles");
    } else if (event == SHIM_FATAL) {
        simulator_cut_short(sim, "the core failed at %s:%d: %s", file, line, message);
    } else if (event == SHIM_STOP) {
        simulator_report_stop(sim, file, line);
    }
    sim->ended = true;
    state->loop.limit_ps = 0;
    if (event == SHIM_FATAL) {
        guard_escape(GUARD_FATAL);
    }
}

static void on_print(shim_state *state, const char *text) {
    instance *self = instance_of(state);
    self->watch.shielded = true;
    console_print(&self->base.console, text);
    guard_unshield(&self->watch);
}

static void on_waves(shim_state *state, const char *bytes, size_t length) {
    outfile *file = instance_of(state)->base.session->design.file;
    if (file) {
        outfile_write(file, bytes, length);
    }
}

static const char *locate(shim_state *state, const char *file_name, bool for_writing) {
    instance *self = instance_of(state);
    self->watch.shielded = true;
    g_free(self->located);
    self->located = data_file_locate(self->base.build->request.sources, self->base.session,
                                     file_name, for_writing);
    guard_unshield(&self->watch);
    return self->located;
}

// ---- What the bench asks of the design ----

typedef enum { OPEN, CLOSE, EVALUATE, STEP, DUMP, ADVANCE } request;

static void report_escape(instance *self) {
    int cause = self->watch.cause;
    self->base.dead = true;
    if (cause == GUARD_STUCK) {
        simulator_report_stuck(&self->base);
    } else if (cause == GUARD_IDLE) {
        simulator_report_idle(&self->base);
    } else if (cause == GUARD_INTERRUPTED) {
        simulator_cut_short(&self->base, "the run was interrupted");
    } else if (cause != GUARD_FATAL) {
        simulator_cut_short(&self->base, "the core crashed: %s", strsignal(cause));
    }
}

static loop_pause perform(instance *self, request wanted, int64_t time_ps) {
    switch (wanted) {
    case ADVANCE:
        return self->shim->advance(&self->state);
    case STEP:
        self->shim->step(&self->state, time_ps);
        break;
    case EVALUATE:
        self->shim->evaluate(&self->state);
        break;
    case DUMP:
        self->shim->dump(&self->state);
        break;
    case OPEN:
        self->shim->open(&self->state);
        break;
    case CLOSE:
        self->shim->close(&self->state);
        break;
    }
    return LOOP_YIELDED;
}

static loop_pause enter(simulator *sim, request wanted, int64_t time_ps) {
    instance *self = (instance *)sim;
    if (sim->dead) {
        return LOOP_YIELDED;
    }
    if (sigsetjmp(self->watch.escape, 0)) {
        report_escape(self);
        return LOOP_YIELDED;
    }
    self->watch.inside = true;
    loop_pause pause = perform(self, wanted, time_ps);
    self->watch.inside = false;
    return pause;
}

static void evaluate(simulator *sim) {
    enter(sim, EVALUATE, 0);
}

static void step(simulator *sim, int64_t time_ps) {
    enter(sim, STEP, time_ps);
}

static void dump(simulator *sim) {
    if (sim->session->design.file) {
        enter(sim, DUMP, 0);
    }
}

static loop_pause advance(simulator *sim) {
    return enter(sim, ADVANCE, 0);
}

// A design whose variables come back to an earlier value goes round that cycle for ever. The copy
// is renewed at doubling intervals, which finds a cycle of any length (Brent's method).
static bool repeats_itself(instance *self) {
    const shim_state *state = &self->state;
    if (self->earlier_variables &&
        memcmp(self->earlier_variables, state->variables, state->variables_size) == 0) {
        return true;
    }
    if (self->looks++ == self->next_copy) {
        g_free(self->earlier_variables);
        self->earlier_variables = g_memdup2(state->variables, state->variables_size);
        self->next_copy = 2 * self->looks;
    }
    return false;
}

static bool has_stopped(simulator *sim, bool pins_were_still, bool at_end) {
    instance *self = (instance *)sim;
    (void)at_end;
    if (sim->loop->clock_count == 0) {
        return !self->shim->has_delays_pending();
    }
    if (!pins_were_still) {
        g_clear_pointer(&self->earlier_variables, g_free);
        self->looks = self->next_copy = 0;
    }
    return sim->build->request.design->state_is_variables && sim->loop->clock_count == 1 &&
           self->state.variables && self->state.variables_size <= MOST_COMPARED_BYTES &&
           repeats_itself(self);
}

static void close_instance(simulator *sim) {
    instance *self = (instance *)sim;
    enter(sim, CLOSE, 0);
    guard_stop();
    g_free(self->located);
    g_free(self->earlier_variables);
}

simulator *verilator_start(const simulator_build *build, chip_session *session) {
    static const simulator_calls calls = {evaluate,    step, dump,          advance,
                                          has_stopped, NULL, close_instance};
    instance *self = g_new0(instance, 1);
    simulator *sim = &self->base;
    simulator_init(sim, &calls, build, session);
    // Verilator takes a seed of 0 as a wish for a new one at each run.
    self->state = (shim_state){.seed = (int)(build->request.seed % INT_MAX) + 1,
                               .random_power_up = build->request.power_up == POWER_UP_RANDOM,
                               .on_event = on_event,
                               .on_print = on_print,
                               .on_waves = on_waves,
                               .locate = locate};
    self->shim = ((const verilator_build *)build)->shim;
    sim->loop = self->watch.loop = &self->state.loop;
    guard_start(&self->watch);
    enter(sim, OPEN, 0);
    if (sim->dead) {
        simulator_close(sim);
        return NULL;
    }
    sim->storage = self->state.storage;
    return sim;
}
