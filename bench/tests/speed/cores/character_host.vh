// The reference character host on an inout, given a byte whenever it is ready.
module core (
  input  wire       clk,
  output wire       rs,
  output wire       rw,
  output wire       e,
  inout  wire [7:0] db
);
  reg  [3:0] age   = 0;
  reg  [4:0] place = 0;
  wire [7:0] sent;
  wire       drive, ready;

  assign db = drive ? sent : 8'bz;

  always @(posedge clk) begin
    if (!age[3]) age <= age + 4'd1;
    if (ready) place <= place == 16 ? 5'd0 : place + 5'd1;
  end

  lcd_char_host #(.CHIP("hd44780"), .POLL(`POLL), .VDD_MV(5000)) u_host (
    .clk_i(clk), .rst_ni(age[3]), .valid_i(1'b1), .ready_o(ready), .rs_i(place != 0),
    .read_i(1'b0), .data_i(place == 0 ? 8'h80 : {3'b010, place}), .rvalid_o(), .rdata_o(),
    .reset_o(), .rs_o(rs), .rw_o(rw), .e_o(e), .db_o(sent), .db_oe_o(drive), .db_i(db)
  );
endmodule
