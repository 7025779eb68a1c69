// No core at all: the vectors move a character chip's pins themselves.
module bare_pins (
  input  wire       strobe, select, reading, driving,
  input  wire [7:0] value,
  output wire       e, rs, rw,
  inout  wire [7:0] db
);

  assign {e, rs, rw} = {strobe, select, reading};
  assign db          = driving ? value : 8'bz;

endmodule
