// Chooses the top: the user's, else the project file's, else the best by top_rank. The choice
// stands even if that module does not build, as a verdict on another would mislead.
#include "init/study.h"

#include "init/top_rank.h"
#include "support/names.h"

#include <string.h>

enum { MOST_NAMED = 8 };

static const ranked_top *top_at(const GArray *tops, guint index) {
    return &g_array_index(tops, ranked_top, index);
}

// The likeliest few, in the order of the alphabet.
static GPtrArray *list_names(const GArray *tops, bool with_testbenches) {
    GPtrArray *names = g_ptr_array_new();
    for (guint i = 0; i < tops->len && names->len < MOST_NAMED; i++) {
        const char *name = top_at(tops, i)->module->name;
        if ((with_testbenches || !top_at(tops, i)->is_testbench) &&
            !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL)) {
            g_ptr_array_add(names, (gpointer)name);
        }
    }
    names_sort(names);
    return names;
}

static void offer_top(const design_study *study, const ranked_top *other, const char *why) {
    // Another top of a folder needs other sources, so it takes another run of init.
    if (study->survey->folder) {
        draft_add(study->bench, LINE_OFFER, "top", g_strdup(other->module->name),
                  "%s; to use it, run init again with --top", why);
    } else {
        draft_add(study->bench, LINE_OFFER, "top", g_strdup(other->module->name), "%s", why);
    }
}

static const char *find_schematic(const fpga_project *project) {
    for (guint i = 0; i < project->schematics->len; i++) {
        g_autofree char *name = g_path_get_basename(project->schematics->pdata[i]);
        *strrchr(name, '.') = '\0';
        if (g_ascii_strcasecmp(name, project->top) == 0) {
            return project->schematics->pdata[i];
        }
    }
    return NULL;
}

static bool refuse_absent_top(const fpga_project *project, const GArray *tops, GError **error) {
    const char *schematic = find_schematic(project);
    g_autofree char *remedy =
        tops->len ? g_strdup_printf(", such as --top %s", top_at(tops, 0)->module->name) : NULL;
    return fail(
        error, "%s: its top, %s, %s%s. %sive another with --top%s", project->path, project->top,
        schematic ? "is a schematic, which no simulator reads: " : "is in none of the files",
        schematic ? schematic : "", schematic ? "Export it as Verilog or VHDL, or g" : "G",
        remedy ? remedy : "");
}

static bool take_projects_top(design_study *study, const GArray *tops, GError **error) {
    const source_survey *survey = study->survey;
    const fpga_project *project = survey->project;
    study->top = survey_find_projects_top(survey->index, project);
    if (!study->top) {
        return refuse_absent_top(project, tops, error);
    }
    g_autofree char *name = g_path_get_basename(project->path);
    if (survey->rival_projects->len > 0) {
        g_autofree char *rivals = naming_join(survey->rival_projects, MOST_NAMED);
        draft_add(study->bench, LINE_DOUBT, "top", g_strdup(study->top->name),
                  "the top of %s; a display is also driven by %s", project->path, rivals);
    } else {
        draft_add(study->bench, LINE_GUESS, "top", g_strdup(study->top->name), "the top of %s",
                  name);
    }
    for (guint i = 1; i < tops->len; i++) {
        if (top_at(tops, i)->module == study->top && top_at(tops, i)->score < TOP_RANK_FITS / 2 &&
            top_at(tops, 0)->score >= TOP_RANK_FITS) {
            offer_top(study, top_at(tops, 0), "its ports fit a chip better");
        }
    }
    return true;
}

static void take_best_top(design_study *study, const GArray *tops) {
    const ranked_top *best = top_at(tops, 0);
    const ranked_top *testbench = NULL;
    for (guint i = tops->len; i-- > 0;) {
        testbench = top_at(tops, i)->is_testbench ? top_at(tops, i) : testbench;
    }
    // A testbench that the user named may have the pins as signals of its own.
    if (testbench && best->score < TOP_RANK_FITS / 2 && !study->survey->folder &&
        hdl_index_body(study->survey->index, testbench->module)->instances->len > 0) {
        best = testbench;
    }
    study->top = best->module;
    g_autoptr(GPtrArray) names = list_names(tops, best->is_testbench);
    g_autofree char *list = naming_join(names, MOST_NAMED);
    char *name = g_strdup(best->module->name);
    if (names->len > 1 || study->survey->rival_projects->len > 0) {
        draft_add(study->bench, LINE_DOUBT, "top", name, "of %s, it is most like the board", list);
        study->other_tops = g_steal_pointer(&list);
    } else {
        draft_add(study->bench, LINE_GUESS, "top", name, "the only module that no other uses%s",
                  testbench && testbench != best ? ", apart from tests" : "");
    }
    if (testbench && testbench != best && testbench->score > TOP_RANK_FITS / 2) {
        offer_top(study, testbench, "a testbench, if the core needs its stimulus");
    }
}

static bool take_given_top(design_study *study, const char *name, const GArray *tops,
                           GError **error) {
    study->top = survey_find_module(study->survey, name, NULL);
    for (guint i = tops->len; study->top && i-- > 0;) {
        const hdl_unit *module = top_at(tops, i)->module;
        study->top = strcmp(module->name, study->top->name) == 0 ? module : study->top;
    }
    if (study->top || !study->survey->folder) {
        return true;
    }
    g_autoptr(GPtrArray) names = list_names(tops, true);
    g_autofree char *offer = names_offer(name, "The likeliest", names);
    return fail(error, "--top: %s has no module or entity '%s'.%s", study->survey->folder, name,
                offer);
}

bool guess_top(design_study *study, GError **error) {
    const source_survey *survey = study->survey;
    const setting *given = settings_get(study->bench->known, "top");
    g_autoptr(constraints) board = survey_read_constraints(survey, NULL);
    g_autoptr(GArray) tops = top_rank(survey->index, study->bench->known, board);
    if (given) {
        return take_given_top(study, given->text, tops, error);
    }
    if (survey->project && survey->project->top) {
        return take_projects_top(study, tops, error);
    }
    if (tops->len > 0) {
        take_best_top(study, tops);
    }
    return tops->len > 0 || !survey->folder ||
           fail(error, "no module or entity that could be the top is found in %s", survey->folder);
}
