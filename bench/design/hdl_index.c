// Reads source files in either language, and finds their design units by name.
#include "design/hdl_index.h"

#include "design/outline/verilog_scan.h"
#include "design/vhdl/vhdl_scan.h"
#include "support/paths.h"
#include "support/textfile.h"

#include <string.h>

hdl_index *hdl_index_new(void) {
    hdl_index *index = g_new0(hdl_index, 1);
    index->files = g_ptr_array_new_with_free_func((GDestroyNotify)hdl_file_free);
    index->by_path = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    index->by_name =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    return index;
}

void hdl_index_free(hdl_index *index) {
    g_hash_table_unref(index->by_name);
    g_hash_table_unref(index->by_path);
    g_ptr_array_unref(index->files);
    g_free(index->unread);
    g_free(index);
}

static char *key_of(hdl_unit_kind kind, const char *name) {
    g_autofree char *lower = g_ascii_strdown(name, -1);
    return g_strdup_printf("%d %s", kind, lower);
}

// A simulator reads the bytes whatever their encoding, so a file that cannot be decoded still
// has its units.
static char *text_of(hdl_index *index, const char *path) {
    g_autoptr(GError) cause = NULL;
    g_autoptr(GString) bytes = textfile_read_bytes(path, &cause);
    if (!bytes) {
        index->unread = index->unread ? index->unread : g_strdup(cause->message);
        return g_strdup("");
    }
    char *text = textfile_decode(bytes->str, bytes->len, NULL);
    return text ? text : g_utf8_make_valid(bytes->str, (gssize)bytes->len);
}

hdl_file *hdl_index_read(hdl_index *index, const char *path) {
    g_autofree char *whole = paths_identity(path);
    hdl_file *file = g_hash_table_lookup(index->by_path, whole);
    if (file) {
        return file;
    }
    file = hdl_file_new(path, text_of(index, path));
    (file->is_vhdl ? vhdl_scan : verilog_scan)(file);
    g_ptr_array_add(index->files, file);
    g_hash_table_insert(index->by_path, g_steal_pointer(&whole), file);
    for (guint i = 0; i < file->units->len; i++) {
        hdl_unit *unit = file->units->pdata[i];
        g_autofree char *key = key_of(unit->kind, unit->name);
        GPtrArray *namesakes = g_hash_table_lookup(index->by_name, key);
        if (!namesakes) {
            namesakes = g_ptr_array_new();
            g_hash_table_insert(index->by_name, g_steal_pointer(&key), namesakes);
        }
        g_ptr_array_add(namesakes, unit);
    }
    return file;
}

const GPtrArray *hdl_index_definitions(const hdl_index *index, hdl_unit_kind kind,
                                       const char *name) {
    g_autofree char *key = key_of(kind, name);
    return g_hash_table_lookup(index->by_name, key);
}

// Larger for files that share more folders, and then for a file that lies less deep below those.
static int nearness(const hdl_file *user, const hdl_file *other) {
    enum { PER_SHARED_FOLDER = 1 << 10, FOR_A_LISTED_FILE = 1 << 24 };
    if (user == other) {
        return G_MAXINT;
    }
    int score = other->is_listed ? FOR_A_LISTED_FILE : 0;
    if (!user) {
        return score;
    }
    score += user->is_vhdl == other->is_vhdl;
    const char *at = other->path;
    for (const char *own = user->path; *own && *own == *at; own++, at++) {
        score += *at == '/' ? PER_SHARED_FOLDER : 0;
    }
    for (; *at; at++) {
        score -= *at == '/' ? 2 : 0;
    }
    return score;
}

const hdl_unit *hdl_index_find(const hdl_index *index, hdl_unit_kind kind, const char *name,
                               const hdl_file *user) {
    const GPtrArray *namesakes = hdl_index_definitions(index, kind, name);
    const hdl_unit *best = NULL;
    int best_score = G_MININT;
    for (guint i = 0; namesakes && i < namesakes->len; i++) {
        const hdl_unit *unit = namesakes->pdata[i];
        const hdl_file *file = unit->place.file;
        bool matches = file->is_vhdl || (user && user->is_vhdl) || strcmp(unit->name, name) == 0;
        int score = nearness(user, file);
        // VHDL binds an entity to the architecture that was analysed last.
        bool is_later_body = kind == UNIT_ARCHITECTURE && score == best_score;
        if (matches && (score > best_score || is_later_body)) {
            best = unit;
            best_score = score;
        }
    }
    return best;
}

const hdl_unit *hdl_index_body(const hdl_index *index, const hdl_unit *module) {
    const hdl_file *file = module->place.file;
    const hdl_unit *body =
        file->is_vhdl ? hdl_index_find(index, UNIT_ARCHITECTURE, module->name, file) : NULL;
    return body ? body : module;
}

const hdl_unit *hdl_index_module_of(const hdl_index *index, const hdl_instance *instance) {
    const hdl_file *user = instance->place.file;
    const hdl_unit *module = hdl_index_find(index, UNIT_MODULE, instance->module, user);
    const hdl_unit *configuration =
        module ? NULL : hdl_index_find(index, UNIT_CONFIGURATION, instance->module, user);
    if (!configuration) {
        return module;
    }
    const char *entity = g_array_index(configuration->instances, hdl_instance, 0).module;
    return hdl_index_find(index, UNIT_MODULE, entity, user);
}

static void add_instantiated(const hdl_index *index, const hdl_unit *unit, GHashTable *used) {
    // A configuration's first instance is the entity that it configures.
    for (guint i = unit->kind == UNIT_CONFIGURATION; i < unit->instances->len; i++) {
        const hdl_unit *module =
            hdl_index_module_of(index, &g_array_index(unit->instances, hdl_instance, i));
        if (module && strcmp(module->name, unit->name) != 0) {
            g_hash_table_add(used, (gpointer)module->name);
        }
    }
}

GPtrArray *hdl_index_roots(const hdl_index *index) {
    g_autoptr(GHashTable) used = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) units = g_ptr_array_new();
    for (guint i = 0; i < index->files->len; i++) {
        g_ptr_array_extend(units, ((const hdl_file *)index->files->pdata[i])->units, NULL, NULL);
    }
    for (guint i = 0; i < units->len; i++) {
        add_instantiated(index, units->pdata[i], used);
    }
    GPtrArray *roots = g_ptr_array_new();
    for (guint i = 0; i < units->len; i++) {
        hdl_unit *unit = units->pdata[i];
        if (unit->kind == UNIT_MODULE && g_hash_table_add(used, (gpointer)unit->name)) {
            g_ptr_array_add(roots, unit);
        }
    }
    return roots;
}

GPtrArray *hdl_index_hierarchy(const hdl_index *index, const hdl_unit *top) {
    GPtrArray *modules = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_ptr_array_add(modules, (gpointer)top);
    g_hash_table_add(seen, (gpointer)top);
    for (guint next = 0; next < modules->len; next++) {
        const GArray *instances = hdl_index_body(index, modules->pdata[next])->instances;
        for (guint i = 0; i < instances->len; i++) {
            const hdl_unit *module =
                hdl_index_module_of(index, &g_array_index(instances, hdl_instance, i));
            if (module && g_hash_table_add(seen, (gpointer)module)) {
                g_ptr_array_add(modules, (gpointer)module);
            }
        }
    }
    return modules;
}
