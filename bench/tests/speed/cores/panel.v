// Scans a 640x480 panel, eight pixels at a time: a pin change every two clocks.
module core (
  input  wire       clk,
  output reg        xck = 0,
  output reg        lp  = 0,
  output reg        flm = 0,
  output reg        fr  = 0,
  output reg  [7:0] di  = 0
);
  reg [8:0] phase = 0;
  reg [8:0] row   = 0;

  always @(posedge clk) begin
    phase <= phase == 335 ? 9'd0 : phase + 9'd1;
    if (phase < 320 && phase[1:0] == 0) {xck, di} <= {1'b1, row[7:0] ^ phase[8:1]};
    if (phase[1:0] == 2) xck <= 0;
    if (phase == 0) flm <= row == 0;
    if (phase == 324) lp <= 1;
    if (phase == 328) {lp, fr} <= {1'b0, fr ^ (row == 0)};
    if (phase == 335) row <= row == 479 ? 9'd0 : row + 9'd1;
  end
endmodule
