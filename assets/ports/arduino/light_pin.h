/* The pin is high for light, and drives a transistor. */
static void lcd_put_light(void) {
    lcd_begin_output(LCD_PIN_LIGHT, lcd_is_dark ? LOW : HIGH);
}
