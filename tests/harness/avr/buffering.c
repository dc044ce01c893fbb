// Changes a compare value from 100 to 50 just after an edge, and times what follows.
#include "waves.h"

static void timer1_after_edge(uint8_t mode, uint8_t level) {
    timer1(mode, CLEAR, 149, 100, BY_64);
    await_rise(OC1B);
    await_rise(OC1B);
    if (level == LOW) stays(OC1B, HIGH);
    OCR1B = 50;
    uint16_t first = stays(OC1B, level);
    stays(OC1B, !level);
    uint16_t second = stays(OC1B, level);
    if (level == HIGH) {
        REPORT_NTH("first_high", mode, first);
        REPORT_NTH("second_high", mode, second);
    } else {
        REPORT_NTH("first_low", mode, first);
    }
}

static void timer0_after_rise(uint8_t mode, uint8_t output) {
    timer0(mode, output, 100, BY_64);
    await_rise(OC0A);
    await_rise(OC0A);
    OCR0A = 50;
    uint8_t read_back = OCR0A;
    REPORT_NTH("timer0.first_high", mode, stays(OC0A, HIGH));
    REPORT_NTH("timer0.read_back", mode, read_back);
}

int main(void) {
    drive_every_pin_low();
    static const uint8_t modes[] = {8, 9, 10, 11, 14, 15};
    FOR(index, sizeof modes) {
        timer1_after_edge(modes[index], HIGH);
        timer1_after_edge(modes[index], LOW);
    }
    timer0_after_rise(1, CLEAR);
    timer0_after_rise(2, TOGGLE);
    timer0_after_rise(3, CLEAR);

    // TOP itself changes: in OCR1A, in ICR1, and to a value that the count has passed.
    timer1(15, CLEAR, 149, 20, BY_64);
    await_rise(OC1B);
    stays(OC1B, HIGH);
    OCR1A = 99;
    REPORT("top_in_ocr.low", stays(OC1B, LOW));
    timer1(14, CLEAR, 0, 20, BY_64);
    await_rise(OC1B);
    stays(OC1B, HIGH);
    ICR1 = 99;
    REPORT("top_in_icr.low", stays(OC1B, LOW));
    timer0(2, TOGGLE, 100, BY_64);
    await_rise(OC0A);
    while (TCNT0 != 70) {}
    OCR0A = 50;
    REPORT("missed_top.high", stays(OC0A, HIGH));
    finish();
}
