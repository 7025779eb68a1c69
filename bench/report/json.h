// report.json, the record of a run.
#ifndef BENCH_JSON_H
#define BENCH_JSON_H

#include "report/outcome.h"
#include "support/outfile.h"

enum { REPORT_FORMAT = 1 };

void write_json_report(outfile *file, const outcome *found);

#endif
