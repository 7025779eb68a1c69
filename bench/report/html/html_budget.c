// The section of report.html on the skew that the board may add: a row for each pair of pins.
#include "report/html/html.h"
#include "report/markup.h"
#include "report/summary.h"
#include "results/skew_budget.h"

static void write_margin(outfile *file, const lcd_skew_margin *margin) {
    if (margin) {
        markup_printf(file, "<td class=\"number slack\">%s</td><td>%s%s</td>",
                      summary_signed_time(margin->slack_ps).text, margin->rule->name,
                      summary_margin_doubt(margin));
    } else {
        outfile_text(file, "<td class=\"number faint\">no limit seen</td><td></td>");
    }
}

static const lcd_skew_margin *find_reverse(const GArray *budget, const lcd_skew_margin *margin) {
    for (guint i = 0; i < budget->len; i++) {
        const lcd_skew_margin *other = &g_array_index(budget, lcd_skew_margin, i);
        if (other->late == margin->early && other->early == margin->late) {
            return other;
        }
    }
    return NULL;
}

void html_write_budget(outfile *file, const run_results *results) {
    const lcd_bus_info *bus = results->config->bus;
    g_autoptr(GArray) budget = skew_budget_list(results);
    if (budget->len == 0) {
        return;
    }
    outfile_text(
        file, "<section id=\"budget\"><h2>Skew budget</h2>\n<div class=\"wide\"><table>\n"
              "<thead><tr><th>pin A</th><th>pin B</th><th class=\"number\">A after B</th>"
              "<th>set by</th><th class=\"number\">B after A</th><th>set by</th></tr></thead>\n");
    for (guint i = 0; i < budget->len; i++) {
        const lcd_skew_margin *margin = &g_array_index(budget, lcd_skew_margin, i);
        const lcd_skew_margin *reverse = find_reverse(budget, margin);
        if (reverse && reverse < margin) {
            continue;
        }
        markup_printf(file, "<tr class=\"%s\"><th>%s</th><th>%s</th>",
                      rule_status_names[skew_budget_is_uncertain(margin) ? RULE_STATUS_UNCERTAIN
                                        : margin->slack_ps < 0           ? RULE_STATUS_BROKEN
                                                                         : RULE_STATUS_KEPT],
                      skew_budget_pin_name(bus, margin->late),
                      skew_budget_pin_name(bus, margin->early));
        write_margin(file, margin);
        write_margin(file, reverse);
        outfile_text(file, "</tr>\n");
    }
    markup_printf(file,
                  "</table></div>\n<p class=\"faint\">How much more delay the board may give one "
                  "pin than the other, on top of the delays that this run had.%s</p></section>\n",
                  results->reads ? " The round trip of a read is not in it." : "");
}
