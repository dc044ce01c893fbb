/* delayMicroseconds() is exact only up to about 16 ms. */
void lcd_delay_us(uint32_t duration) {
    lcd_watch_input();
    for (; duration > 10000; duration -= 10000) delayMicroseconds(10000);
    delayMicroseconds((unsigned)duration);
}

/* An AVR takes the level first, so that the pin never has the other. An ESP32 refuses a level before the mode. */
static inline void lcd_begin_output(uint8_t pin, uint8_t level) {
#ifndef ESP32
    digitalWrite(pin, level);
#endif
    pinMode(pin, OUTPUT);
    digitalWrite(pin, level);
}
