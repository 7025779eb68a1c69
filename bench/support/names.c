// Finds the known name that is nearest to a mistyped one, by edit distance, and words the hint.
#include "support/names.h"

#include <string.h>

enum { LONGEST = 64, MOST_LISTED = 48 };

// Counts insertions, deletions and replacements. A swap of two neighbours counts as one edit.
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int cost[LONGEST + 1][LONGEST + 1];
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = MIN(best, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = MIN(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

int names_distance(const char *typed, const char *known) {
    g_autofree char *a = g_ascii_strdown(typed, (gssize)strnlen(typed, LONGEST));
    g_autofree char *b = g_ascii_strdown(known, (gssize)strnlen(known, LONGEST));
    int edits = edit_distance(a, (int)strlen(a), b, (int)strlen(b));
    return *a && strstr(b, a) ? MIN(edits, 2) : edits;
}

static int compare_names(gconstpointer a, gconstpointer b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void names_sort(GPtrArray *names) {
    g_ptr_array_sort(names, compare_names);
}

char *names_list(const char *heading, const GPtrArray *names) {
    GString *list = g_string_new("");
    g_string_printf(list, " %s:%s", heading, names->len ? "" : " none");
    for (guint i = 0; i < MIN(names->len, MOST_LISTED); i++) {
        g_string_append_printf(list, "%s %s", i ? "," : "", (const char *)names->pdata[i]);
    }
    g_string_append(list, names->len > MOST_LISTED ? ", ..." : "");
    return g_string_free(list, FALSE);
}

char *names_offer(const char *typed, const char *heading, const GPtrArray *names) {
    GString *offer = g_string_new("");
    const char *nearest = NULL;
    int least = *typed ? (int)MIN(strlen(typed), LONGEST) / 3 + 2 : 0;
    for (guint i = 0; i < names->len; i++) {
        int distance = names_distance(typed, names->pdata[i]);
        if (distance < least) {
            least = distance;
            nearest = names->pdata[i];
        }
    }
    if (nearest) {
        g_string_append_printf(offer, " Did you mean '%s'?", nearest);
    }
    g_autofree char *list = heading ? names_list(heading, names) : NULL;
    g_string_append(offer, list ? list : "");
    return g_string_free(offer, FALSE);
}
