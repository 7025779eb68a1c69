// transfers.csv, written as the transfers happen.
#ifndef BENCH_REPORT_TRANSFER_LOG_H
#define BENCH_REPORT_TRANSFER_LOG_H

#include "report/time_digits.h"
#include "results/results.h"

// The names are so short that a call of stpcpy would take longer.
static inline char *transfer_log_put_kind(char *at, lcd_transfer_kind kind) {
    for (const char *name = transfer_kind_names[kind]; *name; name++) {
        *at++ = *name;
    }
    return at;
}

void transfer_log_write_heading(outfile *log);

// digits belongs to this log, and starts as all zeros.
void transfer_log_write(outfile *log, time_digits *digits, const lcd_transfer *transfer,
                        const char *meaning);

#endif
