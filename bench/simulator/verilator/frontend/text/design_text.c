// Gathers the modules of a design, a level of its hierarchy at a time. A simulator could search for
// them itself, but a rewrite must see them all, and both simulators must get the same ones.
#include "simulator/verilator/frontend/text/design_text.h"

#include "support/names.h"
#include "support/paths.h"
#include "support/pattern.h"
#include "verilog/rewrites/rewrites.h"

#include <string.h>

// This file is preprocessed after the named files, so its `line mark shows where they end.
#define LIBRARIES_MARK "lcdcosim-libraries.v"

// The modules of one preprocessed text.
typedef struct {
    verilog_edits edits;
    const char *libraries_start;
    GHashTable *first_by_name; // verilog_module
    GHashTable *used;          // a set of verilog_module
} module_index;

static void module_index_clear(module_index *index) {
    verilog_edits_clear(&index->edits);
    g_hash_table_unref(index->first_by_name);
    g_hash_table_unref(index->used);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(module_index, module_index_clear)

static module_index module_index_new(const char *verilog) {
    const char *mark = strstr(verilog, "\"" LIBRARIES_MARK "\"");
    module_index index = {verilog_edits_start(verilog), mark ? mark : strchr(verilog, '\0'),
                          g_hash_table_new(g_str_hash, g_str_equal), g_hash_table_new(NULL, NULL)};
    for (guint i = index.edits.modules->len; i-- > 0;) {
        verilog_module *module = index.edits.modules->pdata[i];
        g_hash_table_insert(index.first_by_name, module->name, module);
    }
    return index;
}

static bool is_in_named_file(const module_index *index, const verilog_module *module) {
    return module->text.start < index->libraries_start;
}

static bool add_once(GPtrArray *texts, const char *text) {
    bool is_new = !g_ptr_array_find_with_equal_func(texts, text, g_str_equal, NULL);
    if (is_new) {
        g_ptr_array_add(texts, g_strdup(text));
    }
    return is_new;
}

// ---- Which modules are used ----

// Returns the only module of the named files that no other instantiates, or NULL.
static char *find_top(const module_index *index) {
    const GPtrArray *modules = index->edits.modules;
    g_autoptr(GHashTable) instantiated =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < modules->len; i++) {
        const verilog_module *module = modules->pdata[i];
        for (guint k = 0; k < module->instances->len; k++) {
            token type = g_array_index(module->instances, verilog_instance, k).module;
            g_hash_table_add(instantiated, token_name(type));
        }
    }
    const char *top = NULL;
    for (guint i = 0; i < modules->len; i++) {
        const verilog_module *module = modules->pdata[i];
        if (is_in_named_file(index, module) && !token_is(module->keyword, "interface") &&
            !token_is(module->keyword, "primitive") &&
            !g_hash_table_contains(instantiated, module->name)) {
            if (top && strcmp(top, module->name) != 0) {
                return NULL;
            }
            top = module->name;
        }
    }
    return g_strdup(top);
}

// The top's name starts the path of every signal, and Verilator does not escape it in its XML.
static bool check_top_name(const char *top, GError **error) {
    const char *harmful = top ? strpbrk(top, ".\"&<") : NULL;
    return !harmful ||
           fail(error,
                "the top module's name, %s, cannot hold '%c'. Rename it, or put another "
                "module around it",
                top, *harmful);
}

// Any mention of a module's name counts, so that none is lost to a form that the parser skips.
static void use_mentioned(module_index *index, token span, GPtrArray *waiting) {
    for (token at = token_first(span.start); at.start < span.end; at = token_next(at)) {
        g_autofree char *name = token_is_name(at) ? token_name(at) : NULL;
        verilog_module *module = name ? g_hash_table_lookup(index->first_by_name, name) : NULL;
        if (module && g_hash_table_add(index->used, module)) {
            g_ptr_array_add(waiting, module);
        }
    }
}

static void find_used(module_index *index, const char *top) {
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    const char *gap_start = index->edits.text;
    for (guint i = 0; i < index->edits.modules->len; i++) {
        const verilog_module *module = index->edits.modules->pdata[i];
        use_mentioned(index, (token){gap_start, module->text.start}, waiting);
        gap_start = module->text.end;
        if (top ? strcmp(module->name, top) == 0 : is_in_named_file(index, module)) {
            use_mentioned(index, module->text, waiting);
        }
    }
    use_mentioned(index, (token){gap_start, strchr(gap_start, '\0')}, waiting);
    for (guint i = 0; i < waiting->len; i++) {
        use_mentioned(index, ((const verilog_module *)waiting->pdata[i])->text, waiting);
    }
}

// Verilog-2005 has no $error for elaboration, so a design refuses bad parameters with a portless
// instance of a module that does not exist, in a branch of a generate. That must stay missing.
static bool is_deliberate_error(const verilog_module *module, const verilog_instance *instance) {
    if (!token_is(token_next(token_first(instance->connections.start)), ")")) {
        return false;
    }
    token before = module->keyword;
    token second_before = NO_TOKEN;
    for (token at = before; token_exists(at) && at.start < instance->module.start;
         at = token_next(at)) {
        second_before = before;
        before = at;
    }
    g_autofree char *name = token_name(instance->module);
    return token_is_one_of(before, (const char *const[]){")", ":", "begin", "else", NULL}) ||
           (token_is(second_before, ":") && token_is_name(before)) ||
           pattern_matches("(?i)error|illegal|invalid|unsupported|must", name);
}

static void list_missing(const module_index *index, bool with_errors, GPtrArray *missing) {
    g_ptr_array_set_size(missing, 0);
    for (guint i = 0; i < index->edits.modules->len; i++) {
        const verilog_module *module = index->edits.modules->pdata[i];
        for (guint k = 0; g_hash_table_contains(index->used, module) && k < module->instances->len;
             k++) {
            const verilog_instance *instance =
                &g_array_index(module->instances, verilog_instance, k);
            g_autofree char *name = token_name(instance->module);
            if (!g_hash_table_contains(index->first_by_name, name) &&
                (with_errors || !is_deliberate_error(module, instance))) {
                add_once(missing, name);
            }
        }
    }
}

// ---- Where a module is found ----

static GPtrArray *list_endings(const sources *design) {
    GPtrArray *endings = g_ptr_array_new_with_free_func(g_free);
    add_once(endings, ".v");
    add_once(endings, ".sv");
    for (guint i = 0; i < design->arguments->len; i++) {
        const char *argument = design->arguments->pdata[i];
        bool is_list = g_str_has_prefix(argument, "+libext+");
        g_auto(GStrv) parts = g_strsplit(is_list ? argument + strlen("+libext+") : "", "+", -1);
        for (char **part = parts; *part; part++) {
            add_once(endings, *part);
        }
    }
    return endings;
}

// Returns the first file that is named after the module, or NULL.
static char *search_folders(const build_dir *dir, const char *name) {
    g_autoptr(GPtrArray) endings = list_endings(dir->sources);
    guint folder_count = dir->sources->folders->len;
    for (guint i = 0; i < folder_count * endings->len; i++) {
        g_autofree char *file =
            g_strdup_printf(BUILD_DIR_FOLDER_LINK "%u/%s%s", i / endings->len, name,
                            (const char *)endings->pdata[i % endings->len]);
        g_autofree char *path = build_dir_path(dir, file);
        if (g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
            return g_steal_pointer(&file);
        }
    }
    return NULL;
}

static bool add_user_files(design_text *text, const build_dir *dir) {
    bool added = false;
    for (guint i = 0; i < text->missing->len; i++) {
        g_autofree char *file = search_folders(dir, text->missing->pdata[i]);
        added = (file && add_once(text->inputs, file)) || added;
    }
    return added;
}

static bool add_cells(design_text *text, const build_dir *dir) {
    bool added = false;
    for (guint i = 0; i < text->missing->len; i++) {
        g_autofree char *file =
            g_strdup_printf(CELLS_LINK "/%s.v", (const char *)text->missing->pdata[i]);
        g_autofree char *path = build_dir_path(dir, file);
        added =
            (g_file_test(path, G_FILE_TEST_IS_REGULAR) && add_once(text->inputs, file)) || added;
    }
    text->needs_copy = text->needs_copy || added;
    return added;
}

// A library has no link of its own, but its folder is one of the search folders.
static char *library_link(const sources *design, const char *path) {
    g_autofree char *whole = g_canonicalize_filename(path, NULL);
    g_autofree char *folder = g_path_get_dirname(whole);
    for (guint i = 0; i < design->folders->len; i++) {
        g_autofree char *searched = g_canonicalize_filename(design->folders->pdata[i], NULL);
        if (strcmp(searched, folder) == 0) {
            return g_strdup_printf(BUILD_DIR_FOLDER_LINK "%u%s", i, strrchr(whole, '/'));
        }
    }
    return g_steal_pointer(&whole);
}

// ---- The finished text ----

static bool fail_as_defined_twice(const module_index *index, const sources *design,
                                  const verilog_module *first, const verilog_module *second,
                                  GError **error) {
    g_autofree char *one = verilog_place(index->edits.text, first->text.start);
    g_autofree char *other = verilog_place(index->edits.text, second->text.start);
    g_autofree char *places = g_strdup_printf("%s and in %s", one, other);
    g_autofree char *shown = build_dir_restore_paths(design, places);
    return fail(error, "the module %s is defined twice, in %s; leave one of them out", first->name,
                shown);
}

// A file that is both named and included defines its modules twice, but leaves no doubt.
static bool drop_unused(design_text *text, module_index *index, const sources *design,
                        GError **error) {
    for (guint i = 0; i < index->edits.modules->len; i++) {
        const verilog_module *module = index->edits.modules->pdata[i];
        const verilog_module *first = g_hash_table_lookup(index->first_by_name, module->name);
        if (is_in_named_file(index, module) && !token_is(module->keyword, "primitive")) {
            add_once(text->modules, module->name);
        }
        if (module != first && is_in_named_file(index, module) &&
            g_hash_table_contains(index->used, first)) {
            g_autofree char *one = token_text(first->text);
            g_autofree char *other = token_text(module->text);
            if (strcmp(one, other) != 0) {
                return fail_as_defined_twice(index, design, first, module, error);
            }
        }
        if (!g_hash_table_contains(index->used, module)) {
            verilog_edits_replace(&index->edits, module->text, "");
        }
    }
    text->verilog = verilog_edits_apply(&index->edits);
    return true;
}

static void list_files(GPtrArray *files, const char *verilog) {
    for (const char *at = verilog; (at = strstr(at, "`line 1 \""));) {
        at = strchr(at, '"') + 1;
        g_autofree char *file = g_strndup(at, strcspn(at, "\"\n"));
        if (strcmp(file, LIBRARIES_MARK) != 0) {
            add_once(files, file);
        }
    }
}

static design_text *design_text_new(const sources *design) {
    design_text *text = g_new0(design_text, 1);
    text->inputs = g_ptr_array_new_with_free_func(g_free);
    text->files = g_ptr_array_new_with_free_func(g_free);
    text->modules = g_ptr_array_new_with_free_func(g_free);
    text->missing = g_ptr_array_new_with_free_func(g_free);
    text->notes = g_ptr_array_new_with_free_func(g_free);
    text->top = g_strdup(design->top);
    text->needs_copy = design->libraries->len > 0;
    build_dir_add_sources(text->inputs, design);
    add_once(text->inputs, LIBRARIES_MARK);
    for (guint i = 0; i < design->libraries->len; i++) {
        g_ptr_array_add(text->inputs, library_link(design, design->libraries->pdata[i]));
    }
    return text;
}

design_text *design_text_read(const preprocessor *tool, GError **error) {
    build_dir *dir = tool->dir;
    g_autofree char *cells = paths_data("rtl/cells");
    if (!build_dir_prepare(dir, error) || !build_dir_link(dir, cells, CELLS_LINK, error) ||
        !build_dir_write(dir, LIBRARIES_MARK, "\n", error)) {
        return NULL;
    }
    g_autoptr(design_text) text = design_text_new(dir->sources);
    for (;;) {
        g_autofree char *verilog = preprocess_files(tool, text->inputs, error);
        if (!verilog) {
            return NULL;
        }
        g_auto(module_index) index = module_index_new(verilog);
        text->top = text->top ? text->top : find_top(&index);
        if (!check_top_name(text->top, error)) {
            return NULL;
        }
        find_used(&index, text->top);
        list_missing(&index, true, text->missing);
        // One of the user's files may define a cell too, so cells wait until all those are read.
        if (!add_user_files(text, dir) && !add_cells(text, dir)) {
            list_missing(&index, false, text->missing);
            list_files(text->files, verilog);
            return drop_unused(text, &index, dir->sources, error) ? g_steal_pointer(&text) : NULL;
        }
    }
}

void design_text_free(design_text *text) {
    g_free(text->verilog);
    g_free(text->top);
    g_ptr_array_unref(text->inputs);
    g_ptr_array_unref(text->files);
    g_ptr_array_unref(text->modules);
    g_ptr_array_unref(text->missing);
    g_ptr_array_unref(text->notes);
    g_free(text);
}

void design_text_explain_top(const design_text *text, const sources *design, GError **error) {
    g_autofree char *offer =
        names_offer(design->top ? design->top : "", "The modules", text->modules);
    if (text->modules->len == 0) {
        error_set(error, "the sources hold no module");
    } else if (design->top) {
        error_set(error, "--top: the sources have no module '%s'.%s", design->top, offer);
    } else {
        error_set(error, "the sources have several top modules; pick one with --top.%s", offer);
    }
}

// ---- Rewrites ----

bool design_text_rewrite(char **verilog, void (*rewrite)(verilog_edits *), const char *note,
                         GPtrArray *notes) {
    g_auto(verilog_edits) edits = verilog_edits_start(*verilog);
    rewrite(&edits);
    g_autofree char *place = verilog_edits_place(&edits);
    if (!place) {
        return false;
    }
    g_ptr_array_add(notes, g_strdup_printf("%s has %s", place, note));
    char *changed = verilog_edits_apply(&edits);
    g_free(*verilog);
    *verilog = changed;
    return true;
}

bool design_text_standardise(design_text *text) {
    static const struct {
        void (*rewrite)(verilog_edits *);
        const char *note;
    } dialects[] = {
        {rewrite_long_numbers, "a number with more digits than its size; it was cut to that size"},
        {rewrite_redeclared_ports,
         "a second declaration of a port; the header was rewritten to allow it"},
        {rewrite_variable_selects,
         "a part-select with variable bounds; it was rewritten with +: or -:"},
        {rewrite_unnamed_instances, "an instance with no name; it was named after its module"},
    };
    bool changed = false;
    for (size_t i = 0; i < G_N_ELEMENTS(dialects); i++) {
        changed |=
            design_text_rewrite(&text->verilog, dialects[i].rewrite, dialects[i].note, text->notes);
    }
    text->needs_copy = text->needs_copy || changed;
    return changed;
}

char *design_text_add_stubs(const char *verilog, const GPtrArray *names, int input_width,
                            const GArray *outputs) {
    g_autofree char *marked =
        g_strconcat(verilog, "\n`line 1 \"lcdcosim-empty-modules\" 0\n", NULL);
    g_auto(verilog_edits) edits = verilog_edits_start(marked);
    for (guint i = 0; i < names->len; i++) {
        rewrite_missing_module(&edits, names->pdata[i], input_width, outputs);
    }
    g_autofree char *changed = verilog_edits_apply(&edits);
    return g_strconcat(changed, "\n", NULL);
}
