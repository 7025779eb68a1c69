// Chooses the reader for a project file, and sorts the files that it lists.
#include "design/project/project.h"

#include "design/project/constraints.h"
#include "design/project/folder_walk.h"
#include "support/pattern.h"

#include <string.h>
#include <unistd.h>

enum { MOST_OPTIONS = 1000 };

bool project_has_suffix(const char *path) {
    return pattern_matches("(?i)\\.(qsf|qpf|xpr|xise|gprj|ldf|rdf)$", path);
}

// Drops "./" and "folder/../", so that a bench file gets the paths that a person would write.
static char *without_detours(const char *path) {
    g_auto(GStrv) parts = g_strsplit(path, "/", -1);
    g_autoptr(GPtrArray) kept = g_ptr_array_new();
    for (char **part = parts; *part; part++) {
        const char *last = kept->len ? kept->pdata[kept->len - 1] : "";
        if (strcmp(*part, "..") == 0 && *last && strcmp(last, "..") != 0) {
            g_ptr_array_remove_index(kept, kept->len - 1);
        } else if (strcmp(*part, ".") != 0 && (**part || part == parts)) {
            g_ptr_array_add(kept, *part);
        }
    }
    g_ptr_array_add(kept, NULL);
    return kept->len > 1 ? g_strjoinv("/", (char **)kept->pdata) : g_strdup(".");
}

char *project_resolve_path(const char *folder, const char *written) {
    g_autofree char *path = g_strdelimit(g_strdup(written), "\\", '/');
    g_autofree char *joined =
        g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(folder, path, NULL);
    g_autofree char *short_form = without_detours(joined);
    // ".." leads elsewhere after a symbolic link.
    bool needs_detour = access(short_form, F_OK) != 0 && access(joined, F_OK) == 0;
    return needs_detour ? g_steal_pointer(&joined) : g_steal_pointer(&short_form);
}

void project_add_file(fpga_project *project, char *path) {
    GPtrArray *list = folder_walk_is_hdl(path)                        ? project->files
                      : constraints_has_suffix(path)                  ? project->constraints
                      : pattern_matches("(?i)\\.(bdf|sch|bd)$", path) ? project->schematics
                                                                      : NULL;
    if (list) {
        g_ptr_array_add(list, path);
    } else {
        g_free(path);
    }
}

// Each of these is compared with all the others, so the time grows with the square of their number.
static bool check_counts(const fpga_project *project, GError **error) {
    const char *excess = project->folders->len > MOST_OPTIONS      ? "search paths"
                         : project->macros->len > MOST_OPTIONS     ? "macros"
                         : project->parameters->len > MOST_OPTIONS ? "parameters"
                                                                   : NULL;
    return !excess ||
           fail(error, "%s has more %s than the limit of %d", project->path, excess, MOST_OPTIONS);
}

fpga_project *project_read(const char *path, GError **error) {
    g_autoptr(fpga_project) project = g_new0(fpga_project, 1);
    project->path = g_strdup(path);
    project->folder = g_path_get_dirname(path);
    project->files = g_ptr_array_new_with_free_func(g_free);
    project->constraints = g_ptr_array_new_with_free_func(g_free);
    project->schematics = g_ptr_array_new_with_free_func(g_free);
    project->folders = g_ptr_array_new_with_free_func(g_free);
    project->macros = g_ptr_array_new_with_free_func(g_free);
    project->parameters = g_ptr_array_new_with_free_func(g_free);
    bool is_quartus = pattern_matches("(?i)\\.q[sp]f$", path);
    bool valid =
        is_quartus ? project_read_quartus(project, error) : project_read_xml(project, error);
    return valid && check_counts(project, error) ? g_steal_pointer(&project) : NULL;
}

void project_free(fpga_project *project) {
    g_free(project->path);
    g_free(project->folder);
    g_free(project->top);
    g_free(project->unread);
    g_ptr_array_unref(project->files);
    g_ptr_array_unref(project->constraints);
    g_ptr_array_unref(project->schematics);
    g_ptr_array_unref(project->folders);
    g_ptr_array_unref(project->macros);
    g_ptr_array_unref(project->parameters);
    g_free(project);
}
