#include "stimulus/traffic.h"

enum { MOST_DATA = 12, COLUMNS = 132, PAGES = 9 };

// Addresses that the character chips have in every line mode.
enum { COMMON_DDRAM = 0x14, CGRAM = 0x40 };

// SplitMix64.
static unsigned below(traffic *source, unsigned limit) {
    uint64_t bits = source->state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return (unsigned)((bits ^ bits >> 31) % limit);
}

static void add(burst *made, lcd_transfer_kind kind, unsigned value) {
    made->items[made->count].kind = kind;
    made->items[made->count++].value = (uint8_t)value;
}

static void add_accesses(traffic *source, burst *made, unsigned count) {
    bool reading = source->reads && below(source, 3) == 0;
    for (unsigned i = 0; i < count; i++) {
        add(made, reading ? LCD_READ : LCD_DATA, below(source, 256));
    }
}

static void add_graphic(traffic *source, burst *made) {
    // Start line, ADC, reverse, SHL, bias: the first code, and how many there are.
    static const uint8_t settings[][2] = {{0x40, 64}, {0xA0, 2}, {0xA6, 2}, {0xC0, 16}, {0xA2, 2}};
    unsigned choice = below(source, 10);
    if (choice < 3) {
        const uint8_t *setting = settings[below(source, sizeof settings / sizeof *settings)];
        add(made, LCD_CMD, setting[0] + below(source, setting[1]));
        return;
    }
    unsigned count = 1 + below(source, MOST_DATA);
    unsigned column = below(source, COLUMNS - count);
    add(made, LCD_CMD, 0xB0 + below(source, PAGES));
    add(made, LCD_CMD, 0x10 + column / 16);
    add(made, LCD_CMD, column % 16);
    if (choice > 3 || !source->reads) {
        add_accesses(source, made, count);
        return;
    }
    add(made, LCD_CMD, 0xE0); // read-modify-write
    add(made, LCD_READ, 0);
    add(made, LCD_READ, 0);
    add(made, LCD_DATA, below(source, 256));
    add(made, LCD_CMD, 0xEE);
}

static void add_character(traffic *source, burst *made) {
    unsigned choice = below(source, 40);
    if (choice == 0) {
        add(made, LCD_CMD, 0x01 + below(source, 2)); // clear or home, which take long
    } else if (choice < 4) {
        add(made, LCD_CMD, 0x04 + 2 * below(source, 2)); // entry mode, without shift
    } else if (choice < 8) {
        add(made, LCD_CMD, 0x0C + below(source, 4)); // cursor and blink
    } else if (choice < 12) {
        add(made, LCD_CMD, 0x10 + 4 * below(source, 4)); // shift
    } else {
        add(made, LCD_CMD,
            choice < 18 ? 0x40 + below(source, CGRAM) : 0x80 + below(source, COMMON_DDRAM));
        add_accesses(source, made, 1 + below(source, MOST_DATA / 2));
    }
}

burst next_burst(traffic *source) {
    burst made = {0};
    if (source->reads && below(source, 8) == 0) {
        add(&made, LCD_STATUS, 0);
    } else if (source->family == LCD_GRAPHIC) {
        add_graphic(source, &made);
    } else {
        add_character(source, &made);
    }
    return made;
}

uint64_t next_gap(traffic *source) {
    unsigned choice = below(source, 16);
    return choice < 10 ? 0 : 1 + below(source, choice < 15 ? 8 : 400);
}
