// The signal handlers that catch a design's crashes and endless loops.
#include "simulator/verilator/guard.h"

#include "simulator/simulator.h"
#include "support/progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

enum { TICKS_A_SECOND = 10, STACK_BYTES = 1 << 16 };

static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
static struct sigaction usual_actions[G_N_ELEMENTS(crashes)];
static stack_t usual_stack;
static guard *active;
static volatile sig_atomic_t idle_seconds;
static int most_idle_seconds;

void guard_escape(int cause) {
    active->inside = false;
    active->cause = cause;
    siglongjmp(active->escape, 1);
}

static void restore_crash_actions(void) {
    for (size_t i = 0; i < G_N_ELEMENTS(crashes); i++) {
        sigaction(crashes[i], &usual_actions[i], NULL);
    }
}

// If the bench itself has crashed, the instruction runs again and the signal has its usual effect.
static void on_crash(int signal_number) {
    if (active->inside) {
        guard_escape(signal_number);
    }
    restore_crash_actions();
}

// Ticks count processor time, so a loaded machine does not make a core look stuck.
static void on_tick(int signal_number) {
    (void)signal_number;
    static int64_t last_ps;
    static int still_ticks;
    int64_t now_ps = active->loop->now_ps;
    still_ticks = now_ps == last_ps ? still_ticks + active->inside : 0;
    last_ps = now_ps;
    idle_seconds = 0;
    active->loop->limit_ps = 0;
    if (active->inside &&
        still_ticks > (interrupt_requested() ? 1 : SIMULATOR_STUCK_SECONDS * TICKS_A_SECOND)) {
        active->cause = interrupt_requested() ? GUARD_INTERRUPTED : GUARD_STUCK;
        if (!active->shielded) {
            guard_escape(active->cause);
        }
    }
}

// A design that waits for a pipe or for a command uses no processor time, and so gets no tick.
static void on_second(int signal_number) {
    (void)signal_number;
    idle_seconds = active->inside && !active->shielded ? idle_seconds + 1 : 0;
    if (idle_seconds > (interrupt_requested() ? 1 : most_idle_seconds)) {
        guard_escape(interrupt_requested() ? GUARD_INTERRUPTED : GUARD_IDLE);
    }
}

void guard_unshield(guard *watch) {
    watch->shielded = false;
    if (watch->cause) {
        guard_escape(watch->cause);
    }
}

// A design can call exit through $c or DPI. That status must not pass for a verdict.
static void on_exit_call(void) {
    if (active && active->inside) {
        fputs("lcdcosim: the core ended the process\n", stderr);
        _exit(EXIT_COULD_NOT_RUN);
    }
}

void guard_start(guard *watch) {
    static char stack[STACK_BYTES];
    active = watch;
    atexit(on_exit_call);
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, &usual_stack);
    struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_NODEFER | SA_ONSTACK};
    for (size_t i = 0; i < G_N_ELEMENTS(crashes); i++) {
        sigaction(crashes[i], &action, &usual_actions[i]);
    }
    action = (struct sigaction){.sa_handler = on_tick, .sa_flags = SA_NODEFER | SA_RESTART};
    sigaction(SIGPROF, &action, NULL);
    struct timeval period = {.tv_usec = G_USEC_PER_SEC / TICKS_A_SECOND};
    setitimer(ITIMER_PROF, &(struct itimerval){period, period}, NULL);
    most_idle_seconds = simulator_most_idle_seconds();
    action.sa_handler = on_second;
    sigaction(SIGALRM, &action, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{.tv_sec = 1}, {.tv_sec = 1}}, NULL);
}

void guard_stop(void) {
    setitimer(ITIMER_PROF, &(struct itimerval){0}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    signal(SIGPROF, SIG_IGN);
    signal(SIGALRM, SIG_IGN);
    restore_crash_actions();
    sigaltstack(&usual_stack, NULL);
    active = NULL;
}
