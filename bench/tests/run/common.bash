# shellcheck shell=bash
CHIP=(--chip s6b0724 --bus 8080)
CLOCKED=("${CHIP[@]}" --clock clk=50MHz --reset rst_n=0)

counter() {
    lcdcosim run "$HERE/counter.v" "${CLOCKED[@]}" --time 20us "$@"
}

# fronts VECTORS [OPTION...]
fronts() {
    printf '%s\n' "$1" >test.vec
    lcdcosim run "$HERE/fronts.v" -I "$ROOT/rtl" "${CLOCKED[@]}" --vectors test.vec "${@:2}"
}

# The values of the transfers, on one line.
values() {
    tail -n +2 lcdcosim-out/transfers.csv | cut -d, -f3 | paste -sd' '
}

times_ps() {
    tail -n +2 lcdcosim-out/transfers.csv | cut -d, -f1 | paste -sd' '
}
