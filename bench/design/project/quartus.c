// Reads a Quartus project: the .qpf names a revision, whose .qsf lists the files, the top, macros
// and parameters. A .qip lists the files of an IP core in the same language.
#include "design/project/project.h"

#include "design/project/tcl.h"
#include "support/paths.h"
#include "support/pattern.h"
#include "support/textfile.h"

#include <string.h>

typedef struct {
    fpga_project *project;
    GPtrArray *lists;  // the .qsf, then each .qip as it is found
    GHashTable *known; // the paths_identity of each, so that lists which name each other end
} quartus_reader;

// The word that is neither an option nor its argument: VALUE in "-name NAME VALUE -library L".
static const char *value_of(char *const *words) {
    for (words++; *words; words++) {
        if (**words != '-' || g_ascii_isdigit((*words)[1])) {
            return *words;
        }
        words += words[1] && !pattern_matches("^-(disable|remove)$", *words);
    }
    return NULL;
}

// A .qip writes [file join $::quartus(qip_path) "pll.v"].
static char *path_of(const char *folder, const char *value) {
    g_auto(GStrv) inner = tcl_inner_command(value);
    return project_resolve_path(folder, inner ? inner[g_strv_length(inner) - 1] : value);
}

static void add_list(const quartus_reader *reader, char *path) {
    if (g_hash_table_add(reader->known, paths_identity(path))) {
        g_ptr_array_add(reader->lists, path);
    } else {
        g_free(path);
    }
}

static void take_assignment(const quartus_reader *reader, const char *folder, const char *name,
                            const char *value) {
    fpga_project *project = reader->project;
    if (g_ascii_strcasecmp(name, "TOP_LEVEL_ENTITY") == 0) {
        g_free(project->top);
        project->top = g_strdup(value + (*value == '|'));
    } else if (g_ascii_strcasecmp(name, "QIP_FILE") == 0) {
        add_list(reader, path_of(folder, value));
    } else if (g_ascii_strcasecmp(name, "SEARCH_PATH") == 0) {
        g_ptr_array_add(project->folders, path_of(folder, value));
    } else if (g_ascii_strcasecmp(name, "VERILOG_MACRO") == 0) {
        g_ptr_array_add(project->macros, pattern_replace("=(<None>)?$|\\\\(?=\")", value, ""));
    } else if (pattern_matches("(?i)^((SYSTEM)?VERILOG|VHDL|SDC|BDF|SOURCE)_FILE$", name)) {
        project_add_file(project, path_of(folder, value));
    }
}

static void read_list(const quartus_reader *reader, const char *path, const char *text) {
    g_autofree char *folder = g_path_get_dirname(path);
    tcl_cursor cursor = {text, 1};
    int line = 0;
    for (char **words; (words = tcl_next_command(&cursor, &line)); g_strfreev(words)) {
        const char *name = tcl_option(words, "-name");
        const char *value = value_of(words);
        if (!name || !value || g_strv_contains((const char *const *)words, "-disable")) {
            continue;
        }
        if (strcmp(words[0], "set_global_assignment") == 0) {
            take_assignment(reader, folder, name, value);
        } else if (strcmp(words[0], "set_parameter") == 0 && !tcl_option(words, "-to") &&
                   !tcl_option(words, "-entity")) {
            g_ptr_array_add(reader->project->parameters, g_strconcat(name, "=", value, NULL));
        }
    }
}

// The first revision is the current one.
static char *settings_path(const fpga_project *project, GError **error) {
    if (pattern_matches("(?i)\\.qsf$", project->path)) {
        return g_strdup(project->path);
    }
    g_autofree char *text = textfile_read(project->path, error);
    g_autofree char *revision =
        text ? pattern_capture("(?m)^\\s*PROJECT_REVISION\\s*=\\s*\"([^\"\\n]+)\"", text) : NULL;
    if (text && !revision) {
        error_set(error, "%s names no revision; give the .qsf file", project->path);
    }
    g_autofree char *name = revision ? g_strconcat(revision, ".qsf", NULL) : NULL;
    return name ? project_resolve_path(project->folder, name) : NULL;
}

bool project_read_quartus(fpga_project *project, GError **error) {
    char *settings = settings_path(project, error);
    if (!settings) {
        return false;
    }
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    quartus_reader reader = {project, lists, known};
    add_list(&reader, settings);
    for (guint i = 0; i < lists->len; i++) {
        // An IP core that is not there shows up later, as a missing module.
        g_autoptr(GError) cause = NULL;
        g_autofree char *text = textfile_read(lists->pdata[i], i == 0 ? error : &cause);
        if (!text && i == 0) {
            return false;
        }
        if (cause && !project->unread && g_file_test(lists->pdata[i], G_FILE_TEST_EXISTS)) {
            project->unread = g_strdup(cause->message);
        }
        read_list(&reader, lists->pdata[i], text ? text : "");
    }
    // Quartus also reads the constraints that are named after the revision.
    project_add_file(project, pattern_replace("(?i)qsf$", settings, "sdc"));
    project_add_file(project, g_strdup(settings));
    return true;
}
