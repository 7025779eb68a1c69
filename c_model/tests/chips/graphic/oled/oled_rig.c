// Sets up an SSD1306 for a test, and reads its glass.
#include "tests/chips/graphic/oled/oled_rig.h"

#include "core/text.h"

void oled_start(graphic_host *host, lcd_config config) {
    config.chip = "ssd1306";
    config.start = LCD_START_READY;
    host_start(host, config);
    SEND(host, 0x8D, 0x14, 0xAF);
}

void oled_write(graphic_host *host, const uint8_t *data, size_t count) {
    for (size_t i = 0; i < count; i++) {
        host_write(host, true, data[i]);
    }
}

void oled_fill(graphic_host *host, int pages, int first_column, int columns, uint8_t byte) {
    for (int page = 0; page < pages; page++) {
        host_address(host, page, first_column);
        for (int i = 0; i < columns; i++) {
            host_write(host, true, byte);
        }
    }
}

bool oled_dot(graphic_host *host, int x, int y) {
    const lcd_picture *picture = host_glass(host);
    return picture->dots[y * picture->width + x];
}

int oled_byte(graphic_host *host, int page, int x) {
    const lcd_picture *picture = host_glass(host);
    int byte = 0;
    for (int bit = 0; bit < 8; bit++) {
        byte |= picture->dots[(8 * page + bit) * picture->width + x] << bit;
    }
    return byte;
}

const char *oled_finish(graphic_host *host) {
    static char names[256];
    names[0] = '\0';
    lcd_finish(host->pins.model, host->pins.now_ps);
    const lcd_rule *rule = NULL;
    for (size_t i = 0; (rule = lcd_rule_at(host->pins.model, i)); i++) {
        if (rule->violations > 0) {
            text_append(names, sizeof names, "%s ", rule->name);
        }
    }
    return names;
}
