/* SID and SCLK go to the board's MOSI and SCK: 11 and 13 on an Uno. */
static void lcd_begin_bus(void) {
    lcd_begin_output(LCD_PIN_CS, HIGH);
    SPI.begin();
}

void lcd_transfer(const uint8_t *bytes, uint8_t count) {
    SPI.beginTransaction(SPISettings(LCDSIM_BUS_HERTZ, MSBFIRST, SPI_MODE3));
    digitalWrite(LCD_PIN_CS, LOW);
    while (count--) SPI.transfer(*bytes++);
    digitalWrite(LCD_PIN_CS, HIGH);
    SPI.endTransaction();
}
