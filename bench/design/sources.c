// Gathers the design's options into one description of its sources, and checks each file early,
// so that a wrong path or kind of file is named with the option or line that gave it.
#include "design/sources.h"

#include "design/file_list.h"
#include "settings/arguments.h"
#include "support/pattern.h"
#include "support/textfile.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define IDENTIFIER "[A-Za-z_][A-Za-z0-9_$]*"

typedef struct {
    sources *design;
    GHashTable *known_paths; // canonical, so that two spellings of a path count once
} source_collector;

static void add_once(source_collector *collector, GPtrArray *paths, const char *path) {
    if (g_hash_table_add(collector->known_paths, g_canonicalize_filename(path, NULL))) {
        g_ptr_array_add(paths, g_strdup(path));
    }
}

// A simulator would take such a file for an empty one. NULL if the file is readable.
static const char *unreadable_form(const char *path) {
    char start[4096];
    FILE *file = fopen(path, "rb");
    size_t length = file ? fread(start, 1, sizeof start, file) : 0;
    if (file) {
        fclose(file);
    }
    if (textfile_utf16_encoding(start, length)) {
        return "UTF-16; save it as UTF-8";
    }
    bool only_returns = memchr(start, '\r', length) && !memchr(start, '\n', length);
    return only_returns ? "lines that end in CR alone; save it with LF or CRLF" : NULL;
}

// A Verilog preprocessor passes over zero bytes, whereas the copy of VHDL would end at the first.
static bool check_bytes(const char *path, GError **error) {
    struct stat status;
    if (stat(path, &status) == 0 && status.st_size > MOST_FILE_BYTES) {
        return fail(error, "%s is larger than the limit of %d MB", path, MOST_FILE_BYTES >> 20);
    }
    g_autoptr(GString) bytes = hdl_path_is_vhdl(path) ? textfile_read_bytes(path, NULL) : NULL;
    return !bytes || textfile_utf16_encoding(bytes->str, bytes->len) ||
           strlen(bytes->str) == bytes->len ||
           fail(error, "%s holds zero bytes, so it is damaged or is not VHDL", path);
}

static bool check_file(const char *path, GError **error) {
    if (access(path, R_OK) != 0) {
        return fail(error, "cannot read %s: %s", path, g_strerror(errno));
    }
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        return fail(error,
                    "%s is not a file; name the sources, or give a folder with -I. "
                    "'lcdcosim init' reads a project's folder",
                    path);
    }
    if (arguments_names_trace(path)) {
        return fail(error, "%s looks like a trace; 'lcdcosim check' judges those", path);
    }
    if (pattern_matches("(?i)\\.(qsf|qpf|xpr|xise|gprj)$", path)) {
        return fail(error, "%s is a project file; 'lcdcosim init' writes a bench file from it",
                    path);
    }
    if (pattern_matches("(?i)\\.(c|cc|cpp|cxx|o|a|so|vec)$", path)) {
        return fail(error, "%s is not Verilog; stimulus goes with --vectors, and 'run' builds no C",
                    path);
    }
    if (!check_bytes(path, error)) {
        return false;
    }
    const char *form = unreadable_form(path);
    return !form || fail(error, "%s: %s cannot read %s", path,
                         hdl_path_is_vhdl(path) ? "GHDL" : "Verilator", form);
}

static bool add_entry(void *context, listed_kind kind, const char *text, GError **error) {
    source_collector *collector = context;
    sources *design = collector->design;
    switch (kind) {
    case LISTED_SOURCE:
    case LISTED_LIBRARY:
        if (!check_file(text, error)) {
            return false;
        }
        bool is_library = kind == LISTED_LIBRARY && !hdl_path_is_vhdl(text);
        add_once(collector, is_library ? design->libraries : design->files, text);
        break;
    case LISTED_FOLDER:
        if (!g_file_test(text, G_FILE_TEST_IS_DIR)) {
            return fail(error, "there is no folder %s", text);
        }
        add_once(collector, design->folders, text);
        break;
    case LISTED_MACRO:
        if (!pattern_matches("^" IDENTIFIER "(=[^\n]*)?$", text)) {
            return fail(error, "'%s' should be NAME or NAME=VALUE", text);
        }
        g_ptr_array_add(design->arguments, g_strconcat("-D", text, NULL));
        break;
    case LISTED_FLAG:
        g_ptr_array_add(design->arguments, g_strdup(text));
        break;
    }
    return true;
}

static bool add_parameter(sources *design, const setting *item, GError **error) {
    if (!item->value || !*item->value || !pattern_matches("^" IDENTIFIER "$", item->name)) {
        return fail(error, "'%s' should be NAME=VALUE", item->text);
    }
    parameter *added = parameter_new(item->name, item->value, item->origin, error);
    if (added) {
        g_ptr_array_add(design->parameters, added);
    }
    return added != NULL;
}

static bool take_setting(source_collector *collector, const setting *item, GError **error) {
    sources *design = collector->design;
    const char *key = item->option->name;
    g_autofree char *path = setting_path(item);
    if (strcmp(key, "verilator-arg") == 0) {
        // Verilator runs in a folder of its own.
        bool is_path = !strchr("-+", item->text[0]) && access(path, F_OK) == 0;
        g_ptr_array_add(design->arguments,
                        is_path ? g_canonicalize_filename(path, NULL) : g_strdup(item->text));
    } else if (strcmp(key, "x-initial-edge") == 0) {
        g_ptr_array_add(design->arguments, g_strdup("--x-initial-edge"));
    } else if (strcmp(key, "define") == 0) {
        g_autofree char *macro = g_strjoin("=", item->name, item->value, NULL);
        return add_entry(collector, LISTED_MACRO, macro, error);
    }
    return strcmp(key, "source") == 0      ? add_entry(collector, LISTED_SOURCE, path, error)
           : strcmp(key, "file-list") == 0 ? file_list_read(path, add_entry, collector, error)
           : strcmp(key, "include") == 0   ? add_entry(collector, LISTED_FOLDER, path, error)
           : strcmp(key, "param") == 0     ? add_parameter(design, item, error)
                                           : true;
}

// The first module of the other language that the top needs; NULL if it needs none.
static const hdl_unit *find_foreign_module(const hdl_index *index, const hdl_unit *top) {
    g_autoptr(GPtrArray) modules = hdl_index_hierarchy(index, top);
    for (guint i = 0; i < modules->len; i++) {
        const hdl_unit *module = modules->pdata[i];
        if (module->place.file->is_vhdl != top->place.file->is_vhdl) {
            return module;
        }
    }
    return NULL;
}

// Files of both languages will do if the top needs only one.
static bool choose_language(sources *design, const hdl_index *index, GError **error) {
    g_autoptr(GPtrArray) roots = hdl_index_roots(index);
    const hdl_unit *top = design->top       ? hdl_index_find(index, UNIT_MODULE, design->top, NULL)
                          : roots->len == 1 ? roots->pdata[0]
                                            : NULL;
    if (!top) {
        return design->top ? fail(error, "--top: there is no module or entity '%s'", design->top)
                           : fail(error, "the sources are in both Verilog and VHDL. Name the top "
                                         "with --top: it can run if it needs only one language");
    }
    design->is_vhdl = top->place.file->is_vhdl;
    const hdl_unit *foreign = find_foreign_module(index, top);
    if (foreign) {
        return fail(error,
                    "the design mixes Verilog and VHDL: %s (%s) needs %s (%s), and none of the "
                    "simulators runs mixed languages. Simulate it in your vendor's simulator, and "
                    "give the VCD to 'lcdcosim check'",
                    top->name, top->place.file->path, foreign->name, foreign->place.file->path);
    }
    for (guint i = design->files->len; i-- > 0;) {
        if (hdl_path_is_vhdl(design->files->pdata[i]) != design->is_vhdl) {
            g_ptr_array_remove_index(design->files, i);
        }
    }
    return true;
}

static bool plan_vhdl(sources *design, GError **error) {
    guint vhdl_files = 0;
    for (guint i = 0; i < design->files->len; i++) {
        vhdl_files += hdl_path_is_vhdl(design->files->pdata[i]);
    }
    if (vhdl_files == 0) {
        return true;
    }
    design->vhdl_index = hdl_index_new();
    for (guint i = 0; i < design->files->len; i++) {
        hdl_index_read(design->vhdl_index, design->files->pdata[i]);
    }
    design->is_vhdl = vhdl_files == design->files->len;
    if (!design->is_vhdl && !choose_language(design, design->vhdl_index, error)) {
        return false;
    }
    design->vhdl = design->is_vhdl ? vhdl_plan_new(design->vhdl_index, design->top, error) : NULL;
    return design->vhdl || !design->is_vhdl;
}

static bool check_parameters(const sources *design, GError **error) {
    for (guint i = 0; i < design->parameters->len && !design->is_vhdl; i++) {
        const parameter *item = design->parameters->pdata[i];
        if (item->kind == PARAMETER_TIME) {
            return fail(error,
                        "%s: '%s' is a time, and a Verilog parameter has no unit. Give the number "
                        "that the module expects, or put a string in double quotes",
                        item->origin, item->text);
        }
    }
    return true;
}

static void add_default_folders(source_collector *collector, const char *bench_folder) {
    sources *design = collector->design;
    design->named_folders = design->folders->len;
    const GPtrArray *const lists[] = {design->files, design->libraries};
    for (size_t list = 0; list < G_N_ELEMENTS(lists); list++) {
        for (guint i = 0; i < lists[list]->len; i++) {
            g_autofree char *folder = g_path_get_dirname(lists[list]->pdata[i]);
            add_once(collector, design->folders, folder);
        }
    }
    add_once(collector, design->folders, bench_folder ? bench_folder : ".");
    add_once(collector, design->folders, ".");
}

sources *sources_gather(const settings *options, GError **error) {
    g_autoptr(sources) design = g_new0(sources, 1);
    design->files = g_ptr_array_new_with_free_func(g_free);
    design->libraries = g_ptr_array_new_with_free_func(g_free);
    design->folders = g_ptr_array_new_with_free_func(g_free);
    design->arguments = g_ptr_array_new_with_free_func(g_free);
    design->parameters = g_ptr_array_new_with_free_func((GDestroyNotify)parameter_free);
    g_autoptr(GHashTable) paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    source_collector collector = {design, paths};
    const char *bench_folder = NULL;
    for (guint i = 0; i < options->items->len; i++) {
        const setting *item = options->items->pdata[i];
        bench_folder = item->folder ? item->folder : bench_folder;
        if (!take_setting(&collector, item, error)) {
            if (item->folder || strcmp(item->option->name, "source") != 0) {
                g_prefix_error(error, "%s: ", item->origin);
            }
            return NULL;
        }
    }
    if (design->files->len == 0 && design->libraries->len > 0) {
        // The top can then only be in a library.
        GPtrArray *none = design->files;
        design->files = design->libraries;
        design->libraries = none;
    }
    if (design->files->len == 0) {
        error_set(error, "there is no source: name the core's Verilog or VHDL files, or a bench "
                         "file that has 'source = FILE'");
        return NULL;
    }
    add_default_folders(&collector, bench_folder);
    const setting *top = settings_get(options, "top");
    design->top = top ? g_strdup(top->text) : NULL;
    return g_steal_pointer(&design);
}

sources *sources_new(const settings *options, GError **error) {
    g_autoptr(sources) design = sources_gather(options, error);
    bool usable = design && plan_vhdl(design, error) && check_parameters(design, error);
    return usable ? g_steal_pointer(&design) : NULL;
}

void sources_free(sources *design) {
    g_ptr_array_unref(design->files);
    g_ptr_array_unref(design->libraries);
    g_ptr_array_unref(design->folders);
    g_ptr_array_unref(design->arguments);
    g_ptr_array_unref(design->parameters);
    g_free(design->top);
    g_clear_pointer(&design->vhdl, vhdl_plan_free);
    g_clear_pointer(&design->vhdl_index, hdl_index_free);
    g_free(design);
}
