// The AND of some select and strobe pins, in three-valued logic.
#ifndef LCD_GATE_H
#define LCD_GATE_H

#include "lcdmodel.h"

typedef enum { GATE_CLOSED, GATE_OPEN, GATE_UNKNOWN } gate_state;

typedef struct {
    lcd_pins pins;
    lcd_pins active; // the levels that open it
} gate;

static inline gate_state gate_state_of(gate inputs, lcd_pins levels, lcd_pins unknown) {
    if ((levels ^ inputs.active) & inputs.pins & ~unknown) {
        return GATE_CLOSED;
    }
    return unknown & inputs.pins ? GATE_UNKNOWN : GATE_OPEN;
}

#endif
