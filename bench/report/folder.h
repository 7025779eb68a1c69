// The output folder. An earlier run's reports must neither look current nor be lost to a run that
// fails, so they wait in previous/ until new ones stand.
#ifndef BENCH_FOLDER_H
#define BENCH_FOLDER_H

#include "support/error.h"

// input, which may be NULL, is a file that the run reads; it stays where it is.
bool retire_reports(const char *folder, const char *input, GError **error);
void drop_retired_reports(const char *folder, const char *input);

// Only the files that a sweep writes: it may be about to judge the waves of a run beside them.
bool retire_sweep_reports(const char *folder, GError **error);

// Whether path is this file of the folder.
bool is_report_file(const char *path, const char *folder, const char *name);

#endif
