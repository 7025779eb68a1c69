// Reads the lines that the plugin writes for REQUEST_LIST.
#include "simulator/vpi/listing.h"

#include "simulator/build_dir.h"
#include "simulator/vpi/vpi_instance.h"
#include "support/textfile.h"

#include <sys/wait.h>

enum { FIELD_SCOPE, FIELD_NAME, FIELD_LEFT, FIELD_RIGHT, FIELD_KIND, FIELD_VALUE, FIELD_COUNT };
enum { MOST_KEPT_OUTPUT = 4000 };

// Returns the fields of each well-formed line.
static GPtrArray *split_listing(const char *listing) {
    g_autofree char *valid = g_utf8_make_valid(listing, -1);
    g_auto(GStrv) lines = g_strsplit(valid, "\n", -1);
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, "\t", -1);
        if (g_strv_length(fields) == FIELD_COUNT) {
            g_ptr_array_add(rows, g_steal_pointer(&fields));
        }
    }
    return rows;
}

void vpi_listing_find_unknowns(const char *listing, GPtrArray *names) {
    g_autoptr(GPtrArray) rows = split_listing(listing);
    for (guint i = 0; i < rows->len; i++) {
        char **fields = rows->pdata[i];
        const char *value = fields[FIELD_VALUE];
        const char *below_top = strchr(fields[FIELD_SCOPE], '.');
        if (strcmp(fields[FIELD_KIND], "variable") == 0 && *value && !value[strspn(value, "UXx")]) {
            g_ptr_array_add(names, g_strconcat(below_top ? below_top + 1 : "", below_top ? "." : "",
                                               fields[FIELD_NAME], NULL));
        }
    }
}

static json_t *signals_of(const char *listing, const char *top, GHashTable *directions) {
    g_autoptr(GPtrArray) rows = split_listing(listing);
    json_t *ports = json_array();
    json_t *others = json_array();
    for (guint i = 0; i < rows->len; i++) {
        char **fields = rows->pdata[i];
        int direction = strcmp(fields[FIELD_SCOPE], top) == 0
                            ? GPOINTER_TO_INT(g_hash_table_lookup(directions, fields[FIELD_NAME]))
                            : SIGNAL_PLAIN;
        json_array_append_new(direction ? ports : others,
                              json_pack("[ssIIi]", fields[FIELD_SCOPE], fields[FIELD_NAME],
                                        (json_int_t)g_ascii_strtoll(fields[FIELD_LEFT], NULL, 10),
                                        (json_int_t)g_ascii_strtoll(fields[FIELD_RIGHT], NULL, 10),
                                        direction));
    }
    json_array_extend(ports, others);
    json_decref(others);
    return ports;
}

static json_t *outline_of(const char *listing, const char *top, GHashTable *directions,
                          const GPtrArray *parameters) {
    json_t *names = json_array();
    for (guint i = 0; i < parameters->len; i++) {
        json_array_append_new(names, json_string_nocheck(parameters->pdata[i]));
    }
    return json_pack("{sososo}", "top", json_string_nocheck(top), "signals",
                     signals_of(listing, top, directions), "parameters", names);
}

static void keep_line(void *context, const char *line) {
    GString *output = context;
    if (output->len < MOST_KEPT_OUTPUT) {
        g_autofree char *plain = textfile_printable(line);
        g_string_append_printf(output, "\n%s", g_strchomp(plain));
    }
}

static bool await_done(vpi_child *child, const sources *design, child_wait *how) {
    while ((*how = vpi_child_wait(child)) == CHILD_REPLIED) {
        if (child->shared->reply != REPLY_LOCATE) {
            return child->shared->reply == REPLY_DONE;
        }
        vpi_locate_file(child->shared, design, NULL);
        vpi_child_send(child, REQUEST_CARRY_ON);
    }
    return false;
}

json_t *vpi_listing_describe(const vpi_launch *launch, const sources *design, const char *top,
                             GHashTable *directions, const GPtrArray *parameters, GError **error) {
    g_auto(memory_layout) layout = memory_layout_for_listing(top);
    protocol_memory *header = memory_layout_header(&layout);
    header->is_ghdl = header->has_wrapper = launch->is_ghdl;
    g_autoptr(GString) output = g_string_new("");
    vpi_child child = {.on_line = keep_line, .context = output};
    json_t *outline = NULL;
    if (vpi_child_start(&child, launch, layout.bytes, error)) {
        child_wait how = CHILD_REPLIED;
        if (await_done(&child, design, &how) &&
            (vpi_child_send(&child, REQUEST_LIST), await_done(&child, design, &how))) {
            g_autofree char *listing = vpi_child_take_listing(&child);
            outline = outline_of(listing, top, directions, parameters);
        } else {
            vpi_child_reap(&child);
            g_autofree char *shown = build_dir_restore_paths(design, output->str);
            how = how == CHILD_REPLIED ? CHILD_EXITED : how;
            bool has_explained = *shown && how == CHILD_EXITED && WIFEXITED(child.status);
            g_autofree char *cause = has_explained ? NULL : vpi_child_explain(&child, how);
            error_set(error, "%s cannot load the design:%s%s%s",
                      launch->is_ghdl ? "GHDL" : "Icarus", cause ? " it " : "", cause ? cause : "",
                      shown);
        }
    }
    vpi_child_clear(&child);
    return outline;
}
