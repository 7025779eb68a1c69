# shellcheck shell=bash
# Bench files for the tests of sweeps, and a reader of their results.
# shellcheck source=../report/writes.bash
source "$HERE/../report/writes.bash"

# design [LINE...] writes lcd.ini.
design() {
    cp "$HERE/../run/counter.v" .
    printf '%s\n' 'source = counter.v' 'chip = s6b0724' 'bus = 8080' 'clock = clk=50MHz' \
        'reset = rst_n=0' 'time = 20us' "$@" >lcd.ini
}

# recording [LINE...] writes trace.ini, for pulses of 70 ns against a limit of 60.
recording() {
    writes 3 70 >host.vcd
    printf '%s\n' 'trace = host.vcd' 'chip = s6b0724' 'bus = 8080' 'start = ready' "$@" >trace.ini
}

# each FILTER [FOLDER]: of every job in sweep.json, on one line.
each() {
    jq -r "[.jobs[] | $1 | tostring] | join(\" \")" "${2:-lcdcosim-out}/sweep.json"
}
