// report.html: one page for a reviewer, which needs no other file, no script and no network.
#ifndef BENCH_HTML_H
#define BENCH_HTML_H

#include "report/outcome.h"
#include "support/outfile.h"

void write_html_report(outfile *file, const outcome *found);

// Its parts.
void write_html_style(outfile *file);
void write_html_breaches(outfile *file, const outcome *found);
void write_html_slack(outfile *file, const outcome *found);
void write_html_coverage(outfile *file, const outcome *found);
void write_html_transfers(outfile *file, const outcome *found);

#endif
