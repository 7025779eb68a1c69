#!/usr/bin/env bash
set -euo pipefail

lcdcosim flags icarus | xargs iverilog -o tb.vvp "$(dirname "$0")/tb.sv"
vvp -n tb.vvp
