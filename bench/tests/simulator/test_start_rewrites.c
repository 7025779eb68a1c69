// The small rewrites with which Icarus and GHDL start a design as hardware does.
#include "simulator/time_zero.h"
#include "simulator/vpi/ghdl/vhdl_zeros.h"
#include "simulator/vpi/icarus/short_headers.h"
#include "tests/unit.h"

#include <glib.h>
#include <stdbool.h>

static bool is_woken(const char *block) {
    g_autofree char *text = g_strconcat("module m; event go; ", block, " endmodule", NULL);
    g_autofree char *rewritten = time_zero_wake_blocks(text);
    return strcmp(text, rewritten) != 0;
}

TEST(logic_is_woken_at_time_zero) {
    CU_ASSERT(is_woken("always @* y = a;"));
    CU_ASSERT(is_woken("always @(*) y = a;"));
    CU_ASSERT(is_woken("always @(a or b) if (a) y <= #1 f(b); else y <= 0; initial #5 put(1);"));
    CU_ASSERT(is_woken("always @(a) begin case (a) 0: y = 1; endcase end always #5 c = !c;"));
}

TEST(testbench_code_and_clocked_blocks_are_not) {
    CU_ASSERT(!is_woken("always @(go) y = 1;"));
    CU_ASSERT(!is_woken("always @(a) begin y = 1; #5 y = 0; end"));
    CU_ASSERT(!is_woken("always @(a) if (a) y = 1; else put(8'h0C);"));
    CU_ASSERT(!is_woken("always @(a) -> go;"));
    CU_ASSERT(!is_woken("always @(posedge clk) if (clk) q <= d;"));
    CU_ASSERT(!is_woken("always @(posedge clk or negedge clk) if (clk) q <= d;"));
}

TEST(only_the_reset_among_the_edges_is_woken) {
    g_autofree char *text = time_zero_wake_blocks(
        "always @(posedge clk, negedge key[0]) begin : b if (!key[0]) q <= 0; end");
    ASSERT_CONTAINS("key[0] or posedge (lcdcosim_top.lcdcosim_pulse && key[0] === 1'b0))", text);
    CU_ASSERT(!strstr(text, "&& clk"));
}

TEST(short_headers_are_spelt_out) {
    g_autofree char *text = short_headers_expand(
        "module m #(N = 1) (input a, b, output reg [N:0] c = 0, d, e = 1); endmodule");
    ASSERT_TEXT("module m #(parameter N = 1) (input a, input b, output reg [N:0] c = 0, output reg "
                "[N:0] d, "
                "output reg [N:0] e = 1); endmodule",
                text);
}

TEST(vhdl_registers_get_zeros) {
    g_autofree char *text = vhdl_zeros_add(
        "entity e is generic (n : natural); port (a : in std_logic; q : out unsigned(n downto 0));"
        " end; signal s, t : STD_LOGIC; signal u : std_logic := '1'; signal k : state;"
        " procedure p (signal x : out std_logic); variable v : signed(1 to 2);");
    ASSERT_TEXT("entity e is generic (n : natural); port (a : in std_logic; q : out unsigned(n "
                "downto 0) := (others => '0')); end; signal s, t : STD_LOGIC := '0'; signal u : "
                "std_logic := '1'; signal k : state; procedure p (signal x : out std_logic); "
                "variable v : signed(1 to 2) := (others => '0');",
                text);
}
