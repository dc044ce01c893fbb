// Lets the watchdog reset the chip again and again. What must outlast a reset is in .noinit.
#include "chip.h"

#include <avr/sleep.h>
#include <avr/wdt.h>

#ifdef WDIE
#define PERIODS 10
#else
#define PERIODS 8
#endif

// The steps after those that time each period.
enum { FED = PERIODS, PLAIN_WRITE, LATE_WRITE, DISABLED, INTERRUPTS, LAST };

#define KEPT __attribute__((section(".noinit")))
static volatile uint16_t ms KEPT, interrupts KEPT, first_interrupt_ms KEPT, enabled_in_handler KEPT;
static uint8_t step KEPT;

ISR(TIMER1_COMPA_vect) {
    ms++;
}

#ifdef WDIE
ISR(WDT_vect) {
    if (!interrupts++) first_interrupt_ms = ms;
    enabled_in_handler = IS_SET(WDTCSR, WDIE);
}

static void configure(uint8_t control) {
    wdt_reset();
    WDTCSR = _BV(WDCE) | _BV(WDE);
    WDTCSR = control;
}
#endif

static void start_counting(void) {
    ms = interrupts = 0;
    start_stopwatch(STOPPED);
    OCR1A = 999;
    // Half a tick ahead, so that a reset does not fall between the two bytes of `ms`.
    TCNT1 = 500;
    TCCR1B = _BV(WGM12) | BY_8;
    TIMSK1 = _BV(OCIE1A);
}

static void wait_until(uint16_t end) {
    sei();
    while (ms < end) sleep_mode();
    cli();
}

static void try(void) {
    start_counting();
    wdt_enable(step < PERIODS ? step : WDTO_15MS);
    switch (step) {
    case FED:
        FOR(round, 10) {
            wait_until(10 * (round + 1));
            wdt_reset();
        }
        break;
    case PLAIN_WRITE:
        WDTCSR = 0;
        break;
    case LATE_WRITE:
        // Bit 4 is WDCE, or WDTOE on the ATmega16 and 32.
        WDTCSR = _BV(4) | _BV(WDE);
        _delay_us(1);
        WDTCSR = 0;
        break;
    case DISABLED:
        wdt_disable();
        wait_until(100);
        wdt_enable(WDTO_15MS);
        break;
#ifdef WDIE
    case INTERRUPTS:
        configure(_BV(WDIE));
        wait_until(100);
        REPORT("interrupt_mode.count", interrupts);
        REPORT("interrupt_mode.enabled", enabled_in_handler);
        wdt_disable();
        start_counting();
        configure(_BV(WDIE) | _BV(WDE) | WDTO_30MS);
        // Without the timed sequence, the prescaler stays.
        WDTCSR = _BV(WDIE) | _BV(WDE) | WDTO_250MS;
        break;
#endif
    }
    wait_until(10000);
}

int main(void) {
    uint8_t flags = MCUSR & 0x0F, control = WDTCSR, directions = DDRB;
    wdt_disable();
    uint8_t held_on = IS_SET(WDTCSR, WDE);
    MCUSR = 0;
    wdt_disable();
    DDRB = 1;
    if (!IS_SET(flags, WDRF)) {
        REPORT("power_on.flags", flags);
        step = 0;
    } else {
        if (step < PERIODS) REPORT_NTH("period", step, ms);
        if (step == FED) REPORT("fed", ms);
        if (step == PLAIN_WRITE) REPORT("plain_write", ms);
        if (step == LATE_WRITE) REPORT("late_write", ms);
        if (step == DISABLED) REPORT("disabled", ms);
        step++;
    }
    if (step < LAST) try();
    REPORT("reset.flags", flags);
    REPORT("reset.control", control);
    REPORT("reset.held_on", held_on);
    REPORT("reset.directions", directions);
#ifdef WDIE
    REPORT("both.count", interrupts);
    REPORT("both.enabled", enabled_in_handler);
    REPORT("both.interrupt_ms", first_interrupt_ms);
    REPORT("both.reset_ms", ms);
#endif
    finish();
}
