// Times a pulse from outside on ICP1, and counts edges from outside on T1.
#include "chip.h"

static uint16_t capture(uint8_t edge) {
    TCCR1B = edge | BY_8;
    TIFR1 = _BV(ICF1);
    loop_until_bit_is_set(TIFR1, ICF1);
    // A late read shows that the value was latched.
    _delay_us(300);
    return ICR1;
}

int main(void) {
    uint16_t rise = capture(_BV(ICES1));
    uint16_t fall = capture(0);
    uint16_t next_fall = capture(0);

    // Mode 12 takes TOP from ICR1 while another pulse comes.
    TCCR1B = _BV(WGM13) | _BV(WGM12) | BY_8;
    ICR1 = 60000;
    _delay_ms(10);
    uint16_t top = ICR1;

    // T1 rises twice and falls once in the first 10 ms, and the other way round in the next.
    start_stopwatch(RISING_EDGES);
    _delay_ms(10);
    uint16_t rises = TCNT1;
    start_stopwatch(FALLING_EDGES);
    _delay_ms(10);
    REPORT("falls", TCNT1);
    REPORT("rises", rises);
    REPORT("rise", rise);
    REPORT("width", fall - rise);
    REPORT("period", next_fall - fall);
    REPORT("top", top);
    finish();
}
