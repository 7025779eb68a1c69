# shellcheck shell=bash disable=SC2016
# The build cache: never stale, never poisoned, and bounded.
source "$HERE/common.bash"

# A cache and a toolchain of this test's own, whose calls are listed in the file "calls".
spy_on_tools() {
    mkdir spies
    for tool in verilator g++; do
        printf '#!/bin/sh\necho "%s $*" >>"%s/calls"\n[ ! -e "%s/before-%s" ] || . "%s/before-%s"\nexec "%s" "$@"\n' \
            "$tool" "$PWD" "$PWD" "$tool" "$PWD" "$tool" "$(command -v "$tool")" >"spies/$tool"
        chmod +x "spies/$tool"
    done
    export PATH=$PWD/spies:$PATH XDG_CACHE_HOME=$PWD/cache
}

write_design() {
    mkdir first second
    echo '`define BASE 1' >second/base.vh
    echo 'module part (output [7:0] value); assign value = 0; endmodule' >second/part.v
    cat >top.v <<'EOF'
`include "base.vh"
module top (input clk, rst_n, output wrb, rs, output [7:0] db);
  wire [7:0] more;
  part extra (more);
  counter #(1) pace (clk, rst_n, wrb, rs, );
  assign db = `BASE + more `ifdef PLUS + `PLUS `endif ;
endmodule
EOF
}

design() {
    lcdcosim run top.v -I first -I second -I "$HERE" "${CLOCKED[@]}" --time 10us "$@"
}

sends() {
    exits 0 design "${@:2}"
    same "$1" "$(values)"
}

test_any_change_is_built_whatever_its_timestamp() {
    write_design
    sends 01
    cp -p second/base.vh stamp
    echo '`define BASE 2' >second/base.vh
    touch -r stamp second/base.vh
    sends 02
    sed -i 's/= 0/= 4/' second/part.v
    sends 06
    sends 16 -D PLUS=16
    echo '`define BASE 3' >first/base.vh
    sends 07
    sed -i 's/`BASE +/2 * &/' top.v
    sends 0A
}

test_builds_are_shared_survive_a_kill_and_are_dropped_in_time() {
    write_design
    spy_on_tools
    for job in 1 2 3; do design --out "out$job" >/dev/null & done
    wait
    same "pass pass pass" "$(jq -r .verdict out?/report.json | paste -sd' ')"
    same "1 1" "$(grep -c library.cpp calls) $(grep -c core.cpp calls)"

    rm calls
    touch top.v second/*
    sends 01 --clock clk=20MHz --vdd 5
    [ ! -e calls ] || fail "with no edit, it ran: $(cat calls)"

    echo 'echo rubbish >core.so; kill -KILL $PPID; exit' >before-g++
    exits 137 design -D PLUS=1
    rm before-g++
    sends 02 -D PLUS=1

    find cache -name '*.so' ! -name '*verilated*' -exec truncate -s 0 {} +
    find cache -name '*.json' -exec truncate -s 9 {} +
    sends 01

    touch -d '2 days ago' cache/lcdcosim/*
    LCDCOSIM_CACHE_MB=0 sends 03 -D PLUS=2
    same "" "$(find cache/lcdcosim -mindepth 1 -mmin +60)"
}

test_a_missing_verilator_is_named() {
    mkdir empty
    exits 2 env PATH="$PWD/empty" "$BUILD/lcdcosim" run "$HERE/counter.v" "${CLOCKED[@]}"
    says "needs verilator" "apt install verilator"
}
