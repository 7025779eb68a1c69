// Reads the status before each 8080 write, over an inout: three pin changes in eight clocks.
module core (
  input  wire       clk,
  output reg        rs  = 0,
  output reg        wrb = 1,
  output reg        rdb = 1,
  inout  wire [7:0] db
);
  reg [3:0] phase = 0;
  reg [7:0] sent  = 0;
  reg       drive = 0;
  reg       busy  = 0;
  wire advance = phase == 15 && !busy;
  `include "pages.vh"

  assign db = drive ? sent : 8'bz;

  always @(posedge clk) begin
    phase <= phase + 4'd1;
    if (phase == 0) {drive, rs} <= 2'b00;
    if (phase == 2) rdb <= 0;
    if (phase == 6) {rdb, busy} <= {1'b1, db[7]};
    if (phase == 9 && !busy) {drive, rs, sent} <= {1'b1, is_data, value};
    if (phase == 11) wrb <= busy;
    if (phase == 14) wrb <= 1;
  end
endmodule
