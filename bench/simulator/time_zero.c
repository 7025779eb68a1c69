// Finds the combinational blocks and the asynchronous resets of a preprocessed design.
#include "simulator/time_zero.h"

#include "simulator/slots.h"
#include "verilog/edits.h"

#define WAKE  WRAPPER_MODULE "." TIME_ZERO_WAKE
#define PULSE WRAPPER_MODULE "." TIME_ZERO_PULSE

static bool is_edge(token word) {
    return token_is_one_of(word, (const char *const[]){"posedge", "negedge", "edge", NULL});
}

// Counts the tokens between a bracket and its partner that are the same as name.
static int count_within(token open, token name) {
    g_autofree char *text = token_text(name);
    int count = 0;
    const char *end = token_closing(open).start;
    for (token at = token_next(open); token_exists(at) && at.start < end; at = token_next(at)) {
        count += token_is(at, text);
    }
    return count;
}

static bool is_task_call(token word, token before) {
    static const char *const statement_starts[] = {";", ")", ":", "begin", "end", "else", NULL};
    return token_is_name(word) && !token_is_keyword(word) && *word.start != '$' &&
           token_is_one_of(before, statement_starts) &&
           token_is_one_of(token_next(word), (const char *const[]){"(", ";", NULL});
}

// Whether the statement after an event list only computes. A delay within an assignment may stay.
static bool is_logic(token list_end) {
    static const char *const openers[] = {"begin", "case", "casex", "casez", NULL};
    static const char *const closers[] = {"end", "endcase", NULL};
    static const char *const waits[] = {"@", "wait", "fork", "forever", "endmodule", NULL};
    int depth = 0;
    token before = list_end;
    for (token at = token_next(before); token_exists(at); at = token_next(before)) {
        if (token_is_one_of(at, waits) || is_task_call(at, before) ||
            (*at.start == '#' && !token_is(before, "=")) ||
            (token_is(at, ">") && token_is(before, "-"))) {
            return false;
        }
        depth += token_is_one_of(at, openers) - token_is_one_of(at, closers);
        if (depth <= 0 && (token_is(at, ";") || token_is_one_of(at, closers)) &&
            !token_is(token_next(at), "else")) {
            return true;
        }
        before = token_closing(at);
    }
    return false;
}

static bool names_event(token list, const GArray *events) {
    for (guint i = 0; i < events->len; i++) {
        if (count_within(list, g_array_index(events, token, i)) > 0) {
            return true;
        }
    }
    return false;
}

// The resets among the edges are those that the block's first condition tests.
static void wake_resets(verilog_edits *edits, token list) {
    token list_end = token_closing(list);
    token first = token_next(list_end);
    while (token_is(first, "begin")) {
        first = token_next(first);
        first = token_is(first, ":") ? token_next(token_next(first)) : first;
    }
    token condition = token_next(first);
    if (!token_is(first, "if") || !token_is(condition, "(")) {
        return;
    }
    for (token edge = token_next(list); is_edge(edge);) {
        token name = token_next(edge);
        token last = name;
        token after = token_skip(name);
        for (; token_exists(after) && after.start < list_end.start && !token_is(after, ",") &&
               !token_is(after, "or");
             after = token_skip(after)) {
            last = token_closing(after);
        }
        bool is_alone = edge.start == token_next(list).start && after.start == list_end.start;
        if (!is_alone && token_is_name(name) && count_within(list, name) == 1 &&
            count_within(condition, name) > 0) {
            g_autofree char *signal = token_text((token){name.start, last.end});
            g_autofree char *event = g_strdup_printf(" or posedge (" PULSE " && %s === 1'b%d)",
                                                     signal, token_is(edge, "posedge"));
            verilog_edits_insert(edits, list_end.start, event);
        }
        edge = after.start < list_end.start ? token_next(after) : after;
    }
}

static bool has_edge(token list) {
    const char *end = token_closing(list).start;
    for (token at = token_next(list); token_exists(at) && at.start < end; at = token_next(at)) {
        if (is_edge(at)) {
            return true;
        }
    }
    return false;
}

// list is the token after the @.
static void wake_logic(verilog_edits *edits, token list, const GArray *events) {
    if (token_is(list, "*") || (token_is(list, "(") && token_is(token_next(list), "*"))) {
        verilog_edits_insert(edits, token_closing(list).end, " if (" WAKE " !== 1'bz) ");
    } else if (token_is(list, "(") && !names_event(list, events) && is_logic(token_closing(list))) {
        verilog_edits_insert(edits, list.end, WAKE " or ");
    }
}

static char *wake(const char *verilog, bool wakes_logic) {
    g_auto(verilog_edits) edits = verilog_edits_start(verilog);
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(token));
    bool is_declaring_events = false;
    for (token at = token_first(verilog); token_exists(at); at = token_next(at)) {
        if (is_declaring_events && token_is_name(at)) {
            g_array_append_val(events, at);
        }
        is_declaring_events = token_is(at, "event") || (is_declaring_events && !token_is(at, ";"));
        if ((!token_is(at, "always") && !token_is(at, "always_ff")) ||
            !token_is(token_next(at), "@")) {
            continue;
        }
        token list = token_next(token_next(at));
        if (token_is(list, "(") && has_edge(list)) {
            wake_resets(&edits, list);
        } else if (wakes_logic) {
            wake_logic(&edits, list, events);
        }
    }
    return verilog_edits_apply(&edits);
}

char *time_zero_wake_blocks(const char *verilog) {
    return wake(verilog, true);
}

char *time_zero_wake_resets(const char *verilog) {
    return wake(verilog, false);
}
