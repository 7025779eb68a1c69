// The S6B0724 graphic controller. Its parameters and ports are in lcdcosim_graphic.svh.
`include "lcdcosim_pins.svh"
`define LCDCOSIM_CHIP "s6b0724"

module lcd_s6b0724
`include "lcdcosim_graphic.svh"
endmodule
