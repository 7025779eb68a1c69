// Turns the calls of the simulator interface into requests to the plugin, and the simulator's
// replies, messages and exits into what the bench reports.
#include "simulator/vpi/vpi_instance.h"

#include "simulator/data_files.h"
#include "simulator/vpi/listing.h"
#include "support/pattern.h"

#include <sys/wait.h>

typedef struct {
    simulator base;
    vpi_child child;
    uint8_t **levels, **unknowns; // each slot's storage, in the shared memory
    char *last_line;              // that the simulator printed
    char *ending;                 // GHDL's line on why it stopped by itself
    bool is_closing;
} instance;

// ---- What the simulator tells the bench ----

static void replace_text(char **kept, const char *line) {
    g_free(*kept);
    *kept = g_strchomp(g_strdup(line));
}

static void on_line(void *context, const char *line) {
    instance *self = context;
    simulator *sim = &self->base;
    g_autofree char *missing =
        pattern_capture("^ERROR: .*: \\$readmem[bh]: Unable to open (.*) for reading", line);
    if (missing) {
        data_file_note_missing(sim->session, missing);
        return;
    }
    if (self->child.shared->is_ghdl) {
        // GHDL adds lines on where a fault came from, so the first one is the cause.
        if (!sim->console.alarm &&
            pattern_matches("\\((assertion|report) (error|failure)\\)|:error:", line)) {
            replace_text(&sim->console.alarm, line);
        } else if (pattern_matches("simulation stopped", line)) {
            replace_text(&self->ending, line);
        }
    }
    replace_text(&self->last_line, line);
    console_print(&sim->console, line);
}

void vpi_locate_file(protocol_memory *shared, const sources *design, chip_session *session) {
    shared->text[PROTOCOL_TEXT - 1] = '\0';
    g_autofree char *path = data_file_locate(design, session, shared->text, shared->for_writing);
    g_autofree char *here = g_get_current_dir();
    g_snprintf(shared->text, sizeof shared->text, "%s/%s", g_path_is_absolute(path) ? "" : here,
               path);
}

static void report_exit(instance *self, bool was_announced) {
    simulator *sim = &self->base;
    int status = self->child.status;
    const char *name = sim->build->name;
    if (WIFSIGNALED(status)) {
        simulator_cut_short(sim, "%s crashed or was killed: %s", name, strsignal(WTERMSIG(status)));
    } else if (self->ending && strstr(self->ending, "--stop-delta")) {
        simulator_cut_short(sim, "the core loops without advancing time: its logic never settles");
    } else if (self->child.shared->is_ghdl && sim->console.alarm) {
        simulator_cut_short(sim, "the core failed: %s", sim->console.alarm);
    } else if (self->ending && !sim->build->request.allow_stop) {
        simulator_cut_short(sim, "the core called stop; if that is how it ends, give --allow-stop");
    } else if (!was_announced || WEXITSTATUS(status) != 0) {
        simulator_cut_short(sim, "%s ended with status %d: %s", name, WEXITSTATUS(status),
                            self->last_line ? self->last_line : "it printed nothing");
    }
}

static void report_loss(instance *self, child_wait how) {
    simulator *sim = &self->base;
    if (how == CHILD_STUCK) {
        simulator_report_stuck(sim);
    } else if (how == CHILD_SILENT) {
        simulator_report_idle(sim);
    } else if (how == CHILD_UNLOADED) {
        g_autofree char *cause = vpi_child_explain(&self->child, how);
        simulator_cut_short(sim, "%s %s", sim->build->name, cause);
    } else if (how == CHILD_INTERRUPTED) {
        simulator_cut_short(sim, "the run was interrupted");
    } else {
        report_exit(self, false);
    }
}

// Handles a reply that needs REQUEST_CARRY_ON.
static void take_event(instance *self) {
    simulator *sim = &self->base;
    protocol_memory *shared = self->child.shared;
    shared->text[PROTOCOL_TEXT - 1] = '\0';
    if (shared->reply == REPLY_LOCATE) {
        vpi_locate_file(shared, sim->build->request.sources, sim->session);
    } else if (shared->reply == REPLY_ALARM) {
        g_autofree char *line =
            g_strdup_printf("%%Error: %s\n", *shared->text ? shared->text : "Assertion failed");
        console_print(&sim->console, line);
    } else if (shared->reply == REPLY_STOP) {
        simulator_report_stop(sim, shared->text, shared->line);
    } else if (shared->reply == REPLY_FAILED) {
        simulator_cut_short(sim, "%s cannot go on, as %s", sim->build->name, shared->text);
    } else {
        sim->ended = true;
    }
}

// Returns false if the simulator is gone.
static bool await_done(instance *self) {
    simulator *sim = &self->base;
    vpi_child *child = &self->child;
    child_wait how = CHILD_REPLIED;
    while ((how = vpi_child_wait(child)) == CHILD_REPLIED && child->shared->reply != REPLY_ENDED) {
        if (child->shared->reply == REPLY_DONE) {
            return true;
        }
        take_event(self);
        vpi_child_send(child, REQUEST_CARRY_ON);
    }
    if (how == CHILD_REPLIED || (how == CHILD_EXITED && self->is_closing)) {
        vpi_child_reap(child);
        report_exit(self, true);
    } else {
        report_loss(self, how);
    }
    sim->ended = sim->dead = true;
    return false;
}

// ---- What the bench asks of the simulator ----

static bool ask(simulator *sim, protocol_request request, int64_t time_ps) {
    instance *self = (instance *)sim;
    if (sim->dead) {
        return false;
    }
    self->child.shared->step_ps = time_ps;
    vpi_child_send(&self->child, request);
    return await_done(self);
}

static void evaluate(simulator *sim) {
    ask(sim, REQUEST_EVALUATE, 0);
}

static void step(simulator *sim, int64_t time_ps) {
    ask(sim, REQUEST_STEP, time_ps);
}

static void dump(simulator *sim) {
    (void)sim; // the plugin writes each change as it happens
}

static loop_pause advance(simulator *sim) {
    return ask(sim, REQUEST_ADVANCE, sim->loop->limit_ps) ? ((instance *)sim)->child.shared->pause
                                                          : LOOP_YIELDED;
}

// VPI does not show the state of processes and their variables, so a clocked design never counts.
static bool has_stopped(simulator *sim, bool pins_were_still, bool at_end) {
    (void)pins_were_still;
    if (sim->loop->clock_count > 0) {
        return false;
    }
    return !sim->build->request.design->has_delays || (at_end && !ask(sim, REQUEST_LOOK_AHEAD, 0));
}

static void list_unknowns(simulator *sim, GPtrArray *names) {
    if (ask(sim, REQUEST_LIST, 0)) {
        g_autofree char *listing = vpi_child_take_listing(&((instance *)sim)->child);
        vpi_listing_find_unknowns(listing, names);
    }
}

static void close_instance(simulator *sim) {
    instance *self = (instance *)sim;
    self->is_closing = true;
    ask(sim, REQUEST_CLOSE, 0);
    vpi_child_clear(&self->child);
    g_free(self->levels);
    g_free(self->unknowns);
    g_free(self->last_line);
    g_free(self->ending);
}

static void configure(protocol_memory *header, const vpi_build *build) {
    const build_request *request = &build->base.request;
    header->is_ghdl = build->launch.is_ghdl;
    header->has_wrapper = true;
    header->has_delays = request->design->has_delays;
    header->seed = request->seed;
    header->power_up = header->is_ghdl || request->power_up == POWER_UP_UNKNOWN
                           ? PROTOCOL_LEAVE_REGISTERS
                       : request->power_up == POWER_UP_RANDOM ? PROTOCOL_RANDOM_REGISTERS
                                                              : PROTOCOL_ZERO_REGISTERS;
}

static uint8_t **addresses(protocol_memory *shared, const size_t *offsets, int count) {
    uint8_t **storage = g_new0(uint8_t *, (size_t)count + 1);
    for (int slot = 0; slot < count; slot++) {
        storage[slot] = (uint8_t *)shared + offsets[slot];
    }
    return storage;
}

simulator *vpi_start(const simulator_build *build, chip_session *session) {
    static const simulator_calls calls = {evaluate,    step,          dump,          advance,
                                          has_stopped, list_unknowns, close_instance};
    const vpi_build *own = (const vpi_build *)build;
    const outfile *file = session->design.file;
    g_autofree char *waves_path = file ? g_canonicalize_filename(file->draft_path, NULL) : NULL;
    g_auto(memory_layout) layout = memory_layout_for_run(build, own->namer, waves_path);
    configure(memory_layout_header(&layout), own);
    instance *self = g_new0(instance, 1);
    simulator *sim = &self->base;
    simulator_init(sim, &calls, build, session);
    self->child = (vpi_child){.on_line = on_line, .context = self};
    g_autoptr(GError) error = NULL;
    if (vpi_child_start(&self->child, &own->launch, layout.bytes, &error)) {
        sim->loop = &self->child.shared->loop;
        sim->storage = self->levels =
            addresses(self->child.shared, layout.levels, build->slots.count);
        sim->unknown = self->unknowns =
            addresses(self->child.shared, layout.unknowns, build->slots.count);
        await_done(self);
    } else {
        session->results.cut_short = g_strdup(error->message);
        sim->dead = true;
    }
    if (sim->dead) {
        simulator_close(sim);
        return NULL;
    }
    return sim;
}

void vpi_build_clear(simulator_build *build) {
    g_clear_pointer(&((vpi_build *)build)->launch.command, g_ptr_array_unref);
}
