/* P0 = RS, P1 = R/W, P2 = E, P3 = backlight, P4..P7 = DB4..DB7. */
static uint8_t lcd_idle_port(void) {
    return lcd_is_dark ? 0x00 : 0x08;
}

static void lcd_put_light(void) {
    const uint8_t port = lcd_idle_port();
    lcd_transfer(&port, 1);
}

static void lcd_nibble(uint8_t rs, uint8_t bits) {
    const uint8_t port = (uint8_t)((bits & 0xF0) | lcd_idle_port() | rs);
    const uint8_t bytes[3] = {port, (uint8_t)(port | 0x04), port};
    lcd_transfer(bytes, 3);
}

static void lcd_send(uint8_t rs, uint8_t value) {
    lcd_nibble(rs, value);
    lcd_nibble(rs, (uint8_t)(value << 4));
    lcd_delay_us(LCDSIM_BYTE_MICROS);
}
