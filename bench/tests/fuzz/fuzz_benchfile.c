#include "tests/fuzz/target.h"

#include "settings/benchfile.h"
#include "settings/plan.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    GError *error = NULL;
    g_autoptr(settings) given = settings_new();
    bool read = read_bench_file(given, fuzz_file(data, size), &error);
    fuzz_expect_outcome(read, &error);
    if (read) {
        settings_remove(given, "font"); // it would open any path
        g_autoptr(plan) judged = plan_new(given, &error);
        fuzz_expect_outcome(judged != NULL, &error);
    }
    return 0;
}
