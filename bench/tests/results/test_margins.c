// The S6B0724 at 3.3 V: tPWL80(W) 60 ns, tCY80 300 ns, tDS80 40 ns.
#include "tests/report/report_rig.h"
#include "tests/unit.h"

static report_rig *write_three(const char *options, double clock_hz, int64_t pulse_ns,
                               int64_t cycle_ns) {
    report_rig *rig = rig_open_8080(options);
    rig->session->results.clock.hertz = clock_hz;
    for (uint8_t byte = 1; byte <= 3; byte++) {
        rig_write_8080(rig, true, byte, pulse_ns, cycle_ns);
    }
    rig_close(rig);
    return rig;
}

static json_t *field(const report_rig *rig, const char *name) {
    return json_object_get(rig->record, name);
}

static int64_t rule_number(const report_rig *rig, const char *rule, const char *name) {
    json_t *value = rig_rule_field(rig, rule, name);
    CU_ASSERT_TRUE(json_is_integer(value));
    return json_integer_value(value);
}

static double rate_field(const report_rig *rig, const char *name) {
    return json_number_value(json_object_get(field(rig, "rate"), name));
}

TEST(a_shortfall_is_rounded_up_to_whole_clocks) {
    g_autoptr(report_rig) rig = write_three("", 50e6, 40, 240);
    ASSERT_INT(1, rule_number(rig, "tPWL80(W)", "shortfall_clocks"));
    ASSERT_INT(3, rule_number(rig, "tCY80", "shortfall_clocks"));
    ASSERT_CONTAINS("40 ns, needs 60 ns (1 more clock)", rig->printed);
    g_autoptr(report_rig) slow = write_three("", 25e6, 40, 240);
    ASSERT_INT(2, rule_number(slow, "tCY80", "shortfall_clocks"));
}

TEST(the_fastest_clock_is_set_by_the_tightest_ratio) {
    // 5 clocks for 60 ns allow 83 MHz; 20 clocks for 300 ns allow 66.67 MHz.
    g_autoptr(report_rig) rig = write_three("", 50e6, 100, 400);
    ASSERT_INT(66666666, json_integer_value(field(rig, "max_clock_hz")));
    ASSERT_TEXT("tCY80", json_string_value(field(rig, "max_clock_rule")));
    ASSERT_CONTAINS("66.6666 MHz, set by tCY80", rig->printed);
    g_autoptr(report_rig) waived = write_three("--waive tCY80", 50e6, 100, 400);
    ASSERT_INT(83333333, json_integer_value(field(waived, "max_clock_hz")));
}

TEST(a_very_slow_host_is_not_promised_terahertz) {
    g_autoptr(report_rig) rig = write_three("", 50e6, 1000000, 4000000);
    CU_ASSERT_TRUE(json_integer_value(field(rig, "max_clock_hz")) > 1000000000);
    ASSERT_CONTAINS("fastest clock  any up to 1 GHz\n", rig->printed);
}

TEST(the_benchs_reset_does_not_stretch_with_the_clock) {
    // After 2 ms of reset the core counts 4000 clocks, which must fill the other 8 ms of the 10.
    g_autoptr(report_rig) rig = rig_open("--chip hd44780 --vdd 5", 0);
    rig->session->results.clock = (clock_facts){.hertz = 1e6, .reset_ps = LCD_MS(2)};
    rig->now_ps = LCD_US(5998);
    rig_drive(rig, LCD_E, LCD_E, 2000);
    rig_drive(rig, LCD_E, 0, 2000);
    rig_close(rig);
    ASSERT_TEXT("power-on", json_string_value(field(rig, "max_clock_rule")));
    int64_t hertz = json_integer_value(field(rig, "max_clock_hz"));
    CU_ASSERT_TRUE(hertz <= 500000 && hertz > 499900);
}

TEST(without_one_clock_there_are_no_figures_in_clocks) {
    g_autoptr(report_rig) rig = write_three("", 0, 40, 400);
    CU_ASSERT_TRUE(json_is_null(field(rig, "max_clock_hz")));
    CU_ASSERT_PTR_NULL(rig_rule_field(rig, "tPWL80(W)", "shortfall_clocks"));
}

TEST(the_transfer_rate_is_set_against_the_chips_cycle) {
    g_autoptr(report_rig) rig = write_three("", 0, 100, 400);
    CU_ASSERT_DOUBLE_EQUAL(rate_field(rig, "per_second"), 2.5e6, 1);
    CU_ASSERT_DOUBLE_EQUAL(rate_field(rig, "allowed_per_second"), 1e9 / 300, 1);
    ASSERT_CONTAINS("75.0% of what the chip allows", rig->printed);
}

TEST(polls_of_the_busy_flag_are_not_throughput) {
    g_autoptr(report_rig) rig = rig_open_character("");
    for (int write = 0; write < 3; write++) {
        rig_write_character(rig, true, 'A', 400);
        for (int poll = 0; poll < 49; poll++) {
            rig_poll_character(rig);
        }
    }
    ASSERT_INT(EXIT_PASS, rig_close(rig));
    ASSERT_INT(150, json_integer_value(field(rig, "transfers")));
    CU_ASSERT_DOUBLE_EQUAL(rate_field(rig, "per_second"), 1e6 / 50, 0.01);
    CU_ASSERT_DOUBLE_EQUAL(rate_field(rig, "allowed_per_second"), 1e6 / 37, 0.01);
}

TEST(a_limit_replaces_the_datasheets) {
    g_autoptr(report_rig) met = write_three("--limit 'tPWL80(W)=40ns'", 0, 40, 400);
    ASSERT_TEXT("pass", json_string_value(field(met, "verdict")));
    ASSERT_INT(0, rule_number(met, "tPWL80(W)", "worst_slack_ps"));
    ASSERT_CONTAINS("limit tPWL80(W)=40 ns", met->printed);
    g_autoptr(report_rig) missed = write_three("--limit 'tPWL80(W)=40.001ns'", 0, 40, 400);
    ASSERT_TEXT("fail", json_string_value(field(missed, "verdict")));
}

TEST(skew_comes_off_intervals_between_two_pins_only) {
    g_autoptr(report_rig) met = write_three("--skew 20ns", 0, 60, 300);
    ASSERT_TEXT("pass", json_string_value(field(met, "verdict")));
    ASSERT_INT(0, rule_number(met, "tPWL80(W)", "worst_slack_ps"));
    ASSERT_INT(LCD_NS(80 - 20 - 40), rule_number(met, "tDS80", "worst_slack_ps"));
    g_autoptr(report_rig) missed = write_three("--skew 21ns", 0, 60, 300);
    ASSERT_INT(LCD_NS(-1), rule_number(missed, "tAS80", "worst_slack_ps"));
    ASSERT_TEXT("fail", json_string_value(field(missed, "verdict")));
}

TEST(a_required_rule_must_be_exercised) {
    g_autoptr(report_rig) met = write_three("--require tCY80,tds80", 0, 60, 300);
    ASSERT_TEXT("pass", json_string_value(field(met, "verdict")));
    g_autoptr(report_rig) missed = write_three("--require tCY80,tACC80", 0, 60, 300);
    ASSERT_TEXT("fail", json_string_value(field(missed, "verdict")));
    ASSERT_CONTAINS("required, but never exercised: tACC80 ", missed->printed);
    CU_ASSERT_TRUE(json_is_null(rig_rule_field(missed, "tACC80", "worst_slack_ps")));
}
