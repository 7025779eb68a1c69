// The input is a sweep's output folder, with its bench file as sweep.ini. Fuzzes the parser of
// --vary and --with, and the readers of the list of jobs, of their reports and of the manifest.
#include "tests/fuzz/target.h"

#include "session/manifest.h"
#include "settings/benchfile.h"
#include "sweep/overview.h"

#include <stdio.h>

// Making every job of a long list would take most of the time, and find no more than a few do.
enum { MOST_JOBS_MADE = 64 };

static void list_jobs(const char *folder) {
    g_autofree char *path = g_build_filename(folder, "sweep.ini", NULL);
    g_autoptr(settings) options = settings_new();
    if (!benchfile_read(options, path, NULL)) {
        return;
    }
    // The last line counts as the command line, which overrides the others.
    GPtrArray *items = options->items;
    if (items->len > 0) {
        g_clear_pointer(&((setting *)items->pdata[items->len - 1])->folder, g_free);
    }
    GError *error = NULL;
    g_autoptr(GPtrArray) axes = axes_read(options, &error);
    fuzz_expect_outcome(axes != NULL, &error);
    guint total = 1;
    for (guint i = 0; axes && i < axes->len; i++) {
        total *= axis_lead(axes->pdata[i])->values->len;
    }
    if (axes && total <= MOST_JOBS_MADE) {
        g_autoptr(job_list) list = job_list_new(options, axes, false, folder);
        g_assert(list->jobs->len == total && total > 0);
    }
}

static void merge_results(const char *folder) {
    static FILE *nowhere;
    nowhere = nowhere ? nowhere : fopen("/dev/null", "we");
    GError *error = NULL;
    g_autoptr(job_list) list = job_list_load(folder, &error);
    fuzz_expect_outcome(list != NULL, &error);
    if (list) {
        g_autoptr(GPtrArray) results = job_results_gather(list);
        overview_print_table(nowhere, list, results, false);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *folder = fuzz_folder(data, size, NULL);
    list_jobs(folder);
    merge_results(folder);
    g_autoptr(file_manifest) manifest = manifest_load(folder, "manifest");
    for (const char *const *name = manifest_data_files; *name; name++) {
        manifest_author(manifest, *name);
    }
    return 0;
}
