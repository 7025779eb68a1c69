// 8080 writes without a pause: three pin changes in eight clocks. If FAULTY, each breaks tDH80.
module core #(parameter FAULTY = 0) (
  input  wire       clk,
  output reg        rs  = 0,
  output reg        wrb = 1,
  output reg  [7:0] db  = 0
);
  reg [2:0] phase = 0;
  wire advance = phase == 7;
  `include "pages.vh"

  always @(posedge clk) begin
    phase <= phase + 3'd1;
    if (phase == 0) {rs, db} <= {is_data, value};
    if (phase == 2) wrb <= 0;
    if (phase == 5) wrb <= 1;
    if (phase == 5 && FAULTY != 0) db <= ~value;
  end
endmodule
