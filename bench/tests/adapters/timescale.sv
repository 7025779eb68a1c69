// A write and a read with phases of one microsecond, after five seconds, in the unit that the
// command line gives: TIMESCALE, and MICROSECOND, which is that time as a 64-bit count of it.
`timescale `TIMESCALE

module tb;
  reg        e = 0, rs = 1, rw = 0, drive = 1;
  reg  [7:0] out = "T", got;
  wire [7:0] db = drive ? out : 8'bz;

  lcd_hd44780 #(.VDD_MV(5000)) lcd (.e, .rs, .rw, .db);

  task pulse;
    #(100 * `MICROSECOND) e = 1;
    #(`MICROSECOND) got = db;
    e = 0;
    #(`MICROSECOND);
  endtask

  initial begin
    #(5_000_000 * `MICROSECOND) pulse;
    {rs, out} = {1'b0, 8'h80};
    pulse;
    {rs, rw, drive} = 3'b110;
    pulse;
    $display("got %s", got);
    $finish;
  end
endmodule
