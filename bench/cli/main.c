// The entry point: it picks the subcommand, prints the help, and turns an error into a message and
// exit status 2.
#include "cli/commands.h"
#include "lcdmodel.h"
#include "settings/options.h"
#include "support/names.h"
#include "support/progress.h"
#include "support/relay.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

// The build defines LCDCOSIM_COMMIT, unless the sources are a copy whose commit cannot be known.
#ifdef LCDCOSIM_COMMIT
#define VERSION_LINE "lcdcosim " LCD_VERSION " (commit " LCDCOSIM_COMMIT ")"
#else
#define VERSION_LINE "lcdcosim " LCD_VERSION
#endif

typedef struct {
    const char *name;
    exit_status (*perform)(int argc, char **argv, GError **error);
    unsigned options; // its FOR_ bit, if it takes those
    const char *arguments, *summary;
} command;

// clang-format off
static const command commands[] = {
    { "run",   command_run,   FOR_RUN,   "[BENCH.ini] [SOURCE...] [options]", "co-simulate a core" },
    { "check", command_check, FOR_CHECK, "[BENCH.ini] TRACE [options]",       "judge a recorded trace; - is standard input" },
    { "sweep", command_sweep, FOR_SWEEP, "BENCH.ini --vary KEY=A,B [options]", "judge every combination, in one table" },
    { "init",  command_init,  FOR_INIT,  "DIR|PROJECT|SOURCE...|TRACE [options]", "write a bench file, with its guesses marked" },
    { "chips", command_chips, 0,         "[CHIP]",                            "chips, pins, straps, rules and limits" },
    { "flags", command_flags, 0,         "TOOL",                              "flags for verilator, icarus, systemc, verilator-sc or c" },
};
// clang-format on

static void print_usage(FILE *stream) {
    fputs("lcdcosim checks an LCD host interface against the chip's datasheet.\n\n", stream);
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        fprintf(stream, "  lcdcosim %-5s %-37s %s\n", commands[i].name, commands[i].arguments,
                commands[i].summary);
    }
    fputs("\nStart with 'lcdcosim init DIR' on your project's folder.\n"
          "'lcdcosim COMMAND --help' lists a command's options.\n"
          "Exit status: 0 pass, 1 fail, 2 could not run, 3 no transfer reached the chip.\n",
          stream);
}

static bool asks_for_help(int argc, char **argv) {
    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            return true;
        }
    }
    return false;
}

static exit_status print_help(const command *chosen) {
    printf("lcdcosim %s %s\n%s\n", chosen->name, chosen->arguments, chosen->summary);
    fputs(chosen->options ? "\nOptions, which are also the keys of a bench file:\n" : "", stdout);
    options_print(stdout, chosen->options);
    return EXIT_PASS;
}

static exit_status dispatch(int argc, char **argv, GError **error) {
    bool help = strcmp(argv[0], "help") == 0;
    const char *name = argv[help && argc > 1];
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const command *known = commands; known < commands + G_N_ELEMENTS(commands); known++) {
        if (g_ascii_strcasecmp(known->name, name) == 0) {
            return help || asks_for_help(argc, argv) ? print_help(known)
                                                     : known->perform(argc, argv, error);
        }
        g_ptr_array_add(names, (gpointer)known->name);
    }
    if (strcmp(name, "--version") == 0) {
        puts(VERSION_LINE);
        return EXIT_PASS;
    }
    if ((help && argc == 1) || asks_for_help(1, argv)) {
        print_usage(stdout);
        return EXIT_PASS;
    }
    g_autofree char *offer = names_offer(name, "The commands", names);
    error_set(error, "there is no command '%s'.%s", name, offer);
    return EXIT_COULD_NOT_RUN;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        print_usage(stderr);
        return EXIT_COULD_NOT_RUN;
    }
    // A file that outgrows its limit is then a write error like any other.
    signal(SIGXFSZ, SIG_IGN);
    relay_allow_threads();
    g_autoptr(GError) error = NULL;
    exit_status status = dispatch(argc - 1, argv + 1, &error);
    progress_clear();
    if ((fflush(stdout) != 0 || ferror(stdout)) && !error) {
        error_set(&error, "cannot write to standard output: %s", g_strerror(errno));
    }
    if (error) {
        fprintf(stderr, "lcdcosim: %s\n", error->message);
    }
    return error ? EXIT_COULD_NOT_RUN : (int)status;
}
