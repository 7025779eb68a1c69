// The reference 8080 host behind each of the handshakes, with faults between the two.
module fronts (
  input clk, rst_n,
  input [2:0] fault,
  input valid_i, rs_i, read_i, start_i,
  input [7:0] data_i,
  output ready_o, rvalid_o, busy_o,
  output [7:0] rdata_o,
  input cyc_i, stb_i, we_i,
  input [1:0] adr_i,
  input [31:0] dat_i,
  output ack_o,
  output [31:0] dat_o,
  input psel, penable, pwrite,
  input [7:0] paddr,
  input [31:0] pwdata,
  output pready,
  output [31:0] prdata,
  input avs_write, avs_read, avs_address,
  input [7:0] avs_writedata,
  output avs_waitrequest,
  output [7:0] avs_readdata,
  output wrb, rdb, cs1b, resetb, rs_o, db_oe,
  output [7:0] db,
  input [7:0] db_i
);
  localparam DROP = 1, CHANGE = 2, REPEAT = 3, HANG = 4, WRONG_RS = 5, STALE_READ = 6, NO_READ = 7;
  localparam VICTIM = 8'h42;

  reg pending = 0, reading = 0, done = 0, is_data, is_read, repeated = 0;
  reg [7:0] value, answer, older;
  wire host_ready, host_rvalid;
  wire [7:0] host_rdata;
  wire idle = !pending && !reading && !done;
  wire wishbone = cyc_i && stb_i, apb = psel && penable, avalon = avs_write || avs_read;
  wire hit = value == VICTIM && !is_read;
  wire skip = (fault == DROP && hit) || (fault == NO_READ && is_read);

  always @(posedge clk) begin
    done <= 0;
    if (idle && (valid_i || start_i || wishbone || apb || avalon)) begin
      pending <= 1;
      {is_data, is_read, value} <= wishbone ? {adr_i[0], !we_i, dat_i[7:0]}
                                 : avalon   ? {avs_address, avs_read, avs_writedata}
                                 : apb      ? {paddr[2], !pwrite, pwdata[7:0]} : {rs_i, read_i, data_i};
    end else if (pending && host_ready && !(fault == HANG && hit)) begin
      repeated <= fault == REPEAT && hit && !repeated;
      pending <= fault == REPEAT && hit && !repeated;
      reading <= is_read && !skip;
      done <= !is_read || skip;
    end else if (host_rvalid) begin
      {reading, done, older, answer} <= {2'b01, answer, host_rdata};
    end
  end

  assign {ready_o, busy_o, rvalid_o, ack_o, pready} = {idle, !idle, done, done, done};
  assign rdata_o = fault == STALE_READ ? older : answer;
  assign {dat_o, prdata} = {2{24'b0, rdata_o}};
  assign {avs_waitrequest, avs_readdata} = {!done, rdata_o};

  lcd_8080_host host (
    .clk_i(clk), .rst_ni(rst_n), .valid_i(pending && !skip && !(fault == HANG && hit)),
    .ready_o(host_ready), .rs_i(is_data ^ (fault == WRONG_RS && hit)), .read_i(is_read),
    .data_i(value ^ (fault == CHANGE && hit)), .rvalid_o(host_rvalid), .rdata_o(host_rdata),
    .wrb_o(wrb), .rdb_o(rdb), .resetb_o(resetb), .cs1b_o(cs1b), .rs_o(rs_o), .db_o(db),
    .db_oe_o(db_oe), .db_i(db_i));
endmodule
