// Records reach their consumer whole and in order, with a thread and without.
#include "support/relay.h"
#include "tests/unit.h"

#include <sched.h>
#include <signal.h>

typedef struct {
    GThread *caller;
    guint64 next, out_of_order;
    guint64 on_caller, on_other; // how many records each thread consumed
    bool other_takes_signals;
} tally;

static void count_records(void *context, const void *records, size_t length) {
    tally *seen = context;
    const guint64 *numbers = records;
    bool is_other = g_thread_self() != seen->caller;
    for (size_t i = 0; i < length / sizeof *numbers; i++) {
        seen->out_of_order += numbers[i] != seen->next++;
        ++*(is_other ? &seen->on_other : &seen->on_caller);
    }
    sigset_t blocked;
    pthread_sigmask(SIG_SETMASK, NULL, &blocked);
    seen->other_takes_signals |=
        is_other && !(sigismember(&blocked, SIGPROF) && sigismember(&blocked, SIGINT));
}

enum { RECORDS_A_BLOCK = RELAY_BLOCK_BYTES / sizeof(guint64) };

// It catches up after every so many records, and then expects them all to have arrived.
static tally pass_records(bool may_use_thread, guint64 count, guint64 catch_up_every) {
    tally seen = {.caller = g_thread_self()};
    relay line;
    relay_open(&line, count_records, &seen);
    line.may_use_thread = may_use_thread;
    for (guint64 i = 0; i < count; i++) {
        *(guint64 *)relay_reserve(&line, sizeof i) = i;
        if ((i + 1) % catch_up_every == 0) {
            relay_catch_up(&line);
            CU_ASSERT_EQUAL(seen.next, i + 1);
        }
    }
    relay_close(&line);
    CU_ASSERT_EQUAL(seen.next, count);
    CU_ASSERT_EQUAL(seen.out_of_order, 0);
    return seen;
}

TEST(full_blocks_go_to_a_thread_that_takes_no_signals) {
    tally seen = pass_records(true, 100 * RECORDS_A_BLOCK + 3, 41 * RECORDS_A_BLOCK + 7);
    CU_ASSERT(seen.on_other >= 98 * RECORDS_A_BLOCK);
    CU_ASSERT_FALSE(seen.other_takes_signals);
}

TEST(one_block_needs_no_thread_and_one_record_more_does) {
    CU_ASSERT_EQUAL(pass_records(true, RECORDS_A_BLOCK, G_MAXUINT64).on_other, 0);
    CU_ASSERT_EQUAL(pass_records(true, RECORDS_A_BLOCK + 1, G_MAXUINT64).on_caller, 1);
}

TEST(without_leave_the_caller_does_all_the_work) {
    CU_ASSERT_EQUAL(pass_records(false, 3 * RECORDS_A_BLOCK + 1, G_MAXUINT64).on_other, 0);
}

TEST(a_process_that_is_bound_to_one_processor_gets_no_thread) {
    cpu_set_t usual;
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    CU_ASSERT_FATAL(sched_getaffinity(0, sizeof usual, &usual) == 0);
    CU_ASSERT_FATAL(sched_setaffinity(0, sizeof one, &one) == 0);
    relay_allow_threads();
    sched_setaffinity(0, sizeof usual, &usual);
    relay line;
    relay_open(&line, count_records, NULL);
    CU_ASSERT_FALSE(line.may_use_thread);
    relay_close(&line);
}
