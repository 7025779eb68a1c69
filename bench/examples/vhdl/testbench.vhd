-- Only a clock: lcdcosim judges the recorded pins afterwards.
library ieee;
use ieee.std_logic_1164.all;

entity testbench is
    generic (HOLD_CLOCKS : natural := 1);
end entity;

architecture simulation of testbench is
    signal clk            : std_logic := '0';
    signal lcd_en, lcd_rs : std_logic;
    signal lcd_d          : std_logic_vector(3 downto 0);
begin
    clk <= not clk after 50 ns;

    core : entity work.hello_lcd
        generic map (CLK_MHZ => 10, HOLD_CLOCKS => HOLD_CLOCKS)
        port map (clk, lcd_en, lcd_rs, lcd_d);
end architecture;
