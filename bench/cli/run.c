#include "cli/commands.h"

exit_status command_run(int argc, char **argv, GError **error) {
    set_failure(error, "%s is not there yet (%d arguments)", argv[0], argc);
    return EXIT_COULD_NOT_RUN;
}
