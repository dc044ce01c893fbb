/* R/W goes to ground. The pins are driven here, since LiquidCrystal's start-up is too quick for the slowest chips. */
static void lcd_begin_bus(void) {
#ifdef LCD_PIN_E2
    lcd_begin_output(LCD_PIN_E2, LOW);
#endif
    lcd_begin_output(LCD_PIN_E, LOW);
    lcd_begin_data_pins();
}

#ifdef LCD_PIN_E2
static uint8_t lcd_chips;

void lcd_select(uint8_t chips) {
    lcd_chips = chips;
}

static void lcd_put_enable(uint8_t level) {
    if (lcd_chips & 1) digitalWrite(LCD_PIN_E, level);
    if (lcd_chips & 2) digitalWrite(LCD_PIN_E2, level);
}
#else
#define lcd_put_enable(level) digitalWrite(LCD_PIN_E, level)
#endif

void lcd_strobe(uint8_t rs, uint8_t bits) {
    lcd_put_data_pins(rs, bits);
    lcd_put_enable(HIGH);
    delayMicroseconds(1);
    lcd_put_enable(LOW);
    delayMicroseconds(1);
}
