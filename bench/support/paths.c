// Resolves the paths that users give, and finds the data files and libraries of the program from
// where its executable lies.
#include "support/paths.h"

#include <stdlib.h>
#include <string.h>

char *paths_resolve(const char *folder, const char *path) {
    // No shell has expanded the tilde of a bench file, or that of --out=~/x.
    if (path[0] == '~' && (path[1] == '/' || !path[1])) {
        return g_build_filename(g_get_home_dir(), path + 1, NULL);
    }
    if (!folder || strcmp(folder, ".") == 0 || g_path_is_absolute(path)) {
        return g_strdup(path);
    }
    return g_build_filename(folder, path, NULL);
}

char *paths_identity(const char *path) {
    g_autofree char *real = realpath(path, NULL);
    return real ? g_steal_pointer(&real) : g_canonicalize_filename(path, NULL);
}

static char *program_folder(void) {
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    return g_path_get_dirname(program ? program : ".");
}

static char *installed_data(const char *folder) {
    return g_canonicalize_filename("../share/lcdcosim", folder);
}

char *paths_data(const char *relative) {
    g_autofree char *folder = program_folder();
    g_autofree char *installed = installed_data(folder);
    if (g_file_test(installed, G_FILE_TEST_IS_DIR)) {
        return g_build_filename(installed, relative, NULL);
    }
    // A build folder may lie at any depth in the source tree.
    while (strcmp(folder, "/") != 0 && strcmp(folder, ".") != 0) {
        g_autofree char *inner = folder;
        folder = g_path_get_dirname(inner);
        g_autofree char *landmark = g_build_filename(folder, "c_model/include/lcdmodel.h", NULL);
        if (g_file_test(landmark, G_FILE_TEST_EXISTS)) {
            return g_build_filename(folder, relative, NULL);
        }
    }
    return g_build_filename(installed, relative, NULL);
}

char *paths_library(const char *relative) {
    g_autofree char *folder = program_folder();
    g_autofree char *installed = installed_data(folder);
    g_autofree char *libraries = g_canonicalize_filename(
        g_file_test(installed, G_FILE_TEST_IS_DIR) ? "../lib" : "lib", folder);
    return g_build_filename(libraries, relative, NULL);
}
