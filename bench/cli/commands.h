// The subcommands. argv[0] is the command's name. EXIT_COULD_NOT_RUN comes with an error.
#ifndef BENCH_COMMANDS_H
#define BENCH_COMMANDS_H

#include "support/error.h"

exit_status command_run(int argc, char **argv, GError **error);
exit_status command_check(int argc, char **argv, GError **error);
exit_status command_chips(int argc, char **argv, GError **error);
exit_status command_flags(int argc, char **argv, GError **error);

#endif
