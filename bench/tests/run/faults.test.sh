# shellcheck shell=bash
# A core that ends, fails or hangs: each gets a clear message and the report so far, never a pass.
source "$HERE/common.bash"

troubled() {
    lcdcosim run "$HERE/troubled.v" "${CHIP[@]}" --clock clk=50MHz --time 1ms --set "trouble=$1" "${@:2}"
}

was_cut_short() {
    same "inconclusive 1" "$(report '"\(.verdict) \(.transfers)"')"
}

test_finish_ends_the_run() {
    exits 0 troubled 1
    same 10010000 "$(report .end_ps)"
}

test_stop_is_an_end_only_if_allowed() {
    exits 2 troubled 2
    says "at 10.01 us, the core called \$stop at $HERE/troubled.v:11" --allow-stop
    was_cut_short
    exits 0 troubled 2 --allow-stop
}

test_fatal_never_passes() {
    exits 2 troubled 3 --allow-stop
    says "troubled.v:12" "the FIFO overflowed"
    was_cut_short
}

test_a_crash_leaves_the_report_so_far() {
    exits 2 troubled 4
    says "the core crashed: Segmentation fault"
    was_cut_short
    exits 2 troubled 7
    says "the core ended the process"
}

test_loops_that_never_advance_time() {
    exits 2 troubled 5
    says "at 10.01 us, the core loops without advancing time"
    was_cut_short
    exits 2 troubled 6
    says "its logic never settles"
    was_cut_short
}

test_a_broken_rule_still_fails_a_run_that_was_cut_short() {
    exits 1 troubled 3 --limit 'tPWL80(W)=1us'
    says "the FIFO overflowed"
}

test_what_the_core_prints_is_logged_and_partly_shown() {
    exits 0 troubled 8
    same 100 "$(grep -c '^troubled.* says hello$' lcdcosim-out/core.log)"
    same 20 "$(grep -c '^core: troubled.* says hello$' output)"
}

test_an_interrupt_writes_the_report_so_far() {
    exits 0 troubled 0
    # The transfer log's draft appears when the simulation starts. A job in the background of a
    # script ignores SIGINT until the program sets its own handler.
    lcdcosim run "$HERE/troubled.v" "${CHIP[@]}" --clock clk=50MHz --time 1000s --out long >output 2>&1 &
    local child=$! status=0
    until [ -n "$(ls -A long 2>/dev/null)" ]; do sleep 0.1; done
    kill -INT $child
    wait $child || status=$?
    same "2 inconclusive 1" "$status $(report '"\(.verdict) \(.transfers)"' long)"
    says "the run was interrupted"
}

test_a_run_that_cannot_build_leaves_no_current_report() {
    exits 0 troubled 0
    echo 'module' >broken.v
    exits 2 lcdcosim run broken.v "${CHIP[@]}"
    [ ! -e lcdcosim-out/report.json ] || fail "the old report looks current"
    same pass "$(report .verdict lcdcosim-out/previous)"
}
