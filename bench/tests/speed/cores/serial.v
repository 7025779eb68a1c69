// Serial writes without a pause: a pin change every three clocks.
module core (
  input  wire clk,
  output reg  cs1b = 1,
  output reg  rs   = 0,
  output reg  sclk = 1,
  output reg  sid  = 0
);
  reg [2:0] phase = 0;
  reg [2:0] index = 7;
  wire advance = phase == 5 && index == 0;
  `include "pages.vh"

  always @(posedge clk) begin
    phase <= phase == 5 ? 3'd0 : phase + 3'd1;
    if (phase == 1) {cs1b, sclk, rs, sid} <= {2'b00, is_data, value[index]};
    if (phase == 4) sclk <= 1;
    if (phase == 5) index <= index - 3'd1;
  end
endmodule
