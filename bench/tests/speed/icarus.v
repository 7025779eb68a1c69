// A core under Icarus, with no checker.     vvp icarus +CLOCKS
module icarus;
  reg        clk = 0;
  reg [63:0] clocks;

  core u_core (.clk(clk));

  always #1 clk = !clk;

  initial begin
    if ($value$plusargs("%d", clocks)) #(2 * clocks);
    $finish;
  end
endmodule
