// What the bench knows of an elaborated design, whichever simulator will run it.
#ifndef BENCH_DESIGN_DESCRIPTION_H
#define BENCH_DESIGN_DESCRIPTION_H

#include "wiring/signals.h"
#include "wiring/wiring.h"

#include <jansson.h>

// How the bench connects to a design.
typedef struct {
    const wiring *wired;
    lcd_pins chip_driven;     // the places of the wiring that the chip drives
    const GPtrArray *watched; // signal_info that the vectors read; may be NULL
    const GPtrArray *driven;  // signal_info inside the design that the bench drives; may be NULL
} design_use;

typedef struct {
    signal_table table; // a signal's channel is its index
    bool legacy;        // *.v must be read as Verilog-2005
    bool has_delays, has_pulls, has_classes, has_events;
    bool has_finish;            // it can end the run itself, other than by an assertion
    bool stores_z;              // a procedure assigns z to a variable
    bool state_is_variables;    // its future depends only on its inputs and fixed-size variables
    GPtrArray *missing_modules; // the names of those that are left empty
    const char *fingerprint;    // a hash of the options and of every file that was read

    // These depend on the design's use, and are empty until description_take_review.
    const char *verilator_fault; // "FILE:LINE: construct, which Verilator X gets wrong"
    const char *early_reset;     // the report's line on the rewrite of time_zero.h; "" if unneeded
    GPtrArray *assumptions;      // sentences for the report, whichever simulator runs it
    lcd_pins undriven_places;    // the places of the wiring whose signals nothing drives
    const char *glitch_risks[WIRING_PLACES]; // NULL, or "logic of the registers a, b (lcd.v:12)"

    // The outline and the review own every text above, and are what the build cache keeps.
    json_t *outline, *review;
    json_t *elaboration; // what Verilator gave, if it had to be run; else NULL
} design_description;

// Takes the outline over. Only "top" and "signals" are required; frontend/outline.h has the rest.
design_description *description_new(json_t *outline);

// Takes the review over. frontend/review.h has its fields.
void description_take_review(design_description *design, json_t *review);

void description_free(design_description *design);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(design_description, description_free)

#endif
