/* The chip wants bit 0 first, and each half of a byte followed by four zeros. */
static void lcd_send(uint8_t rs, uint8_t value) {
    uint8_t bytes[3] = {(uint8_t)(0xF8 | (rs << 1)), 0, 0};
    for (uint8_t index = 0; index < 8; index++) {
        if ((value >> index) & 1) bytes[1 + index / 4] |= (uint8_t)(0x80 >> (index % 4));
    }
    lcd_transfer(bytes, 3);
    lcd_delay_us(LCDSIM_BYTE_MICROS);
}
