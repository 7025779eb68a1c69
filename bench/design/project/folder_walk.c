// The tools leave netlists, stubs and templates beside the sources. These define the same modules
// again, often as empty shells, so they must never stand in for the real ones.
#include "design/project/folder_walk.h"

#include "design/project/project.h"
#include "support/names.h"
#include "support/pattern.h"

#include <stdlib.h>

#define GENERATED_FOLDERS                                                                          \
    "(?i)^(\\..*|(incremental_)?db|greybox_tmp|output_files|obj_dir|netgen|isim|xst|_ngo|"         \
    "gwsynthesis|pnr|qsim|rtl_work|synwork|.*\\.(runs|sim|cache|hw|ip_user_files))$"

#define GENERATED_FILES                                                                            \
    "(?i)^\\.|_(bb|inst|tmp|tmpl|syn|stub|prim|sim_netlist|synthesis|translate|(time|func)sim)"    \
    "\\.(s?v|vhdl?)$|_(ooc|board|late)\\.xdc$"

bool folder_walk_is_hdl(const char *path) {
    return pattern_matches("(?i)\\.(s?vh?|vhdl?|vlg|verilog)$", path);
}

typedef struct {
    GPtrArray *files;
    GPtrArray *next_level;
    GHashTable *visited; // real paths, so that a link to a parent is no endless tree
    guint entries;
} folder_walker;

static void list_folder(folder_walker *walker, const char *folder) {
    char *real = realpath(folder, NULL);
    g_autoptr(GDir) listing =
        real && g_hash_table_add(walker->visited, real) ? g_dir_open(folder, 0, NULL) : NULL;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (const char *name; listing && walker->entries <= FOLDER_WALK_MOST_ENTRIES &&
                           (name = g_dir_read_name(listing));
         walker->entries++) {
        g_ptr_array_add(names, g_strdup(name));
    }
    names_sort(names);
    for (guint i = 0; i < names->len; i++) {
        const char *name = names->pdata[i];
        g_autofree char *path = project_resolve_path(folder, name);
        if (g_file_test(path, G_FILE_TEST_IS_REGULAR) && !pattern_matches(GENERATED_FILES, name)) {
            g_ptr_array_add(walker->files, g_steal_pointer(&path));
        } else if (g_file_test(path, G_FILE_TEST_IS_DIR) &&
                   !pattern_matches(GENERATED_FOLDERS, name)) {
            g_ptr_array_add(walker->next_level, g_steal_pointer(&path));
        }
    }
}

GPtrArray *folder_walk(const char *folder, int depth, GError **error) {
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) visited = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL);
    folder_walker walker = {files, g_ptr_array_new_with_free_func(g_free), visited, 0};
    g_ptr_array_add(walker.next_level, g_strdup(folder));
    for (int level = 0; level <= depth; level++) {
        g_autoptr(GPtrArray) folders = walker.next_level;
        walker.next_level = g_ptr_array_new_with_free_func(g_free);
        for (guint i = 0; i < folders->len; i++) {
            list_folder(&walker, folders->pdata[i]);
        }
    }
    g_ptr_array_unref(walker.next_level);
    if (walker.entries > FOLDER_WALK_MOST_ENTRIES) {
        error_set(error, "%s holds more than %d files; name the project's own folder", folder,
                  FOLDER_WALK_MOST_ENTRIES);
        return NULL;
    }
    return g_steal_pointer(&files);
}
