// Blocks of records go to the thread through one queue, and come back through another.
#include "support/relay.h"

#include <signal.h>

// This many keep both sides busy while a third thread has one of two processors.
enum { MOST_BLOCKS_AWAY = 16 };

typedef struct {
    char records[RELAY_BLOCK_BYTES];
    size_t length; // 0 tells the thread to end
} relay_block;

static bool are_threads_allowed;

void relay_allow_threads(void) {
    are_threads_allowed = g_get_num_processors() > 1 && !g_getenv("LCDCOSIM_PLAIN_LOOP");
}

void relay_open(relay *line, relay_consumer consume, void *context) {
    *line = (relay){.block = g_malloc(sizeof(relay_block)),
                    .may_use_thread = are_threads_allowed,
                    .consume = consume,
                    .context = context};
}

static void *consume_blocks(void *argument) {
    const relay *line = argument;
    for (bool is_last = false; !is_last;) {
        relay_block *block = g_async_queue_pop(line->sent);
        is_last = block->length == 0;
        line->consume(line->context, block->records, block->length);
        g_async_queue_push(line->consumed, block);
    }
    return NULL;
}

// The system may have no thread to give, as under a farm's limit on processes.
static void try_to_start_thread(relay *line) {
    line->may_use_thread = false;
    line->sent = g_async_queue_new();
    line->consumed = g_async_queue_new_full(g_free);
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    line->thread = g_thread_try_new("relay", consume_blocks, line, NULL);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
}

static void hand_over(relay *line) {
    ((relay_block *)(void *)line->block)->length = line->used;
    g_async_queue_push(line->sent, g_steal_pointer(&line->block));
    line->used = 0;
    line->blocks_away++;
}

// Takes back the blocks that have been consumed, and waits until at most so many are left.
static void take_back(relay *line, int most_away) {
    while (line->blocks_away > most_away || g_async_queue_length(line->consumed) > 0) {
        line->spare_blocks = g_slist_prepend(line->spare_blocks, g_async_queue_pop(line->consumed));
        line->blocks_away--;
    }
}

void relay_send_block(relay *line) {
    if (line->may_use_thread) {
        try_to_start_thread(line);
    }
    if (!line->thread) {
        relay_finish_records(line);
        return;
    }
    hand_over(line);
    take_back(line, MOST_BLOCKS_AWAY - 1);
    GSList *spare = line->spare_blocks;
    line->block = spare ? spare->data : g_malloc(sizeof(relay_block));
    line->spare_blocks = g_slist_delete_link(spare, spare);
}

// The caller consumes the last block itself, so one that catches up often never wakes the thread.
void relay_finish_records(relay *line) {
    if (line->blocks_away > 0) {
        take_back(line, 0);
    }
    size_t length = line->used;
    line->used = 0;
    line->consume(line->context, line->block, length);
}

void relay_close(relay *line) {
    relay_catch_up(line);
    if (line->thread) {
        hand_over(line);
        g_thread_join(line->thread);
    }
    g_clear_pointer(&line->sent, g_async_queue_unref);
    g_clear_pointer(&line->consumed, g_async_queue_unref);
    g_slist_free_full(line->spare_blocks, g_free);
    g_free(line->block);
    *line = (relay){0};
}
