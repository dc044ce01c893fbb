/* Runs the statements of calls.txt on exported C, against a bus that prints its traffic. */
#include <stdio.h>

#include "screens.c"
#include "storage.h"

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

void print_notice(uint8_t notice, uint16_t index) {
    printf("notice %u %u\n", notice, index);
}

int main(void) {
    lcd_init();
#include "calls.txt"
    return 0;
}
