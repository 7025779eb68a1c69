// Firmware as it would run on the target: it knows nothing of the model.
#include "driver.h"

#include "board.h"

// Build with -DPULSE_NS=100 to see a fault caught.
#ifndef PULSE_NS
#define PULSE_NS 250
#endif

enum { SETUP_NS = 40, GAP_NS = 250, US = 1000, MS = 1000 * US };
enum { BUSY_FLAG = 0x80, SET_ADDRESS = 0x80, LINE_STRIDE = 0x40 };

static uint8_t pulse(void) {
    pin_write(PIN_E, true);
    delay_ns(PULSE_NS);
    uint8_t nibble = port_read();
    pin_write(PIN_E, false);
    delay_ns(GAP_NS);
    return nibble;
}

static void select_register(bool data, bool read) {
    pin_write(PIN_RS, data);
    pin_write(PIN_RW, read);
    delay_ns(SETUP_NS);
}

static void write_nibble(uint8_t nibble) {
    port_drive(nibble);
    pulse();
}

static uint8_t read_byte(bool data) {
    port_release();
    select_register(data, true);
    uint8_t high = pulse();
    return (uint8_t)(high << 4 | pulse());
}

static void wait_until_free(void) {
    for (int polls = 0; polls < 1000 && (read_byte(false) & BUSY_FLAG); polls++) {
        delay_ns(5 * US);
    }
    delay_ns(3 * US); // the address counter moves a little after the flag falls
}

static void write_byte(bool data, uint8_t value) {
    wait_until_free();
    select_register(data, false);
    write_nibble(value >> 4);
    write_nibble(value & 15);
}

void display_init(void) {
    static const struct {
        uint8_t nibble;
        uint32_t wait_ns;
    } wake_up[] = {{3, 4100 * US}, {3, 100 * US}, {3, 100 * US}, {2, 100 * US}};

    delay_ns(15 * MS);
    select_register(false, false);
    for (int i = 0; i < 4; i++) {
        write_nibble(wake_up[i].nibble);
        delay_ns(wake_up[i].wait_ns);
    }
    write_byte(false, 0x28); // two lines
    write_byte(false, 0x01); // clear
    write_byte(false, 0x06); // increment
    write_byte(false, 0x0C); // on
}

void display_print(int line, const char *text) {
    write_byte(false, (uint8_t)(SET_ADDRESS | line * LINE_STRIDE));
    for (; *text; text++) {
        write_byte(true, (uint8_t)*text);
    }
}

uint8_t display_letter_at(int line, int column) {
    write_byte(false, (uint8_t)(SET_ADDRESS | (line * LINE_STRIDE + column)));
    wait_until_free();
    return read_byte(true);
}
