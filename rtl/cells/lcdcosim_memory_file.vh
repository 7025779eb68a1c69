// Reads altsyncram's init_file, and fills the memory through its tasks store() and repeat_word().
// It takes:
//
//   .mif  WIDTH, DEPTH, ADDRESS_RADIX and DATA_RADIX (BIN, OCT, DEC, UNS or HEX), then between
//         CONTENT BEGIN and END: "address : word word ...;" and "[first..last] : word ...;",
//         with comments after "--", between two "%", or in C's block form
//   .hex  Intel HEX as Quartus writes it, in which an address counts words, not bytes
//
// Anything else, and a file of more than 16 MB, stops the simulation with the file's name and the
// line.

localparam integer MOST_DEPTH = 1 << 24, MOST_WIDTH = 1024, MOST_BYTES = 16 << 20;
localparam integer END_OF_FILE = -1, LINE_FEED = 10, RETURN = 13, DOS_END_MARK = 26;
localparam integer WORD_BYTES  = (WORD_BITS + 7) / 8;

integer        file, line, character;
reg [8*64-1:0] problem;  // 0 until something is wrong
reg            has_zero_byte;

// A zero byte ends the file, even in a comment: a crash leaves blocks of them in place of lines.
task next_character;
  begin
    if (character == LINE_FEED) line = line + 1;
    if (character != END_OF_FILE) character = $fgetc(file);
    if (character >= "a") begin
      if (character <= "z") character = character - 32;
    end else if (character == 0) begin
      has_zero_byte = 1'b1;
      character     = END_OF_FILE;
    end
  end
endtask

// The value of a digit or a letter, and 99 for any other character.
function integer digit_of(input integer code);
  digit_of = code >= "0" && code <= "9" ? code - "0" :
             code >= "A" && code <= "Z" ? code - "A" + 10 : 99;
endfunction

// Beyond ASCII, only a byte-order mark and a no-break space are space. Any other such character may
// stand for something, as a typeset minus sign does.
task skip_space;
  reg [23:0] mark;
  while (character == " " || character >= 9 && character <= RETURN || character == DOS_END_MARK ||
         character >= 128) begin
    if (character >= 128) begin
      mark = character;
      while (mark == 8'hC2 || mark == 8'hEF || mark == 16'hEFBB) begin
        next_character;
        mark = {mark, character[7:0]};
      end
      if (mark != 16'hC2A0 && mark != 24'hEFBBBF) begin
        problem   = "only a comment may hold a character that is not ASCII";
        character = END_OF_FILE;
      end
    end
    next_character;
  end
endtask

// ---- .mif ----

// A token is a word or a single sign. A word is also read as a number, as it may be one.
reg [8*16-1:0]        token;
reg [MOST_WIDTH+63:0] magnitude;
reg                   is_number, is_negative;

// Digits are gathered in 64 bits first, because arithmetic on all of magnitude is slow.
task read_word(input integer radix);
  reg [63:0] digits, weight;
  reg        is_long;
  integer    digit;
  begin
    digits  = 0;
    weight  = 1;
    is_long = 1'b0;
    digit   = digit_of(character);
    if (digit >= radix) is_number = 1'b0;
    while (digit < 99 || character == "_") begin
      token  = {token, character[7:0]};
      digits = digits * radix + digit;
      weight = weight * radix;
      if (digit >= radix) is_number = 1'b0;
      next_character;
      digit = digit_of(character);
      if (weight >> 56 != 0 || is_long && digit >= radix) begin
        magnitude = magnitude * weight + digits;
        if (magnitude >> MOST_WIDTH != 0) is_number = 1'b0;
        digits  = 0;
        weight  = 1;
        is_long = 1'b1;
      end
    end
    if (!is_long) magnitude = digits;
  end
endtask

// Passes over the character that opens a comment, and over all up to and with the closing text.
task skip_comment(input [15:0] closing);
  reg [15:0] last;
  begin
    last = 0;
    while ((closing == "%" ? last[7:0] : last) != closing && character != END_OF_FILE) begin
      next_character;
      last = {last, character[7:0]};
    end
    if (character == END_OF_FILE) problem = "the file ends inside a comment";
    next_character;
  end
endtask

task next_token(input integer radix);
  reg touches_word;  // "5-3" is not two words
  begin
    touches_word = is_number && character == "-";
    token        = 0;
    magnitude    = 0;
    is_number    = 1'b0;
    skip_space;
    while (token == 0 && character != END_OF_FILE) begin
      is_negative = character == "-";
      if (is_negative) next_character;
      if (is_negative && character == "-") begin
        while (character != LINE_FEED && character != RETURN && character != END_OF_FILE) begin
          next_character;
        end
        touches_word = 1'b0;
      end else if (is_negative || digit_of(character) < 99) begin
        token     = is_negative ? "-" : 0;
        is_number = !touches_word;
        read_word(radix);
      end else if (character == "%") begin
        skip_comment("%");
      end else begin
        token = character;
        next_character;
        if (token == "/" && character == "*") begin
          token = 0;
          skip_comment("*/");
        end
      end
      if (token == 0) skip_space;
    end
  end
endtask

// Each state is named after what it expects.
localparam integer Key = 0, Equals = 1, Value = 2, KeyEnd = 3, Begin = 4, Address = 5, First = 6,
                   Dot = 7, SecondDot = 8, Last = 9, Bracket = 10, Colon = 11, Word = 12, End = 13,
                   Done = 14;

task read_mif;
  integer             state, width, depth, address_radix, data_radix, radix;
  integer             first, last, count, address;
  reg [8*16-1:0]      key;
  reg [WORD_BITS-1:0] word;
  reg                 is_range, is_address;
  begin
    state         = Key;
    width         = 0;
    depth         = 0;
    address_radix = 16;
    data_radix    = 16;
    is_number     = 1'b0;
    while (state != Done && problem == 0) begin
      next_token(state < Address ? 10 : state == Word ? data_radix : address_radix);
      is_address = is_number && !is_negative && magnitude < depth;
      if (problem != 0 || token == 0 && state == End) state = Done;
      else if (token == 0) problem = "the file ends before END";
      else case (state)
        Key: begin
          key   = token;
          state = key == "CONTENT" ? Begin : Equals;
          if (key != "WIDTH" && key != "DEPTH" && key != "ADDRESS_RADIX" && key != "DATA_RADIX" &&
              key != "CONTENT") problem = "expected WIDTH, DEPTH, a radix or CONTENT";
        end
        Equals: if (token == "=") state = Value; else problem = "expected =";
        Value: begin
          state = KeyEnd;
          radix = token == "BIN" ? 2 : token == "OCT" ? 8 : token == "HEX" ? 16 :
                  token == "DEC" || token == "UNS" ? 10 : 0;
          if (key == "WIDTH" || key == "DEPTH") begin
            if (key == "WIDTH") width = magnitude; else depth = magnitude;
            if (!is_number || is_negative || magnitude > (key == "WIDTH" ? MOST_WIDTH : MOST_DEPTH))
              problem = "expected a WIDTH up to 1024 or a DEPTH up to 16777216";
          end else begin
            if (key == "DATA_RADIX") data_radix = radix; else address_radix = radix;
            if (radix == 0) problem = "expected BIN, OCT, DEC, UNS or HEX";
          end
        end
        KeyEnd: if (token == ";") state = Key; else problem = "expected ;";
        Begin: begin
          state = Address;
          if (token != "BEGIN") problem = "expected BEGIN";
          if (width == 0 || depth == 0) problem = "WIDTH and DEPTH must come before CONTENT";
        end
        Address, First: begin
          is_range = state == First;
          first    = magnitude;
          last     = depth - 1;
          count    = 0;
          if (state == Address && token == "END") state = End;
          else if (state == Address && token == "[") state = First;
          else if (is_address) state = is_range ? Dot : Colon;
          else problem = "expected an address below DEPTH";
        end
        Dot, SecondDot: if (token == ".") state = state + 1; else problem = "expected ..";
        Last: begin
          state = Bracket;
          last  = magnitude;
          if (!is_address || last < first) problem = "expected a later address below DEPTH";
        end
        Bracket: if (token == "]") state = Colon; else problem = "expected ]";
        Colon: if (token == ":") state = Word; else problem = "expected :";
        End: if (token != ";") problem = "there is more after END";
        default: begin
          if (token == ";" && count > 0) begin
            // The words of a range repeat until it is full.
            state = Address;
            for (address = first + count; is_range && address <= last && address < WORDS;
                 address = address + 1) begin
              repeat_word(address, address - count);
            end
          end else if (!is_number) begin
            problem = "expected a word in DATA_RADIX";
          end else if (is_negative ? magnitude > 1 << (width - 1) : magnitude >> width != 0) begin
            problem = "this word does not fit in WIDTH";
          end else if (first + count > last) begin
            problem = "there are more words than addresses";
          end else begin
            if (is_negative && magnitude != 0) magnitude = (1 << width) - magnitude;
            word = magnitude;
            store(first + count, word);
            count = count + 1;
          end
        end
      endcase
    end
  end
endtask

// ---- Intel HEX ----

task read_hex;
  integer             at, length;
  reg [32:0]          base, address;
  reg [32:0]          next_byte;      // where the next record would start if addresses counted bytes
  reg [7:0]           record[0:259];  // length, address (2), type, data, checksum
  reg [7:0]           sum;
  reg [WORD_BITS+7:0] word;
  reg                 ended;
  begin
    base      = 0;
    next_byte = -1;
    ended     = 1'b0;
    while (!ended && problem == 0) begin
      skip_space;
      if (problem == 0 && character != ":") problem = "expected a record, up to one of type 01";
      next_character;
      sum = 0;
      for (at = 0; at < 520 && digit_of(character) < 16; at = at + 1) begin
        record[at/2] = record[at/2] << 4 | digit_of(character);
        if (at % 2 == 1) sum = sum + record[at/2];
        next_character;
      end
      length  = record[0];
      address = base + {record[1], record[2]};
      if (problem == 0) begin
        if (at < 10 || at != 2 * length + 10) problem = "the record is not as long as it says";
        else if (sum != 0) problem = "the checksum is wrong";
        else if (record[3] == 1) ended = 1'b1;
        else if (record[3] == 2 && length == 2) base = {record[4], record[5]} << 4;
        else if (record[3] == 4 && length == 2) base = {record[4], record[5]} << 16;
        else if (record[3] == 0 && address >= MOST_DEPTH) problem = "expected an address below 2^24";
        else if (record[3] == 0 && address == next_byte) problem = "addresses must count words, not bytes";
        else if (record[3] == 0 && length % WORD_BYTES == 0) begin
          next_byte = WORD_BYTES > 1 && length > WORD_BYTES ? address + length : -1;
          for (at = 0; at < length; at = at + 1) begin
            word = word << 8 | record[4+at];
            if (at % WORD_BYTES == WORD_BYTES - 1) store(address + at / WORD_BYTES, word);
          end
        end else if (record[3] != 3 && record[3] != 5) begin
          problem = "expected a record of whole words, or of an address";
        end
      end
    end
    if (problem == 0) skip_space;
    if (problem == 0 && character != END_OF_FILE) problem = "there is more after the record of type 01";
  end
endtask

`ifdef VERILATOR
// A design may be read as Verilog-2005, in which this simulator has no $fatal.
`begin_keywords "1800-2005"
`endif
task read_memory_file;
  begin
    file = $fopen(init_file, "r");
    if (file == 0) begin
      $fatal(1, "altsyncram: cannot open %0s. Name its folder with -I", init_file);
    end else begin
      line          = 1;
      character     = " ";
      problem       = 0;
      has_zero_byte = 1'b0;
      if ($fseek(file, MOST_BYTES, 0) != 0) problem = "this is not a regular file";
      else if ($fgetc(file) != END_OF_FILE) problem = "the file is larger than 16 MB";
      else if ($fseek(file, 0, 0) != 0) problem = "this is not a regular file";
      else if (IS_HEX) read_hex;
      else read_mif;
      if (has_zero_byte) problem = "a zero byte: the file is damaged, or in UTF-16";
      $fclose(file);
      if (problem != 0) $fatal(1, "altsyncram: %0s:%0d: %0s", init_file, line, problem);
    end
  end
endtask
`ifdef VERILATOR
`end_keywords
`endif
