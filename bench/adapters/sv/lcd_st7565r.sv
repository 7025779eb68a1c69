// The ST7565R graphic controller. Its parameters and ports are in lcdcosim_graphic.svh.
`include "lcdcosim_pins.svh"
`define LCDCOSIM_CHIP "st7565r"

module lcd_st7565r
`include "lcdcosim_graphic.svh"
endmodule
