// Writes one byte, and at 10 us does what "trouble" says.
module troubled (input clk, input [3:0] trouble, output wrb, rs, output [7:0] db);
  integer ticks = 0, spins = 0;
  wire swing = trouble == 6 && ticks == 500 ? !swing : 0;
  assign {wrb, rs, db} = {!(ticks >= 10 && ticks < 20), 1'b1, 7'h20, swing};
  always @(posedge clk) begin
    ticks <= ticks + 1;
    if (ticks == 500)
      case (trouble)
        1: $finish;
        2: $stop;
        3: $fatal(1, "the FIFO overflowed");
        4: $c("*(volatile int *)0 = 0;");
        5: while (trouble == 5) spins = spins + $c32("(*(volatile int *)&errno, 1)");
        7: $c("exit(0);");
        8: repeat (100) $display("%m says hello");
        default: ;
      endcase
  end
endmodule
