// What the ST7565R does differently from the S6B0724, by version 1.7 of its datasheet.
#include "tests/chips/graphic/graphic_host.h"

// Tables 11 and 19: the top ratio is 6.5, and V0 may be 4.0 to 13.5 V.
TEST(v0_has_its_own_top_ratio_and_range) {
    // The resistor, the volume, V0 in millivolts, and whether that is out of range.
    static const int cases[][4] = {
        {0x27, 61, 13481, 0}, {0x27, 62, 13566, 1}, {0x20, 4, 4006, 0}, {0x20, 3, 3967, 1}};
    for (size_t i = 0; i < 4; i++) {
        graphic_host host;
        host_start_ready(&host, "st7565r", "8080");
        SEND(&host, cases[i][0], 0x81, cases[i][1], 0x2F, 0xAF);
        ASSERT_INT(cases[i][2], lcd_measurement_at(host.pins.model, 0)->value * 1000 + 0.5);
        ASSERT_INT(cases[i][3], host_broke(&host, "v0-range"));
        host_close(&host);
    }
}

TEST(display_off_with_all_points_on_enters_sleep) {
    for (int sitronix = 0; sitronix <= 1; sitronix++) {
        graphic_host host;
        host_start_ready(&host, sitronix ? "st7565r" : "s6b0724", "8080");
        SEND(&host, 0xAF, 0xA5, 0xAE, 0xAF);
        ASSERT_INT(!sitronix, host_glass(&host)->on);
        SEND(&host, 0xA4);
        ASSERT_INT(true, host_glass(&host)->on);
        host_close(&host);
    }
}

TEST(the_zero_after_0xac_is_its_operand_and_no_column_address) {
    graphic_host host;
    host_start_ready(&host, "st7565r", "8080");
    SEND(&host, 0x05, 0xAC, 0x00);
    host_write(&host, true, 0xFF);
    ASSERT_TEXT("page 0 column 5", host.pins.last_meaning);
    SEND(&host, 0xAC, 0xB1, 0x00);
    host_write(&host, true, 0xFF);
    ASSERT_TEXT("page 1 column 0", host.pins.last_meaning);
    ASSERT_INT(0, host.pins.error_count);
    host_close(&host);
}

TEST(the_status_shows_adc_as_it_was_set) {
    graphic_host host;
    host_start_ready(&host, "st7565r", "8080");
    ASSERT_INT(0x20, host_read(&host, false));
    SEND(&host, 0xA1);
    ASSERT_INT(0x60, host_read(&host, false));
    host_close(&host);
}

TEST(sel3_selects_53_rows) {
    graphic_host host;
    lcd_config config = {.chip = "st7565r", .straps = (lcd_strap[]){{"sel3", 1}, {0}}};
    host_start(&host, config);
    ASSERT_INT(53, lcd_glass(host.pins.model, 0)->height);
    host_close(&host);

    config.bus = "serial";
    config.wired = LCD_RS | LCD_SCLK | LCD_SID;
    config.straps = (lcd_strap[]){{"sel3", 1}, {"duty", 33}, {0}};
    lcd_error error;
    CU_ASSERT_PTR_NULL(lcd_create(&config, &error));
    ASSERT_CONTAINS("leave out the strap duty", error.message);
}

TEST(only_a_write_past_the_last_column_that_is_no_repeated_clear_warns) {
    static const uint8_t cases[][3] = {{0x00, 0x00, 0}, {0x18, 0x00, 1}, {0x00, 0x18, 1}};
    for (size_t i = 0; i < 3; i++) {
        graphic_host host;
        host_start_ready(&host, "st7565r", "8080");
        host_address(&host, 0, 131);
        host_write(&host, true, cases[i][0]);
        host_write(&host, true, cases[i][1]);
        ASSERT_INT(cases[i][2], host_broke(&host, "column-range"));
        host_close(&host);
    }
}
