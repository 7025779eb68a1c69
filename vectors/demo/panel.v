// A framebuffer, and the reference scanner that shows it on a 320x240 panel.
module panel (
  input  wire       clk_i,
  input  wire       rst_ni,
  input  wire       enable_i,
  output wire       xck_o,
  output wire       lp_o,
  output wire       flm_o,
  output wire       fr_o,
  output wire       dispoffb_o,
  output wire [3:0] di_o
);

  localparam WIDTH = 320, HEIGHT = 240, WORDS = WIDTH / 4;

  reg  [WIDTH-1:0] rows[0:HEIGHT-1];
  reg  [3:0]       word;
  wire [14:0]      address;

  initial $readmemh("lighthouse.hex", rows);

  always @(posedge clk_i) word <= rows[address/WORDS][WIDTH-1-4*(address%WORDS)-:4];

  lcd_stn_scanner #(
    .WIDTH(WIDTH), .HEIGHT(HEIGHT), .BUS_BITS(4), .FRAME_HZ(70), .CLK_HZ(25_000_000)
  ) u_scanner (
    .clk_i(clk_i), .rst_ni(rst_ni), .enable_i(enable_i), .fb_addr_o(address), .fb_data_i(word),
    .xck_o(xck_o), .lp_o(lp_o), .flm_o(flm_o), .fr_o(fr_o), .dispoffb_o(dispoffb_o), .di_o(di_o)
  );

endmodule
