// The instruction sets, the status byte and the way to the RAM.
#include <string.h>

#include "tests/chips/graphic/graphic_host.h"

static const char *const chips[] = {"s6b0724", "ks0724", "s6b0716", "st7565r"};

static uint8_t peek(graphic_host *host, int page, int column) {
    host_address(host, page, column);
    host_read(host, true);
    return host_read(host, true);
}

TEST(each_instruction_is_put_into_words_and_counted) {
    // clang-format off
    static const struct { uint8_t byte; const char *meaning; } steps[] = {
        { 0xAF, "display on" },               { 0xA5, "entire display on" },
        { 0xA4, "entire display off" },       { 0xAE, "display off" },
        { 0xA5, "power save" },               { 0xA4, "end power save" },
        { 0x7F, "start line 63" },            { 0xB3, "page 3" },
        { 0x11, "column high 1: column 16" }, { 0x01, "column low 1: column 17" },
        { 0xA1, "ADC reverse" },              { 0xA0, "ADC normal" },
        { 0xA7, "reverse display on" },       { 0xA6, "reverse display off" },
        { 0xA2, "bias 1/9" },                 { 0xA3, "bias 1/7" },
        { 0xE0, "begin modify-read" },        { 0xEE, "end modify-read" },
        { 0xCF, "SHL reverse" },              { 0xC7, "SHL normal" },
        { 0x2C, "power VC" },                 { 0x25, "regulator resistor 5" },
        { 0x81, "reference voltage" },        { 0xF1, "reference voltage 49" },
        { 0xAD, "sleep mode set" },           { 0xFC, "sleep mode operand" },
        { 0xAC, "sleep mode set" },           { 0xE3, "NOP" },
        { 0xF8, "booster ratio" },            { 0x03, "booster ratio code 3" },
        { 0xE2, "reset" },
    };
    // clang-format on
    graphic_host host;
    host_start_ready(&host, "st7565r", "6800");
    for (size_t i = 0; i < sizeof steps / sizeof steps[0]; i++) {
        SEND(&host, steps[i].byte);
        ASSERT_TEXT(steps[i].meaning, host.pins.last_meaning);
    }
    host_write(&host, true, 0);
    host_read(&host, true);
    host_read(&host, false);
    uint64_t total = 0;
    for (size_t i = 0; lcd_instruction_at(host.pins.model, i); i++) {
        CU_ASSERT(lcd_instruction_at(host.pins.model, i)->count > 0);
        total += lcd_instruction_at(host.pins.model, i)->count;
    }
    ASSERT_INT(host.pins.transfer_count - 3, total); // the three operands
    ASSERT_TEXT("", host.pins.messages);
    host_close(&host);
}

TEST(the_static_indicator_is_put_into_words) {
    graphic_host host;
    host_start_ready(&host, "s6b0724", "6800");
    SEND(&host, 0xAD, 0xFE);
    ASSERT_TEXT("indicator blinks, 0.5 s", host.pins.last_meaning);
    SEND(&host, 0xAC);
    ASSERT_TEXT("static indicator off", host.pins.last_meaning);
    host_close(&host);
}

TEST(coverage_of_the_serial_bus_lists_no_read) {
    graphic_host host;
    host_start_ready(&host, "s6b0724", "serial");
    for (size_t i = 0; lcd_instruction_at(host.pins.model, i); i++) {
        CU_ASSERT(strncmp(lcd_instruction_at(host.pins.model, i)->name, "read", 4) != 0);
        ASSERT_INT(0, lcd_instruction_at(host.pins.model, i)->count);
    }
    host_close(&host);
}

TEST(the_bias_follows_the_duty) {
    static const struct {
        int duty;
        const char *meanings[2];
    } rows[] = {{33, {"bias 1/6", "bias 1/5"}},
                {49, {"bias 1/8", "bias 1/6"}},
                {55, {"bias 1/8", "bias 1/6"}}};
    for (size_t i = 0; i < 6; i++) {
        graphic_host host;
        host_start(&host, (lcd_config){.straps = (lcd_strap[]){{"duty", rows[i / 2].duty}, {0}}});
        SEND(&host, 0xA2 + i % 2);
        ASSERT_TEXT(rows[i / 2].meanings[i % 2], host.pins.last_meaning);
        host_close(&host);
    }
}

// A character for each code: . is an instruction, t a test instruction, u undefined.
static void expect_code_map(const char *chip, const char *expected) {
    char actual[257] = "";
    for (int code = 0; code < 256; code++) {
        graphic_host host;
        host_start_ready(&host, chip, "8080");
        SEND(&host, code);
        actual[code] = ".tu?"[host_broke(&host, "test-instruction") +
                              2 * host_broke(&host, "undefined-instruction")];
        host_close(&host);
    }
    ASSERT_TEXT(expected, actual);
}

#define VALID     "................"
#define UNDEFINED "uuuuuuuuuuuuuuuu"
#define FACTORY   "tttttttttttttttt"

// clang-format off
#define CODES_00_TO_EF(codes_9x)                                   \
    VALID              VALID     VALID              UNDEFINED      \
    VALID              VALID     VALID              VALID          \
    "u.uuuuuuuuuuuuuu" codes_9x  "........uuuu...." VALID          \
    VALID              UNDEFINED ".u..uuuuuuuuuu.u"

TEST(every_code_is_what_the_chips_table_says) {
    expect_code_map("s6b0724", CODES_00_TO_EF(FACTORY) FACTORY);
    expect_code_map("ks0724",  CODES_00_TO_EF(FACTORY) FACTORY);
    expect_code_map("st7565r", CODES_00_TO_EF(UNDEFINED) "tttttttt.ttttttt");
    expect_code_map("s6b0716",
        VALID              "........uuuuuuuu" "uuuuuuuu........" UNDEFINED
        VALID              VALID              VALID              VALID
        "u.uuuuuuuuuuuuuu" UNDEFINED          "........uuuu...." VALID
        VALID              UNDEFINED          ".u.uuuuuuuuuuu.u" FACTORY);
}
// clang-format on

TEST(only_0xad_takes_an_operand_and_not_on_the_s6b0716) {
    for (size_t i = 0; i < 8; i++) {
        graphic_host host;
        host_start_ready(&host, chips[i / 2], "8080");
        SEND(&host, 0xAC + i % 2, 0xAF);
        bool swallowed = i % 2 && strcmp(chips[i / 2], "s6b0716") != 0;
        ASSERT_INT(!swallowed, host_glass(&host)->on);
        host_close(&host);
    }
}

TEST(the_s6b0716_takes_only_0x80_to_0x9f_as_its_reference_voltage) {
    graphic_host host;
    host_start_ready(&host, "s6b0716", "serial");
    SEND(&host, 0x81, 0x80, 0x81, 0x9F);
    ASSERT_TEXT("reference voltage 31", host.pins.last_meaning);
    ASSERT_INT(0, host.pins.error_count);
    SEND(&host, 0x81, 0x7F, 0x81, 0xA0, 0x81, 0xC0);
    ASSERT_INT(3, host_broke(&host, "undefined-instruction"));
    host_close(&host);
}

TEST(a_data_access_before_the_operand_is_one_error) {
    graphic_host host;
    host_start_ready(&host, "s6b0724", "8080");
    SEND(&host, 0x81);
    host_read(&host, false);
    SEND(&host, 0x20);
    ASSERT_TEXT("reference voltage 32", host.pins.last_meaning);
    ASSERT_INT(0, host.pins.error_count);
    SEND(&host, 0x81);
    host_write(&host, true, 0x20);
    host_write(&host, true, 0x20);
    SEND(&host, 0xAD);
    host_read(&host, true);
    SEND(&host, 0xAF);
    ASSERT_TEXT("display on", host.pins.last_meaning);
    ASSERT_INT(2, host_broke(&host, "missing-operand"));
    host_close(&host);
}

TEST(the_status_byte_shows_adc_and_display_inverted) {
    graphic_host host;
    host_start_ready(&host, "s6b0724", "6800");
    ASSERT_INT(0x60, host_read(&host, false));
    SEND(&host, 0xAF);
    ASSERT_INT(0x40, host_read(&host, false));
    ASSERT_INT(LCD_STATUS, host.pins.last_transfer.kind);
    ASSERT_INT(0x40, host.pins.last_transfer.value);
    ASSERT_TEXT("ready, display on", host.pins.last_meaning);
    SEND(&host, 0xA1);
    ASSERT_INT(0x00, host_read(&host, false));
    host_close(&host);
}

TEST(the_first_read_after_an_address_or_a_write_is_the_dummy) {
    graphic_host host;
    host_start_ready(&host, "s6b0724", "8080");
    host_address(&host, 3, 17);
    for (int i = 1; i <= 5; i++) {
        host_write(&host, true, 0x11 * i);
    }
    ASSERT_TEXT("page 3 column 21", host.pins.last_meaning);
    host_address(&host, 3, 17);
    CU_ASSERT(host_read(&host, true) != 0x11);
    ASSERT_TEXT("dummy read", host.pins.last_meaning);
    host_read(&host, false);
    ASSERT_INT(0x11, host_read(&host, true));
    ASSERT_INT(LCD_READ, host.pins.last_transfer.kind);
    ASSERT_INT(0x11, host.pins.last_transfer.value);
    ASSERT_TEXT("page 3 column 17", host.pins.last_meaning);
    host_write(&host, true, 0xAB);
    ASSERT_TEXT("page 3 column 19", host.pins.last_meaning);
    ASSERT_INT(0xAB, host_read(&host, true));
    ASSERT_INT(0x44, host_read(&host, true));
    host_close(&host);
}

TEST(modify_read_advances_on_writes_only_and_returns_to_its_column) {
    graphic_host host;
    host_start_ready(&host, "s6b0716", "8080");
    host_address(&host, 1, 40);
    host_write(&host, true, 0x01);
    host_write(&host, true, 0x02);
    host_address(&host, 1, 40);
    SEND(&host, 0xE0);
    for (int i = 0; i < 2; i++) {
        host_read(&host, true);
        host_write(&host, true, host_read(&host, true) | 0x80);
    }
    SEND(&host, 0xEE);
    host_read(&host, true);
    ASSERT_INT(0x81, host_read(&host, true));
    ASSERT_INT(0x82, host_read(&host, true));
    SEND(&host, 0xEE); // outside the mode it moves nothing
    host_write(&host, true, 0);
    ASSERT_TEXT("page 1 column 43", host.pins.last_meaning);
    host_close(&host);
}

TEST(page_8_holds_one_bit_and_page_9_nothing) {
    for (size_t i = 0; i < 4; i++) {
        graphic_host host;
        host_start_ready(&host, chips[i], "8080");
        host_address(&host, 8, 5);
        host_write(&host, true, 0xFF);
        ASSERT_INT(0, host.pins.error_count);
        SEND(&host, 0xB9);
        host_write(&host, true, 0xFF);
        ASSERT_INT(1, host_broke(&host, "page-range"));
        SEND(&host, 0xB0);
        host_write(&host, true, 0);
        ASSERT_TEXT("page 0 column 6", host.pins.last_meaning);
        ASSERT_INT(0x01, peek(&host, 8, 5));
        host_close(&host);
    }
}

TEST(a_write_past_column_0x83_is_lost_or_on_the_st7565r_lands_there) {
    for (size_t i = 0; i < 4; i++) {
        bool stops = strcmp(chips[i], "st7565r") == 0;
        graphic_host host;
        host_start_ready(&host, chips[i], "8080");
        host_address(&host, 2, 0x7F);
        for (int column = 0x7F; column <= 0x83; column++) {
            host_write(&host, true, column);
        }
        ASSERT_TEXT("", host.pins.messages);
        host_write(&host, true, 0xAA);
        host_write(&host, true, 0xBB);
        ASSERT_TEXT(stops ? "page 2 column 131" : "page 2 column 132", host.pins.last_meaning);
        ASSERT_INT(2, host_broke(&host, "column-range"));
        ASSERT_INT(stops ? 0 : 2, host.pins.error_count);
        SEND(&host, 0x03);
        host_read(&host, true);
        ASSERT_INT(stops ? 0xBB : 0x83, host_read(&host, true));
        ASSERT_INT(0, peek(&host, 3, 0) | peek(&host, 2, 0));
        host_close(&host);
    }
}

TEST(on_a_running_chip_address_rules_wait_for_the_address) {
    graphic_host host;
    host_start(&host, (lcd_config){.start = LCD_START_RUNNING});
    for (int i = 0; i < 200; i++) {
        host_write(&host, true, 0xFF);
    }
    ASSERT_TEXT("address unknown", host.pins.last_meaning);
    ASSERT_INT(0, probe_rule(&host.pins, "page-range")->checks);
    ASSERT_INT(0, probe_rule(&host.pins, "column-range")->checks);
    host_address(&host, 9, 0x84);
    host_write(&host, true, 0xFF);
    ASSERT_INT(2, host.pins.error_count);
    host_close(&host);
}
