// Sets timers up and times their pins, for the ATmega32 and the ATmega328P. A tick is 64 cycles.
#pragma once

#include "chip.h"

typedef struct {
    volatile uint8_t *pins;
    uint8_t mask;
} Pin;

#define PIN(port, bit) ((Pin){&PIN##port, _BV(bit)})
#ifdef OLD_CHIP
#define OC0A PIN(B, 3)
#define OC1A PIN(D, 5)
#define OC1B PIN(D, 4)
#define OC2A PIN(D, 7)
#else
#define OC0A PIN(D, 6)
#define OC0B PIN(D, 5)
#define OC1A PIN(B, 1)
#define OC1B PIN(B, 2)
#define OC2A PIN(B, 3)
#define OC2B PIN(D, 3)
#endif

// Compare output modes. In the PWM modes, CLEAR is the plain output and SET the inverted one.
enum { OFF, TOGGLE, CLEAR, SET };
enum { LOW, HIGH };
// Timer 2 has more prescalers than the others.
enum { TIMER2_BY_64 = 4 };

#ifdef OLD_CHIP
#define SET_UP(n, mode, a, b, clock) \
    TCCR##n = ((mode) & 1) << WGM##n##0 | ((mode) >> 1) << WGM##n##1 | (a) << 4 | (clock)
#else
#define SET_UP(n, mode, a, b, clock) \
    TCCR##n##A = (a) << 6 | (b) << 4 | ((mode) & 3); TCCR##n##B = ((mode) & 4) << 1 | (clock)
#endif

// Each of these starts from 0, with the compare values written in the normal mode, where they apply at once.
static inline void timer0(uint8_t mode, uint8_t output, uint8_t compare, uint8_t clock) {
    SET_UP(0, 0, OFF, OFF, STOPPED);
    TCNT0 = 0;
    OCR0A = compare;
    SET_UP(0, mode, output, output, clock);
}

static inline void timer2(uint8_t mode, uint8_t output, uint8_t compare, uint8_t clock) {
    SET_UP(2, 0, OFF, OFF, STOPPED);
    TCNT2 = 0;
    OCR2A = compare;
    SET_UP(2, mode, output, output, clock);
}

// ICR1 is 149.
static inline void timer1(uint8_t mode, uint8_t output, uint16_t a, uint16_t b, uint8_t clock) {
    start_stopwatch(STOPPED);
    OCR1A = a;
    OCR1B = b;
    TCCR1A = output << 6 | output << 4 | (mode & 3);
    TCCR1B = (mode >> 2) << 3;
    ICR1 = 149;
    TIFR1 = 0xFF;
    TCCR1B |= clock;
}

// The ticks until the pin leaves a level, or 0 if it stays for 4096. The loop takes 8 cycles and uses no timer.
static inline uint16_t stays(Pin pin, uint8_t level) {
    uint16_t loops = 0x8000;
    uint8_t wanted = level ? pin.mask : 0;
#define WATCH(branch) \
    __asm__ volatile("1: adiw %0, 1 \n breq 2f \n ld r0, %a1 \n and r0, %2 \n " branch " 1b \n 2:" \
                     : "+w"(loops) : "e"(pin.pins), "r"(pin.mask))
    if (wanted) WATCH("brne"); else WATCH("breq");
    // Rounds up, because the caller has used part of the first tick.
    return loops ? (loops - 0x8000 + 6) / 8 : 0;
}

// Returns just after a rising edge.
static inline void await_rise(Pin pin) {
    stays(pin, HIGH);
    stays(pin, LOW);
}

// Prints `.high` and `.period` in ticks. A steady pin has the period 0, and its level as `.high`.
static inline void report_wave(const char *name, int8_t index, Pin pin) {
    await_rise(pin);
    await_rise(pin);
    uint16_t high = stays(pin, HIGH);
    uint16_t period = high + stays(pin, LOW);
    if (!period) high = (*pin.pins & pin.mask) != 0;
    FOR(line, 2) {
        put_flash(name);
        if (index >= 0) put_number(index);
        if (line) REPORT(".period", period); else REPORT(".high", high);
    }
}

#define WAVE(name, pin) report_wave(PSTR(name), -1, pin)
#define WAVE_NTH(name, index, pin) report_wave(PSTR(name), index, pin)
