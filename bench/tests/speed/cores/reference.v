// The reference 8080 host, given a byte whenever it is ready.
module core (
  input  wire       clk,
  output wire       resetb,
  output wire       cs1b,
  output wire       rs,
  output wire       wrb,
  output wire [7:0] db
);
  reg [3:0] age = 0;
  wire advance;
  `include "pages.vh"

  always @(posedge clk) if (!age[3]) age <= age + 4'd1;

  lcd_8080_host #(.CLK_HZ(50_000_000)) u_host (
    .clk_i(clk), .rst_ni(age[3]), .valid_i(1'b1), .ready_o(advance), .rs_i(is_data),
    .read_i(1'b0), .data_i(value), .rvalid_o(), .rdata_o(), .wrb_o(wrb), .rdb_o(),
    .resetb_o(resetb), .cs1b_o(cs1b), .rs_o(rs), .db_o(db), .db_oe_o(), .db_i(8'd0)
  );
endmodule
