// Stands between a core and its chip, and does to the pins what its inputs say. With those at 0 it
// is a wire. Each mask has a bit a pin, and a pin is 1 while it is active.
//
//   pins_i  __/~~~~~~~~~~~~~~\__________________
//   pins_o  ____________/~~~~~~~~~~~~~~~\_______
//             |<-lead_i->|   |<-trail_i->|
module saboteur #(
  parameter integer PINS = 1
) (
  input  wire            clk_i,
  input  wire [PINS-1:0] pins_i,
  output wire [PINS-1:0] pins_o,

  input  wire [PINS-1:0] late_i,
  input  wire [12:0]     lead_i, trail_i,  // how late each edge is, in clocks
  input  wire            alternate_i,      // only every other pulse is late
  input  wire [PINS-1:0] stuck_i,          // inactive
  input  wire [PINS-1:0] flip_i            // inverted, after all else
);

  reg [PINS-1:0] history[0:8191];
  reg [12:0]     now_q = 0;
  reg [PINS-1:0] pins_q = 0, odd_q = 0, at_lead_q = 0, at_trail_q = 0, delayed_q = 0;

  wire [PINS-1:0] odd      = odd_q ^ pins_i & ~pins_q;
  wire [PINS-1:0] diverted = pins_i & late_i & (alternate_i ? odd : late_i);
  wire [12:0]     lead_at  = now_q - lead_i, trail_at = now_q - trail_i;
  wire [PINS-1:0] at_lead  = lead_i == 0 ? diverted : history[lead_at];
  wire [PINS-1:0] at_trail = trail_i == 0 ? diverted : history[trail_at];
  wire [PINS-1:0] delayed  = (delayed_q | at_lead & ~at_lead_q) & ~(at_trail_q & ~at_trail);

  always @(posedge clk_i) begin
    history[now_q] <= diverted;
    now_q          <= now_q + 1'b1;
    pins_q         <= pins_i;
    odd_q          <= odd;
    at_lead_q      <= at_lead;
    at_trail_q     <= at_trail;
    delayed_q      <= delayed;
  end

  assign pins_o = (pins_i & ~diverted | delayed) & ~stuck_i ^ flip_i;

endmodule
