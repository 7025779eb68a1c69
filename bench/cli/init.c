// The 'init' command: drafts a bench file for a design or a trace, and writes it.
#include "cli/commands.h"

#include "cosim/inputs.h"
#include "init/guess_trace.h"
#include "init/study.h"
#include "settings/arguments.h"
#include "settings/benchfile.h"
#include "support/process.h"
#include "wiring/wiring.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

typedef struct {
    char *wanted; // --out; may be NULL
    char *path;
    const char *command;
    char *vectors_path, *vectors_text; // NULL unless there are starter vectors
} bench_files;

static void bench_files_clear(bench_files *files) {
    g_free(files->wanted);
    g_free(files->path);
    g_free(files->vectors_path);
    g_free(files->vectors_text);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(bench_files, bench_files_clear)

static void name_files(bench_files *files, const char *subject) {
    g_autofree char *stem = g_path_get_basename(strcmp(subject, "-") == 0 ? "trace" : subject);
    char *dot = strrchr(stem, '.');
    g_autofree char *name =
        g_strdup_printf("%.*s.ini", (int)(dot > stem ? (size_t)(dot - stem) : strlen(stem)), stem);
    files->path = !files->wanted ? g_strdup(name)
                  : benchfile_has_suffix(files->wanted)
                      ? g_strdup(files->wanted)
                      : g_build_filename(files->wanted, name, NULL);
    files->vectors_path =
        g_strdup_printf("%.*s.vec", (int)(strlen(files->path) - strlen(".ini")), files->path);
}

static void add_default_guesses(draft *bench) {
    const setting *bus = settings_get(bench->known, "bus");
    if (!settings_flag(bench->known, "vdd")) {
        draft_add(bench, LINE_DOUBT, "vdd", g_strdup("3.3"),
                  "nothing shows the supply, which picks the limits");
    }
    if (bus && strcmp(bus->text, "panel") == 0 && !settings_flag(bench->known, "panel")) {
        draft_add(bench, LINE_DOUBT, "panel", g_strdup("240x240"),
                  "nothing gives the size in pixels; the report says what the core scans");
    }
}

// A mistake on the command line is an error. One in a guess is for the user to mend in the file.
static bool check_draft(draft *bench, const signal_table *table, GError **error) {
    add_default_guesses(bench);
    g_autoptr(GError) cause = NULL;
    g_autoptr(session_config) config = session_config_new(bench->known, &cause);
    g_autoptr(inputs) driven =
        config && table->top ? inputs_new(bench->known, table, &cause) : NULL;
    g_autoptr(wiring) wired =
        config && !cause ? wiring_new(config->bus, table, bench->known, &cause) : NULL;
    int64_t time_ps = 0;
    if (cause && !draft_error_blames_guess(cause)) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return false;
    }
    if (cause && draft_count(bench, LINE_MISSING) == 0) {
        draft_hide_guess_origin(&cause);
        fprintf(stderr, "lcdcosim: a guess will need mending: %s\n", cause->message);
    }
    return settings_time(bench->known, "time", &time_ps, error);
}

static bool draft_for_design(draft *bench, bench_files *files, GError **error) {
    g_autoptr(design_study) study = study_new(bench, error);
    if (!study) {
        return false;
    }
    files->command = "run";
    name_files(files, study->design->table.top);
    files->vectors_text = guess_handshake(study, files->vectors_path);
    guess_levels(study);
    return check_draft(bench, &study->design->table, error);
}

static bool draft_for_trace(draft *bench, const char *path, bench_files *files, GError **error) {
    files->command = "check";
    name_files(files, path);
    g_autoptr(trace) recording = trace_open(path, error);
    signal_table table;
    return recording && guess_trace(bench, recording, &table, error) &&
           check_draft(bench, &table, error);
}

static bool create_file(const char *path, const char *text, GError **error) {
    FILE *file = fopen(path, "wxe");
    if (!file) {
        return errno == EEXIST ? fail(error,
                                      "%s exists, and is left as it is. Remove it, or name "
                                      "another with --out NAME.ini",
                                      path)
                               : fail(error, "cannot write %s: %s", path, g_strerror(errno));
    }
    bool written = fputs(text, file) >= 0;
    if (fclose(file) != 0 || !written) {
        error_set(error, "cannot write %s: %s", path, g_strerror(errno));
        unlink(path);
        return false;
    }
    return true;
}

static void say_what_is_next(const draft *bench, const bench_files *files, bool kept_vectors) {
    guint doubts = draft_count(bench, LINE_DOUBT);
    guint missing = draft_count(bench, LINE_MISSING);
    g_autoptr(GPtrArray) next = command_new("lcdcosim");
    command_add(next, files->command, NULL);
    arguments_add_file(next, files->path);
    g_autofree char *line = command_shell_line(next);
    fflush(stdout);
    fprintf(stderr, "\nWrote %s", files->path);
    if (files->vectors_text) {
        fprintf(stderr, kept_vectors ? "; it uses the %s that was there." : " and %s.",
                files->vectors_path);
    }
    fputs(files->vectors_text ? "" : ".", stderr);
    if (missing) {
        fprintf(stderr, " Fill in the %u marked MISSING.", missing);
    }
    if (doubts) {
        fprintf(stderr, " Look at the %u marked CHECK.", doubts);
    }
    fprintf(stderr, " Then:\n    %s\n", line);
}

static bool write_files(const draft *bench, const bench_files *files, GError **error) {
    g_autofree char *folder = g_path_get_dirname(files->path);
    if (g_mkdir_with_parents(folder, 0777) != 0) {
        return fail(error, "cannot make the folder %s: %s", folder, g_strerror(errno));
    }
    g_autofree char *text = draft_text(bench, folder, files->command, error);
    if (!text || !create_file(files->path, text, error)) {
        return false;
    }
    bool kept_vectors = g_file_test(files->vectors_path, G_FILE_TEST_EXISTS);
    if (files->vectors_text && !kept_vectors &&
        !create_file(files->vectors_path, files->vectors_text, error)) {
        unlink(files->path);
        return false;
    }
    fputs(text, stdout);
    say_what_is_next(bench, files, kept_vectors);
    return true;
}

static bool check_request(const settings *options, GError **error) {
    bool has_design = settings_flag(options, "source") || settings_flag(options, "file-list");
    bool has_trace = settings_flag(options, "trace");
    if (has_design == has_trace) {
        return fail(error,
                    "give either sources or a trace: lcdcosim init DIR|PROJECT|SOURCE...|TRACE");
    }
    for (guint i = 0; i < options->items->len; i++) {
        const setting *item = options->items->pdata[i];
        if (!(item->option->commands & (has_trace ? FOR_CHECK : FOR_RUN))) {
            return fail(error, "%s is for %s", item->origin, has_trace ? "sources" : "a trace");
        }
    }
    return true;
}

static bool names_a_bench_file(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        if (benchfile_has_suffix(argv[i]) && argv[i][0] != '-' && argv[i - 1][0] != '-') {
            return true;
        }
    }
    return false;
}

exit_status command_init(int argc, char **argv, GError **error) {
    settings *options = arguments_parse(argc, argv, FOR_INIT, NULL, error);
    g_autoptr(draft) bench = options ? draft_new(options) : NULL;
    if (options ? options->bench_file != NULL : names_a_bench_file(argc, argv)) {
        g_clear_error(error);
        error_set(error, "'init' reads no bench file; name the new one with --out NAME.ini");
        return EXIT_COULD_NOT_RUN;
    }
    if (!bench || !check_request(options, error)) {
        return EXIT_COULD_NOT_RUN;
    }
    const setting *out = settings_get(options, "out");
    g_auto(bench_files) files = {.wanted = out ? setting_path(out) : NULL};
    settings_remove(options, "out");
    const setting *recording = settings_get(options, "trace");
    bool drafted = recording ? draft_for_trace(bench, recording->text, &files, error)
                             : draft_for_design(bench, &files, error);
    return drafted && write_files(bench, &files, error) ? EXIT_PASS : EXIT_COULD_NOT_RUN;
}
