// The bytes that paint a graphic controller for ever: display on, an address and 132 columns of
// noise for each page. advance moves on to the next.
reg [7:0]  place = 0;
reg [2:0]  page  = 0;
reg [15:0] noise = 1;

wire       is_data = place >= 4;
wire [7:0] value   = place == 0 ? 8'hAF : place == 1 ? {5'b10110, page} :
                     place == 2 ? 8'h10 : place == 3 ? 8'h00 : noise[7:0];

always @(posedge clk) begin
  if (advance) begin
    noise <= {noise[14:0], noise[15] ^ noise[13] ^ noise[12] ^ noise[10]};
    place <= place == 135 ? 8'd0 : place + 8'd1;
    if (place == 135) page <= page + 3'd1;
  end
end
