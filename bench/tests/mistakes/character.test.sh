# shellcheck shell=bash
# Mistakes that people make with character displays. The terminal must lead to each one's cause.

# plays STATUS 'STEP; STEP...' OPTION...
plays() {
    tr ';' '\n' <<<"scoreboard off; $2" >steps.vec
    exits "$1" lcdcosim run "$HERE/bare_pins.v" --handshake "$HERE/pulses.vec" --vectors steps.vec \
        --chip hd44780 --vdd 5 --start ready --quiet "${@:3}"
}

FOUR_BITS="cmd 0x20; wait 60 us"

test_no_long_wait_after_clear() {
    plays 1 "cmd 0x01; wait 58 us; data 0x48"
    same busy "$(broken)"
    says "wait after clear display: 60 us, needs 1.52 ms" "take 40 times as long"
}

test_cgram_writes_back_to_back() {
    plays 1 "cmd 0x40; wait 60 us; data 0x0E 0x11"
    same busy "$(broken)"
    says "wait after a CGRAM write: 2 us, needs 37 us" "every byte of data needs its own wait"
}

test_no_power_on_wait() {
    plays 1 "wait 3.5 us; cmd 0x38" --start power-on
    same power-on "$(broken)"
    says "wait from power-on to the first write: 5 us, needs 10 ms" "--start ready"
}

test_4_milliseconds_where_4_1_are_needed() {
    plays 0 "wait 15 ms; cmd 0x30; wait 3998 us; cmd 0x30; wait 100 us; cmd 0x30" --start power-on
    says "init-wait warning" "from the first to the second function set is 4 ms, needs 4.1 ms"
}

test_no_wait_after_the_switch_to_4_bits() {
    plays 1 "cmd 0x20 0x20 0x80"
    same busy "$(broken)"
    says "wait after function set: 2 us, needs 37 us" \
        "the lone nibble that switches to 4 bits is a whole instruction"
}

test_one_stray_nibble() {
    plays 1 "$FOUR_BITS; data 0x00; wait 60 us; data 0x40 0x80; wait 60 us; data 0x60 0x90"
    says "the nibbles may be out of step" "look for a stray or missing pulse of E"
}

test_rw_left_high_after_a_poll() {
    plays 1 "cmd 0x0C; poll; wait 5 us; data 0x48"
    same contention "$(broken)"
    says "the host drives db during a read" "take RW low if a write was meant"
}

test_a_command_nibble_between_two_data_nibbles() {
    plays 1 "$FOUR_BITS; data 0x40; cmd 0x00; wait 60 us; data 0x80"
    same nibble-order "$(broken)"
    says "was a data write and the second (0x0) is an instruction write" "RS must hold"
}

test_an_hd44780_font_bit_sets_re_on_an_s6a0074() {
    plays 0 "cmd 0x3C; wait 70 us; cmd 0x0C; wait 70 us; data 0x48" --chip s6a0074
    says "re-left-set warning" "0x3C set RE (that bit is the 5x10 font on an HD44780)" "send 0x38 first"
}

test_four_wires_to_a_chip_in_8_bit_mode() {
    local four=(--pin 'db[7:4]=db[7:4]' --pin 'db[3:0]=none')
    plays 0 "cmd 0x30; wait 60 us; cmd 0x20; wait 60 us; data 0x40 0x80" "${four[@]}"
    same 0 "$(rule bus-width violations)"
    plays 0 "cmd 0x30; wait 60 us; data 0x40; wait 60 us; data 0x80" "${four[@]}"
    same 2 "$(rule bus-width violations)"
    says "takes the nibble 0x4 as the data 0x4F" "send the lone nibble 2 first"
    plays 0 "cmd 0x20; wait 60 us; cmd 0x30 0x80; wait 60 us; data 0x40" "${four[@]}"
    same 1 "$(rule bus-width violations)"
    plays 0 "cmd 0x30; wait 60 us; data 0x48"
    never_says "no data was written"
}

test_a_pass_with_no_data() {
    plays 0 "cmd 0x38"
    says "no data was written"
}
