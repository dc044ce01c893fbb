// The order of interrupts, the sense modes of INT0, and the ports. INT0 is PD2 and INT1 is PD3.
#include "chip.h"

static volatile uint16_t order;

ISR(INT0_vect) {
    order = order * 10 + 1;
}

ISR(INT1_vect) {
    order = order * 10 + 2;
}

ISR(TIMER0_OVF_vect) {
    order = order * 10 + 3;
}

static void raise_all(void) {
    order = 0;
    TCCR0B = BY_1;
    _delay_us(50);
    TCCR0B = STOPPED;
    PORTD ^= _BV(3);
    PORTD ^= _BV(2);
    _delay_us(1);
}

static uint8_t flag_after(uint8_t level) {
    EIFR = 0xFF;
    PORTD = level << 2;
    _delay_us(1);
    return IS_SET(EIFR, INTF0);
}

static void priorities(void) {
    EICRA = _BV(ISC10) | _BV(ISC00);
    EIMSK = _BV(INT0) | _BV(INT1);
    TIMSK0 = _BV(TOIE0);
    raise_all();
    sei();
    _delay_us(10);
    cli();
    REPORT("order", order);

    raise_all();
    __asm__ volatile("sei \n nop \n nop \n cli" ::: "memory");
    REPORT("two_instructions_open", order);

    raise_all();
    EIFR = 0;
    EIFR = _BV(INTF1);
    sei();
    _delay_us(10);
    cli();
    REPORT("int1_cleared", order);
    EIMSK = TIMSK0 = 0;
}

static uint8_t pb0(void) {
    _delay_us(10);
    return PINB & 1;
}

static void port(void) {
    PORTB = 1;
    REPORT("pulled_up", pb0());
#ifdef OLD_CHIP
    SFIOR = _BV(PUD);
#else
    MCUCR = _BV(PUD);
#endif
    REPORT("pull_ups_disabled", pb0());
    DDRB = 1;
    REPORT("driven_high", pb0());
    PINB = 3;
    REPORT("port_after_pin_write", PORTB);
    PORTB = 3;
    DDRB = 3;
    __asm__ volatile("sbi %0, 0" ::"I"(_SFR_IO_ADDR(PINB)));
    REPORT("port_after_sbi", PORTB);
}

int main(void) {
    DDRD = _BV(2) | _BV(3);
    FOR(sense, 4) {
        EICRA = sense;
        REPORT_NTH("rise_in_mode", sense, flag_after(1));
        REPORT_NTH("fall_in_mode", sense, flag_after(0));
    }
    priorities();
    port();
    finish();
}
