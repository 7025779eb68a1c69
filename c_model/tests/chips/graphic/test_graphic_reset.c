// The rules about RESETB, in each start mode.
#include "tests/chips/graphic/graphic_host.h"

static void start_in_reset(graphic_host *host, lcd_start start, int64_t until_ps) {
    host_start(host, (lcd_config){.start = start});
    host->pins.now_ps = 0;
    probe_low(&host->pins, LCD_RESETB);
    probe_wait(&host->pins, until_ps);
    probe_high(&host->pins, LCD_RESETB);
    probe_wait(&host->pins, LCD_US(1));
}

TEST(the_low_at_power_on_counts_from_time_0_and_is_judged_at_the_first_write) {
    for (int short_ps = 0; short_ps <= 1; short_ps++) {
        graphic_host host;
        start_in_reset(&host, LCD_START_POWER_ON, LCD_US(1) - short_ps);
        ASSERT_INT(0, probe_rule(&host.pins, "tRW")->checks);
        SEND(&host, 0xE3, 0xE3);
        ASSERT_INT(1, probe_rule(&host.pins, "tRW")->checks);
        ASSERT_INT(-short_ps, probe_rule(&host.pins, "tRW")->worst_slack_ps);
        ASSERT_INT(short_ps, host.pins.error_count);
        host_close(&host);
    }
}

TEST(a_proper_pulse_excuses_a_short_low_at_power_on) {
    graphic_host host;
    start_in_reset(&host, LCD_START_POWER_ON, LCD_NS(10));
    host_pulse_resetb(&host);
    SEND(&host, 0xE3);
    ASSERT_TEXT("", host.pins.messages);
    host_close(&host);
}

TEST(a_low_at_the_start_of_a_later_capture_has_no_known_length) {
    graphic_host host;
    start_in_reset(&host, LCD_START_READY, LCD_NS(10));
    SEND(&host, 0xE3);
    ASSERT_INT(0, probe_rule(&host.pins, "tRW")->checks);
    ASSERT_INT(1, probe_rule(&host.pins, "tR")->checks);
    host_close(&host);
}

TEST(no_reset_is_one_error_at_power_on_with_the_pin_wired) {
    const lcd_config configs[] = {
        {0}, {.wired = ~LCD_RESETB}, {.start = LCD_START_READY}, {.start = LCD_START_RUNNING}};
    for (size_t i = 0; i < 4; i++) {
        graphic_host host;
        host_start(&host, configs[i]);
        SEND(&host, 0xE3, 0xE3);
        ASSERT_INT(i == 0, probe_rule(&host.pins, "no-reset")->checks);
        ASSERT_INT(i == 0, host.pins.error_count);
        host_close(&host);
    }
}

TEST(a_write_in_reset_is_an_error_and_is_ignored) {
    graphic_host host;
    host_start(&host, (lcd_config){0});
    probe_low(&host.pins, LCD_RESETB);
    SEND(&host, 0xAF);
    ASSERT_INT(1, host_broke(&host, "in-reset"));
    ASSERT_INT(0, host.pins.transfer_count);
    CU_ASSERT(!host_glass(&host)->on);
    host_close(&host);
}

TEST(the_status_is_busy_until_the_reset_time_ends) {
    for (int early_ps = 0; early_ps <= 1; early_ps++) {
        graphic_host host;
        host_start(&host, (lcd_config){0});
        probe_low(&host.pins, LCD_RESETB);
        ASSERT_INT(0xF0, host_read(&host, false));
        host_pulse_resetb(&host);
        host.next_lead_ps = host.next_latch_ps - early_ps;
        ASSERT_INT(early_ps ? 0xF0 : 0x60, host_read(&host, false));
        SEND(&host, 0xE2);
        ASSERT_INT(0x60, host_read(&host, false));
        ASSERT_TEXT("", host.pins.messages);
        host_close(&host);
    }
}

TEST(an_unknown_resetb_is_an_error_when_it_lapses_and_at_each_write) {
    graphic_host host;
    host_start_ready(&host, "s6b0724", "serial");
    probe_z(&host.pins, LCD_RESETB);
    ASSERT_INT(1, host_broke(&host, "unknown-level"));
    probe_wait(&host.pins, 1);
    SEND(&host, 0xE3);
    ASSERT_INT(2, host_broke(&host, "unknown-level"));
    host_close(&host);
}
