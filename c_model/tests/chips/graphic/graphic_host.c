// Drives the pins of a graphic controller for the tests, on each of its buses.
#include "tests/chips/graphic/graphic_host.h"

#include <string.h>

// Pin changes in time order. One of no pins samples the data bus.
typedef struct {
    struct change {
        int64_t time_ps;
        lcd_pins pins, levels;
    } changes[40];
    size_t count;
} script;

static int64_t later(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static void plan(script *planned, int64_t time_ps, lcd_pins pins, lcd_pins levels) {
    size_t at = planned->count++;
    for (; at > 0 && planned->changes[at - 1].time_ps > time_ps; at--) {
        planned->changes[at] = planned->changes[at - 1];
    }
    planned->changes[at] = (struct change){time_ps, pins, levels};
}

static void plan_window(script *planned, int64_t from_ps, int64_t to_ps, lcd_pins pins,
                        lcd_pins levels) {
    plan(planned, from_ps, pins, levels);
    plan(planned, to_ps, pins, ~levels);
}

static uint8_t play(probe *pins, const script *planned) {
    uint8_t sampled = 0;
    for (size_t i = 0; i < planned->count; i++) {
        const struct change *change = &planned->changes[i];
        probe_wait(pins, change->time_ps - pins->now_ps);
        if (change->pins) {
            probe_set(pins, change->pins, change->levels);
        } else {
            sampled = (uint8_t)lcd_output(pins->model, pins->now_ps).levels;
        }
    }
    probe_wait(pins, 1);
    return sampled;
}

void host_open(graphic_host *host, const graphic_sheet *sheet, lcd_config config) {
    *host = (graphic_host){.sheet = sheet};
    for (size_t i = 0; i < T_COUNT; i++) {
        host->keeps_ps[i] = LCD_NS(sheet->limits_ns[i]);
    }
    config.chip = sheet->chip;
    config.bus = sheet->bus;
    config.vdd_mv = sheet->vdd_mv;
    config.wired = config.wired ? config.wired : ~(lcd_pins)0;
    probe_open(&host->pins, config, GRAPHIC_IDLE | (sheet_is_serial(sheet) ? LCD_CS1B : 0));
    host->pins.now_ps = 1;
}

void host_start(graphic_host *host, lcd_config config) {
    const graphic_sheet *sheet = graphic_sheets;
    while (strcmp(sheet->chip, config.chip ? config.chip : "s6b0724") != 0 ||
           strcmp(sheet->bus, config.bus ? config.bus : "8080") != 0) {
        sheet++;
    }
    host_open(host, sheet, config);
}

void host_start_ready(graphic_host *host, const char *chip, const char *bus) {
    host_start(host, (lcd_config){.chip = chip, .bus = bus, .start = LCD_START_READY});
}

void host_close(graphic_host *host) {
    probe_close(&host->pins);
}

static uint8_t strobe(graphic_host *host, bool read, bool rs, uint8_t byte) {
    const int64_t *keeps = host->keeps_ps;
    int64_t now_ps = host->pins.now_ps;
    int64_t pulse_ps = read ? later(keeps[T_READ], keeps[T_ACCESS]) : keeps[T_WRITE];
    int64_t lead_ps = later(host->next_lead_ps, now_ps + later(keeps[T_ADDRESS_SETUP], 0));
    if (!read) {
        int64_t drive_ps = later(now_ps, host->bus_free_ps);
        lead_ps =
            later(lead_ps, later(drive_ps + keeps[T_DATA_SETUP], host->next_latch_ps) - pulse_ps);
    }
    int64_t trail_ps = lead_ps + pulse_ps;

    script planned = {0};
    int64_t spoil_ps = trail_ps + keeps[T_ADDRESS_HOLD];
    plan_window(&planned, lead_ps - keeps[T_ADDRESS_SETUP], spoil_ps, LCD_RS, rs ? LCD_RS : 0);
    // RW is never late, which would make the chip drive the bus.
    plan_window(&planned, lead_ps - later(keeps[T_ADDRESS_SETUP], 0), spoil_ps, LCD_RW,
                read ? LCD_RW : 0);
    plan_window(&planned, lead_ps, trail_ps, LCD_E | (read ? LCD_RDB : LCD_WRB), LCD_E);
    if (read) {
        plan(&planned, trail_ps + 1, 0, 0);
        host->bus_free_ps = trail_ps + LCD_NS(host->sheet->disable_ns);
    } else {
        plan_window(&planned, trail_ps - keeps[T_DATA_SETUP], trail_ps + keeps[T_DATA_HOLD],
                    LCD_DB | LCD_DB_OE, byte | LCD_DB_OE);
    }
    host->next_lead_ps =
        later(lead_ps + keeps[T_CYCLE], trail_ps + keeps[read ? T_READ_GAP : T_WRITE_GAP]);
    return play(&host->pins, &planned);
}

static void shift(graphic_host *host, bool rs, uint8_t byte) {
    const int64_t *keeps = host->keeps_ps;
    int64_t period_ps = later(later(keeps[T_CYCLE], keeps[T_HIGH] + keeps[T_LOW]),
                              keeps[T_DATA_SETUP] + keeps[T_DATA_HOLD] + 1);
    int64_t lead_in_ps = later(keeps[T_SELECT_SETUP], keeps[T_DATA_SETUP]);
    int top_bit = sheet_is_three_wire(host->sheet) ? 8 : 7;
    int64_t last_ps =
        later(host->pins.now_ps + lead_in_ps + top_bit * period_ps, host->next_latch_ps);

    script planned = {0};
    for (int bit = top_bit; bit >= 0; bit--) {
        int64_t rise_ps = last_ps - bit * period_ps;
        plan_window(&planned, rise_ps, rise_ps + keeps[T_HIGH], LCD_SCLK, LCD_SCLK);
        plan_window(&planned, rise_ps - keeps[T_DATA_SETUP], rise_ps + keeps[T_DATA_HOLD], LCD_SID,
                    (rs << 8 | byte) >> bit & 1 ? LCD_SID : 0);
    }
    plan_window(&planned, last_ps - keeps[T_ADDRESS_SETUP], last_ps + keeps[T_ADDRESS_HOLD], LCD_RS,
                rs ? LCD_RS : 0);
    plan_window(&planned, last_ps - top_bit * period_ps - keeps[T_SELECT_SETUP],
                last_ps + keeps[T_SELECT_HOLD], LCD_CS1B, 0);
    play(&host->pins, &planned);
}

void host_write(graphic_host *host, bool rs, uint8_t byte) {
    if (sheet_is_serial(host->sheet)) {
        shift(host, rs, byte);
    } else {
        strobe(host, false, rs, byte);
    }
}

// The bus floats first, so that the host's last byte is not taken for a recorded answer.
uint8_t host_read(graphic_host *host, bool rs) {
    probe_z(&host->pins, LCD_DB);
    return strobe(host, true, rs, 0);
}

void host_send(graphic_host *host, const uint8_t *instructions, size_t count) {
    for (size_t i = 0; i < count; i++) {
        host_write(host, false, instructions[i]);
    }
}

void host_address(graphic_host *host, int page, int column) {
    SEND(host, 0xB0 | page, 0x10 | column >> 4, column & 0x0F);
}

void host_pulse_resetb(graphic_host *host) {
    probe_low(&host->pins, LCD_RESETB);
    probe_wait(&host->pins, host->keeps_ps[T_RESET_LOW]);
    probe_high(&host->pins, LCD_RESETB);
    host->next_latch_ps = host->pins.now_ps + host->keeps_ps[T_RESET_TIME];
    probe_wait(&host->pins, 1);
}

uint64_t host_broke(graphic_host *host, const char *rule) {
    return probe_rule(&host->pins, rule)->violations;
}

const lcd_picture *host_glass(graphic_host *host) {
    return lcd_glass(host->pins.model, host->pins.now_ps);
}

int host_count_dots(graphic_host *host) {
    const lcd_picture *picture = host_glass(host);
    int count = 0;
    for (int i = 0; i < picture->width * picture->height; i++) {
        count += picture->dots[i];
    }
    return count;
}
