#!/usr/bin/env bash
# A firmware driver against the C library, with no HDL: as it is, then with too short a pulse.
set -euo pipefail
here=$(dirname "$0")

build() {
    lcdcosim flags c | xargs cc "$here/driver.c" "$here/simulated_board.c" "$@"
}

build -o good
./good

echo "With E high for 100 ns:"
build -o faulty -DPULSE_NS=100
./faulty >faulty.log && exit 1
cat faulty.log
grep -q '^PWEH ' faulty.log
