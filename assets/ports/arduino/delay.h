/* delayMicroseconds() is exact only up to about 16 ms. */
void lcd_delay_us(uint32_t duration) {
    lcd_watch_input();
    for (; duration > 10000; duration -= 10000) delayMicroseconds(10000);
    delayMicroseconds((unsigned)duration);
}

static inline void lcd_begin_output(uint8_t pin, uint8_t level) {
    digitalWrite(pin, level);
    pinMode(pin, OUTPUT);
}

static void lcd_pulse_reset(void) {
#ifdef LCD_PIN_RESET
    lcd_begin_output(LCD_PIN_RESET, LOW);
    lcd_delay_us(LCDSIM_RESET_MICROS);
    digitalWrite(LCD_PIN_RESET, HIGH);
#endif
}
