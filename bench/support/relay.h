// Passes records, in order, to a function that may run on a second thread. The thread starts when
// the first block of records is full, so short runs never have one. It takes no signals.
//
// Until relay_catch_up, whatever that function touches belongs to it alone.
#ifndef BENCH_SUPPORT_RELAY_H
#define BENCH_SUPPORT_RELAY_H

#include <glib.h>
#include <stdbool.h>

enum { RELAY_BLOCK_BYTES = 1 << 17 };

// It gets whole records, which are aligned as their lengths allow.
typedef void (*relay_consumer)(void *context, const void *records, size_t length);

typedef struct {
    char *block; // the one that is being filled
    size_t used;
    bool is_ahead; // the thread may still be at work
    bool may_use_thread;
    relay_consumer consume;
    void *context;
    struct relay_thread *thread;
} relay;

// Until this is called, the caller's thread does all the work. Only the program calls it: a chip
// in the user's own simulator must start no thread, as that process may fork or unload it.
void relay_allow_threads(void);

void relay_open(relay *line, relay_consumer consume, void *context);

// Consumes what is left. A relay of all zeros may be closed too.
void relay_close(relay *line);

// The slow paths of relay_reserve and relay_catch_up.
void relay_send_block(relay *line);
void relay_finish_records(relay *line);

// Returns room for a record of at most RELAY_BLOCK_BYTES, which the caller must fill at once.
static inline void *relay_reserve(relay *line, size_t length) {
    if (G_UNLIKELY(line->used + length > RELAY_BLOCK_BYTES)) {
        relay_send_block(line);
    }
    line->used += length;
    return line->block + line->used - length;
}

// Returns when every record so far has been consumed.
static inline void relay_catch_up(relay *line) {
    if (line->used > 0 || line->is_ahead) {
        relay_finish_records(line);
    }
}

#endif
