#include "cosim/workshop.h"

#include "support/progress.h"
#include "support/textfile.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FOLDER_LINK "lcdcosim-folder-"
#define FILE_LINK   "lcdcosim-file-"

enum { MOST_ERROR_LINES = 30 };

workshop *workshop_open(const sources *design, GError **error) {
    g_autoptr(workshop) shop = g_new0(workshop, 1);
    shop->design = design;
    shop->store = cache_open(error);
    shop->tools = shop->store ? toolchain_find(shop->store, error) : NULL;
    return shop->tools ? g_steal_pointer(&shop) : NULL;
}

void workshop_close(workshop *shop) {
    if (shop->folder) {
        remove_tree(shop->folder);
    }
    g_clear_pointer(&shop->tools, toolchain_free);
    g_clear_pointer(&shop->store, cache_close);
    g_free(shop->folder);
    g_free(shop->errors);
    g_free(shop);
}

// The ending tells Verilator the language.
static char *file_link(const sources *design, guint index) {
    const char *path = design->files->pdata[index];
    const char *dot = strrchr(path, '.');
    const char *ending = !dot                                  ? "sv"
                         : g_ascii_strcasecmp(dot, ".v") == 0  ? "v"
                         : g_ascii_strcasecmp(dot, ".vh") == 0 ? "v"
                         : strcmp(dot, ".vlt") == 0            ? "vlt"
                                                               : "sv";
    return g_strdup_printf(FILE_LINK "%u.%s", index, ending);
}

char *workshop_path(const workshop *shop, const char *name) {
    return g_build_filename(shop->folder, name, NULL);
}

bool workshop_link(const workshop *shop, const char *target, const char *name, GError **error) {
    g_autofree char *here = g_get_current_dir();
    g_autofree char *whole = resolve_path(here, target);
    g_autofree char *path = workshop_path(shop, name);
    unlink(path);
    return symlink(whole, path) == 0 || fail(error, "cannot write %s: %s", path, g_strerror(errno));
}

bool workshop_write(const workshop *shop, const char *name, const char *text, GError **error) {
    g_autofree char *path = workshop_path(shop, name);
    return g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0666, error);
}

char *workshop_read(const workshop *shop, const char *name, GError **error) {
    g_autofree char *path = workshop_path(shop, name);
    char *text = NULL;
    g_file_get_contents(path, &text, NULL, error);
    return text;
}

bool workshop_prepare(workshop *shop, GError **error) {
    if (shop->folder) {
        return true;
    }
    const sources *design = shop->design;
    shop->folder = cache_scratch(shop->store, error);
    bool ready = shop->folder != NULL;
    for (guint i = 0; ready && i < design->files->len; i++) {
        g_autofree char *name = file_link(design, i);
        ready = workshop_link(shop, design->files->pdata[i], name, error);
    }
    for (guint i = 0; ready && i < design->folders->len; i++) {
        g_autofree char *name = g_strdup_printf(FOLDER_LINK "%u", i);
        ready = workshop_link(shop, design->folders->pdata[i], name, error);
    }
    return ready;
}

GPtrArray *verilator_command(const sources *design, bool legacy) {
    GPtrArray *command = command_new("verilator");
    command_add(command, "--prefix", "Vtop", "-Mdir", ".", "--no-skip-identical", "--timing",
                "--timescale", "1ns/1ps", "--x-assign", "0", "--x-initial", "0", "--bbox-sys",
                NULL);
    // The last three are errors, for code that every other simulator takes.
    command_add(command, "-Wno-fatal", "-Wno-lint", "-Wno-style", "-Wno-BLKANDNBLK",
                "-Wno-PROCASSWIRE", "-Wno-ZERODLY", legacy ? "+1364-2005ext+v" : NULL, NULL);
    for (guint i = 0; i < design->folders->len; i++) {
        command_add_printf(command, "-I" FOLDER_LINK "%u", i);
    }
    command_add_all(command, design->arguments);
    return command;
}

void add_source_files(GPtrArray *command, const sources *design) {
    for (guint i = 0; i < design->files->len; i++) {
        g_ptr_array_add(command, file_link(design, i));
    }
}

static gboolean restore_path(const GMatchInfo *match, GString *result, gpointer data) {
    const sources *design = data;
    g_autofree char *link = g_match_info_fetch(match, 0);
    bool is_file = g_str_has_prefix(link, FILE_LINK);
    const GPtrArray *paths = is_file ? design->files : design->folders;
    gulong index = strtoul(strrchr(link, '-') + 1, NULL, 10);
    const char *path = index < paths->len ? paths->pdata[index] : link;
    if (is_file || strcmp(path, ".") != 0) {
        g_string_append(result, path);
        g_string_append(result, is_file || g_str_has_suffix(path, "/") ? "" : "/");
    }
    return FALSE;
}

char *restore_paths(const sources *design, const char *text) {
    g_autoptr(GRegex) link = g_regex_new(
        "(\\./)?\\K(" FILE_LINK "\\d+\\.\\w+|" FOLDER_LINK "\\d+/)", G_REGEX_RAW, 0, NULL);
    return g_regex_replace_eval(link, text, -1, 0, 0, restore_path, (gpointer)design, NULL);
}

GPtrArray *searched_files_at_fault(const workshop *shop) {
    g_autoptr(GRegex) place =
        g_regex_new("%Error[-\\w]*: \\K" FOLDER_LINK "[^:\\n]+", G_REGEX_RAW, 0, NULL);
    GPtrArray *files = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GMatchInfo) match = NULL;
    g_regex_match(place, shop->errors ? shop->errors : "", 0, &match);
    for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_ptr_array_add(files, g_match_info_fetch(match, 0));
    }
    return files;
}

const char *searched_name(const char *path) {
    const char *slash = strchr(path, '/');
    return slash && g_str_has_prefix(path, FOLDER_LINK) ? slash + 1 : NULL;
}

// Warnings, and the long lists of places that were searched, would bury the cause.
static char *errors_only(const char *printed) {
    g_auto(GStrv) lines = g_strsplit(printed, "\n", -1);
    GString *kept = g_string_new("");
    bool keeping = true;
    int count = 0;
    for (char **line = lines; *line && count < MOST_ERROR_LINES; line++) {
        if (**line == '%') {
            keeping = g_str_has_prefix(*line, "%Error") && !strstr(*line, "Exiting due to") &&
                      !strstr(*line, "no search path") && !strstr(*line, "Command Failed");
        }
        keeping = keeping && !strstr(*line, "... Looked in:");
        if (keeping && **line && !strstr(*line, "https://verilator.org") &&
            !strstr(*line, "In file included from")) {
            g_autofree char *shown = printable_text(g_strdelimit(*line, "\t", ' '));
            g_string_append_printf(kept, "\n%.300s", shown);
            count++;
        }
    }
    return g_string_free(kept, FALSE);
}

bool run_verilator(workshop *shop, const GPtrArray *command, char **output, GError **error) {
    g_auto(process_result) result = {0};
    if (!workshop_prepare(shop, error) || !process_run(command, shop->folder, &result, error)) {
        return false;
    }
    if (interrupted()) {
        return fail(error, "interrupted while building");
    }
    if (!result.succeeded) {
        g_free(shop->errors);
        shop->errors = g_strdup(result.errors);
        g_autofree char *errors = errors_only(result.errors);
        g_autofree char *shown = restore_paths(shop->design, *errors ? errors : result.errors);
        return fail(error, "Verilator cannot build the design:%s", shown);
    }
    if (output) {
        *output = g_steal_pointer(&result.output);
    }
    return true;
}
