#!/usr/bin/env bash
# Measures lcdcosim beside its baselines, and prints the tables of docs/speed.md. It needs lcdcosim
# and make_big_vcd on PATH.     benchmark.sh [run] [simulators] [build] [check] [init] [memory]
set -euo pipefail
shopt -s inherit_errexit

here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=measure.sh
source "$here/measure.sh"

CLOCKS=20000000
INTERPRETED_CLOCKS=2000000
BARE_LOOP="a bare Verilator loop"
LEAN=(--waves none --no-transfers)

# Verilator's makefile cannot work in a path with spaces, so all is done on copies.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$here"/cores/* "$here"/*.cpp "$here"/icarus.v "$here"/ghdl.vhd "$here"/../../../rtl/*.v* "$work"
cd "$work"
export XDG_CACHE_HOME=$work/cache LC_ALL=C OBJCACHE=
unset MAKEFLAGS

# ---- The contestants ----

# verilate FOLDER OPTION...
verilate() {
    verilator --exe --build -j "${JOBS:-0}" -O3 -MAKEFLAGS 'OPT_FAST=-O2 OPT_GLOBAL=-O2' \
        --prefix Vcore --top-module core -Mdir "$@"
}

build_bare() {
    [ -d "bare-$1" ] || quietly verilate "bare-$1" --cc "$1.v" bare.cpp
}

# run_command CORE CLOCKS OPTION... leaves the command in run, with its core already built.
run_command() {
    local megahertz
    megahertz=$(sed -n 's/^clock.*=\([0-9]*\)MHz/\1/p' "$1.ini")
    run=(lcdcosim run "$1.ini" "${@:3}" --time)
    quietly "${run[@]}" 50ms
    run+=("$(($2 / megahertz))us")
}

clean_build() {
    rm -rf clean
    verilator --cc --exe --build --prefix Vcore --top-module core -Mdir clean "$@" bare.cpp
}

# Every edit is a new one, so the cache cannot have seen it.
edit_and_run() {
    local seed
    seed=$(sed -n 's/.*noise = \([0-9]*\);/\1/p' pages.vh)
    sed -i "s/noise = $seed;/noise = $((seed + 1));/" pages.vh
    lcdcosim run "$1.ini" --time 1ms
}

# ---- The rows ----

# against_bare CORE WHAT TARGET OPTION...
against_bare() {
    build_bare "$1"
    run_command "$1" "$CLOCKS" "${@:4}"
    race "$ROUNDS" "${run[@]}" -- "bare-$1/Vcore" "$CLOCKS"
    time_row "$2" "$BARE_LOOP" ${3:+most "$3"}
}

# The bare loop runs the same host for as many clocks, with its bytes made in Verilog.
against_scripted_bare() {
    local end_ps
    build_bare reference
    run=(lcdcosim run scripted.ini "${LEAN[@]}")
    quietly "${run[@]}"
    end_ps=$(jq .end_ps lcdcosim-out/report.json)
    race "$ROUNDS" "${run[@]}" -- bare-reference/Vcore $((end_ps / 20000))
    time_row "the same, given each byte by vectors, lean" "$BARE_LOOP" most 1.25
}

measure_run() {
    against_bare parallel "8080 writes, lean" 1.1 "${LEAN[@]}"
    against_bare serial "serial writes, lean" 1.1 "${LEAN[@]}"
    against_bare reading "8080 reads and writes on an \`inout\`, lean" 2 "${LEAN[@]}"
    against_bare reference "the reference 8080 host, lean" 1.1 "${LEAN[@]}"
    against_scripted_bare
    against_bare panel "a 640x480 panel, lean" 1.1 "${LEAN[@]}"
    against_bare character "a character display" 1.1
    against_bare timed "the reference character host on an \`inout\`" 1.1
    against_bare polling "the same, polling the busy flag without a pause" 1.4
    against_bare parallel "8080 writes" 1.4
    against_bare panel "a 640x480 panel" 1.4
    expected_status=1 against_bare parallel "8080 writes, each with a violation" "" --param FAULTY=1

    quietly verilate traced --cc --trace parallel.v bare.cpp
    run_command parallel $((CLOCKS / 10)) --waves all
    race "$ROUNDS" "${run[@]}" -- traced/Vcore $((CLOCKS / 10)) waves.dump
    time_row "8080 writes, \`--waves all\`" "$BARE_LOOP that writes a VCD"
}

measure_simulators() {
    quietly iverilog -o icarus icarus.v parallel.v
    run_command parallel "$INTERPRETED_CLOCKS" "${LEAN[@]}"
    race 3 "${run[@]}" -- vvp -n icarus "+$INTERPRETED_CLOCKS"
    time_row "8080 writes, lean" "Icarus, no checker" faster 15

    run_command parallel "$INTERPRETED_CLOCKS" "${LEAN[@]}" --simulator icarus
    race 3 "${run[@]}" -- vvp -n icarus "+$INTERPRETED_CLOCKS"
    time_row "the same with \`--simulator icarus\`" "Icarus, no checker" most 1.5

    # The baseline has the back end that lcdcosim picks.
    local ghdl
    ghdl=$(command -v ghdl-llvm || command -v ghdl)
    quietly "$ghdl" -a -O2 parallel.vhd ghdl.vhd
    quietly "$ghdl" -e bare
    run_command vhdl "$INTERPRETED_CLOCKS" "${LEAN[@]}"
    race 3 "${run[@]}" -- "$ghdl" -r bare "--stop-time=$((INTERPRETED_CLOCKS / 20))us"
    time_row "the same in VHDL" "${ghdl##*/}, no checker" most 1.5

    quietly verilate systemc --sc parallel.v systemc.cpp
    run_command parallel "$CLOCKS" "${LEAN[@]}"
    race 3 "${run[@]}" -- systemc/Vcore "$CLOCKS"
    time_row "8080 writes, lean" "SystemC, no checker" faster 5
}

measure_build() {
    run_command reference 0
    race 3 edit_and_run reference -- clean_build reference.v
    time_row "from an edit to the verdict" "a clean \`verilator --build\`" most 0.12

    # A Verilator or a compiler that is called now leaves a new entry in the cache.
    local entries
    entries=$(ls -i "$XDG_CACHE_HOME/lcdcosim")
    race "$ROUNDS" lcdcosim run reference.ini --time 1ms -- true
    if [ "$entries" = "$(ls -i "$XDG_CACHE_HOME/lcdcosim")" ]; then
        entries=met
    else
        entries="**missed**"
    fi
    printf '| the same with no edit | %d.%03d s | | | | no compile: %s |\n' \
        $((ours_ms / 1000)) $((ours_ms % 1000)) "$entries"
}

CHECK=(lcdcosim check --chip s6b0724 --bus 8080 --start ready)

make_trace() {
    [ -f "$1.vcd" ] || make_big_vcd "$1" >"$1.vcd"
}

measure_check() {
    make_trace 200
    race "$ROUNDS" "${CHECK[@]}" 200.vcd -- vcd2fst 200.vcd fst.dump
    time_row "\`check\`, a 200 MB VCD of 200 signals" "\`vcd2fst\`" faster 20
}

# make_project FOLDER COUNT: a board with the 8080 core and so many other modules, one a file.
make_project() {
    local n
    mkdir "$1"
    cp parallel.v pages.vh "$1"
    {
        echo "module board (input clk_20mhz, output rs, wrb, output [7:0] db, output [$2:1] leds);"
        echo "  core lcd (clk_20mhz, rs, wrb, db);"
        for ((n = 1; n <= $2; n++)); do
            echo "  blinker$n led$n (clk_20mhz, leds[$n]);"
            echo "module blinker$n (input clk, output led); reg [23:0] count = 0;
  always @(posedge clk) count <= count + $n; assign led = count[23]; endmodule" >"$1/blinker$n.v"
        done
        echo endmodule
    } >"$1/board.v"
}

# A comment that is new each time keeps the design out of the cache.
init_afresh() {
    echo "// $EPOCHREALTIME" >>"$1/board.v"
    rm -f "$1.ini"
    lcdcosim init "$1" --chip s6b0724 --bus 8080 --out "$1.ini"
}

measure_init() {
    make_project usual 40
    make_project large 400
    race 3 init_afresh large -- init_afresh usual
    time_row "\`init\` on a project of 400 files" "one of 40" most 12
}

# longer_run CORE WHAT CLOCKS OPTION...
longer_run() {
    local usual large
    run_command "$1" $(($3 / 10)) "${@:4}"
    usual=$(peak_kb "${run[@]}")
    run_command "$1" "$3" "${@:4}"
    large=$(peak_kb "${run[@]}")
    memory_row "$2, ten times as long" "$usual" "$large"
}

measure_memory() {
    local usual large
    heading "peak memory" usual large ratio target
    longer_run parallel "8080 writes" "$CLOCKS"
    longer_run panel "a 640x480 panel" "$CLOCKS"
    longer_run parallel "8080 writes with ranges of delay" "$CLOCKS" --delay db=1ns..4ns --delay wrb=2ns..3ns
    longer_run parallel "8080 writes in Icarus" "$INTERPRETED_CLOCKS" --simulator icarus
    longer_run vhdl "8080 writes in GHDL" "$INTERPRETED_CLOCKS"

    run_command parallel 800000
    usual=$(peak_kb "${run[@]}")
    expected_status=1 run_command parallel 8000000 --param FAULTY=1
    large=$(expected_status=1 peak_kb "${run[@]}")
    memory_row "8080 writes, with a million violations" "$usual" "$large"

    make_trace 20
    make_trace 200
    usual=$(peak_kb "${CHECK[@]}" 20.vcd)
    large=$(peak_kb "${CHECK[@]}" 200.vcd)
    memory_row "\`check\`, 20 MB and 200 MB" "$usual" "$large"
}

describe_machine() {
    local processor timer="by the wall clock"
    processor=$(sed -n '/^model name/{s/.*: //p;q}' /proc/cpuinfo)
    [ "${TIMER:-wall}" != cpu ] || timer="in processor time"
    echo "Measured $timer on $(nproc) cores of ${processor:-$(uname -m)}," \
        "with $(verilator --version | cut -d ' ' -f 1,2) and GCC $(g++ -dumpfullversion)."
}

[ $# -gt 0 ] || set -- run simulators build check init memory
describe_machine
[ "$1" = memory ] || heading what lcdcosim against "its time" ratio target
for part in "$@"; do
    if ! declare -F "measure_$part" >/dev/null; then
        echo "benchmark: no part '$part'; the parts: run simulators build check init memory" >&2
        exit 2
    fi
    "measure_$part"
done
