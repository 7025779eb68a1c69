// The input is a vector file, then a form feed and a second file, which every name in them opens.
#include "tests/fuzz/target.h"

#include "tests/stimulus/vector_rig.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char *folder, *first_path, *second_path;

// The linker puts this in the place of paths_resolve, so that no name leads out of the folder.
char *confined_path(const char *from, const char *name) __asm__("__wrap_paths_resolve");
char *confined_path(const char *from, const char *name) {
    (void)from;
    return g_strdup(strcmp(name, "self") == 0 ? first_path : second_path);
}

static void remove_folder(void) {
    unlink(first_path);
    unlink(second_path);
    rmdir(folder);
}

static void write_file(const char *path, const uint8_t *bytes, size_t length) {
    bool written =
        g_file_set_contents_full(path, (const char *)bytes, (gssize)length, 0, 0600, NULL);
    g_assert(written);
}

static void use_steps(const script *parsed, const step *steps) {
    static uint8_t dots[132 * 65];
    static const lcd_picture glass = {.width = 132, .height = 65, .dots = dots};
    for (; steps; steps = steps->next) {
        const formula *formulas[] = {steps->value, steps->other};
        for (size_t i = 0; i < G_N_ELEMENTS(formulas) && formulas[i]; i++) {
            evaluate_in_rig(parsed, formulas[i]);
        }
        g_assert(steps->kind != STEP_SET || steps->number < parsed->names.ports->len);
        g_assert(steps->kind != STEP_LET || steps->number < parsed->names.variables->len);
        g_free(steps->dots ? dot_image_compare(steps->dots, &glass) : NULL);
        use_steps(parsed, steps->body);
        use_steps(parsed, steps->otherwise);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!folder) {
        folder = g_dir_make_tmp("lcdcosim-fuzz-XXXXXX", NULL);
        g_assert(folder);
        first_path = g_build_filename(folder, "first", NULL);
        second_path = g_build_filename(folder, "second", NULL);
        atexit(remove_folder);
    }
    const uint8_t *feed = memchr(data, '\f', size);
    size_t length = feed ? (size_t)(feed - data) : size;
    size_t start = length + (feed != NULL);
    write_file(first_path, data, length);
    write_file(second_path, data + start, size - start);

    static const char *const chips[] = {"hd44780", "s6b0716", "s6b0796"};
    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        GError *error = NULL;
        g_autoptr(script) parsed = parse_for_rig(chips[i], first_path, NULL, &error);
        fuzz_expect_outcome(parsed != NULL, &error);
        for (int kind = 0; parsed && kind <= HANDLER_COUNT; kind++) {
            use_steps(parsed, kind < HANDLER_COUNT ? parsed->handlers[kind] : parsed->steps);
        }
    }
    return 0;
}
