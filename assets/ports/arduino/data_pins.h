/* From D7 down, so that a 4-bit bus has the first four. */
static const uint8_t lcd_data_pins[] = {
    LCD_PIN_D7, LCD_PIN_D6, LCD_PIN_D5, LCD_PIN_D4,
#ifdef LCD_PIN_D0
    LCD_PIN_D3, LCD_PIN_D2, LCD_PIN_D1, LCD_PIN_D0,
#endif
};

static void lcd_begin_data_pins(void) {
    lcd_begin_output(LCD_PIN_RS, LOW);
    for (uint8_t index = 0; index < sizeof lcd_data_pins; index++) lcd_begin_output(lcd_data_pins[index], LOW);
}

static void lcd_put_data_pins(uint8_t rs, uint8_t bits) {
    digitalWrite(LCD_PIN_RS, rs ? HIGH : LOW);
    for (uint8_t index = 0; index < sizeof lcd_data_pins; index++) {
        digitalWrite(lcd_data_pins[index], (bits & (0x80 >> index)) ? HIGH : LOW);
    }
    delayMicroseconds(1);
}
