// Searches all port pins for each alternate function, and prints every pin that has it, as `OC1A=PB1`.
#include "chip.h"

static uint8_t found[PORT_COUNT];

static void report_found(const char *name) {
    put_flash(name);
    put('=');
    FOR(port, PORT_COUNT) FOR(bit, 8) {
        if (!IS_SET(found[port], bit)) continue;
        put('P');
        put(ports[port].letter);
        put('0' + bit);
    }
    put('\n');
}

static void find_high_pins(void) {
    _delay_us(1);
    FOR(port, PORT_COUNT) found[port] = *ports[port].pins;
}

// Finds the pins whose pulse changes `watched`, after `clear` has been written to it.
static void find_inputs(volatile uint8_t *watched, uint8_t mask, uint8_t clear) {
    FOR(port, PORT_COUNT) {
        found[port] = 0;
        FOR(bit, 8) {
            *watched = clear;
            pulse(port, _BV(bit));
            if (*watched & mask) found[port] |= _BV(bit);
        }
    }
}

// A forced match in the mode "set on match" raises the pin.
#define OUTPUT(unit, control, force) \
    control = _BV(COM##unit##1) | _BV(COM##unit##0); \
    force |= _BV(FOC##unit); \
    find_high_pins(); \
    control = 0; \
    report_found(PSTR("OC" #unit))
#define FLAG(name, flags, bit) find_inputs(&flags, _BV(bit), _BV(bit)); report_found(PSTR(name))
#define EXTERNAL(n) FLAG("INT" #n, EIFR, INTF##n)
#define CLOCK(n, count) \
    TCCR##n##B = RISING_EDGES; find_inputs(&count, 0xFF, 0); TCCR##n##B = STOPPED; report_found(PSTR("T" #n))
#define WIDE_INPUTS(n) FLAG("ICP" #n, TIFR##n, ICF##n); CLOCK(n, TCNT##n##L)
#define WIDE_OUTPUT(n, x) OUTPUT(n##x, TCCR##n##A, TCCR##n##C)
#define PIN_CHANGES(n) \
    FOR(bit, 8) { \
        PCMSK##n = _BV(bit); \
        find_inputs(&PCIFR, _BV(PCIF##n), 0xFF); \
        PCMSK##n = 0; \
        put_flash(PSTR("PCINT")); \
        put_number(8 * n + bit); \
        report_found(PSTR("")); \
    }

static void read_analog_pins(void) {
    REPORT("AIN0_above_AIN1", IS_SET(ACSR, ACO));
    ACSR = _BV(ACBG);
    _delay_us(100);
    REPORT("bandgap_above_AIN1", IS_SET(ACSR, ACO));
    ADCSRA = _BV(ADEN) | 6;
    FOR(channel, 8) {
        ADMUX = _BV(REFS0) | channel;
        REPORT_NTH("ADC", channel, convert());
    }
#ifdef MUX5
    ADCSRB = _BV(MUX5);
    FOR(channel, 8) {
        ADMUX = _BV(REFS0) | channel;
        REPORT_NTH("ADC", 8 + channel, convert());
    }
#endif
    ADCSRA = 0;
}

int main(void) {
    _delay_ms(2);
    read_analog_pins();
    // The test takes its voltages off the pins meanwhile.
    _delay_ms(30);
    drive_every_pin_low();

#ifdef OLD_CHIP
    MCUCR = 0x0F;
    OUTPUT(1A, TCCR1A, TCCR1A);
    OUTPUT(1B, TCCR1A, TCCR1A);
    OUTPUT(2, TCCR2, TCCR2);
#ifdef OCR0
    OUTPUT(0, TCCR0, TCCR0);
#endif
#else
    EICRA = 0xFF;
    OUTPUT(0A, TCCR0A, TCCR0B);
    OUTPUT(0B, TCCR0A, TCCR0B);
    OUTPUT(2A, TCCR2A, TCCR2B);
    OUTPUT(2B, TCCR2A, TCCR2B);
    WIDE_OUTPUT(1, A); WIDE_OUTPUT(1, B);
    PIN_CHANGES(0) PIN_CHANGES(1) PIN_CHANGES(2)
#endif
#ifdef PCMSK3
    PIN_CHANGES(3)
#endif
    CLOCK(0, TCNT0);
    WIDE_INPUTS(1);
    EXTERNAL(0);
    EXTERNAL(1);
#ifdef INT2_vect
    EXTERNAL(2);
#endif
#ifdef TIMER3_OVF_vect
    WIDE_INPUTS(3); WIDE_OUTPUT(3, A); WIDE_OUTPUT(3, B);
#endif
#ifdef TIMER5_OVF_vect
    WIDE_OUTPUT(1, C); WIDE_OUTPUT(3, C);
    WIDE_INPUTS(4); WIDE_OUTPUT(4, A); WIDE_OUTPUT(4, B); WIDE_OUTPUT(4, C);
    WIDE_INPUTS(5); WIDE_OUTPUT(5, A); WIDE_OUTPUT(5, B); WIDE_OUTPUT(5, C);
    EICRB = 0xFF;
    EXTERNAL(3); EXTERNAL(4); EXTERNAL(5); EXTERNAL(6); EXTERNAL(7);
#endif
    finish();
}
