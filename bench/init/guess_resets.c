// A reset's name does not tell its level: many that are called rst are active low. So the port is
// followed through wires and instances to the registers that it resets.
#include "init/guess_design.h"

#include <string.h>

enum { DEEPEST = 6, MOST_STEPS = 200, WIDEST_BUTTONS = 8 };

#define RESET_NAMES "rst(?!ar|ate|rb|op)|reset|^n?(clr|clear|por)(_?[nb])?$"
#define NOT         "\\s*([!~]?)\\s*"
#define CONSTANT    "(?:\\d*'s?[bodhBODH]?\\s*[\\w?]+|\\d+|[A-Z][A-Z0-9_]*|`\\w+|\\{[^;a-z]*'[^;]*\\})"
#define CLEARS      "\\s*[\\w.]+\\s*(?:\\[[^;=]*\\])?\\s*<?=\\s*(?:#\\s*\\w+\\s+)?" CONSTANT "\\s*;"

#define RAISES    "\\s*\\w+\\s*<?=\\s*(?:1?'[bB]?)?1\\s*;"
#define BRACKETED "(\\((?:[^()]++|(?-1))*\\))"

typedef struct {
    // By the port's level. An edge in a sensitivity list outweighs a plain "if".
    char *by_edge[2], *by_test[2];
    bool named; // something on the way is called a reset
    int steps;
} clues;

static void clues_clear(clues *found) {
    for (int level = 0; level < 2; level++) {
        g_free(found->by_edge[level]);
        g_free(found->by_test[level]);
    }
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(clues, clues_clear)

// A signal on the way from the port.
typedef struct {
    const hdl_module *module;
    const char *name;
    const char *route; // the inversions so far, in words
    bool inverted;
    int depth;
} trail;

static bool has_group(const GMatchInfo *match, int group) {
    int start = -1;
    int end = -1;
    return g_match_info_fetch_pos(match, group, &start, &end) && end > start;
}

static void note(char **by_level, const trail *at, bool high, const GMatchInfo *match) {
    char **kept = &by_level[high != at->inverted];
    if (!*kept) {
        g_autofree char *place = cite(at->module, match, 1);
        *kept = g_strconcat(at->route, place, NULL);
    }
}

// Whether the groups from first on, of "!x" or "x == 0", test for a high level.
static bool tests_high(const GMatchInfo *match, int first) {
    g_autofree char *value = g_match_info_fetch(match, first + 2);
    bool against_zero = value && *value == '0';
    return has_group(match, first) == (has_group(match, first + 1) != against_zero);
}

static void find_uses(const trail *at, const char *name, clues *found) {
    EACH_MATCH (match, at->module->code,
                "@\\s*\\((?=[^)]*(?:\\bor\\b|,))[^)]*?\\b((?:(pos)|neg)edge\\s+%s)[^)]*\\)\\s*"
                "(?:begin\\s*(?::\\s*\\w+\\s*)?)?if\\s*\\([^;]*?(?<![\\w.])%s",
                name, name) {
        note(found->by_edge, at, has_group(match, 2), match);
    }
    // Only a branch that does nothing but set constants is taken for the reset's. One that just
    // raises a flag is as likely to be a button's.
    EACH_MATCH (match, at->module->code,
                "\\b(if\\s*\\(" NOT "%s\\s*(?:(?:(!)|=)==?\\s*(?:1?'[bdh])?([01])\\s*)?\\))"
                "\\s*+(?!" RAISES "|begin" RAISES "\\s*end\\b)"
                "(?:" CLEARS "|begin(?:" CLEARS ")++\\s*end\\b)",
                name) {
        note(found->by_test, at, tests_high(match, 2), match);
    }
}

static void follow(design_study *study, const trail *at, clues *found);

static void step_to(design_study *study, const trail *from, trail next, const GMatchInfo *match,
                    clues *found) {
    if (!next.module || from->depth == DEEPEST || found->steps++ > MOST_STEPS) {
        return;
    }
    g_autofree char *place = cite(from->module, match, 1);
    g_autofree char *route = g_strconcat(from->route, place, " and ", NULL);
    next.route = next.inverted ? route : from->route;
    next.inverted ^= from->inverted;
    next.depth = from->depth + 1;
    follow(study, &next, found);
}

// The name of the module's port at this place in its header. May be NULL.
static char *port_by_position(const hdl_module *module, int position) {
    g_autoptr(GMatchInfo) header =
        search_text(module->code, "\\bmodule\\s+\\w+\\s*(?:#\\s*" BRACKETED "\\s*)?" BRACKETED);
    g_autofree char *list = g_match_info_matches(header) ? g_match_info_fetch(header, 2) : NULL;
    EACH_MATCH (port, list ? list : "", "\\[[^]]*\\](*SKIP)(*F)|(\\w+)\\s*(?:=[^,]*)?(?:,|\\)$)") {
        if (position-- == 0) {
            return g_match_info_fetch(port, 1);
        }
    }
    return NULL;
}

static void follow_by_position(design_study *study, const trail *at, const char *name,
                               clues *found) {
    EACH_MATCH (match, at->module->code,
                "\\b((\\w++)\\s*(?:#\\s*" BRACKETED "\\s*)?\\b\\w++)\\s*\\((?!\\s*\\.)"
                "((?:[^;]*?,)?)" NOT "%s\\s*[,)]",
                name) {
        g_autofree char *kind = g_match_info_fetch(match, 2);
        g_autofree char *earlier = g_match_info_fetch(match, 4);
        const hdl_module *inner = find_module(study->text, kind);
        int position = 0;
        int depth = 0;
        for (const char *letter = earlier; *letter; letter++) {
            depth += !!strchr("({[", *letter) - !!strchr(")}]", *letter);
            position += *letter == ',' && depth == 0;
        }
        g_autofree char *port = inner && depth == 0 ? port_by_position(inner, position) : NULL;
        if (port) {
            step_to(study, at, (trail){inner, port, .inverted = has_group(match, 5)}, match, found);
        }
    }
}

static void follow(design_study *study, const trail *at, clues *found) {
    found->named |= name_matches(RESET_NAMES, at->name);
    g_autofree char *escaped = g_regex_escape_string(at->name, -1);
    g_autofree char *name = g_strconcat(escaped, "(?![\\w$])", NULL);
    const char *code = at->module->code;
    find_uses(at, name, found);
    EACH_MATCH (match, code, "\\b((\\w++)\\s*<?=" NOT "%s)\\s*;", name) {
        g_autofree char *copy = g_match_info_fetch(match, 2);
        step_to(study, at, (trail){at->module, copy, .inverted = has_group(match, 3)}, match,
                found);
    }
    follow_by_position(study, at, name, found);
    EACH_MATCH (instance, code,
                "\\b(\\w++)\\s*(?:#\\s*(\\((?:[^()]++|(?2))*\\))\\s*)?\\w++\\s*\\((?=\\s*\\.)"
                "[^;]*?(?:\\.\\*|(?<!\\w)%s)[^;]*;",
                name) {
        if (found->steps++ > MOST_STEPS) {
            return;
        }
        g_autofree char *kind = g_match_info_fetch(instance, 1);
        const hdl_module *inner = find_module(study->text, kind);
        int start = 0;
        int end = 0;
        g_match_info_fetch_pos(instance, 0, &start, &end);
        EACH_MATCH (match, code,
                    "(?|(\\.(\\w+)\\s*\\(" NOT "%s\\s*\\))|(\\.(%s))\\s*[,)]|(\\.\\*))", name,
                    name) {
            int place = 0;
            g_match_info_fetch_pos(match, 0, &place, NULL);
            if (place >= end) {
                break;
            }
            if (place >= start) {
                g_autofree char *port = has_group(match, 2) ? g_match_info_fetch(match, 2) : NULL;
                trail next = {inner, port ? port : at->name, .inverted = has_group(match, 3)};
                step_to(study, at, next, match, found);
            }
        }
    }
}

static void add_reset(draft *bench, const char *name, bool named_low, const clues *found) {
    static const char *const levels[] = {"low", "high"};
    char *const *evidence =
        found->by_edge[0] || found->by_edge[1] ? found->by_edge : found->by_test;
    int level = !evidence[0] == !evidence[1] ? !named_low : evidence[1] != NULL;
    char *text = g_strdup_printf("%s=%d", name, level);
    if (evidence[0] && evidence[1]) {
        draft_add(bench, LINE_DOUBT, "reset", text, "active %s? %s, but %s", levels[level],
                  evidence[level], evidence[!level]);
    } else if (evidence[level]) {
        bool against_name = named_low && level == 1;
        draft_add(bench, against_name ? LINE_DOUBT : LINE_GUESS, "reset", text, "active %s%s: %s",
                  levels[level], against_name ? ", against its name" : "", evidence[level]);
    } else {
        draft_add(bench, LINE_DOUBT, "reset", text,
                  "active %s by its name alone; the source shows no polarity", levels[level]);
    }
}

// A port with another name, such as a button, counts if it ends up as a reset.
static bool try_reset(design_study *study, const named_port *port, const char *name) {
    g_auto(clues) found = {0};
    follow(study, &(trail){study->top, name, "", false, 0}, &found);
    bool is_reset = found.by_edge[0] || found.by_edge[1] ||
                    (found.named && (found.by_test[0] || found.by_test[1])) ||
                    (port->width == 1 && name_matches(RESET_NAMES, name));
    if (is_reset) {
        bool named_low =
            port->marked_low || name_matches("^n(rst|reset)|(rst|reset)[nb]$", port->stem);
        add_reset(study->bench, name, named_low, &found);
    }
    return is_reset;
}

void guess_resets(design_study *study) {
    const settings *known = study->bench->known;
    bool given = settings_flag(known, "reset");
    for (guint i = 0; i < study->ports->len; i++) {
        named_port *port = &g_array_index(study->ports, named_port, i);
        port->taken |= is_set_by(known, "reset", port->name);
        if (given || port->taken || port->direction != SIGNAL_INPUT ||
            port->width > WIDEST_BUTTONS || is_set_by(known, "set", port->name)) {
            continue;
        }
        port->taken = port->width == 1 && try_reset(study, port, port->name);
        for (int bit = 0; bit < port->width && !port->taken; bit++) {
            g_autofree char *name = g_strdup_printf("%s[%d]", port->name, bit);
            port->taken = try_reset(study, port, name);
        }
    }
}
