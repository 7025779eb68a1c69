// Plays a trace into a session.
#ifndef BENCH_FEED_H
#define BENCH_FEED_H

#include "report/session.h"
#include "trace/trace.h"
#include "wiring/wiring.h"

// Up to to_ps, which may be LCD_FOREVER. end_ps is where the session is to end.
bool feed_session(session *run, trace *recorded, const wiring *wired, int64_t to_ps,
                  int64_t *end_ps, GError **error);

#endif
