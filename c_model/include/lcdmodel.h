// lcdmodel: pin-level models of LCD controllers and drivers that judge the host's timing.
//
// Create a model, tell it the level of its pins whenever one changes, and ask what it drives,
// what its glass shows and which rules were broken. Time is in picoseconds, from 0.
//
// The library opens no file, prints nothing, has no global state, and allocates only in
// lcd_create. Structures that it hands out by pointer may gain fields at their end.
#ifndef LCDMODEL_H
#define LCDMODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

#define LCD_VERSION "0.2.0"

#define LCD_NS(count) ((int64_t)(count)*1000)
#define LCD_US(count) (LCD_NS(count) * 1000)
#define LCD_MS(count) (LCD_US(count) * 1000)
#define LCD_TIME_MAX  (INT64_C(1) << 61) // the last time that a model takes: 26 days
#define LCD_FOREVER   INT64_MAX

// ---- Pins ----

// One bit a pin, at the same place for every chip.
typedef uint64_t lcd_pins;

#define LCD_DB       UINT64_C(0xFF) // DB0 to DB7, or DI0 to DI7
#define LCD_RS       (UINT64_C(1) << 8)
#define LCD_RW       (UINT64_C(1) << 9)
#define LCD_E        (UINT64_C(1) << 10)
#define LCD_WRB      (UINT64_C(1) << 11)
#define LCD_RDB      (UINT64_C(1) << 12)
#define LCD_CS1B     (UINT64_C(1) << 13)
#define LCD_CS2      (UINT64_C(1) << 14)
#define LCD_RESETB   (UINT64_C(1) << 15) // also the S6A0074's RESET, which is active low too
#define LCD_SCLK     (UINT64_C(1) << 16)
#define LCD_SID      (UINT64_C(1) << 17)
#define LCD_CS       (UINT64_C(1) << 18)
#define LCD_SOD      (UINT64_C(1) << 19)
#define LCD_XCK      (UINT64_C(1) << 20)
#define LCD_LP       (UINT64_C(1) << 21)
#define LCD_FLM      (UINT64_C(1) << 22)
#define LCD_FR       (UINT64_C(1) << 23)
#define LCD_DISPOFFB (UINT64_C(1) << 24)
#define LCD_EIO_IN   (UINT64_C(1) << 25)
#define LCD_EIO_OUT  (UINT64_C(1) << 26)

// The I2C lines have the places of DB0 and DB1, as they do on an SSD1306, so what is said of DB
// holds for them. They are open drain: z reads high, and the chip only ever drives SDA low. Without
// its bit of LCD_DB_OE, SDA is taken as a recording of the line, the chip's own answers included.
#define LCD_SCL (UINT64_C(1) << 0)
#define LCD_SDA (UINT64_C(1) << 1)

// Not pins of the chip: the DB bits that the host drives. Wire them to have contention judged.
#define LCD_DB_OE_SHIFT 32
#define LCD_DB_OE       (LCD_DB << LCD_DB_OE_SHIFT)

// For lcd_set_delay only: the way of the DB bits back from the chip to the host.
#define LCD_DB_IN_SHIFT 40
#define LCD_DB_IN       (LCD_DB << LCD_DB_IN_SHIFT)

// ---- The catalogue. Every list ends with an entry whose first field is NULL or 0. ----

typedef enum { LCD_GRAPHIC, LCD_CHARACTER, LCD_STN } lcd_family;
typedef enum { LCD_PIN_IN, LCD_PIN_OUT, LCD_PIN_INOUT } lcd_direction; // as the chip sees it

typedef struct {
    const char *name;
    lcd_pins mask;
    lcd_direction direction;
    bool optional;   // may be left unwired
    bool rests_high; // its level when unwired
} lcd_pin_info;

typedef struct {
    const char *name;
    const lcd_pin_info *pins;
} lcd_bus_info;

typedef struct {
    int min_mv, max_mv;
} lcd_supply_info;

typedef struct {
    const char *name;
    const char *meaning;
    int value_count;
    int values[4]; // the default first
} lcd_strap_info;

typedef struct {
    const char *name;
    const char *summary;
    lcd_family family;
    const lcd_bus_info *buses;       // the default first; a graphic chip has no default
    const lcd_supply_info *supplies; // one for each AC table, the slowest first
    const lcd_strap_info *straps;
} lcd_chip_info;

// Returns NULL past the last chip.
const lcd_chip_info *lcd_chip_at(size_t index);

// ---- Events ----

typedef enum { LCD_CMD, LCD_DATA, LCD_STATUS, LCD_READ, LCD_LINE } lcd_transfer_kind;

typedef struct {
    int64_t time_ps; // of the edge that completed it
    lcd_transfer_kind kind;
    uint8_t value;       // for a read, what the chip answered; for a line, its first byte
    int64_t shortest_ps; // the least time that the chip allows until the next transfer

    // Reads only: whether the pins that were fed in showed another byte than value, and that byte.
    // Its bits that were x, z or unwired are copied from value.
    bool differs;
    uint8_t recorded;
} lcd_transfer;

typedef enum { LCD_PROTOCOL, LCD_MINIMUM, LCD_MAXIMUM } lcd_rule_kind;

typedef enum { LCD_CHANGE, LCD_RISE, LCD_FALL } lcd_edge_kind;

typedef struct {
    int64_t time_ps;
    lcd_pins pins; // 0 for power-on
    lcd_edge_kind kind;
} lcd_edge;

// A rule, with what the run has found for it so far.
typedef struct {
    const char *name;
    const char *meaning;
    lcd_rule_kind kind;
    bool warning;
    uint64_t checks, violations, uncertain;

    // The rest is for timing rules; all but the limit means nothing while checks is 0.
    int64_t limit_ps; // where the limit varies, that of the worst case
    int64_t worst_slack_ps;
    int64_t doubt_ps; // the least distance of an uncertain interval from its limit

    // The interval that a faster host would break first: its length before skew, what it needs
    // with skew, and its end. The need is 0 if no interval depends on the host's speed. With
    // delays or a tolerance, all three are times at the core, by its nominal clock.
    int64_t tightest_ps, tightest_need_ps, tightest_end_ps;

    lcd_edge worst_from, worst_to; // the interval that has the worst slack
} lcd_rule;

typedef struct {
    const lcd_rule *rule;
    int64_t time_ps;
    const char *message;

    // Timing rules only. A change inside a pulse has to_ps before from_ps.
    int64_t measured_ps, limit_ps;
    int64_t from_ps, to_ps;
    lcd_pins from_pins, to_pins;
} lcd_violation;

// Make this the first member of your own structure to give the callbacks a context. Either may be
// NULL. What they are handed lasts for the call, in which only lcd_meaning may be used.
typedef struct lcd_listener {
    void (*on_transfer)(struct lcd_listener *self, const lcd_transfer *transfer);
    void (*on_violation)(struct lcd_listener *self, const lcd_violation *violation);
} lcd_listener;

// ---- Life cycle ----

typedef enum { LCD_OK, LCD_BAD_CONFIG, LCD_BAD_TIME, LCD_BAD_RULE, LCD_NO_MEMORY } lcd_status;

typedef struct {
    lcd_status status;
    char message[256];
} lcd_error;

typedef enum {
    LCD_START_POWER_ON, // time 0 is power-on
    LCD_START_READY,    // the chip is already powered and reset
    LCD_START_RUNNING,  // it is in use, and its state is unknown
} lcd_start;

typedef struct {
    const char *name;
    int value;
} lcd_strap;

// 256 glyphs of 8 rows, the top row first; bit 4 is the leftmost dot.
#define LCD_FONT_BYTES 2048

// Which of a PCF8574's pins P0 to P7 go to the chip. DB4 to DB7 are on db and the three above it.
typedef struct {
    uint8_t rs, rw, e, db;
} lcd_expander;

#define LCD_TIED_LOW 0xFF // for lcd_expander.rw

// Zero means the default in every field but chip and wired. Only the listener must outlive
// lcd_create.
typedef struct {
    const char *chip;
    const char *bus;
    lcd_pins wired; // the others rest at their working level
    int vdd_mv;     // 3300
    int fosc_hz;    // character chips: 270000, or 540000 for st7920
    lcd_start start;
    const lcd_strap *straps;       // ends with a NULL name
    int panel_width, panel_height; // the glass: in characters for hd44780, otherwise in dots
    int average_frames;            // s6b0796 panel: how many frames make the greys
    bool drop_when_busy;           // character chips: lose a write that comes while busy
    const uint8_t *font;           // character chips: LCD_FONT_BYTES
    int64_t skew_ps;               // taken off every interval between two different pins
    int64_t resolution_ps;         // the sample period of a sampled trace
    int64_t judge_from_ps;         // earlier steps only build up the chip's state
    lcd_listener *listener;
    int32_t panel_x, panel_y; // graphic chips: the first segment and the first row of the glass
    int32_t address;          // I2C: seven bits; by default the first sent that the part can have
    lcd_expander expander;    // bus pcf8574: {0, 1, 2, 4}
    int64_t reserved[6];
} lcd_config;

typedef struct lcd_model lcd_model;

// Returns NULL and fills error, which may be NULL, if the configuration is impossible.
lcd_model *lcd_create(const lcd_config *config, lcd_error *error);
void lcd_destroy(lcd_model *model);

// Replaces the limit of a timing rule. Call it before the first step.
lcd_status lcd_set_limit(lcd_model *model, const char *rule, int64_t limit_ps);

// Says that these pins take from min_ps to max_ps between the host's core and the chip. Steps must
// still give the levels at the chip, with every pin at its min_ps; each interval is then judged at
// its worst. For LCD_DB_IN and the chip's outputs it is the way back, which lcd_output leaves to
// the caller. Call it before the first step, with times of at most a second.
lcd_status lcd_set_delay(lcd_model *model, lcd_pins pins, int64_t min_ps, int64_t max_ps);

// Has minimum times judged with the host's clock this many parts in a billion fast, and maximum
// times with it as slow. Delays do not scale. Call it before the first step, with at most 50%.
lcd_status lcd_set_clock_tolerance(lcd_model *model, int64_t parts_per_billion);

// Gives the levels of all pins from time_ps on. Where a bit of unknown is set, a level of 1 means
// x and 0 means z. Steps of one time merge, the last one counting, so a step takes effect (and
// callbacks run) when time moves on or the model is queried.
// LCD_BAD_TIME: time ran backwards or out of range, or the model has finished.
lcd_status lcd_step(lcd_model *model, int64_t time_ps, lcd_pins levels, lcd_pins unknown);

// Says that the pins are not seen from time_ps until the next step, whose levels are then no edges.
// No interval is measured across the gap, and the bus is picked up as with LCD_START_RUNNING.
lcd_status lcd_gap(lcd_model *model, int64_t time_ps);

// Makes the last step take effect now, so that its callbacks have run when this returns. A later
// step of the same time no longer merges with it.
void lcd_judge_pending(lcd_model *model);

// Ends the run, and judges the rules that only its end can decide.
lcd_status lcd_finish(lcd_model *model, int64_t time_ps);

// ---- Queries. A time must not lie before the last step. ----

typedef struct {
    lcd_pins driven;
    lcd_pins levels;
    lcd_pins invalid; // driven pins outside their valid window, which carry the wrong level
    int64_t until_ps; // when this changes without another step, or LCD_FOREVER
} lcd_drive;

// Returns what the chip drives on its pins at this time.
lcd_drive lcd_output(lcd_model *model, int64_t time_ps);

// The library has no table of Chinese characters. In the text of an ST7920, a two-byte code appears
// as the private-use character that is this much more than the code.
#define LCD_WIDE_CODES 0xF0000

typedef struct {
    bool on;
    int width, height;
    const uint8_t *dots;         // row by row in pin order; 1 is dark
    const uint8_t *greys;        // with average_frames: 0 to 255 (always dark); else NULL
    int cell_width, cell_height; // the dots of one character, if gaps part them; else 0
    int text_lines;
    const char *text[4]; // character chips: the visible lines in UTF-8
    bool has_graphics;   // st7920: the dots show its graphics RAM as well as the text
    bool emits_light;    // an OLED: a dot of 1 is lit, on a dark ground
} lcd_picture;

// Returns what the glass shows at this time. The result is valid until the next call.
const lcd_picture *lcd_glass(lcd_model *model, int64_t time_ps);

typedef struct {
    const char *name;
    uint64_t count;
} lcd_instruction;

// A figure such as "v0_volts" or "frame_rate_hz"; the name carries the unit.
typedef struct {
    const char *name;
    bool known;
    double value;
} lcd_measurement;

// How much more delay one pin can have than another, before a rule is broken. Each of the two is a
// single pin, LCD_DB or LCD_DB_OE.
typedef struct {
    const lcd_rule *rule;
    lcd_pins late, early;
    int64_t slack_ps; // negative if the rule is broken already
} lcd_skew_margin;

// Each returns NULL past the last one.
const lcd_skew_margin *lcd_skew_margin_at(lcd_model *model, size_t index);
const lcd_rule *lcd_rule_at(lcd_model *model, size_t index);
const lcd_instruction *lcd_instruction_at(lcd_model *model, size_t index);
const lcd_measurement *lcd_measurement_at(lcd_model *model, size_t index);

// Something that the user should know and that breaks no rule, such as a likely --panel. The list
// is complete after lcd_finish. Returns NULL past the last note.
const char *lcd_note_at(lcd_model *model, size_t index);

// A run fails if it breaks a rule that is not a warning. Otherwise it passes, unless no transfer
// reached the chip.
typedef enum { LCD_PASS, LCD_FAIL, LCD_INCONCLUSIVE } lcd_verdict;

typedef struct {
    lcd_verdict verdict;
    int error_rules, warning_rules; // how many rules were broken
    uint64_t errors, warnings;      // how often they were broken
    uint64_t transfers;
} lcd_outcome;

// The verdict so far. Rules about the final picture count only after lcd_finish. The result is
// valid until the next call.
const lcd_outcome *lcd_outcome_of(lcd_model *model);

// The latest transfer in words. Valid until the next call.
const char *lcd_meaning(lcd_model *model);

typedef enum { LCD_NO_LEVEL, LCD_V0, LCD_V12, LCD_V43, LCD_V5 } lcd_level;

// The drive level of output Y1 to Y240 of one S6B0796; LCD_NO_LEVEL for anything else.
lcd_level lcd_output_level(lcd_model *model, int y);

// Fills font with the glyphs that the character chips draw for ASCII, laid out as lcd_config.font.
void lcd_ascii_font(uint8_t font[LCD_FONT_BYTES]);

// ---- Trials: steps that reach no listener and are then taken back ----

// A testbench that must answer before a time step's pins are final can try those pins, ask
// lcd_output, and undo it. saved needs lcd_trial_size bytes, and can only be given back to the
// model that filled it. Neither call may be made from a callback.
size_t lcd_trial_size(const lcd_model *model);
void lcd_trial_begin(lcd_model *model, void *saved);
void lcd_trial_end(lcd_model *model, const void *saved);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
