// The system tasks that sv/lcdcosim_chip.sv calls under Icarus.
#include "adapters/lcdcosim_adapter.h"

#include <glib.h>
#include <vpi_user.h>

enum { DB_BITS = 8 };

typedef struct {
    lcdcosim_chip *chip;
    vpiHandle pins, db, enables, levels, done, outcome, errors, warnings;
    int db_shift; // the place of db's bit 0 among the pins
    lcdcosim_reply applied;
    lcd_outcome shown;
    bool is_done;
    bool look_due;
} vpi_chip;

static GPtrArray *chips; // a module knows its own by the index

static uint64_t now(void) {
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return (uint64_t)time.high << 32 | time.low;
}

static void call_back(vpi_chip *self, int reason, vpiHandle net, uint64_t delay_ticks,
                      PLI_INT32 (*routine)(p_cb_data)) {
    s_vpi_time delay = {.type = net ? vpiSuppressTime : vpiSimTime,
                        .high = (PLI_UINT32)(delay_ticks >> 32),
                        .low = (PLI_UINT32)delay_ticks};
    s_vpi_value no_value = {.format = vpiSuppressVal};
    vpi_free_object(vpi_register_cb(&(s_cb_data){.reason = reason,
                                                 .cb_rtn = routine,
                                                 .obj = net,
                                                 .time = &delay,
                                                 .value = &no_value,
                                                 .user_data = (PLI_BYTE8 *)self}));
}

static s_vpi_value value_of(vpiHandle object, int format) {
    s_vpi_value value = {.format = format};
    vpi_get_value(object, &value);
    return value;
}

static void put_integer(vpiHandle object, int integer) {
    vpi_put_value(object, &(s_vpi_value){.format = vpiIntVal, .value.integer = integer}, NULL,
                  vpiNoDelay);
}

static lcdcosim_nets read_nets(const vpi_chip *self) {
    const s_vpi_vecval *vector = value_of(self->pins, vpiVectorVal).value.vector;
    lcdcosim_nets nets = {(uint32_t)vector->aval, (uint32_t)vector->bval, 0};
    const s_vpi_strengthval *bits = value_of(self->db, vpiStrengthVal).value.strength;
    for (int i = 0; i < DB_BITS - self->db_shift; i++) {
        bool known = bits[i].logic == vpi0 || bits[i].logic == vpi1;
        bool weak = !((bits[i].s0 | bits[i].s1) & (vpiStrongDrive | vpiSupplyDrive));
        nets.pulled |= (lcd_pins)(known && weak) << (i + self->db_shift);
    }
    return nets;
}

// The module keeps the verdict plus one, so that its initial 0 is no pass.
static void show_outcome(vpi_chip *self) {
    const lcd_outcome *outcome = lcdcosim_outcome(self->chip);
    if (outcome->verdict != self->shown.verdict || outcome->errors != self->shown.errors ||
        outcome->warnings != self->shown.warnings) {
        put_integer(self->errors, (int)MIN(outcome->errors, INT32_MAX));
        put_integer(self->warnings, (int)MIN(outcome->warnings, INT32_MAX));
        put_integer(self->outcome, (int)outcome->verdict + 1);
        self->shown = *outcome;
    }
}

static PLI_INT32 look(p_cb_data call);

// The look comes when all else in the time step has settled.
static PLI_INT32 ask_for_look(p_cb_data call) {
    vpi_chip *self = (vpi_chip *)call->user_data;
    if (!self->look_due) {
        self->look_due = true;
        call_back(self, cbReadWriteSynch, NULL, 0, look);
    }
    return 0;
}

static PLI_INT32 check_done(p_cb_data call) {
    vpi_chip *self = (vpi_chip *)call->user_data;
    self->is_done = self->is_done || value_of(self->done, vpiIntVal).value.integer == 1;
    return ask_for_look(call);
}

static PLI_INT32 look(p_cb_data call) {
    vpi_chip *self = (vpi_chip *)call->user_data;
    self->look_due = false;
    lcdcosim_reply reply = lcdcosim_look(self->chip, now(), read_nets(self));
    if (self->is_done && !reply.again) {
        lcdcosim_close(self->chip, now(), NULL);
        reply = (lcdcosim_reply){0};
    }
    if (self->outcome) {
        show_outcome(self);
    }
    if (reply.levels != self->applied.levels || reply.driven != self->applied.driven) {
        put_integer(self->levels, (int)reply.levels);
        put_integer(self->enables, (int)reply.driven);
    }
    self->applied = reply;
    if (reply.wake_ticks) {
        call_back(self, cbAfterDelay, NULL, reply.wake_ticks, ask_for_look);
    }
    return reply.again ? ask_for_look(call) : 0;
}

// $finish ends the time step at once, so its last changes have not been looked at.
static PLI_INT32 end_simulation(p_cb_data call) {
    vpi_chip *self = (vpi_chip *)call->user_data;
    if (self->look_due) {
        lcdcosim_look(self->chip, now(), read_nets(self));
    }
    lcdcosim_close(self->chip, now(), NULL);
    return 0;
}

static char *next_text(vpiHandle arguments) {
    return g_strdup(value_of(vpi_scan(arguments), vpiStringVal).value.str);
}

static int next_integer(vpiHandle arguments) {
    return value_of(vpi_scan(arguments), vpiIntVal).value.integer;
}

// A testbench that was compiled with the modules of release 0.1 has none of these arguments. The
// scan that finds no more also frees the iterator.
static void take_query_arguments(vpi_chip *self, vpiHandle arguments) {
    self->done = vpi_scan(arguments);
    if (!self->done) {
        return;
    }
    self->outcome = vpi_scan(arguments);
    self->errors = vpi_scan(arguments);
    self->warnings = vpi_scan(arguments);
    vpi_free_object(arguments);
    self->shown.verdict = LCD_INCONCLUSIVE;
    call_back(self, cbValueChange, self->done, 0, check_done);
}

// $lcdcosim_open(instance, parameters, options, bus_bits, pins, db, enables, levels, done,
// outcome, errors, warnings)
static PLI_INT32 open_chip(PLI_BYTE8 *unused) {
    (void)unused;
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    vpiHandle arguments = vpi_iterate(vpiArgument, call);
    g_autofree char *instance = next_text(arguments);
    g_autofree char *parameters = next_text(arguments);
    g_autofree char *options = next_text(arguments);
    vpi_chip *self = g_new0(vpi_chip, 1);
    self->chip = lcdcosim_open(&(lcdcosim_setup){.instance = instance,
                                                 .parameters = parameters,
                                                 .options = options,
                                                 .bus_bits = next_integer(arguments),
                                                 .tick_exponent = vpi_get(vpiTimePrecision, NULL)});
    self->pins = vpi_scan(arguments);
    self->db = vpi_scan(arguments);
    self->enables = vpi_scan(arguments);
    self->levels = vpi_scan(arguments);
    self->db_shift = DB_BITS - vpi_get(vpiSize, self->db);
    take_query_arguments(self, arguments);

    call_back(self, cbValueChange, self->pins, 0, ask_for_look);
    call_back(self, cbValueChange, self->db, 0, ask_for_look); // for a change of strength alone
    call_back(self, cbEndOfSimulation, NULL, 0, end_simulation);
    g_ptr_array_add(chips, self);
    put_integer(call, (int)chips->len);
    s_cb_data first = {.user_data = (PLI_BYTE8 *)self};
    return self->done ? check_done(&first) : ask_for_look(&first);
}

// $lcdcosim_dot(chip, x, y); chip is 0 until it is open.
static PLI_INT32 get_dot(PLI_BYTE8 *unused) {
    (void)unused;
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    vpiHandle arguments = vpi_iterate(vpiArgument, call);
    guint index = (guint)next_integer(arguments) - 1;
    int x = next_integer(arguments);
    int y = next_integer(arguments);
    vpi_free_object(arguments);
    const vpi_chip *self = index < chips->len ? chips->pdata[index] : NULL;
    put_integer(call, self ? lcdcosim_dot(self->chip, now(), x, y) : 0);
    return 0;
}

static void add_function(const char *name, PLI_INT32 (*body)(PLI_BYTE8 *)) {
    vpi_register_systf(&(s_vpi_systf_data){
        .type = vpiSysFunc, .sysfunctype = vpiIntFunc, .tfname = name, .calltf = body});
}

static void add_functions(void) {
    chips = g_ptr_array_new();
    add_function("$lcdcosim_open", open_chip);
    add_function("$lcdcosim_dot", get_dot);
}

__attribute__((visibility("default"))) void (*vlog_startup_routines[])(void) = {add_functions,
                                                                                NULL};
