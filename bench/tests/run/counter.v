// Writes COUNT data bytes from FIRST on. A cycle is 16 clocks, with WRB low for PULSE of them.
// At 50 MHz it keeps tPWL80(W), 60 ns below 3.6 V, with nothing to spare.
module counter #(parameter COUNT = 4, parameter FIRST = 16, parameter PULSE = 3) (
  input            clk,
  input            rst_n,
  output reg       wrb,
  output           rs,
  output reg [7:0] db
);
  reg [3:0] phase;
  reg [31:0] sent;
  assign rs = 1;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      phase <= 0; sent <= 0; wrb <= 1; db <= 0;
    end else if (sent != COUNT) begin
      phase <= phase + 1;
      if (phase == 0) db <= FIRST + sent;
      if (phase == 2) wrb <= 0;
      if (phase == 2 + PULSE) wrb <= 1;
      if (phase == 15) sent <= sent + 1;
    end
endmodule
