// Which line each row of an SSD1306's glass shows, and the warnings for a glass that does not work.
#include "tests/chips/graphic/oled/oled_rig.h"

enum { DARK = -1 };

// Opens a chip whose line n has one dot, in column n.
static void start_with_diagonal(graphic_host *host, lcd_config config) {
    oled_start(host, config);
    for (int page = 0; page < 8; page++) {
        host_address(host, page, 8 * page);
        WRITE(host, 0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80);
    }
}

static int line_in_row(graphic_host *host, int row) {
    const lcd_picture *picture = host_glass(host);
    for (int x = 0; x < 64; x++) {
        if (picture->dots[row * picture->width + x]) {
            return x;
        }
    }
    return DARK;
}

TEST(offset_start_line_and_multiplex_ratio_follow_tables_10_1_and_10_2) {
    static const int rows[] = {0, 8, 47, 48, 56, 63};
    static const struct {
        int multiplex, scan, offset, start, lines[6];
    } examples[] = {
        {64, 0xC0, 0, 0, {0, 8, 47, 48, 56, 63}},
        {64, 0xC0, 8, 0, {8, 16, 55, 56, 0, 7}},
        {64, 0xC0, 0, 8, {8, 16, 55, 56, 0, 7}},
        {56, 0xC0, 0, 0, {0, 8, 47, 48, DARK, DARK}},
        {56, 0xC0, 8, 0, {8, 16, 55, DARK, 0, 7}},
        {56, 0xC0, 0, 8, {8, 16, 55, 56, DARK, DARK}},
        {64, 0xC8, 0, 0, {63, 55, 16, 15, 7, 0}},
        {64, 0xC8, 8, 0, {7, 63, 24, 23, 15, 8}},
        {64, 0xC8, 0, 8, {7, 63, 24, 23, 15, 8}},
        {48, 0xC8, 0, 0, {47, 39, 0, DARK, DARK, DARK}},
        {48, 0xC8, 8, 0, {DARK, 47, 8, 7, DARK, DARK}},
        {48, 0xC8, 0, 8, {55, 47, 8, DARK, DARK, DARK}},
        {48, 0xC8, 8, 16, {DARK, 63, 24, 23, DARK, DARK}},
    };
    graphic_host host;
    start_with_diagonal(&host, (lcd_config){0});
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++) {
        SEND(&host, 0xA8, examples[i].multiplex - 1, examples[i].scan, 0xD3, examples[i].offset,
             0x40 | examples[i].start);
        for (int k = 0; k < 6; k++) {
            ASSERT_INT(examples[i].lines[k], line_in_row(&host, rows[k]));
        }
    }
    host_close(&host);
}

// Row n of a glass that is wired in sequence is COMn.
TEST(the_com_pins_follow_table_10_3) {
    static const int pins[] = {0, 31, 32, 63};
    static const int cases[][6] = {{0x02, 0xC0, 0, 31, 32, 63}, {0x22, 0xC0, 32, 63, 0, 31},
                                   {0x02, 0xC8, 63, 32, 31, 0}, {0x22, 0xC8, 31, 0, 63, 32},
                                   {0x12, 0xC0, 0, 62, 1, 63},  {0x32, 0xC0, 1, 63, 0, 62},
                                   {0x12, 0xC8, 63, 1, 62, 0},  {0x32, 0xC8, 62, 0, 63, 1}};
    graphic_host host;
    start_with_diagonal(&host, (lcd_config){.straps = (const lcd_strap[]){{"altcom", 0}, {0}}});
    for (int i = 0; i < 8; i++) {
        SEND(&host, 0xDA, cases[i][0], cases[i][1]);
        for (int k = 0; k < 4; k++) {
            ASSERT_INT(cases[i][2 + k], line_in_row(&host, pins[k]));
        }
    }
    host_close(&host);
}

TEST(zoom_doubles_the_first_32_lines) {
    graphic_host host;
    start_with_diagonal(&host, (lcd_config){0});
    SEND(&host, 0xD6, 0x01);
    ASSERT_INT(0, line_in_row(&host, 1));
    ASSERT_INT(31, line_in_row(&host, 62));
    SEND(&host, 0xDA, 0x02);
    oled_finish(&host);
    ASSERT_CONTAINS("zoom is on with sequential", host.pins.messages);
    host_close(&host);
}

// ---- Warnings ----

static const struct module {
    int width, height, first_segment;
    uint8_t com_pins;
    const char *option;
} modules[] = {{128, 64, 0, 0x12, NULL},
               {128, 32, 0, 0x02, "--panel 128x32+0+0"},
               {96, 16, 32, 0x02, "96x16+32+0"},
               {64, 48, 32, 0x12, "64x48+32+0"},
               {72, 40, 28, 0x12, "72x40+28+0"}};

static void drive_module(graphic_host *host, const struct module *module, bool stated) {
    lcd_config glass = {.panel_width = module->width,
                        .panel_height = module->height,
                        .panel_x = module->first_segment};
    oled_start(host, stated ? glass : (lcd_config){0});
    SEND(host, 0xA8, module->height - 1, 0xDA, module->com_pins, 0xA1, 0xC8);
    oled_fill(host, module->height / 8, 128 - module->width - module->first_segment, module->width,
              0x0F);
}

TEST(usual_modules_get_no_warning_whether_or_not_their_glass_is_stated) {
    for (size_t i = 0; i < 2 * sizeof modules / sizeof *modules; i++) {
        const struct module *module = &modules[i / 2];
        graphic_host host;
        drive_module(&host, module, i % 2);
        ASSERT_TEXT("", oled_finish(&host));
        ASSERT_INT(module->width * module->height / 2, host_count_dots(&host));
        ASSERT_INT(0xF0, oled_byte(&host, 0, i % 2 ? 0 : module->first_segment));
        if (module->option && i % 2 == 0) {
            ASSERT_CONTAINS(module->option, lcd_note_at(host.pins.model, 1));
        }
        host_close(&host);
    }
}

TEST(the_com_pins_of_another_module_are_a_warning) {
    for (size_t i = 0; i < sizeof modules / sizeof *modules; i++) {
        graphic_host host;
        drive_module(&host, &modules[i], i > 0);
        SEND(&host, 0xDA, modules[i].com_pins ^ 0x10);
        ASSERT_CONTAINS("com-pins", oled_finish(&host));
        ASSERT_CONTAINS(modules[i].com_pins == 0x12 ? "0xDA and 0x12" : "0xDA and 0x02",
                        host.pins.messages);
        host_close(&host);
    }
}

TEST(a_low_glass_also_works_on_the_upper_com_pins_of_a_full_scan) {
    graphic_host host;
    oled_start(&host, (lcd_config){.panel_width = 128, .panel_height = 32});
    SEND(&host, 0xC8, 0xDA, 0x20);
    oled_fill(&host, 4, 0, 128, 0x01);
    ASSERT_TEXT("", oled_finish(&host));
    ASSERT_INT(0x80, oled_byte(&host, 0, 0));
    host_close(&host);
}

TEST(a_driver_that_forgets_a_narrow_glass_s_first_column_is_warned) {
    graphic_host host;
    oled_start(&host, (lcd_config){.panel_width = 64, .panel_height = 48, .panel_x = 32});
    SEND(&host, 0xA8, 47);
    oled_fill(&host, 6, 0, 64, 0x0F);
    ASSERT_TEXT("unwritten-ram hidden-data ", oled_finish(&host));
    host_close(&host);
}

static void expect_after(const uint8_t *instructions, size_t count, const lcd_strap *straps,
                         const char *rules) {
    graphic_host host;
    oled_start(&host, (lcd_config){.straps = straps});
    SEND(&host, 0xAE);
    oled_fill(&host, 8, 0, 128, 0x0F);
    host_send(&host, instructions, count);
    probe_wait(&host.pins, LCD_MS(100));
    ASSERT_TEXT(rules, oled_finish(&host));
    host_close(&host);
}

TEST(each_way_to_spoil_a_picture_has_its_warning) {
    static const lcd_strap external[] = {{"extpower", 1}, {0}};
    expect_after((const uint8_t[]){0xAF}, 1, NULL, "");
    expect_after((const uint8_t[]){0xE3}, 1, NULL, "nothing-shown ");
    expect_after((const uint8_t[]){0xA5, 0xAF}, 2, NULL, "nothing-shown ");
    expect_after((const uint8_t[]){0x8D, 0x10, 0xAF}, 3, NULL, "no-power ");
    expect_after((const uint8_t[]){0x8D, 0x10, 0xAF}, 3, external, "");
    expect_after((const uint8_t[]){0xAF, 0xAE, 0x8D, 0x10}, 4, NULL, "");
    expect_after((const uint8_t[]){0xA8, 31, 0xAF}, 3, NULL, "hidden-data ");
    expect_after((const uint8_t[]){0xAF, 0x21, 0x00}, 3, NULL, "unfinished ");
}

TEST(half_a_picture_on_a_full_glass_is_unwritten_ram) {
    graphic_host host;
    oled_start(&host, (lcd_config){0});
    oled_fill(&host, 4, 0, 128, 0x0F);
    ASSERT_TEXT("unwritten-ram ", oled_finish(&host));
    host_close(&host);
}
