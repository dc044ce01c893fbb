static void lcd_nibble(uint8_t rs, uint8_t bits) {
    lcd_strobe(rs, bits & 0xF0);
}

static void lcd_send(uint8_t rs, uint8_t value) {
    lcd_nibble(rs, value);
    lcd_nibble(rs, (uint8_t)(value << 4));
    lcd_delay_us(LCDSIM_BYTE_MICROS);
}
