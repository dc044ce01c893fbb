/* Many shields have no resistor before their transistor, so the pin is never driven high. Left alone, the light is on. */
static void lcd_put_light(void) {
    if (lcd_is_dark) {
        lcd_begin_output(LCD_PIN_LIGHT, LOW);
    } else {
        pinMode(LCD_PIN_LIGHT, INPUT);
    }
}
