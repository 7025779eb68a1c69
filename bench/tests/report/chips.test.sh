# shellcheck shell=bash
# 'lcdcosim chips', the catalogue of chips, pins and limits.

test_chips_lists_every_chip_with_its_buses() {
    exits 0 lcdcosim chips
    says "s6b0724 8080, 6800, serial" ks0724 s6b0716 st7565r s6a0074 hd44780 s6b0796
}

test_chips_gives_the_limits_at_each_supply() {
    exits 0 lcdcosim chips S6B0724
    says "duty=65|55|49|33" "rule 2.4-3.6 V 4.5-5.5 V" "tCY80 300 ns 166 ns"
    for chip in $(lcdcosim chips | sed '/^$/,$d; s/ .*//'); do
        exits 0 lcdcosim chips "$chip"
        says unknown-level
    done
}

test_chips_explains_brackets_only_where_a_pin_has_them() {
    exits 0 lcdcosim chips hd44780
    says "(rw) db[7:0]; those in brackets" "pins: scl sda rule"
}

test_chips_offers_the_nearest_name() {
    exits 2 lcdcosim chips hd4470
    says "Did you mean 'hd44780'"
}
