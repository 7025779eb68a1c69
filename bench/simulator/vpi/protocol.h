// What the bench shares with its plugin inside an Icarus or GHDL process. They take turns: one
// fills in the shared memory, sends a byte over a socket, and waits for the other's byte.
#ifndef BENCH_SIMULATOR_VPI_PROTOCOL_H
#define BENCH_SIMULATOR_VPI_PROTOCOL_H

#include "simulator/loop_state.h"

// The simulator's environment has this variable, with the descriptors of the socket, the shared
// memory and the file for listings.
#define PROTOCOL_VARIABLE "LCDCOSIM_LOCKSTEP"

// The same as WRAPPER_MODULE, for the plugin.
#define PROTOCOL_WRAPPER "lcdcosim_top"

// The net of the wrapper for Icarus whose rise has the design powered up.
#define PROTOCOL_POWER_NET "lcdcosim_powered"

// The pins of the chip, and then the host's enables of the eight data bits.
enum { PROTOCOL_WIRES = 40, PROTOCOL_ENABLES = 32, PROTOCOL_TEXT = 4096 };

typedef enum {
    REQUEST_EVALUATE,
    REQUEST_STEP,       // to step_ps
    REQUEST_ADVANCE,    // to the limit in step_ps; the reply sets pause
    REQUEST_LIST,       // write "scope name left right kind value" for each signal, parted by tabs
    REQUEST_LOOK_AHEAD, // reply if the design has any event left; else the simulation ends
    REQUEST_CLOSE,
    REQUEST_CARRY_ON, // answers every reply but REPLY_DONE and REPLY_ENDED
} protocol_request;

typedef enum {
    REPLY_DONE,   // also sent once when the design has been loaded
    REPLY_ENDED,  // the simulator has ended the simulation, and is about to exit
    REPLY_FINISH, // $finish
    REPLY_STOP,   // $stop, at the file in text and at line
    REPLY_ALARM,  // text has the message of an $error or $fatal; a REPLY_STOP follows
    REPLY_LOCATE, // the design opens the file in text; the bench replaces it with a whole path
    REPLY_FAILED, // the plugin cannot go on, for the reason in text
} protocol_reply;

typedef enum {
    PROTOCOL_LEAVE_REGISTERS,
    PROTOCOL_ZERO_REGISTERS,
    PROTOCOL_RANDOM_REGISTERS
} protocol_power_up;

// A signal that the plugin writes or reads. The numbers but width are offsets into shared memory.
typedef struct {
    size_t name; // its hierarchical name
    size_t levels;
    size_t enables;  // for a drive that can be released; else 0
    size_t unknowns; // for a signal that is read; 0 for one that is written
    int width;
} protocol_signal;

typedef struct {
    int signal; // its index; -1 for a constant 0
    int offset;
    bool inverted;
} protocol_wire;

// The start of the shared memory. The signals' names and storage follow.
typedef struct {
    size_t header_size; // so that the plugin can tell that it belongs to another build
    size_t size;
    uintptr_t bench_address; // where the bench has the memory, to which the loop's pointers refer

    // How to run.
    bool is_ghdl, has_wrapper, has_delays;
    protocol_power_up power_up;
    uint64_t seed;
    size_t waves_path; // an offset; 0 for no waves
    size_t top_name;   // an offset
    protocol_wire wires[PROTOCOL_WIRES];

    // A timer in the simulator counts tenths of a second of its processor time, and how many of
    // them have passed in one time step.
    volatile int busy_ticks, still_ticks;

    // The present exchange.
    protocol_request request;
    protocol_reply reply;
    int64_t step_ps;
    loop_pause pause;
    int line;
    bool for_writing;
    char text[PROTOCOL_TEXT];
    loop_state loop;

    int signal_count;
    protocol_signal signals[];
} protocol_memory;

#endif
