// An 8080 host for 50 MHz with one fault of each kind: data that comes late, a bus that is let go
// too soon, a bus that is kept during a read, a test instruction, and a read that is sampled too
// early. It writes back what it read, so the picture shows the chip's read timing.
module faulty_core (
  input  wire       clk,
  output reg        resetb, cs1b, rs, wrb, rdb, db_oe,
  output reg  [7:0] db_o,
  input  wire [7:0] db_i
);
  localparam [3:0] CMD = 0, DATA = 1, LATE = 2, HASTY = 3, READ = 4, EARLY = 5, FIGHT = 6,
                   ECHO = 7, STOP = 8;

  reg [9:0] age = 0;
  reg [4:0] step = 0, phase = 0;
  reg [7:0] got = 0;

  initial {resetb, cs1b, wrb, rdb, rs, db_oe, db_o} = {4'b1111, 10'b0};

  function [11:0] script(input [4:0] line, input [7:0] last_read);
    case (line)
      0:       script = {CMD, 8'hAF};
      1:       script = {DATA, 8'h3C};
      2:       script = {LATE, 8'h81};
      3:       script = {HASTY, 8'hFF};
      4:       script = {HASTY, 8'h00};
      5:       script = {CMD, 8'hF0};
      6:       script = {CMD, 8'h00};
      7:       script = {FIGHT, 8'h00};
      8:       script = {READ, 8'h00};
      9:       script = {CMD, 8'h08};
      10:      script = {ECHO, last_read};
      11:      script = {CMD, 8'h00};
      12:      script = {READ, 8'h00};
      13:      script = {EARLY, 8'h00};
      14:      script = {CMD, 8'h09};
      15:      script = {ECHO, last_read};
      default: script = {STOP, 8'h00};
    endcase
  endfunction

  wire [3:0] kind;
  wire [7:0] value;
  assign {kind, value} = script(step, got);

  wire reading = kind == READ || kind == EARLY || kind == FIGHT;

  always @(posedge clk) begin
    if (age < 200) begin
      age    <= age + 1;
      resetb <= age < 10 || age >= 70;
    end else if (kind == STOP) begin
      cs1b <= 1;
    end else begin
      phase <= phase == 19 ? 0 : phase + 1;
      step  <= phase == 19 ? step + 1 : step;
      if (phase == 0) {cs1b, rs, db_oe} <= {1'b0, kind != CMD, !reading || kind == FIGHT};
      if (phase == (kind == LATE ? 9 : 0)) db_o <= value;
      if (phase == 2) {wrb, rdb} <= {reading, !reading};
      if (phase == (kind == EARLY ? 6 : 10)) got <= reading ? db_i : got;
      if (phase == 10) {wrb, rdb} <= 2'b11;
      if (phase == (kind == HASTY ? 10 : 12)) db_oe <= 0;
    end
  end
endmodule
