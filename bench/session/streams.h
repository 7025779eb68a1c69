// The two files that grow as a run goes: the waves and the transfer log. Writing them takes longer
// than simulating a small core, so their events are queued for a relay.
#ifndef BENCH_SESSION_STREAMS_H
#define BENCH_SESSION_STREAMS_H

#include "report/waves/waves.h"
#include "support/relay.h"

// It starts as all zeros, which writes nothing.
typedef struct {
    waves *waves;          // may be NULL
    outfile *transfer_log; // may be NULL
    relay queue;
} output_streams;

typedef enum { STREAM_STEP, STREAM_DRIVE, STREAM_TRANSFER, STREAM_VIOLATION } stream_event_kind;

// A transfer's meaning, or a violation's message, follows its event in the queue.
typedef struct {
    int64_t time_ps;
    union {
        pin_state pins;
        chip_drive drive;
        struct {
            lcd_transfer_kind kind;
            uint8_t value;
        } transfer;
        struct {
            const char *rule;
            bool fails;
        } violation;
    };
    stream_event_kind kind;
    uint32_t length; // with that text
} stream_event;

// Call it before the first event. The streams must not move in memory after that.
void streams_start(output_streams *streams);

// Writes what is queued, after which the files are the caller's to close.
void streams_stop(output_streams *streams);

static inline bool streams_want_transfers(const output_streams *streams) {
    return streams->waves || streams->transfer_log;
}

// waves.h gives the contracts of these. A transfer goes to the log too.
static inline void streams_step(output_streams *streams, int64_t time_ps, pin_state pins) {
    if (streams->waves) {
        stream_event *event = relay_reserve(&streams->queue, sizeof *event);
        *event = (stream_event){time_ps, {.pins = pins}, STREAM_STEP, sizeof *event};
    }
}

void streams_drive(output_streams *streams, int64_t time_ps, chip_drive drive);
void streams_gap(output_streams *streams, int64_t time_ps);
void streams_transfer(output_streams *streams, const lcd_transfer *transfer, const char *meaning);
void streams_violation(output_streams *streams, const lcd_violation *violation, bool fails);

#endif
