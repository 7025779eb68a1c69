// A host for the graphic controllers that does everything as early as its intervals allow, and
// spoils each pin as soon as its hold is over.
#ifndef LCD_GRAPHIC_HOST_H
#define LCD_GRAPHIC_HOST_H

#include "tests/chips/graphic/graphic_sheets.h"
#include "tests/model_probe.h"

#define GRAPHIC_IDLE (LCD_CS2 | LCD_RESETB | LCD_WRB | LCD_RDB)

typedef struct {
    probe pins;
    const graphic_sheet *sheet;
    int64_t keeps_ps[T_COUNT]; // the datasheet's limits, until a test changes them
    int64_t next_lead_ps, bus_free_ps;
    int64_t next_latch_ps; // the next write is latched no earlier
} graphic_host;

// Unless config says otherwise, every pin is wired. The bus is idle; a parallel chip is selected.
void host_open(graphic_host *host, const graphic_sheet *sheet, lcd_config config);

// The same for config's chip and bus at 3.3 V, by default an S6B0724 on the 8080 bus.
void host_start(graphic_host *host, lcd_config config);
void host_start_ready(graphic_host *host, const char *chip, const char *bus);
void host_close(graphic_host *host);

void host_write(graphic_host *host, bool rs, uint8_t byte);
uint8_t host_read(graphic_host *host, bool rs); // what the pins show just after the pulse
void host_send(graphic_host *host, const uint8_t *instructions, size_t count);
void host_address(graphic_host *host, int page, int column);
void host_pulse_resetb(graphic_host *host);

#define SEND(host, ...)                                                                            \
    host_send(host, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

uint64_t host_broke(graphic_host *host, const char *rule);
const lcd_picture *host_glass(graphic_host *host);
int host_count_dots(graphic_host *host); // those that are dark, or lit on an OLED

#endif
