// waves.vcd: the chip's pins, with the decoded transfers and the violations as text.
#ifndef BENCH_WAVES_H
#define BENCH_WAVES_H

#include "lcdmodel.h"
#include "support/outfile.h"

enum { MOST_WAVE_ROWS = 16 };

typedef struct {
    char name[24]; // with its range
    int first, width;
    enum { ROW_PIN, ROW_HOST_DRIVE } source;
} wave_row;

typedef struct waves waves;

// Takes the file over.
waves *waves_open(outfile *file, const lcd_bus_info *bus, lcd_pins wired, int64_t from_ps);

// Steps of one time merge, as in the model.
void waves_step(waves *out, int64_t time_ps, lcd_pins levels, lcd_pins unknown);
void waves_drive(waves *out, int64_t time_ps, const lcd_drive *drive);

// At the latest step.
void waves_transfer(waves *out, const lcd_transfer *transfer, const char *meaning);
void waves_violation(waves *out, const lcd_violation *violation);

// The rows of scope "lcd", but for "transfer" and "violation".
size_t list_wave_rows(const lcd_bus_info *bus, lcd_pins wired, wave_row *rows);

// Frees it, and hands the file back.
outfile *waves_close(waves *out, int64_t end_ps);

#endif
