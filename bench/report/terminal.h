// The report that a person reads first.
#ifndef BENCH_TERMINAL_H
#define BENCH_TERMINAL_H

#include "report/outcome.h"

void print_terminal_report(FILE *stream, const outcome *found);

// In the verdict's colour, where the stream shows colours.
void print_heading(FILE *stream, verdict kind, const char *heading);

#endif
