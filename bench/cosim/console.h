// What the core prints. The start goes to standard error, and all of it, within reason, to
// core.log.
#ifndef BENCH_CONSOLE_H
#define BENCH_CONSOLE_H

#include "cosim/sources.h"
#include "report/session.h"

typedef struct {
    session *run;
    const sources *design;
    outfile *log;
    size_t logged;
    int lines_shown;
    bool mid_line;
    char *alarm; // the text of a $error or $fatal, until the stop that follows it
} console;

void console_print(console *out, const char *text);

// Puts core.log in place, if the core printed anything.
void console_close(console *out);

#endif
