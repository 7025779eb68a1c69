// Three S6B0796 segment drivers in cascade, each enabled by the one before, and a common driver
// make a glass of 720 x 8. A model of the whole panel listens to the same pins, for comparison.
`timescale 1ns / 1ns

module tb;
  localparam integer CHIPS = 3, WIDTH = 240 * CHIPS, HEIGHT = 8, WORDS = WIDTH / 8;

  reg clk = 0, rst_n = 0;
  always #50 clk <= !clk;

  function automatic [7:0] word_at(input integer address);
    return 8'(address * 37 + address / WORDS);
  endfunction

  wire [$clog2(WORDS*HEIGHT)-1:0] address;
  reg  [7:0] word = 0;
  always @(posedge clk) word <= word_at(32'(address));

  wire       xck, lp, flm, fr, dispoffb;
  wire [7:0] di;

  lcd_stn_scanner #(
    .WIDTH(WIDTH), .HEIGHT(HEIGHT), .BUS_BITS(8), .FRAME_HZ(2000), .CLK_HZ(10_000_000)
  ) scanner (
    .clk_i(clk), .rst_ni(rst_n), .enable_i(1'b1), .fb_addr_o(address), .fb_data_i(word),
    .xck_o(xck), .lp_o(lp), .flm_o(flm), .fr_o(fr), .dispoffb_o(dispoffb), .di_o(di)
  );

  wire after_left, after_middle;  // the enables, active low

  lcd_s6b0796 #(.BUS("segment"), .OPTIONS("--quiet"))
    left   (.xck, .lp, .fr, .dispoffb, .di, .eio_in(1'b0), .eio_out(after_left)),
    middle (.xck, .lp, .fr, .dispoffb, .di, .eio_in(after_left), .eio_out(after_middle)),
    right  (.xck, .lp, .fr, .dispoffb, .di, .eio_in(after_middle));

  lcd_s6b0796 #(.BUS("common"), .OPTIONS("--quiet")) rows (.lp, .fr, .dispoffb, .eio_in(flm));

  lcd_s6b0796 #(.PANEL("720x8")) panel (.xck, .lp, .fr, .dispoffb, .di, .flm);

  function automatic integer column(input integer x);
    return x < 240 ? left.dot(x, 0) : x < 480 ? middle.dot(x - 240, 0) : right.dot(x - 480, 0);
  endfunction

  task check_row(input integer y);
    reg [7:0] wanted;
    for (int row = 0; row < HEIGHT; row++) begin
      if (rows.dot(row, 0) !== 32'(row == y)) $fatal(1, "row %0d alone should be selected", y);
    end
    for (int x = 0; x < WIDTH; x++) begin
      wanted = word_at(y * WORDS + x / 8);
      if (column(x) !== 32'(wanted[7-x%8])) $fatal(1, "the dot at %0d, %0d is wrong", x, y);
      if (column(x) !== panel.dot(x, y)) $fatal(1, "the panel differs at %0d, %0d", x, y);
    end
  endtask

  initial begin
    #1000 rst_n = 1;
    repeat (2 * HEIGHT) @(negedge lp);
    for (int y = 0; y < HEIGHT; y++) begin
      @(negedge lp) #10 check_row(y);
    end
    $display("the cascade shows the framebuffer, as the panel does");
    $finish;
  end
endmodule
