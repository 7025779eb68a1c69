// Fuzzes the readers of bench files, command lines and fonts.
#include "tests/fuzz/target.h"

#include "settings/arguments.h"
#include "settings/benchfile.h"
#include "settings/font.h"
#include "settings/session_config.h"

static void configure(settings *options) {
    GError *error = NULL;
    settings_remove(options, "font"); // it would open any path
    g_autoptr(session_config) config = session_config_new(options, &error);
    fuzz_expect_outcome(config != NULL, &error);
}

// Each line is an argument. The name of a bench file among them would open any path.
static void read_command_line(const char *text) {
    g_auto(GStrv) words = g_strsplit(text, "\n", 32);
    int count = (int)g_strv_length(words);
    if (count > 0 && !strcasestr(text, ".ini")) {
        GError *error = NULL;
        g_autoptr(settings) options = arguments_parse(count, words, FOR_RUN, "source", &error);
        fuzz_expect_outcome(options != NULL, &error);
        if (options) {
            configure(options);
        }
        settings_free(arguments_salvage(count, words));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    GError *error = NULL;
    const char *path = fuzz_file(data, size);
    g_autoptr(settings) options = settings_new();
    bool read = benchfile_read(options, path, &error);
    fuzz_expect_outcome(read, &error);
    if (read) {
        configure(options);
    }
    g_autofree uint8_t *font = g_malloc(LCD_FONT_BYTES);
    fuzz_expect_outcome(font_read(path, font, &error), &error);
    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    read_command_line(text);
    return 0;
}
