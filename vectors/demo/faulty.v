// Writes a greeting to an HD44780 from a 50 MHz clock. It looks right in a waveform viewer, and
// has three faults that are common in real cores.
module faulty #(
  parameter E_RISES    = 0,     // fault: RS changes in this same clock
  parameter E_CLOCKS   = 10,    // fault: enough at the 25 MHz that the core was written for
  parameter WAIT       = 3000,
  parameter CLEAR_WAIT = WAIT   // fault: Clear Display takes far longer than the rest
) (
  input  wire       clk,
  input  wire       rst_n,
  output reg        lcd_en,
  output reg        lcd_rs,
  output reg  [7:0] lcd_data
);

  localparam POWER_ON_WAIT = 1_000_000, COMMANDS = 3, BYTES = 15;

  // Two lines, display on, clear; then the text.
  wire [8*BYTES-1:0] script = {8'h38, 8'h0C, 8'h01, "Hello, world"};

  reg [3:0]  sent;
  reg [19:0] count;

  wire [19:0] last = sent == 0 ? POWER_ON_WAIT : sent == COMMANDS ? CLEAR_WAIT : WAIT;

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      {sent, count, lcd_en, lcd_rs, lcd_data} <= 0;
    end else if (count < last) begin
      count  <= count + 1;
      lcd_en <= sent > 0 && count + 1 >= E_RISES && count + 1 < E_RISES + E_CLOCKS;
    end else if (sent < BYTES) begin
      count    <= 0;
      sent     <= sent + 1;
      lcd_en   <= E_RISES == 0;
      lcd_rs   <= sent >= COMMANDS;
      lcd_data <= script[8*(BYTES-1-sent)+:8];
    end
  end

endmodule
