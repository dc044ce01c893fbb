// Raises each interrupt alone. Prints the vector that ran, the one that avr-libc names, and whether it ran again.
#include "chip.h"

static volatile uint8_t landed, entries;

// The linker leaves out of the table those that a chip does not have.
#define CATCH(n) ISR(_VECTOR(n)) { landed = n; entries++; }
#define CATCH_TEN(t) \
    CATCH(t##0) CATCH(t##1) CATCH(t##2) CATCH(t##3) CATCH(t##4) \
    CATCH(t##5) CATCH(t##6) CATCH(t##7) CATCH(t##8) CATCH(t##9)
CATCH(1) CATCH(2) CATCH(3) CATCH(4) CATCH(5) CATCH(6) CATCH(7) CATCH(8) CATCH(9)
CATCH_TEN(1) CATCH_TEN(2) CATCH_TEN(3) CATCH_TEN(4) CATCH_TEN(5)

#ifdef OLD_CHIP
#define TIMER0_COMPA_vect_num TIMER0_COMP_vect_num
#define TIMER2_COMPA_vect_num TIMER2_COMP_vect_num
#define USART0_RX_vect_num USART_RXC_vect_num
#define USART_TX_vect_num USART_TXC_vect_num
#define EE_READY_vect_num EE_RDY_vect_num
#define ANALOG_COMP_vect_num ANA_COMP_vect_num
#define RXCIE0 RXCIE
#define TXCIE0 TXCIE
#define UDRIE0 UDRIE
#elif !defined UDR1
#define USART0_RX_vect_num USART_RX_vect_num
#endif
#ifndef UDR1
#define USART0_TX_vect_num USART_TX_vect_num
#define USART0_UDRE_vect_num USART_UDRE_vect_num
#endif

static void check(const char *name, uint8_t named, volatile uint8_t *control, uint8_t enable) {
    landed = entries = 0;
    sei();
    NOP(); NOP(); NOP(); NOP();
    cli();
    *control &= ~_BV(enable);
    report(name, landed);
    put_flash(name);
    REPORT(".named", named);
    put_flash(name);
    REPORT(".again", entries > 1);
}

#define CHECK(source, control, enable, cause) \
    control |= _BV(enable); \
    cause; \
    check(PSTR(#source), source##_vect_num, &control, enable)

static void pulse_every_pin(void) {
    FOR(port, PORT_COUNT) pulse(port, 0xFF);
}

// Runs a timer for about 20 counts with its flags cleared, so that one event happens.
#define RUN(n, from) \
    TCNT##n = from; TIFR##n = 0xFF; TCCR##n##B = BY_8; _delay_us(20); TCCR##n##B = STOPPED
#define OVERFLOW(n) CHECK(TIMER##n##_OVF, TIMSK##n, TOIE##n, RUN(n, -5))
#define COMPARE(n, x, at) OCR##n##x = at; CHECK(TIMER##n##_COMP##x, TIMSK##n, OCIE##n##x, RUN(n, at - 5))
#define CAPTURE(n) CHECK(TIMER##n##_CAPT, TIMSK##n, ICIE##n, TIFR##n = 0xFF; pulse_every_pin())
#define WIDE_TIMER(n) COMPARE(n, A, 50); COMPARE(n, B, 100); OVERFLOW(n); CAPTURE(n)
#define EXTERNAL(n) CHECK(INT##n, EIMSK, INT##n, pulse_every_pin())
#define PIN_CHANGE(n) PCMSK##n = 0xFF; CHECK(PCINT##n, PCICR, PCIE##n, pulse_every_pin()); PCMSK##n = 0
#define TRANSMITTER(n) \
    CHECK(USART##n##_UDRE, UCSR##n##B, UDRIE##n, UCSR##n##B |= _BV(TXEN##n)); \
    UCSR##n##B |= _BV(TXEN##n); \
    UCSR##n##A = _BV(TXC##n); \
    CHECK(USART##n##_TX, UCSR##n##B, TXCIE##n, UDR##n = '\n'; _delay_us(50))

int main(void) {
    UCSR0B = _BV(RXEN0);
    CHECK(USART0_RX, UCSR0B, RXCIE0, _delay_ms(5));
    UCSR0B = 0;
    // AIN1 is between the bandgap and AIN0, for the first 15 ms.
    ACSR = _BV(ACI);
    CHECK(ANALOG_COMP, ACSR, ACIE, ACSR |= _BV(ACBG); _delay_us(100));
    TRANSMITTER(0);
#ifdef UDR1
    TRANSMITTER(1);
    UCSR1B = 0;
#endif
#ifdef UDR3
    TRANSMITTER(2);
    TRANSMITTER(3);
#endif

    CHECK(EE_READY, EECR, EERIE, );
    CHECK(ADC, ADCSRA, ADIE, ADCSRA |= _BV(ADEN) | _BV(ADSC) | 6; _delay_ms(1));
    TWBR = 32;
    CHECK(TWI, TWCR, TWIE, TWCR |= _BV(TWINT) | _BV(TWSTA) | _BV(TWEN); _delay_us(100));
    TWCR = 0;
#ifdef WDIE
    CHECK(WDT, WDTCSR, WDIE, _delay_ms(20));
#endif

    drive_every_pin_low();
    CHECK(SPI_STC, SPCR, SPIE, SPCR |= _BV(SPE) | _BV(MSTR); SPDR = 0; _delay_us(20));
    SPCR = 0;

#ifdef OLD_CHIP
    MCUCR = 0x0F;
#else
    EICRA = 0xFF;
#endif
    EXTERNAL(0);
    EXTERNAL(1);
#ifdef INT2_vect
    EXTERNAL(2);
#endif
#ifdef INT7_vect
    EICRB = 0xFF;
    EXTERNAL(3); EXTERNAL(4); EXTERNAL(5); EXTERNAL(6); EXTERNAL(7);
#endif
#ifdef PCICR
    PIN_CHANGE(0); PIN_CHANGE(1); PIN_CHANGE(2);
#endif
#ifdef PCMSK3
    PIN_CHANGE(3);
#endif

#ifndef __AVR_ATmega8__
    COMPARE(0, A, 50);
#endif
    COMPARE(2, A, 50);
#ifndef OLD_CHIP
    COMPARE(0, B, 100);
    COMPARE(2, B, 100);
#endif
    OVERFLOW(0);
    OVERFLOW(2);
    WIDE_TIMER(1);
#ifdef TIMER3_OVF_vect
    WIDE_TIMER(3);
#endif
#ifdef TIMER5_OVF_vect
    WIDE_TIMER(4);
    WIDE_TIMER(5);
    COMPARE(1, C, 150); COMPARE(3, C, 150); COMPARE(4, C, 150); COMPARE(5, C, 150);
#endif
    finish();
}
