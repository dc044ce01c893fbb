// Times the output pins in every waveform mode.
#include "waves.h"

static void timer1_modes(void) {
    // Undivided, so that 65536 counts are 1024 ticks.
    timer1(0, TOGGLE, 99, 30, BY_1);
    WAVE("timer1.mode0", OC1B);
    for (uint8_t mode = 1; mode < 16; mode++) {
        if (mode == 13) continue;
        uint8_t ctc = mode == 4 || mode == 12;
        timer1(mode, ctc ? TOGGLE : CLEAR, 99, 30, BY_64);
        WAVE_NTH("timer1.mode", mode, OC1B);
        if (ctc) continue;
        timer1(mode, SET, 99, 30, BY_64);
        WAVE_NTH("timer1.inverted", mode, OC1B);
    }
}

static void small_timer_modes(void) {
    FOR(mode, 4) {
        uint8_t output = mode & 1 ? CLEAR : TOGGLE;
        timer0(mode, output, 99, BY_64);
        WAVE_NTH("timer0.mode", mode, OC0A);
        timer2(mode, output, 99, TIMER2_BY_64);
        WAVE_NTH("timer2.mode", mode, OC2A);
    }
#ifndef OLD_CHIP
    OCR0B = OCR2B = 30;
    for (uint8_t mode = 5; mode < 8; mode += 2) {
        timer0(mode, CLEAR, 99, BY_64);
        WAVE_NTH("timer0.mode", mode, OC0B);
        timer2(mode, CLEAR, 99, TIMER2_BY_64);
        WAVE_NTH("timer2.mode", mode, OC2B);
    }
#endif
}

static void toggling_in_pwm_modes(void) {
    static const uint8_t modes[] = {1, 5, 9, 11, 14, 15};
    FOR(index, sizeof modes) {
        timer1(modes[index], TOGGLE, 99, 30, BY_64);
        WAVE_NTH("timer1.toggle", modes[index], OC1A);
    }
    WAVE("timer1.toggle_b", OC1B);
#ifndef OLD_CHIP
    for (uint8_t mode = 1; mode < 8; mode += 2) {
        timer0(mode, TOGGLE, 99, BY_64);
        WAVE_NTH("timer0.toggle", mode, OC0A);
    }
#endif
}

static void extremes(void) {
    timer0(3, CLEAR, 0, BY_64);
    WAVE("fast.bottom", OC0A);
    timer0(3, CLEAR, 255, BY_64);
    WAVE("fast.top", OC0A);
    timer0(1, CLEAR, 0, BY_64);
    WAVE("phase_correct.bottom", OC0A);
    timer0(1, CLEAR, 255, BY_64);
    WAVE("phase_correct.top", OC0A);
    timer1(8, CLEAR, 0, 0, BY_64);
    WAVE("frequency_correct.bottom", OC1B);
    timer1(8, CLEAR, 0, 149, BY_64);
    WAVE("frequency_correct.top", OC1B);
}

int main(void) {
    drive_every_pin_low();
    timer1_modes();
    small_timer_modes();
    toggling_in_pwm_modes();
    extremes();
    finish();
}
