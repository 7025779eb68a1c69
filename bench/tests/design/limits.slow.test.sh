# shellcheck shell=bash disable=SC2016
# Verilog that the preprocessor would make endless or huge.

test_a_macro_that_uses_itself_does_not_take_all_memory() {
    printf '`define A `A `A\nmodule core; `A endmodule\n' >core.v
    exits 2 lcdcosim run core.v --chip hd44780
    says "Recursive \`define" "Icarus cannot preprocess the design in 2048 MB of memory"
}

# A script stands in for the preprocessor, which would take a minute to write this much.
test_preprocessed_verilog_has_64_mb_at_most() {
    mkdir bin
    cat >bin/verilator <<EOF
#!/bin/sh
case " \$* " in
*" -E "*) head -c "\$BYTES" /dev/zero | tr '\\0' ' ' ;;
*) exec $(command -v verilator) "\$@" ;;
esac
EOF
    chmod +x bin/verilator
    echo 'module core; endmodule' >core.v
    PATH=$PWD/bin:$PATH BYTES=$((64 * 1024 * 1024 + 1)) exits 2 lcdcosim run core.v --chip hd44780
    says "the Verilog is larger than the limit of 64 MB"
    PATH=$PWD/bin:$PATH BYTES=$((64 * 1024 * 1024)) exits 2 lcdcosim run core.v --chip hd44780
    never_says "larger than the limit"
}

# chain OPERATORS: writes a core with one expression of that many, each a level of Verilator's tree.
chain() {
    {
        echo 'module core (input clk, output e, rs, output reg [7:0] db); always @(posedge clk) db <= db + 1;'
        echo 'assign e = db[0]; assign rs = db[1]'
        for ((i = 0; i < $1; i++)); do echo "+ db[$((i % 8))]"; done
        echo '; endmodule'
    } >core.v
}

# The module and the assignment take a few of the levels. Newer Verilators write JSON instead.
test_an_expression_is_5000_levels_deep_at_most() {
    chain 5001
    exits 2 lcdcosim init core.v
    says "cannot read Verilator's description of the design"
    if [[ $(cat output) == *"deeper than the limit of 5000"* ]]; then
        chain 4990
        exits 0 lcdcosim init core.v
    else
        says "maximum parsing depth"
    fi
}
