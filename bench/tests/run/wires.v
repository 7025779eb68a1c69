// No clock: the vectors move the 8080 pins themselves, and read the bus in each way a core can.
module wires (
  input write, read, is_data, drive,
  input [7:0] value, din,
  output wrb, rdb, rs, oe,
  output [7:0] dout, seen, seen_split,
  inout [7:0] bus
);
  assign {wrb, rdb, rs, oe, dout} = {!write, !read, is_data, drive, value};
  assign bus = drive ? value : 8'bz;
  assign seen = bus;
  assign seen_split = din;
endmodule
