// Times the USART, the SPI and the TWI in cycles, and reads what they leave in their registers.
#include "chip.h"

#include <util/twi.h>

#ifdef OLD_CHIP
// UCSRC shares its address with UBRRH.
#define SET_FORMAT(bits) UCSRC = _BV(URSEL) | (bits)
#else
#define SET_FORMAT(bits) UCSR0C = (bits)
#endif

enum { FORMAT_8N1 = 0x06, FORMAT_7N1 = 0x04, FORMAT_8E2 = 0x2E };

// Sends empty lines without a gap, and times one of them in units of 8 cycles.
static uint16_t frame(uint16_t divider, uint8_t speed, uint8_t format) {
    UBRR0H = divider >> 8;
    UBRR0L = divider;
    SET_FORMAT(format);
    UCSR0A = speed | _BV(TXC0);
    UCSR0B = _BV(TXEN0);
    FOR(sent, 3) {
        start_stopwatch(BY_8);
        UDR0 = '\n';
        loop_until_bit_is_set(UCSR0A, UDRE0);
    }
    uint16_t time = TCNT1;
    loop_until_bit_is_set(UCSR0A, TXC0);
    UBRR0H = 0;
    UBRR0L = 0;
    SET_FORMAT(FORMAT_8N1);
    return time;
}

static void receive(void) {
    UBRR0L = 51;
    UCSR0B = _BV(RXEN0);
    loop_until_bit_is_set(UCSR0A, RXC0);
    uint8_t first = UDR0;
    start_stopwatch(BY_8);
    uint8_t emptied = !IS_SET(UCSR0A, RXC0);
    loop_until_bit_is_set(UCSR0A, RXC0);
    uint16_t time = TCNT1;
    uint8_t second = UDR0;
    UCSR0B = 0;
    UBRR0L = 0;
    REPORT("received.first", first);
    REPORT("received.second", second);
    REPORT("received.emptied", emptied);
    REPORT("received.us", time);
}

static void spi(void) {
    DDRB = 0xFF;
    FOR(rate, 8) {
        SPCR = _BV(SPE) | _BV(MSTR) | (rate & 3);
        SPSR = rate >> 2;
        start_stopwatch(BY_1);
        SPDR = 0;
        loop_until_bit_is_set(SPSR, SPIF);
        REPORT_NTH("spi", rate, TCNT1);
        (void)SPDR;
    }
    REPORT("spi.flag_after_read", IS_SET(SPSR, SPIF));
    SPDR = 0;
    SPDR = 0;
    REPORT("spi.collision", IS_SET(SPSR, WCOL));
}

static uint8_t twi(uint8_t control) {
    start_stopwatch(BY_1);
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    loop_until_bit_is_set(TWCR, TWINT);
    TCCR1B = STOPPED;
    return TW_STATUS;
}

static void two_wire(void) {
    TWBR = 18;
    TWSR = 1;
    REPORT("twi.idle", TW_STATUS);
    REPORT("twi.start", twi(_BV(TWSTA)));
    TWDR = 0x10 | TW_WRITE;
    REPORT("twi.write", twi(0));
    REPORT("twi.cycles", TCNT1);
    REPORT("twi.restart", twi(_BV(TWSTA)));
    TWDR = 0x10 | TW_READ;
    REPORT("twi.read", twi(0));
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    _delay_us(100);
    REPORT("twi.after_stop", TWCR);
}

int main(void) {
    receive();
    REPORT("8n1", frame(51, 0, FORMAT_8N1));
    REPORT("double_speed", frame(51, _BV(U2X0), FORMAT_8N1));
    REPORT("7n1", frame(51, 0, FORMAT_7N1));
    REPORT("8e2", frame(51, 0, FORMAT_8E2));
    REPORT("slow", frame(416, 0, FORMAT_8N1));
    spi();
    two_wire();
    finish();
}
