// An interpreter for parsed vector files. A step that waits runs the simulation through the
// lockstep until the wait is over, so a script reads and runs as straight-line code.
#include "stimulus/player.h"

#include "stimulus/scoreboard.h"
#include "stimulus/traffic.h"
#include "support/quantity.h"
#include "support/wide_text.h"

#include <inttypes.h>

#define USUAL_TIMEOUT_PS LCD_MS(2000)
#define USUAL_LATENCY_PS LCD_MS(250)
#define CLOCKLESS_GAP_PS LCD_NS(20)

enum { MOST_STEPS_AT_ONE_TIME = 20000000, BUSY_FLAG = 0x80 };

typedef enum { GO_ON, RETURNED, STOPPED } flow;

struct player {
    formula_values values;
    const script *vectors;
    lockstep *rig;
    chip_session *session;
    scoreboard *board; // NULL if the script gives the core no bytes
    rule_record *expectations, *timeouts;
    uint64_t *variables;
    GArray *watched;
    int64_t timeout_ps;
    bool timeout_set;
    int64_t gap_ps; // to wait after each byte that is written

    const step *current, *caller; // the caller is the script's step, while a handler runs
    uint64_t returned;
    bool stop_reported; // a violation already says why the script stopped
    int64_t counted_ps;
    long steps_since;

    uint64_t seed, own_seed, random_steps;
    bool used_seed, used_own_seed;
};

static uint64_t read_port(formula_values *values, guint index) {
    lockstep *rig = ((player *)values)->rig;
    lockstep_wait_reset(rig);
    return lockstep_get(rig, index);
}

static int64_t after(const player *self, int64_t span_ps) {
    return self->rig->now_ps + MIN(span_ps, LCD_TIME_MAX);
}

// ---- Messages ----

static char *describe_place(const player *self, const step *this_step) {
    const step *caller = self->caller;
    return caller && caller != this_step
               ? g_strdup_printf("%s:%d, in %s:%d", caller->at.file, caller->at.line,
                                 this_step->at.file, this_step->at.line)
               : g_strdup_printf("%s:%d", this_step->at.file, this_step->at.line);
}

static const GArray *ports_of(player *self, const formula *value) {
    g_array_set_size(self->watched, 0);
    formula_list_ports(value, self->watched);
    return self->watched;
}

static char *describe_ports(player *self, const formula *value) {
    GString *text = g_string_new("");
    const GArray *indexes = ports_of(self, value);
    for (guint i = 0; i < indexes->len; i++) {
        guint index = g_array_index(indexes, guint, i);
        const port_slice *slice = &g_array_index(self->vectors->names.ports, port_slice, index);
        bool whole = slice->width == signal_width(slice->port);
        g_string_append_printf(
            text, slice->width > 3 ? "%s %s%s is 0x%" PRIX64 : "%s %s%s is %" PRIu64, i ? "," : ";",
            whole ? "" : "that part of ", slice->port->name, lockstep_get(self->rig, index));
    }
    return g_string_free(text, FALSE);
}

// It frees the message, as do the two functions below.
static void report_violation(player *self, rule_record *rule, const step *this_step,
                             char *message) {
    g_autofree char *where = describe_place(self, this_step);
    if (!self->values.has_divided_by_zero) {
        session_violation(self->session, rule, self->rig->now_ps, "%s: %s", where, message);
    }
    g_free(message);
}

static flow time_out(player *self, const step *this_step, char *message) {
    report_violation(self, self->timeouts, this_step, message);
    self->stop_reported = true;
    return STOPPED;
}

// Ends the run without a verdict, because the script is at fault and not the core.
static flow reject_script(player *self, const step *this_step, char *message) {
    g_autofree char *where = describe_place(self, this_step);
    if (!self->session->results.cut_short) {
        self->session->results.cut_short = g_strdup_printf("%s: %s", where, message);
    }
    g_free(message);
    return STOPPED;
}

// A division by zero stops the script. The step under way still gets a value, so it must look at
// has_divided_by_zero before it sends or judges anything.
static uint64_t value_of(player *self, const formula *value) {
    uint64_t result = formula_evaluate(value, &self->values);
    if (self->values.has_divided_by_zero) {
        reject_script(self, self->current, g_strdup("this divides by zero"));
    }
    return result;
}

// ---- Transfers ----

static flow play(player *self, const step *steps);

static flow call_handler(player *self, handler_kind kind, const step *this_step, bool is_data,
                         uint8_t byte) {
    uint64_t *variables = self->variables;
    uint64_t outer[] = {variables[VARIABLE_BYTE], variables[VARIABLE_IS_DATA]};
    const step *outer_caller = self->caller;
    variables[VARIABLE_BYTE] = byte;
    variables[VARIABLE_IS_DATA] = is_data;
    self->caller = outer_caller ? outer_caller : this_step;
    flow result = play(self, self->vectors->handlers[kind]);
    if (result != STOPPED) {
        self->caller = outer_caller;
        variables[VARIABLE_BYTE] = outer[0];
        variables[VARIABLE_IS_DATA] = outer[1];
    }
    return result;
}

static flow write_byte(player *self, const step *this_step, bool is_data, uint64_t value) {
    if (self->values.has_divided_by_zero) {
        return STOPPED;
    }
    if (value > UINT8_MAX) {
        return reject_script(self, this_step,
                             g_strdup_printf("%" PRIu64 " does not fit in a byte", value));
    }
    scoreboard_give(self->board, is_data, (uint8_t)value, this_step->at, self->rig->now_ps);
    flow result = call_handler(self, ON_WRITE, this_step, is_data, (uint8_t)value);
    scoreboard_taken(self->board);
    if (result == GO_ON && self->gap_ps > 0 &&
        !lockstep_wait_until(self->rig, after(self, self->gap_ps))) {
        return STOPPED;
    }
    return result;
}

static flow read_byte(player *self, const step *this_step, bool is_data) {
    scoreboard_ask(self->board, is_data);
    flow result = call_handler(self, ON_READ, this_step, is_data, 0);
    if (result == GO_ON) {
        return reject_script(self, this_step, g_strdup("'on read' ended without a 'return'"));
    }
    if (result == RETURNED) {
        uint8_t byte = (uint8_t)self->returned;
        self->variables[VARIABLE_ANSWER] = byte;
        const lcd_drive *drive = lockstep_chip_drive(self->rig);
        scoreboard_returned(self->board, byte, drive->driven && drive->until_ps == LCD_FOREVER,
                            this_step->at, self->rig->now_ps);
    }
    return result == RETURNED ? GO_ON : STOPPED;
}

static flow play_write(player *self, const step *this_step) {
    flow result = this_step->value ? write_byte(self, this_step, this_step->is_data,
                                                value_of(self, this_step->value))
                                   : GO_ON;
    for (size_t i = 0; result == GO_ON && i < this_step->length; i++) {
        result = write_byte(self, this_step, this_step->is_data, this_step->bytes[i]);
    }
    return result;
}

static flow play_read(player *self, const step *this_step) {
    uint64_t wanted = this_step->value ? value_of(self, this_step->value) : 0;
    uint64_t mask = this_step->other ? value_of(self, this_step->other) : UINT64_MAX;
    flow result = read_byte(self, this_step, this_step->is_data);
    uint64_t got = self->variables[VARIABLE_ANSWER];
    if (result == GO_ON && this_step->value) {
        self->expectations->own.checks++;
        if ((got ^ wanted) & mask) {
            report_violation(
                self, self->expectations, this_step,
                g_strdup_printf("the read gave 0x%02" PRIX64 ", not 0x%02" PRIX64, got, wanted));
        }
    }
    return result;
}

static flow play_poll(player *self, const step *this_step) {
    int64_t deadline_ps = after(self, self->timeout_ps);
    self->timeouts->own.checks++;
    while (read_byte(self, this_step, false) == GO_ON) {
        if (!(self->variables[VARIABLE_ANSWER] & BUSY_FLAG)) {
            return GO_ON;
        }
        if (self->rig->now_ps >= deadline_ps) {
            return time_out(self, this_step,
                            g_strdup_printf("the busy flag still reads 1 after %s",
                                            quantity_time(self->timeout_ps).text));
        }
    }
    return STOPPED;
}

static bool idle(player *self, uint64_t clocks) {
    return lockstep_has_clock(self->rig)
               ? lockstep_wait_clocks(self->rig, clocks)
               : lockstep_wait_until(self->rig, after(self, (int64_t)clocks * CLOCKLESS_GAP_PS));
}

static flow play_random(player *self, const step *this_step) {
    self->used_seed = self->used_seed || !this_step->other;
    self->used_own_seed = self->used_own_seed || this_step->other;
    self->own_seed = this_step->other ? value_of(self, this_step->other) : self->own_seed;
    // A second step with the run's seed must not repeat the first.
    traffic source = {this_step->other ? self->own_seed : self->seed ^ self->random_steps++ << 40,
                      dialect_of(self->session->config->chip), self->session->results.wired,
                      self->vectors->can_read, false};
    flow result = GO_ON;
    uint64_t count = value_of(self, this_step->value);
    for (uint64_t sent = 0; result == GO_ON && sent < count;) {
        traffic_burst burst = traffic_next_burst(&source);
        for (int i = 0; result == GO_ON && i < burst.count; i++, sent++) {
            lcd_transfer_kind kind = burst.items[i].kind;
            result = !idle(self, traffic_next_gap(&source)) ? STOPPED
                     : kind == LCD_CMD || kind == LCD_DATA
                         ? write_byte(self, this_step, kind == LCD_DATA, burst.items[i].value)
                         : read_byte(self, this_step, kind == LCD_READ);
        }
    }
    return result;
}

// Waits for the bytes that are still on their way through the core.
static bool drain(player *self) {
    size_t pending = self->board ? scoreboard_pending(self->board) : 0;
    int64_t progress_ps = self->rig->now_ps;
    while (pending > 0) {
        int64_t waited_ps = self->rig->now_ps - progress_ps;
        bool running = lockstep_wait_until(self->rig, after(self, LCD_US(1) + waited_ps / 8));
        if (!running) {
            session_flush(self->session);
        }
        size_t left = scoreboard_pending(self->board);
        progress_ps = left < pending ? self->rig->now_ps : progress_ps;
        pending = left;
        // A core may take long to start up, but not between two bytes.
        bool patient = self->timeout_set || !scoreboard_flows(self->board);
        bool timed_out = waited_ps >= (patient ? self->timeout_ps : USUAL_LATENCY_PS);
        if ((timed_out || !running) && !self->session->results.cut_short) {
            scoreboard_give_up(self->board, self->rig->now_ps);
        }
        if (timed_out || !running) {
            return running;
        }
    }
    return true;
}

// Waits for the changes that have left the core, and that --delay still keeps from the chip.
static bool wait_for_pads(player *self) {
    int64_t arrival_ps = session_arrival_ps(self->session);
    return arrival_ps == 0 || lockstep_wait_until(self->rig, arrival_ps + 1);
}

// ---- Waits, loops and checks ----

// A condition counts only at a later edge. Most are a single port, such as ready, for which one run
// of the loop can go straight to the edge at which it holds.
static bool leave_present_edge(player *self, const formula *condition, int64_t deadline_ps) {
    guint index = 0;
    if (!lockstep_has_clock(self->rig)) {
        return true;
    }
    if (formula_is_port(condition, &index) && deadline_ps > self->rig->now_ps) {
        return lockstep_wait_nonzero(self->rig, index, deadline_ps);
    }
    return !value_of(self, condition) || lockstep_wait_clocks(self->rig, 1);
}

static flow play_until(player *self, const step *this_step) {
    lockstep *rig = self->rig;
    int64_t timeout_ps = this_step->number ? this_step->number : self->timeout_ps;
    int64_t deadline_ps = after(self, timeout_ps);
    self->timeouts->own.checks++;
    if (!leave_present_edge(self, this_step->value, deadline_ps)) {
        return STOPPED;
    }
    while (!value_of(self, this_step->value) && !self->values.has_divided_by_zero) {
        if (rig->now_ps >= deadline_ps) {
            g_autofree char *ports = describe_ports(self, this_step->value);
            return time_out(self, this_step,
                            g_strdup_printf("waited %s for '%s'%s", quantity_time(timeout_ps).text,
                                            this_step->text, ports));
        }
        if (!lockstep_wait_change(rig, ports_of(self, this_step->value), deadline_ps)) {
            return STOPPED;
        }
    }
    return GO_ON;
}

// Counts the steps at one simulated time, to stop a loop that never waits.
static flow count_step(player *self, const step *this_step) {
    if (self->values.has_divided_by_zero) {
        return STOPPED;
    }
    self->current = this_step;
    self->steps_since = self->counted_ps == self->rig->now_ps ? self->steps_since + 1 : 0;
    self->counted_ps = self->rig->now_ps;
    return self->steps_since < MOST_STEPS_AT_ONE_TIME
               ? GO_ON
               : reject_script(self, this_step, g_strdup("the script loops without a wait"));
}

static flow play_repeat(player *self, const step *this_step) {
    flow result = GO_ON;
    uint64_t count = value_of(self, this_step->value);
    for (uint64_t i = 0; result == GO_ON && i < count; i++) {
        if (this_step->number >= 0) {
            self->variables[this_step->number] = i;
        }
        result = count_step(self, this_step) == GO_ON ? play(self, this_step->body) : STOPPED;
    }
    return result;
}

static flow play_while(player *self, const step *this_step) {
    int64_t deadline_ps = after(self, self->timeout_ps);
    flow result = GO_ON;
    self->timeouts->own.checks++;
    while (result == GO_ON && value_of(self, this_step->value)) {
        if (self->rig->now_ps >= deadline_ps) {
            return time_out(self, this_step,
                            g_strdup_printf("'%s' still holds after %s", this_step->text,
                                            quantity_time(self->timeout_ps).text));
        }
        result = count_step(self, this_step) == GO_ON ? play(self, this_step->body) : STOPPED;
        self->current = result == GO_ON ? this_step : self->current;
    }
    return result;
}

static char *compare_line(const step *this_step, const lcd_picture *glass) {
    if (this_step->number > glass->text_lines) {
        return g_strdup_printf("the glass has no line %d", (int)this_step->number);
    }
    g_autofree char *shown = g_strchomp(wide_text_decode(glass->text[this_step->number - 1]));
    return strcmp(shown, this_step->text) == 0
               ? NULL
               : g_strdup_printf("line %d shows \"%s\", not \"%s\"%s", (int)this_step->number,
                                 shown, this_step->text,
                                 glass->on ? "" : ", as the display is off");
}

static flow play_check(player *self, const step *this_step) {
    char *difference = NULL;
    if (this_step->kind == STEP_EXPECT && !value_of(self, this_step->value)) {
        g_autofree char *ports = describe_ports(self, this_step->value);
        difference = g_strdup_printf("'%s' does not hold%s", this_step->text, ports);
    } else if (this_step->kind != STEP_EXPECT) {
        if (!drain(self) || !wait_for_pads(self)) {
            return STOPPED;
        }
        const lcd_picture *glass = lcd_glass(self->session->results.model, self->rig->now_ps);
        difference = this_step->dots ? dot_image_compare(this_step->dots, glass)
                                     : compare_line(this_step, glass);
    }
    self->expectations->own.checks++;
    if (difference) {
        report_violation(self, self->expectations, this_step, difference);
    }
    return GO_ON;
}

static flow play_timed(player *self, const step *this_step) {
    lockstep *rig = self->rig;
    switch (this_step->kind) {
    case STEP_WRITE:
        return play_write(self, this_step);
    case STEP_READ:
        return play_read(self, this_step);
    case STEP_POLL:
        return play_poll(self, this_step);
    case STEP_RANDOM:
        return play_random(self, this_step);
    case STEP_WAIT:
        return lockstep_wait_until(rig, after(self, this_step->number)) ? GO_ON : STOPPED;
    case STEP_CLOCKS:
        return lockstep_wait_clocks(rig, value_of(self, this_step->value)) ? GO_ON : STOPPED;
    case STEP_UNTIL:
        return play_until(self, this_step);
    case STEP_WHILE:
        return play_while(self, this_step);
    default:
        return play_check(self, this_step);
    }
}

// Steps that take no time may run before the reset, and so give the inputs their first values.
static flow play_step(player *self, const step *this_step) {
    const port_slice *ports = (const port_slice *)self->vectors->names.ports->data;
    switch (this_step->kind) {
    case STEP_SET:
        if (this_step->value) {
            lockstep_set(self->rig, &ports[this_step->number], value_of(self, this_step->value));
        } else {
            lockstep_release(self->rig, &ports[this_step->number]);
        }
        return GO_ON;
    case STEP_LET:
        self->variables[this_step->number] = value_of(self, this_step->value);
        return GO_ON;
    case STEP_TIMEOUT:
        self->timeout_ps = this_step->number;
        self->timeout_set = true;
        return GO_ON;
    case STEP_GAP:
        self->gap_ps = this_step->number;
        return GO_ON;
    case STEP_SCOREBOARD:
        if (self->board && drain(self)) {
            scoreboard_set_mode(self->board, (scoreboard_mode)this_step->number);
        }
        return GO_ON;
    case STEP_RETURN:
        self->returned = value_of(self, this_step->value);
        return RETURNED;
    case STEP_IF:
        return play(self,
                    value_of(self, this_step->value) ? this_step->body : this_step->otherwise);
    case STEP_REPEAT:
        return play_repeat(self, this_step);
    default:
        return lockstep_wait_reset(self->rig) ? play_timed(self, this_step) : STOPPED;
    }
}

static flow play(player *self, const step *steps) {
    flow result = GO_ON;
    for (; steps && result == GO_ON; steps = steps->next) {
        result = count_step(self, steps) == GO_ON ? play_step(self, steps) : STOPPED;
    }
    return self->values.has_divided_by_zero ? STOPPED : result;
}

// ---- The player ----

player *player_new(const script *vectors, lockstep *rig, uint64_t seed) {
    player *self = g_new0(player, 1);
    chip_session *session = lockstep_session(rig);
    self->vectors = vectors;
    self->rig = rig;
    self->session = session;
    self->seed = seed;
    self->timeout_ps = USUAL_TIMEOUT_PS;
    self->variables = g_new0(uint64_t, vectors->names.variables->len);
    self->values = (formula_values){.variables = self->variables, .port = read_port};
    self->watched = g_array_new(FALSE, FALSE, sizeof(guint));
    self->board = vectors->transfers ? scoreboard_new(session) : NULL;
    self->expectations =
        session_add_rule(session, RULE_EXPECT, "a check of the vectors fails", false);
    self->timeouts = session_add_rule(session, RULE_TIMEOUT, "the vectors wait in vain", false);
    lockstep_observe(rig, vectors->names.ports);
    return self;
}

bool player_play(player *self) {
    if (play(self, self->vectors->handlers[ON_START]) == GO_ON &&
        play(self, self->vectors->steps) == GO_ON) {
        return drain(self);
    }
    if (!self->stop_reported && !self->session->results.cut_short) {
        self->timeouts->own.checks++;
        time_out(self, self->current,
                 g_strdup(lockstep_design_ended(self->rig)
                              ? "the core ended the run before this step was done"
                              : "--time ran out before this step was done"));
    }
    return false;
}

void player_close(player *self) {
    if (self->board) {
        scoreboard_close(self->board);
    }
    if (self->used_seed) {
        session_note(self->session,
                     "the random stimulus had seed %" PRIu64 "; --seed %" PRIu64 " repeats it",
                     self->seed, self->seed);
    }
    if (self->used_own_seed) {
        session_note(self->session, "the last random step with a seed of its own had seed %" PRIu64,
                     self->own_seed);
    }
    g_array_unref(self->watched);
    g_free(self->variables);
    g_free(self);
}
