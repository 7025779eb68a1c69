// Fuzzes the parsers of numbers, times and frequencies, and of the values of --param and --set.
#include "tests/fuzz/target.h"

#include "cosim/wide_value.h"
#include "design/parameter.h"
#include "support/pattern.h"
#include "support/quantity.h"
#include "trace/timebase.h"
#include "verilog/lexer.h"

// Whatever the user wrote, the wrapper must get one Verilog token on one line, after a sign at
// most.
static void read_parameter(const char *text) {
    GError *error = NULL;
    g_autoptr(parameter) item = parameter_new("N", text, "--param", &error);
    fuzz_expect_outcome(item != NULL, &error);
    if (item && item->literal) {
        const char *literal = item->literal + (*item->literal == '-');
        token word = token_first(literal);
        g_assert(word.start == literal && token_exists(word) && !*word.end);
        g_assert(pattern_matches("^[ -~]+$", literal));
    }
}

static void read_port_value(const char *text, int width) {
    GError *error = NULL;
    g_autofree uint64_t *words = wide_value_parse(text, width, &error);
    fuzz_expect_outcome(words != NULL, &error);
    g_assert(!words || words[width / 64] >> width % 64 == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    bool (*const parsers[])(const char *, int64_t *,
                            GError **) = {quantity_parse_time, quantity_parse_femtoseconds,
                                          quantity_parse_frequency, quantity_parse_voltage};
    GError *error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(parsers); i++) {
        int64_t value = 0;
        bool parsed = parsers[i](text, &value, &error);
        fuzz_expect_outcome(parsed, &error);
        g_assert(!parsed || value >= 0);
    }
    uint64_t number = 0;
    int width = 0;
    fuzz_expect_outcome(quantity_parse_number(text, &number, &width, &error), &error);
    g_assert(width == 0 || width == 64 || number >> width == 0);

    int64_t millihertz = 0;
    int64_t period_fs = 0;
    bool is_clock = quantity_parse_clock(text, &millihertz, &period_fs, &error);
    fuzz_expect_outcome(is_clock, &error);
    g_assert(!is_clock || (millihertz > 0 && period_fs >= 0));
    read_parameter(text);
    read_port_value(text, 8);
    read_port_value(text, 130);

    period length;
    if (timebase_parse_period(text, &length, NULL)) {
        int64_t last_ps = timebase_steps_to_ps(length, timebase_most_steps(length), 0);
        g_assert(last_ps >= 0 && last_ps <= INT64_C(1) << 61);
    }
    return 0;
}
