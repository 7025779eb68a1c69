// Which forms stay on Verilator, and which go to Icarus. Each form was run in both simulators.
#include "tests/unit.h"
#include "tests/verilog/review_rig.h"

#define RELEASE "on ? q : 8'hzz"

static const char pads[] =
    "module pad(input on, input [7:0] q, inout [7:0] io); assign io = " RELEASE "; endmodule\n"
    "module buffer(input on, input [7:0] q, output [7:0] y); assign y = " RELEASE "; endmodule\n"
    "module nibble(input on, input [3:0] q, inout [3:0] io); assign io = on ? q : 4'hz; endmodule\n"
    "module copy(input [7:0] a, output [7:0] y); assign y = a; endmodule\n";

TEST(the_usual_tristates_stay_on_verilator) {
    static const review_case cases[] = {
        {"assign db = " RELEASE ";", ""},
        {"assign db = " RELEASE ";", "", "output [7:0]"},
        {"assign db = " RELEASE ";", "", "inout [0:7]"},
        {"assign db = " RELEASE ";", "", "output [8:1]"},
        {"assign db[7:4] = on ? q[7:4] : 4'hz; assign db[3:0] = 4'h5;", ""},
        {"bufif1 gates[7:0] (db, q, on);", ""},
        {"wire [7:0] a = " RELEASE "; assign db = a;", ""},
        {"pad p(on, q, db);", ""},
        {"nibble high(on, q[7:4], db[7:4]), low(on, q[3:0], db[3:0]);", ""},
        {"pad p(on, q, db), r(!on, ~q, db);", ""},
        {"reg [7:0] r; assign db = r; always @(posedge clk) if (on) r <= q; else r <= 8'hzz;", ""},
        {"reg [7:0] r, n; assign db = r; always @* if (on) n = q; else n = 'z; always @(posedge "
         "clk) r <= n;",
         ""},
        {"reg [7:0] r; wire [7:0] in = db; always @(posedge clk) r <= in; assign db = on ? r : "
         "8'hzz;",
         ""},
        {"assign db = " RELEASE "; pullup pulls[7:0] (db);", ""},
        {"wire [7:0] a = " RELEASE ", b = a, spare = b; assign db = q;", ""},
    };
    REVIEW_EXPECT(SEE_FAULT, pads, cases);
}

TEST(other_tristates_go_to_icarus) {
    static const review_case cases[] = {
        {"assign db = " RELEASE ";",
         "cores.sv:1: the inout db has the range [8:1], which Verilator", "inout [8:1]"},
        {"wire [7:0] a = " RELEASE ", b = a; assign db = b;", "z is copied from a to b"},
        {"wire [7:0] a = " RELEASE "; assign db = a;", "z is copied from a to db", "output [7:0]"},
        {"function [7:0] f(input i); f = i ? q : 8'hzz; endfunction assign db = f(on);",
         "a function or a task"},
        {"reg [7:0] r; task t(output [7:0] o); o = 8'hzz; endtask always @(posedge clk) t(r); "
         "assign db = r;",
         "z is stored in r"},
        {"localparam [7:0] Z = 8'hzz; reg [7:0] r; always @(posedge clk) r <= on ? q : Z; assign "
         "db = r;",
         "z is stored in r"},
        {"reg [7:0] m[0:1]; always @(posedge clk) m[on] <= 8'hzz; assign db = m[q[0]];",
         "z is stored in m (a memory)"},
        {"copy c(" RELEASE ", db);", "z is copied from a to y"},
        {"wire [7:0] spare; buffer b(on, q, spare); assign db = b.y;", "a hierarchical name"},
        {"nibble n(on, q[3:0], db[7:4]); assign db[3:0] = 0;", "a part of db", NULL, 5052},
        {"assign db = q; assign db = ~q;", "db has a second driver"},
        {"assign db = " RELEASE "; pulldown pulls[7:0] (db);", "db has a pull-down"},
        {"assign db = " RELEASE "; pullup (db[7]);", "only some of its bits"},
        {"assign db = " RELEASE ";", "tri0 or tri1", "inout tri1 [7:0]"},
        {"assign db = " RELEASE "; assign (weak1, weak0) db = q;", "db "},
    };
    REVIEW_EXPECT(SEE_FAULT, pads, cases);
}

TEST(procedures_that_verilator_schedules_wrongly_go_to_icarus) {
    static const review_case cases[] = {
        {"reg r; assign e = r; always @(posedge clk) if (on) r = 0; else r <= !r;",
         "r is assigned with both = and <=", NULL, 5050},
        {"reg r; assign e = r; initial r = 0; always @(posedge clk) r <= #1 !r;", ""},
        {"reg r; assign e = r; always @(on) r = on & q[0];", "an event list lacks q"},
        {"reg r, t; assign e = r; always @(on or q) begin t = q[1]; r = on & t; end", ""},
        {"reg r, s; assign e = s; initial begin #5 r <= 1; s <= r; end", "an initial block assigns",
         NULL, 5052},
        {"reg r; assign e = r; initial r <= 1;", ""},
        {"reg r; assign e = r; task t; reg k; begin if (on) k = 0; k = !k; r <= k; end endtask "
         "always @(posedge clk) t;",
         "a task keeps k", NULL, 5020},
        {"reg r; assign e = r; task t; integer k; for (k = 0; k < q; k = k + 1) r <= q[k]; endtask "
         "always @(posedge clk) t;",
         ""},
        {"reg m[0:1]; assign e = m[0]; always @(posedge clk) if (on) m[0] = 0; else m[q[0]] <= 1;",
         ""},
        {"always @(on) if (on) force e = 1; else release e;", "e is forced"},
        {"assign #6 e = on;", "e has the delay of a net, a gate or an assign"},
        {"reg r; assign e = r; always @* #13 r = on;", "an always @* has a delay"},
        {"reg r = 0; assign e = r; always #13 r = !r;", ""},
        {"reg r; assign e = r; task t; begin #1 r = 1; #3 r = 0; end endtask initial fork t; join",
         "a bare call of a task", NULL, 5020},
        {"reg r; assign e = r; initial #0 r = 1;", "a delay of #0"},
    };
    REVIEW_EXPECT(SEE_FAULT, "", cases);
}

TEST(a_delay_must_fit_the_precision_of_its_module) {
    static const review_case too_fine[] = {{"pulse p(e);", "finer than the precision"}};
    static const review_case fitting[] = {{"pulse p(e);", ""}};
    REVIEW_EXPECT(SEE_FAULT,
                  "`timescale 1ns/1ns\nmodule pulse(output reg y); initial #2.5 y = 1; endmodule",
                  too_fine);
    REVIEW_EXPECT(SEE_FAULT,
                  "`timescale 1ns/100ps\nmodule pulse(output reg y); initial #2.5 y = 1; endmodule",
                  fitting);
}

#define OWN_RESET(first) "reg n = " first ", r; always @(posedge clk) n <= 1; assign e = r; "

TEST(a_reset_that_is_active_from_time_0_counts_only_if_its_edge_would) {
    static const review_case cases[] = {
        {OWN_RESET("0") "always @(posedge clk or negedge n) if (!n) r <= 1; else r <= on;",
         "asynchronous reset of r"},
        {OWN_RESET("0") "always @(posedge clk or negedge n) if (!n) r <= 0; else r <= on;", ""},
        {OWN_RESET("1") "always @(posedge clk or negedge n) if (!n) r <= 1; else r <= on;", ""},
        {OWN_RESET("0") "always @(posedge clk or negedge rst_n) if (!rst_n) r <= 1; else r <= n;",
         ""},
        {OWN_RESET("0") "reg s; always @(posedge clk) r <= s; always @(posedge clk or negedge n) "
                        "if (!n) s <= 1; else s <= on;",
         ""},
        {OWN_RESET("0") "reg s, slow; always @(posedge clk) {r, slow} <= {s, n & !slow};"
                        "always @(posedge slow or negedge n) if (!n) s <= 1; else s <= on;",
         "asynchronous reset of s"},
    };
    REVIEW_EXPECT(SEE_EARLY_RESET, "", cases);
}
