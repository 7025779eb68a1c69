// report.json, the record of a run.
#ifndef BENCH_JSON_H
#define BENCH_JSON_H

#include "report/outcome.h"
#include "support/outfile.h"

#include <jansson.h>

enum { REPORT_FORMAT = 1 };

void write_json_report(outfile *file, const outcome *found);

// Any bytes become printable text; NULL becomes null, and an empty array.
json_t *text_value(const char *text);
json_t *text_array(const GPtrArray *texts);

void put_json(outfile *file, const json_t *value);

#endif
