// What the driver needs of its board. On the target these touch GPIO registers and spin.
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { PIN_RS, PIN_RW, PIN_E } board_pin;

void pin_write(board_pin pin, bool high);

// The four data lines, DB7 to DB4.
void port_drive(uint8_t nibble);
void port_release(void);
uint8_t port_read(void);

void delay_ns(uint32_t time_ns);

#endif
