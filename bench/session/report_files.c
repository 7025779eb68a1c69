// Finishes the files that were written during the run, then writes the reports.
#include "session/report_files.h"

#include "report/glass.h"
#include "report/html/html.h"
#include "report/json.h"
#include "report/junit.h"
#include "report/waves/gtkw.h"
#include "report/waves/waves_fst.h"
#include "report/waves/waves_merge.h"

#include <errno.h>

static bool commit(chip_session *session, outfile *file, const char *name, GError **error) {
    g_ptr_array_add(session->results.files, (gpointer)name);
    return session_commit_file(session, file, error);
}

static bool is_readable(outfile *draft, GError **error) {
    outfile_flush(draft);
    return !draft->cause ||
           fail(error, "cannot write %s: %s", draft->path, g_strerror(draft->cause));
}

static outfile *join_design(chip_session *session, outfile *chip_waves, GError **error) {
    g_autoptr(outfile) chip = chip_waves;
    if (!is_readable(chip, error) || !is_readable(session->design.file, error)) {
        return NULL;
    }
    g_autoptr(outfile) merged = outfile_open(session->config->out_folder, "waves.vcd", error);
    bool joined = merged && waves_merge(merged, chip->draft_path, session->design.file->draft_path,
                                        session->design.ticks_per_ps, error);
    return joined ? g_steal_pointer(&merged) : NULL;
}

static outfile *convert_to_fst(chip_session *session, outfile *vcd_waves, GError **error) {
    g_autoptr(outfile) vcd = vcd_waves;
    g_autoptr(outfile) fst = outfile_open(session->config->out_folder, "waves.fst", error);
    if (!fst || !is_readable(vcd, error)) {
        return NULL;
    }
    return waves_fst_convert(fst, vcd->draft_path, error) ? g_steal_pointer(&fst) : NULL;
}

static bool write_waves(chip_session *session, GError **error) {
    const session_config *config = session->config;
    const char *name = config->fst ? "waves.fst" : "waves.vcd";
    outfile *file = waves_close(g_steal_pointer(&session->streams.waves), session->results.end_ps);
    file = session->design.file ? join_design(session, file, error) : file;
    file = file && config->fst ? convert_to_fst(session, file, error) : file;
    if (!file || !commit(session, file, name, error)) {
        return false;
    }
    if (!out_folder_check_free(session->folder, "waves.gtkw", NULL)) {
        session_note(session, "waves.gtkw has been saved or edited, so it is left as it is; delete "
                              "it to get one with this run's markers");
        return true;
    }
    outfile *layout = outfile_open(config->out_folder, "waves.gtkw", error);
    if (layout) {
        gtkw_write(layout, &session->results, name, session->design.rows);
    }
    return layout && commit(session, layout, "waves.gtkw", error);
}

static void write_png(outfile *file, const run_results *results) {
    g_autoptr(GBytes) png = glass_png(results, INT_MAX);
    if (png) {
        outfile_write(file, g_bytes_get_data(png, NULL), g_bytes_get_size(png));
    } else {
        file->cause = ENOMEM;
    }
}

static const struct {
    const char *name;
    void (*write)(outfile *file, const run_results *results);
} views[] = {
    {"display.png", write_png},
    {"report.html", html_write_report},
    {"junit.xml", junit_write_report},
    {"report.json", json_report_write},
};

bool report_files_check_free(const chip_session *session, GError **error) {
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++) {
        if (!out_folder_check_free(session->folder, views[i].name, error)) {
            return false;
        }
    }
    const char *waves_name = session->config->fst ? "waves.fst" : "waves.vcd";
    return (!session->streams.transfer_log ||
            out_folder_check_free(session->folder, "transfers.csv", error)) &&
           (!session->streams.waves || out_folder_check_free(session->folder, waves_name, error));
}

bool report_files_write(chip_session *session, GError **error) {
    const char *folder = session->config->out_folder;
    if (session->streams.transfer_log &&
        !commit(session, g_steal_pointer(&session->streams.transfer_log), "transfers.csv", error)) {
        return false;
    }
    if (session->streams.waves && !write_waves(session, error)) {
        return false;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++) {
        outfile *file = outfile_open(folder, views[i].name, error);
        if (file) {
            views[i].write(file, &session->results);
        }
        if (!file || !commit(session, file, views[i].name, error)) {
            return false;
        }
    }
    return true;
}
