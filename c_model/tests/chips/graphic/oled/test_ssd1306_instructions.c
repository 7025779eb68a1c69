// The SSD1306's instructions, addressing modes, reads and reset, by sections 8 to 10 of its
// datasheet.
#include "tests/chips/graphic/oled/oled_rig.h"

#include <string.h>

static const lcd_config usual = {0};

// The operands that table 9-1 gives a code, or -1 if it has no such code. 0xAD is the SSD1306B's.
static int operands_of(int code) {
    static const char *const by_count[] = {"\x2E\x2F\xA0\xA1\xA4\xA5\xA6\xA7\xAE\xAF\xC0\xC8\xE3",
                                           "\x20\x23\x81\x8D\xA8\xAD\xD3\xD5\xD6\xD9\xDA\xDB",
                                           "\x21\x22\xA3",
                                           "",
                                           "",
                                           "\x29\x2A",
                                           "\x26\x27"};
    if (code < 0x20 || (code >= 0x40 && code <= 0x7F) || (code >= 0xB0 && code <= 0xB7)) {
        return 0;
    }
    for (int count = 0; count <= 6; count++) {
        if (strchr(by_count[count], code)) {
            return count;
        }
    }
    return -1;
}

TEST(each_code_is_undefined_or_takes_the_operands_of_the_table) {
    for (int code = 0; code < 256; code++) {
        int operands = operands_of(code);
        for (int sent = 0; sent <= operands || sent == 0; sent++) {
            graphic_host host;
            oled_start(&host, usual);
            SEND(&host, code);
            ASSERT_INT(operands < 0, host_broke(&host, "undefined-instruction"));
            for (int i = 0; i < sent; i++) {
                SEND(&host, 0x22);
            }
            WRITE(&host, 0x01);
            ASSERT_INT(sent < operands, host_broke(&host, "missing-operand"));
            host_close(&host);
        }
    }
}

TEST(operands_that_the_table_calls_invalid_are_refused) {
    static const uint8_t rows[][3] = {{0x20, 0x02, 0x03}, {0xA8, 0x0F, 0x0E}, {0xD9, 0x11, 0x10},
                                      {0xD9, 0x11, 0x01}, {0x23, 0x20, 0x10}, {0xAD, 0x30, 0x8B}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        graphic_host host;
        oled_start(&host, usual);
        SEND(&host, rows[i][0], rows[i][1]);
        ASSERT_INT(0, host.pins.error_count);
        SEND(&host, rows[i][0], rows[i][2]);
        ASSERT_INT(1, host_broke(&host, "undefined-instruction"));
        host_close(&host);
    }
}

TEST(page_addressing_wraps_within_its_page) {
    graphic_host host;
    oled_start(&host, usual);
    host_address(&host, 2, 127);
    WRITE(&host, 0x11, 0x22);
    ASSERT_INT(0x11, oled_byte(&host, 2, 127));
    ASSERT_INT(0x22, oled_byte(&host, 2, 0));
    host_address(&host, 2, 128);
    WRITE(&host, 0x44);
    ASSERT_INT(1, host_broke(&host, "column-range"));
    ASSERT_INT(4, host_count_dots(&host));
    host_close(&host);
}

TEST(horizontal_and_vertical_addressing_wrap_within_their_window) {
    static const int shown[2][2][3] = {{{7, 2, 3}, {4, 5, 6}}, {{7, 3, 5}, {2, 4, 6}}};
    for (int mode = 0; mode < 2; mode++) {
        graphic_host host;
        oled_start(&host, usual);
        SEND(&host, 0x20, mode, 0x21, 10, 12, 0x22, 5, 6);
        WRITE(&host, 1, 2, 3, 4, 5, 6, 7);
        for (int i = 0; i < 6; i++) {
            ASSERT_INT(shown[mode][i / 3][i % 3], oled_byte(&host, 5 + i / 3, 10 + i % 3));
        }
        ASSERT_INT(0, host.pins.error_count);
        host_close(&host);
    }
}

TEST(the_segment_remap_moves_only_later_data) {
    graphic_host host;
    oled_start(&host, usual);
    WRITE(&host, 0x01);
    SEND(&host, 0xA1);
    WRITE(&host, 0x02);
    ASSERT_INT(0x01, oled_byte(&host, 0, 0));
    ASSERT_INT(0x02, oled_byte(&host, 0, 126));
    host_close(&host);
}

TEST(inverse_and_entire_on_light_only_the_rows_that_are_driven) {
    graphic_host host;
    oled_start(&host, usual);
    WRITE(&host, 0x07);
    SEND(&host, 0xA8, 15, 0xA7);
    ASSERT_INT(16 * 128 - 3, host_count_dots(&host));
    SEND(&host, 0xAE, 0xA5);
    ASSERT_INT(0, host_count_dots(&host));
    SEND(&host, 0xAF);
    ASSERT_INT(16 * 128, host_count_dots(&host));
    host_close(&host);
}

TEST(a_read_follows_the_addressing_mode_after_one_dummy) {
    graphic_host host;
    oled_start(&host, usual);
    SEND(&host, 0xA1, 0x20, 0x01, 0x21, 3, 4, 0x22, 0, 1);
    WRITE(&host, 0x11, 0x22, 0x33, 0x44);
    SEND(&host, 0x21, 3, 4);
    host_read(&host, true);
    for (int i = 1; i <= 4; i++) {
        ASSERT_INT(0x11 * i, host_read(&host, true));
    }
    host_close(&host);
}

TEST(status_bit_6_says_that_the_display_is_off) {
    graphic_host host;
    oled_start(&host, usual);
    ASSERT_INT(0x00, host_read(&host, false));
    SEND(&host, 0xAE);
    ASSERT_INT(0x40, host_read(&host, false));
    host_close(&host);
}

TEST(a_reset_restores_the_registers_and_keeps_the_ram) {
    graphic_host host;
    oled_start(&host, usual);
    WRITE(&host, 0x01);
    SEND(&host, 0xA1, 0xC8, 0xA7, 0x45, 0xD3, 9, 0xA8, 31, 0xDA, 0x22, 0x20, 1, 0xB3, 0x81);
    host_pulse_resetb(&host);
    ASSERT_INT(0, host_count_dots(&host));
    SEND(&host, 0xAF, 0x01);
    WRITE(&host, 0x02, 0x04);
    for (int x = 0; x < 3; x++) {
        ASSERT_INT(1 << x, oled_byte(&host, 0, x));
    }
    ASSERT_CONTAINS("no-power", oled_finish(&host));
    host_close(&host);
}

TEST(the_frame_rate_follows_section_8_3) {
    graphic_host host;
    oled_start(&host, usual);
    ASSERT_INT(107, lcd_measurement_at(host.pins.model, 0)->value); // 370 kHz / (1 x 54 x 64)
    SEND(&host, 0xD5, 0x81, 0xD9, 0xF1, 0xA8, 31);
    ASSERT_INT(87, lcd_measurement_at(host.pins.model, 0)->value); // 370 kHz / (2 x 66 x 32)
    SEND(&host, 0xD5, 0xF0);
    CU_ASSERT_FALSE(lcd_measurement_at(host.pins.model, 0)->known);
    host_close(&host);
}
