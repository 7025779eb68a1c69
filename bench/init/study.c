// Makes the guesses about a design in their order: each relies on the lines of those before it.
#include "init/study.h"

#include <string.h>

static bool elaborate(design_study *study, GError **error) {
    const setting *top = settings_get(study->bench->known, "top");
    g_autoptr(sources) design = sources_new(study->bench->known, error);
    study->design = design ? simulator_describe(design, error) : NULL;
    if (!study->design) {
        draft_hide_guess_origin(error);
        if (top && top->folder) {
            g_prefix_error(error, "with %s as the top%s%s%s: ", top->text,
                           study->other_tops ? " (of " : "",
                           study->other_tops ? study->other_tops : "",
                           study->other_tops ? "; --top picks another)" : "");
        }
        return false;
    }
    const signal_table *table = &study->design->table;
    study->ports = naming_list_scope(table, table->top);
    if (!top) {
        draft_add(study->bench, LINE_GUESS, "top", g_strdup(table->top),
                  "the only module that no other uses");
    }
    study->top = study->top ? study->top : survey_find_module(study->survey, table->top, NULL);
    return true;
}

design_study *study_new(draft *bench, GError **error) {
    g_autoptr(design_study) study = g_new0(design_study, 1);
    study->bench = bench;
    if (!(study->survey = survey_new(bench->known, error))) {
        return NULL;
    }
    bool has_top = guess_top(study, error);
    if (has_top) {
        guess_sources(study);
    }
    const char *unread = survey_unread(study->survey);
    if (!has_top || !elaborate(study, error)) {
        if (unread) {
            g_prefix_error(error, "not read: %s\n", unread);
        }
        return NULL;
    }
    if (unread) {
        draft_add(bench, LINE_REMARK, "source", g_strdup(""), "Not read: %s", unread);
    }
    study->trails = signal_trails_new(study->survey, study->top);
    if (!guess_chip(study, error)) {
        return NULL;
    }
    guess_clocks(study);
    guess_inner_clocks(study);
    guess_resets(study);
    return g_steal_pointer(&study);
}

void study_free(design_study *study) {
    g_clear_pointer(&study->ports, g_array_unref);
    g_clear_pointer(&study->trails, signal_trails_free);
    g_clear_pointer(&study->design, description_free);
    g_clear_pointer(&study->survey, survey_free);
    g_free(study->other_tops);
    g_free(study);
}

bool study_port_is_set(const design_study *study, const char *key, const char *port) {
    const setting *item = NULL;
    for (guint at = 0; (item = settings_next(study->bench->known, key, &at));) {
        size_t length = strcspn(item->name, "[");
        if (length == strlen(port) && g_ascii_strncasecmp(item->name, port, length) == 0) {
            return true;
        }
    }
    return false;
}
