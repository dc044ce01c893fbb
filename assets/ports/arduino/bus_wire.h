/* SDA and SCL are the board's own: A4 and A5 on an Uno. */
static bool lcd_bus_has_failed;

static void lcd_begin_bus(void) {
    Wire.begin();
    Wire.setClock(LCDSIM_BUS_HERTZ);
#ifdef WIRE_HAS_TIMEOUT
    /* Noise can leave the bus held, and Wire would then wait for ever. */
    Wire.setWireTimeout(25000, true);
#endif
}

static bool lcd_write_i2c(uint8_t address, const uint8_t *bytes, uint8_t count) {
    Wire.beginTransmission(address);
    Wire.write(bytes, count);
    return Wire.endTransmission() == 0;
}

void lcd_transfer(const uint8_t *bytes, uint8_t count) {
    lcd_watch_input();
    if (!lcd_write_i2c(LCD_I2C_ADDRESS, bytes, count)) lcd_bus_has_failed = true;
}
