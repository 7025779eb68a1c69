// The table of all options. The parser of the command line, bench files, --help and the manual page
// all follow it.
#include "settings/options.h"

#include "support/names.h"

#include <string.h>

enum {
    RUNS = FOR_RUN | FOR_SWEEP | FOR_INIT,
    CHECKS = FOR_CHECK | FOR_SWEEP | FOR_INIT,
    JUDGES = FOR_RUN | FOR_CHECK
};

// clang-format off
const option_info options_table[] = {
    // The chip
    { "chip",           0,   OPTION_SINGLE, FOR_ALL, "NAME",        "the chip; 'lcdcosim chips' lists them" },
    { "bus",            0,   OPTION_SINGLE, FOR_ALL, "NAME",        "such as 8080, serial, i2c or pcf8574; 'lcdcosim chips' lists them" },
    { "vdd",            0,   OPTION_SINGLE, FOR_ALL, "V",           "the supply, which picks the AC table (3.3)" },
    { "fosc",           0,   OPTION_SINGLE, FOR_ALL, "F",           "a character chip's oscillator (270kHz; st7920: 540kHz)" },
    { "address",        0,   OPTION_SINGLE, FOR_ALL, "A",           "the 7-bit I2C address (the first sent that the part can have)" },
    { "expander",       0,   OPTION_SINGLE, FOR_ALL, "PINS",        "a PCF8574's pins to the chip (rs=0,rw=1,e=2,db=4)" },
    { "strap",          0,   OPTION_NAMED,  FOR_ALL, "NAME=V",      "a configuration pin, such as duty=33" },
    { "panel",          0,   OPTION_SINGLE, FOR_ALL, "WxH[+X+Y]",   "the glass in dots (hd44780: characters), from SEG X and row Y" },
    { "pin",            0,   OPTION_NAMED,  FOR_ALL, "PIN=EXPR",    "wiring: e=lcd_en, db[7:4]={d,c,b,a}, cs1b=!cs, rw=0" },
    { "start",          0,   OPTION_SINGLE, FOR_ALL, "STATE",       "the chip at time 0: power-on, ready or running" },
    { "drop-when-busy", 0,   OPTION_FLAG,   FOR_ALL, NULL,          "a busy character chip loses the write" },

    // The design
    { "source",         0,   OPTION_LIST,   RUNS,    "FILE",        "a Verilog, SystemVerilog or VHDL file" },
    { "file-list",      'f', OPTION_LIST,   RUNS,    "LIST",        "a file of sources, +incdir+ and +define+" },
    { "top",            0,   OPTION_SINGLE, RUNS,    "MODULE",      "the top module, if the sources have several" },
    { "param",          0,   OPTION_NAMED,  RUNS,    "NAME=V",      "a parameter or generic of the top" },
    { "include",        'I', OPTION_LIST,   RUNS,    "DIR",         "where to find includes, modules and $readmem files" },
    { "define",         'D', OPTION_NAMED,  RUNS,    "NAME=V",      "a macro" },
    { "x-initial-edge", 0,   OPTION_FLAG,   RUNS,    NULL,          "initial values count as edges, as in an event simulator" },
    { "verilator-arg",  0,   OPTION_LIST,   RUNS,    "ARG",         "one more argument for Verilator" },
    { "simulator",      0,   OPTION_SINGLE, RUNS,    "NAME",        "auto (default), verilator, icarus or ghdl" },
    { "cross-check",    0,   OPTION_FLAG,   RUNS,    NULL,          "run Verilator and Icarus, and compare the chip's pins" },
    { "power-up",       0,   OPTION_SINGLE, RUNS,    "STATE",       "registers with no initial value: zero, random or unknown" },

    // Its stimulus
    { "clock",          0,   OPTION_NAMED,  RUNS,    "PORT=F",      "a clock, as 50MHz or 20ns; the first one times the vectors" },
    { "reset",          0,   OPTION_NAMED,  RUNS,    "PORT=L[:T]",  "a reset, its active level and its length" },
    { "set",            0,   OPTION_LIST,   RUNS,    "PORT=V[@T]",  "an input's value, from the start or from T on" },
    { "vectors",        0,   OPTION_SINGLE, RUNS,    "FILE",        "a stimulus script" },
    { "handshake",      0,   OPTION_SINGLE, RUNS,    "'NAME K=V'",  "valid-ready, start-busy, wishbone, apb, avalon, axi-lite, axi-stream or a file" },
    { "seed",           0,   OPTION_SINGLE, RUNS,    "N",           "the seed of the vectors' random step and of --power-up random (1)" },
    { "time",           0,   OPTION_SINGLE, RUNS,    "T",           "how long to simulate" },
    { "allow-stop",     0,   OPTION_FLAG,   RUNS,    NULL,          "$stop ends the run as $finish does" },

    // The trace
    { "trace",          0,   OPTION_SINGLE, CHECKS,  "FILE",        "VCD, FST, sigrok .sr or CSV; - is standard input" },
    { "scope",          0,   OPTION_SINGLE, CHECKS,  "PATH",        "look for signals in this scope" },
    { "resolution",     0,   OPTION_SINGLE, CHECKS,  "T",           "how exact the times are: the analyser's sample period, or 0" },
    { "sample-period",  0,   OPTION_SINGLE, CHECKS,  "T",           "the time of one step, if the file counts samples" },
    { "from",           0,   OPTION_SINGLE, CHECKS,  "T",           "judge from this time on" },
    { "to",             0,   OPTION_SINGLE, CHECKS,  "T",           "judge up to this time" },

    // The verdict
    { "limit",          0,   OPTION_NAMED,  FOR_ALL, "RULE=T",      "another limit for a timing rule" },
    { "waive",          0,   OPTION_NAMED,  FOR_ALL, "RULE[=WHY]",  "report the rule, but do not fail on it" },
    { "strict",         0,   OPTION_FLAG,   FOR_ALL, NULL,          "a broken warning fails the run, unless it is waived" },
    { "skew",           0,   OPTION_SINGLE, FOR_ALL, "T",           "board skew, taken off intervals between two pins" },
    { "delay",          0,   OPTION_NAMED,  FOR_ALL, "PIN=T[..T]",  "from the core to the chip's pad: e=3ns, db[7:4]=1ns..2ns; db.in is the way back" },
    { "delays",         0,   OPTION_SINGLE, FOR_ALL, "FILE",        "the same from nextpnr's report, or a table of pin, min (ns), max (ns)" },
    { "clock-tolerance", 0,  OPTION_SINGLE, FOR_ALL, "X",           "how far the clock may be off: 100ppm, 2%" },
    { "require",        0,   OPTION_LIST,   FOR_ALL, "RULE,...",    "fail unless these were exercised; or timing, or all" },

    // The output
    { "out",            0,   OPTION_SINGLE, FOR_ALL, "DIR",         "where the reports go (lcdcosim-out); for init, a folder or NAME.ini" },
    { "waves",          0,   OPTION_SINGLE, FOR_ALL, "WHICH",       "pins (default), all (the core's signals too) or none" },
    { "fst",            0,   OPTION_FLAG,   FOR_ALL, NULL,          "write the waves as FST" },
    { "no-transfers",   0,   OPTION_FLAG,   FOR_ALL, NULL,          "leave out transfers.csv" },
    { "font",           0,   OPTION_SINGLE, FOR_ALL, "FILE",        "a character chip's glyphs: BDF, or 2048 raw bytes" },
    { "average",        0,   OPTION_SINGLE, FOR_ALL, "N",           "average a panel's last N frames into greys" },
    { "mount",          0,   OPTION_SINGLE, FOR_ALL, "HOW",         "turn the picture: normal, flip-x, flip-y, rotate-180" },
    { "quiet",          'q', OPTION_FLAG,   FOR_ALL, NULL,          "print only the verdict, assumptions, broken rules and notes" },
    { "tag",            0,   OPTION_SINGLE, JUDGES,  "TEXT",        "a mark of your own for report.json, such as a revision" },

    // A sweep
    { "vary",           0,   OPTION_LIST,   FOR_SWEEP, "KEY=A,B,...", "a job for each value: vdd=3.3,5, param.N=1,2, seed=1..20" },
    { "with",           0,   OPTION_LIST,   FOR_SWEEP, "KEY[=A,B]",   "goes in step with the --vary before it: param.CLK_HZ" },
    { "jobs",           'j', OPTION_SINGLE, FOR_SWEEP, "N",           "how many jobs run at once (one for each processor)" },
    { "print-jobs",     0,   OPTION_FLAG,   FOR_SWEEP, NULL,          "run nothing, but print a shell command for each job" },
    { "merge",          0,   OPTION_FLAG,   FOR_SWEEP, NULL,          "gather the results of the printed jobs" },
    { NULL,             0,   OPTION_FLAG,   0,       NULL,          NULL },
};
// clang-format on

const option_info *options_find(const char *name, GError **error) {
    g_autofree char *key = g_strdelimit(g_strdup(name + strspn(name, "-")), "_ ", '-');
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const option_info *option = options_table; option->name; option++) {
        bool short_form =
            option->letter && g_ascii_tolower(key[0]) == g_ascii_tolower(option->letter) && !key[1];
        if (short_form || g_ascii_strcasecmp(key, option->name) == 0) {
            return option;
        }
        g_ptr_array_add(names, (gpointer)option->name);
    }
    g_autofree char *offer = names_offer(key, "The options", names);
    error_set(error, "there is no option '%s'.%s", name, offer);
    return NULL;
}

void options_print(FILE *stream, unsigned command) {
    for (const option_info *option = options_table; option->name; option++) {
        if (option->commands & command) {
            char letter[] = {'-', option->letter, ',', ' ', '\0'};
            g_autofree char *usage =
                g_strdup_printf("%s--%s %s", option->letter ? letter : "", option->name,
                                option->argument ? option->argument : "");
            fprintf(stream, "  %-23s %s\n", usage, option->help);
        }
    }
}
