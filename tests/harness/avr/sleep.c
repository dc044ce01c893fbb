// Tries each wake-up source in each sleep mode, one pair in each slot of 25 ms.
// In a slot the test pulses INT0, PB2 and AIN1 and sends a byte. It ends the slot with a low level on INT1.
#include "chip.h"

#include <avr/sleep.h>
#include <avr/wdt.h>

#ifdef PINL
#define INT1_BIT 1
#else
#define INT1_BIT 3
#endif
#ifdef OLD_CHIP
#define RXCIE0 RXCIE
#endif

EMPTY_INTERRUPT(BADISR_vect)

static void await_slot(void) {
    loop_until_bit_is_clear(PIND, INT1_BIT);
    loop_until_bit_is_set(PIND, INT1_BIT);
}

static void use_crystal(uint8_t clock) {
    ASSR = _BV(AS2);
    TCNT2 = 0;
    TCCR2B = clock;
    while (ASSR != _BV(AS2)) {}
    TIFR2 = 0xFF;
}

// Sleeps, and tells whether the chip woke before the end of the slot.
static uint8_t wakes(void) {
    EIMSK |= _BV(INT1);
    sleep_enable();
    sei();
    sleep_cpu();
    cli();
    sleep_disable();
    return IS_SET(PIND, INT1_BIT);
}

static void disarm(void) {
    EIMSK = TIMSK0 = TIMSK1 = TIMSK2 = TCCR0B = TCCR1B = TCCR2B = 0;
    ASSR = ADCSRA = EECR = UCSR0B = 0;
    EICRA &= 0xF0;
    ACSR = _BV(ACBG);
#ifndef OLD_CHIP
    PCICR = 0;
    wdt_disable();
#endif
}

static void clear_flags(void) {
    TCNT0 = TCNT2 = 0;
    TCNT1 = 0;
    TIFR0 = TIFR1 = TIFR2 = EIFR = 0xFF;
    ACSR |= _BV(ACI);
    ADCSRA = _BV(ADIF);
#ifndef OLD_CHIP
    PCIFR = 0xFF;
#endif
}

#define TRY(name, arm) \
    do { \
        await_slot(); \
        clear_flags(); \
        arm; \
        uint8_t woke = wakes(); \
        disarm(); \
        REPORT_NTH(name, mode, woke); \
    } while (0)

static void try_sources(uint8_t mode) {
    TRY("timer0_", TIMSK0 = _BV(TOIE0); TCCR0B = BY_64);
    TRY("timer1_", TIMSK1 = _BV(TOIE1); TCCR1B = BY_1);
    TRY("timer2_", TIMSK2 = _BV(TOIE2); TCCR2B = 4);
    TRY("crystal", use_crystal(1); TIMSK2 = _BV(TOIE2));
    TRY("adc", ADCSRA = _BV(ADEN) | _BV(ADIE) | _BV(ADSC) | 7);
    TRY("adc_unstarted", ADCSRA = _BV(ADEN) | _BV(ADIE) | 7);
    TRY("eeprom", EECR |= _BV(EEMPE); EECR |= _BV(EEPE); EECR |= _BV(EERIE));
    TRY("comparator", ACSR |= _BV(ACIE));
    TRY("serial", UCSR0B = _BV(RXEN0) | _BV(RXCIE0));
    TRY("int0_level", EIMSK = _BV(INT0));
    TRY("int0_edge", EICRA |= _BV(ISC01); EIFR = 0xFF; EIMSK = _BV(INT0));
#ifdef OLD_CHIP
    TRY("int2_edge", EIMSK = _BV(INT2));
#else
    TRY("pin_change", PCMSK0 = _BV(2); PCICR = _BV(PCIE0));
    TRY("watchdog", wdt_reset(); WDTCSR = _BV(WDIF) | _BV(WDIE));
#endif
}

// Counts through one slot with no interrupt but INT1.
static void count(uint8_t mode) {
    await_slot();
    use_crystal(2);
    start_stopwatch(BY_1024);
    wakes();
    uint16_t timer1 = TCNT1;
    // TCNT2 is stale until the crystal's next edge.
    _delay_us(70);
    uint8_t timer2 = TCNT2;
    disarm();
    REPORT_NTH("timer1_count", mode, timer1);
    REPORT_NTH("crystal_count", mode, timer2);
}

int main(void) {
    disarm();
    _delay_ms(2);
    // With SE clear, this does nothing.
    sleep_cpu();
    FOR(mode, 8) {
        if (mode == 4 || mode == 5) continue;
        set_sleep_mode(mode << SM0);
        try_sources(mode);
        count(mode);
    }
    finish();
}
