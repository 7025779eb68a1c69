// The usual mistakes in wiring a display or setting up an SPI peripheral, each with a way to undo
// it in recorded steps.
#ifndef BENCH_SESSION_DIAGNOSIS_MISTAKES_H
#define BENCH_SESSION_DIAGNOSIS_MISTAKES_H

#include "session/diagnosis_recording.h"

typedef struct host_mistake host_mistake;

struct host_mistake {
    const char *remedy; // follows "with"
    const char *advice;
    lcd_pins needs; // it applies only where all of these pins are wired
    void (*undo)(const host_mistake *mistake, step_recording *recording, lcd_pins wired);
    uint32_t pins; // those that undo changes
    int amount;    // its meaning depends on undo
};

// The likelier mistakes come first, since the first that fits is reported. The list ends with a
// NULL remedy.
extern const host_mistake host_mistakes[];

#endif
