/* Runs exported C against a bus that prints its traffic as a script. Arguments: pairs of screen and step. */
#include <stdio.h>
#include <stdlib.h>

#include "screens.c"

void lcd_delay_us(uint32_t micros) {
    printf("wait %luus\n", (unsigned long)micros);
}

void lcd_strobe(uint8_t rs, uint8_t bits) {
    printf("strobe %u %02X\n", rs, bits);
}

void lcd_transfer(const uint8_t *bytes, uint8_t count) {
    printf("transfer");
    while (count--) printf(" %02X", *bytes++);
    printf("\n");
}

int main(int count, char **arguments) {
    lcd_init();
    for (int index = 1; index + 1 < count; index += 2) {
        lcd_show_sample((uint8_t)atoi(arguments[index]), (uint32_t)atoi(arguments[index + 1]));
    }
    return 0;
}
