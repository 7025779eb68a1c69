// Reads the file in which Verilator describes an elaborated design.
#include "simulator/verilator/frontend/tree/tree.h"

#include <string.h>

// XML is read for as long as it exists: the JSON of 5.032 does not give the types of a struct's
// members.
enum { VERILATOR_WITHOUT_XML = 5046 };

// The tree is walked by recursion. In JSON, the library has a lower limit of its own.
enum { DEEPEST_NODE = 5000 };

const char *tree_option(const verilator_tool *verilator) {
    return verilator->version >= VERILATOR_WITHOUT_XML ? "--json-only" : "--xml-only";
}

const char *tree_text(const json_t *node, const char *field) {
    const char *text = json_string_value(json_object_get(node, field));
    return text ? text : "";
}

GPtrArray *tree_children(const json_t *node) {
    GPtrArray *children = g_ptr_array_new();
    const char *field = NULL;
    json_t *list = NULL;
    json_object_foreach((json_t *)node, field, list) {
        for (size_t i = 0; i < json_array_size(list); i++) {
            g_ptr_array_add(children, json_array_get(list, i));
        }
    }
    return children;
}

const json_t *tree_child(const json_t *node, size_t index) {
    const char *field = NULL;
    json_t *list = NULL;
    json_object_foreach((json_t *)node, field, list) {
        if (index < json_array_size(list)) {
            return json_array_get(list, index);
        }
        index -= json_array_size(list);
    }
    return NULL;
}

bool tree_is(const json_t *node, const char *type) {
    return strcmp(tree_text(node, "type"), type) == 0;
}

bool tree_is_one_of(const json_t *node, const char *const *types) {
    return g_strv_contains(types, tree_text(node, "type"));
}

// ---- XML ----

typedef struct {
    GPtrArray *open; // the nodes that have not ended, the innermost last
    json_t *files;
} xml_reader;

static void set_text(json_t *node, const char *field, const char *text) {
    json_object_set_new(node, field, json_string_nocheck(text));
}

static void translate_attribute(json_t *node, const char *name, const char *value) {
    static const char *const same_meaning[][2] = {
        {"name", "name"},
        {"origName", "origName"},
        {"id", "addr"},
        {"dtype_id", "dtypep"},
        {"sub_dtype_id", "refDTypep"},
        {"defName", "modp"},
        {"left", "left"},
        {"right", "right"},
        {"loc", "loc"},
        {"pinIndex", "pinIndex"},
        {"dotted", "dotted"},
        {"edgeType", "edgeType"},
        {"filename", "filename"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(same_meaning); i++) {
        if (strcmp(name, same_meaning[i][0]) == 0) {
            set_text(node, same_meaning[i][1], value);
        }
    }
    if (strcmp(name, "dir") == 0) {
        g_autofree char *direction = g_ascii_strup(value, -1);
        set_text(node, "direction", direction);
    } else if (strcmp(name, "param") == 0 || strcmp(name, "localparam") == 0) {
        set_text(node, "varType", *name == 'p' ? "GPARAM" : "LPARAM");
    }
}

static char *json_type_of(const char *element) {
    return strcmp(element, "instance") == 0     ? g_strdup("CELL")
           : strcmp(element, "port") == 0       ? g_strdup("PIN")
           : strcmp(element, "contassign") == 0 ? g_strdup("ASSIGNW")
                                                : g_ascii_strup(element, -1);
}

static void start_element(GMarkupParseContext *context, const char *element, const char **names,
                          const char **values, gpointer data, GError **error) {
    (void)context;
    xml_reader *reader = data;
    if (reader->open->len > DEEPEST_NODE) {
        error_set(error, "it is nested deeper than the limit of %d; split the longest expression",
                  DEEPEST_NODE);
        return;
    }
    json_t *node = json_object();
    g_autofree char *type = json_type_of(element);
    set_text(node, "type", type);
    for (size_t i = 0; names[i]; i++) {
        translate_attribute(node, names[i], values[i]);
    }
    if (strcmp(type, "FILE") == 0) {
        set_text(reader->files, tree_text(node, "addr"), tree_text(node, "filename"));
    } else if (strcmp(type, "MODULE") == 0 || strcmp(type, "IFACE") == 0 ||
               strcmp(type, "PRIMITIVE") == 0) {
        set_text(node, "addr", tree_text(node, "name"));
    } else if (strcmp(type, "BASICDTYPE") == 0 && *tree_text(node, "left")) {
        g_autofree char *range =
            g_strconcat(tree_text(node, "left"), ":", tree_text(node, "right"), NULL);
        set_text(node, "range", range);
    }
    json_t *parent = reader->open->pdata[reader->open->len - 1];
    const char *list = tree_is(parent, "IF") && tree_child(parent, 1) ? "elsesp" : "children";
    if (!json_object_get(parent, list)) {
        json_object_set_new(parent, list, json_array());
    }
    json_array_append_new(json_object_get(parent, list), node);
    g_ptr_array_add(reader->open, node);
}

static void end_element(GMarkupParseContext *context, const char *element, gpointer data,
                        GError **error) {
    (void)context, (void)element, (void)error;
    GPtrArray *open = ((xml_reader *)data)->open;
    g_ptr_array_set_size(open, (gint)open->len - 1);
}

static json_t *parse_xml(const char *text, json_t *files, GError **error) {
    // A string in the design may hold characters that XML forbids.
    g_autoptr(GRegex) forbidden = g_regex_new("&#(-\\d+|[0-2]?\\d|3[01]);", 0, 0, NULL);
    g_autofree char *valid = g_regex_replace_literal(forbidden, text, -1, 0, "?", 0, NULL);
    g_autoptr(json_t) root = json_object();
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    g_ptr_array_add(open, root);
    xml_reader reader = {open, files};
    static const GMarkupParser parser = {.start_element = start_element,
                                         .end_element = end_element};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &reader, NULL);
    bool parsed = g_markup_parse_context_parse(context, valid, -1, error) &&
                  g_markup_parse_context_end_parse(context, error);
    return parsed ? g_steal_pointer(&root) : NULL;
}

// ---- JSON ----

static char *read_valid(const verilator_tool *verilator, const char *name, GError **error) {
    g_autofree char *text = build_dir_read(verilator->dir, name, error);
    return text ? g_utf8_make_valid(text, -1) : NULL;
}

static json_t *parse_json(const verilator_tool *verilator, const char *name, GError **error) {
    g_autofree char *text = read_valid(verilator, name, error);
    if (!text) {
        return NULL;
    }
    // Verilator escapes strings as C does, which JSON does not always allow.
    g_autoptr(GRegex) foreign = g_regex_new("\\\\[\"\\\\](*SKIP)(*F)|\\\\", 0, 0, NULL);
    g_autofree char *valid = g_regex_replace_literal(foreign, text, -1, 0, "?", 0, NULL);
    json_error_t cause;
    json_t *root = json_loads(valid, 0, &cause);
    if (!root) {
        error_set(error, "%s:%d: %s", name, cause.line, cause.text);
    }
    return root;
}

// A quote or a back-slash in an escaped identifier is escaped once more than JSON needs.
static void unescape_names(json_t *node) {
    static const char *const named[] = {"MODULE", "VAR", "VARREF", "VARXREF", "CELL", "PIN", NULL};
    if (strchr(tree_text(node, "name"), '\\') && tree_is_one_of(node, named)) {
        g_autofree char *name = g_strcompress(tree_text(node, "name"));
        set_text(node, "name", name);
    }
    g_autoptr(GPtrArray) children = tree_children(node);
    for (guint i = 0; i < children->len; i++) {
        unescape_names(children->pdata[i]);
    }
}

static json_t *read_json(const verilator_tool *verilator, json_t *files, GError **error) {
    g_autoptr(json_t) meta = parse_json(verilator, "Vtop.tree.meta.json", error);
    const char *key = NULL;
    json_t *file = NULL;
    json_object_foreach(json_object_get(meta, "files"), key, file) {
        set_text(files, key, tree_text(file, "filename"));
    }
    json_t *root = meta ? parse_json(verilator, "Vtop.tree.json", error) : NULL;
    unescape_names(root);
    return root;
}

json_t *tree_read(const verilator_tool *verilator, GError **error) {
    g_autoptr(json_t) files = json_object();
    json_t *root = NULL;
    if (verilator->version >= VERILATOR_WITHOUT_XML) {
        root = read_json(verilator, files, error);
    } else {
        g_autofree char *text = read_valid(verilator, "Vtop.xml", error);
        root = text ? parse_xml(text, files, error) : NULL;
    }
    if (!root) {
        g_prefix_error(error, "cannot read Verilator's description of the design: ");
        return NULL;
    }
    return json_pack("{sosO}", "root", root, "files", files);
}
