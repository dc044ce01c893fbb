/* R/W goes to ground. The pins are driven here, since LiquidCrystal's start-up is too quick for the slowest chips. */
static void lcd_begin_bus(void) {
    lcd_begin_output(LCD_PIN_E, LOW);
    lcd_begin_data_pins();
}

void lcd_strobe(uint8_t rs, uint8_t bits) {
    lcd_put_data_pins(rs, bits);
    digitalWrite(LCD_PIN_E, HIGH);
    delayMicroseconds(1);
    digitalWrite(LCD_PIN_E, LOW);
    delayMicroseconds(1);
}
