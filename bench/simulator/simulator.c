// The parts of the simulator interface that are the same for every back end.
#include "simulator/simulator.h"

#include "support/process.h"

#include "simulator/build_dir.h"
#include "support/quantity.h"
#include "support/textfile.h"

void simulator_build_free(simulator_build *build) {
    if (build->clear) {
        build->clear(build);
    }
    slots_clear(&build->slots);
    g_clear_pointer(&build->assumptions, g_ptr_array_unref);
    g_free(build->version);
    g_free(build);
}

void simulator_init(simulator *sim, const simulator_calls *calls, const simulator_build *build,
                    chip_session *session) {
    *sim = (simulator){.calls = calls,
                       .build = build,
                       .session = session,
                       .console = {.session = session, .sources = build->request.sources}};
}

void simulator_close(simulator *sim) {
    sim->calls->close(sim);
    console_close(&sim->console);
    g_free(sim);
}

loop_pause simulator_advance(simulator *sim, int64_t limit_ps) {
    sim->loop->limit_ps = limit_ps;
    loop_pause pause = sim->calls->advance(sim);
    return pause == LOOP_AT_LIMIT && sim->loop->limit_ps != limit_ps ? LOOP_YIELDED : pause;
}

// ---- Endings ----

void simulator_cut_short(simulator *sim, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *restored = build_dir_restore_paths(sim->build->request.sources, cause);
    g_autofree char *plain = textfile_printable(restored);
    run_results *results = &sim->session->results;
    if (!results->cut_short) {
        results->cut_short =
            g_strdup_printf("at %s, %s", quantity_time(sim->loop->now_ps).text, plain);
    }
    sim->ended = true;
}

void simulator_report_stuck(simulator *sim) {
    simulator_cut_short(sim,
                        "the core loops without advancing time (for %d s); look for a loop or an "
                        "always block with no delay or event in it",
                        SIMULATOR_STUCK_SECONDS);
}

void simulator_report_stop(simulator *sim, const char *file, int line) {
    if (sim->console.alarm) {
        simulator_cut_short(
            sim, "the core called $fatal or $error, or failed an assertion, at %s:%d: %s", file,
            line, sim->console.alarm);
    } else if (!sim->build->request.allow_stop) {
        simulator_cut_short(
            sim, "the core called $stop at %s:%d; if that is how it ends, give --allow-stop", file,
            line);
    }
    sim->ended = true;
}

// ---- Ports ----

static uint64_t load(const uint8_t *slot, const port_slice *slice) {
    const uint8_t *byte = slot + slice->offset / 8;
    uint64_t value = (uint64_t)*byte++ >> slice->offset % 8;
    for (int have = 8 - slice->offset % 8; have < slice->width; have += 8) {
        value |= (uint64_t)*byte++ << have;
    }
    return value;
}

static void store(simulator *sim, int slot, const port_slice *slice, uint64_t value) {
    if (slot == NO_SLOT) {
        return;
    }
    uint8_t *byte = simulator_byte(sim, slot, slice);
    int shift = slice->offset % 8;
    for (uint64_t mask = port_slice_mask(slice); mask; byte++, shift = 0) {
        *byte = (uint8_t)((*byte & ~(mask << shift)) | (value & mask) << shift);
        mask >>= 8 - shift;
        value >>= 8 - shift;
    }
}

uint64_t simulator_read(const simulator *sim, const port_slice *slice) {
    uint64_t value = load(sim->storage[slots_of(&sim->build->slots, slice->port)->seen], slice);
    return (slice->inverted ? ~value : value) & port_slice_mask(slice);
}

bool simulator_is_unknown(const simulator *sim, const port_slice *slice) {
    int slot = slots_of(&sim->build->slots, slice->port)->seen;
    return sim->unknown && load(sim->unknown[slot], slice) & port_slice_mask(slice);
}

void simulator_write(simulator *sim, const port_slice *slice, uint64_t value) {
    const signal_slots *slots = slots_of(&sim->build->slots, slice->port);
    store(sim, slots->drive, slice, slice->inverted ? ~value : value);
    store(sim, slots->enable, slice, UINT64_MAX);
}

void simulator_release(simulator *sim, const port_slice *slice) {
    store(sim, slots_of(&sim->build->slots, slice->port)->enable, slice, 0);
}

int simulator_most_idle_seconds(void) {
    return MIN(process_patience_seconds(), 60);
}

void simulator_report_idle(simulator *sim) {
    simulator_cut_short(sim, "%s hangs: it has done no work for %d s. Does the core read a pipe?",
                        sim->build->name, simulator_most_idle_seconds());
}
