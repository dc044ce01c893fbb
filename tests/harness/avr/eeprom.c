// Reads, writes and times the EEPROM, and reads it again after a watchdog reset.
#include "chip.h"

#include <avr/eeprom.h>
#include <avr/wdt.h>

static uint8_t preset EEMEM = 42;
static volatile uint16_t ready_at;

#ifdef OLD_CHIP
#define EE_READY_vect EE_RDY_vect
#endif

ISR(EE_READY_vect) {
    ready_at = TCNT1;
    EECR = 0;
}

static uint8_t read(uint16_t address) {
    return eeprom_read_byte((const uint8_t *)address);
}

static void start_write(uint16_t address, uint8_t byte, uint8_t mode) {
    EEAR = address;
    EEDR = byte;
    EECR = mode << 4;
    start_stopwatch(BY_8);
    EECR |= _BV(EEMPE);
    EECR |= _BV(EEPE);
}

static uint16_t write_us(uint16_t address, uint8_t byte, uint8_t mode) {
    start_write(address, byte, mode);
    loop_until_bit_is_clear(EECR, EEPE);
    return TCNT1;
}

int main(void) {
    if (IS_SET(MCUSR, WDRF)) {
        MCUSR = 0;
        wdt_disable();
        REPORT("after_reset", read(10));
        REPORT("preset_after_reset", eeprom_read_byte(&preset));
        finish();
    }
    REPORT("preset", eeprom_read_byte(&preset));
    REPORT("erased", read(10));
    REPORT("write_us", write_us(10, 0x5A, 0));
    REPORT("written", read(10));
    write_us(E2END, 77, 0);
    REPORT("last", read(E2END));
    REPORT("middle", read(E2END / 2));

    EEAR = 11;
    EEDR = 0;
    EECR |= _BV(EEPE);
    REPORT("without_master_enable", read(11));
    EEDR = 0;
    EECR |= _BV(EEMPE);
    _delay_us(1);
    EECR |= _BV(EEPE);
    REPORT("after_late_enable", read(11));

    start_write((uint16_t)&preset, 43, 0);
    EECR |= _BV(EERIE);
    sei();
    _delay_ms(10);
    cli();
    REPORT("ready_us", ready_at);

#ifdef EEPM0
    write_us(12, 0x3C, 0);
    REPORT("erase_only_us", write_us(12, 0, 1));
    REPORT("erase_only", read(12));
    REPORT("write_only_us", write_us(12, 0x3C, 2));
    write_us(12, 0x0F, 2);
    REPORT("write_only_twice", read(12));
#endif
    wdt_enable(WDTO_15MS);
    for (;;) {}
}
