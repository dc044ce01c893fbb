/* RS is the module's A0. RD goes to the supply, and CS1 to ground. The controller runs only while ENB has a clock of
 * 1 MHz. On an Uno or a Nano, Timer 1 gives that on pin 10; on any other board, you supply it. */
static void lcd_begin_bus(void) {
#if defined(__AVR_ATmega328P__) || defined(__AVR_ATmega168__)
    pinMode(10, OUTPUT);
    TCCR1A = _BV(COM1B0);
    TCCR1B = _BV(WGM12) | _BV(CS10);
    OCR1A = F_CPU / 2000000 - 1;
    OCR1B = 0;
    TCNT1 = 0;
#endif
    lcd_begin_output(LCD_PIN_WR, HIGH);
    lcd_begin_data_pins();
}

/* The pulse has a longest width too, so no interrupt may stretch it. */
void lcd_strobe(uint8_t rs, uint8_t bits) {
    lcd_put_data_pins(rs, bits);
    noInterrupts();
#ifdef __AVR__
    volatile uint8_t *port = portOutputRegister(digitalPinToPort(LCD_PIN_WR));
    const uint8_t mask = digitalPinToBitMask(LCD_PIN_WR);
    *port &= (uint8_t)~mask;
    __builtin_avr_delay_cycles(F_CPU / 1000000);
    *port |= mask;
#else
    digitalWrite(LCD_PIN_WR, LOW);
    delayMicroseconds(1);
    digitalWrite(LCD_PIN_WR, HIGH);
#endif
    interrupts();
    delayMicroseconds(1);
}
