// What the glass of a graphic controller shows.
#include "tests/chips/graphic/graphic_host.h"

static bool shows_only(graphic_host *host, int x, int y) {
    return host_count_dots(host) == 1 && host_glass(host)->dots[y * host_glass(host)->width + x];
}

static void set_dot(graphic_host *host, int column, int line) {
    host_address(host, line / 8, column);
    host_write(host, true, 1 << line % 8);
}

static void start_lit(graphic_host *host, const char *chip, int duty) {
    host_start(host, (lcd_config){.chip = chip,
                                  .start = LCD_START_READY,
                                  .straps = (lcd_strap[]){{"duty", duty}, {0}}});
    SEND(host, 0xAF);
}

TEST(every_duty_scrolls_and_flips_its_own_rows) {
    static const int duties[] = {65, 55, 49, 33};
    for (size_t i = 0; i < 4; i++) {
        graphic_host host;
        start_lit(&host, "s6b0724", duties[i]);
        set_dot(&host, 7, 10);
        ASSERT_INT(132, host_glass(&host)->width);
        ASSERT_INT(duties[i], host_glass(&host)->height);
        CU_ASSERT(shows_only(&host, 7, 10));
        SEND(&host, 0x40 + 60);
        CU_ASSERT(shows_only(&host, 7, 14));
        SEND(&host, 0xC8);
        CU_ASSERT(shows_only(&host, 7, duties[i] - 2 - 14));
        SEND(&host, 0xA1);
        CU_ASSERT(shows_only(&host, 124, duties[i] - 2 - 14));
        SEND(&host, 0x40 + 11); // the line is now the 64th
        ASSERT_INT(duties[i] == 65, host_count_dots(&host));
        host_close(&host);
    }
}

TEST(the_icon_row_comes_last_and_neither_scrolls_nor_flips) {
    graphic_host host;
    start_lit(&host, "ks0724", 49);
    set_dot(&host, 3, 64);
    SEND(&host, 0x55, 0xC8);
    CU_ASSERT(shows_only(&host, 3, 48));
    host_close(&host);
}

TEST(the_s6b0716_shows_columns_0x10_to_0x73) {
    graphic_host host;
    start_lit(&host, "s6b0716", 33);
    ASSERT_INT(100, host_glass(&host)->width);
    ASSERT_INT(33, host_glass(&host)->height);
    set_dot(&host, 0x0F, 0);
    set_dot(&host, 0x74, 0);
    set_dot(&host, 0x10, 31);
    CU_ASSERT(shows_only(&host, 0, 31));
    SEND(&host, 0xA1);
    CU_ASSERT(shows_only(&host, 99, 31));
    host_close(&host);
}

TEST(entire_on_wins_over_reverse_and_display_off_over_both) {
    graphic_host host;
    start_lit(&host, "s6b0724", 65);
    set_dot(&host, 0, 0);
    SEND(&host, 0xA7);
    ASSERT_INT(132 * 65 - 1, host_count_dots(&host));
    SEND(&host, 0xA5);
    ASSERT_INT(132 * 65, host_count_dots(&host));
    SEND(&host, 0xAE);
    CU_ASSERT(!host_glass(&host)->on);
    ASSERT_INT(0, host_count_dots(&host));
    SEND(&host, 0xAF, 0xA4, 0xA6);
    CU_ASSERT(shows_only(&host, 0, 0));
    host_close(&host);
}

TEST(power_save_blanks_the_glass_until_0xa4) {
    for (int i = 0; i < 2; i++) {
        graphic_host host;
        start_lit(&host, i ? "s6b0716" : "s6b0724", 33);
        set_dot(&host, 0x20, 0);
        SEND(&host, 0xAE, 0xA5, 0xAF, 0xA5, 0xE2);
        CU_ASSERT(!host_glass(&host)->on);
        ASSERT_INT(0, host_count_dots(&host));
        SEND(&host, 0xA4);
        ASSERT_INT(1, host_count_dots(&host));
        SEND(&host, 0xAE, 0xA5, 0xA4);
        ASSERT_INT(0, host_count_dots(&host));
        host_close(&host);
    }
}

TEST(the_reset_instruction_keeps_what_only_resetb_clears) {
    graphic_host host;
    start_lit(&host, "s6b0724", 65);
    set_dot(&host, 7, 10);
    SEND(&host, 0xA1, 0xA7, 0xC8, 0x45, 0xE0, 0xE2);
    ASSERT_INT(132 * 65 - 1, host_count_dots(&host));
    ASSERT_INT(0, host_glass(&host)->dots[10 * 132 + 124]);
    host_read(&host, true);
    host_write(&host, true, 0);
    ASSERT_TEXT("page 0 column 1", host.pins.last_meaning);

    SEND(&host, 0xC8, 0x45, 0xAE, 0xA5, 0xAF, 0x81);
    host_pulse_resetb(&host);
    SEND(&host, 0xE3);
    CU_ASSERT(!host_glass(&host)->on);
    SEND(&host, 0xAF);
    CU_ASSERT(shows_only(&host, 7, 10));
    ASSERT_TEXT("", host.pins.messages);
    host_close(&host);
}

static uint64_t unwritten_at_end(graphic_host *host) {
    lcd_finish(host->pins.model, host->pins.now_ps);
    uint64_t violations = host_broke(host, "unwritten-ram");
    host_close(host);
    return violations;
}

TEST(one_shown_byte_that_was_never_written_warns_at_the_end) {
    for (int missing = 0; missing <= 1; missing++) {
        graphic_host host;
        start_lit(&host, "s6b0716", 33);
        for (int page = 0; page <= 8; page += page == 3 ? 5 : 1) {
            host_address(&host, page, 0x10);
            for (int x = 0; x < (page == 2 ? 100 - missing : 100); x++) {
                host_write(&host, true, 0);
            }
        }
        ASSERT_INT(missing, unwritten_at_end(&host));
        ASSERT_CONTAINS(missing ? "8 dots" : "", host.pins.messages);
        ASSERT_CONTAINS(missing ? "page 2 column 115" : "", host.pins.messages);
    }
}

TEST(unwritten_ram_that_is_not_shown_does_not_warn) {
    for (int i = 0; i < 2; i++) {
        graphic_host host;
        start_lit(&host, "s6b0724", 65);
        SEND(&host, i ? 0xA5 : 0xAE);
        ASSERT_INT(0, unwritten_at_end(&host));
    }
}

TEST(a_running_chip_is_on_and_may_have_any_ram) {
    graphic_host host;
    host_start(&host, (lcd_config){.start = LCD_START_RUNNING});
    set_dot(&host, 7, 10);
    CU_ASSERT(shows_only(&host, 7, 10));
    ASSERT_INT(0, unwritten_at_end(&host));
}
