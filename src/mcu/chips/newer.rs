//! The ATmega48 to 328P (sheet DS40002061), 324P to 1284P (DS40002070), 1280 and 2560 (DS40002211), and 32U4 (7766).
//!
//! They have their registers in the same places, and differ in how many there are, in vectors and in pins.

use super::{Generation, Sheet, kibibytes, pin, whole_port};
use crate::mcu::cpu::FlashSize;
use crate::mcu::peripherals::external::{Group, Line};
use crate::mcu::peripherals::ports::Port;
use crate::mcu::peripherals::timer::{Capture, Channel, Event, Extra};
use crate::mcu::peripherals::{adc, comparator, eeprom, external, ports, sleep, spi, timer, twi, usart, watchdog};
use crate::mcu::pins::PortPin;
use crate::mcu::registers::Bits;
use crate::time::Nanos;

const TIFR0: usize = 0x35;
const PCIFR: usize = 0x3B;
const EIFR: usize = 0x3C;
const EIMSK: usize = 0x3D;
const EECR: usize = 0x3F;
const ACSR: usize = 0x50;
const SMCR: usize = 0x53;
const MCUSR: usize = 0x54;
const MCUCR: usize = 0x55;
const CLKPR: usize = 0x61;
const PCICR: usize = 0x68;
const EICRA: usize = 0x69;
const TIMSK0: usize = 0x6E;
const ADCSRB: usize = 0x7B;
const ADMUX: usize = 0x7C;
const ASSR: usize = 0xB6;
/// Of each timer, USART and group of pins, by its number.
const TCCRA: [usize; 6] = [0x44, 0x80, 0xB0, 0x90, 0xA0, 0x120];
const UCSRA: [usize; 4] = [0xC0, 0xC8, 0xD0, 0x130];
const PCMSK: [usize; 4] = [0x6B, 0x6C, 0x6D, 0x73];

fn port(letter: u8) -> Port {
    match PortPin::of(letter, 0).port() {
        index @ ..7 => Port::at(letter, 0x20 + 3 * index),
        index => Port::at(letter, 0x100 + 3 * (index - 7)),
    }
}

/// Timer 0 or 2. `vector` is that of its compare match A, and `outputs` are OCnA and OCnB.
fn narrow_timer(number: usize, vector: u8, extra: Extra, outputs: &[&str]) -> timer::Layout {
    let base = TCCRA[number];
    let channel = |(index, output): (u8, &&str)| Channel {
        compare: base + 3 + usize::from(index),
        output: Bits(base, 0xC0 >> (2 * index)),
        force: Bits(base + 1, 0x80 >> index),
        event: Event(0x02 << index, vector + index),
        pin: pin(output),
    };
    timer::Layout {
        waveform: [Bits(base, 0x01), Bits(base, 0x02), Bits(base + 1, 0x08), Bits::NONE],
        clock_select: Bits(base + 1, 0x07),
        extra,
        count: base + 2,
        flags: TIFR0 + number,
        masks: TIMSK0 + number,
        overflow: Event(0x01, vector + outputs.len() as u8),
        channels: (0..).zip(outputs).map(channel).collect(),
        capture: None,
    }
}

fn timer_0(vector: u8, input: &str, outputs: [&str; 2]) -> timer::Layout {
    narrow_timer(0, vector, Extra::Pin(pin(input)), &outputs)
}

fn timer_2(vector: u8, outputs: [&str; 2]) -> timer::Layout {
    narrow_timer(2, vector, Extra::Crystal(Bits(ASSR, 0x20)), &outputs)
}

/// `vector` is that of its capture, and `inputs` are Tn and ICPn.
fn wide_timer(number: usize, vector: u8, inputs: [&str; 2], outputs: &[&str]) -> timer::Layout {
    let base = TCCRA[number];
    let mut timer = narrow_timer(number, vector + 1, Extra::Pin(pin(inputs[0])), outputs);
    timer.waveform[3] = Bits(base + 1, 0x10);
    timer.count = base + 4;
    for (index, channel) in timer.channels.iter_mut().enumerate() {
        channel.compare = base + 8 + 2 * index;
        channel.force.0 = base + 2;
    }
    timer.capture = Some(Capture {
        register: base + 6,
        event: Event(0x20, vector),
        pin: pin(inputs[1]),
    });
    timer
}

fn usart(number: usize, vector: u8, [receive_pin, send_pin]: [&str; 2]) -> usart::Layout {
    let base = UCSRA[number];
    usart::Layout {
        status: base,
        control: base + 1,
        format: base + 2,
        rate: [base + 4, base + 5],
        data: base + 6,
        vector,
        receive_pin: pin(receive_pin),
        send_pin: pin(send_pin),
    }
}

/// The first `asynchronous` of the INT `pins` see edges with no clock. The groups' vectors follow theirs.
fn interrupt_pins(pins: &[&str], asynchronous: u8, groups: &[[PortPin; 8]]) -> external::Layout {
    let line = |(number, name): (u8, &&str)| Line {
        pin: pin(name),
        vector: 1 + number,
        enable: Bits(EIMSK, 1 << number),
        flag: Bits(EIFR, 1 << number),
        sense: Bits(EICRA + usize::from(number / 4), 0x03 << (2 * (number % 4))),
        is_asynchronous: number < asynchronous,
    };
    let group = |(number, &members): (u8, &[PortPin; 8])| Group {
        vector: 1 + pins.len() as u8 + number,
        enable: Bits(PCICR, 1 << number),
        flag: Bits(PCIFR, 1 << number),
        mask_register: PCMSK[usize::from(number)],
        pins: members,
    };
    external::Layout {
        lines: (0..).zip(pins).map(line).collect(),
        groups: (0..).zip(groups).map(group).collect(),
    }
}

fn spi(vector: u8, pins: [&str; 3]) -> spi::Layout {
    let [clock_pin, mosi, miso] = pins.map(pin);
    spi::Layout {
        control: 0x4C,
        vector,
        clock_pin,
        mosi,
        miso,
    }
}

fn twi(vector: u8, pins: [&str; 2]) -> twi::Layout {
    let [scl, sda] = pins.map(pin);
    twi::Layout {
        rate: 0xB8,
        control: 0xBC,
        vector,
        scl,
        sda,
    }
}

fn comparator(vector: u8, pins: [&str; 2]) -> comparator::Layout {
    let [positive, negative] = pins.map(pin);
    comparator::Layout {
        control: ACSR,
        uses_multiplexer: Bits(ADCSRB, 0x40),
        vector,
        positive,
        negative,
    }
}

pub fn of_28_pins(flash: FlashSize, ram_end: u16, eeprom_bytes: usize) -> Sheet {
    let comparator = comparator(23, ["D6", "D7"]);
    let of_timers =
        [(0, 0x02), (0, 0x01), (1, 0x04), (1, 0x01), (1, 0x20)].map(|(timer, mask)| Bits(TIFR0 + timer, mask));
    Sheet {
        generation: Generation::Newer,
        flash,
        ram: 0x100..=ram_end,
        vectors: 26,
        reset_flags: Bits(MCUSR, 0x0F),
        clock_prescaler: Bits(CLKPR, 0x0F),
        self_programming: 0x57,
        pll_lock: Bits::NONE,
        ports: ports::Layout {
            ports: b"BCD".map(port).into(),
            pull_ups_disabled: Bits(MCUCR, 0x10),
            toggles: true,
        },
        external: interrupt_pins(&["D2", "D3"], 0, &b"BCD".map(whole_port)),
        timers: vec![
            timer_0(14, "D4", ["D6", "D5"]),
            wide_timer(1, 10, ["D5", "B0"], &["B1", "B2"]),
            timer_2(7, ["B3", "D3"]),
        ],
        usarts: vec![usart(0, 18, ["D0", "D1"])],
        spi: spi(17, ["B5", "B3", "B4"]),
        twi: twi(24, ["C5", "C4"]),
        adc: adc::Layout {
            result: 0x78,
            channel: Bits(ADMUX, 0x0F),
            upper_channels: Bits::NONE,
            pins: whole_port(b'C').into(),
            references: [1.1; 2],
            bandgap_volts: 1.1,
            trigger_select: Bits(ADCSRB, 0x07),
            triggers: [&[comparator.flag(), Bits(EIFR, 0x01)], &of_timers[..]].concat(),
            vector: 21,
        },
        comparator,
        eeprom: eeprom::Layout {
            bytes: eeprom_bytes,
            control: EECR,
            mode: Bits(EECR, 0x30),
            write_time: Nanos::us(3400),
            vector: 22,
        },
        watchdog: watchdog::Layout {
            control: 0x60,
            shortest_period: Nanos::ms(16),
            vector: Some(6),
            reset_flag: Bits(MCUSR, 0x08),
        },
        sleep: sleep::Layout {
            enable: Bits(SMCR, 0x01),
            mode: [0x02, 0x04, 0x08].map(|mask| Bits(SMCR, mask)),
            timer_2_needs_crystal: false,
        },
    }
}

pub fn of_40_pins(flash: FlashSize, ram_end: u16, eeprom_bytes: usize) -> Sheet {
    let mut sheet = Sheet {
        vectors: 31,
        external: interrupt_pins(&["D2", "D3", "B2"], 3, &b"ABCD".map(whole_port)),
        timers: vec![
            timer_0(16, "B0", ["B3", "B4"]),
            wide_timer(1, 12, ["B1", "D6"], &["D5", "D4"]),
            timer_2(9, ["D7", "D6"]),
        ],
        usarts: vec![usart(0, 20, ["D0", "D1"]), usart(1, 28, ["D2", "D3"])],
        spi: spi(19, ["B7", "B5", "B6"]),
        twi: twi(26, ["C0", "C1"]),
        comparator: comparator(23, ["B2", "B3"]),
        ..of_28_pins(flash, ram_end, eeprom_bytes)
    };
    sheet.ports.ports.push(port(b'A'));
    sheet.adc = adc::Layout {
        channel: Bits(ADMUX, 0x1F),
        pins: whole_port(b'A').into(),
        references: [1.1, 2.56],
        vector: 24,
        ..sheet.adc
    };
    sheet.eeprom.vector = 25;
    sheet.watchdog.vector = Some(8);
    sheet
}

pub fn atmega1284p() -> Sheet {
    let mut sheet = of_40_pins(kibibytes(128), 0x40FF, 4096);
    sheet.vectors = 35;
    sheet.timers.push(wide_timer(3, 31, ["D0", "B5"], &["B6", "B7"]));
    sheet
}

pub fn of_100_pins(flash: FlashSize) -> Sheet {
    let second_group = ["E0", "J0", "J1", "J2", "J3", "J4", "J5", "J6"].map(pin);
    let mut sheet = Sheet {
        ram: 0x200..=0x21FF,
        vectors: 57,
        external: interrupt_pins(
            &["D0", "D1", "D2", "D3", "E4", "E5", "E6", "E7"],
            4,
            &[whole_port(b'B'), second_group, whole_port(b'K')],
        ),
        timers: vec![
            timer_0(21, "D7", ["B7", "G5"]),
            wide_timer(1, 16, ["D6", "D4"], &["B5", "B6", "B7"]),
            timer_2(13, ["B4", "H6"]),
            wide_timer(3, 31, ["E6", "E7"], &["E3", "E4", "E5"]),
            wide_timer(4, 41, ["H7", "L0"], &["H3", "H4", "H5"]),
            wide_timer(5, 46, ["L2", "L1"], &["L3", "L4", "L5"]),
        ],
        usarts: vec![
            usart(0, 25, ["E0", "E1"]),
            usart(1, 36, ["D2", "D3"]),
            usart(2, 51, ["H0", "H1"]),
            usart(3, 54, ["J0", "J1"]),
        ],
        spi: spi(24, ["B1", "B2", "B3"]),
        twi: twi(39, ["D0", "D1"]),
        comparator: comparator(28, ["E2", "E3"]),
        ..of_40_pins(flash, 0x21FF, 4096)
    };
    sheet.ports.ports = b"ABCDEFGHJKL".map(port).into();
    sheet.adc = adc::Layout {
        upper_channels: Bits(ADCSRB, 0x08),
        pins: b"FK".map(whole_port).concat(),
        vector: 29,
        ..sheet.adc
    };
    sheet.eeprom.vector = 30;
    sheet.watchdog.vector = Some(12);
    sheet
}

/// It has no USB cable in it, and its Timer 4 does not count.
pub fn atmega32u4() -> Sheet {
    const PLLCSR: usize = 0x49;
    let mut sheet = Sheet {
        ram: 0x100..=0xAFF,
        vectors: 43,
        pll_lock: Bits(PLLCSR, 0x01),
        timers: vec![
            timer_0(21, "D7", ["B7", "D0"]),
            wide_timer(1, 16, ["D6", "D4"], &["B5", "B6", "B7"]),
            // Of Timer 3's pins only ICP3 and OC3A are brought out. Port A, which the chip lacks, stands for the rest.
            wide_timer(3, 31, ["A0", "C7"], &["C6", "A1", "A2"]),
        ],
        usarts: vec![usart(1, 25, ["D2", "D3"])],
        twi: twi(36, ["D0", "D1"]),
        comparator: comparator(28, ["E6", "A3"]),
        ..of_100_pins(kibibytes(32))
    };
    sheet.ports.ports = b"BCDEF".map(port).into();
    sheet.external.lines.retain(|line| matches!(line.vector, 1..=4 | 7));
    sheet.external.groups.truncate(1);
    sheet.adc.upper_channels = Bits(ADCSRB, 0x20);
    sheet.adc.pins[8..14].copy_from_slice(&["D4", "D6", "D7", "B4", "B5", "B6"].map(pin));
    sheet.eeprom.bytes = 1024;
    sheet
}
