// waves.gtkw: the GTKWave layout, opened at the first violation.
#ifndef BENCH_GTKW_H
#define BENCH_GTKW_H

#include "report/outcome.h"
#include "support/outfile.h"

// design_rows names more signals to show, and may be NULL.
void write_gtkw(outfile *file, const outcome *found, const char *dump_name,
                const GPtrArray *design_rows);

#endif
