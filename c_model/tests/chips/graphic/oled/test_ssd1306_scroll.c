// The SSD1306's scrolling, by table 9-1 and sections 8.3 and 10.2 of its datasheet.
#include "tests/chips/graphic/oled/oled_rig.h"

// 54 clocks for each of 64 rows, at 370 kHz.
#define FRAME_PS INT64_C(9340540540)

// Opens a chip with a dot at the top of column 0, in pages 0 and 1.
static void start(graphic_host *host) {
    oled_start(host, (lcd_config){0});
    oled_fill(host, 8, 0, 128, 0x00);
    oled_fill(host, 2, 0, 1, 0x01);
}

TEST(a_step_comes_after_the_frames_of_its_interval) {
    static const int frames[] = {5, 64, 128, 256, 3, 4, 25, 2};
    for (int code = 0; code < 8; code++) {
        graphic_host host;
        start(&host);
        SEND(&host, 0x26, 0x00, 1, code, 1, 0x00, 0xFF, 0x2F);
        host.pins.now_ps = host.pins.last_transfer.time_ps + frames[code] * FRAME_PS - 1;
        CU_ASSERT(oled_dot(&host, 0, 8));
        host.pins.now_ps++;
        CU_ASSERT(oled_dot(&host, 1, 8));
        CU_ASSERT(oled_dot(&host, 0, 0));
        ASSERT_TEXT("", oled_finish(&host));
        host_close(&host);
    }
}

TEST(a_scroll_wraps_and_leaves_the_ram_where_it_stopped) {
    graphic_host host;
    start(&host);
    SEND(&host, 0x27, 0x00, 0, 7, 7, 0x00, 0xFF, 0x2F);
    probe_wait(&host.pins, (128 + 3) * 2 * FRAME_PS);
    SEND(&host, 0x2E);
    probe_wait(&host.pins, LCD_MS(500));
    CU_ASSERT(oled_dot(&host, 125, 0));
    host_address(&host, 1, 125);
    host_read(&host, true);
    ASSERT_INT(0x01, host_read(&host, true));
    ASSERT_TEXT("", oled_finish(&host));
    host_close(&host);
}

TEST(looking_ahead_does_not_move_the_picture_and_nothing_moves_while_it_is_off) {
    graphic_host host;
    start(&host);
    SEND(&host, 0x26, 0x00, 0, 7, 7, 0x00, 0xFF, 0x2F);
    lcd_glass(host.pins.model, LCD_MS(900));
    SEND(&host, 0xAE);
    probe_wait(&host.pins, LCD_MS(500));
    SEND(&host, 0xAF);
    CU_ASSERT(oled_dot(&host, 0, 0));
    host_close(&host);
}

TEST(a_diagonal_scroll_moves_only_its_area_up) {
    graphic_host host;
    start(&host);
    SEND(&host, 0xA3, 8, 16, 0x29, 0x00, 1, 7, 1, 3, 0x2F);
    probe_wait(&host.pins, 2 * 2 * FRAME_PS);
    CU_ASSERT(oled_dot(&host, 0, 0));
    CU_ASSERT(oled_dot(&host, 2, 8 + 16 - 2 * 3));
    ASSERT_INT(2, host_count_dots(&host));
    SEND(&host, 0x2E);
    CU_ASSERT(oled_dot(&host, 2, 8));
    ASSERT_TEXT("", oled_finish(&host));
    host_close(&host);
}

TEST(the_ram_may_not_be_accessed_while_it_scrolls) {
    graphic_host host;
    start(&host);
    SEND(&host, 0x26, 0x00, 0, 7, 7, 0x00, 0xFF, 0x2F);
    WRITE(&host, 0x00);
    host_read(&host, true);
    ASSERT_INT(2, host_broke(&host, "scroll-access"));
    SEND(&host, 0x2E);
    WRITE(&host, 0x00);
    ASSERT_INT(2, host.pins.error_count);
    host_close(&host);
}

TEST(a_scroll_may_have_stopped_during_a_gap) {
    graphic_host host;
    start(&host);
    SEND(&host, 0x26, 0x00, 0, 7, 7, 0x00, 0xFF, 0x2F);
    lcd_gap(host.pins.model, host.pins.now_ps);
    host.pins.now_ps += LCD_US(1);
    WRITE(&host, 0x00, 0x00);
    ASSERT_INT(LCD_DATA, host.pins.last_transfer.kind);
    ASSERT_INT(0, host.pins.error_count);
    host_close(&host);
}

TEST(each_condition_of_the_set_up_passes_at_its_limit_and_warns_past_it) {
    static const struct {
        uint8_t start_line, fixed, moving, first_page, step, warnings;
    } rows[] = {{0, 8, 56, 3, 1, 0},  {0, 9, 56, 3, 1, 1},  {0, 8, 56, 4, 1, 1},
                {0, 0, 16, 0, 15, 0}, {0, 0, 16, 0, 16, 1}, {15, 0, 16, 0, 1, 0},
                {16, 0, 16, 0, 1, 1}, {0, 0, 0, 0, 1, 1}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        graphic_host host;
        oled_start(&host, (lcd_config){0});
        SEND(&host, 0x40 | rows[i].start_line, 0xA3, rows[i].fixed, rows[i].moving);
        SEND(&host, 0x2A, 0x00, rows[i].first_page, 7, 3, rows[i].step, 0x2F);
        probe_wait(&host.pins, LCD_MS(100));
        ASSERT_INT(0, host_count_dots(&host));
        ASSERT_INT(rows[i].warnings, host_broke(&host, "scroll-setup"));
        host_close(&host);
    }
}

TEST(a_scroll_is_set_up_before_it_starts_and_not_while_it_runs) {
    graphic_host host;
    start(&host);
    SEND(&host, 0x2F);
    ASSERT_CONTAINS("never set up", host.pins.messages);
    SEND(&host, 0x26, 0x00, 0, 7, 7, 0x00, 0xFF, 0x2F);
    ASSERT_INT(1, host_broke(&host, "scroll-setup"));
    SEND(&host, 0x27, 0x00, 0, 7, 7, 0x00, 0xFF);
    ASSERT_INT(2, host_broke(&host, "scroll-setup"));
    host_close(&host);
}
