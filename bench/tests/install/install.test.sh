# shellcheck shell=bash
# make install, uninstall and deb, and the program at work from what they leave.

# shellcheck source=../adapters/simulators.sh
source "$HERE/../adapters/simulators.sh"

# The program is built already, and other tests are running it.
make_goal() {
    make -s -C "$ROOT" BUILD="$BUILD" AUTO_INSTALL=0 SUBMAKE=: "$@" >make.log 2>&1 ||
        fail "$(cat make.log)"
}

# use PREFIX
use() {
    PATH=$1/bin:$PATH
    same "$1/bin/lcdcosim" "$(command -v lcdcosim)"
}

test_install_below_destdir_then_uninstall() {
    mkdir -p "stage/opt/lcd tools/bin"
    touch "stage/opt/lcd tools/bin/neighbour"
    (umask 077 && make_goal install PREFIX="/opt/lcd tools" DESTDIR="$PWD/stage")
    for file in bin/lcdcosim include/lcdmodel.h lib/liblcdmodel.{a,so,so.0} \
        lib/lcdcosim/{liblcdcosim.so,lcdcosim.vpi} share/man/man1/lcdcosim.1 \
        share/bash-completion/completions/lcdcosim share/lcdcosim/rtl/lcd_clocks.vh; do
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

test_the_adapters_work_from_a_moved_prefix_with_spaces() {
    make_goal install PREFIX="$PWD/first"
    mv first "my prefix"
    use "$PWD/my prefix"
    for tool in verilator icarus systemc verilator-sc c; do
        lcdcosim flags $tool | sed "s|$PWD/my prefix||g" >rest
        ! grep -F "$ROOT" rest || fail "the flags for $tool name the source tree"
    done
    exits 0 "my prefix/share/lcdcosim/bench/examples/firmware/run.sh"

    cp "my prefix/share/lcdcosim/bench/examples/systemverilog/tb.sv" .
    build_icarus tb.sv
    exits 0 vvp -n tb.vvp
    says "Hello, world"
    build_verilator tb.sv
    build_verilator tb.sv # again, now with dependency files in place
    exits 0 obj_dir/Vtb
    says "Hello, world"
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

test_the_man_page_has_every_option() {
    "$ROOT/bench/install/make-man-page.sh" "$BUILD/lcdcosim" >lcdcosim.1
    LC_ALL=C MANWIDTH=200 man --warnings -l lcdcosim.1 >output 2>warnings
    same "" "$(cat warnings)"
    says "$(lcdcosim --version)" "lcdcosim flags TOOL" "--vdd V the supply"
    for command in run check; do
        while read -r option; do
            says "$option"
        done < <(lcdcosim $command --help | grep '^  -' | tr -s ' ')
    done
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

# Root may write anywhere, so it hands the work to the user nobody.
as_plain_user() {
    if [ "$(id -u)" = 0 ]; then
        setpriv --reuid=65534 --regid=65534 --clear-groups "$@"
    else
        "$@"
    fi
}

# It is unpacked outside the source tree, where the program cannot find that.
test_the_package_does_the_main_job_from_a_read_only_prefix() {
    mkdir build
    ln -s "$BUILD/lcdcosim" "$BUILD/lib" build
    make_goal deb BUILD="$PWD/build"
    dpkg-deb --field build/lcdcosim_*.deb Depends >output
    says verilator g++ make libglib2.0-0 libjansson4 libinih1

    place=$(mktemp -d)
    trap 'chmod -R u+w "$place"; rm -rf "$place"' EXIT
    dpkg-deb --extract build/lcdcosim_*.deb "$place/my root"
    mkdir -m 777 "$place/work"
    chmod 755 "$place"
    chmod -R a-w "$place/my root"
    use "$place/my root/usr"
    cd "$place/work" || return

    local rtl="$place/my root/usr/share/lcdcosim/rtl"
    printf 'cmd 0x0C\ntext "Installed"\n' >hello.vec
    chmod a+r hello.vec
    XDG_CACHE_HOME=$PWD/cache exits 0 as_plain_user lcdcosim run "$rtl/lcd_char_host.v" -I "$rtl" \
        --chip s6a0074 --clock clk_i=50MHz --reset rst_ni=0 --handshake valid-ready \
        --vectors hello.vec
    says "|Installed "
}
