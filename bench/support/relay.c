// Blocks of records go to the thread in a queue, and come back on a stack, so that no more of them
// are used than the backlog needs. GAsyncQueue would take locks of GLib's allocator on the thread,
// and a process that was forked at that moment would never get them.
#include "support/relay.h"

#include "support/process.h"

#include <pthread.h>
#include <signal.h>

// This many keep both sides busy while a third thread has one of two processors.
enum { MOST_BLOCKS_AWAY = 16 };

typedef struct {
    char *records;
    size_t length;
} relay_block;

struct relay_thread {
    pthread_t handle;
    relay_consumer consume;
    void *context;

    pthread_mutex_t lock; // guards the rest
    pthread_cond_t changed;
    relay_block queue[MOST_BLOCKS_AWAY];
    size_t sent, consumed; // counts of blocks since the start
    char *spare[MOST_BLOCKS_AWAY];
    size_t spare_count;
    bool is_closing;
};

static bool are_threads_allowed;

void relay_allow_threads(void) {
    are_threads_allowed = process_count_processors() > 1 && !g_getenv("LCDCOSIM_PLAIN_LOOP");
}

void relay_open(relay *line, relay_consumer consume, void *context) {
    *line = (relay){.block = g_malloc(RELAY_BLOCK_BYTES),
                    .may_use_thread = are_threads_allowed,
                    .consume = consume,
                    .context = context};
}

static void *consume_blocks(void *argument) {
    struct relay_thread *thread = argument;
    pthread_mutex_lock(&thread->lock);
    while (!thread->is_closing) {
        if (thread->consumed == thread->sent) {
            pthread_cond_wait(&thread->changed, &thread->lock);
            continue;
        }
        relay_block block = thread->queue[thread->consumed % MOST_BLOCKS_AWAY];
        pthread_mutex_unlock(&thread->lock);
        thread->consume(thread->context, block.records, block.length);
        pthread_mutex_lock(&thread->lock);
        thread->spare[thread->spare_count++] = block.records;
        thread->consumed++;
        pthread_cond_signal(&thread->changed);
    }
    pthread_mutex_unlock(&thread->lock);
    return NULL;
}

// Returns NULL if the system has no thread to give, as under a farm's limit on processes.
static struct relay_thread *start_thread(const relay *line) {
    g_autofree struct relay_thread *thread = g_new(struct relay_thread, 1);
    *thread = (struct relay_thread){.consume = line->consume,
                                    .context = line->context,
                                    .lock = PTHREAD_MUTEX_INITIALIZER,
                                    .changed = PTHREAD_COND_INITIALIZER};
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    int failure = pthread_create(&thread->handle, NULL, consume_blocks, thread);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    return failure ? NULL : g_steal_pointer(&thread);
}

// Call it with the lock held.
static void await_backlog(struct relay_thread *thread, size_t most_blocks) {
    while (thread->sent - thread->consumed > most_blocks) {
        pthread_cond_wait(&thread->changed, &thread->lock);
    }
}

void relay_send_block(relay *line) {
    if (line->may_use_thread) {
        line->may_use_thread = false;
        line->thread = start_thread(line);
    }
    struct relay_thread *thread = line->thread;
    if (!thread) {
        relay_finish_records(line);
        return;
    }
    pthread_mutex_lock(&thread->lock);
    thread->queue[thread->sent++ % MOST_BLOCKS_AWAY] = (relay_block){line->block, line->used};
    pthread_cond_signal(&thread->changed);
    await_backlog(thread, MOST_BLOCKS_AWAY - 1);
    char *spare = thread->spare_count ? thread->spare[--thread->spare_count] : NULL;
    pthread_mutex_unlock(&thread->lock);
    line->block = spare ? spare : g_malloc(RELAY_BLOCK_BYTES);
    line->used = 0;
    line->is_ahead = true;
}

// The caller consumes the last block itself, so one that catches up often never wakes the thread.
void relay_finish_records(relay *line) {
    if (line->thread && line->is_ahead) {
        pthread_mutex_lock(&line->thread->lock);
        await_backlog(line->thread, 0);
        pthread_mutex_unlock(&line->thread->lock);
        line->is_ahead = false;
    }
    size_t length = line->used;
    line->used = 0;
    line->consume(line->context, line->block, length);
}

static void stop_thread(struct relay_thread *thread) {
    pthread_mutex_lock(&thread->lock);
    thread->is_closing = true;
    pthread_cond_signal(&thread->changed);
    pthread_mutex_unlock(&thread->lock);
    pthread_join(thread->handle, NULL);
    for (size_t i = 0; i < thread->spare_count; i++) {
        g_free(thread->spare[i]);
    }
    g_free(thread);
}

void relay_close(relay *line) {
    relay_catch_up(line);
    g_clear_pointer(&line->thread, stop_thread);
    g_free(line->block);
    *line = (relay){0};
}
