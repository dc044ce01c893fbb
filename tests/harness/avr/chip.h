// Serial reporting, and the newer chips' register names for the older chips. Every program runs at 8 MHz.
#pragma once

#define F_CPU 8000000UL

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <stdint.h>
#include <stdlib.h>
#include <util/delay.h>

#ifndef UDR0
#define OLD_CHIP
#define UDR0 UDR
#define UCSR0A UCSRA
#define UCSR0B UCSRB
#define UBRR0L UBRRL
#define UBRR0H UBRRH
#define RXC0 RXC
#define TXC0 TXC
#define UDRE0 UDRE
#define U2X0 U2X
#define RXEN0 RXEN
#define TXEN0 TXEN
#define TCCR0B TCCR0
#define TCCR2B TCCR2
#define OCR0A OCR0
#define OCR2A OCR2
#define OCIE0A OCIE0
#define OCIE2A OCIE2
#define OCF0A OCF0
#define TIMSK0 TIMSK
#define TIMSK1 TIMSK
#define TIMSK2 TIMSK
#define TIFR0 TIFR
#define TIFR1 TIFR
#define TIFR2 TIFR
#define ICIE1 TICIE1
#define EICRA MCUCR
#define EIMSK GICR
#define EIFR GIFR
#define EEPE EEWE
#define EEMPE EEMWE
#define WDTCSR WDTCR
#ifndef MCUSR
#define MCUSR MCUCSR
#endif
// ACME and the ADC's trigger source are in SFIOR.
#define ADCSRB SFIOR
#endif

#define NOP() __asm__ volatile("nop" ::: "memory")
#define FOR(index, count) for (uint8_t index = 0; index < (count); index++)
#define IS_SET(bits, bit) (((bits) >> (bit)) & 1)

// Clock selections of Timer 0 and of the 16-bit timers.
enum { STOPPED, BY_1, BY_8, BY_64, BY_256, BY_1024, FALLING_EDGES, RISING_EDGES };

// Returns when the byte is out, and leaves the TXD pin to its port.
static inline void put(char byte) {
    UCSR0B |= _BV(TXEN0);
    UCSR0A = _BV(TXC0);
    UDR0 = byte;
    loop_until_bit_is_set(UCSR0A, TXC0);
    UCSR0B &= ~_BV(TXEN0);
}

static inline void put_flash(const char *text) {
    while (pgm_read_byte(text)) put(pgm_read_byte(text++));
}

static inline void put_number(uint16_t number) {
    char digits[6];
    for (char *digit = utoa(number, digits, 10); *digit; digit++) put(*digit);
}

static inline void report(const char *name, uint16_t value) {
    put_flash(name);
    put('=');
    put_number(value);
    put('\n');
}

// Prints `name=value`. The value is taken before anything is sent.
#define REPORT(name, value) report(PSTR(name), (value))

// Prints `name3=value` for the index 3.
#define REPORT_NTH(name, index, value) \
    do { \
        uint16_t taken = (value); \
        put_flash(PSTR(name)); \
        put_number(index); \
        REPORT("", taken); \
    } while (0)

static inline void finish(void) {
    cli();
    REPORT("finished", 1);
    for (;;) {}
}

// Timer 1 as a stopwatch.
static inline void start_stopwatch(uint8_t clock) {
    TCCR1B = STOPPED;
    TCCR1A = 0;
    TCNT1 = 0;
    TCCR1B = clock;
}

static inline uint16_t convert(void) {
    ADCSRA |= _BV(ADSC);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    return ADC;
}

// Each port's PINx. DDRx and PORTx follow it.
static const struct {
    char letter;
    volatile uint8_t *pins;
} ports[] = {
#ifdef PINA
    {'A', &PINA},
#endif
    {'B', &PINB}, {'C', &PINC}, {'D', &PIND},
#ifdef PINL
    {'E', &PINE}, {'F', &PINF}, {'G', &PING}, {'H', &PINH}, {'J', &PINJ}, {'K', &PINK}, {'L', &PINL},
#endif
};

#define PORT_COUNT (sizeof ports / sizeof *ports)

static inline void drive_every_pin_low(void) {
    FOR(port, PORT_COUNT) ports[port].pins[1] = 0xFF;
}

// The sheets let an output pin trigger its own interrupt, capture or count.
static inline void pulse(uint8_t port, uint8_t mask) {
    ports[port].pins[2] = mask;
    _delay_us(1);
    ports[port].pins[2] = 0;
    _delay_us(1);
}
