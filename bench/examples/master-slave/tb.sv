// A master and a slave S6B0724 share one 8080 bus and make a glass of 264 columns. CS2 picks the
// chip. The testbench draws rings across the seam, reads from both, and saves the joined picture.
`timescale 1ns / 1ns

module tb;
  localparam integer HALF = 132, WIDTH = 2 * HALF, HEIGHT = 64;
  localparam [1:0] MASTER = 2'b01, SLAVE = 2'b10, BOTH = 2'b11;

  reg  [1:0] cs2 = 0;
  reg        resetb = 0, rs = 0, wrb = 1, rdb = 1, drive = 0;
  reg  [7:0] out = 0;
  wire [7:0] db = drive ? out : 8'bz;

  lcd_s6b0724 #(.BUS("8080"), .MS(1)) master (.cs2(cs2[0]), .resetb, .rs, .wrb, .rdb, .db);
  lcd_s6b0724 #(.BUS("8080"), .MS(0)) slave  (.cs2(cs2[1]), .resetb, .rs, .wrb, .rdb, .db);

  task write(input [1:0] chips, input is_data, input [7:0] value);
    {cs2, rs, drive, out} = {chips, is_data, 1'b1, value};
    #50 wrb = 0;
    #150 wrb = 1;
    #50 drive = 0;
    #100;
  endtask

  task read(input [1:0] chip, output [7:0] value);
    {cs2, rs} = {chip, 1'b1};
    #50 rdb = 0;
    #200 value = db;
    rdb = 1;
    #150;
  endtask

  task go_to(input [1:0] chips, input [3:0] page, input [7:0] column);
    write(chips, 0, {4'hB, page});
    write(chips, 0, {4'h1, column[7:4]});
    write(chips, 0, {4'h0, column[3:0]});
  endtask

  function automatic bit wanted(input integer x, input integer y);
    integer dx = x - HALF, dy = 4 * (y - HEIGHT / 2);
    return y < HEIGHT && (dx * dx + dy * dy) / 2800 % 2 == 0;
  endfunction

  function automatic [7:0] strip(input integer x, input integer page);
    for (int i = 0; i < 8; i++) strip[i] = wanted(x, 8 * page + i);
  endfunction

  task read_back(input integer x);
    reg [1:0] chip;
    reg [7:0] value;
    chip = x < HALF ? MASTER : SLAVE;
    go_to(chip, 1, 8'(x % HALF));
    read(chip, value);  // the dummy read
    read(chip, value);
    if (value !== strip(x, 1)) $fatal(1, "column %0d reads %h", x, value);
  endtask

  task save_glass;
    integer file, dark;
    file = $fopen("glass.pbm", "w");
    $fdisplay(file, "P1 %0d %0d", WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) begin
      for (int x = 0; x < WIDTH; x++) begin
        dark = x < HALF ? master.dot(x, y) : slave.dot(x - HALF, y);
        if (dark !== 32'(wanted(x, y))) $fatal(1, "the dot at %0d, %0d is wrong", x, y);
        $fwrite(file, "%0d", dark);
      end
      $fdisplay(file);
    end
    $fclose(file);
    $display("glass.pbm: %0d x %0d dots, all as drawn", WIDTH, HEIGHT);
  endtask

  initial begin
    #2000 resetb = 1;
    #2000 write(BOTH, 0, 8'hA3);  // bias

    // Only the master has power circuits: converter, regulator, follower.
    write(MASTER, 0, 8'h24);
    write(MASTER, 0, 8'h2C);
    #1_000_000 write(MASTER, 0, 8'h2E);
    #1_000_000 write(MASTER, 0, 8'h2F);

    for (int page = 0; page <= 8; page++) begin
      go_to(BOTH, 4'(page), 0);
      for (int x = 0; x < WIDTH; x++) write(x < HALF ? MASTER : SLAVE, 1, strip(x, page));
    end
    write(BOTH, 0, 8'hAF);  // display on

    read_back(100);
    read_back(200);
    save_glass;
    $finish;
  end
endmodule
