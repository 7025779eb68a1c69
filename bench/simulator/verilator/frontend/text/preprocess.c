// The commands of the two preprocessors.
#include "simulator/verilator/frontend/text/preprocess.h"

#include "support/paths.h"
#include "support/textfile.h"

#include <string.h>

#define ICARUS_SETTINGS "ivlpp-settings"

static char *run_verilator(verilator_tool *verilator, const GPtrArray *files, GError **error) {
    g_autoptr(GPtrArray) command = verilator_command(verilator->dir->sources, false);
    command_add(command, "-E", "-I" CELLS_LINK, NULL);
    command_add_all(command, files);
    char *verilog = NULL;
    return verilator_run(verilator, command, &verilog, error) ? verilog : NULL;
}

// "iverilog -E" writes no `line marks, so its preprocessor is run directly.
static char *find_ivlpp(GError **error) {
    g_autoptr(GPtrArray) command = command_new("iverilog-vpi");
    command_add(command, "--install-dir", NULL);
    g_auto(process_result) result = {0};
    if (!process_run(command, NULL, &result, NULL) || !result.succeeded) {
        error_set(error, "Icarus Verilog's iverilog-vpi is not on PATH, or does not work. On "
                         "Debian: apt install iverilog");
        return NULL;
    }
    return g_build_filename(g_strchomp(result.output), "ivlpp", NULL);
}

static void append_macro(GString *lines, const char *macro) {
    if (*macro) {
        g_string_append_printf(lines, "D:%s%s\n", macro, strchr(macro, '=') ? "" : "=1");
    }
}

static char *ivlpp_settings(const sources *design) {
    GString *lines = g_string_new("D:__ICARUS__=1\n");
    for (guint i = 0; i < design->arguments->len; i++) {
        const char *argument = design->arguments->pdata[i];
        if (g_str_has_prefix(argument, "-D")) {
            append_macro(lines, argument + strlen("-D"));
        } else if (g_str_has_prefix(argument, "+define+")) {
            g_auto(GStrv) macros = g_strsplit(argument + strlen("+define+"), "+", -1);
            for (char **macro = macros; *macro; macro++) {
                append_macro(lines, *macro);
            }
        }
    }
    for (guint i = 0; i < design->folders->len; i++) {
        g_string_append_printf(lines, "I:" BUILD_DIR_FOLDER_LINK "%u\n", i);
    }
    return g_string_free(g_string_append(lines, "I:" CELLS_LINK "\n"), FALSE);
}

static char *run_icarus(build_dir *dir, const GPtrArray *files, GError **error) {
    g_autofree char *program = find_ivlpp(error);
    g_autofree char *lines = ivlpp_settings(dir->sources);
    if (!program || !build_dir_write(dir, ICARUS_SETTINGS, lines, error)) {
        return NULL;
    }
    g_autoptr(GPtrArray) command = command_new(program);
    command_add(command, "-L", "-F" ICARUS_SETTINGS, NULL);
    for (guint i = 0; i < files->len; i++) {
        command_add(command, g_str_has_suffix(files->pdata[i], ".vlt") ? NULL : files->pdata[i],
                    NULL);
    }
    g_auto(process_result) result = {0};
    tool_process *tool = process_start(command, dir->folder, PREPROCESSOR_MEMORY_MB, error);
    if (!tool || !process_finish(tool, &result, error)) {
        return NULL;
    }
    if (!result.succeeded && strstr(result.errors, "out of memory")) {
        error_set(error,
                  "Icarus cannot preprocess the design in %d MB of memory. Look for a macro "
                  "or an include that uses itself",
                  PREPROCESSOR_MEMORY_MB);
        return NULL;
    }
    // An undefined macro is only a warning, and is then taken as empty.
    if (!result.succeeded || strstr(result.errors, "undefined (and assumed null)")) {
        g_autofree char *shown = build_dir_restore_paths(dir->sources, g_strchomp(result.errors));
        error_set(error, "Icarus cannot read the design:\n%.2000s", shown);
        return NULL;
    }
    return g_steal_pointer(&result.output);
}

char *preprocess_files(const preprocessor *tool, const GPtrArray *files, GError **error) {
    g_autofree char *verilog = tool->verilator ? run_verilator(tool->verilator, files, error)
                                               : run_icarus(tool->dir, files, error);
    if (verilog && strlen(verilog) > MOST_FILE_BYTES) {
        error_set(error,
                  "with its includes and macros, the Verilog is larger than the limit of %d MB",
                  MOST_FILE_BYTES >> 20);
        return NULL;
    }
    return g_steal_pointer(&verilog);
}

char *preprocess_mark_languages(const char *verilog, const GPtrArray *files, bool legacy) {
    GString *marked = g_string_new("");
    const char *copied = verilog;
    for (guint i = 0; i < files->len; i++) {
        const char *file = files->pdata[i];
        g_autofree char *mark = g_strdup_printf("`line 1 \"%s\" 1\n", file);
        const char *start = strstr(copied, mark);
        if (!start) {
            continue;
        }
        g_string_append_len(marked, copied, start - copied);
        copied = start;
        if (i > 0 && g_str_has_suffix(files->pdata[i - 1], ".vlt")) {
            g_string_append(marked, "`verilog\n");
        }
        if (legacy) {
            g_string_append_printf(marked, "`begin_keywords \"%s\"\n",
                                   g_str_has_suffix(file, ".v") ? "1364-2005" : "1800-2017");
        }
    }
    return g_string_free(g_string_append(marked, copied), FALSE);
}

char *preprocess_real_path(const sources *design, const char *linked) {
    if (g_str_has_prefix(linked, CELLS_LINK)) {
        g_autofree char *cells = paths_data("rtl/cells");
        return g_strconcat(cells, linked + strlen(CELLS_LINK), NULL);
    }
    return build_dir_restore_paths(design, linked);
}
