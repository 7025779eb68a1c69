// Rewrites a character display for ever, with a byte every 41 us of a 50 MHz clock.
module core (
  input  wire       clk,
  output reg        rs = 0,
  output reg        e  = 0,
  output reg  [7:0] db = 0
);
  reg [10:0] phase = 0;
  reg [4:0]  place = 0;

  wire       is_data = place > 2;
  wire [7:0] value   = place == 0 ? 8'h38 : place == 1 ? 8'h0C : place == 2 ? 8'h80 : {3'b010, place};

  always @(posedge clk) begin
    phase <= phase + 11'd1;
    if (phase == 0) {rs, db} <= {is_data, value};
    if (phase == 5) e <= 1;
    if (phase == 30) e <= 0;
    if (phase == 2047) place <= place == 18 ? 5'd2 : place + 5'd1;
  end
endmodule
