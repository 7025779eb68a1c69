// Lists the files of a folder or project that the top needs, and no others: a project often holds
// old copies and unfinished modules, which would only stop the build.
#include "init/study.h"

#include <string.h>

enum { DEEPEST_DEPENDENCY = 256 };

typedef struct {
    const design_study *study;
    const source_survey *survey;
    GPtrArray *files;     // hdl_file, each after those whose packages and macros it uses
    GHashTable *visited;  // hdl_file
    GHashTable *included; // the hdl_file that another includes, which are then no sources
    GHashTable *definers; // a macro's name to the first hdl_file that defines it
    GHashTable *defined;  // the macros of the files visited so far
    GHashTable *by_name;  // a file's name to the paths that were found with it
    GHashTable *folders;  // those that are searched already
    int depth;
} source_picker;

static void add_folder(const source_picker *picker, const char *folder, const char *why) {
    if (g_file_test(folder, G_FILE_TEST_IS_DIR) &&
        g_hash_table_add(picker->folders, g_canonicalize_filename(folder, NULL))) {
        draft_add(picker->study->bench, LINE_GUESS, "include", g_strdup(folder), "%s", why);
    }
}

// The folder from which a path in the file user leads to a file; NULL if there is none.
static char *find_base_folder(const source_picker *picker, const hdl_file *user,
                              const char *written) {
    const fpga_project *project = picker->survey->project;
    g_autoptr(GPtrArray) bases = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(bases, g_path_get_dirname(user->path));
    g_ptr_array_add(bases, g_strdup(project ? project->folder : picker->survey->folder));
    for (guint i = 0; project && i < project->folders->len; i++) {
        g_ptr_array_add(bases, g_strdup(project->folders->pdata[i]));
    }
    g_autofree char *tail = project_resolve_path(".", written);
    g_autofree char *name = g_path_get_basename(tail);
    const GPtrArray *namesakes = g_hash_table_lookup(picker->by_name, name);
    for (guint i = 0; namesakes && i < namesakes->len; i++) {
        const char *path = namesakes->pdata[i];
        g_autofree char *base = g_strndup(path, strlen(path) - MIN(strlen(tail), strlen(path)));
        g_ptr_array_add(bases, project_resolve_path(".", base));
    }
    for (guint i = 0; i < bases->len; i++) {
        g_autofree char *path = project_resolve_path(bases->pdata[i], written);
        if (g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
            return g_strdup(bases->pdata[i]);
        }
    }
    return NULL;
}

// Returns the file's path, and makes its folder one that is searched. NULL if it is not found.
static char *locate(const source_picker *picker, const hdl_file *user, const char *written) {
    g_autofree char *base = find_base_folder(picker, user, written);
    g_autofree char *own = g_path_get_dirname(user->path);
    bool is_searched =
        base && strcmp(base, own) == 0 && !g_hash_table_contains(picker->included, user);
    if (base && !is_searched) {
        g_autofree char *why = g_strconcat("for ", written, NULL);
        add_folder(picker, base, why);
    }
    return base ? project_resolve_path(base, written) : NULL;
}

static void visit(source_picker *picker, const hdl_file *file);

static bool is_header(const hdl_file *file) {
    return file->units->len == 0;
}

// An `ifdef alone draws in only a header that the project lists: one that merely lies there, such
// as a testbench's, would change the design.
static void visit_definers(source_picker *picker, const GPtrArray *macros, bool only_tested) {
    for (guint i = 0; i < macros->len; i++) {
        const hdl_file *definer = g_hash_table_lookup(picker->definers, macros->pdata[i]);
        if (definer && !g_hash_table_contains(picker->defined, macros->pdata[i]) &&
            (!only_tested || (definer->is_listed && is_header(definer)))) {
            visit(picker, definer);
        }
    }
}

static void visit_verilog_needs(source_picker *picker, const hdl_file *file) {
    hdl_index *index = picker->survey->index;
    for (guint i = 0; i < file->macros_defined->len; i++) {
        g_hash_table_add(picker->defined, file->macros_defined->pdata[i]);
    }
    for (guint i = 0; i < file->includes->len; i++) {
        g_autofree char *path = locate(picker, file, file->includes->pdata[i]);
        const hdl_file *inner = path ? hdl_index_read(index, path) : NULL;
        // Of files that include each other in a ring, the one that was entered first stays a
        // source.
        bool closes_ring = g_hash_table_contains(picker->visited, inner) &&
                           !g_ptr_array_find(picker->files, inner, NULL);
        if (inner && !closes_ring) {
            g_hash_table_add(picker->included, (gpointer)inner);
            visit(picker, inner);
        }
    }
    visit_definers(picker, file->macros_used, false);
    visit_definers(picker, file->macros_tested, true);
    for (guint i = 0; i < file->references->len; i++) {
        const char *name = g_array_index(file->references, hdl_reference, i).name;
        const hdl_unit *unit = hdl_index_find(index, UNIT_PACKAGE, name, file);
        unit = unit ? unit : hdl_index_find(index, UNIT_MODULE, name, file);
        if (unit && !unit->place.file->is_vhdl) {
            visit(picker, unit->place.file);
        }
    }
}

static void visit(source_picker *picker, const hdl_file *file) {
    if (picker->depth == DEEPEST_DEPENDENCY || !g_hash_table_add(picker->visited, (gpointer)file)) {
        return;
    }
    for (guint i = 0; i < file->data_files->len; i++) {
        g_free(locate(picker, file, file->data_files->pdata[i]));
    }
    picker->depth++;
    if (!file->is_vhdl) {
        visit_verilog_needs(picker, file);
    }
    picker->depth--;
    g_ptr_array_add(picker->files, (gpointer)file);
}

static void index_names(const source_picker *picker) {
    const source_survey *survey = picker->survey;
    for (guint i = 0; i < survey->found->len; i++) {
        char *name = g_path_get_basename(survey->found->pdata[i]);
        GPtrArray *namesakes = g_hash_table_lookup(picker->by_name, name);
        namesakes = namesakes ? g_ptr_array_ref(namesakes) : g_ptr_array_new();
        g_ptr_array_add(namesakes, survey->found->pdata[i]);
        g_hash_table_insert(picker->by_name, name, namesakes);
    }
    for (guint i = survey->index->files->len; i-- > 0;) {
        const hdl_file *file = survey->index->files->pdata[i];
        for (guint k = 0; k < file->macros_defined->len; k++) {
            const hdl_file *known =
                g_hash_table_lookup(picker->definers, file->macros_defined->pdata[k]);
            if (!known || file->is_listed || is_header(file) || !is_header(known)) {
                g_hash_table_insert(picker->definers, file->macros_defined->pdata[k],
                                    (gpointer)file);
            }
        }
    }
}

static int count_shared_folders(const hdl_file *first, const hdl_file *second) {
    int count = 0;
    for (const char *a = first->path, *b = second->path; *a && *a == *b; a++, b++) {
        count += *a == '/';
    }
    return count;
}

// A module of the file that another file, with other text and as near to the top, defines too.
static const hdl_unit *find_rival(const source_picker *picker, const hdl_file *file) {
    const hdl_file *top = picker->study->top->place.file;
    int nearness = file == top ? 0 : count_shared_folders(file, top);
    for (guint i = 0; i < file->units->len && !file->is_listed; i++) {
        const hdl_unit *unit = file->units->pdata[i];
        const GPtrArray *namesakes =
            hdl_index_definitions(picker->survey->index, unit->kind, unit->name);
        for (guint k = 0; k < namesakes->len && unit->kind == UNIT_MODULE; k++) {
            const hdl_unit *other = namesakes->pdata[k];
            if (count_shared_folders(other->place.file, top) >= nearness &&
                strcmp(other->place.file->text, file->text) != 0) {
                return other;
            }
        }
    }
    return NULL;
}

static void add_source_lines(const source_picker *picker) {
    draft *bench = picker->study->bench;
    guint named = picker->survey->named ? picker->survey->named->files->len : 0;
    g_autoptr(GHashTable) given = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < named; i++) {
        g_hash_table_add(
            given, hdl_index_read(picker->survey->index, picker->survey->named->files->pdata[i]));
    }
    for (guint i = 0; i < picker->files->len; i++) {
        const hdl_file *file = picker->files->pdata[i];
        if (g_hash_table_contains(picker->included, file) || g_hash_table_contains(given, file)) {
            continue;
        }
        const hdl_unit *rival = find_rival(picker, file);
        if (rival) {
            draft_add(bench, LINE_DOUBT, "source", g_strdup(file->path), "%s also defines %s",
                      rival->place.file->path, rival->name);
        } else {
            draft_add(bench, LINE_GUESS, "source", g_strdup(file->path), "%s",
                      picker->survey->project && !file->is_listed
                          ? "the top needs it, though the project does not list it"
                          : "");
        }
    }
}

static void add_named_values(const design_study *study, const char *key, const GPtrArray *pairs) {
    g_autofree char *project = g_path_get_basename(study->survey->project->path);
    for (guint i = 0; i < pairs->len; i++) {
        g_autofree char *name = g_strndup(pairs->pdata[i], strcspn(pairs->pdata[i], "="));
        bool applies = strcmp(key, "define") == 0 && !study->top->place.file->is_vhdl;
        for (guint k = 0; k < study->top->constants->len && strcmp(key, "param") == 0; k++) {
            const hdl_constant *constant = &g_array_index(study->top->constants, hdl_constant, k);
            applies |= g_ascii_strcasecmp(constant->name, name) == 0;
        }
        if (applies && !study_port_is_set(study, key, name)) {
            draft_add(study->bench, LINE_GUESS, key, g_strdup(pairs->pdata[i]), "set in %s",
                      project);
        }
    }
}

// A file may set macros for those after it, so the files keep the order in which they were listed.
static void visit_needed_files(source_picker *picker) {
    hdl_index *index = picker->survey->index;
    const hdl_unit *top = picker->study->top;
    g_autoptr(vhdl_plan) plan = top->place.file->is_vhdl ? vhdl_plan_for(index, top) : NULL;
    for (guint i = 0; plan && i < plan->files->len; i++) {
        visit(picker, hdl_index_read(index, g_array_index(plan->files, vhdl_planned_file, i).path));
    }
    g_autoptr(GPtrArray) modules = hdl_index_hierarchy(index, top);
    g_autoptr(GHashTable) needed = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < modules->len; i++) {
        g_hash_table_add(needed, (gpointer)((const hdl_unit *)modules->pdata[i])->place.file);
    }
    for (guint i = 0; i < index->files->len; i++) {
        if (g_hash_table_contains(needed, index->files->pdata[i])) {
            visit(picker, index->files->pdata[i]);
        }
    }
}

void guess_sources(design_study *study) {
    const source_survey *survey = study->survey;
    if (!survey->folder) {
        return;
    }
    g_autoptr(GPtrArray) files = g_ptr_array_new();
    g_autoptr(GHashTable) visited = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) included = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) definers = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) defined = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) by_name =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) folders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    source_picker picker = {study,    survey,  files,   visited, included,
                            definers, defined, by_name, folders, 0};
    index_names(&picker);
    visit_needed_files(&picker);
    add_source_lines(&picker);
    if (survey->project) {
        add_named_values(study, "define", survey->project->macros);
        add_named_values(study, "param", survey->project->parameters);
    }
}
