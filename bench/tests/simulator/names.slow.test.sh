# shellcheck shell=bash disable=SC2016
# Whatever a user's names and strings hold, they stay text in the generated Verilog and VHDL. Each
# design sends the characters of its parameter S, one for each cycle of two clocks.
source "$HERE/../run/common.bash"

# A quote, a back-slash, a back-quote, a line end, a byte beyond Latin-1's letters, and comments.
TEXT=$'");\\`a\n\x82/*--//'
CODES="22 29 3B 5C 60 61 0A 82 2F 2A 2D 2D 2F 2F"
ODD_FOLDER=$'-a "b\n$c`/*'

# sends FILE CLOCK [OPTION...]
sends() {
    exits 0 lcdcosim run "$1" "${CHIP[@]}" --clock "$2=1MHz" --time 28us --waive tDH80=unheld \
        --param "S=$TEXT" "${@:3}"
    same "$CODES" "$(values)"
}

# verilog TOP: the strobe is an inner signal, which the wrapper reaches by a path.
verilog() {
    mkdir -p "./$ODD_FOLDER"
    cat >"./$ODD_FOLDER/a b.v" <<EOF
module $1 #(parameter [8*14-1:0] S = 0) (input clk, \\a"b/*c , output rs, output [7:0] db);
  reg wrb = 1;
  reg [3:0] left = 13;
  assign {rs, db} = {!\\a"b/*c , S[8*left+:8]};
  always @(posedge clk) {wrb, left} <= {!wrb, left - {3'b0, !wrb && left != 0}};
endmodule
EOF
}

test_verilog_names_and_strings() {
    for top in pins net0 '\a/*b\c'; do
        verilog "$top"
        for simulator in verilator icarus; do
            sends "./$ODD_FOLDER/a b.v" clk --pin wrb=wrb --simulator $simulator
        done
    done
}

test_a_verilog_top_whose_name_is_no_start_of_a_path() {
    verilog '\a.b'
    exits 2 lcdcosim run "./$ODD_FOLDER/a b.v" "${CHIP[@]}"
    says "the top module's name, a.b, cannot hold '.'"
}

test_vhdl_names_and_strings() {
    mkdir -p "./$ODD_FOLDER"
    cat >"./$ODD_FOLDER/a b.vhd" <<'EOF'
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity \Top "a.b"\ is
  generic (s : string; \G--\ : std_logic := '1');
  port (\My Clk\ : in std_logic; \B);\ : inout std_logic; wrb : buffer std_logic := '1';
        rs : out std_logic; db : out unsigned(7 downto 0));
end;
architecture rtl of \Top "a.b"\ is
  signal at : positive := 1;
begin
  rs <= \G--\;
  db <= to_unsigned(character'pos(s(at)), 8);
  wrb <= not wrb when rising_edge(\My Clk\);
  at <= at + 1 when rising_edge(\My Clk\) and wrb = '0' and at < s'length;
end;
EOF
    sends "./$ODD_FOLDER/a b.vhd" "\\My Clk\\"
}
