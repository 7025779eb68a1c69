#include "cosim/shortcut.h"

#include <string.h>

#define SETTLING_LOOP  "\n    while (__VicoContinue) {"
#define LOOP_ENTERED   "\n    __VicoContinue = 1U;" SETTLING_LOOP
#define LOOP_BY_CHOICE "\n    __VicoContinue = !shim_only_the_clock_moved;" SETTLING_LOOP

// Whether a function that starts so runs only for an edge, or before the first one.
static bool may_read_clock(const char *heading) {
    return g_regex_match_simple(
        "^(?![^(\n]*___ico_)[^(\n]*___(eval_triggers__act|eval_debug_assertions|ctor_var_reset|"
        "dump_triggers|eval_initial|eval_static|nba_|stl_)",
        heading, G_REGEX_RAW, 0);
}

// In generated code, only a function's heading both starts with a letter and holds a bracket.
static bool feeds_logic(const char *code, const char *clock) {
    const char *heading = "";
    for (const char *line = code; *line;) {
        const char *end = strchrnul(line, '\n');
        size_t length = (size_t)(end - line);
        if (g_ascii_isalpha(*line) && memchr(line, '(', length)) {
            heading = line;
        }
        for (const char *at = line; (at = memmem(at, (size_t)(end - at), clock, strlen(clock)));) {
            at += strlen(clock);
            if (!g_ascii_isdigit(*at) && !may_read_clock(heading)) {
                return true;
            }
        }
        line = end + (*end != '\0');
    }
    return false;
}

bool add_clock_shortcut(const workshop *shop, const GPtrArray *classes, const char *clock,
                        GError **error) {
    g_autofree char *scheduler_name = NULL;
    g_autoptr(GString) scheduler = NULL;
    for (guint i = 0; i < classes->len; i++) {
        g_autofree char *name = g_strconcat(classes->pdata[i], ".cpp", NULL);
        g_autofree char *code = workshop_read(shop, name, error);
        if (!code) {
            return false;
        }
        // The model's own file merely hands its ports out.
        if (strcmp(name, "Vtop.cpp") != 0 && feeds_logic(code, clock)) {
            return true;
        }
        if (!scheduler && strstr(code, LOOP_ENTERED)) {
            scheduler = g_string_new(code);
            scheduler_name = g_steal_pointer(&name);
        }
    }
    if (!scheduler) {
        return true;
    }
    g_string_replace(scheduler, LOOP_ENTERED, LOOP_BY_CHOICE, 1);
    return workshop_write(shop, scheduler_name, scheduler->str, error);
}
