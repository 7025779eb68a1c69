// Looks up a typed name or path in a signal table. It ranks the signals that fit, joins a bus that
// is given bit by bit, and refuses a name that could mean different signals.
#include "wiring/signals.h"

#include "support/names.h"

#include <string.h>

enum { MOST_LISTED = 12, MOST_PIECES = 4096, MOST_TWINS = 4096 };

static char *ranged_name(const char *scope, const signal_info *signal) {
    g_autofree char *range = signal->left != signal->right
                                 ? g_strdup_printf("[%d:%d]", signal->left, signal->right)
                             : signal->left != 0 ? g_strdup_printf("[%d]", signal->left)
                                                 : g_strdup("");
    return g_strconcat(scope, *scope ? "." : "", signal->name, range, NULL);
}

char *signal_path(const signal_info *signal) {
    return ranged_name(signal->scope, signal);
}

// Converts to the form "tb.dut.e" a path as other tools print it: "/tb/dut/e", "top|lcd|e",
// "tb.\e".
static char *dotted(const char *path) {
    GString *plain = g_string_new(path + (*path == '/'));
    g_string_replace(plain, "\\", "", 0);
    g_string_truncate(plain, plain->len - (g_str_has_suffix(plain->str, "/") ? 1 : 0));
    return g_strdelimit(g_string_free(plain, FALSE), "/|", '.');
}

// A design's top is no path as another tool printed it, whatever its escaped name holds.
static char *scope_of(const signal_table *table) {
    bool is_as_written = !table->scope || g_strcmp0(table->scope, table->top) == 0;
    return is_as_written ? g_strdup(table->scope) : dotted(table->scope);
}

// Whether path is tail, or ends with a dot and tail.
static bool ends_with_path(const char *path, size_t length, const char *tail, size_t tail_length) {
    return length >= tail_length &&
           g_ascii_strncasecmp(path + length - tail_length, tail, tail_length) == 0 &&
           (length == tail_length || path[length - tail_length - 1] == '.');
}

// Returns 2 if the first length characters of path name the scope, 1 if they name something below
// it, and else 0.
static int nearness(const char *path, size_t length, const char *scope) {
    size_t scope_length = strlen(scope);
    for (size_t end = length; end > 0; end--) {
        if ((end == length || path[end] == '.') && ends_with_path(path, end, scope, scope_length)) {
            return end == length ? 2 : 1;
        }
    }
    return 0;
}

// Scores how well a typed name or path fits a signal; 0 is not at all. A full path counts most,
// then nearness to the scope, then the same letter case.
static int fit_of(const signal_table *table, const char *scope, const signal_info *signal,
                  const char *typed) {
    size_t length = strlen(typed);
    size_t name_length = strlen(signal->name);
    if (!ends_with_path(typed, length, signal->name, name_length)) {
        return 0;
    }
    size_t rest = strlen(signal->scope);
    bool has_path = length > name_length;
    if (has_path) {
        size_t typed_scope = length - name_length - 1;
        if (!ends_with_path(signal->scope, rest, typed, typed_scope)) {
            return 0;
        }
        rest -= MIN(rest, typed_scope + 1);
    }
    int near = scope ? nearness(signal->scope, rest, scope) : 0;
    if (scope && !has_path &&
        (near == 0 || (table->top && strcmp(signal->scope, table->top) != 0))) {
        return 0;
    }
    bool full_path = has_path && rest == 0;
    bool same_case = strcmp(typed + length - name_length, signal->name) == 0;
    // In a trace, a name in another case elsewhere is as likely to be the one that was meant.
    return 1 + 8 * full_path + 2 * near + (same_case && (table->top || has_path || near == 2));
}

static GPtrArray *best_fits(const signal_table *table, const char *typed) {
    g_autofree char *scope = scope_of(table);
    g_autofree char *path = dotted(typed);
    GPtrArray *fits = g_ptr_array_new();
    int best = 1;
    for (size_t i = 0; i < table->count; i++) {
        const signal_info *signal = &table->signals[i];
        if (table->channels &&
            !g_hash_table_contains(table->channels, GINT_TO_POINTER(signal->channel))) {
            continue;
        }
        int fit = fit_of(table, scope, signal, typed);
        fit = fit == 0 && strcmp(path, typed) != 0 ? fit_of(table, scope, signal, path) : fit;
        if (fit > best) {
            g_ptr_array_set_size(fits, 0);
            best = fit;
        }
        if (fit == best) {
            g_ptr_array_add(fits, (gpointer)signal);
        }
    }
    return fits;
}

// Picks the outermost signal. Of two spellings in one scope, it picks the one that was typed.
static const signal_info *best_candidate(const GPtrArray *fits, const char *typed) {
    const signal_info *best = fits->pdata[0];
    for (guint i = 1; i < fits->len; i++) {
        const signal_info *signal = fits->pdata[i];
        if (strlen(signal->scope) < strlen(best->scope) ||
            (strcmp(signal->scope, best->scope) == 0 && strcmp(signal->name, typed) == 0)) {
            best = signal;
        }
    }
    return best;
}

static bool overlap(const signal_info *a, const signal_info *b) {
    return MIN(a->left, a->right) <= MAX(b->left, b->right) &&
           MIN(b->left, b->right) <= MAX(a->left, a->right);
}

int signal_twin_offset(signal_twins twins, int offset) {
    if (signal_width(twins.chosen) == signal_width(twins.other)) {
        return offset;
    }
    int index = signal_index(twins.chosen, offset);
    signal_info bit = {.left = index, .right = index};
    return overlap(&bit, twins.other) ? abs(index - twins.other->right) : -1;
}

// Some simulators give a bus whole in one scope, and bit by bit in another.
static bool add_twins(const named_signal *match, const signal_info *signal, GArray *twins) {
    guint before = twins->len;
    int width = signal_width(signal);
    for (guint i = 0; i < match->pieces->len && twins->len < MOST_TWINS; i++) {
        const signal_info *piece = match->pieces->pdata[i];
        bool alike = signal_width(piece) == width;
        if (overlap(piece, signal) ? alike || width == 1 || signal_width(piece) == 1
                                   : alike && width > 1 && match->pieces->len == 1) {
            g_array_append_val(twins, ((signal_twins){piece, signal}));
        }
    }
    return twins->len > before && twins->len < MOST_TWINS;
}

// Whether signal is another piece of the bus, or no different from a piece that was found.
static bool is_compatible(named_signal *match, const signal_info *signal, const signal_info *best,
                          const char *typed, GArray *twins) {
    bool same_scope = strcmp(signal->scope, best->scope) == 0;
    bool overlaps = false;
    if (same_scope && strcmp(signal->name, best->name) != 0 && strcmp(best->name, typed) == 0) {
        return true;
    }
    for (guint i = 0; i < match->pieces->len; i++) {
        const signal_info *piece = match->pieces->pdata[i];
        if (piece->channel == signal->channel && (!same_scope || overlap(piece, signal))) {
            return true;
        }
        overlaps = overlaps || overlap(piece, signal);
    }
    if (same_scope && !overlaps && strcmp(signal->name, best->name) == 0) {
        g_ptr_array_add(match->pieces, (gpointer)signal);
        return match->pieces->len <= MOST_PIECES;
    }
    return twins && add_twins(match, signal, twins);
}

static void append_paths(GString *list, const GPtrArray *signals) {
    for (guint i = 0; i < MIN(signals->len, MOST_LISTED); i++) {
        g_autofree char *path = signal_path(signals->pdata[i]);
        g_string_append_printf(list, "%s%s", i ? ", " : "", path);
    }
    g_string_append(list, signals->len > MOST_LISTED ? ", ..." : "");
}

static void measure_range(named_signal *match) {
    const signal_info *first = match->pieces->pdata[0];
    match->left = first->left;
    match->right = first->right;
    for (guint i = 0; match->pieces->len > 1 && i < match->pieces->len; i++) {
        const signal_info *piece = match->pieces->pdata[i];
        match->left = MAX(match->left, MAX(piece->left, piece->right));
        match->right = MIN(match->right, MIN(piece->left, piece->right));
    }
}

bool signal_find(const signal_table *table, const char *name, named_signal *match, GArray *twins,
                 GError **error) {
    g_autoptr(GPtrArray) fits = best_fits(table, name);
    named_signal_clear(match);
    match->pieces = g_ptr_array_new();
    if (fits->len == 0) {
        return true;
    }
    const signal_info *best = best_candidate(fits, name);
    g_ptr_array_add(match->pieces, (gpointer)best);

    // The first pass takes the best signal's own scope, so that its bus is complete when the second
    // pass compares the other scopes with it.
    for (guint i = 0; i < 2 * fits->len; i++) {
        const signal_info *signal = fits->pdata[i % fits->len];
        bool its_turn = (strcmp(signal->scope, best->scope) == 0) == (i < fits->len);
        if (its_turn && !is_compatible(match, signal, best, name, table->top ? NULL : twins)) {
            g_autoptr(GString) list = g_string_new("");
            append_paths(list, fits);
            return fail(error, "'%s' is ambiguous: %s. Give more of its path%s", name, list->str,
                        table->top ? "" : ", or --scope");
        }
    }
    measure_range(match);
    return true;
}

void named_signal_clear(named_signal *match) {
    g_clear_pointer(&match->pieces, g_ptr_array_unref);
}

signal_bit named_signal_bit(const named_signal *match, int index) {
    for (guint i = 0; i < match->pieces->len; i++) {
        const signal_info *piece = match->pieces->pdata[i];
        if (index >= MIN(piece->left, piece->right) && index <= MAX(piece->left, piece->right)) {
            return (signal_bit){piece, abs(index - piece->right)};
        }
    }
    return (signal_bit){NULL, 0};
}

// ---- Messages ----

static char *describe_missing_port(const signal_table *table, const char *name,
                                   signal_direction wanted) {
    g_autoptr(GPtrArray) ports = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) others = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < table->count; i++) {
        const signal_info *signal = &table->signals[i];
        bool is_wanted = signal->direction == wanted || signal->direction == SIGNAL_INOUT ||
                         (wanted == SIGNAL_PLAIN && signal->direction != SIGNAL_PLAIN);
        if (strcmp(signal->scope, table->top) == 0) {
            g_ptr_array_add(is_wanted ? ports : others, ranged_name("", signal));
        }
    }
    const char *heading = wanted == SIGNAL_PLAIN   ? "Its ports"
                          : wanted == SIGNAL_INPUT ? "Its inputs"
                                                   : "Its outputs";
    g_autofree char *offer =
        ports->len ? names_list(heading, ports) : names_list("Its signals", others);
    return g_strdup_printf("the top module %s has no %s '%s'.%s", table->top,
                           ports->len ? "port" : "port or signal", name, offer);
}

typedef struct {
    int distance;
    const signal_info *signal;
} candidate;

static int nearer(gconstpointer a, gconstpointer b) {
    return ((const candidate *)a)->distance - ((const candidate *)b)->distance;
}

char *signal_describe_missing(const signal_table *table, const char *name,
                              signal_direction wanted) {
    if (table->top) {
        return describe_missing_port(table, name, wanted);
    }
    const char *dot = strrchr(name, '.');
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(candidate));
    for (size_t i = 0; i < table->count; i++) {
        const signal_info *signal = &table->signals[i];
        candidate entry = {names_distance(dot ? dot + 1 : name, signal->name), signal};
        g_array_append_val(candidates, entry);
    }
    g_array_sort(candidates, nearer);
    g_autoptr(GPtrArray) nearest = g_ptr_array_new();
    for (guint i = 0; i < MIN(candidates->len, MOST_LISTED + 1); i++) {
        g_ptr_array_add(nearest, (gpointer)g_array_index(candidates, candidate, i).signal);
    }
    GString *text = g_string_new("");
    g_string_printf(text, "the trace has no signal '%s'%s%s. %s", name, table->scope ? " in " : "",
                    table->scope ? table->scope : "",
                    nearest->len ? "The nearest: " : "It has none");
    append_paths(text, nearest);
    return g_string_free(text, FALSE);
}

bool signal_table_has_outputs(const signal_table *table) {
    for (size_t i = 0; i < table->count; i++) {
        if (table->signals[i].direction >= SIGNAL_OUTPUT) {
            return true;
        }
    }
    return false;
}

bool signal_is_in_named_scope(const signal_table *table, const signal_info *signal) {
    g_autofree char *scope = scope_of(table);
    return scope && nearness(signal->scope, strlen(signal->scope), scope) == 2;
}

bool signal_check_scope(const signal_table *table, GError **error) {
    if (!table->scope) {
        return true;
    }
    g_autofree char *scope = scope_of(table);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < table->count; i++) {
        const char *path = table->signals[i].scope;
        if (*path && g_hash_table_add(seen, (gpointer)path)) {
            if (nearness(path, strlen(path), scope) > 0) {
                return true;
            }
            g_ptr_array_add(names, (gpointer)path);
        }
    }
    g_autofree char *offer = names_offer(scope, "Its scopes", names);
    return fail(error, "the trace has no scope '%s'.%s", table->scope, offer);
}
