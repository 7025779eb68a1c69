# shellcheck shell=bash
# Builds of testbenches, for the adapters' tests. The C++ is not optimised, to save time.

build_icarus() {
    lcdcosim flags icarus | xargs iverilog -o tb.vvp "$@"
}

verilate() {
    lcdcosim flags "$1" |
        xargs verilator -MAKEFLAGS "OPT_FAST=-O0 OPT_GLOBAL=-O0" "${@:2}" >build.log 2>&1 ||
        fail "$(cat build.log)"
}

build_verilator() {
    verilate verilator --binary --top-module tb --prefix Vtb "$@"
}
