#include "report/outcome.h"

#include "support/quantity.h"
#include "support/textfile.h"

#include <inttypes.h>
#include <string.h>

const char *const verdict_names[] = {"pass", "fail", "inconclusive"};
const char *const verdict_headings[] = {"PASS", "FAIL", "INCONCLUSIVE"};
const char *const standing_names[] = {"broken",    "warning", "waived",
                                      "uncertain", "kept",    "unexercised"};
const char *const transfer_kind_names[] = {"cmd", "data", "status", "read", "line"};

static void clear_violation(gpointer data) {
    g_free((char *)((lcd_violation *)data)->message);
}

rule_record *rule_record_new(const lcd_rule *rule, rule_wishes wishes) {
    rule_record *record = g_new0(rule_record, 1);
    record->rule = rule ? rule : &record->own;
    record->wishes = wishes;
    record->kept = g_array_new(FALSE, FALSE, sizeof(lcd_violation));
    g_array_set_clear_func(record->kept, clear_violation);
    return record;
}

void rule_record_free(gpointer record) {
    g_array_unref(((rule_record *)record)->kept);
    excerpt_clear(&((rule_record *)record)->around);
    g_free(record);
}

static int64_t slack_of(const lcd_violation *violation) {
    int64_t excess_ps = violation->measured_ps - violation->limit_ps;
    return violation->rule->kind == LCD_MAXIMUM ? -excess_ps : excess_ps;
}

bool rule_record_keep(rule_record *record, const lcd_violation *violation) {
    GArray *kept = record->kept;
    bool worst =
        kept->len == 0 || slack_of(violation) < slack_of(kept_violation(record, record->worst));
    if (kept->len >= VIOLATIONS_KEPT && !worst) {
        return false;
    }
    g_array_set_size(kept, MIN(kept->len, VIOLATIONS_KEPT));
    lcd_violation copy = *violation;
    copy.message = printable_text(violation->message);
    g_array_append_val(kept, copy);
    record->worst = worst ? kept->len - 1 : record->worst;
    return worst;
}

const rule_record *find_record(const outcome *found, const char *name) {
    for (guint i = 0; i < found->records->len; i++) {
        if (strcmp(record_at(found, i)->rule->name, name) == 0) {
            return record_at(found, i);
        }
    }
    return NULL;
}

const lcd_measurement *find_measurement(const outcome *found, const char *name) {
    const lcd_measurement *item = NULL;
    for (size_t i = 0; (item = lcd_measurement_at(found->model, i)); i++) {
        if (item->known && strcmp(item->name, name) == 0) {
            break;
        }
    }
    return item;
}

rule_standing standing_of(const rule_record *record) {
    const lcd_rule *rule = record->rule;
    if (rule->violations > 0 && record->wishes.waived) {
        return STANDING_WAIVED;
    }
    if (rule->violations > 0) {
        return rule->warning ? STANDING_WARNING : STANDING_BROKEN;
    }
    if (rule->uncertain > 0) {
        return STANDING_UNCERTAIN;
    }
    return rule->checks > 0 ? STANDING_KEPT : STANDING_UNEXERCISED;
}

GPtrArray *broken_records(const outcome *found) {
    GPtrArray *broken = g_ptr_array_new();
    for (rule_standing standing = STANDING_BROKEN; standing <= STANDING_WAIVED; standing++) {
        for (guint i = 0; i < found->records->len; i++) {
            if (standing_of(record_at(found, i)) == standing) {
                g_ptr_array_add(broken, found->records->pdata[i]);
            }
        }
    }
    return broken;
}

bool was_written(const outcome *found, const char *file_name) {
    return g_ptr_array_find_with_equal_func(found->files, file_name, g_str_equal, NULL);
}

static guint count_standing(const outcome *found, rule_standing standing) {
    guint count = 0;
    for (guint i = 0; i < found->records->len; i++) {
        count += standing_of(record_at(found, i)) == standing;
    }
    return count;
}

verdict verdict_of(const outcome *found) {
    if (count_standing(found, STANDING_BROKEN) > 0) {
        return VERDICT_FAIL;
    }
    return found->transfers == 0 || found->cut_short ? VERDICT_INCONCLUSIVE : VERDICT_PASS;
}

static int earlier(gconstpointer a, gconstpointer b) {
    int64_t a_ps = (*(const lcd_violation *const *)a)->time_ps;
    int64_t b_ps = (*(const lcd_violation *const *)b)->time_ps;
    return (a_ps > b_ps) - (a_ps < b_ps);
}

GPtrArray *violations_in_order(const outcome *found) {
    GPtrArray *all = g_ptr_array_new();
    for (guint i = 0; i < found->records->len; i++) {
        const rule_record *record = found->records->pdata[i];
        for (guint k = 0; k < record->kept->len; k++) {
            g_ptr_array_add(all, (gpointer)kept_violation(record, k));
        }
    }
    g_ptr_array_sort(all, earlier);
    return all;
}

static void append_bus(GString *text, const outcome *found) {
    const lcd_measurement *bits = find_measurement(found, "bus_bits");
    const plan *judged = found->judged;
    if (bits) {
        g_string_append_printf(text, "%g-bit bus", bits->value);
    } else if (strcmp(judged->bus->name, "panel") == 0) {
        g_string_append_printf(text, "%dx%d panel", found->picture->width, found->picture->height);
    } else {
        g_string_append_printf(text, "%s %s", judged->bus->name,
                               judged->chip->family == LCD_STN ? "mode" : "bus");
    }
}

static void append_supply(GString *text, const plan *judged) {
    const lcd_supply_info *table = judged->chip->supplies;
    while (table[1].min_mv && judged->config.vdd_mv >= table[1].min_mv) {
        table++;
    }
    g_string_append_printf(text, "%g-%g V", table->min_mv / 1000.0, table->max_mv / 1000.0);
}

char *describe_verdict(const outcome *found) {
    GString *text = g_string_new(found->judged->chip->name);
    g_string_append(text, ", ");
    append_bus(text, found);
    g_string_append(text, ", ");
    append_supply(text, found->judged);

    guint failing = count_standing(found, STANDING_BROKEN);
    guint waived = count_standing(found, STANDING_WAIVED);
    if (failing == 0 && found->transfers == 0) {
        g_string_append_printf(text, ": no transfer reached the chip in %s",
                               time_figure(found->end_ps).text);
        return g_string_free(text, FALSE);
    }
    if (failing > 0) {
        g_string_append_printf(text, ": %u rule%s", failing, failing > 1 ? "s" : "");
    } else {
        g_string_append(text, waived ? ": no unwaived rule" : ": no rule");
    }
    g_string_append_printf(text, " broken in %" PRIu64 " transfer%s", found->transfers,
                           found->transfers == 1 ? "" : "s");
    guint uncertain = count_standing(found, STANDING_UNCERTAIN);
    if (uncertain > 0) {
        g_string_append_printf(text, "; %u rule%s uncertain", uncertain, uncertain > 1 ? "s" : "");
    }
    g_string_append(text, found->cut_short ? ", but the run was cut short" : "");
    return g_string_free(text, FALSE);
}
