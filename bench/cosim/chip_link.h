// The wires between the design and the chip: the host's pins go to the session, and the chip's
// answers go into the design's ports.
#ifndef BENCH_COSIM_CHIP_LINK_H
#define BENCH_COSIM_CHIP_LINK_H

#include "cosim/answer_windows.h"
#include "cosim/pin_log.h"
#include "simulator/simulator.h"
#include "support/relay.h"

// Pins of the chip that reach one byte of a port, in their own order.
typedef struct {
    lcd_pins pins, inverted;
    int shift;       // from the pins, moved eight places to the left, to their bits in the byte
    uint8_t *level;  // the byte of the port's drive
    uint8_t *enable; // the byte of its enable, if the port is an inout; else NULL
} answer_wire;

// What a run that is compared with another asks of the link. All zeros asks nothing.
typedef struct link_taps {
    pin_log *log;
    answer_windows windows;
    void (*on_first_read)(struct link_taps *taps); // called if the answer can reach the design
} link_taps;

typedef struct {
    simulator *sim;
    chip_session *session;
    link_taps *taps;
    answer_wire answers[LOOP_DRIVERS];
    int answer_count;
    lcd_pins shared;          // the pins whose answers go to an inout
    lcd_pins floating;        // the pins that the host never drives
    lcd_pins asking_mask;     // the host's pins that can make the chip answer
    lcd_pins open_drain;      // SCL and SDA, on an I2C bus
    lcd_pins releases_by_one; // a split SDA with no enable, on which a 1 means to let go
    bool drive_unseen;        // nothing shows when the host lets go of the data bus
    bool probes_pull_ups;     // an undriven data bit may read 1, and the simulator cannot tell

    lcd_drive drive;   // the chip's
    lcd_drive applied; // what the design sees, which differs only in a corrected answer window
    loop_pins fed;     // the pins that the session got last
    bool was_read;
    uint64_t change_count;
    int64_t last_change_ps;
    relay backlog; // the changes that the session has yet to judge
} chip_link;

// Returns the places of the wiring that the chip drives.
lcd_pins link_chip_driven_places(const lcd_bus_info *bus);

// Returns the pins that session_open should take as wired.
lcd_pins link_wired_pins(const simulator_build *build);

void link_open(chip_link *link, simulator *sim, link_taps *taps);
void link_close(chip_link *link);

// Gives the session the changes that the simulator's loop has logged, and all earlier ones.
void link_drain(chip_link *link);

// The same, but the session may judge them on another thread while the design runs on. Until the
// next link_drain, nothing may be done to the session but to add notes and to cut it short.
void link_drain_later(chip_link *link);

// Call this before the clock edges of a time, so that data which turns valid then is there for
// them. Returns whether any does.
bool link_validate(chip_link *link, int64_t time_ps);

// Call this after them. It gives the session the pins, and lets the chip answer.
void link_exchange(chip_link *link, int64_t time_ps);

// Whether every step needs link_exchange, as the loop cannot tell a pull-up from the host's drive.
static inline bool link_needs_every_step(const chip_link *link) {
    return link->probes_pull_ups && (link->applied.driven & link->shared);
}

#endif
