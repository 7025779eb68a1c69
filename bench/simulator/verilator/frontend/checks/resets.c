// An asynchronous reset that the design makes itself may be active from time 0. Verilator then sees
// no edge on it, so it acts only at the next edge of the clock. That changes the run if the reset
// would change a register that drives a pin, or one whose clock may stand still meanwhile. Such a
// design gets the rewrite of time_zero.h.
#include "simulator/verilator/frontend/checks/bit_logic.h"

enum { MOST_BITS_TESTED = 64 };

static bool has_inner_source(bit_logic logic) {
    for (int i = 0; i < logic.count; i++) {
        if (logic.sources[i].kind != SOURCE_INPUT) {
            return true;
        }
    }
    return logic.level == LEVEL_LOW || logic.level == LEVEL_HIGH;
}

// The bench gives an edge to a reset that one of its inputs makes active.
static bool may_start_active(const review *job, const net_condition *reset) {
    bit_level idle = reset->test == NET_RISES ? LEVEL_LOW : LEVEL_HIGH;
    for (bit_level inputs = LEVEL_LOW; inputs <= LEVEL_HIGH; inputs++) {
        bit_start start = {.inputs = inputs};
        g_auto(bit_tracer) tracer = bit_tracer_new(job, &start);
        if (bit_trace_expression(&tracer, reset->value, 0).level == idle) {
            return false;
        }
    }
    return true;
}

// The clock of a PLL starts late, and one that is divided or gated may be held by the same reset.
static bool has_free_clock(bit_tracer *tracer, const net_process *process) {
    for (const net_condition *event = process->events; event; event = event->next) {
        bit_logic logic = bit_trace_expression(tracer, event->value, 0);
        if (logic.count == 1 && logic.sources[0].kind != SOURCE_REGISTER &&
            !logic.sources[0].variable->in_cell && !bit_is_reset_event(process, event)) {
            return true;
        }
    }
    return false;
}

static bool drives_pin(const GArray *pin_sources, const net_variable *variable, int bit) {
    for (guint i = 0; i < pin_sources->len; i++) {
        bit_source source = g_array_index(pin_sources, bit_source, i);
        if (source.variable == variable && source.bit == bit) {
            return true;
        }
    }
    return false;
}

// Returns a register that the reset changes at time 0, or NULL. If pin_sources is not NULL, only
// the bits in it count.
static const net_variable *find_changed(const review *job, const net_process *process,
                                        const net_condition *reset, const GArray *pin_sources) {
    g_autoptr(GArray) reads = g_array_new(FALSE, FALSE, sizeof(net_slice));
    net_list_reads(reset->value, 0, 1, reads);
    bit_start start = {LEVEL_UNKNOWN, g_array_index(reads, net_slice, 0),
                       reset->test == NET_RISES ? LEVEL_HIGH : LEVEL_LOW};
    g_auto(bit_tracer) tracer = bit_tracer_new(job, &start);
    for (const net_assignment *item = process->assignments; item; item = item->next_of_process) {
        const net_slice *bits = g_hash_table_lookup(job->reached_bits, item);
        if (!bits || bit_trace_conditions(&tracer, item->conditions).level == LEVEL_LOW) {
            continue;
        }
        for (int bit = bits->low; bit < bits->low + MIN(bits->width, MOST_BITS_TESTED); bit++) {
            int value_bit =
                item->value_low + (item->index ? bit % item->value->width : bit - item->low);
            if ((!pin_sources || drives_pin(pin_sources, item->target, bit)) &&
                bit_trace_expression(&tracer, item->value, value_bit).level !=
                    bit_trace_variable(&tracer, item->target, bit).level) {
                return item->target;
            }
        }
    }
    return NULL;
}

void check_resets(review *job) {
    g_auto(bit_tracer) tracer = bit_tracer_new(job, NULL);
    g_autoptr(GArray) pin_sources = g_array_new(FALSE, FALSE, sizeof(bit_source));
    for (int place = 0; place < LCD_DB_OE_SHIFT; place++) {
        net_slice bit = review_wired_bit(job, place);
        if (review_is_host_place(job, place) && !(LCD_DB >> place & 1)) {
            bit_logic logic = bit_trace_variable(&tracer, bit.variable, bit.low);
            g_array_append_vals(pin_sources, logic.sources, (guint)logic.count);
        }
    }
    for (guint i = 0; i < job->processes->len && !job->has_initial_edge && !job->early_reset; i++) {
        const net_process *process = job->processes->pdata[i];
        bool is_checked = process->kind == PROCESS_CLOCKED && !process->in_cell;
        for (const net_condition *event = is_checked ? process->events : NULL; event;
             event = event->next) {
            if (event->test == NET_CHANGES || !bit_is_reset_event(process, event) ||
                !has_inner_source(bit_trace_expression(&tracer, event->value, 0)) ||
                !may_start_active(job, event)) {
                continue;
            }
            const net_variable *changed = find_changed(
                job, process, event, has_free_clock(&tracer, process) ? pin_sources : NULL);
            if (changed && !job->early_reset) {
                job->early_reset = g_strdup_printf(
                    "%s has an asynchronous reset of %s that is active from time 0; it was made to "
                    "act then, as in hardware",
                    process->place, changed->name);
            }
        }
    }
}
