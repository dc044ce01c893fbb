// AIN0 is at 3 V and AIN1 at 2 V, so choosing the bandgap makes the output fall.
#include "chip.h"

static uint8_t output(void) {
    _delay_us(100);
    return IS_SET(ACSR, ACO);
}

static uint8_t flag_after(uint8_t control) {
    ACSR |= _BV(ACI);
    ACSR = control;
    _delay_us(100);
    return IS_SET(ACSR, ACI);
}

static uint8_t captured_after(uint8_t control) {
    TIFR1 = _BV(ICF1);
    flag_after(control);
    return IS_SET(TIFR1, ICF1);
}

int main(void) {
    _delay_ms(2);
    REPORT("pins", output());
    FOR(sense, 4) {
        if (sense == 1) continue;
        ACSR = sense;
        REPORT_NTH("fall_in_mode", sense, flag_after(_BV(ACBG) | sense));
        REPORT_NTH("rise_in_mode", sense, flag_after(sense));
    }

    TCCR1B = _BV(ICES1) | BY_8;
    captured_after(_BV(ACBG));
    REPORT("capture.unconnected", captured_after(0));
    captured_after(_BV(ACIC));
    REPORT("capture.fall", captured_after(_BV(ACIC) | _BV(ACBG)));
    REPORT("capture.rise", captured_after(_BV(ACIC)));

    ADCSRB = _BV(ACME);
    ACSR = 0;
    ADMUX = 1;
    REPORT("AIN0_above_ADC1", output());
    ADCSRA = _BV(ADEN);
    REPORT("with_the_adc_on", output());
    ADCSRA = 0;
    ACSR = _BV(ACBG);
    ADMUX = 2;
    REPORT("bandgap_above_ADC2", output());
    ADMUX = 3;
    REPORT("bandgap_above_ADC3", output());
    finish();
}
