# shellcheck shell=bash
# Every folder of bench/examples. Each run.sh judges its own result.

test_every_example_runs() {
    "$ROOT/bench/examples/run-all.sh" .
}
