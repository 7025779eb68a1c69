// What to judge and what to write: the settings that every way of feeding the model shares,
// checked and converted.
#ifndef BENCH_PLAN_H
#define BENCH_PLAN_H

#include "lcdmodel.h"
#include "settings/settings.h"

typedef enum { WAVES_PINS, WAVES_ALL, WAVES_NONE } waves_choice;
typedef enum { MOUNT_FLIP_X = 1, MOUNT_FLIP_Y = 2 } mount_flags;

// What the user said about one rule of the model.
typedef struct {
    bool waived, limited;
    char *reason; // of the waiver; may be NULL
    int64_t limit_ps;
} rule_wishes;

typedef struct {
    const lcd_chip_info *chip;
    const lcd_bus_info *bus;
    lcd_config config; // all but wired and listener
    bool start_given;
    GHashTable *wishes;  // rule name to rule_wishes
    GPtrArray *required; // the names of the rules that must be exercised

    char *out_folder;
    char *tag; // may be NULL
    waves_choice waves;
    bool fst, log_transfers, quiet;
    unsigned mount;

    GArray *straps; // what config points to
    uint8_t font[LCD_FONT_BYTES];
} plan;

// The rules that the bench itself judges. They can be waived like the model's.
#define RULE_SCOREBOARD      "scoreboard"
#define RULE_UNEXPECTED_DATA "unexpected-data"
#define RULE_EXPECT          "expect"
#define RULE_TIMEOUT         "timeout"
#define RULE_COVERAGE        "coverage"

plan *plan_new(const settings *given, GError **error);
void plan_free(plan *judged);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(plan, plan_free)

char *out_folder_of(const settings *given);

// All zero if the user said nothing.
rule_wishes plan_wishes(const plan *judged, const char *rule);

// In any letter case.
const lcd_chip_info *find_chip(const char *name, GError **error);

// Every pin of a bus.
lcd_pins pins_of_bus(const lcd_bus_info *bus);

extern const char *const start_names[];

#endif
