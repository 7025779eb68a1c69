# shellcheck shell=bash
# The S6A0074 datasheet's two worked examples, through the reference cores on each bus.

# example NAME IE CORE OPTION...
example() {
    exits 0 lcdcosim run "$ROOT/vectors/cores/$3.ini" --vectors "$ROOT/vectors/s6a0074/$1.vec" \
        --strap "ie=$2" --require expect,scoreboard "${@:4}"
    same "[]" "$(report .violations)"
}

test_the_examples_on_8_bits() {
    example ie-low 0 lcd_char_host
    example ie-high 1 lcd_char_host
    same 8 "$(report .measured.bus_bits)"
}

test_the_examples_on_4_bits() {
    example ie-low-4-bit 0 lcd_char_host --param BUS_BITS=4
    example ie-high-4-bit 1 lcd_char_host --param BUS_BITS=4
    same 4 "$(report .measured.bus_bits)"
}

test_the_examples_on_the_serial_bus() {
    example ie-low 0 lcd_char_serial_host
    example ie-high 1 lcd_char_serial_host
}

test_the_second_example_fails_on_the_other_instruction_set() {
    exits 1 lcdcosim run "$ROOT/vectors/cores/lcd_char_host.ini" --strap ie=0 \
        --vectors "$ROOT/vectors/s6a0074/ie-high.vec"
    same expect "$(broken)"
}
