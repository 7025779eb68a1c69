// Parses the statements that describe a handshake (its handlers and options), and 'use', which
// loads such a description.
#include "stimulus/parser.h"

#include "support/names.h"
#include "support/paths.h"
#include "support/quantity.h"
#include "support/textfile.h"

#include <string.h>

#define ENDING ".vec"

static const char *const handler_names[] = {"start", "write", "read"};

static bool is_none(const char *value) {
    return g_ascii_strcasecmp(value, "none") == 0;
}

// ---- Handlers ----

static bool has_return(const step *steps) {
    while (steps && steps->kind != STEP_RETURN && !has_return(steps->body) &&
           !has_return(steps->otherwise)) {
        steps = steps->next;
    }
    return steps != NULL;
}

bool parse_on(parser *in, const char **at, GError **error) {
    int kind = 0;
    while (kind < HANDLER_COUNT && !cursor_take_keyword(at, handler_names[kind])) {
        kind++;
    }
    if (kind == HANDLER_COUNT || in->handler != HANDLER_COUNT) {
        return fail(error,
                    "the handlers are 'on start', 'on write' and 'on read', none in another");
    }
    if (in->blocks > 0) {
        return fail(error, "a handler holds for the whole script, so it cannot stand in a block");
    }
    in->handler = kind;
    in->defined[kind] = true;
    in->missing_port[kind] = NULL;
    in->script->handlers[kind] = NULL;
    bool parsed =
        cursor_expect_end(at, error) && parse_block(in, &in->script->handlers[kind], NULL, error);
    in->handler = HANDLER_COUNT;
    return parsed && (kind != ON_READ || has_return(in->script->handlers[kind]) ||
                      fail(error, "'on read' must 'return' the byte"));
}

bool parse_return(parser *in, const char **at, GError **error) {
    return in->handler == ON_READ ? (parser_add_step(in, STEP_RETURN)->value =
                                         parser_take_formula(in, at, error)) != NULL
                                  : fail(error, "'return' belongs in 'on read'");
}

bool parse_need(parser *in, const char **at, GError **error) {
    while (cursor_has_more(at)) {
        g_autofree char *word = cursor_take_word(at);
        g_autofree char *name = g_ascii_strdown(word, -1);
        const char *value = g_hash_table_lookup(in->file->options, name);
        if (!value || in->handler == HANDLER_COUNT) {
            return fail(error, "'need' stands in a handler, and lists options by name");
        }
        if (is_none(value)) {
            in->missing_port[in->handler] =
                formula_names_own(&in->script->names, g_steal_pointer(&name));
        }
    }
    return true;
}

bool parser_check_handlers(parser *in, GError **error) {
    for (int kind = ON_WRITE; kind < HANDLER_COUNT; kind++) {
        script_place use = in->first_use[kind];
        const char *name = handler_names[kind];
        if (use.file && !in->defined[kind]) {
            return fail(error,
                        "%s:%d: nothing says how to %s a byte through this core. Put 'use "
                        "valid-ready' (or start-busy, wishbone, apb, avalon, axi-lite, axi-stream) "
                        "first, or describe it "
                        "in 'on %s'",
                        use.file, use.line, name, name);
        }
        if (use.file && in->missing_port[kind]) {
            return fail(error, "%s:%d: to %s, the handshake needs a port for '%s'; give it %s=PORT",
                        use.file, use.line, name, in->missing_port[kind], in->missing_port[kind]);
        }
    }
    in->script->can_read =
        in->context->bus_reads && in->defined[ON_READ] && !in->missing_port[ON_READ];
    return true;
}

// ---- Options ----

static bool suits(const parser *in, const char *text, signal_direction direction, GError **error) {
    uint64_t number = 0;
    port_slice port;
    if (direction == SIGNAL_PLAIN || is_none(text) ||
        (direction == SIGNAL_OUTPUT && quantity_parse_number(text, &number, NULL, NULL))) {
        return true;
    }
    return port_slice_find(in->context->table, text, direction, &port, error) &&
           (direction == SIGNAL_INPUT || port.port->direction != SIGNAL_INPUT ||
            fail(error, "%s is an input of the core, where an output is needed", text));
}

// A wrong or missing port is the fault of the 'use' line, which then gives the error its place.
static bool blame_user(parser *in, const char *name, GError **error) {
    in->file->at.line = in->file->overrides ? 0 : in->file->at.line;
    return fail_within(error, name);
}

// An option written rs-bit is $rs_bit in formulas, where a hyphen would be a minus.
static char *take_option_name(const char **at) {
    size_t length = cursor_name_length(*at);
    while (length > 0 && (*at)[length] == '-' && cursor_name_length(*at + length + 1) > 0) {
        length += 1 + cursor_name_length(*at + length + 1);
    }
    char *name = g_strdelimit(g_ascii_strdown(*at, (gssize)length), "-", '_');
    *at += length;
    return name;
}

static bool declare(parser *in, const char **at, signal_direction direction, GError **error) {
    g_autofree char *name = take_option_name(at);
    if (!*name || !cursor_take_sign(at, "=") || !cursor_has_more(at)) {
        return fail(error, "this should be NAME = DEFAULT");
    }
    g_autofree char *value = NULL;
    g_autofree char *given_name = NULL;
    if (in->file->overrides &&
        g_hash_table_steal_extended(in->file->overrides, name, (gpointer *)&given_name,
                                    (gpointer *)&value)) {
        if (!suits(in, value, direction, error)) {
            return blame_user(in, name, error);
        }
    }
    while (cursor_has_more(at)) {
        g_autofree char *usual = cursor_take_word(at);
        if (!value && suits(in, usual, direction, NULL)) {
            value = g_steal_pointer(&usual);
        }
    }
    if (!value) {
        g_autofree char *missing = signal_describe_missing(in->context->table, name, direction);
        error_set(error, "%s. Name it with %s=PORT", missing, name);
        return blame_user(in, name, error);
    }
    g_hash_table_replace(in->file->options, g_steal_pointer(&name), g_steal_pointer(&value));
    return true;
}

bool parse_input(parser *in, const char **at, GError **error) {
    return declare(in, at, SIGNAL_INPUT, error);
}

bool parse_output(parser *in, const char **at, GError **error) {
    return declare(in, at, SIGNAL_OUTPUT, error);
}

bool parse_option(parser *in, const char **at, GError **error) {
    return declare(in, at, SIGNAL_PLAIN, error);
}

// ---- use ----

static char *find_description(const parser *in, const char *name, const char *folder,
                              GError **error) {
    const char *shipped_folder = in->context->handshakes_folder;
    g_autofree char *plain = g_strdelimit(g_ascii_strdown(name, -1), "_/", '-');
    g_autofree char *shipped = g_strconcat(shipped_folder, "/", plain, ENDING, NULL);
    g_autofree char *own = paths_resolve(folder, name);
    if (g_file_test(shipped, G_FILE_TEST_EXISTS) || g_file_test(own, G_FILE_TEST_EXISTS)) {
        return g_strdup(g_file_test(shipped, G_FILE_TEST_EXISTS) ? shipped : own);
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) listing = g_dir_open(shipped_folder, 0, NULL);
    for (const char *file = NULL; listing && (file = g_dir_read_name(listing));) {
        g_ptr_array_add(names, g_strndup(file, strcspn(file, ".")));
    }
    names_sort(names);
    g_autofree char *offer = names_offer(name, "The handshakes", names);
    error_set(error, "there is no handshake or file '%s'.%s", name, offer);
    return NULL;
}

static bool take_overrides(const char **at, GHashTable *overrides, GError **error) {
    while (cursor_has_more(at)) {
        const char *start = *at;
        g_autofree char *key = take_option_name(at);
        char *value = *key && cursor_take_sign(at, "=") ? cursor_take_word(at) : NULL;
        if (!value) {
            return fail(error, "'%s' should be NAME=VALUE", start);
        }
        g_hash_table_replace(overrides, g_steal_pointer(&key), value);
    }
    return true;
}

static bool all_were_declared(GHashTable *overrides, GHashTable *options, GError **error) {
    if (g_hash_table_size(overrides) == 0) {
        return true;
    }
    g_autofree const char **strays = (const char **)g_hash_table_get_keys_as_array(overrides, NULL);
    guint count = 0;
    gpointer *keys = g_hash_table_get_keys_as_array(options, &count);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < count; i++) {
        g_ptr_array_add(names, keys[i]);
    }
    g_free(keys);
    names_sort(names);
    g_autofree char *offer = names_offer(strays[0], "Its options", names);
    return fail(error, "the handshake has no option '%s'.%s", strays[0], offer);
}

// RS in a bit of the byte, or beyond the word, would silently be lost.
static bool check_rs_bit(const parser *in, GHashTable *options, GError **error) {
    enum { BYTE_BITS = 8, FORMULA_BITS = 64 };
    static const char *const words[] = {"wdata", "pwdata", "dat_w", "writedata", "tdata"};
    const char *bit = g_hash_table_lookup(options, "rs_bit");
    for (size_t i = 0; bit && !is_none(bit) && i < G_N_ELEMENTS(words); i++) {
        const char *name = g_hash_table_lookup(options, words[i]);
        port_slice word;
        int number = 0;
        if (name && port_slice_find(in->context->table, name, SIGNAL_INPUT, &word, NULL) &&
            !quantity_parse_count(bit, BYTE_BITS, MIN(word.width, FORMULA_BITS) - 1, &number,
                                  NULL)) {
            return fail(error, "rs-bit=%s: RS must lie above the byte, and %s has %d bits", bit,
                        name, word.width);
        }
    }
    return true;
}

bool parser_use_handshake(parser *in, const char *text, const char *folder, GError **error) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    const char *at = valid;
    g_autofree char *name = cursor_take_word(&at);
    g_autofree char *path = find_description(in, name ? name : "?", folder, error);
    g_autoptr(GHashTable) overrides =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GHashTable) options = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return path && take_overrides(&at, overrides, error) &&
           parse_file(in, path, NULL, options, overrides, error) &&
           all_were_declared(overrides, options, error) && check_rs_bit(in, options, error);
}

bool parse_use(parser *in, const char **at, GError **error) {
    const char *rest = *at;
    *at += strlen(*at);
    bool replaced = in->source->handshake && !in->file->overrides;
    return replaced || parser_use_handshake(in, rest, in->file->folder, error);
}
