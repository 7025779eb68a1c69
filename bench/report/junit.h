// junit.xml: a test case for each rule.
#ifndef BENCH_JUNIT_H
#define BENCH_JUNIT_H

#include "report/outcome.h"
#include "support/outfile.h"

void write_junit_report(outfile *file, const outcome *found);

#endif
