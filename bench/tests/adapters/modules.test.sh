# shellcheck shell=bash
# The SystemVerilog modules, under Icarus.

# shellcheck source=simulators.sh
source "$HERE/simulators.sh"
# shellcheck source=expectations.sh
source "$HERE/expectations.sh"

test_scenes_under_icarus() {
    build_icarus "$HERE/scenes.sv"
    exits 1 vvp -n tb.vvp
    check_scenes zz
}

test_any_timescale_under_icarus() {
    for scale in 1us/1us:1 100ns/10ns:10 1ns/1ns:1000 1ns/1fs:1000 1ps/1ps:1000000; do
        build_icarus "$HERE/timescale.sv" "-DTIMESCALE=${scale%:*}" "-DMICROSECOND=64'd${scale#*:}"
        check_timescale vvp -n tb.vvp
    done
}

test_a_testbench_can_ask_for_the_verdict_under_icarus() {
    build_icarus "$HERE/outcome.sv"
    check_outcome vvp -n tb.vvp
}

# simulate STATUS: runs the items of a testbench, from standard input, under Icarus.
simulate() {
    {
        echo "${TIMESCALE-\`timescale 1ns/1ns}"
        echo 'module tb; reg e = 0, rs = 0, wrb = 1; reg [7:0] out = 12; wire [7:0] db = out;'
        cat
        echo endmodule
    } >tb.sv
    build_icarus tb.sv
    exits "$1" vvp -n tb.vvp
}

test_x_on_a_pin_is_unknown_level() {
    simulate 1 <<<'lcd_hd44780 #(.START("ready")) lcd (.e, .rs, .db);
                   initial begin #1000 {e, out[3]} = 2'\''b1x; #1000 e = 0; #100; end'
    says "tb.lcd: error: unknown-level at 2 us"
}

test_a_change_in_the_step_of_finish_is_judged() {
    simulate 1 <<<"lcd_hd44780 #(.START(\"ready\")) lcd (.e, .rs, .db);
                   initial begin #1000 e = 1; #100 e = 0; \$finish; end"
    same PWEH "$(broken lcdcosim-out/tb.lcd)"
}

# A tb.vvp holds the modules as they were when it was compiled, and loads the installed plugin.
test_the_plugin_takes_the_call_that_release_0_1_compiled_in() {
    simulate 1 <<'END'
wire [31:0] pins = {e, 1'b0, rs, db};
reg  [31:0] enables = 0, levels = 0;
integer chip;
initial begin
  chip = $lcdcosim_open("tb.lcd", "--chip=hd44780 --start=ready", "", 8, pins, db, enables, levels);
  #1000 e = 1;
  #100 e = 0;
  #100;
end
END
    same PWEH "$(broken lcdcosim-out/tb.lcd)"
}

test_a_silent_chip_is_no_pass() {
    simulate 3 <<<'lcd_hd44780 #(.START("ready")) used (.e, .rs, .db), idle (.e(rs), .rs, .db);
                   initial begin #1000 e = 1; #1000 e = 0; #100; end'
    says "tb.used: PASS" "tb.idle: INCONCLUSIVE"
}

test_a_flood_of_violations_is_counted_but_not_printed() {
    simulate 1 <<<'lcd_hd44780 #(.START("ready")) lcd (.e, .rs, .db);
                   initial repeat (150) begin #100_000 e = 1; #100 e = 0; end'
    same 100 "$(grep -c 'error: PWEH' output)"
    same 150 "$(rule PWEH violations lcdcosim-out/tb.lcd)"
}

test_an_open_reset_pin_can_be_declared_unwired() {
    local write='initial begin out = 174; #2000 wrb = 0; #200 wrb = 1; #100; end'
    simulate 1 <<<"lcd_ks0724 #(.BUS(\"8080\")) lcd (.wrb, .rs, .db); $write"
    says no-reset "--pin resetb=none"
    simulate 0 <<<"lcd_ks0724 #(.BUS(\"8080\"), .OPTIONS(\"--pin resetb=none\")) lcd (.wrb, .rs, .db);
                   $write"
}

test_parameters_and_a_bench_file_reach_the_model() {
    printf 'source = core.v\npin = e=lcd_en\nvdd = 5\npanel = 8x1\nlimit = PWEH=900ns\n' >lcd.ini
    simulate 0 <<<'lcd_hd44780 #(.PANEL("20x4"), .START("ready"), .OPTIONS("lcd.ini")) lcd (.e, .rs, .db);
                   initial begin #1000 e = 1; #1000 e = 0; #100; end'
    same '[5,4]' "$(report '[.vdd, (.display.text | length)]' lcdcosim-out/tb.lcd)"
    same 100000 "$(rule PWEH worst_slack_ps lcdcosim-out/tb.lcd)"
}

test_a_bad_setup_names_the_instance_and_the_cause() {
    simulate 2 <<<'lcd_s6b0716 lcd ();'
    says "tb.lcd: say which bus"
    simulate 2 <<<'lcd_s6b0724 #(.BUS("serial"), .DUTY(64)) lcd ();'
    says "strap duty cannot be 64"
    simulate 2 <<<'lcd_hd44780 #(.VDD_MV(9000)) lcd ();'
    says "not at 9 V"
    simulate 2 <<<'lcd_hd44780 #(.BUS_BITS(6)) lcd ();'
    says "BUS_BITS must be 4 or 8"
    simulate 2 <<<'lcd_hd44780 #(.OPTIONS("--wavs none")) lcd ();'
    says "Did you mean 'waves'?"
    simulate 2 <<<'lcd_hd44780 #(.OPTIONS("--time 1ms")) lcd ();'
    says "--time is for the lcdcosim program"
    simulate 2 <<<'lcd_hd44780 #(.OPTIONS("--pin e=none")) lcd ();'
    says "'e' cannot be left unwired"
    simulate 2 <<<'lcd_hd44780 #(.OPTIONS("--out same")) one (), other ();'
    says "already writes its reports to same"
    same "" "$(ls -A same)"
    TIMESCALE='' simulate 2 <<<'lcd_hd44780 lcd ();'
    says "give the testbench a timescale"
}

test_text_parameters_may_be_padded_with_zeros() {
    simulate 0 <<<'localparam [127:0] START = "ready", OPTIONS = "--skew 0.1µs";
                   lcd_hd44780 #(.START(START), .OPTIONS(OPTIONS)) lcd (.e, .rs, .db);
                   initial begin #1000 e = 1; #1000 e = 0; #100; end'
    same '["ready",100000]' "$(report '[.start, .skew_ps]' lcdcosim-out/tb.lcd)"
}

test_a_bad_setup_leaves_no_old_pass() {
    local pulse='initial begin #1000 e = 1; #1000 e = 0; #100; end'
    simulate 0 <<<"lcd_hd44780 #(.START(\"ready\")) lcd (.e, .rs, .db); $pulse"
    simulate 2 <<<"lcd_hd44780 #(.OPTIONS(\"--wavs\")) lcd (.e, .rs, .db); $pulse"
    [ ! -e lcdcosim-out/tb.lcd/report.json ] || fail "the old report looks current"
}

test_a_module_reads_a_table_of_delays() {
    local items='lcd_hd44780 #(.START("ready"), .OPTIONS("--vdd 5 --pin rw=none --delays pins.csv"))
                     lcd (.e, .rs, .db);
                 initial begin #1000 rs = 1; #50 e = 1; #500 e = 0; #100; end'
    printf 'pin,min (ns),max (ns)\ne,2,3\nrs,1,13\ndb,1,2\n' >pins.csv
    simulate 1 <<<"$items"
    same -1000 "$(rule tAS worst_slack_ps lcdcosim-out/tb.lcd)"
    sed -i /^rs/d pins.csv
    simulate 2 <<<"$items"
    says "pins.csv has no delay for rs"
}
