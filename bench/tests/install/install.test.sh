# shellcheck shell=bash
# make install and uninstall, the installed library, and bash's completion.

# shellcheck source=installing.bash
source "$HERE/installing.bash"

test_install_below_destdir_then_uninstall() {
    mkdir -p "stage/opt/lcd tools/bin"
    touch "stage/opt/lcd tools/bin/neighbour"
    (umask 077 && make_goal install PREFIX="/opt/lcd tools" DESTDIR="$PWD/stage")
    for file in bin/lcdcosim include/lcdmodel.h lib/liblcdmodel.{a,so,so.0} \
        lib/lcdcosim/{liblcdcosim.so,lcdcosim.vpi} share/man/man1/lcdcosim.1 \
        share/bash-completion/completions/lcdcosim share/lcdcosim/rtl/lcd_clocks.vh \
        share/doc/lcdcosim/{vectors/handshakes/apb.vec,bench/examples/pads/run.sh}; do
        [ -s "stage/opt/lcd tools/$file" ] || fail "$file is missing"
    done
    same "" "$(find "stage/opt/lcd tools" ! -perm -o+r)"
    same 'prefix=/opt/lcd\ tools' "$(head -n 1 stage/opt/*/lib/pkgconfig/lcdmodel.pc)"

    make_goal uninstall PREFIX="/opt/lcd tools" DESTDIR="$PWD/stage"
    same "./bin ./bin/neighbour" "$(cd "stage/opt/lcd tools" && echo ./* ./*/*)"
}

test_the_library_links_by_pkg_config_and_keeps_its_names_private() {
    local prefix="$PWD/my prefix" firmware=$ROOT/bench/examples/firmware
    make_goal install PREFIX="$prefix"
    PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs lcdmodel |
        xargs cc -o shared "$firmware"/*.c
    LD_LIBRARY_PATH=$prefix/lib exits 0 ./shared
    says "|only firmware |"

    nm -g --defined-only "$prefix/lib/liblcdmodel.a" >names
    nm -D --defined-only "$prefix/lib/liblcdmodel.so" "$prefix/lib/lcdcosim/liblcdcosim.so" >>names
    same 2 "$(grep -c ' lcd_create$' names)"
    same "" "$(awk 'NF == 3 && $3 !~ /^lcd(cosim)?_/' names)"
}

test_flags_names_the_tools_and_what_is_missing() {
    exits 2 lcdcosim flags verilater
    says "Did you mean 'verilator'?"
    exits 2 lcdcosim flags
    says "verilator, icarus, systemc, verilator-sc, c"
    make_goal install PREFIX="$PWD/prefix"
    rm prefix/lib/lcdcosim/lcdcosim.vpi
    exits 2 prefix/bin/lcdcosim flags icarus
    says "lcdcosim.vpi is missing; install Icarus Verilog"
}

# completes WORD...: prints what bash offers for the last word.
completes() {
    COMP_WORDS=(lcdcosim "$@")
    COMP_CWORD=$#
    _lcdcosim lcdcosim "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
}

test_bash_completion() {
    # shellcheck source=../../install/completion.bash
    source "$ROOT/bench/install/completion.bash"
    same "check chips" "$(completes ch)"
    same "--chip" "$(completes check --chi)"
    same "--file-list" "$(completes run --fil)"
    same "" "$(completes check --fil)"
    same "s6b0716 s6b0724 s6b0796" "$(completes run --chip s6b07)"
    same "hd44780" "$(completes run --chip = hd)"
    same "common panel segment" "$(completes run --chip s6b0796 --bus "")"
    same "tAH tAS" "$(completes check --chip hd44780 --waive tA)"
    same "verilator verilator-sc" "$(completes flags v)"
    same "" "$(completes run lcd)"
}
