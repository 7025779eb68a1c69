// waves.vcd: the chip's pins, with the decoded transfers and the violations as text.
#ifndef BENCH_REPORT_WAVES_WAVES_H
#define BENCH_REPORT_WAVES_WAVES_H

#include "results/pin_rows.h"
#include "settings/pad_delays.h"
#include "support/outfile.h"

typedef struct waves waves;

// Writes the header. The file belongs to the result until waves_close.
waves *waves_open(outfile *file, const lcd_bus_info *bus, lcd_pins wired, const lcd_config *config,
                  const pad_delays *delays);

// Steps of one time merge, as in the model.
void waves_step(waves *out, int64_t time_ps, pin_state pins);
void waves_gap(waves *out, int64_t time_ps);
void waves_drive(waves *out, int64_t time_ps, chip_drive drive);

// Shows the transfer at the time of the latest step.
void waves_transfer(waves *out, const lcd_transfer *transfer, const char *meaning);

// Its time may lie after the latest step, or between that and the one before.
void waves_violation(waves *out, int64_t time_ps, const char *rule, const char *message,
                     bool fails);

// Ends the waves at end_ps, frees out, and returns the file, which is not yet committed.
outfile *waves_close(waves *out, int64_t end_ps);

#endif
