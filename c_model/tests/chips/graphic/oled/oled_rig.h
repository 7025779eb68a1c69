// What the tests of the SSD1306 share: a chip that is ready to show a picture, and a look at it.
#ifndef LCD_OLED_RIG_H
#define LCD_OLED_RIG_H

#include "tests/chips/graphic/graphic_host.h"

// Opens an SSD1306 on the 8080 bus, with its charge pump and its display on.
void oled_start(graphic_host *host, lcd_config config);

void oled_write(graphic_host *host, const uint8_t *data, size_t count);
#define WRITE(host, ...)                                                                           \
    oled_write(host, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

// Writes byte to these columns of the first pages, in page addressing.
void oled_fill(graphic_host *host, int pages, int first_column, int columns, uint8_t byte);

bool oled_dot(graphic_host *host, int x, int y);
int oled_byte(graphic_host *host, int page, int x); // eight dots of the glass, the top one in bit 0

// Ends the run, and returns the names of the rules that it broke, each followed by a space.
const char *oled_finish(graphic_host *host);

#endif
