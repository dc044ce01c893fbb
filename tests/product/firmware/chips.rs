//! Compiled programs on every chip: told from a HEX file, with their clock and EEPROM. They need gcc-avr.

use crate::support::{Scratch, assert_clean, assert_says, messages, reported, succeeded};

/// It shows a text from its EEPROM after three interrupts of Timer 1, with the delays of the HD44780's sheet.
const PROGRAM: &str = r#"
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <util/delay.h>
#ifndef TIMSK1
#define TIMSK1 TIMSK
#endif
char EEMEM text[] = "Stored";
static volatile uint8_t ticks;
ISR(TIMER1_OVF_vect) { ticks++; }
static void half(uint8_t bits) { PORTD = bits & 0xF0; PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_us(1); }
static void send(uint8_t rs, uint8_t byte) { PORTB = rs; half(byte); half(byte << 4); _delay_us(BYTE_US); }
int main(void) {
  DDRB = 3;
  DDRD = 0xF0;
  _delay_ms(15); half(0x30); _delay_ms(4.1); half(0x30); _delay_us(100); half(0x30); _delay_us(100);
  half(0x20); _delay_us(100);
  send(0, 0x28); send(0, 0x0C); send(0, 0x06); send(0, 0x01);
  _delay_ms(2);
  TIMSK1 = _BV(TOIE1);
  TCCR1B = 1;
  sei();
  while (ticks < 3) {}
  for (uint8_t i = 0; i < 6; i++) send(1, eeprom_read_byte((uint8_t *)text + i));
  for (;;) {}
}
"#;

fn built(chip: &str, hertz: u32, byte_us: u32) -> Scratch {
    let scratch = Scratch::with("a.c", PROGRAM);
    let steps = format!(
        "avr-gcc -std=gnu99 -mmcu={chip} -Os -DF_CPU={hertz}UL -DBYTE_US={byte_us} a.c -o a.elf \
         && avr-objcopy -O ihex -R .eeprom a.elf a.hex \
         && avr-objcopy -O ihex -j .eeprom --change-section-lma .eeprom=0 a.elf a.eep"
    );
    succeeded(scratch.command("sh", &["-c", &steps]).output().unwrap());
    scratch
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn every_chip_is_told_from_its_hex_file() {
    let others = [
        "atmega8535",
        "atmega128",
        "atmega48",
        "atmega88",
        "atmega32u4",
        "atmega324p",
        "atmega1280",
    ];
    for chip in super::CHIPS.into_iter().chain(others) {
        let scratch = built(chip, 16_000_000, 50);
        assert_clean(&scratch.json(&["a.hex"]), &["Stored"]);
        let board = if chip == "atmega2560" { "uno" } else { "mega" };
        let refusal = scratch.refused(&["run", "a.hex", "--board", board]).to_lowercase();
        assert_says(&refusal, &[&format!("the {chip},")]);
    }
    assert_says(
        &built("atmega8515", 8_000_000, 50).refused(&["run", "a.hex"]),
        &["ATmega8515", "not emulated"],
    );
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn the_clock_is_told_from_the_delays() {
    for (hertz, said) in [
        (1_000_000, "1MHz"),
        (7_372_800, "7.3728MHz"),
        (8_000_000, "8MHz"),
        (12_000_000, "12MHz"),
        (20_000_000, "20MHz"),
    ] {
        let result = built("atmega16", hertz, 50).json(&["a.hex"]);
        assert_clean(&result, &["Stored"]);
        assert_says(&messages(&result, "signals-found"), &[&format!("--clock {said}")]);
    }
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn no_clock_is_chosen_to_hide_a_short_delay() {
    for hertz in [4_000_000, 8_000_000, 16_000_000] {
        let result = built("atmega328p", hertz, 5).json(&["a.hex"]);
        assert!(reported(&result, "warning").contains(&"write-while-busy"), "{hertz}");
    }
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn the_eeprom_comes_from_the_elf_file_or_beside_the_hex_file_or_as_given() {
    let scratch = built("atmega328p", 16_000_000, 50);
    scratch.write("other.bin", "Given!");
    assert_clean(&scratch.json(&["a.elf", "--eeprom", "other.bin"]), &["Given!"]);
    std::fs::rename(scratch.path("a.eep"), scratch.path("moved.eep")).unwrap();
    assert_clean(&scratch.json(&["a.elf"]), &["Stored"]);
    assert_clean(&scratch.json(&["a.hex"]), &["██████"]);
    assert_clean(&scratch.json(&["a.hex", "--eeprom", "moved.eep"]), &["Stored"]);
    scratch.write("large.bin", [0; 1025]);
    assert_says(
        &scratch.refused(&["run", "a.hex", "--eeprom", "large.bin"]),
        &["EEPROM", "1024"],
    );
}
