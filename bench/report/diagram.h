// A timing diagram of the pins around a rule's worst case, as a figure of report.html.
#ifndef BENCH_DIAGRAM_H
#define BENCH_DIAGRAM_H

#include "report/outcome.h"
#include "support/outfile.h"

// For a rule that has violations.
void write_diagram(outfile *file, const outcome *found, const rule_record *record);

#endif
