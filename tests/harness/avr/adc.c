// ADC0 is at 1 V and ADC1 at 4 V. The ADC's clock is 125 kHz, so that it has 8 us to a cycle.
#include "chip.h"

#define ON (_BV(ADEN) | 6)
#define AVCC _BV(REFS0)
#ifdef __AVR_ATmega8__
#define ADATE ADFR
#endif
#ifdef MUX4
enum { BANDGAP = 30, GROUND };
#else
enum { BANDGAP = 14, GROUND };
#endif

static uint16_t read(uint8_t selection) {
    ADMUX = selection;
    _delay_us(200);
    convert();
    return convert();
}

static uint16_t conversion_us(void) {
    start_stopwatch(BY_8);
    convert();
    return TCNT1;
}

static void await_result(void) {
    ADCSRA |= _BV(ADIF);
    loop_until_bit_is_set(ADCSRA, ADIF);
}

#ifdef ADTS0
#if defined PINL
#define INT0_PIN PORTD, 0
#define ICP1_PIN PORTD, 4
#elif defined PINA
#define INT0_PIN PORTD, 2
#define ICP1_PIN PORTD, 6
#else
#define INT0_PIN PORTD, 2
#define ICP1_PIN PORTB, 0
#endif
#define PULSE_BIT(port, bit) (port |= _BV(bit), _delay_us(1), port &= ~_BV(bit))
#define PULSE(pin) PULSE_BIT(pin)

// The values of ADTS.
enum { COMPARATOR = 1, EXTERNAL, MATCH0, OVERFLOW0, MATCH1B, OVERFLOW1, CAPTURE1 };

// Makes the event of one trigger source and of no other, and tells whether a conversion follows.
static uint8_t converts_after(uint8_t source) {
    ADCSRA |= _BV(ADIF);
    TCNT0 = source == MATCH0 ? 95 : source == OVERFLOW0 ? 250 : 10;
    TCNT1 = source == MATCH1B ? 95 : source == OVERFLOW1 ? 65530 : 10;
    TCCR0B = TCCR1B = BY_8;
    _delay_us(20);
    TCCR0B = TCCR1B = STOPPED;
    if (source == COMPARATOR) ACSR = (ACSR ^ _BV(ACBG)) & _BV(ACBG);
    if (source == EXTERNAL) PULSE(INT0_PIN);
    if (source == CAPTURE1) PULSE(ICP1_PIN);
    _delay_us(500);
    return IS_SET(ADCSRA, ADIF);
}

static void triggers(void) {
    DDRB |= _BV(0);
    DDRD |= _BV(0) | _BV(2) | _BV(4);
#ifdef PINA
    DDRD |= _BV(6);
#endif
    TCCR1B = STOPPED;
    OCR0A = OCR1B = 100;
    OCR1A = 1000;
    EICRA = _BV(ISC01);
    for (uint8_t source = COMPARATOR; source <= CAPTURE1; source++) {
        TIFR0 = TIFR1 = EIFR = 0xFF;
        ACSR |= _BV(ACI);
        ADCSRB = source << ADTS0;
        ADCSRA = ON | _BV(ADATE);
        uint8_t others = 0;
        for (uint8_t other = COMPARATOR; other <= CAPTURE1; other++)
            if (other != source) others += converts_after(other);
        REPORT_NTH("others_trigger", source, others);
        REPORT_NTH("trigger", source, converts_after(source));
        REPORT_NTH("uncleared_trigger", source, converts_after(source));
        ADCSRA = ON;
    }
}
#endif

int main(void) {
    _delay_ms(2);
    ADMUX = AVCC;
    ADCSRA = ON;
    REPORT("first_us", conversion_us());
    REPORT("next_us", conversion_us());

    REPORT("avcc", read(AVCC));
    REPORT("left_adjusted", read(AVCC | _BV(ADLAR)));
    REPORT("bandgap", read(AVCC | BANDGAP));
    REPORT("ground", read(AVCC | GROUND));
    REPORT("reference3", read(_BV(REFS1) | _BV(REFS0)));
    REPORT("above_reference", read(_BV(REFS1) | _BV(REFS0) | 1));
#ifdef MUX5
    REPORT("reference2", read(_BV(REFS1)));
#endif

    read(AVCC);
    ADCSRA |= _BV(ADSC);
    _delay_us(40);
    ADMUX = AVCC | 1;
    loop_until_bit_is_clear(ADCSRA, ADSC);
    REPORT("channel_changed_meanwhile", ADC);

    read(AVCC);
    (void)ADCL;
    ADMUX = AVCC | 1;
    ADCSRA |= _BV(ADSC);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    REPORT("high_byte_while_locked", ADCH);

    ADCSRA = ON | _BV(ADATE) | _BV(ADSC);
    await_result();
    start_stopwatch(BY_8);
    FOR(round, 10) await_result();
    REPORT("ten_free_running_us", TCNT1);
    ADCSRA = ON;
    _delay_us(200);
#ifdef ADTS0
    triggers();
#endif
    finish();
}
