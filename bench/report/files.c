#include "report/files.h"

#include "report/glass.h"
#include "report/gtkw.h"
#include "report/html.h"
#include "report/json.h"
#include "report/junit.h"
#include "report/wavemerge.h"
#include "support/process.h"

#include <errno.h>
#include <unistd.h>

static bool commit(session *run, outfile *file, const char *name, GError **error) {
    g_ptr_array_add(run->found.files, (gpointer)name);
    return outfile_commit(file, error);
}

static bool is_readable(outfile *draft, GError **error) {
    outfile_flush(draft);
    return !draft->cause ||
           fail(error, "cannot write %s: %s", draft->path, g_strerror(draft->cause));
}

static outfile *join_design(session *run, outfile *chip_waves, GError **error) {
    g_autoptr(outfile) chip = chip_waves;
    if (!is_readable(chip, error) || !is_readable(run->design.file, error)) {
        return NULL;
    }
    g_autoptr(outfile) merged = outfile_open(run->found.judged->out_folder, "waves.vcd", error);
    bool joined = merged && merge_waves(merged, chip->draft_path, run->design.file->draft_path,
                                        run->design.ticks_per_ps, error);
    return joined ? g_steal_pointer(&merged) : NULL;
}

static outfile *convert_to_fst(session *run, outfile *vcd_waves, GError **error) {
    g_autoptr(outfile) vcd = vcd_waves;
    g_autoptr(outfile) fst = outfile_open(run->found.judged->out_folder, "waves.fst", error);
    if (!fst || !is_readable(vcd, error)) {
        return NULL;
    }
    g_autoptr(GPtrArray) command = command_new("vcd2fst");
    command_add(command, "-v", vcd->draft_path, "-f", fst->draft_path, NULL);
    return process_require(command, NULL, error) ? g_steal_pointer(&fst) : NULL;
}

static bool write_waves(session *run, GError **error) {
    const plan *judged = run->found.judged;
    const char *name = judged->fst ? "waves.fst" : "waves.vcd";
    outfile *file = waves_close(g_steal_pointer(&run->waves), run->found.end_ps);
    file = run->design.file ? join_design(run, file, error) : file;
    file = file && judged->fst ? convert_to_fst(run, file, error) : file;
    if (!file || !commit(run, file, name, error)) {
        return false;
    }
    outfile *layout = outfile_open(judged->out_folder, "waves.gtkw", error);
    if (layout) {
        write_gtkw(layout, &run->found, name, run->design.rows);
    }
    return layout && commit(run, layout, "waves.gtkw", error);
}

static void write_png(outfile *file, const outcome *found) {
    g_autoptr(GBytes) png = glass_png(found, INT_MAX);
    if (png) {
        outfile_write(file, g_bytes_get_data(png, NULL), g_bytes_get_size(png));
    } else {
        file->cause = ENOMEM;
    }
}

static const struct {
    const char *name;
    void (*write)(outfile *file, const outcome *found);
} views[] = {
    {"display.png", write_png},
    {"report.html", write_html_report},
    {"junit.xml", write_junit_report},
    {"report.json", write_json_report},
};

static void withdraw_views(const char *folder, size_t count) {
    for (size_t i = 0; i < count; i++) {
        g_autofree char *path = g_build_filename(folder, views[i].name, NULL);
        unlink(path);
    }
}

bool write_report_files(session *run, GError **error) {
    const char *folder = run->found.judged->out_folder;
    if (run->transfer_log &&
        !commit(run, g_steal_pointer(&run->transfer_log), "transfers.csv", error)) {
        return false;
    }
    if (run->waves && !write_waves(run, error)) {
        return false;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++) {
        outfile *file = outfile_open(folder, views[i].name, error);
        if (file) {
            views[i].write(file, &run->found);
        }
        if (!file || !commit(run, file, views[i].name, error)) {
            withdraw_views(folder, i);
            return false;
        }
    }
    return true;
}
