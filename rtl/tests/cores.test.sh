# shellcheck shell=bash
# Each core's bench file, whose vectors write, read back and check the glass.

# passes CORE OPTION...
passes() {
    exits 0 lcdcosim run "$ROOT/vectors/cores/$1.ini" "${@:2}"
}

# draws_the_arrow X: the column where the chip shows RAM column 0x20.
draws_the_arrow() {
    same "00100 01110 10101 00100" \
        "$(report "[.display.rows[8:12][][$1:$1 + 5]] | join(\" \")")"
}

graphic_host() {
    passes "$1" --require timing
    draws_the_arrow 32
    same true "$(report '.rate.peak_share <= 1')"
    passes "$1" --require timing --chip s6b0716 --param CHIP=s6b0716
    draws_the_arrow 16
}

test_the_8080_host() { graphic_host lcd_8080_host; }
test_the_6800_host() { graphic_host lcd_6800_host; }
test_the_serial_host() { graphic_host lcd_serial_host; }

# character_host CORE OPTION...: no warning either, on both supplies and the slowest oscillator.
character_host() {
    local supply
    for supply in 3300 5000; do
        for fosc in 270kHz 190kHz; do
            passes "$@" --vdd "${supply}mV" --param "VDD_MV=$supply" --fosc $fosc --require tSU2,busy
            same "[]" "$(report .violations)"
            same "Hello₁" "$(report '.display.text[0][:6]')"
        done
    done
}

status_reads() {
    grep -c ',status,' lcdcosim-out/transfers.csv
}

test_the_character_host_with_timed_waits() {
    for bits in 8 4; do
        character_host lcd_char_host --param BUS_BITS=$bits
        same "$bits 1" "$(report .measured.bus_bits) $(status_reads)"
    done
}

test_the_character_host_polling() {
    for bits in 8 4; do
        character_host lcd_char_host --param BUS_BITS=$bits --param POLL=1
        same $bits "$(report .measured.bus_bits)"
        [ "$(status_reads)" -gt 100 ] || fail "it did not poll"
    done
}

test_the_character_serial_host() {
    character_host lcd_char_serial_host
}

test_the_character_host_on_an_hd44780() {
    for poll in 0 1; do
        passes lcd_char_host --chip hd44780 --param CHIP=hd44780 --fosc 190kHz \
            --param BUS_BITS=4 --param POLL=$poll --require timing
        same "[]" "$(report .violations)"
    done
}

test_a_host_built_for_270_khz_is_too_fast_at_190() {
    passes lcd_char_host --param FOSC_HZ=270000
    says busy-slow-osc
    exits 1 lcdcosim run "$ROOT/vectors/cores/lcd_char_host.ini" --param FOSC_HZ=270000 --fosc 190kHz
    [[ $(broken) == busy* ]] || fail "$(broken)"
}

test_the_margin_covers_as_much_skew() {
    for core in lcd_8080_host lcd_serial_host lcd_char_host lcd_stn_scanner; do
        passes $core --param MARGIN_NS=90 --skew 90ns
        exits 1 lcdcosim run "$ROOT/vectors/cores/$core.ini" --skew 90ns
    done
}

# shows_diagonals WIDTH HEIGHT
shows_diagonals() {
    same "$(jq -nc "[range($2) as \$y | [range($1) | if (. + \$y) % 7 == 0 then 1 else 0 end] |
        join(\"\")]")" "$(report .display.rows)"
    same "[]" "$(report .violations)"
}

test_the_scanner() {
    passes lcd_stn_scanner --require all
    shows_diagonals 32 8
    same "8 8 1000" "$(report '.measured | "\(.clocks_per_line) \(.lines_per_frame) \(.frame_rate_hz)"')"
}

test_the_scanner_on_8_bits_and_two_drivers_with_a_ragged_edge() {
    passes lcd_stn_scanner --panel 251x21 --param WIDTH=251 --param HEIGHT=21 --param BUS_BITS=8
    shows_diagonals 251 21
}

test_an_fr_period_that_divides_the_frame_leaves_no_dc() {
    passes lcd_stn_scanner --param FR_LINES=2 --time 40ms --require dc-bias
    shows_diagonals 32 8
}
