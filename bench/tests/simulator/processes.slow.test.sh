# shellcheck shell=bash disable=SC2016
# A simulator that is a child process: whatever happens to it or to the bench, there is a clear
# message, no pass, and no process left behind.
source "$HERE/../run/common.bash"

# Starts a run that would take hours, and sets bench and simulator to the two processes.
start_endless_run() {
    lcdcosim run "$HERE/../run/counter.v" "${CLOCKED[@]}" --time 1000s --simulator icarus >output 2>&1 &
    bench=$!
    until simulator=$(pgrep -P "$bench" -x vvp) && [ "$(ps -o cputimes= -p "$simulator")" -ge 1 ]; do
        kill -0 "$bench" || fail "$(cat output)"
        sleep 0.1
    done
}

ends_with() {
    local status=0
    wait "$bench" || status=$?
    same "$1" "$status"
    for _ in $(seq 100); do
        [[ $(ps -o stat= -p "$simulator") == [RSTD]* ]] || return 0
        sleep 0.1
    done
    fail "the simulator still runs"
}

test_an_interrupt_writes_the_report_so_far() {
    start_endless_run
    kill -TERM "$bench"
    ends_with 2
    says "the run was interrupted"
    same "inconclusive 4" "$(report '"\(.verdict) \(.transfers)"')"
}

test_a_killed_simulator_is_no_pass() {
    start_endless_run
    kill -KILL "$simulator"
    ends_with 2
    says "icarus crashed or was killed"
    same inconclusive "$(report .verdict)"
}

test_the_simulator_dies_with_the_bench() {
    start_endless_run
    kill -KILL "$bench"
    ends_with 137
}

test_a_loop_that_never_advances_time() {
    cat >spin.v <<'EOF'
module spin (input clk, output wrb, rs, output reg [7:0] db);
  assign {wrb, rs} = 3;
  always @(posedge clk) while (rs) db = db + 1;
endmodule
EOF
    exits 2 lcdcosim run spin.v "${CHIP[@]}" --clock clk=1MHz --time 1ms --simulator icarus
    says "at 500 ns, the core loops without advancing time"
}

test_a_simulator_that_never_loads_the_design() {
    mkdir bin
    printf '#!/bin/sh\n[ "$1" = -V ] || exec sleep 1000\n' >bin/vvp
    chmod +x bin/vvp
    PATH=$PWD/bin:$PATH LCDCOSIM_TOOL_SECONDS=5 exits 2 \
        lcdcosim run "$HERE/../run/counter.v" "${CLOCKED[@]}" --simulator icarus
    says "icarus hangs: it has not loaded the design in 5 s"
}

# The last word shows that all of the file was read.
test_reading_a_large_memory_file_is_no_endless_loop() {
    {
        echo 'WIDTH=8; DEPTH=131072; ADDRESS_RADIX=UNS; CONTENT BEGIN'
        seq -f '%.0f : 20;' 0 131070
        echo '131071 : 5A; END;'
    } >large.mif
    cat >rom.v <<'EOF'
module rom (input clk, output reg wrb = 1, output rs, output [7:0] db);
  assign rs = 1;
  always @(posedge clk) wrb <= !wrb;
  altsyncram #(.operation_mode("ROM"), .width_a(8), .widthad_a(17), .init_file("large.mif")) words (
    .clock0(clk), .address_a(~17'd0), .q_a(db));
endmodule
EOF
    for simulator in verilator icarus; do
        exits 0 lcdcosim run rom.v "${CHIP[@]}" --clock clk=1MHz --time 2us --simulator $simulator
        same 5A "$(values)"
    done
}

# The first run fills the cache, as no build may be needed while the patience is so short.
test_a_core_that_waits_for_a_pipe() {
    cat >waits.v <<'EOF'
module waits (output wrb, rs, output [7:0] db);
  reg [7:0] words[0:0];
  initial $readmemh("words", words);
  assign {wrb, rs, db} = {2'b11, words[0]};
endmodule
EOF
    for simulator in verilator icarus; do
        rm -f words && echo 00 >words
        exits 3 lcdcosim run waits.v "${CHIP[@]}" --time 1us --simulator $simulator
        rm words && mkfifo words
        LCDCOSIM_TOOL_SECONDS=3 exits 2 lcdcosim run waits.v "${CHIP[@]}" --time 1us --simulator $simulator
        says "$simulator hangs: it has done no work for 3 s"
    done
}
