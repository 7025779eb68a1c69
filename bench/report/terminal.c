#include "report/terminal.h"

#include "report/glass.h"
#include "report/summary.h"
#include "support/textfile.h"

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 100, LEAST_COLUMNS = 40, LABEL_WIDTH = 14 };

#define RED    "\033[1;31m"
#define GREEN  "\033[1;32m"
#define YELLOW "\033[1;33m"
#define FAINT  "\033[2m"
#define PLAIN  "\033[0m"

typedef struct {
    FILE *stream;
    int columns;
    bool coloured;
} terminal;

typedef enum { BREACH_ERROR, BREACH_WARNING, BREACH_WAIVED } breach_class;

static void print_in(const terminal *out, const char *colour, int width, const char *text) {
    fprintf(out->stream, "%s%-*s%s", out->coloured ? colour : "", width, text,
            out->coloured ? PLAIN : "");
}

// Continues a line that has used margin columns, and wraps it at that margin.
static void print_wrapped(const terminal *out, int margin, const char *text) {
    g_autofree char *clean = printable_text(text);
    const char *rest = clean;
    long room = out->columns - margin;
    while (room > 0 && g_utf8_strlen(rest, -1) > room) {
        const char *space =
            memrchr(rest, ' ', (size_t)(g_utf8_offset_to_pointer(rest, room) - rest));
        space = space ? space : strchr(rest, ' ');
        if (!space) {
            break;
        }
        fprintf(out->stream, "%.*s\n%*s", (int)(space - rest), rest, margin, "");
        rest = space + 1;
    }
    fprintf(out->stream, "%s\n", rest);
}

static void print_fact(const terminal *out, const char *colour, const char *label,
                       const char *text) {
    fputs("  ", out->stream);
    print_in(out, colour, LABEL_WIDTH + 1, label);
    print_wrapped(out, LABEL_WIDTH + 3, text);
}

static void print_breach(const terminal *out, const outcome *found, const rule_record *record,
                         breach_class class, int name_width) {
    static const char *const colours[] = {RED, YELLOW, FAINT};
    static const char *const marks[] = {"", "warning: ", "waived: "};
    g_auto(breach_words) words = describe_breach(found, record);
    fputs("  ", out->stream);
    print_in(out, colours[class], name_width + 2, record->rule->name);
    fprintf(out->stream, "%s%s   ", marks[class], words.worst);
    print_in(out, FAINT, 0, words.often);
    fputc('\n', out->stream);
    g_autofree char *reason =
        record->wishes.reason ? g_strconcat("reason: ", record->wishes.reason, NULL) : NULL;
    if (reason || words.advice) {
        fprintf(out->stream, "%*s", name_width + 4, "");
        print_wrapped(out, name_width + 4, reason ? reason : words.advice);
    }
}

static void print_breaches(const terminal *out, const outcome *found) {
    int name_width = 0;
    for (guint i = 0; i < found->records->len; i++) {
        const lcd_rule *rule = ((const rule_record *)found->records->pdata[i])->rule;
        name_width = MAX(name_width, rule->violations ? (int)strlen(rule->name) : 0);
    }
    fputs(name_width ? "\n" : "", out->stream);
    for (breach_class class = BREACH_ERROR; class <= BREACH_WAIVED; class ++) {
        for (guint i = 0; i < found->records->len; i++) {
            const rule_record *record = found->records->pdata[i];
            breach_class own = record->wishes.waived   ? BREACH_WAIVED
                               : record->rule->warning ? BREACH_WARNING
                                                       : BREACH_ERROR;
            if (record->rule->violations > 0 && own == class) {
                print_breach(out, found, record, class, name_width);
            }
        }
    }
}

static void print_notes(const terminal *out, const outcome *found) {
    fputs(found->cut_short || found->notes->len ? "\n" : "", out->stream);
    if (found->cut_short) {
        print_fact(out, RED, "cut short", found->cut_short);
    }
    for (guint i = 0; i < found->notes->len; i++) {
        print_fact(out, YELLOW, "note", found->notes->pdata[i]);
    }
}

static void print_glass(const terminal *out, const outcome *found) {
    const lcd_picture *picture = found->picture;
    size_t dots = (size_t)picture->width * (size_t)picture->height;
    if (picture->on && (picture->text_lines > 0 || memchr(picture->dots, 1, dots))) {
        g_autofree char *glass = glass_text(found, out->columns - 2, "  ");
        fprintf(out->stream, "%s\n", glass);
    } else {
        print_fact(out, FAINT, "glass", picture->on ? "on, and blank" : "off");
    }
}

static void print_file(const terminal *out, const outcome *found, const char *label,
                       const char *command, const char *name) {
    if (!g_ptr_array_find_with_equal_func(found->files, name, g_str_equal, NULL)) {
        return;
    }
    g_autofree char *path = g_build_filename(found->judged->out_folder, name, NULL);
    g_autofree char *quoted = g_regex_match_simple("^[\\w./+=-]+$", path, G_REGEX_RAW, 0)
                                  ? g_strdup(path)
                                  : g_shell_quote(path);
    g_autofree char *clean = printable_text(quoted);
    fputs("  ", out->stream);
    print_in(out, FAINT, LABEL_WIDTH + 1, label);
    fprintf(out->stream, "%s%s\n", command, clean);
}

void print_terminal_report(FILE *stream, const outcome *found) {
    static const char *const headings[] = {"PASS", "FAIL", "INCONCLUSIVE"};
    static const char *const colours[] = {GREEN, RED, YELLOW};
    struct winsize size = {0};
    bool is_terminal = isatty(fileno(stream)) && ioctl(fileno(stream), TIOCGWINSZ, &size) == 0;
    terminal out = {stream, size.ws_col ? MAX(size.ws_col, LEAST_COLUMNS) : USUAL_COLUMNS,
                    is_terminal && !g_getenv("NO_COLOR") && g_strcmp0(g_getenv("TERM"), "dumb")};

    g_autofree char *headline = describe_verdict(found);
    print_in(&out, colours[verdict_of(found)], 0, headings[verdict_of(found)]);
    fprintf(stream, "  %s\n", headline);
    print_breaches(&out, found);
    print_notes(&out, found);
    if (found->judged->quiet) {
        return;
    }
    fputc('\n', stream);
    print_glass(&out, found);
    g_autoptr(GArray) facts = summary_facts(found);
    for (guint i = 0; i < facts->len; i++) {
        const summary_fact *fact = &g_array_index(facts, summary_fact, i);
        print_fact(&out, FAINT, fact->label, fact->text);
    }
    print_file(&out, found, "waves", "gtkwave ", "waves.gtkw");
    print_file(&out, found, "report", "", "report.html");
}
