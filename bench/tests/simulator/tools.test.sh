# shellcheck shell=bash disable=SC2016
# A compiler or a simulator that fails to do its work: there is a clear message, no pass, and no
# process left behind. Scripts on PATH stand in for the broken tools.
source "$HERE/../run/common.bash"

export LCDCOSIM_TOOL_SECONDS

# replace TOOL COMMANDS
replace() {
    rm -rf bin started && mkdir bin
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
    chmod +x "bin/$1"
}

# As the real tools do, this one leaves its work to a child.
replace_by_hanging() {
    replace "$1" "sleep 1000 & echo \$! >>'$PWD/started'; wait"
}

# needing TOOL: sets run to a command that needs the tool.
needing() {
    run=(env PATH="$PWD/bin:$PATH" lcdcosim run)
    case $1 in
    ghdl*) run+=("$HERE/reader.vhd" --chip hd44780 --clock clk=10MHz) ;;
    verilator | g++) run+=("$HERE/../run/counter.v" "${CLOCKED[@]}" --simulator verilator) ;;
    *) run+=("$HERE/../run/counter.v" "${CLOCKED[@]}" --simulator icarus) ;;
    esac
}

nothing_is_left() {
    for _ in $(seq 100); do
        [[ $(ps -o stat= -p "$(paste -sd, started)") == *[RSTD]* ]] || return 0
        sleep 0.1
    done
    fail "a tool's child still runs"
}

test_a_tool_that_crashes_is_named() {
    for tool in verilator g++ iverilog vvp ghdl-llvm; do
        replace $tool 'kill -SEGV $$'
        needing $tool
        exits 2 "${run[@]}"
        says "crashed or was killed: Segmentation fault"
    done
    replace iverilog 'exit 7'
    needing iverilog
    exits 2 "${run[@]}"
    says "iverilog ended with status 7, and printed nothing"
}

test_a_tool_that_hangs_is_given_up() {
    LCDCOSIM_TOOL_SECONDS=1
    for tool in verilator ghdl-llvm; do
        replace_by_hanging $tool
        needing $tool
        exits 2 "${run[@]}"
        says "$tool hangs: it has not finished in 1 s" LCDCOSIM_TOOL_SECONDS
        nothing_is_left
    done
}

test_a_tool_that_prints_without_end_is_given_up() {
    replace verilator 'exec cat /dev/zero'
    needing verilator
    exits 2 "${run[@]}"
    says "verilator printed more than the limit of 256 MB"
}

# ends_by SIGNAL STATUS: the bench gets the signal while a tool hangs, and ends with that status.
ends_by() {
    local bench status=0
    "${run[@]}" >output 2>&1 &
    bench=$!
    until [ -s started ]; do
        kill -0 $bench || fail "$(cat output)"
        sleep 0.05
    done
    kill "-$1" $bench
    wait $bench || status=$?
    same "$2" $status
    nothing_is_left
}

test_no_tool_outlives_the_bench() {
    for tool in verilator g++ iverilog ghdl-llvm; do
        needing $tool
        replace_by_hanging $tool
        ends_by TERM 2
        says "interrupted while building"
        replace_by_hanging $tool
        ends_by KILL 137
    done
    replace vvp "[ \"\$1\" = -V ] || { sleep 1000 & echo \$! >'$PWD/started'; wait; }"
    needing vvp
    ends_by KILL 137
}
