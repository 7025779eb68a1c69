// Runs a core that has been set up against the session's chip.
#ifndef BENCH_COSIMULATE_H
#define BENCH_COSIMULATE_H

#include "cosim/setup.h"
#include "report/session.h"

// Gives the time that it reached. False only if the design's waves cannot be written.
bool cosimulate(const setup *ready, session *run, int64_t *end_ps, GError **error);

#endif
