# shellcheck shell=bash
# The vendor cells, in Icarus.

# shellcheck source=cells/simulate.bash
source "$HERE/cells/simulate.bash"

test_each_cell_matches_its_worked_example() {
    cp "$HERE"/cells/*.{mif,hex} .
    for bench in "${CHECKS[@]}"; do
        icarus 0 "$HERE/cells/${bench%:*}.v"
        all_checks_held "${bench#*:}"
    done
}

# stops INSTANCE TEXT...: a design with that instance, on a clock, fails and says so.
stops() {
    echo "\`timescale 1ns/1ps
        module top; reg c = 0; always #10 c = !c; initial #2000 \$finish; $1; endmodule" >top.v
    icarus 1 top.v
    says "${@:2}"
}

test_a_mode_that_is_not_modelled_stops_the_run() {
    stops 'rPLL #(.DYN_FBDIV_SEL("true")) pll (.CLKIN(c))' "rPLL or PLLVR: " "dividers set by ports" top.pll
    stops 'EHXPLLL #(.FEEDBK_PATH("USERCLOCK")) pll (.CLKI(c))' "EHXPLLL: " FEEDBK_PATH
    stops 'SB_PLL40_PAD #(.FEEDBACK_PATH("simple")) pll (.PACKAGEPIN(c))' "SB_PLL40_PAD: " FEEDBACK_PATH
    stops 'MMCME2_ADV pll (.CLKIN1(c), .DEN(c))' "PLL or MMCM: " reconfiguration
    stops 'DCM_SP #(.CLKOUT_PHASE_SHIFT("VARIABLE")) dcm (.CLKIN(c), .PSEN(c))' "DCM_SP: " "phase steps"
    stops 'altpll #(.m(12)) pll (.inclk({c, c}))' "altpll: " "advanced parameters"
    stops 'altpll #(.clk0_divide_by(0)) pll (.inclk({c, c}))' "a factor of 0"
    stops 'altera_pll #(.reference_clock_frequency("50 MHz"), .output_clock_frequency0("5 MHz"),
        .pll_subtype("Reconfigurable")) pll (.refclk(c))' "altera_pll: " reconfiguration
    stops 'altsyncram #(.operation_mode("QUAD_PORT")) ram (.clock0(c))' "altsyncram: " operation_mode
}

# rejects FILE CONTENTS MESSAGE
rejects() {
    printf '%b' "$2" >"$1"
    stops "altsyncram #(.width_a(8), .widthad_a(2), .init_file(\"$1\")) rom (.clock0(c))" "$1:$3"
}

test_a_missing_or_bad_memory_file_stops_the_run() {
    local head='WIDTH=8;\nDEPTH=4;\nCONTENT BEGIN\n'
    stops 'altsyncram #(.init_file("gone.mif")) rom (.clock0(c))' "cannot open gone.mif"
    rejects a.mif '' "1: the file ends before END"
    rejects a.mif "${head}0 : FF;\n% open" "5: the file ends inside a comment"
    rejects a.mif "${head}3 : FF;\n4 : 0;\nEND;" "5: expected an address below DEPTH"
    rejects a.mif "${head}0 : 100;\nEND;" "4: this word does not fit in WIDTH"
    rejects a.mif "${head}0 : -80 -81;\nEND;" "4: this word does not fit in WIDTH"
    rejects a.mif "${head}0 : 4G;\nEND;" "4: expected a word in DATA_RADIX"
    rejects a.mif "${head}3 : 1 2;\nEND;" "4: there are more words than addresses"
    rejects a.mif "${head}[2..1] : 1;\nEND;" "4: expected a later address"
    rejects a.mif 'DEPTH=16777217;' "1: expected a WIDTH up to 1024 or a DEPTH up to 16777216"
    rejects a.mif 'CONTENT BEGIN END;' "1: WIDTH and DEPTH must come before CONTENT"
    rejects a.hex ':0100000041BE\n:0100010041BE\n' "2: the checksum is wrong"
    rejects a.hex ':0200000041BD\n' "1: the record is not as long as it says"
    rejects a.hex ':0100000041BE\n' "2: expected a record, up to one of type 01"
}

test_a_damaged_memory_file_is_never_read_in_part() {
    local head='WIDTH=8;\nDEPTH=4;\nCONTENT BEGIN\n'
    rejects a.mif "${head}0 : 1;\0\0\0\0\0\0 2 : 3;\nEND;" "4: a zero byte"
    rejects a.mif "${head}0 : \xE2\x88\x925;\nEND;" "4: only a comment may hold a character that is not ASCII"
    rejects a.mif "${head}0 : 1\x012;\nEND;" "4: expected a word in DATA_RADIX"
    rejects a.mif "${head}0 : 5-3;\nEND;" "4: expected a word in DATA_RADIX"
    rejects a.mif "${head}[0.3] : 1;\nEND;" "4: expected .."
    rejects a.mif "${head}0 : 1;\nEND;\n1 : 2;\nEND;" "6: there is more after END"
    rejects a.hex ':00000001FF\n:0100000041BE\n' "2: there is more after the record of type 01"
    rejects a.hex ':020000040800F2\n:0100000041BE\n:00000001FF' "2: expected an address below 2^24"
    printf ':0400000001020304F2\n:0400040005060708DE\n:00000001FF\n' >bytes.hex
    stops 'altsyncram #(.width_a(16), .widthad_a(2), .init_file("bytes.hex")) rom (.clock0(c))' \
        "bytes.hex:2: addresses must count words, not bytes"
}

# The memory is wider than the file's words, so that a carry out of a negated zero would show.
test_odd_memory_files_give_the_right_words() {
    printf '\xEF\xBB\xBFWIDTH=70;DEPTH=4;DATA_RADIX=DEC;CONTENT BEGIN -- \xE9\r0:\xC2\xA0-0-- a\r\n' >odd.mif
    printf '1180591620717411303423 72057594037927936 -1;END; -- b\n\x1A' >>odd.mif
    cat >top.v <<'EOF'
module top;
  altsyncram #(.operation_mode("ROM"), .width_a(72), .widthad_a(2), .init_file("odd.mif")) rom ();
  initial #1 $display("%h %h %h %h", rom.cells[0], rom.cells[1], rom.cells[2], rom.cells[3]);
endmodule
EOF
    icarus 0 top.v
    says "000000000000000000 3fffffffffffffffff 000100000000000000 3fffffffffffffffff"
}

# Each file ends at its first character, so only its size can be what is refused.
test_a_memory_file_has_16_mb_at_most() {
    local rom='altsyncram #(.init_file("a.mif")) rom (.clock0(c))'
    { echo '?' && head -c $((16 * 1024 * 1024 - 2)) /dev/zero; } >a.mif
    stops "$rom" "a.mif:1: expected WIDTH"
    head -c 1 /dev/zero >>a.mif
    stops "$rom" "a.mif:1: the file is larger than 16 MB"
}

test_run_takes_a_board_of_cells() {
    exits 0 lcdcosim run "$HERE/cells/board.v" --chip hd44780 --vdd 5 --clock clk=12MHz --start ready \
        --time 1ms --pin e=lcd_e --pin rs=lcd_rs --pin db=lcd_db
    same Hell "$(report '.display.text[0][:4]')"
    same 20 "$(rule PWEH 'worst_slack_ps / 1000 | round')"
}
