// The state that every chip shares, and the engine that each family of chips must provide.
#ifndef LCD_MODEL_H
#define LCD_MODEL_H

#include "core/ledger.h"
#include "lcdmodel.h"

enum { MAX_STRAPS = 8, MAX_INSTRUCTIONS = 32, MAX_MEASUREMENTS = 6 };
enum { MAX_NOTES = 8, NOTE_BYTES = 320 };

// One time step, with unwired pins at their working level.
typedef struct {
    int64_t time_ps;
    lcd_pins levels, unknown;
    lcd_pins old_levels, old_unknown; // what a latching edge of this step sees
    lcd_pins changed;                 // to or from x and z too
    lcd_pins rose, fell;              // from known to known
    lcd_pins ever_known;              // in this step or an earlier one
    bool first;                       // the first step, or the first after a gap: it has no edges
    bool needs_plain_path;            // a bus must not take its fast path: first, or a test asks
} pin_step;

// A family's structure starts with an lcd_model, and its functions cast back to it.
typedef struct {
    // Returns the bytes to allocate, or 0 after calling config_refuse. Only the config, chip, bus
    // and straps of this model are filled in.
    size_t (*size)(const lcd_model *model, lcd_error *error);
    void (*init)(lcd_model *model);
    void (*step)(lcd_model *model, const pin_step *step);
    void (*gap)(lcd_model *model, int64_t time_ps); // the next step has first set
    void (*finish)(lcd_model *model, int64_t time_ps);
    lcd_drive (*output)(const lcd_model *model, int64_t time_ps);
    void (*draw)(lcd_model *model, int64_t time_ps, lcd_picture *picture);
    void (*measure)(lcd_model *model);                 // refreshes measurements; may be NULL
    lcd_level (*level)(const lcd_model *model, int y); // may be NULL
} chip_engine;

// A chip's table starts with this.
typedef struct {
    lcd_chip_info info;
    const chip_engine *engine;
} chip_entry;

// A transfer's meaning, which is formatted only when lcd_meaning is called.
typedef struct {
    const char *format; // for printf, with at most two ints
    int first, second;
} transfer_words;

struct lcd_model {
    lcd_config config; // font is valid during init only; names and straps are resolved below
    size_t bytes;      // of the family's whole structure
    const chip_entry *chip;
    const lcd_bus_info *bus;
    int straps[MAX_STRAPS];    // in the order of chip->info.straps
    bool strapped[MAX_STRAPS]; // given by the user
    lcd_pins resting;          // levels of the unwired pins
    lcd_pins pulled_up;        // pins on which z reads high; init may set it
    lcd_pins pulled_down;      // and those on which it reads low

    pin_step step;
    int64_t next_ps;
    lcd_pins next_levels, next_unknown;
    bool pending, started, judging, finished, in_gap;
    bool may_take_fast_path; // judging has begun, and no test asks for the plain paths

    rule_ledger ledger;
    lcd_instruction instructions[MAX_INSTRUCTIONS];
    size_t instruction_count;
    lcd_measurement measurements[MAX_MEASUREMENTS];
    size_t measurement_count;
    transfer_words words;
    char meaning[96];
    lcd_picture picture;
    lcd_outcome outcome;
    char notes[MAX_NOTES][NOTE_BYTES];
    size_t note_count;
};

// Checks config against the catalogue, and fills the first part of the model.
bool config_apply(lcd_model *model, const lcd_config *config, lcd_error *error);

// Fills error with LCD_BAD_CONFIG, and returns false.
bool config_refuse(lcd_error *error, const char *format, ...) PRINTF_LIKE(2);

// Adds a counter for instruction coverage. Instructions of one name share a counter.
lcd_instruction *model_add_instruction(lcd_model *model, const char *name);
lcd_measurement *model_add_measurement(lcd_model *model, const char *name);

// Adds a note for lcd_note_at. Each caller must give its note at most once in a run.
void model_note(lcd_model *model, const char *format, ...) PRINTF_LIKE(2);

static inline bool model_is_on_i2c(const lcd_model *model) {
    return model->bus->pins[0].mask == LCD_SCL;
}

static inline size_t model_bus_index(const lcd_model *model) {
    return (size_t)(model->bus - model->chip->info.buses);
}

static inline pin_edge step_edge(const pin_step *step, lcd_pins pins) {
    lcd_pins direction = pins & SAMPLED_PINS     ? 0
                         : !(pins & ~step->rose) ? EDGE_RISES
                         : !(pins & ~step->fell) ? EDGE_FALLS
                                                 : 0;
    return (pin_edge){step->time_ps, pins | direction};
}

// The edge of some data bits. Only delays can tell one bit from another, and without them the
// ledger's fast path needs the same pins each time.
static inline pin_edge step_data_edge(const pin_step *step, const board_timing *board,
                                      lcd_pins bits) {
    lcd_pins moved = step->changed & bits;
    return (pin_edge){step->time_ps,
                      board->has_delays ? moved | (step->rose & moved << LCD_DB_OE_SHIFT) : LCD_DB};
}

// Keeps in latest the change of those bits that can be the last to arrive.
static inline void step_note_data(const pin_step *step, const board_timing *board, lcd_pins bits,
                                  pin_edge *latest) {
    pin_edge edge = step_data_edge(step, board, bits);
    *latest = board->has_delays ? board_later_edge(board, *latest, edge) : edge;
}

// Returns the pins that are x or z after having had a level. Unknowns at start-up are left out.
static inline lcd_pins step_lapsed_pins(const pin_step *step) {
    return step->unknown & step->ever_known;
}

static inline lcd_transfer transfer_of(int64_t time_ps, lcd_transfer_kind kind, uint8_t value,
                                       int64_t shortest_ps) {
    return (lcd_transfer){
        .time_ps = time_ps, .kind = kind, .value = value, .shortest_ps = shortest_ps};
}

// Fills in what the pins showed during a read. Only the bits of seen_bits were known.
static inline lcd_transfer transfer_with_recording(lcd_transfer read, uint8_t seen,
                                                   uint8_t seen_bits) {
    read.recorded = (uint8_t)((seen & seen_bits) | (read.value & ~seen_bits));
    read.differs = read.recorded != read.value;
    return read;
}

static inline void model_emit_transfer(lcd_model *model, lcd_transfer transfer,
                                       transfer_words words) {
    lcd_listener *listener = model->ledger.listener;
    model->words = words;
    model->outcome.transfers += model->judging;
    if (listener && listener->on_transfer) {
        listener->on_transfer(listener, &transfer);
    }
}

#endif
