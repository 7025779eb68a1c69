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
