// A recording stand-in for the four calls that an exported sketch makes on Arduino's LiquidCrystal.
// It prints them as a script. Arguments: pairs of screen and step.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

const uint8_t LCD_5x10DOTS = 0x04;

struct LiquidCrystal {
    template <typename... Pins> explicit LiquidCrystal(Pins...) {}
    void begin(uint8_t, uint8_t lines, uint8_t font = 0) { printf("cmd %02X 0C 01 06\n", 0x30 | (lines > 1 ? 0x08 : font)); }
    void command(uint8_t code) { printf("cmd %02X\n", code); }
    void write(uint8_t code) { printf("data %02X\n", code); }
};

inline void delay(unsigned long) {}

void setup();
void lcd_show_sample(uint8_t screen, uint32_t step);

int main(int count, char **arguments) {
    setup();
    for (int index = 1; index + 1 < count; index += 2) lcd_show_sample(atoi(arguments[index]), atoi(arguments[index + 1]));
}
