# shellcheck shell=bash
# shellcheck source=../report/writes.bash
source "$HERE/../report/writes.bash"
# shellcheck source=helpers.bash
source "$HERE/helpers.bash"

test_two_commands_lead_to_a_verdict() {
    cp "$HERE/../run/counter.v" .
    exits 0 lcdcosim init counter.v
    says "Wrote counter.ini" "lcdcosim run counter.ini"
    same "counter clk=50MHz rst_n=0 s6b0724 8080" \
        "$(for key in top clock reset chip bus; do values $key counter.ini; done | paste -sd' ')"
    same "" "$(grep '^[a-z]' counter.ini | grep -v '^source\|guess: ')"
    exits 0 lcdcosim run counter.ini
    same 4 "$(report .transfers)"
}

test_each_reference_core_passes_from_nothing() {
    local core
    for core in 8080_host:8080 6800_host:6800 serial_host:serial char_host:parallel \
        char_serial_host:serial stn_scanner:panel; do
        exits 0 lcdcosim init "$ROOT/rtl/lcd_${core%:*}.v" --clock 10MHz --out core.ini
        never_says CHECK
        exits 0 lcdcosim run core.ini --time 80ms --waves none
        same "${core#*:}" "$(report .bus)"
        rm -f core.ini core.vec
    done
}

test_pins_by_their_usual_names() {
    guess 'input CLK, output LCD_Enable, LCD_E, LCD_RS, LCD_RW, output [7:0] led, output [11:8] SF_D'
    same "hd44780 e=LCD_E rs=LCD_RS rw=LCD_RW db=SF_D" "$(values chip) $(values pin)"
    guess 'input clk, rs, output oLcdEn, lcdrs, lcd_d4, lcd_d5, lcd_d6, lcd_d7'
    same "e=oLcdEn rs=lcdrs db={lcd_d7,lcd_d6,lcd_d5,lcd_d4}" "$(values pin)"
    guess 'input clk, output en, rs, rw, output [7:0] data_out, inout [7:0] io'
    same "e=en rs=rs rw=rw db=io" "$(values pin)"
    guess 'input clk, input [7:0] data_in, lcd_data_i, output lcd_e, lcd_rs, lcd_data_oe_n, output [7:0] lcd_data_o'
    same "e=lcd_e rs=lcd_rs db=lcd_data_o db.oe=!lcd_data_oe_n db.in=lcd_data_i" "$(values pin)"
    guess 'input clk, output flash_cs, cs_n, dc, mosi, sck, res_n'
    same "serial cs1b=cs_n rs=dc resetb=res_n sclk=sck sid=mosi" "$(values bus) $(values pin)"
    guess 'input clk, output wr_n, rd_n, a0, inout [7:0] d'
    same "8080 rs=a0 wrb=wr_n rdb=rd_n db=d" "$(values bus) $(values pin)"
    guess 'input clk, output cl2, cl1, flm, m, disp_off, output [3:0] d' 'localparam WIDTH = 160, HEIGHT = 80;'
    same "160x80 xck=cl2 lp=cl1 di=d flm=flm fr=m dispoffb=disp_off" "$(values panel) $(values pin)"
    guess 'input clk, output cs, a0, sda, scl' '// For an ST7565.'
    same st7565r "$(values chip)"
}

test_what_is_not_found_is_said() {
    guess 'input tick, output lcd_e, foo, output [7:0] lcd_d'
    says "; pin = rs=? ; MISSING: no name fits. Left over: foo" "; clock = ?=50MHz ; MISSING" \
        "Fill in the 2 marked MISSING"
    exits 2 lcdcosim run top.ini
}

test_given_options_are_known() {
    guess "input clk, rst, output strobe, $PINS" 'parameter CLK_FREQ = 12_000_000;' --pin e=strobe \
        --chip s6a0074 --vdd 5 --clock clk=27MHz --reset rst=0 --waive 'tC=slow ; on purpose' --no-transfers
    same "e=strobe rs=lcd_rs db=lcd_d rst=0 CLK_FREQ=27000000" "$(values pin) $(values reset) $(values param)"
    same "" "$(grep '^\(chip\|vdd\|clock\|reset\).*guess' top.ini)"
    exits 3 lcdcosim run top.ini --time 1us
    same "slow ; on purpose" "$(rule tC reason)"
}

# resets WANTED PORT BODY WORDS
resets() {
    guess "input clk, input $2, $PINS" "reg [1:0] q; $3"
    same "$1" "$(values reset)"
    says "$4"
}

test_a_resets_polarity_comes_with_its_evidence() {
    resets rst=0 rst 'always @(posedge clk or negedge rst) if (!rst) q <= 0; else q <= q + 1;' \
        "; guess: active low: top.v:2 has 'negedge rst'"
    resets rst=1 rst '/* negedge rst */ always @(posedge clk) if (rst) q <= 0; else q <= q + 1;' \
        "active high: top.v:2 has 'if (rst)'"
    resets reset=0 reset "always @(posedge clk) if (reset == 1'b0) begin q <= 2'd0; end else q <= q + 1;" \
        "active low"
    resets reset=1 reset 'always @(posedge clk) if (reset != 0) q <= 0; else q <= q + 1;' "active high"
    resets 'key[1]=0' '[1:0] key' 'wire reset = ~key[1]; always @(posedge clk) if (reset) q <= 0;' \
        "top.v:2 has 'reset = ~key[1]' and top.v:2 has 'if (reset)'"
    echo 'module part (input clk, clear, output reg q);
        always @(posedge clk, posedge clear) if (clear) q <= 0; else q <= !q; endmodule' >part.v
    resets rst=0 rst 'part u (.clk(clk), .clear(!rst), .q());' "part.v:2 has 'posedge clear'"
    resets rst=0 rst 'part u (clk, !rst, );' "part.v:2 has 'posedge clear'"
    echo 'module older #(parameter N = (1)) (a, clk, clear); input [1:0] a; input clk, clear; reg q;
        always @(posedge clk, negedge clear) if (!clear) q <= 0; else q <= !q; endmodule' >older.v
    resets 'key[0]=1' '[1:0] key' 'wire n = ~key[0]; older #(2) u ({key[1], clk}, clk, n);' \
        "older.v:2 has 'negedge clear'"
    resets key=0 '[0:0] key' 'wire rst = !key[0]; always @(posedge clk) if (rst) q <= 0;' "active low"
    resets "" go 'always @(posedge clk) if (go) q <= 1;' "nothing drives it"
}

test_a_doubtful_polarity_is_marked() {
    resets rst=1 rst 'always @(posedge clk) if (rst) q <= q + 1; else q <= 0;' \
        "CHECK this guess: active high by its name alone"
    resets rst=1 rst "always @(posedge clk) if (rst) begin q <= 1'b1; end" "by its name alone"
    echo 'module debounce (input clk, raw); reg [3:0] n; always @(posedge clk) if (!raw) n <= 0; endmodule' >debounce.v
    resets rst=1 rst 'debounce u (clk, rst);' "by its name alone"
    resets rst_n=0 rst_n '' "CHECK this guess: active low by its name alone"
    resets rst_n=1 rst_n 'always @(posedge clk) if (rst_n) q <= 0;' "CHECK this guess: active high, against its name"
    resets rst=1 rst 'always @(posedge clk) begin if (rst) q[0] <= 0; if (!rst) q[1] <= 0; end' \
        "CHECK this guess: active high?"
}

test_a_top_that_does_not_build_is_not_passed_over() {
    echo "module board (input clk, $PINS); part inner (.absent(clk)); endmodule" >board.v
    echo 'module part (input clk); endmodule' >part.v
    echo "module spare (input clk, output lcd_w, $PINS); endmodule" >spare.v
    exits 2 lcdcosim init spare.v board.v part.v
    says "with board as the top" absent
    exits 0 lcdcosim init spare.v
    says rw=lcd_w
}

test_a_clocks_rate_is_read_where_it_is_written() {
    local name
    for name in CLOCK_50=50 clk27=27 CLK100MHZ=100 clk_12m288=12.288 sys_clk_25mhz_i=25; do
        guess "input ${name%=*}, clk_en, $PINS"
        same "${name}MHz" "$(values clock)"
    done
    guess "input clk, $PINS" 'localparam SPI_CLK_HZ = 1000000, CLK_DIV = 200000, SYS_CLK = 24_000_000;'
    same clk=24MHz "$(values clock)"
    guess "input clk, $PINS" 'parameter CLK_MHZ = 16;'
    same clk=16MHz "$(values clock)"
    guess "input clk, $PINS" 'parameter CLK_HZ = 1000000;' --param CLK_HZ=8MHz
    same clk=8MHz "$(values clock)"
    guess $'input clk, // 33.3 MHz\n'"$PINS"
    same clk=33.3MHz "$(values clock)"
    guess "input beat, $PINS" 'reg q; always @(posedge beat) q <= !q;'
    says "beat=50MHz ; CHECK this guess: nothing gives the rate"
}

test_handshakes_get_starter_vectors() {
    guess "input clk, execute, rs_in, input [7:0] data_in, output is_ready, $PINS"
    same "start-busy start=execute busy=!is_ready data=data_in rs=rs_in" "$(values handshake)"
    grep -q '^text "Hello"' top.vec
    guess "input clk, wr_en, input [8:0] din, output rdy, $PINS"
    same "valid-ready valid=wr_en ready=rdy data=din[7:0] rs=din[8]" "$(values handshake)"
    guess "input clk, stb_i, we_i, adr_i, input [7:0] dat_i, output ack_o, $PINS"
    says "wishbone ; CHECK this guess"
    rm top.ini
    echo mine >top.vec
    exits 0 lcdcosim init top.v
    says "it uses the top.vec that was there"
    same mine "$(cat top.vec)"
}

test_the_top_is_chosen_from_several() {
    echo 'module blink (input clk, output led); endmodule' >blink.v
    exits 0 lcdcosim init blink.v "$HERE/../run/counter.v"
    says "counter ; CHECK this guess: of blink, counter"
}

test_a_trace_with_other_names_in_a_deeper_scope() {
    # shellcheck disable=SC2016 # VCD's keywords
    writes 3 50 | sed 's/ wrb / lcd_wr_n /; s/ rs / lcd_a0 /; s/ db / lcd_data /
        s/^$scope.*/$scope module tb $end $var wire 1 ! rs $end &/; s/^$upscope.*/& &/' >'my host.vcd'
    exits 0 lcdcosim init 'my host.vcd' --start ready
    says "lcdcosim check 'my host.ini'"
    same "tb.host rs=lcd_a0 wrb=lcd_wr_n db=lcd_data" "$(values scope my*.ini) $(values pin my*.ini)"
    exits 1 lcdcosim check 'my host.ini'
    same "tPWL80(W)" "$(broken)"
}

test_a_panels_size_is_measured_from_its_trace() {
    awk 'BEGIN {
        print "Time [s],CP,LP,FLM,D0,D1,D2,D3"
        for (line = 0; line < 18; line++)
            for (step = 0; step < 12; step++)
                printf "%.6f,%d,%d,%d,0,1,0,1\n", ++t / 1e6, step < 10 && step % 2 == 0, step == 10, line % 6 == 1
    }' >scan.csv
    exits 0 lcdcosim init scan.csv
    same "20x6 xck=CP lp=LP di={D3,D2,D1,D0} flm=FLM" "$(values panel scan.ini) $(values pin scan.ini)"
}

test_paths_hold_from_another_folder_and_nothing_is_overwritten() {
    mkdir "my ; rtl"
    cp "$HERE/../run/counter.v" "my ; rtl/it's.v"
    exits 0 lcdcosim init "my ; rtl/it's.v" --out sim/deep/lcd.ini --time 20us
    grep -qF "\"../../my ; rtl/it's.v\"" sim/deep/lcd.ini
    exits 0 lcdcosim run sim/deep/lcd.ini
    echo '; edited' >sim/deep/lcd.ini
    exits 2 lcdcosim init "my ; rtl/it's.v" --out sim/deep/lcd.ini
    says "exists, and is left as it is"
    same '; edited' "$(cat sim/deep/lcd.ini)"
}

refuses() {
    exits 2 lcdcosim init "${@:2}"
    says "$1"
    ! compgen -G '*.ini' || fail "a bench file was written for ${*:2}"
}

test_bad_requests_write_nothing() {
    cp "$HERE/../run/counter.v" .
    echo 'module broken (input a; endmodule' >broken.v
    writes 1 60 >host.vcd
    echo nonsense >junk.vcd
    refuses "give either sources or a trace"
    refuses "name the new one with --out" lcd.ini counter.v
    refuses "cannot read absent.v" absent.v
    refuses "broken.v:1" broken.v
    refuses "junk.vcd" junk.vcd
    refuses "Did you mean 's6b0724'?" counter.v --chip s6b0742
    refuses "no chip has the bus 'dsi'" counter.v --bus dsi
    refuses "has no port 'wr'" counter.v --pin wrb=wr
    refuses "has no port 'clock'" counter.v --clock clock=1MHz
    refuses "--vdd" counter.v --vdd 33
    refuses "--clock is for sources" host.vcd --clock clk=1MHz
    refuses "cannot hold the waive" counter.v --waive $'tCY80=a\nchip = hd44780'
}
