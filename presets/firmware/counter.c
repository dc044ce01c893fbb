/* Counts the presses of a button on pin 7, shows the voltage on A0 as a bar, and echoes the serial port.
 * For an Uno with a 16x2 on RS=12, E=11, D4=5, D5=4, D6=3, D7=2. To build it:
 *
 *   avr-gcc -mmcu=atmega328p -Os counter.c -o counter.elf && avr-objcopy -O ihex counter.elf counter.hex
 */
#define F_CPU 16000000UL
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdlib.h>
#include <util/delay.h>

enum { COMMAND, DATA };
enum { BAR_CELLS = 16, DOTS_IN_A_CELL = 5 };

static void strobe(uint8_t rs, uint8_t nibble) {
    PORTB = rs ? _BV(PB4) : 0;
    uint8_t lines = PORTD & ~0x3C;
    for (uint8_t line = 0; line < 4; line++) {
        if (nibble & _BV(line)) lines |= _BV(PD5 - line);
    }
    PORTD = lines;
    PORTB |= _BV(PB3);
    _delay_us(1);
    PORTB &= ~_BV(PB3);
    _delay_us(1);
}

static void send(uint8_t rs, uint8_t byte) {
    strobe(rs, byte >> 4);
    strobe(rs, byte);
    _delay_us(70);
}

static void print(const char *text) {
    while (*text) send(DATA, *text++);
}

static void start_display(void) {
    DDRB = _BV(PB3) | _BV(PB4);
    DDRD = 0x3C;
    _delay_ms(50);
    for (uint8_t count = 0; count < 4; count++) {
        strobe(COMMAND, count < 3 ? 3 : 2);
        _delay_ms(6);
    }
    send(COMMAND, 0x28);
    send(COMMAND, 0x0C);
    /* Glyph n has n columns lit. */
    send(COMMAND, 0x48);
    for (uint8_t row = 0; row < 8 * DOTS_IN_A_CELL; row++) send(DATA, row % 8 < 7 ? ~(0x0F >> row / 8) & 0x1F : 0);
    send(COMMAND, 0x01);
    _delay_ms(3);
}

static void show_count(uint16_t count) {
    char digits[6];
    send(COMMAND, 0x80);
    print("Presses: ");
    print(utoa(count, digits, 10));
}

static void show_bar(uint8_t dots) {
    send(COMMAND, 0xC0);
    for (uint8_t cell = 0; cell < BAR_CELLS; cell++) {
        const uint8_t own = dots < DOTS_IN_A_CELL ? dots : DOTS_IN_A_CELL;
        send(DATA, own ? own : ' ');
        dots -= own;
    }
}

static uint8_t read_dots(void) {
    ADCSRA |= _BV(ADSC);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    return (uint32_t)ADC * BAR_CELLS * DOTS_IN_A_CELL / 1023;
}

static void say(char character) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = character;
}

/* It only wakes the loop, every 20 ms. */
EMPTY_INTERRUPT(TIMER1_COMPA_vect)

ISR(USART_RX_vect) {
    say(UDR0);
}

int main(void) {
    start_display();
    PORTD |= _BV(PD7);
    ADMUX = _BV(REFS0);
    ADCSRA = _BV(ADEN) | 7;
    UBRR0 = F_CPU / 16 / 9600 - 1;
    UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);
    OCR1A = F_CPU / 64 / 50 - 1;
    TCCR1B = _BV(WGM12) | _BV(CS11) | _BV(CS10);
    TIMSK1 = _BV(OCIE1A);
    for (const char *text = "Ready\n"; *text; text++) say(*text);
    sei();

    uint16_t count = 0;
    uint8_t was_down = 0;
    uint8_t shown_dots = 0xFF;
    show_count(count);
    for (;;) {
        const uint8_t is_down = bit_is_clear(PIND, PD7);
        if (is_down && !was_down) show_count(++count);
        was_down = is_down;
        const uint8_t dots = read_dots();
        if (dots != shown_dots) show_bar(dots);
        shown_dots = dots;
        sleep_mode();
    }
}
