// Prescalers, the watch crystal, when flags rise, forced matches and the 16-bit registers.
#include "waves.h"

// The counts in 100 periods of the divider that the sheet gives for a clock selection.
#define PRESCALER(n, clock, divider) \
    TCNT##n = 0; \
    TCCR##n##B = clock; \
    __builtin_avr_delay_cycles(100UL * divider); \
    TCCR##n##B = STOPPED; \
    REPORT("timer" #n ".by" #divider, TCNT##n)
#define PRESCALERS(n) \
    PRESCALER(n, 1, 1); PRESCALER(n, 2, 8); PRESCALER(n, 3, 64); PRESCALER(n, 4, 256); PRESCALER(n, 5, 1024)

// The count at which a flag of Timer 1 rises for the second time, or 9999 if it does not.
static uint16_t count_at_flag(uint8_t mode, uint8_t flag) {
    timer1(mode, OFF, 99, 30, BY_256);
    FOR(round, 2) {
        TIFR1 = 0xFF;
        for (uint16_t patience = 30000; !(TIFR1 & flag);)
            if (!--patience) return 9999;
    }
    return TCNT1;
}

static void forced_match(void) {
    timer1(4, TOGGLE, 99, 30, STOPPED);
    TCNT1 = 7;
    uint8_t before = *OC1A.pins;
#ifdef OLD_CHIP
    TCCR1A |= _BV(FOC1A);
#else
    TCCR1C = _BV(FOC1A);
#endif
    NOP();
    REPORT("forced.toggles", ((*OC1A.pins ^ before) & OC1A.mask) != 0);
    REPORT("forced.flag", IS_SET(TIFR1, OCF1A));
    REPORT("forced.count", TCNT1);
}

static void high_byte_latch(void) {
    start_stopwatch(STOPPED);
    TCNT1 = 0x01F0;
    TCCR1B = BY_1;
    (void)TCNT1L;
    _delay_us(100);
    REPORT("latched_high_byte", TCNT1H);
    TCCR1B = STOPPED;
    TCNT1H = 3;
    OCR1AL = 4;
    REPORT("shared_high_byte", OCR1A);
}

int main(void) {
    PRESCALERS(0);
    PRESCALERS(1);
    PRESCALER(2, 1, 1); PRESCALER(2, 2, 8); PRESCALER(2, 3, 32); PRESCALER(2, 4, 64);
    PRESCALER(2, 5, 128); PRESCALER(2, 6, 256); PRESCALER(2, 7, 1024);

    ASSR = _BV(AS2);
    TCNT2 = 0;
    TCCR2B = 3;
    while (ASSR != _BV(AS2)) {}
    _delay_ms(125);
    REPORT("crystal", TCNT2);

    static const uint8_t modes[] = {4, 8, 10, 12, 14};
    FOR(index, sizeof modes) {
        REPORT_NTH("overflow", modes[index], count_at_flag(modes[index], _BV(TOV1)));
        REPORT_NTH("capture_flag", modes[index], count_at_flag(modes[index], _BV(ICF1)));
    }
    REPORT("match", count_at_flag(4, _BV(OCF1B)));

    drive_every_pin_low();
    forced_match();
    high_byte_latch();
    finish();
}
