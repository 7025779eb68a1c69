// Lets the bench outlive a Verilated design that crashes or never lets time advance, although it
// runs in the bench's own process. Only one design can be guarded at a time.
#ifndef BENCH_SIMULATOR_VERILATOR_GUARD_H
#define BENCH_SIMULATOR_VERILATOR_GUARD_H

#include "simulator/loop_state.h"

#include <setjmp.h>
#include <signal.h>

// Besides these, the cause of an escape is the number of a signal.
enum { GUARD_FATAL = -1, GUARD_STUCK = -2, GUARD_INTERRUPTED = -3, GUARD_IDLE = -4 };

// The caller sets inside while the design's code runs. If that code cannot go on, the guard sets
// cause and jumps to escape.
typedef struct {
    sigjmp_buf escape;
    volatile sig_atomic_t inside, cause;
    volatile sig_atomic_t shielded; // the design has called the bench, which must finish first
    loop_state *loop;               // made to yield ten times a second
} guard;

void guard_start(guard *watch);
void guard_stop(void);
_Noreturn void guard_escape(int cause);

// Ends a shielded call, and escapes now if the design was found stuck during it.
void guard_unshield(guard *watch);

#endif
