// lcdcosim sweep: checks the options of every job, runs or prints the jobs, and merges the results.
#include "cli/commands.h"

#include "run/run_setup.h"
#include "session/out_folder.h"
#include "settings/arguments.h"
#include "support/process.h"
#include "support/progress.h"
#include "support/quantity.h"
#include "support/read_log.h"
#include "sweep/overview.h"
#include "sweep/pool.h"

#include <errno.h>
#include <string.h>

enum { MOST_AT_ONCE = 1024 };

// A bench file may hold both a design and a trace. It then runs, unless the trace is asked for.
static bool sweeps_a_trace(const settings *options, const GPtrArray *axes) {
    const setting *trace = settings_get(options, "trace");
    bool has_design = settings_flag(options, "source") || settings_flag(options, "file-list") ||
                      axes_find(axes, "source", NULL) || axes_find(axes, "file-list", NULL);
    return axes_find(axes, "trace", NULL) || (trace && (!trace->folder || !has_design));
}

// If the clock varies and a parameter such as CLK_HZ does not, the core's delays are wrong in some
// jobs. That may be intended, so it is only a note.
static void note_untied_rates(const settings *options, const GPtrArray *axes) {
    const varied_option *clocks = axes_find(axes, "clock", NULL);
    const setting *item = NULL;
    for (guint at = 0; clocks && (item = settings_next(options, "param", &at));) {
        if (g_regex_match_simple("(?i)^(?=.*cl(oc)?k).*(hz|freq)", item->name, G_REGEX_RAW, 0) &&
            !axes_find(axes, "param", item->name)) {
            fprintf(stderr, "note: %s stays as the clock varies; --with param.%s would follow it\n",
                    item->text, item->name);
        }
    }
}

static job_list *list_jobs(const settings *options, const char *out_path, GError **error) {
    g_autoptr(GPtrArray) axes = axes_read(options, error);
    if (axes) {
        note_untied_rates(options, axes);
    }
    return axes ? job_list_new(options, axes, sweeps_a_trace(options, axes), out_path) : NULL;
}

static void note_input(sweep_job *job, const char *path) {
    g_ptr_array_add(job->inputs, g_canonicalize_filename(path, NULL));
}

static void note_inputs(sweep_job *job, const settings *options, const char *const *keys) {
    if (options->bench_file) {
        note_input(job, options->bench_file);
    }
    for (; *keys; keys++) {
        const setting *item = NULL;
        for (guint at = 0; (item = settings_next(options, *keys, &at));) {
            g_autofree char *path = setting_path(item);
            note_input(job, path);
        }
    }
}

static bool rehearse_run(sweep_job *job, const settings *options, const session_config *config,
                         GError **error) {
    g_autoptr(run_setup) run = run_setup_new(options, error);
    if (!run) {
        return false;
    }
    note_inputs(job, options, (const char *const[]){"file-list", "vectors", NULL});
    for (guint i = 0; i < run->sources->files->len; i++) {
        note_input(job, run->sources->files->pdata[i]);
    }
    return !job->has_new_value || run_setup_rehearse(run, options, config, error);
}

// Reads the job's options as the job will. The design or the trace is opened once for each value,
// which finds a wrong port or parameter too.
static bool rehearse(sweep_job *job, GError **error) {
    bool is_check = strcmp(job->arguments->pdata[0], "check") == 0;
    g_autoptr(settings) options =
        arguments_parse((int)job->arguments->len, command_argv(job->arguments),
                        is_check ? FOR_CHECK : FOR_RUN, is_check ? "trace" : "source", error);
    g_autoptr(session_config) config = options ? session_config_new(options, error) : NULL;
    if (!config || !is_check) {
        return config && rehearse_run(job, options, config, error);
    }
    note_inputs(job, options, (const char *const[]){"trace", NULL});
    return !job->has_new_value || rehearse_check(options, config, error);
}

// Only some jobs open their design, so every job is taken to depend on what any of them includes.
static bool rehearse_and_list_includes(sweep_job *job, GPtrArray *included, GHashTable *seen,
                                       GError **error) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    read_log_keep(paths);
    bool can_run = rehearse(job, error);
    read_log_keep(NULL);
    for (guint i = 0; i < paths->len; i++) {
        const char *path = paths->pdata[i];
        if (!g_hash_table_contains(seen, path) &&
            !g_ptr_array_find_with_equal_func(job->inputs, path, g_str_equal, NULL) &&
            g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
            g_ptr_array_add(included, g_strdup(path));
            g_hash_table_add(seen, included->pdata[included->len - 1]);
        }
    }
    return can_run;
}

static bool rehearse_all(const job_list *list, GError **error) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < list->jobs->len; i++) {
        sweep_job *job = list->jobs->pdata[i];
        if (progress_due()) {
            progress_show("checking the options of job %u of %u", i + 1, list->jobs->len);
        }
        if (interrupt_requested()) {
            return fail(error, "interrupted before any job started");
        }
        if (!rehearse_and_list_includes(job, list->included, seen, error)) {
            g_prefix_error(error, "no job was started, as one cannot run with %s: ", job->label);
            return false;
        }
    }
    progress_clear();
    return true;
}

static exit_status report_results(out_folder *folder, const job_list *list, const settings *options,
                                  GError **error) {
    g_autoptr(GPtrArray) results = job_results_gather(list);
    if (overview_write_files(folder, list, results, error)) {
        overview_print_table(stdout, list, results, settings_flag(options, "quiet"));
        if (fflush(stdout) == 0 && !ferror(stdout)) {
            return job_results_worst_status(results);
        }
        error_set(error, "cannot write to standard output: %s", g_strerror(errno));
    }
    out_folder_withdraw(folder);
    return EXIT_COULD_NOT_RUN;
}

// The folder alone says what to merge. A bench file or options, if given, must be those jobs'.
static bool matches_printed_jobs(const job_list *printed, const settings *options, GError **error) {
    bool describes_jobs = false;
    for (guint i = 0; i < options->items->len; i++) {
        static const char *const others[] = {"merge", "out", "quiet", "jobs", NULL};
        const setting *item = options->items->pdata[i];
        describes_jobs |= !item->folder && !g_strv_contains(others, item->option->name);
    }
    bool same = true;
    if (describes_jobs) {
        g_autoptr(job_list) wanted = list_jobs(options, printed->out_path, error);
        if (!wanted) {
            return false;
        }
        same = job_list_equal(wanted, printed);
    } else if (options->bench_file) {
        g_autofree char *bench = g_canonicalize_filename(options->bench_file, NULL);
        const sweep_job *first = printed->jobs->pdata[0];
        same = g_ptr_array_find_with_equal_func(first->inputs, bench, g_str_equal, NULL);
    }
    return same || fail(error,
                        "%s holds the jobs of another sweep. Merge with the options that "
                        "--print-jobs had, or with --out alone",
                        printed->out_path);
}

static exit_status merge(out_folder *folder, const settings *options, const char *out_path,
                         GError **error) {
    g_autoptr(job_list) printed = job_list_load(out_path, error);
    return printed && matches_printed_jobs(printed, options, error)
               ? report_results(folder, printed, options, error)
               : EXIT_COULD_NOT_RUN;
}

static bool take_job_limit(const settings *options, int *most_at_once, GError **error) {
    const setting *jobs = settings_get(options, "jobs");
    *most_at_once = process_count_processors();
    if (settings_flag(options, "merge") && settings_flag(options, "print-jobs")) {
        return fail(error, "give --print-jobs first, and --merge once the jobs have run");
    }
    return !jobs || quantity_parse_count(jobs->text, 1, MOST_AT_ONCE, most_at_once, error) ||
           fail_within(error, jobs->origin);
}

// After a mistake in the options, the jobs of the sweep before must not look like this one's. But
// they are what a merge is for, so even a misspelt --merge leaves them alone.
static void retire_jobs_after_mistake(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        if (g_ascii_strncasecmp(argv[i], "--mer", strlen("--mer")) == 0) {
            return;
        }
    }
    g_autoptr(settings) salvaged = arguments_salvage(argc, argv);
    g_autofree char *out_path = session_config_out_folder(salvaged);
    g_autoptr(out_folder) folder = out_folder_claim(out_path, NULL);
    if (folder && !settings_flag(salvaged, "merge")) {
        job_list_retire_earlier(out_path, NULL);
    }
}

exit_status command_sweep(int argc, char **argv, GError **error) {
    g_autoptr(settings) options = arguments_parse(argc, argv, FOR_SWEEP, NULL, error);
    g_autoptr(out_folder) folder = out_folder_claim_for_command(options, argc, argv, error);
    if (!options) {
        retire_jobs_after_mistake(argc, argv);
    }
    if (!options || !folder) {
        return EXIT_COULD_NOT_RUN;
    }
    g_autofree char *out_path = session_config_out_folder(options);
    int most_at_once = 0;
    if ((!settings_flag(options, "merge") && !job_list_retire_earlier(out_path, error)) ||
        !take_job_limit(options, &most_at_once, error)) {
        return EXIT_COULD_NOT_RUN;
    }
    if (settings_flag(options, "merge")) {
        return merge(folder, options, out_path, error);
    }
    interrupt_catch();
    g_autoptr(job_list) list = list_jobs(options, out_path, error);
    if (!list || !rehearse_all(list, error) || !job_list_install(list, folder, error)) {
        return EXIT_COULD_NOT_RUN;
    }
    if (settings_flag(options, "print-jobs")) {
        return pool_print_jobs(list, stdout, error) ? EXIT_PASS : EXIT_COULD_NOT_RUN;
    }
    pool_run_jobs(list, most_at_once);
    return report_results(folder, list, options, error);
}
