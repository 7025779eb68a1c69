// Puts a finished session's files into the output folder.
#ifndef BENCH_FILES_H
#define BENCH_FILES_H

#include "report/session.h"

// The files that carry the verdict come last, so a failure leaves none of them.
bool write_report_files(session *run, GError **error);

#endif
