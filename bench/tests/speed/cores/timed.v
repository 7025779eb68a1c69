`define POLL 0
`include "character_host.vh"
