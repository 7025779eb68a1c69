// Legal traffic that leaves a graphic glass blank or wrong, and working drivers that look like it.
#include "tests/chips/graphic/graphic_host.h"

static const lcd_config glass_128x64 = {.panel_width = 128, .panel_height = 64};

static void start(graphic_host *host, lcd_config config) {
    config.chip = config.chip ? config.chip : "st7565r";
    config.start = config.start ? config.start : LCD_START_READY;
    host_start(host, config);
    SEND(host, 0x2F);
}

static void fill(graphic_host *host, int first_page, int pages, int column, int width,
                 uint8_t byte) {
    for (int page = first_page; page < first_page + pages; page++) {
        host_address(host, page, column);
        for (int x = 0; x < width; x++) {
            host_write(host, true, byte);
        }
    }
}

// Expects exactly one warning, whose line has this text, or with "" none at all.
static void expect(graphic_host *host, const char *text) {
    lcd_finish(host->pins.model, host->pins.now_ps);
    ASSERT_INT(0, host->pins.error_count);
    ASSERT_INT(*text != '\0', host->pins.warning_count);
    ASSERT_CONTAINS(text, host->pins.messages);
    host_close(host);
}

// A cleared 128x64 glass with one byte of content.
static void start_drawn(graphic_host *host, lcd_config config) {
    start(host, config);
    fill(host, 0, 8, 0, 128, 0x00);
    fill(host, 1, 1, 5, 1, 0x18);
}

// ---- --panel ----

TEST(the_picture_is_the_stated_window_of_segments_and_rows) {
    graphic_host host;
    start(&host, (lcd_config){.panel_width = 3, .panel_height = 2, .panel_x = 129, .panel_y = 9});
    fill(&host, 1, 1, 0, 1, 0x04);
    SEND(&host, 0xA1, 0xAF);
    const lcd_picture *picture = host_glass(&host);
    ASSERT_INT(3, picture->width);
    ASSERT_INT(2, picture->height);
    for (int i = 0; i < 6; i++) {
        ASSERT_INT(i == 5, picture->dots[i]); // column 0 is on SEG131, and line 10 on row 10
    }
    host_close(&host);
}

TEST(a_panel_must_fit_the_segments_and_the_duty) {
    static const int cases[][5] = {{128, 33, 4, 0, 1},
                                   {128, 33, 5, 0, 0},
                                   {128, 32, 0, 1, 1},
                                   {128, 32, 0, 2, 0},
                                   {1, 1, -1, 0, 0},
                                   {0, 0, 4, 0, 0},
                                   {INT32_MAX, 1, INT32_MAX, 0, 0}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        lcd_config config = {.chip = "s6b0724",
                             .bus = "serial",
                             .wired = ~(lcd_pins)0,
                             .straps = (lcd_strap[]){{"duty", 33}, {0}},
                             .panel_width = cases[i][0],
                             .panel_height = cases[i][1],
                             .panel_x = cases[i][2],
                             .panel_y = cases[i][3]};
        lcd_model *model = lcd_create(&config, NULL);
        ASSERT_INT(cases[i][4], model != NULL);
        lcd_destroy(model);
    }
    lcd_error error;
    lcd_config text = {.chip = "hd44780", .wired = ~(lcd_pins)0, .panel_x = 1};
    CU_ASSERT_PTR_NULL(lcd_create(&text, &error));
    ASSERT_CONTAINS("+X+Y is for graphic chips", error.message);
}

// ---- nothing-shown ----

TEST(a_picture_must_be_shown_once_and_may_then_be_turned_off) {
    static const struct {
        uint8_t before, first, second;
        const char *warning;
    } cases[] = {
        {0xE3, 0xE3, 0xE3,
         "nothing-shown: the glass never showed a picture: the display was not on"},
        {0xE3, 0xAF, 0xAE, ""},
        {0xAF, 0xE3, 0xAE, ""},
        {0xE3, 0xA5, 0xAF, "entire display on (0xA5) hides the RAM"},
    };
    for (size_t i = 0; i < 4; i++) {
        graphic_host host;
        start(&host, glass_128x64);
        SEND(&host, cases[i].before);
        fill(&host, 1, 1, 5, 1, 0x18);
        SEND(&host, cases[i].first, cases[i].second);
        expect(&host, cases[i].warning);
    }
}

TEST(a_display_that_is_on_only_before_the_data_shows_nothing) {
    graphic_host host;
    start(&host, glass_128x64);
    SEND(&host, 0xAF, 0xAE);
    fill(&host, 0, 1, 0, 1, 0x18);
    expect(&host, "nothing-shown");
}

TEST(blanks_alone_are_no_picture_but_all_points_on_is) {
    graphic_host host;
    start(&host, glass_128x64);
    fill(&host, 0, 8, 0, 128, 0x00);
    SEND(&host, 0xAF);
    expect(&host, "the host wrote only blanks");
    start(&host, glass_128x64);
    SEND(&host, 0xAF, 0xA5);
    expect(&host, "");
}

TEST(a_running_chip_is_blamed_only_for_what_the_trace_shows) {
    graphic_host host;
    start(&host, (lcd_config){.start = LCD_START_RUNNING, .panel_width = 8, .panel_height = 8});
    expect(&host, "");
    for (int off = 0; off <= 1; off++) {
        start(&host, (lcd_config){.start = LCD_START_RUNNING, .panel_width = 8, .panel_height = 8});
        SEND(&host, off ? 0xAE : 0xE3);
        fill(&host, 5, 1, 100, 1, 0x18); // ADC and the start line may put this on the glass
        expect(&host, off ? "nothing-shown" : "");
    }
}

// ---- hidden-data ----

TEST(data_is_hidden_from_the_first_column_or_row_outside_the_glass) {
    static const struct {
        int page, column;
        uint8_t byte;
        bool hidden;
    } cases[] = {{0, 127, 0x01, false}, {0, 128, 0x01, true}, {7, 0, 0x08, false},
                 {7, 0, 0x10, true},    {8, 0, 0x01, true},   {0, 128, 0x00, false},
                 {0, 128, 0xFF, false}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        graphic_host host;
        start_drawn(&host, (lcd_config){.panel_width = 128, .panel_height = 60});
        fill(&host, cases[i].page, 1, cases[i].column, 1, cases[i].byte);
        SEND(&host, 0xAF);
        expect(&host, cases[i].hidden ? "hidden-data: the glass (128x60+0+0) never showed 1 " : "");
    }
}

TEST(adc_and_shl_decide_which_ram_is_hidden) {
    for (int page = 3; page <= 4; page++) {
        graphic_host host;
        start(&host, (lcd_config){.panel_width = 128, .panel_height = 32});
        SEND(&host, 0xA1, 0xC8, 0xAF); // columns 4 to 131, and lines 63 down to 32
        fill(&host, 4, 4, 4, 128, 0x18);
        fill(&host, page, 1, 131, 1, 0x81);
        expect(&host, page == 3 ? "in pages 3 to 3 and columns 131 to 131" : "");
    }
}

TEST(a_back_buffer_is_not_hidden_once_the_start_line_has_moved) {
    for (int swaps = 0; swaps <= 1; swaps++) {
        graphic_host host;
        start(&host, (lcd_config){.panel_width = 128, .panel_height = 16});
        SEND(&host, 0xAF);
        fill(&host, 0, 4, 0, 128, 0x18);
        SEND(&host, swaps ? 0x50 : 0x40);
        fill(&host, 4, 2, 0, 128, 0x18); // the run ends before this one is swapped in
        expect(&host, swaps ? "" : "hidden-data");
    }
}

// ---- unwritten-ram ----

TEST(an_unwritten_margin_of_four_columns_gets_a_note_and_one_of_five_a_warning) {
    static const struct {
        int column, width;
        const char *offer;
    } cases[] = {{0, 128, "--panel 128x64+0+0"},
                 {4, 128, "--panel 128x64+4+0"},
                 {1, 128, "--panel 128x64+1+0"},
                 {0, 132, "--panel 132x64+0+0"},
                 {0, 127, NULL},
                 {2, 127, NULL}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        graphic_host host;
        start(&host, (lcd_config){0});
        fill(&host, 0, 8, cases[i].column, cases[i].width, 0x18);
        SEND(&host, 0xAF);
        lcd_finish(host.pins.model, host.pins.now_ps);
        const char *note = lcd_note_at(host.pins.model, 0);
        ASSERT_INT(cases[i].offer != NULL, note != NULL);
        ASSERT_CONTAINS(cases[i].offer ? cases[i].offer : "", note ? note : "");
        expect(&host, cases[i].offer ? "" : "unwritten-ram");
    }
}

TEST(no_margin_is_excused_on_a_stated_glass_or_if_it_is_partly_written) {
    graphic_host host;
    start_drawn(&host, (lcd_config){.panel_width = 129, .panel_height = 64});
    SEND(&host, 0xAF);
    expect(&host, "64 dots show RAM that was never written");
    start_drawn(&host, (lcd_config){0});
    fill(&host, 0, 7, 128, 4, 0x00);
    SEND(&host, 0xAF);
    expect(&host, "unwritten-ram");
}

// ---- Power ----

// The recommended combinations are 111, 011 and 001.
TEST(only_the_datasheets_combinations_power_the_glass) {
    for (int circuits = 0; circuits < 8; circuits++) {
        graphic_host host;
        start_drawn(&host, glass_128x64);
        SEND(&host, 0x28 + circuits, 0xAF);
        expect(&host, circuits == 7 || circuits == 3 || circuits == 1 ? "" : "no-power");
    }
}

TEST(external_levels_a_slave_and_a_dark_display_need_no_power) {
    const lcd_strap *straps[] = {(lcd_strap[]){{"extpower", 1}, {0}}, (lcd_strap[]){{"ms", 0}, {0}},
                                 NULL};
    for (size_t i = 0; i < 3; i++) {
        graphic_host host;
        lcd_config config = glass_128x64;
        config.straps = straps[i];
        start_drawn(&host, config);
        SEND(&host, 0xAF, 0x28, straps[i] ? 0xE3 : 0xAE);
        expect(&host, "");
    }
}

TEST(v0_is_not_judged_while_the_regulator_is_off) {
    for (int regulates = 0; regulates <= 1; regulates++) {
        graphic_host host;
        start_drawn(&host, glass_128x64);
        SEND(&host, regulates ? 0x2B : 0x29, 0x20, 0x81, 0x00, 0xAF);
        expect(&host, regulates ? "v0-range" : "");
    }
}

// ---- unfinished ----

TEST(an_operand_may_be_outstanding_for_less_than_100_ms) {
    for (int long_enough = 0; long_enough <= 1; long_enough++) {
        graphic_host host;
        start_drawn(&host, glass_128x64);
        SEND(&host, 0xAF, 0x81);
        host.pins.now_ps = host.pins.last_transfer.time_ps + LCD_MS(100) - 1 + long_enough;
        expect(&host, long_enough ? "stopped before the second byte of an instruction" : "");
    }
}

static void clock_bits(probe *pins, int count) {
    for (int i = 0; i < 2 * count; i++) {
        probe_wait(pins, LCD_US(1));
        probe_set(pins, LCD_SCLK, i % 2 ? LCD_SCLK : 0);
    }
    probe_wait(pins, LCD_US(1));
}

TEST(a_serial_byte_may_be_left_unfinished_too) {
    graphic_host host;
    start_drawn(&host, (lcd_config){.bus = "serial", .panel_width = 128, .panel_height = 64});
    SEND(&host, 0xAF);
    probe_wait(&host.pins, LCD_US(1));
    probe_low(&host.pins, LCD_CS1B);
    clock_bits(&host.pins, 7);
    probe_wait(&host.pins, LCD_MS(100));
    expect(&host, "stopped inside a serial byte");
}

// ---- RS inside a serial byte ----

TEST(rs_that_moves_inside_a_serial_byte_gets_one_note) {
    for (int bits = 7; bits <= 8; bits++) {
        probe pins;
        probe_open(
            &pins,
            (lcd_config){.chip = "st7565r", .bus = "serial", .wired = LCD_RS | LCD_SCLK | LCD_SID},
            LCD_SCLK);
        for (int byte = 0; byte < 2; byte++) {
            clock_bits(&pins, bits);
            probe_set(&pins, LCD_RS, ~pins.levels);
            clock_bits(&pins, 8 - bits);
        }
        const char *note = lcd_note_at(pins.model, 0);
        ASSERT_INT(bits == 7, note != NULL);
        ASSERT_CONTAINS(bits == 7 ? "RS changes after 7 of the 8 bits" : "", note ? note : "");
        CU_ASSERT_PTR_NULL(lcd_note_at(pins.model, 1));
        probe_close(&pins);
    }
}

// ---- Reads ----

TEST(a_read_needs_a_page_that_exists) {
    for (int page = 8; page <= 9; page++) {
        graphic_host host;
        start(&host, glass_128x64);
        host_address(&host, page, 0);
        host_read(&host, true);
        ASSERT_INT(page == 9, host_broke(&host, "page-range"));
        host_close(&host);
    }
}

// After a reset an S6B0724 reads 0x60: ADC normal, display off.
TEST(a_recorded_status_must_match_but_for_busy_and_reset) {
    for (int bit = 0; bit <= 8; bit++) {
        probe pins;
        probe_open(&pins,
                   (lcd_config){.chip = "s6b0724",
                                .bus = "8080",
                                .start = LCD_START_READY,
                                .wired = LCD_RS | LCD_WRB | LCD_RDB | LCD_DB},
                   LCD_WRB | LCD_RDB);
        probe_wait(&pins, LCD_US(1));
        probe_set(&pins, LCD_RDB | LCD_DB, (0x60 ^ 1U << bit) & LCD_DB);
        probe_wait(&pins, LCD_US(1));
        probe_high(&pins, LCD_RDB);
        ASSERT_INT(bit != 4 && bit < 7, probe_rule(&pins, "read-data")->violations);
        ASSERT_INT(bit < 8, pins.last_transfer.differs);
        probe_close(&pins);
    }
}
