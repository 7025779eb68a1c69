// Optional inputs, which rest at their working level when left open. Under Icarus the model sees
// the z and does that itself; a pull there would reach back into the testbench's net.
`ifndef LCDCOSIM_RESTS_HIGH
`ifdef VERILATOR
`define LCDCOSIM_RESTS_HIGH input tri1
`else
`define LCDCOSIM_RESTS_HIGH input wire
`endif
`endif
