# shellcheck shell=bash
# How 'check' judges: samples, windows, gaps, split buses, scopes and its own waves.
# shellcheck disable=SC2016 # a VCD's keywords start with a dollar sign
# shellcheck source=traffic.bash
source "$HERE/traffic.bash"

test_a_capture_starts_ready_and_a_simulation_at_power_on() {
    traffic | as_session session.sr
    exits 0 judge session.sr
    exits 1 judge session.sr --start power-on
    same power-on "$(broken)"
    traffic | as_vcd >sim.vcd
    exits 1 judge sim.vcd
    same power-on "$(broken)"
}

test_a_sample_either_side_of_a_limit_is_uncertain() {
    traffic | as_session session.sr # E is high for 2 samples of 1 us, 19 times
    exits 0 judge session.sr --limit PWEH=1us
    same 0 "$(rule PWEH uncertain)"
    exits 0 judge session.sr --limit PWEH=1.001us
    same 19 "$(rule PWEH uncertain)"
    exits 0 judge session.sr --limit PWEH=2.999us
    says "PWEH (19)" "sample rate of"
    exits 1 judge session.sr --limit PWEH=3us
    same 19 "$(rule PWEH violations)"
}

test_a_negative_skew_budget_that_passes_is_explained() {
    HOLD_US=0 traffic | as_saleae >saleae.csv # the data moves as E falls, and tH is 10 ns
    exits 0 judge saleae.csv
    says "-10 ns (tH, uncertain: less than one sample)"
    exits 1 judge saleae.csv --resolution 0
    says "-10 ns (tH)"
}

test_an_export_without_a_rate_is_judged_to_its_grid() {
    HOLD_US=0 traffic | as_saleae >saleae.csv
    exits 0 judge - <saleae.csv
    says "on a grid of 2 us, which is taken as the resolution"
    same 2000000 "$(report .resolution_ps)"
    [ "$(rule tH uncertain)" -gt 0 ]
    exits 1 judge saleae.csv --resolution 0
    same "tAH tH" "$(broken)"
    exits 0 judge saleae.csv --resolution 1us
    [ "$(rule tH uncertain)" -gt 0 ]
    never_says "grid"
}

test_a_late_edge_off_the_grid_asks_for_the_resolution() {
    awk 'BEGIN { print "Time [s],sclk,sid,rs"
                 for (i = 0; i < 30000; i++) printf "%.9f,0,%d,1\n", i / 1e6, i % 2
                 print "0.030000500,0,0,1" }' >late.csv
    exits 2 lcdcosim check late.csv --chip s6b0724 --bus serial
    says "a grid of 1 us, but the edge at 30.0005 ms does not" "--resolution"
}

# ascii_capture CELL: an idle bus that is not printable, and then one data byte.
ascii_capture() {
    printf '%s\n' 'Sample in Buffer,Sample in Window,TRIGGER,e,rs,db[7:0]' \
        'Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,ASCII' '0,0,0,0,0,""' \
        "1,1,0,0,1,$1" "2,2,0,1,1,$1" "3,3,0,0,1,$1"
}

test_an_ascii_export_serves_unless_it_lost_a_byte_that_was_sent() {
    ascii_capture '"A"' >ila.csv
    exits 0 judge ila.csv --sample-period 1us
    grep -q data,41 lcdcosim-out/transfers.csv
    ascii_capture '""' >ila.csv
    exits 2 judge ila.csv --sample-period 1us
    says "not printable" "export the bus in binary or hex"
}

test_a_file_that_counts_samples_needs_their_length() {
    traffic | as_vivado >ila.csv
    exits 2 judge ila.csv
    says "ila.csv counts samples" "--sample-period"
    exits 0 judge ila.csv --sample-period 1us
    exits 1 judge ila.csv --sample-period 100ns
    same 200000 "$(report '[.violations[] | select(.rule == "PWEH")][0].measured_ps')"
}

test_a_clock_phase_of_one_sample_is_undersampled() {
    { echo 'Sample,sclk,sid,rs' && for n in $(seq 0 16); do echo "$n,$((n % 2)),1,1"; done; } >spi.csv
    exits 0 lcdcosim check spi.csv --chip s6b0724 --bus serial --sample-period 1us
    [ "$(rule undersampled violations)" -gt 0 ]
}

test_a_capture_that_begins_inside_a_byte_is_picked_up() {
    # The first 18 changes end after the first half of the H.
    traffic | tail -n +19 | as_saleae >late.csv
    exits 0 judge late.csv --start running --resolution 1us
    shows "${TEXT#?}"
}

test_a_window_is_judged_with_the_state_from_before_it() {
    # A byte takes 70 us from 64 us on, so the text begins at 204 us. Power-on is broken before.
    traffic | as_vcd >sim.vcd
    exits 0 judge sim.vcd --from 204us --to 344us
    same "2 344000000" "$(report '"\(.transfers) \(.end_ps)"')"
    shows "${TEXT:0:2}"
    says "judged up to 344 us"
    exits 3 judge sim.vcd --from 1s
    says "before --from"
}

test_a_dump_that_pauses_raises_no_false_alarm() {
    # It stops while E is high for the first half of the i, and starts again after the second.
    traffic | as_vcd | sed 's/^#336$/$dumpoff x! x" bx # $end\n&/; s/^#344$/&\n$dumpon $end/' >sim.vcd
    exits 0 judge sim.vcd --start ready --out first
    says "1 gap, from 334 us"
    shows "${TEXT/i/}" first
    exits 0 judge first/waves.vcd
    same "$(findings first)" "$(findings lcdcosim-out)"
}

test_the_waves_of_a_check_give_its_findings_again_in_place() {
    HOLD_US=0 traffic | as_session session.sr
    printf '%s\n' 'chip = hd44780' 'vdd = 5' 'pin = db[7:4]={DB7,DB6,DB5,DB4}' 'limit = PWEH=3us' >lcd.ini
    exits 1 lcdcosim check lcd.ini session.sr
    cp -r lcdcosim-out first
    exits 1 lcdcosim check lcd.ini lcdcosim-out/waves.vcd
    same "$(findings first)" "$(findings lcdcosim-out)"
    exits 1 lcdcosim check lcd.ini - <lcdcosim-out/waves.vcd
    same "$(findings first)" "$(findings lcdcosim-out)"
    cmp first/waves.vcd lcdcosim-out/waves.vcd
}

# read_back OE DIN: writes an A, and reads it back with these levels on oe and din.
read_back() {
    echo 'Time [us],e,rs,rw,dout[7:0],oe,din[7:0]'
    local time=0 access rs rw dout oe din
    for access in "1 0 41 1 00" "0 0 80 1 00" "1 1 80 $1 $2"; do
        read -r rs rw dout oe din <<<"$access"
        echo "$time,0,$rs,$rw,$dout,$oe,00"
        echo "$((time + 60)),1,$rs,$rw,$dout,$oe,$din"
        echo "$((time + 62)),0,$rs,$rw,$dout,$oe,$din"
        time=$((time + 64))
    done
}

test_a_split_bus_shows_contention_and_read_data() {
    local split=(bus.csv --pin db=dout --pin db.oe=oe --pin db.in=din --resolution 0)
    read_back 0 41 >bus.csv
    exits 0 judge "${split[@]}"
    same "1 1 0" "$(rule contention checks) $(rule read-data checks) $(rule read-data violations)"
    exits 0 judge bus.csv --pin db=dout --pin db.oe=oe
    same 0 "$(rule read-data checks)"
    exits 1 judge bus.csv --pin db=dout --pin 'db.oe=!oe'
    says unknown-level

    read_back 0 42 >bus.csv
    exits 0 judge "${split[@]}"
    says "the trace shows 0x42 where the model reads 0x41"
    read_back 1 41 >bus.csv
    exits 1 judge "${split[@]}"
    same contention "$(broken)"
}

test_two_cores_in_one_icarus_dump_need_a_scope() {
    cat >tb.v <<'END'
`timescale 1us / 1ns
module host #(parameter CODE = 0) (output reg e = 0, output rs, output [7:0] db);
    assign {rs, db} = 256 + CODE;
    initial begin #20000 e = 1; #1 e = 0; #1; end
endmodule
module tb;
    wire e;
    host #("A") left(e, , );
    host #("B") right(, , );
    initial $dumpvars;
endmodule
END
    iverilog tb.v && vvp a.out >/dev/null
    exits 2 judge dump.vcd
    says "'db' is ambiguous: tb.left.db[7:0] and tb.right.db[7:0] differ" "--scope"
    exits 0 judge dump.vcd --scope right
    grep -q data,42 lcdcosim-out/transfers.csv
    exits 0 judge dump.vcd --pin db=LEFT.db
    grep -q data,41 lcdcosim-out/transfers.csv
    exits 2 judge dump.vcd --scope rigt
    says "--scope: the trace has no scope 'rigt'" "tb.right"
}

test_ghdl_writes_the_same_run_as_vcd_and_fst() {
    local example=$ROOT/bench/examples/vhdl
    ghdl -a --std=08 "$example"/{hello_lcd,testbench}.vhd
    ghdl --elab-run --std=08 testbench --stop-time=24ms --vcd=run.vcd --fst=run.fst >/dev/null
    exits 0 lcdcosim check "$example/lcd.ini" run.vcd --out vcd
    exits 0 lcdcosim check "$example/lcd.ini" run.fst --out fst
    shows "Hello from VHDL" fst
    same "$(findings vcd)" "$(findings fst)"
}

test_an_optional_pin_under_another_name_is_pointed_out() {
    local name
    for name in R/W lcd_rw LCD_RnW; do
        traffic | as_saleae | sed "1s|\$|,$name|; 2,\$s/\$/,0/" >rw.csv
        exits 0 judge rw.csv
        report '.notes[]' | grep -qF -- "--pin rw=$name;"
    done
    exits 0 judge rw.csv --pin rw=none
    never_says "not wired"
    exits 0 judge rw.csv --pin rw=LCD_RnW
    never_says "not wired"
}

test_an_fst_file_may_be_named_by_its_descriptor() {
    traffic | as_vcd >sim.vcd
    vcd2fst sim.vcd sim.fst >/dev/null
    exits 0 judge /dev/stdin --start ready <sim.fst
    shows "$TEXT"
}
