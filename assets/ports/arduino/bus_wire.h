/* SDA and SCL are the board's own: A4 and A5 on an Uno. */
static void lcd_begin_bus(void) {
    Wire.begin();
    Wire.setClock(LCDSIM_BUS_HERTZ);
}

void lcd_transfer(const uint8_t *bytes, uint8_t count) {
    Wire.beginTransmission(LCD_I2C_ADDRESS);
    Wire.write(bytes, count);
    Wire.endTransmission();
}
