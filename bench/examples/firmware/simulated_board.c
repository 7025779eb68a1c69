// The board on the desk: the driver's pins go to the model, and its delays advance simulated time.
#include "board.h"
#include "driver.h"

#include <lcdmodel.h>
#include <stdio.h>

#define DATA_PINS   ((lcd_pins)0xF0)
#define DATA_ENABLE (DATA_PINS << LCD_DB_OE_SHIFT)

static lcd_model *lcd;
static int64_t now_ps;
static lcd_pins levels;
static int errors;

// Lines that the host has let go of are z: unknown, with a level of 0.
static void set_pins(lcd_pins mask, lcd_pins values) {
    levels = (levels & ~mask) | values;
    lcd_step(lcd, now_ps, levels, levels & DATA_ENABLE ? 0 : DATA_PINS);
}

void pin_write(board_pin pin, bool high) {
    static const lcd_pins masks[] = {[PIN_RS] = LCD_RS, [PIN_RW] = LCD_RW, [PIN_E] = LCD_E};
    set_pins(masks[pin], high ? masks[pin] : 0);
}

void port_drive(uint8_t nibble) {
    set_pins(DATA_PINS | DATA_ENABLE, (lcd_pins)nibble << 4 | DATA_ENABLE);
}

void port_release(void) {
    set_pins(DATA_PINS | DATA_ENABLE, 0);
}

uint8_t port_read(void) {
    return (uint8_t)((lcd_output(lcd, now_ps).levels & DATA_PINS) >> 4);
}

void delay_ns(uint32_t time_ns) {
    now_ps += LCD_NS(time_ns);
}

static void print_violation(lcd_listener *self, const lcd_violation *violation) {
    (void)self;
    errors += !violation->rule->warning;
    if (violation->rule->violations == 1) {
        printf("%s at %.6f ms: %s\n", violation->rule->name, (double)violation->time_ps / 1e9,
               violation->message);
    }
}

int main(void) {
    lcd_listener listener = {.on_violation = print_violation};
    lcd_config config = {.chip = "hd44780",
                         .wired = LCD_E | LCD_RS | LCD_RW | DATA_PINS | DATA_ENABLE,
                         .vdd_mv = 5000,
                         .listener = &listener};
    lcd_error error;
    lcd = lcd_create(&config, &error);
    if (!lcd) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    port_release();

    display_init();
    display_print(0, "No HDL here,");
    display_print(1, "only firmware");
    bool reads_back = display_letter_at(1, 5) == 'f';

    lcd_finish(lcd, now_ps);
    const lcd_picture *glass = lcd_glass(lcd, now_ps);
    for (int line = 0; line < glass->text_lines; line++) {
        printf("|%s|\n", glass->text[line]);
    }
    printf("%d errors; the text %s back\n", errors, reads_back ? "reads" : "does not read");
    lcd_destroy(lcd);
    return errors == 0 && reads_back ? 0 : 1;
}
