# shellcheck shell=bash
# A top with delays of its own, and the data bus in both directions.
source "$HERE/common.bash"

test_long_delays_run_at_full_length() {
    cat >long.sv <<'EOF'
`timescale 1ns/1ps
`define LONG 40000000
module long;
  localparam WAIT = 20_000_000;
  reg wrb = 1;
  wire rs = 1;
  wire [7:0] db = 0;
  integer count = 40;
  real span = 4e7;
  pause #(.NS(`LONG)) library_part ();
  task write; begin : named #100 wrb = 0; #100 wrb = 1; end endtask
  initial begin
    #40ms write;
    #`LONG write;
    #(2 * WAIT) write;
    #(count * 1000000) write;
    #span write;
    library_part.go; write;
    #1 #(1:40.0e6:3) write;
    #100 $finish;
  end
endmodule
EOF
    printf '`timescale 1ns/1ps\nmodule pause #(parameter NS = 1); task go; #NS; endtask endmodule\n' >pause.v
    exits 0 lcdcosim run long.sv "${CHIP[@]}"
    same "40000200000 80000400000 120000600000 160000800000 200001000000 240001200000 280001401000" \
        "$(times_ps)"
    same 280001501000 "$(report .end_ps)"
}

test_any_timescale_and_verilog_2005() {
    local scale
    for scale in 1us/1us:1 '1ns/1fs:1000' :1000; do
        {
            [ -z "${scale%:*}" ] || echo "\`timescale ${scale%:*}"
            echo "module tb(); reg wrb = 1, rs = 1; reg [7:0] db = 1; integer bit = ${scale#*:};"
            echo "initial begin #(5000 * bit) wrb = 0; #bit wrb = 1; #bit; end endmodule"
        } >tb.v
        exits 0 lcdcosim run tb.v "${CHIP[@]}"
        same 5001000000 "$(times_ps)"
    done
}

test_each_module_keeps_its_own_time_unit() {
    cat >mixed.v <<'EOF'
`timescale 1ms/1us
module slow (output reg go = 0);
  initial #(15 / 2) go = 1;
endmodule
`timescale 10ps/1ps
module mixed;
  wire go, late, later, rs = 1;
  wire [7:0] db = 1;
  reg wrb = 1;
  slow first (go);
  assign #1000 late = go;
  buf #2000 (later, late);
  always @(posedge later) begin
    wrb <= #0.5 0;
    #10000 wrb = 1;
    #10000 $finish;
  end
endmodule
EOF
    exits 0 lcdcosim run mixed.v "${CHIP[@]}"
    same 7000130000 "$(times_ps)"
}

test_a_testbench_reads_through_its_own_wire() {
    cat >tb.v <<'EOF'
module tb #(parameter RELEASE = 1);
  reg wrb = 1, rdb = 1, rs = 0, drive = 1;
  wire [7:0] db = drive ? 8'hAF : 8'bz;
  initial begin
    #100 wrb = 0; #100 wrb = 1; #300 drive = !RELEASE;
    #100 rdb = 0; #139.999 $display("%h", db); #0.001 $display("%h", db); rdb = 1;
    #10 $display("%h", db); #0.001 $display("%h", db); #200 $finish;
  end
endmodule
EOF
    exits 0 lcdcosim run tb.v "${CHIP[@]}"
    same "AF 40" "$(values)"
    same "bf 40 40 bf" "$(paste -sd' ' lcdcosim-out/core.log)"
    exits 1 lcdcosim run tb.v "${CHIP[@]}" --param RELEASE=0
    same contention "$(broken)"
}

# wires OPTIONS... <VECTORS, after a write of Display On. The status is then 0x40.
wires() {
    { printf 'set value = 0xAF, drive = 1\nwait 1us\nset write = 1\nwait 1us\nset write = 0\nwait 1us\n' &&
        cat; } >test.vec
    lcdcosim run "$HERE/wires.v" "${CHIP[@]}" --vectors test.vec "$@"
}

read_window() {
    cat <<EOF
set drive = 0, read = 1
wait 139.999 ns
expect $1 == 0xBF
wait 1 ps
expect $1 == 0x40
set read = 0
wait 10 ns
expect $1 == 0x40
wait 1 ps
expect $1 == 0xBF
wait $2
set drive = 1, value = 0
EOF
}

test_read_data_is_right_only_from_access_time_to_hold_time() {
    read_window seen 89.999ns | exits 0 wires --pin db=bus
    same 4 "$(rule expect checks)"
    read_window seen_split 89.999ns | exits 0 wires --pin db=dout --pin db.oe=oe --pin db.in=din
}

test_contention_is_seen_even_when_the_host_drives_zeros() {
    read_window seen 89.998ns | exits 1 wires --pin db=bus
    same contention "$(broken)"
    read_window seen_split 89.998ns | exits 1 wires --pin db=dout --pin db.oe=oe --pin db.in=din
    same contention "$(broken)"
}

test_a_split_bus_without_an_enable_says_what_it_cannot_judge() {
    read_window seen_split 1ns | exits 0 wires --pin db=dout --pin db.in=din
    same "0 0" "$(rule contention checks) $(rule read-data violations)"
    says "contention was not judged"
}

test_a_pull_up_is_no_driver() {
    sed 's/^endmodule/  pullup up[7:0] (bus);\n&/' "$HERE/wires.v" >wires.v
    HERE=$PWD
    read_window seen 89.999ns | exits 0 wires --pin db=bus
    printf 'set value = 0xFF, read = 1\nwait 1us\nset read = 0\n' | exits 1 wires --pin db=bus
    same contention "$(broken)"
}

test_a_variable_may_hold_z() {
    local way options=("$HERE/floating.v" --top floating --chip hd44780 --start ready --pin rs=0
        --clock clk=1MHz --time 200us)
    for way in 0 1 2 3; do
        exits 0 lcdcosim run "${options[@]}" --param WAY=$way
        same "38 80 0C, 80" "$(values), $(cat lcdcosim-out/core.log)"
        exits 1 lcdcosim run "${options[@]}" --param WAY=$way --param LATE=1
        same contention "$(broken)"
    done
}

test_a_floating_bus_or_strobe_is_an_unknown_level() {
    printf 'set drive = 0, write = 1\nwait 1us\nset write = 0\n' | exits 1 wires --pin db=bus
    [[ $(broken) == *unknown-level* ]] || fail "$(cat output)"
    cat >loose.v <<'EOF'
module loose (input a, b, output wrb, rs, output [7:0] db);
  assign wrb = b ? 1'bz : !a;
  assign {rs, db} = 9'h100;
endmodule
EOF
    exits 1 lcdcosim run loose.v "${CHIP[@]}" --set a=1@1us --set a=0@2us --set b=1@3us
    same unknown-level "$(broken)"
}
