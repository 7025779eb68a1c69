// The S6B0716 graphic controller. Its parameters and ports are in lcdcosim_graphic.svh.
`include "lcdcosim_pins.svh"
`define LCDCOSIM_CHIP "s6b0716"

module lcd_s6b0716
`include "lcdcosim_graphic.svh"
endmodule
