// The KS0724 graphic controller. Its parameters and ports are in lcdcosim_graphic.svh.
`include "lcdcosim_pins.svh"
`define LCDCOSIM_CHIP "ks0724"

module lcd_ks0724
`include "lcdcosim_graphic.svh"
endmodule
