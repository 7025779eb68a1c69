// Reads the user's files once, before any guess. A project's own files take precedence, but the
// others in its folder are read too: the tools find modules there, and listed paths go stale.
#include "init/survey.h"

#include "design/project/folder_walk.h"
#include "init/top_rank.h"
#include "support/paths.h"
#include "support/textfile.h"

#include <string.h>

static bool is_file(const char *path) {
    return g_file_test(path, G_FILE_TEST_IS_REGULAR);
}

static void read_listed(hdl_index *index, const GPtrArray *paths) {
    for (guint i = 0; i < paths->len; i++) {
        if (is_file(paths->pdata[i])) {
            hdl_index_read(index, paths->pdata[i])->is_listed = true;
        }
    }
}

const hdl_unit *survey_find_projects_top(const hdl_index *index, const fpga_project *project) {
    // Like VHDL, the tools take the name in any letter case.
    hdl_file user = {.path = project->path, .is_vhdl = true};
    return project->top ? hdl_index_find(index, UNIT_MODULE, project->top, &user) : NULL;
}

// The score of the project's top, or of its best module; -1 if it lacks the top that is wanted.
static int score_project(const fpga_project *project, const settings *options) {
    const setting *wanted = settings_get(options, "top");
    g_autoptr(hdl_index) index = hdl_index_new();
    read_listed(index, project->files);
    if (wanted) {
        return hdl_index_find(index, UNIT_MODULE, wanted->text, NULL) ? TOP_RANK_FITS : -1;
    }
    const hdl_unit *top = survey_find_projects_top(index, project);
    if (top) {
        return top_rank_score(index, options, top);
    }
    g_autoptr(GArray) tops = top_rank(index, options, NULL);
    return tops->len > 0 ? MAX(g_array_index(tops, ranked_top, 0).score, 0) : 0;
}

// Of several projects in the folder, takes the one that most clearly drives a display. If none
// does, the sources are left to speak for themselves.
static bool choose_project(source_survey *survey, const settings *options, GError **error) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    for (guint i = 0; i < survey->found->len; i++) {
        char *path = survey->found->pdata[i];
        if (project_has_suffix(path) && !g_str_has_suffix(path, ".qpf")) {
            g_ptr_array_add(paths, path);
        }
    }
    int best_score = TOP_RANK_FITS / 2;
    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *folder = g_path_get_dirname(paths->pdata[i]);
        bool is_the_project = paths->len == 1 && strcmp(folder, survey->folder) == 0;
        g_autoptr(fpga_project) project =
            project_read(paths->pdata[i], is_the_project ? error : NULL);
        if (is_the_project) {
            survey->project = g_steal_pointer(&project);
            return survey->project != NULL;
        }
        int score = project ? score_project(project, options) : -1;
        if (score > TOP_RANK_FITS / 2) {
            g_ptr_array_add(survey->rival_projects, paths->pdata[i]);
        }
        if (score > best_score) {
            g_clear_pointer(&survey->project, project_free);
            survey->project = g_steal_pointer(&project);
            best_score = score;
        }
    }
    guint own = 0;
    if (survey->project && g_ptr_array_find_with_equal_func(
                               survey->rival_projects, survey->project->path, g_str_equal, &own)) {
        g_ptr_array_remove_index(survey->rival_projects, own);
    }
    return true;
}

static bool search_folder(source_survey *survey, const char *path, const settings *options,
                          GError **error) {
    bool is_folder = g_file_test(path, G_FILE_TEST_IS_DIR);
    if (!is_folder && !(survey->project = project_read(path, error))) {
        return false;
    }
    survey->folder = project_resolve_path(".", is_folder ? path : survey->project->folder);
    GPtrArray *found = folder_walk(survey->folder, FOLDER_WALK_DEEPEST, is_folder ? error : NULL);
    if (found) {
        g_ptr_array_extend_and_steal(survey->found, found);
    }
    if (is_folder && (!found || !choose_project(survey, options, error))) {
        return false;
    }
    if (survey->project) {
        read_listed(survey->index, survey->project->files);
        // Its search paths may lie outside its own folder.
        g_autoptr(GHashTable) walked = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        for (guint i = 0; i < survey->project->folders->len; i++) {
            const char *folder = survey->project->folders->pdata[i];
            if (g_hash_table_add(walked, paths_identity(folder)) &&
                (found = folder_walk(folder, 0, NULL))) {
                g_ptr_array_extend_and_steal(survey->found, found);
            }
        }
    }
    for (guint i = 0; i < survey->found->len; i++) {
        if (folder_walk_is_hdl(survey->found->pdata[i])) {
            hdl_index_read(survey->index, survey->found->pdata[i]);
        }
    }
    return survey->index->files->len > 0 ||
           fail(error, "%s %s no Verilog or VHDL file", path, is_folder ? "holds" : "leads to");
}

// Leaves only the sources proper in options. place gets the folder or the project file.
static bool sort_arguments(source_survey *survey, settings *options, char **place, GError **error) {
    const setting *item = NULL;
    for (guint at = 0; (item = settings_next(options, "source", &at));) {
        g_autofree char *path = setting_path(item);
        if (project_has_suffix(path) || g_file_test(path, G_FILE_TEST_IS_DIR)) {
            if (*place) {
                return fail(error, "give one folder or project file, not both %s and %s", *place,
                            path);
            }
            *place = g_steal_pointer(&path);
        } else if (constraints_has_suffix(path) && is_file(path)) {
            g_ptr_array_add(survey->named_constraints, g_steal_pointer(&path));
        } else {
            continue;
        }
        g_ptr_array_remove_index(options->items, --at);
    }
    return true;
}

// So that the clues in an included file's modules are found.
static void read_includes(const source_survey *survey) {
    const GPtrArray *folders = survey->named->folders;
    for (guint i = 0; i < survey->index->files->len; i++) {
        const GPtrArray *includes = ((const hdl_file *)survey->index->files->pdata[i])->includes;
        for (guint k = 0; k < includes->len * folders->len; k++) {
            g_autofree char *path = project_resolve_path(folders->pdata[k % folders->len],
                                                         includes->pdata[k / folders->len]);
            if (is_file(path)) {
                hdl_index_read(survey->index, path);
            }
        }
    }
}

source_survey *survey_new(settings *options, GError **error) {
    g_autoptr(source_survey) survey = g_new0(source_survey, 1);
    survey->found = g_ptr_array_new_with_free_func(g_free);
    survey->rival_projects = g_ptr_array_new();
    survey->named_constraints = g_ptr_array_new_with_free_func(g_free);
    survey->index = hdl_index_new();
    g_autofree char *place = NULL;
    if (!sort_arguments(survey, options, &place, error)) {
        return NULL;
    }
    if (!place || settings_flag(options, "source") || settings_flag(options, "file-list")) {
        if (!(survey->named = sources_gather(options, error))) {
            return NULL;
        }
        read_listed(survey->index, survey->named->files);
        read_includes(survey);
    }
    bool searched = !place || search_folder(survey, place, options, error);
    return searched ? g_steal_pointer(&survey) : NULL;
}

void survey_free(source_survey *survey) {
    g_clear_pointer(&survey->named, sources_free);
    g_clear_pointer(&survey->project, project_free);
    g_free(survey->folder);
    g_ptr_array_unref(survey->found);
    g_ptr_array_unref(survey->rival_projects);
    g_ptr_array_unref(survey->named_constraints);
    hdl_index_free(survey->index);
    g_free(survey);
}

const char *survey_unread(const source_survey *survey) {
    return survey->project && survey->project->unread ? survey->project->unread
                                                      : survey->index->unread;
}

const hdl_unit *survey_find_module(const source_survey *survey, const char *name,
                                   const hdl_file *user) {
    const hdl_unit *module = hdl_index_find(survey->index, UNIT_MODULE, name, user);
    for (guint i = 0; !module && survey->named && i < 2 * survey->named->folders->len; i++) {
        g_autofree char *path =
            g_strdup_printf("%s/%s.%s", (const char *)survey->named->folders->pdata[i / 2], name,
                            i % 2 ? "sv" : "v");
        if (is_file(path)) {
            hdl_index_read(survey->index, path);
            module = hdl_index_find(survey->index, UNIT_MODULE, name, user);
        }
    }
    return module;
}

// ---- Constraints ----

static void read_constraints(constraints *board, const char *path) {
    g_autoptr(GError) cause = NULL;
    g_autofree char *text = textfile_read(path, &cause);
    if (cause && g_file_test(path, G_FILE_TEST_EXISTS) && !board->unread) {
        board->unread = g_strdup(cause->message);
    }
    constraints_add_text(board, path, text ? text : "");
}

// "a/b/" for "a/b/c.v", then "a/", then "". False if folder is already "".
static bool cut_to_parent(char *folder) {
    size_t length = strlen(folder);
    for (size_t i = length; i > 0 && (i == length || folder[i - 1] != '/'); i--) {
        folder[i - 1] = '\0';
    }
    return length > 0;
}

// Every folder that has a source file in or below it.
static GHashTable *list_source_folders(const hdl_index *index) {
    GHashTable *folders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < index->files->len; i++) {
        g_autofree char *folder = g_strdup(((const hdl_file *)index->files->pdata[i])->path);
        while (cut_to_parent(folder) && g_hash_table_add(folders, g_strdup(folder))) {
        }
    }
    return folders;
}

// A tree may hold other designs too. A constraint file belongs to the sources nearest to it, and of
// those that belong to the top, only the nearest count.
static void read_nearest_constraints(constraints *board, const source_survey *survey,
                                     const char *top_path) {
    g_autoptr(GHashTable) source_folders = list_source_folders(survey->index);
    g_autoptr(GPtrArray) nearest = g_ptr_array_new();
    size_t longest = 0;
    for (guint i = 0; i < survey->found->len; i++) {
        char *path = survey->found->pdata[i];
        g_autofree char *home = constraints_has_suffix(path) ? g_strdup(path) : NULL;
        while (home && cut_to_parent(home) && !g_hash_table_contains(source_folders, home)) {
        }
        if (!home || (top_path && (!g_str_has_prefix(top_path, home) || strlen(home) < longest))) {
            continue;
        }
        if (top_path && strlen(home) > longest) {
            longest = strlen(home);
            g_ptr_array_set_size(nearest, 0);
        }
        g_ptr_array_add(nearest, path);
    }
    for (guint i = 0; i < nearest->len; i++) {
        read_constraints(board, nearest->pdata[i]);
    }
}

constraints *survey_read_constraints(const source_survey *survey, const char *top_path) {
    constraints *board = constraints_new();
    const GPtrArray *listed = survey->project && survey->named_constraints->len == 0
                                  ? survey->project->constraints
                                  : survey->named_constraints;
    for (guint i = 0; i < listed->len; i++) {
        read_constraints(board, listed->pdata[i]);
    }
    if (board->clocks->len > 0 || survey->named_constraints->len > 0) {
        return board;
    }
    g_autofree char *folder = top_path && !survey->folder ? g_path_get_dirname(top_path) : NULL;
    g_autoptr(GPtrArray) beside = folder ? folder_walk(folder, 0, NULL) : NULL;
    for (guint i = 0; beside && i < beside->len; i++) {
        if (constraints_has_suffix(beside->pdata[i])) {
            read_constraints(board, beside->pdata[i]);
        }
    }
    read_nearest_constraints(board, survey, top_path);
    return board;
}
