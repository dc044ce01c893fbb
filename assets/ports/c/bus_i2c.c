static void lcd_send(uint8_t rs, uint8_t value) {
    const uint8_t bytes[2] = {(uint8_t)(rs << 6), value};
    lcd_transfer(bytes, 2);
    lcd_delay_us(LCDSIM_BYTE_MICROS);
}
