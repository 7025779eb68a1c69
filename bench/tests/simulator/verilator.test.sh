# shellcheck shell=bash disable=SC2016
# The two forms of the Verilator loop, and what keeps a build honest.
source "$HERE/../run/common.bash"

# same_as_plain STATUS COMMAND...: the plain forms use no private name, no thread and one wrapper.
same_as_plain() {
    exits "$@" --out fast
    LCDCOSIM_PLAIN_LOOP=1 exits "$@" --out plain
    cmp fast/waves.vcd plain/waves.vcd
    cmp fast/transfers.csv plain/transfers.csv
    same "$(report '[.rules, .transfers, .end_ps]' fast)" "$(report '[.rules, .transfers, .end_ps]' plain)"
}

test_the_fast_loop_gives_the_same_pins_as_the_plain_one() {
    printf 'use valid-ready\nrandom 300\n' >random.vec
    same_as_plain 0 lcdcosim run "$ROOT/vectors/cores/lcd_8080_host.ini" --vectors random.vec
}

test_a_wait_for_one_port_ends_where_any_other_condition_would() {
    local form simulator
    for form in '$ready' '$ready != 0'; do
        sed "s/wait until \$ready/wait until $form/" "$ROOT"/vectors/*/valid-ready.vec >"$form.vec"
        printf 'random 100\nwait until %s\nwait until %s\ndata 1\n' "$form" "$form" >>"$form.vec"
    done
    for simulator in verilator icarus; do
        local run=(lcdcosim run "$ROOT/vectors/cores/lcd_8080_host.ini" --simulator "$simulator")
        exits 0 "${run[@]}" --vectors '$ready.vec' --out port
        exits 0 "${run[@]}" --vectors '$ready != 0.vec' --out formula
        cmp port/waves.vcd formula/waves.vcd
    done
}

# At 20 MHz a byte takes 400 ns. The runs fill many blocks of both queues.
test_threads_change_no_result() {
    local core=$ROOT/bench/tests/speed/cores/parallel.ini
    same_as_plain 0 lcdcosim run "$core" --time 40ms
    same 100000 "$(report .transfers fast)"
    cp fast/waves.vcd trace.vcd
    same_as_plain 0 lcdcosim check trace.vcd --chip s6b0724 --bus 8080
    same 100000 "$(report .transfers fast)"

    # The strobe is low for 150 ns, so that each byte now has a violation between its steps.
    same_as_plain 1 lcdcosim run "$core" --time 10ms --limit 'tPWL80(W)=151ns'
    same 25000 "$(rule 'tPWL80(W)' violations fast)"
}

# The host drives zeros, which an OR of the two drivers hides, for one clock of one read.
test_both_wrappers_see_the_host_under_the_chip() {
    cat >reader.v <<'EOF'
module reader (input clk, input clash, output rs, wrb, output reg rdb = 1, inout [7:0] db);
  reg [7:0] count = 0;
  assign {rs, wrb} = 2'b01;
  assign db = clash && count == 36 ? 8'h00 : 8'hzz;
  always @(posedge clk) begin
    count <= count + 1;
    rdb <= !(count[3:0] >= 2 && count[3:0] < 7);
    if (count == 0) $display("in %m");
  end
endmodule
EOF
    local run=(lcdcosim run reader.v --chip s6b0724 --bus 8080 --start ready --clock clk=20MHz
        --time 8us --simulator verilator)
    same_as_plain 0 "${run[@]}" --set clash=0
    same 10 "$(rule contention checks fast)"
    same "in reader" "$(cat fast/core.log)"
    same_as_plain 1 "${run[@]}" --set clash=1
    same contention "$(broken fast)"
    same 1 "$(rule contention violations fast)"
}

test_a_wrapper_named_verilator_is_not_passed_over() {
    mkdir site
    printf '#!/bin/sh\necho "$*" >>"%s/calls"\nexec "%s" "$@"\n' "$PWD" "$(command -v verilator)" >site/verilator
    printf '#!/bin/sh\nexit 1\n' >site/verilator_bin
    chmod +x site/*
    PATH=$PWD/site:$PATH exits 0 lcdcosim init "$HERE/../run/counter.v" --chip s6b0724 --bus 8080 --out lcd.ini
    grep -q lcdcosim-file calls
}

test_a_reset_that_is_anded_with_a_constant() {
    cat >board.v <<'EOF'
module lock (output locked); assign locked = 1; endmodule
module board (input clk, rst_n, output wrb, rs, output [7:0] db, output reg led);
  wire locked;
  lock pll (locked);
  counter pace (clk, rst_n & locked, wrb, rs, db);
  always @(posedge clk or negedge rst_n) if (!rst_n) led <= 0; else led <= !led;
endmodule
EOF
    exits 0 lcdcosim run board.v "$HERE/../run/counter.v" "${CLOCKED[@]}" --time 20us --simulator verilator
    same "10 11 12 13" "$(values)"
}

test_a_program_that_is_older_than_its_shim_says_so() {
    mkdir -p tree/build tree/c_model/include tree/bench/simulator/verilator
    touch tree/c_model/include/lcdmodel.h
    cp "$BUILD/lcdcosim" tree/build/
    cp "$ROOT/bench/simulator/loop_state.h" tree/bench/simulator/
    cp -r "$ROOT/bench/simulator/verilator/shim" tree/bench/simulator/verilator/
    echo '// A later version.' >>tree/bench/simulator/verilator/shim/shim.h
    exits 2 tree/build/lcdcosim run "$HERE/../run/counter.v" "${CLOCKED[@]}"
    says "older than its shim" "run make"
}
