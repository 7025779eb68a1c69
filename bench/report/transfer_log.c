// Writes the rows of transfers.csv. This runs for every transfer, so it avoids printf.
#include "report/transfer_log.h"

enum { LONGEST_ROW = 512 };

void transfer_log_write_heading(outfile *log) {
    outfile_text(log, "time_ps,kind,value,meaning\n");
}

void transfer_log_write(outfile *log, time_digits *digits, const lcd_transfer *transfer,
                        const char *meaning) {
    char *at = outfile_reserve(log, LONGEST_ROW);
    at = time_digits_put(digits, at, (uint64_t)transfer->time_ps);
    *at++ = ',';
    at = transfer_log_put_kind(at, transfer->kind);
    *at++ = ',';
    at = outfile_put_hex_byte(at, transfer->value);
    *at++ = ',';
    size_t plain = strcspn(meaning, "\",");
    if (meaning[plain] == '\0') {
        at = mempcpy(at, meaning, plain);
    } else {
        for (*at++ = '"'; *meaning; meaning++) {
            *at = '"';
            at += *meaning == '"';
            *at++ = *meaning;
        }
        *at++ = '"';
    }
    *at++ = '\n';
    outfile_filled(log, at);
}
