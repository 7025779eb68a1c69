# shellcheck shell=bash
# 'lcdcosim sweep': its values, jobs, verdicts and merging.
# shellcheck source=benches.bash
source "$HERE/benches.bash"

# gives OPTIONS ARGUMENT...: the varied options of the printed jobs, joined by |.
gives() {
    lcdcosim sweep lcd.ini --print-jobs "${@:2}" >lines
    same "$1" "$(sed 's/.* run lcd.ini *//; s/ *--out .*//' lines | paste -sd'|')"
}

refuses() {
    exits 2 lcdcosim sweep lcd.ini "${@:2}"
    says "$1"
    [ ! -e lcdcosim-out ] || fail "a job was started for ${*:2}"
}

test_every_combination_gets_a_verdict() {
    design
    exits 1 lcdcosim sweep lcd.ini --vary clock=25MHz,50MHz --vary param.PULSE=2,3 -j 2
    says "FAIL 4 jobs: 3 passed, 1 failed" "3 50MHz 2 FAIL tPWL80(W) -20 ns tPWL80(W)"
    same "pass pass fail pass" "$(each .verdict)"
    same '[] [] ["tPWL80(W)"] []' "$(each .broken)"
    same "20000 0" "$(jq -r '"\(.jobs[0].least_slack_ps) \(.jobs[3].least_slack_ps)"' lcdcosim-out/sweep.json)"
    same 60000 "$(rule 'tPWL80(W)' worst_slack_ps lcdcosim-out/2-25MHz-3)"
    same "4 1 1" "$(junit 'concat(count(//testsuite), " ", count(//failure), " ", /*/@failures)')"
    same "clock.clk=50MHz param.PULSE=2" "$(junit 'string(//failure/../../@name)')"
    same "$(junit 'count(//testcase)')" "$(junit 'string(/*/@tests)')"
    exits 0 lcdcosim sweep lcd.ini --vary clock=25MHz,50MHz --quiet --waive nothing-shown
    same "PASS  2 jobs: 2 passed" "$(cat output)"
    [ ! -e lcdcosim-out/3-50MHz-2/report.json ] || fail "the last sweep's job looks current"
}

test_the_status_is_the_worst() {
    design
    exits 3 lcdcosim sweep lcd.ini --vary time=1us,20us
    says "no transfer reached the chip"
    exits 1 lcdcosim sweep lcd.ini --vary time=1us,20us --vary clock=50MHz,60MHz
    cat >aborts.v <<'EOF'
module aborts (input clk, rst_n, abort, output wrb, rs, output [7:0] db);
  counter core (.*);
  always @(posedge clk) if (abort && core.sent == 4) $fatal(1, "it was told to");
endmodule
EOF
    design 'source = aborts.v'
    exits 2 lcdcosim sweep lcd.ini --vary set.abort=0,1 --vary clock=50MHz,60MHz
    same "pass fail error fail" "$(each .verdict)"
    same 2 "$(junit 'count(//error)')"
}

test_the_forms_of_a_value() {
    design 'param = PULSE=3'
    local clocks='--clock clk=10MHz|--clock clk=50MHz' form
    for form in clock=clk=10MHz,50MHz clock=clk=10MHz,clk=50MHz clock=10MHz,50MHz \
        clock.clk=10MHz,50MHz 'Clock = 10MHz, 50MHz' clk=10MHz,50MHz; do
        gives "$clocks" --vary "$form"
    done
    for form in param.PULSE=2,3 param=PULSE=2,3 param=PULSE=2..3 PULSE=2,3; do
        gives '--param PULSE=2|--param PULSE=3' --vary "$form"
    done
    gives '--seed 9|--seed 10|--seed 11|--seed 20' --vary seed=9..11,20
    gives '--define FAST|' --vary define=FAST,-
    gives '--define A=1|--define A=2|--define B=3' --vary define=A=1,2,B=3
    gives '--strap duty=65|--strap duty=33' --vary strap=duty=65,33
    gives '|--no-transfers' --vary no-transfers=no,yes
    gives "--pin db=db|--pin 'db={db[3:0],db[7:4]}'" --vary 'pin.db=db,{db[3:0],db[7:4]}'
    gives '--require tCY80,tAS80|--require timing' --vary 'require="tCY80,tAS80",timing'
    gives '--skew 1ns --vdd 2.7|--skew 1ns --vdd 3.3V' --vdd 2.5 --skew 1ns --vary vdd=2.7,3.3V
}

test_values_go_together() {
    design 'vary = vdd=2.7,3.3V' 'with = define.MV' 'with = param.PULSE=4,3'
    gives '--vdd 2.7 --define MV=2700 --param PULSE=4|--vdd 3.3V --define MV=3300 --param PULSE=3'
    gives '--vdd 2.7 --define MV=2700 --param PULSE=4' --vdd 2.7
    gives '--vdd 3.3V --define MV=3300 --param PULSE=3' --vary vdd=3.3V
    rm -r lcdcosim-out
    refuses "lcd.ini:9: with: param.PULSE has no value for vdd=3" --vary vdd=3
    refuses "it goes with another value, by lcd.ini:9" --param PULSE=5
    exits 0 lcdcosim run lcd.ini
}

test_a_reference_core_follows_its_clock_and_chip() {
    printf 'use valid-ready\nrandom 20\n' >random.vec
    local core=("$ROOT/rtl/lcd_8080_host.v" --bus 8080 --reset rst_ni=0 --vectors random.vec
        --param CLK_HZ=10MHz --clock clk_i=10MHz --vary 'clock=10MHz,100MHz')
    exits 0 lcdcosim sweep "${core[@]}" --with param.CLK_HZ --with chip=ST7565R,s6b0724 --vary seed=1..2
    same "st7565r 10000000" "$(report '"\(.chip) \(.clock_hz)"' lcdcosim-out/2-10MHz-2)"
    ! cmp -s lcdcosim-out/{1-10MHz-1,2-10MHz-2}/transfers.csv || fail "the seed was not varied"
    exits 1 lcdcosim sweep "${core[@]}" --chip s6b0724
    says "--with param.CLK_HZ would follow it"
    same "pass fail" "$(each .verdict)"
}

test_a_varied_source_replaces_the_bench_files() {
    mkdir bench
    (cd bench && design 'vary = source=counter.v,short.v' && sed 's/PULSE = 3/PULSE = 2/' counter.v >short.v)
    exits 1 lcdcosim sweep bench/lcd.ini
    same "pass fail" "$(each .verdict)"
}

test_mistakes_are_found_before_any_job_starts() {
    design
    refuses "say what to vary"
    refuses "Did you mean 'vdd'?" --vary vd=3,3.3
    refuses "should be KEY=A,B" --vary vdd
    refuses "a value is empty" --vary vdd=3.3,
    refuses "with chip=s6b0742: --chip: there is no chip" --vary chip=s6b0724,s6b0742
    refuses "with vdd=33" --vary vdd=3.3,33
    refuses "hd44780 has no bus '8080'" --vary chip=s6b0724,hd44780
    refuses "has no parameter 'PLUSE'" --vary param.PLUSE=1,2
    refuses "has no port 'clock'" --vary clock.clock=1MHz,2MHz
    refuses "with seed=1 clock.clk=5Mz" --vary seed=1,2 --vary clock=1MHz,5Mz
    refuses "can be read in two ways" --vary clock=10,50MHz
    refuses "can be read in two ways" --vary vdd=3,3V
    refuses "say which param" --vary param=1,2
    refuses "the lower first" --vary seed=9..1
    refuses "out cannot be varied" --vary out=a,b
    refuses "vdd is varied already" --vary vdd=3 --vary vdd=3.3
    refuses "must follow the vary" --with param.PULSE
    refuses "a value for each of the 2 of vdd, but has 1" --vary vdd=3.0,3.3 --with param.PULSE=1
    refuses "more than the 10000 jobs" --vary seed=0..18446744073709551615
    refuses "that makes 1000000 jobs" --vary seed=1..1000 --vary param.COUNT=1..1000
    refuses "--jobs" --vary seed=1,2 -j 0
}

test_a_trace_sweeps_too() {
    recording 'vary = limit.tPWL80(W)=70ns,71ns'
    exits 1 lcdcosim sweep trace.ini
    same "pass fail" "$(each .verdict)"
    writes 3 50 >short.vcd
    exits 1 lcdcosim sweep trace.ini --limit 'tPWL80(W)=60ns' --vary trace=host.vcd,short.vcd
    same "pass fail" "$(each .verdict)"
    exits 2 lcdcosim sweep trace.ini --vary pin.rs=rs,a0
    says "the trace has no signal 'a0'"
    exits 2 lcdcosim sweep trace.ini - <host.vcd
    says "it must be a file"
}

test_waves_in_the_output_folder_survive_being_swept() {
    recording
    exits 0 lcdcosim check trace.ini
    exits 0 lcdcosim sweep trace.ini lcdcosim-out/waves.vcd --vary skew=0,1ns
    exits 0 lcdcosim sweep trace.ini lcdcosim-out/1-0/waves.vcd --vary vdd=2.7,3.3
    [ -s lcdcosim-out/waves.vcd ] && [ -s lcdcosim-out/1-0/waves.vcd ]
}

# As a task of a Slurm array does.
task() {
    sed -n "$1p" "${2:-lines}" | sh
}

test_merge_passes_nothing_that_is_missing_or_stale() {
    recording 'vary = skew=0,1ns'
    exits 2 lcdcosim sweep trace.ini --merge
    says "jobs.json: No such file"
    exits 0 lcdcosim sweep trace.ini
    lcdcosim sweep trace.ini --print-jobs >earlier
    lcdcosim sweep trace.ini --print-jobs >lines
    [ ! -e lcdcosim-out/junit.xml ] || fail "the last sweep's junit.xml looks current"
    task 1
    exits 2 lcdcosim sweep trace.ini --merge
    says "it has not run"
    same "pass error 1" "$(each .verdict) $(junit 'string(/*/@errors)')"
    task 2 earlier
    exits 2 lcdcosim sweep trace.ini --merge
    says "stale: the report in its folder is not from this sweep"
    cp lcdcosim-out/1-0/* lcdcosim-out/2-1ns
    exits 2 lcdcosim sweep trace.ini --merge
    task 2
    exits 0 lcdcosim sweep trace.ini --merge

    exits 2 lcdcosim sweep trace.ini --merge --vdd 2.7
    says "holds the jobs of another sweep"
    cp trace.ini other.ini
    exits 2 lcdcosim sweep other.ini --merge
    truncate -s 300 lcdcosim-out/1-0/report.json lcdcosim-out/2-1ns/junit.xml
    exits 2 lcdcosim sweep --merge
    says "report.json is damaged" "junit.xml is missing or damaged"

    task 1,2
    touch -d '1 minute ago' lcdcosim-out/2-1ns/report.json
    exits 2 lcdcosim sweep --merge
    says "has changed since it ran"
    same "pass error" "$(each .verdict)"
    rm host.vcd
    exits 2 task 2
    exits 2 lcdcosim sweep --merge
    says "host.vcd: No such file"
}

# Starts a sweep whose second job never ends, and waits until that one simulates.
start_endless_sweep() {
    design
    lcdcosim sweep lcd.ini --vary time=20us,1000s,30us -j 1 >output 2>&1 &
    sweep=$!
    until compgen -G 'lcdcosim-out/2-1000s/.lcdcosim-draft-*' >/dev/null; do sleep 0.1; done
    read -r child _ <"/proc/$sweep/task/$sweep/children" || true
}

test_an_interrupt_stops_the_jobs_and_reports_so_far() {
    local sweep child status=0
    start_endless_sweep
    kill -INT "$sweep"
    wait "$sweep" || status=$?
    same "2 pass error error" "$status $(each .verdict)"
    says "the run was interrupted" "it has not run"
    [ ! -e "/proc/$child" ] || fail "a job outlived the sweep"
}

test_a_job_that_is_killed_is_an_error_and_the_rest_go_on() {
    local sweep child status=0
    start_endless_sweep
    kill -KILL "$child"
    wait "$sweep" || status=$?
    same "2 pass error pass" "$status $(each .verdict)"
    says "ended by a signal: Killed"
}

test_an_unwritable_folder_is_no_pass() {
    recording
    touch taken
    exits 2 lcdcosim sweep trace.ini --vary skew=0,1ns --out taken
    says "cannot make the folder taken/1-0"
}

test_merge_sees_an_edit_to_an_included_file() {
    design 'vectors = main.vec' 'vary = vdd=2.7,3.3'
    echo '// empty' >widths.vh
    sed -i '1i `include "widths.vh"' counter.v
    echo 'include more.vec' >main.vec
    echo 'wait 1 us' >more.vec
    exits 0 lcdcosim sweep lcd.ini
    touch -d '2 minutes ago' ./*.*
    touch -d '1 minute ago' lcdcosim-out/*/report.json
    exits 0 lcdcosim sweep --merge
    for file in more.vec widths.vh; do
        touch "$file"
        exits 2 lcdcosim sweep --merge
        says "$file has changed since it ran"
        touch -d '2 minutes ago' "$file"
    done
    rm more.vec
    exits 2 lcdcosim sweep --merge
}

test_the_first_line_counts_warnings_and_strict_fails_on_them() {
    # Two instructions 45 us apart are legal at 270 kHz, but too fast for the slowest HD44780U.
    cat >hasty.vcd <<'END'
$timescale 1us $end
$var wire 1 e e $end $var wire 1 r rs $end $var wire 8 d db [7:0] $end
$enddefinitions $end
#0 0e 0r b1100 d #10 1e #11 0e #55 1e #56 0e #60
END
    printf '%s\n' 'trace = hasty.vcd' 'chip = hd44780 ; CHECK: by the pins' 'start = running' \
        'vary = vdd=3.3,5' >hasty.ini
    exits 0 lcdcosim sweep hasty.ini --quiet
    same "PASS  2 jobs: 2 passed; 2 warnings" "$(head -n 1 output)"
    says "warning: busy-slow-osc"
    same 1 "$(grep -c 'assumed .*still marked CHECK' output)"
    same "2 1 1" "$(jq .warnings lcdcosim-out/sweep.json) $(each '.assumptions | length')"
    exits 1 lcdcosim sweep hasty.ini --strict
    same '["busy-slow-osc"] ["busy-slow-osc"]' "$(each .broken)"
    exits 0 lcdcosim sweep hasty.ini --strict --waive busy-slow-osc
}
