/* The usual LED driver is at one of two addresses. It is woken, and red, green and blue are switched together. */
static void lcd_put_light(void) {
    for (uint8_t address = 0x62; address >= 0x60; address = (uint8_t)(address - 2)) {
        const uint8_t settings[2][2] = {{0x00, 0x00}, {0x08, (uint8_t)(lcd_is_dark ? 0x00 : 0x15)}};
        if (lcd_write_i2c(address, settings[0], 2) && lcd_write_i2c(address, settings[1], 2)) return;
    }
}
