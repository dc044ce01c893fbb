// A stand-in for Arduino's core that prints what the pins do. Nothing takes time unless the sketch waits.
#pragma once
#include <stdint.h>
#include <stdio.h>

#define PROGMEM
#define pgm_read_dword(address) (*(address))

enum { LOW, HIGH };
enum { INPUT, OUTPUT, INPUT_PULLUP };
enum { A0 = 14, A1, A2, A3, A4, A5, PIN_COUNT };

static uint32_t clock_millis;
static bool is_grounded[PIN_COUNT];
static int analogue_level = 1023;
static uint8_t modes[PIN_COUNT];
static uint8_t levels[PIN_COUNT];

inline void digitalWrite(uint8_t pin, uint8_t level) {
    if (modes[pin] == OUTPUT && levels[pin] != level) printf("pin %u %u\n", pin, level);
    levels[pin] = level;
}

inline void pinMode(uint8_t pin, uint8_t mode) {
    modes[pin] = mode;
    if (mode == OUTPUT) printf("pin %u %u\n", pin, levels[pin]);
}

inline int digitalRead(uint8_t pin) { return modes[pin] == INPUT_PULLUP && !is_grounded[pin]; }
inline int analogRead(uint8_t) { return analogue_level; }
inline uint32_t millis() { return clock_millis; }
// The real one overflows past 14 bits.
inline void delayMicroseconds(unsigned duration) { printf("wait %uus\n", duration & 0x3FFF); }
inline void noInterrupts() {}
inline void interrupts() {}
