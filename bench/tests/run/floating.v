// Ways in which cores keep z in a variable. Each writes 0x38, reads the status, and writes 0x0C.
// With LATE, the bus is released only after the read has begun.
module floating #(parameter WAY = 0, LATE = 0) (
  input clk,
  output reg e = 0, rw = 0,
  inout [7:0] db
);
  integer step = 0;
  wire first = step == 0, release_bus = step == (LATE ? 5 : 3), second = step == 100;
  wire released = step > (LATE ? 5 : 3) && step <= 100;

  always @(posedge clk) begin
    step <= step + 1;
    e    <= step == 1 || step == 4 || step == 5 || step == 101;
    rw   <= step >= 3 && step < 99;
    if (step == 6) $display("%h", db);
  end

  generate
    if (WAY == 0) clocked   way (db, clk, first, release_bus, second);
    if (WAY == 1) two_steps way (db, clk, first, release_bus, second);
    if (WAY == 2) in_parts  way (db, clk, first, release_bus, second);
    if (WAY == 3) unclocked way (db, released, step > 100);
  endgenerate
endmodule

module clocked (inout reg [7:0] bus, input clk, first, release_bus, second);
  always @(posedge clk)
    if (first) bus <= 8'h38;
    else if (release_bus) bus <=
      8'hzz;
    else if (second) bus <= 8'h0C;
endmodule

module two_steps (bus, clk, first, release_bus, second);
  output [7:0] bus;
  input clk, first, release_bus, second;
  reg [7:0] bus, next;
  always @* begin
    next = bus;
    casez ({first, release_bus, second})
      3'b1zz: next = 8'h38;
      3'b01z: next = 'bz;
      3'b001: begin next = 8'h06; if (next[1]) next = next << 1; end
    endcase
  end
  always @(posedge clk) bus <= next;
endmodule

module in_parts (inout [7:0] bus, input clk, first, release_bus, second);
  reg [3:0] high = 4'bzzzz, spare, low;
  assign bus = {high, low};
  always @(posedge clk) begin
    if (first | release_bus) {high, low[3:2]} <= first ? 6'b0011_10 : {6{1'bz}};
    if (first | release_bus) low[1:0] <= #1 first ? 2'b00 : 2'bZ;
    if (second) {high, spare, low} <= 12'h0FC;
  end
endmodule

module unclocked (inout [7:0] bus, input released, second);
  reg [7:0] out;
  assign bus = out;
  always @*
    if (released) out = 8'bz;
    else out = second ? 8'h0C : 8'h38;
endmodule
