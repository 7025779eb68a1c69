// The input is a project's folder. Fuzzes the readers of project files, constraints and file lists,
// and the guesses that init makes from them and from the sources.
#include "tests/fuzz/target.h"

#include "design/file_list.h"
#include "init/study.h"
#include "support/textfile.h"

#include <string.h>

static const char *folder;

// ---- What the linker puts in the place of the program's own functions ----

// No name in a file may lead the readers out of the folder.
static bool is_inside(const char *path, GError **error) {
    return (g_str_has_prefix(path, folder) && !strstr(path, "..")) || fail(error, "out of bounds");
}

char *real_text(const char *path, GError **error) __asm__("__real_textfile_read");
char *confined_text(const char *path, GError **error) __asm__("__wrap_textfile_read");
char *confined_text(const char *path, GError **error) {
    return is_inside(path, error) ? real_text(path, error) : NULL;
}

GString *real_bytes(const char *path, GError **error) __asm__("__real_textfile_read_bytes");
GString *confined_bytes(const char *path, GError **error) __asm__("__wrap_textfile_read_bytes");
GString *confined_bytes(const char *path, GError **error) {
    return is_inside(path, error) ? real_bytes(path, error) : NULL;
}

// The ports come from the top's outline, so that no simulator is started.
design_description *outlined(const sources *design,
                             GError **error) __asm__("__wrap_simulator_describe");
design_description *outlined(const sources *design, GError **error) {
    g_autoptr(hdl_index) index = hdl_index_new();
    for (guint i = 0; i < design->files->len; i++) {
        hdl_index_read(index, design->files->pdata[i]);
    }
    const hdl_unit *top =
        design->top ? hdl_index_find(index, UNIT_MODULE, design->top, NULL) : NULL;
    if (!top || !g_utf8_validate(top->name, -1, NULL)) {
        error_set(error, "there is no top");
        return NULL;
    }
    json_t *signals = json_array();
    for (guint i = 0; i < top->ports->len; i++) {
        const hdl_port *port = &g_array_index(top->ports, hdl_port, i);
        int left = CLAMP(hdl_unit_width(top, port->name), 1, 64) - 1;
        json_array_append_new(
            signals, json_pack("[ssiii]", top->name, port->name, left, 0, (int)port->direction));
    }
    return description_new(json_pack("{ssso}", "top", top->name, "signals", signals));
}

// ---- The target ----

static bool take_entry(void *context, listed_kind kind, const char *text, GError **error) {
    (void)context, (void)kind, (void)text, (void)error;
    return true;
}

static void read_by_suffix(const char *path) {
    GError *error = NULL;
    if (project_has_suffix(path)) {
        g_autoptr(fpga_project) project = project_read(path, &error);
        fuzz_expect_outcome(project != NULL, &error);
    } else if (constraints_has_suffix(path)) {
        g_autoptr(constraints) board = constraints_new();
        g_autofree char *text = textfile_read(path, NULL);
        constraints_add_text(board, path, text ? text : "");
    } else if (g_str_has_suffix(path, ".f")) {
        fuzz_expect_outcome(file_list_read(path, take_entry, NULL, &error), &error);
    }
}

static void guess_all(void) {
    settings *options = settings_new();
    settings_put(options, "source", folder);
    g_autoptr(draft) bench = draft_new(options);
    GError *error = NULL;
    g_autoptr(design_study) study = study_new(bench, &error);
    fuzz_expect_outcome(study != NULL, &error);
    if (study) {
        g_free(guess_handshake(study, "a.vec"));
        guess_levels(study);
        g_autofree char *text = draft_text(bench, folder, "run", &error);
        fuzz_expect_outcome(text != NULL, &error);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    folder = fuzz_folder(data, size, paths);
    for (guint i = 0; i < paths->len; i++) {
        read_by_suffix(paths->pdata[i]);
    }
    guess_all();
    return 0;
}
