# shellcheck shell=bash disable=SC2016
# Projects and sources that are huge, endless or no files at all.
# shellcheck source=../init/helpers.bash
source "$HERE/../init/helpers.bash"

CORE="module core (input clk, $PINS); endmodule"
LISTED='set_global_assignment -name VERILOG_FILE core.v'
MOST_BYTES=$((64 * 1024 * 1024))

draft() {
    rm -f core.ini
    exits "$1" lcdcosim init p --chip hd44780 --vdd 5
}

# With the missing option, a run ends just after its sources have been checked.
test_a_source_has_64_mb_at_most() {
    echo "$CORE" >core.v
    truncate -s $MOST_BYTES core.v
    exits 2 lcdcosim run core.v --chip hd44780 --param 'N=1 ns'
    says "is a time"
    truncate -s +1 core.v
    exits 2 lcdcosim run core.v --chip hd44780
    says "core.v is larger than the limit of 64 MB"
}

test_init_names_the_files_that_it_could_not_read() {
    put p/core.v "$CORE"
    truncate -s $((MOST_BYTES + 1)) p/large.v p/large.sdc
    draft 0
    says "Not read: p/large.v: larger than 64 MB" "Not read: p/large.sdc: larger than 64 MB"
    rm p/core.v
    draft 2
    says "not read: p/large.v: larger than 64 MB"
}

test_vhdl_with_a_zero_byte_is_not_read_in_part() {
    printf 'entity core is end;\n\0\0architecture a of core is begin end;' >core.vhd
    exits 2 lcdcosim run core.vhd --chip hd44780
    says "core.vhd holds zero bytes"
}

test_a_pipe_is_read_only_if_something_writes_to_it() {
    put p/core.v "$CORE"
    put p/core.qsf "$LISTED"$'\nset_global_assignment -name QIP_FILE pipe.qip'
    mkfifo p/pipe.qip
    draft 0
    says "Not read: p/pipe.qip: this is a pipe, and nothing writes to it"
    exits 2 lcdcosim run --chip hd44780 -f <(sleep 1.2 && echo late.v)
    says "late.v: No such file"
}

test_files_that_name_themselves_through_links() {
    put p/core.v $'`ifdef NEVER\n`include "a/core.v"\n`include "b/core.v"\n`endif\n'"$CORE"
    put p/core.qsf "$LISTED
        set_global_assignment -name QIP_FILE a/core.qsf
        set_global_assignment -name QIP_FILE b/core.qsf"
    ln -s . p/a && ln -s . p/b
    draft 0
    same core "$(values top core.ini)"
}

test_a_project_has_1000_macros_at_most() {
    put p/core.v "$CORE"
    put p/core.qsf "$LISTED"
    seq -f 'set_global_assignment -name VERILOG_MACRO M%.0f' 1000 >>p/core.qsf
    draft 0
    says "define = M1000"
    echo 'set_global_assignment -name VERILOG_MACRO MORE' >>p/core.qsf
    draft 2
    says "p/core.qsf has more macros than the limit of 1000"
}
