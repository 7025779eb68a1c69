// What a finished run left untried.
#ifndef BENCH_COVERAGE_H
#define BENCH_COVERAGE_H

#include "report/session.h"

// Adds the rule "coverage" if the user required any.
void judge_coverage(session *run);

// If no transfer came, names the pins that stood still.
void note_silence(session *run);

// A panel that never shows a row breaks no rule, which must not read as a clean bill.
void note_dark_panel(session *run);

// Clocks and lines beyond the glass are legal, so a wrong --panel breaks no rule either.
void note_larger_scan(session *run);

// Nor does a run that ends within the core's start-up.
void note_no_data(session *run);

#endif
