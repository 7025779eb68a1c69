`define POLL 1
`include "character_host.vh"
