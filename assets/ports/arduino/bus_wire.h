/* SDA and SCL are the board's own: A4 and A5 on an Uno. */
static void lcd_begin_bus(void) {
    Wire.begin();
    Wire.setClock(LCDSIM_BUS_HERTZ);
#ifdef LCDSIM_HAS_RGB_LIGHT
    /* The usual LED driver, at either of its addresses: wake it, and turn red, green and blue full on. */
    static const uint8_t settings[2][2] = {{0x00, 0x00}, {0x08, 0x15}};
    for (uint8_t address = 0x62; address >= 0x60; address -= 2) {
        Wire.beginTransmission(address);
        Wire.write(settings[0], 2);
        if (Wire.endTransmission() != 0) continue;
        Wire.beginTransmission(address);
        Wire.write(settings[1], 2);
        Wire.endTransmission();
        break;
    }
#endif
}

void lcd_transfer(const uint8_t *bytes, uint8_t count) {
    Wire.beginTransmission(LCD_I2C_ADDRESS);
    Wire.write(bytes, count);
    Wire.endTransmission();
}
