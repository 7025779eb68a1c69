# shellcheck shell=bash
# Mistakes in setting up a run. None may end in a bare pass.
source "$HERE/common.bash"

test_a_run_that_ends_within_the_start_up() {
    exits 0 fronts $'use valid-ready\ncmd 0xAE'
    says "no data was written"
}

test_the_wrong_reset_level() {
    exits 0 counter --start ready --param COUNT=2 --reset rst_n=1:10us
    says "every transfer came during the reset"
    exits 0 counter --start ready
    never_says "during the reset"
}

test_a_clock_without_its_unit() {
    exits 2 counter --clock clk=50
    says "'50' needs a unit: 50MHz"
    exits 0 counter --clock clk=50000000
}

test_a_compatible_part() {
    exits 2 lcdcosim chips KS0066U
    says "The nearest is hd44780"
    exits 2 lcdcosim chips uc1701
    says "The nearest is st7565r"
}

# The strobe has no initial value. Without its reset it would start low, and its rise be a write.
test_a_power_on_reset_acts_at_time_0_in_verilator() {
    cat >board.v <<'EOF'
module host (input clk, input [1:0] rst, output reg wrb, output reg rdb, inout [7:0] db);
  reg [3:0] phase;
  assign db = phase[3] ? 8'hAF : 8'hzz;
  always @(posedge clk, posedge rst[1]) begin : steps
    if (rst[1]) {wrb, rdb, phase} <= 6'b110000;
    else {wrb, rdb, phase} <= {phase < 9 || phase > 12, phase < 1 || phase > 4, phase + 4'd1};
  end
endmodule
module board (input clk, output wrb, rdb, rs, inout [7:0] db);
  reg [2:0] age = 0;
  always @(posedge clk) age <= age + !age[2];
  assign rs = 0;
  host lcd (clk, {!age[2], 1'b0}, wrb, rdb, db);
endmodule
EOF
    # Reset for 4 clocks of 50 ns, then a read and a write in every 16.
    exits 0 lcdcosim run board.v --chip s6b0724 --bus 8080 --start ready --clock clk=20MHz --time 3400ns --cross-check
    same verilator "$(report .simulator.name)"
    says "board.v:4 has an asynchronous reset"
    same "status cmd status cmd status cmd status cmd" "$(cut -s -d, -f2 lcdcosim-out/transfers.csv | tail -n +2 | xargs)"
}

test_a_reset_from_inside_that_stops_the_clock() {
    cat >inner.v <<'EOF'
module inner (input clk, output wrb, rs, output [7:0] db);
  reg [3:0] age = 0;
  reg armed, released = 0;
  always @(posedge clk) {age, released} <= {age + 4'd1, released || &age};
  wire gated = clk && released && age == 8;
  always @(posedge gated or negedge released) if (!released) armed <= 1;
  counter pace (clk, armed, wrb, rs, db);
endmodule
EOF
    local inner=(lcdcosim run inner.v "$HERE/counter.v" "${CHIP[@]}" --clock clk=50MHz --time 20us)
    exits 0 "${inner[@]}"
    says "has an asynchronous reset of" "it was made to act then"
    same verilator "$(report .simulator.name)"
    same "10 11 12 13" "$(values)"
    exits 0 "${inner[@]}" --cross-check
    exits 0 "${inner[@]}" --x-initial-edge
    same "10 11 12 13" "$(values)"
}
