// The reader of altsyncram's files with a small memory, for the fuzzer. It reads at each rising
// edge of read_i. The reader takes two of the inputs for constants, and so gives them their names.
module memory_reader (
  input  wire             read_i,
  input  wire [8*32-1:0]  init_file,
  input  wire             IS_HEX,
  output reg  [16*16-1:0] words_o
);

  localparam integer WORD_BITS = 12, WORDS = 16;

  task store(input [31:0] address, input [WORD_BITS-1:0] word);
    if (address < WORDS) words_o[16*address+:16] = word;
  endtask

  task repeat_word(input [31:0] address, source);
    words_o[16*address+:16] = words_o[16*source+:16];
  endtask

  `include "lcdcosim_memory_file.vh"

  always @(posedge read_i) begin
    words_o = 0;
    read_memory_file;
  end

endmodule
