// The options that Verilator always gets, and the part of its messages that a user needs.
#include "simulator/verilator/frontend/command.h"

#include "support/progress.h"
#include "support/textfile.h"

#include <string.h>

enum { MOST_ERROR_LINES = 30 };

static GQuark refusal_domain(void) {
    return g_quark_from_static_string("lcdcosim-verilator-refusal");
}

bool verilator_refused(const GError *error) {
    return error && error->domain == refusal_domain();
}

GPtrArray *verilator_command(const sources *design, bool legacy) {
    GPtrArray *command = command_new("verilator");
    command_add(command, "--prefix", "Vtop", "-Mdir", ".", "--no-skip-identical", "--timing",
                "--timescale", "1ns/1ps", "--x-assign", "0", "--x-initial", "0", "--assert",
                VERILATOR_IGNORE_UNKNOWN_TASKS, NULL);
    // The last four are errors, for code that every other simulator takes. checks/ looks for the
    // constructs whose meaning Verilator changes, and docs/verilog.md goes through the warnings.
    command_add(command, "-Wno-fatal", "-Wno-lint", "-Wno-style", "-Wno-BLKANDNBLK",
                "-Wno-ASSIGNIN", "-Wno-PROCASSWIRE", "-Wno-ZERODLY",
                legacy ? "+1364-2005ext+v" : NULL, NULL);
    for (guint i = 0; i < design->folders->len; i++) {
        command_add_printf(command, "-I" BUILD_DIR_FOLDER_LINK "%u", i);
    }
    command_add_all(command, design->arguments);
    return command;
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
            g_autofree char *shown = textfile_printable(g_strdelimit(*line, "\t", ' '));
            g_string_append_printf(kept, "\n%.300s", shown);
            count++;
        }
    }
    return g_string_free(kept, FALSE);
}

bool verilator_run(verilator_tool *verilator, const GPtrArray *command, char **output,
                   GError **error) {
    g_auto(process_result) result = {0};
    tool_process *tool =
        build_dir_prepare(verilator->dir, error)
            ? verilator_tool_start(verilator, command, output ? PREPROCESSOR_MEMORY_MB : 0, error)
            : NULL;
    if (!tool || !process_finish(tool, &result, error)) {
        return false;
    }
    if (interrupt_requested()) {
        return fail(error, "interrupted while building");
    }
    g_free(verilator->errors);
    verilator->errors = g_strdup(result.errors);
    if (!result.succeeded) {
        g_autofree char *errors = errors_only(result.errors);
        g_autofree char *shown =
            build_dir_restore_paths(verilator->dir->sources, *errors ? errors : result.errors);
        g_set_error(error, refusal_domain(), 0, "Verilator cannot build the design:%s", shown);
        return false;
    }
    if (output) {
        *output = g_steal_pointer(&result.output);
    }
    return true;
}
