-- Writes a line of text to an HD44780U over its 4-bit bus, with timed waits.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity hello_lcd is
    generic (
        CLK_MHZ     : positive := 10;
        HOLD_CLOCKS : natural  := 1  -- from E's fall to the next nibble; 0 breaks the hold times
    );
    port (
        clk    : in  std_logic;
        lcd_en : out std_logic := '0';
        lcd_rs : out std_logic := '0';
        lcd_d  : out std_logic_vector(3 downto 0) := x"3"
    );
end entity;

architecture rtl of hello_lcd is
    constant MESSAGE : string := "Hello from VHDL";

    -- A nibble, and the wait before it. The waits suit an oscillator as slow as 190 kHz.
    type step is record
        wait_us : natural;
        rs      : std_logic;
        nibble  : natural;
    end record;
    type step_list is array (natural range <>) of step;

    function byte(rs : std_logic; value : natural; wait_us : natural := 60) return step_list is
    begin
        return ((wait_us, rs, value / 16), (1, rs, value mod 16));
    end function;

    function bytes_of(text : string) return step_list is
        variable list : step_list(0 to 2 * text'length - 1);
    begin
        for i in 0 to text'length - 1 loop
            list(2 * i to 2 * i + 1) := byte('1', character'pos(text(text'low + i)));
        end loop;
        return list;
    end function;

    constant TO_4_BITS : step_list := ((15_000, '0', 3), (4_100, '0', 3), (100, '0', 3), (60, '0', 2));
    constant STEPS     : step_list := TO_4_BITS
        & byte('0', 16#28#)         -- two lines
        & byte('0', 16#01#)         -- clear
        & byte('0', 16#0C#, 2_200)  -- display on
        & bytes_of(MESSAGE);

    signal index : natural range 0 to STEPS'length := 0;
    signal count : natural := 0;
begin
    process (clk)
        variable rise, fall : natural;
    begin
        if rising_edge(clk) and index < STEPS'length then
            rise := STEPS(index).wait_us * CLK_MHZ;
            fall := rise + CLK_MHZ;
            count <= count + 1;
            lcd_en <= '1' when count >= rise and count < fall else '0';
            if count = fall + HOLD_CLOCKS then
                count <= 0;
                index <= index + 1;
                if index + 1 < STEPS'length then
                    lcd_rs <= STEPS(index + 1).rs;
                    lcd_d  <= std_logic_vector(to_unsigned(STEPS(index + 1).nibble, 4));
                end if;
            end if;
        end if;
    end process;
end architecture;
