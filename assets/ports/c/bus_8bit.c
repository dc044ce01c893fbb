static void lcd_send(uint8_t rs, uint8_t value) {
    lcd_strobe(rs, value);
    lcd_delay_us(LCDSIM_BYTE_MICROS);
}
