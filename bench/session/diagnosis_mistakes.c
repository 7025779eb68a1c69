// Rewrites recorded steps as a host without one particular mistake would have made them. Only the
// levels that the chip latches have to come out right: the replay ignores timing rules.
#include "session/diagnosis_mistakes.h"

#define HIGH_NIBBLE ((lcd_pins)0xF0)
#define FOUR_WIRE   (LCD_SCLK | LCD_SID | LCD_RS)

// ---- Mistakes in the wires ----

static void invert(const host_mistake *mistake, step_recording *recording, lcd_pins wired) {
    (void)wired;
    for (size_t i = 0; i < recording->count; i++) {
        recording->steps[i].levels ^= mistake->pins & ~recording->steps[i].unknown;
    }
}

// Exchanges each data line n with line n ^ amount.
static void cross_data_lines(const host_mistake *mistake, step_recording *recording,
                             lcd_pins wired) {
    (void)wired;
    const uint32_t lines = mistake->pins;
    uint8_t crossed[LCD_DB + 1] = {0};
    for (unsigned byte = 0; byte <= LCD_DB; byte++) {
        for (int bit = 0; bit < 8; bit++) {
            crossed[byte] |= (uint8_t)((byte >> bit & 1) << (bit ^ mistake->amount));
        }
    }
    for (size_t i = 0; i < recording->count; i++) {
        recorded_step *step = &recording->steps[i];
        step->levels = (step->levels & ~lines) | crossed[step->levels & lines];
        step->unknown = (step->unknown & ~lines) | crossed[step->unknown & lines];
    }
}

// ---- Mistakes in the order of nibbles or bits ----

// Whether the chip latches a nibble or a serial bit between these two steps.
static bool latches(const recorded_step *before, const recorded_step *after, lcd_pins wired) {
    lcd_pins known = wired & ~(before->unknown | after->unknown);
    if (wired & LCD_SCLK) {
        bool deselected = known & before->levels & after->levels & LCD_CS1B ||
                          known & ~(before->levels | after->levels) & LCD_CS2;
        return !deselected && (known & ~before->levels & after->levels & LCD_SCLK);
    }
    return (known & before->levels & ~after->levels & LCD_E) && !(known & before->levels & LCD_RW);
}

// Makes latch number n see the levels that latch number source_of(n) saw.
static void reorder_latches(const host_mistake *mistake, step_recording *recording, lcd_pins wired,
                            gint64 (*source_of)(gint64 latch, int amount)) {
    recorded_step *steps = recording->steps;
    g_autoptr(GArray) latched = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (size_t i = 0; i + 1 < recording->count; i++) {
        if (latches(&steps[i], &steps[i + 1], wired)) {
            g_array_append_val(latched, steps[i].levels);
        }
    }
    gint64 latch = 0;
    for (size_t i = 0; i + 1 < recording->count; i++) {
        if (!latches(&steps[i], &steps[i + 1], wired)) {
            continue;
        }
        gint64 source = source_of(latch++, mistake->amount);
        if (source >= 0 && source < latched->len) {
            steps[i].levels = (steps[i].levels & ~mistake->pins) |
                              (g_array_index(latched, uint32_t, source) & mistake->pins);
        }
    }
}

static gint64 other_nibble(gint64 latch, int lone_nibbles) {
    return latch < lone_nibbles ? latch : lone_nibbles + ((latch - lone_nibbles) ^ 1);
}

static gint64 mirrored_bit(gint64 latch, int amount) {
    (void)amount;
    return latch ^ 7;
}

static gint64 neighbouring_bit(gint64 latch, int distance) {
    return latch + distance;
}

// amount is the number of lone nibbles with which the host begins.
static void swap_nibbles(const host_mistake *mistake, step_recording *recording, lcd_pins wired) {
    reorder_latches(mistake, recording, wired, other_nibble);
}

static void mirror_bits(const host_mistake *mistake, step_recording *recording, lcd_pins wired) {
    reorder_latches(mistake, recording, wired, mirrored_bit);
}

// Each clock takes the bit that came amount clocks later.
static void slip_bits(const host_mistake *mistake, step_recording *recording, lcd_pins wired) {
    reorder_latches(mistake, recording, wired, neighbouring_bit);
}

static bool opens_frame(uint32_t *const *latched) {
    return *latched[0] & *latched[1] & *latched[2] & *latched[3] & *latched[4] & LCD_SID;
}

// On a start-byte bus a byte takes two groups of eight clocks, with a nibble at the start of each.
// This exchanges bit n of the first group with bit n ^ amount of the second.
static void swap_padded_nibbles(const host_mistake *mistake, step_recording *recording,
                                lcd_pins wired) {
    g_autofree uint32_t **latched = g_new(uint32_t *, recording->count);
    size_t count = 0;
    for (size_t i = 0; i + 1 < recording->count; i++) {
        if (latches(&recording->steps[i], &recording->steps[i + 1], wired)) {
            latched[count++] = &recording->steps[i].levels;
        }
    }
    for (size_t at = 0; at + 16 <= count; at += 8) {
        if (opens_frame(latched + at)) {
            continue;
        }
        for (size_t bit = 0; bit < 4; bit++) {
            uint32_t *first = latched[at + bit];
            uint32_t *second = latched[at + 8 + (bit ^ (size_t)mistake->amount)];
            uint32_t difference = (*first ^ *second) & LCD_SID;
            *first ^= difference;
            *second ^= difference;
        }
        at += 8;
    }
}

#define LOW_NIBBLE_FIRST(lone_nibbles)                                                             \
    {                                                                                              \
        "the two nibbles of each byte swapped", "send the high nibble first", LCD_E | HIGH_NIBBLE, \
            swap_nibbles, HIGH_NIBBLE, lone_nibbles                                                \
    }

const host_mistake host_mistakes[] = {
    {"RS inverted", "RS is low for an instruction and high for data", LCD_RS, invert, LCD_RS, 0},
    {"DB0 to DB7 reversed", "check the order of the data lines", LCD_DB, cross_data_lines, LCD_DB,
     7},
    {"DB4 to DB7 reversed", "check the order of the data lines", HIGH_NIBBLE, cross_data_lines,
     HIGH_NIBBLE, 3},
    {"DB0 to DB3 and DB4 to DB7 swapped",
     "check the order of the data lines: a 4-bit bus uses DB4 to DB7", LCD_DB, cross_data_lines,
     LCD_DB, 4},

    // Hosts begin with 3, 3, 3, 2, with a lone 2, or with the whole bytes 0x33 and 0x32.
    LOW_NIBBLE_FIRST(4),
    LOW_NIBBLE_FIRST(1),
    LOW_NIBBLE_FIRST(0),

    {"the other SPI mode",
     "the chip samples SID as SCLK rises, which is SPI mode 0 or 3, so change SID as SCLK falls",
     LCD_SCLK | LCD_SID, invert, LCD_SCLK, 0},
    {"the bits of each byte reversed", "send the most significant bit first", FOUR_WIRE,
     mirror_bits, LCD_SID, 0},
    {"every bit one clock earlier",
     "the bits have slipped by one, so look for a stray SCLK edge before the first byte, or for a "
     "register that delays SID",
     FOUR_WIRE, slip_bits, LCD_SID, 1},
    {"every bit one clock later",
     "the bits have slipped by one, so check that SID does not move on before the first SCLK rise",
     FOUR_WIRE, slip_bits, LCD_SID, -1},
    {"one more clock before the first byte",
     "the bits have slipped by one, so look for a lost SCLK edge, and raise CS between bytes",
     FOUR_WIRE, slip_bits, LCD_SID | LCD_RS, -1},

    // The start-byte bus.
    {"CS inverted", "CS is active high on the ST7920, and low on the S6A0074", LCD_CS, invert,
     LCD_CS, 0},
    {"the two nibbles of each byte swapped",
     "the ST7920 takes the high nibble first, and the S6A0074 the low", LCD_SCLK | LCD_SID,
     swap_padded_nibbles, LCD_SID, 0},
    {"the data bits of each byte reversed", "the ST7920 takes D7 first, and the S6A0074 D0",
     LCD_SCLK | LCD_SID, swap_padded_nibbles, LCD_SID, 3},
    {"each group of eight bits reversed", "the SPI master shifts in the wrong direction",
     LCD_SCLK | LCD_SID, mirror_bits, LCD_SID, 0},
    {0},
};
