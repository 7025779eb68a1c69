#!/usr/bin/env bash
# One SystemVerilog testbench under both simulators. Each exits 0 only if the chip's verdict is PASS.
set -euo pipefail
here=$(dirname "$0")

# xargs undoes the quotes that 'flags' puts around paths with spaces.
lcdcosim flags icarus | xargs iverilog -o tb.vvp "$here/tb.sv"
vvp -n tb.vvp

lcdcosim flags verilator | xargs verilator --binary -j 0 -Wall "$here/tb.sv" >build.log
obj_dir/Vtb
