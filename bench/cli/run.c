#include "cli/commands.h"
#include "cosim/chiplink.h"
#include "cosim/cosimulate.h"
#include "report/folder.h"
#include "settings/arguments.h"
#include "support/progress.h"

exit_status command_run(int argc, char **argv, GError **error) {
    g_autoptr(settings) given = parse_arguments(argc, argv, FOR_RUN, "source", error);
    g_autoptr(plan) judged = given ? plan_new(given, error) : NULL;
    if (!judged || !retire_reports(judged->out_folder, NULL, error)) {
        return EXIT_COULD_NOT_RUN;
    }
    catch_interrupts();
    g_autoptr(setup) ready = setup_new(given, error);
    if (!ready || !setup_build(ready, given, judged, error)) {
        return EXIT_COULD_NOT_RUN;
    }
    g_autoptr(session) run =
        session_open(judged, judged_pins(ready->wired, ready->around), NULL, error);
    int64_t end_ps = 0;
    if (!run || !cosimulate(ready, run, &end_ps, error)) {
        return EXIT_COULD_NOT_RUN;
    }
    return session_close(run, end_ps, stdout, error);
}
