// Queues the events of the waves and the transfer log, and writes them out.
#include "session/streams.h"

#include "report/transfer_log.h"

static void write_transfer(const output_streams *streams, time_digits *digits,
                           const stream_event *event) {
    const char *meaning = (const char *)(event + 1);
    lcd_transfer transfer = {
        .time_ps = event->time_ps, .kind = event->transfer.kind, .value = event->transfer.value};
    if (streams->transfer_log) {
        transfer_log_write(streams->transfer_log, digits, &transfer, meaning);
    }
    if (streams->waves) {
        waves_transfer(streams->waves, &transfer, meaning);
    }
}

static void write_events(void *context, const void *records, size_t length) {
    // The other thread keeps writing to the queue's fields, which share a cache line with these.
    const output_streams *shared = context;
    const output_streams streams = {.waves = shared->waves, .transfer_log = shared->transfer_log};
    time_digits digits = {0};
    for (size_t done = 0; done < length;) {
        const stream_event *event = (const void *)((const char *)records + done);
        if (event->kind == STREAM_STEP) {
            waves_step(streams.waves, event->time_ps, event->pins);
        } else if (event->kind == STREAM_DRIVE) {
            waves_drive(streams.waves, event->time_ps, event->drive);
        } else if (event->kind == STREAM_VIOLATION) {
            waves_violation(streams.waves, event->time_ps, event->violation.rule,
                            (const char *)(event + 1), event->violation.fails);
        } else {
            write_transfer(&streams, &digits, event);
        }
        done += event->length;
    }
}

void streams_start(output_streams *streams) {
    relay_open(&streams->queue, write_events, streams);
}

void streams_stop(output_streams *streams) {
    relay_close(&streams->queue);
}

void streams_drive(output_streams *streams, int64_t time_ps, chip_drive drive) {
    if (streams->waves) {
        stream_event *event = relay_reserve(&streams->queue, sizeof *event);
        *event = (stream_event){time_ps, {.drive = drive}, STREAM_DRIVE, sizeof *event};
    }
}

// A message may quote the user's text, which must not outgrow a block. The waves show less of it.
static void queue_with_text(output_streams *streams, stream_event event, const char *text) {
    enum { LONGEST_TEXT = 1000 };
    const size_t alignment = _Alignof(stream_event);
    size_t length = strnlen(text, LONGEST_TEXT);
    event.length = (uint32_t)(sizeof event + (length + alignment) / alignment * alignment);
    stream_event *queued = relay_reserve(&streams->queue, event.length);
    *queued = event;
    *(char *)mempcpy(queued + 1, text, length) = '\0';
}

void streams_transfer(output_streams *streams, const lcd_transfer *transfer, const char *meaning) {
    if (streams_want_transfers(streams)) {
        stream_event event = {.time_ps = transfer->time_ps,
                              .transfer = {transfer->kind, transfer->value},
                              .kind = STREAM_TRANSFER};
        queue_with_text(streams, event, meaning);
    }
}

void streams_gap(output_streams *streams, int64_t time_ps) {
    if (streams->waves) {
        relay_catch_up(&streams->queue);
        waves_gap(streams->waves, time_ps);
    }
}

void streams_violation(output_streams *streams, const lcd_violation *violation, bool fails) {
    if (streams->waves) {
        stream_event event = {.time_ps = violation->time_ps,
                              .violation = {violation->rule->name, fails},
                              .kind = STREAM_VIOLATION};
        queue_with_text(streams, event, violation->message);
    }
}
