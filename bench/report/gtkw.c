#include "report/gtkw.h"

#include "report/rows.h"

#include <inttypes.h>
#include <math.h>

// GTKWave draws 2^-zoom / 200 time units in a pixel.
enum { MARKERS = 26, WAVE_PIXELS = 1000, PIXELS_PER_FRAME = 200, TRANSFERS_IN_VIEW = 5 };

// The first of each broken rule, in time order, with those that fail the run before the others.
static GPtrArray *pick_markers(const outcome *found) {
    g_autoptr(GPtrArray) all = violations_in_order(found);
    GPtrArray *marked = g_ptr_array_new();
    for (int failing = 1; failing >= 0; failing--) {
        for (guint i = 0; i < all->len && marked->len < MARKERS; i++) {
            for (guint k = 0; k < found->records->len; k++) {
                const rule_record *record = found->records->pdata[k];
                if (record->kept->len && kept_violation(record, 0) == all->pdata[i] &&
                    fails_the_run(record) == failing) {
                    g_ptr_array_add(marked, all->pdata[i]);
                }
            }
        }
    }
    return marked;
}

static void write_view(outfile *file, const outcome *found, const GPtrArray *marked) {
    const transfer_pace *pace = &found->pace;
    const lcd_violation *first = marked->len ? marked->pdata[0] : NULL;
    int64_t focus_ps = first ? first->time_ps : pace->first_ps;
    int64_t span_ps = pace->least_gap_ps ? MIN(pace->least_gap_ps, found->end_ps) : found->end_ps;
    span_ps = MIN(span_ps, LCD_TIME_MAX / TRANSFERS_IN_VIEW) * TRANSFERS_IN_VIEW;
    if (first && first->rule->kind != LCD_PROTOCOL) {
        // Wide enough for the interval, and close enough that its limit covers some pixels.
        int64_t size_ps = MAX(first->limit_ps, llabs(first->measured_ps));
        size_ps = MIN(size_ps, LCD_TIME_MAX / 100);
        span_ps = size_ps ? CLAMP(span_ps, 3 * size_ps, 100 * size_ps) : span_ps;
    }
    span_ps = CLAMP(span_ps, WAVE_PIXELS, MAX(found->end_ps, WAVE_PIXELS));
    int64_t start_ps = MAX(focus_ps - (first ? span_ps * 2 / 5 : span_ps / 5), 0);
    char zoom[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(zoom, sizeof zoom, "%f",
                    -log2((double)span_ps * PIXELS_PER_FRAME / WAVE_PIXELS));
    outfile_printf(file, "[timestart] %" PRId64 "\n*%s %" PRId64, start_ps, zoom, focus_ps);
    for (guint i = 0; i < MARKERS; i++) {
        const lcd_violation *violation = i < marked->len ? marked->pdata[i] : NULL;
        outfile_printf(file, " %" PRId64, violation ? violation->time_ps : -1);
    }
    outfile_text(file, "\n");
    for (guint i = 0; i < marked->len; i++) {
        const lcd_violation *violation = marked->pdata[i];
        outfile_printf(file, "[markername] %c%s\n", 'A' + i, violation->rule->name);
    }
}

static void write_row(outfile *file, const char *scope, const char *name) {
    outfile_printf(file, "@%s\n%s%s\n", strchr(name, ':') ? "22" : "28", scope, name);
}

void write_gtkw(outfile *file, const outcome *found, const char *dump_name,
                const GPtrArray *design_rows) {
    g_autoptr(GPtrArray) marked = pick_markers(found);
    outfile_printf(file,
                   "[dumpfile] \"%s\"\n[savefile] \"waves.gtkw\"\n[size] 1400 600\n"
                   "[sst_expanded] 0\n[sst_width] 150\n[signals_width] 250\n",
                   dump_name);
    write_view(file, found, marked);
    outfile_text(file, "@20\nlcd.violation\nlcd.transfer\n@800200\n-pins\n");
    wave_row rows[MOST_WAVE_ROWS];
    size_t count = list_wave_rows(found->judged->bus, found->wired, rows);
    for (size_t i = 0; i < count; i++) {
        write_row(file, "lcd.", rows[i].name);
    }
    outfile_text(file, "@1000200\n-pins\n");
    if (design_rows) {
        outfile_text(file, "@800200\n-core\n");
        for (guint i = 0; i < design_rows->len; i++) {
            write_row(file, "", design_rows->pdata[i]);
        }
        outfile_text(file, "@1000200\n-core\n");
    }
}
