#!/usr/bin/env bash
# A VHDL core, simulated by GHDL and judged from its waves: as it is, then with no hold time.
set -euo pipefail
here=$(dirname "$0")

simulate() {
    ghdl --elab-run --std=08 testbench --stop-time=24ms "$@"
}

ghdl -a --std=08 "$here/hello_lcd.vhd" "$here/testbench.vhd"

simulate --vcd=good.vcd
lcdcosim check "$here/lcd.ini" good.vcd --out good | tee good.log
grep -q 'Hello from VHDL' good.log

echo "With the data changing as E falls:"
simulate -gHOLD_CLOCKS=0 --vcd=faulty.vcd
status=0
lcdcosim check "$here/lcd.ini" faulty.vcd --out faulty --quiet | tee faulty.log || status=$?
[ "$status" = 1 ]
grep -q '^ *tH ' faulty.log
