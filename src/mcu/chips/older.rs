//! The ATmega8 (sheet 2486), ATmega16 (2466), ATmega32 (2503), ATmega8535 (2502) and ATmega128 (2467).

use super::{Generation, Sheet, kibibytes, pin, whole_port};
use crate::mcu::peripherals::external::Line;
use crate::mcu::peripherals::ports::Port;
use crate::mcu::peripherals::timer::{Capture, Channel, Event, Extra};
use crate::mcu::peripherals::{adc, comparator, eeprom, external, ports, sleep, spi, timer, twi, usart, watchdog};
use crate::mcu::registers::Bits;
use crate::time::Nanos;

const ACSR: usize = 0x28;
const ADMUX: usize = 0x27;
const ASSR: usize = 0x42;
const TCCR2: usize = 0x45;
const TCCR1B: usize = 0x4E;
const TCCR1A: usize = 0x4F;
const SFIOR: usize = 0x50;
const TCCR0: usize = 0x53;
const MCUCSR: usize = 0x54;
const MCUCR: usize = 0x55;
const TIFR: usize = 0x58;
const TIMSK: usize = 0x59;
const GIFR: usize = 0x5A;
const GICR: usize = 0x5B;

/// Timer 0 or 2, with no compare unit yet.
fn narrow_timer(control: usize, extra: Extra, overflow: Event) -> timer::Layout {
    timer::Layout {
        waveform: [Bits::NONE; 4],
        clock_select: Bits(control, 0x07),
        extra,
        count: control - 1,
        flags: TIFR,
        masks: TIMSK,
        overflow,
        channels: Vec::new(),
        capture: None,
    }
}

fn with_compare_unit(timer: timer::Layout, compare: usize, vector: u8, output: &str) -> timer::Layout {
    let control = timer.clock_select.0;
    let channel = Channel {
        compare,
        output: Bits(control, 0x30),
        force: Bits(control, 0x80),
        event: Event(timer.overflow.0 << 1, vector),
        pin: pin(output),
    };
    timer::Layout {
        waveform: [Bits(control, 0x40), Bits(control, 0x08), Bits::NONE, Bits::NONE],
        channels: vec![channel],
        ..timer
    }
}

/// `vector` is that of its capture. The pins are T1, ICP1, OC1A and OC1B.
fn timer_1(vector: u8, pins: [&str; 4]) -> timer::Layout {
    let channel = |index: u8| Channel {
        compare: 0x4A - 2 * usize::from(index),
        output: Bits(TCCR1A, 0xC0 >> (2 * index)),
        force: Bits(TCCR1A, 0x08 >> index),
        event: Event(0x10 >> index, vector + 1 + index),
        pin: pin(pins[2 + usize::from(index)]),
    };
    timer::Layout {
        waveform: [
            Bits(TCCR1A, 0x01),
            Bits(TCCR1A, 0x02),
            Bits(TCCR1B, 0x08),
            Bits(TCCR1B, 0x10),
        ],
        clock_select: Bits(TCCR1B, 0x07),
        extra: Extra::Pin(pin(pins[0])),
        count: 0x4C,
        flags: TIFR,
        masks: TIMSK,
        overflow: Event(0x04, vector + 3),
        channels: vec![channel(0), channel(1)],
        capture: Some(Capture {
            register: 0x46,
            event: Event(0x20, vector),
            pin: pin(pins[1]),
        }),
    }
}

/// `vector` is that of its compare match.
fn timer_2(vector: u8, output: &str) -> timer::Layout {
    let timer = narrow_timer(TCCR2, Extra::Crystal(Bits(ASSR, 0x08)), Event(0x40, vector + 1));
    with_compare_unit(timer, 0x43, vector, output)
}

fn int_0_and_1() -> Vec<Line> {
    let line = |number: u8| Line {
        pin: whole_port(b'D')[2 + usize::from(number)],
        vector: 1 + number,
        enable: Bits(GICR, 0x40 << number),
        flag: Bits(GIFR, 0x40 << number),
        sense: Bits(MCUCR, 0x03 << (2 * number)),
        is_asynchronous: false,
    };
    vec![line(0), line(1)]
}

/// The ATmega8, but for its timers. From `spi_vector` on, all but the ATmega128 have their vectors in one order.
fn common(spi_vector: u8, timers: Vec<timer::Layout>) -> Sheet {
    Sheet {
        generation: Generation::Older,
        flash: kibibytes(8),
        ram: 0x60..=0x45F,
        vectors: 19,
        reset_flags: Bits(MCUCSR, 0x0F),
        clock_prescaler: Bits::NONE,
        self_programming: 0x57,
        pll_lock: Bits::NONE,
        ports: ports::Layout {
            ports: vec![Port::at(b'B', 0x36), Port::at(b'C', 0x33), Port::at(b'D', 0x30)],
            pull_ups_disabled: Bits(SFIOR, 0x04),
            toggles: false,
        },
        external: external::Layout {
            lines: int_0_and_1(),
            groups: Vec::new(),
        },
        timers,
        usarts: vec![usart::Layout {
            status: 0x2B,
            control: 0x2A,
            format: 0x40,
            rate: [0x29, 0x40],
            data: 0x2C,
            vector: spi_vector + 1,
            receive_pin: pin("D0"),
            send_pin: pin("D1"),
        }],
        spi: spi::Layout {
            control: 0x2D,
            vector: spi_vector,
            clock_pin: pin("B5"),
            mosi: pin("B3"),
            miso: pin("B4"),
        },
        twi: twi::Layout {
            rate: 0x20,
            control: 0x56,
            vector: spi_vector + 7,
            scl: pin("C5"),
            sda: pin("C4"),
        },
        adc: adc::Layout {
            result: 0x24,
            channel: Bits(ADMUX, 0x0F),
            upper_channels: Bits::NONE,
            pins: whole_port(b'C').into(),
            references: [2.56; 2],
            bandgap_volts: 1.30,
            trigger_select: Bits::NONE,
            triggers: Vec::new(),
            vector: spi_vector + 4,
        },
        comparator: comparator::Layout {
            control: ACSR,
            uses_multiplexer: Bits(SFIOR, 0x08),
            vector: spi_vector + 6,
            positive: pin("D6"),
            negative: pin("D7"),
        },
        eeprom: eeprom::Layout {
            bytes: 512,
            control: 0x3C,
            mode: Bits::NONE,
            write_time: Nanos::us(8448),
            vector: spi_vector + 5,
        },
        watchdog: watchdog::Layout {
            control: 0x41,
            shortest_period: Nanos::us(16_384),
            vector: None,
            reset_flag: Bits(MCUCSR, 0x08),
        },
        sleep: sleep::Layout {
            enable: Bits(MCUCR, 0x80),
            mode: [0x10, 0x20, 0x40].map(|mask| Bits(MCUCR, mask)),
            timer_2_needs_crystal: true,
        },
    }
}

pub fn atmega8() -> Sheet {
    let timer_0 = narrow_timer(TCCR0, Extra::Pin(pin("D4")), Event(0x01, 9));
    common(
        10,
        vec![timer_0, timer_1(5, ["D5", "B0", "B1", "B2"]), timer_2(3, "B3")],
    )
}

/// The vectors in which the ATmega16 and ATmega32 differ.
struct Vectors {
    int_2: u8,
    timer_2_compare: u8,
    timer_0_compare: u8,
    timer_0_overflow: u8,
}

fn of_40_pins(vectors: &Vectors) -> Sheet {
    let timer_0 = narrow_timer(TCCR0, Extra::Pin(pin("B0")), Event(0x01, vectors.timer_0_overflow));
    let timers = vec![
        with_compare_unit(timer_0, 0x5C, vectors.timer_0_compare, "B3"),
        timer_1(vectors.timer_2_compare + 2, ["B1", "D6", "D5", "D4"]),
        timer_2(vectors.timer_2_compare, "D7"),
    ];
    let mut sheet = common(vectors.timer_0_overflow + 1, timers);
    sheet.vectors = 21;
    sheet.ports.ports.push(Port::at(b'A', 0x39));
    sheet.external.lines.push(Line {
        pin: pin("B2"),
        vector: vectors.int_2,
        enable: Bits(GICR, 0x20),
        flag: Bits(GIFR, 0x20),
        sense: Bits(MCUCSR, 0x40),
        is_asynchronous: true,
    });
    [sheet.spi.clock_pin, sheet.spi.mosi, sheet.spi.miso] = ["B7", "B5", "B6"].map(pin);
    [sheet.twi.scl, sheet.twi.sda] = ["C0", "C1"].map(pin);
    [sheet.comparator.positive, sheet.comparator.negative] = ["B2", "B3"].map(pin);
    let of_timers = [0x02, 0x01, 0x08, 0x04, 0x20].map(|mask| Bits(TIFR, mask));
    sheet.adc = adc::Layout {
        channel: Bits(ADMUX, 0x1F),
        pins: whole_port(b'A').into(),
        bandgap_volts: 1.22,
        trigger_select: Bits(SFIOR, 0xE0),
        triggers: [&[sheet.comparator.flag(), Bits(GIFR, 0x40)], &of_timers[..]].concat(),
        ..sheet.adc
    };
    sheet
}

pub fn atmega16() -> Sheet {
    let mut sheet = of_40_pins(&Vectors {
        int_2: 18,
        timer_2_compare: 3,
        timer_0_compare: 19,
        timer_0_overflow: 9,
    });
    sheet.flash = kibibytes(16);
    // SE and SM2 have changed places.
    std::mem::swap(&mut sheet.sleep.enable, &mut sheet.sleep.mode[2]);
    sheet
}

pub fn atmega32() -> Sheet {
    let mut sheet = of_40_pins(&Vectors {
        int_2: 3,
        timer_2_compare: 4,
        timer_0_compare: 10,
        timer_0_overflow: 11,
    });
    sheet.flash = kibibytes(32);
    sheet.ram = 0x60..=0x85F;
    sheet.eeprom.bytes = 1024;
    sheet
}

pub fn atmega8535() -> Sheet {
    Sheet {
        flash: kibibytes(8),
        ram: 0x60..=0x25F,
        ..atmega16()
    }
}

/// Timer 1's third compare unit is left out, since its flag lies among Timer 3's.
fn timers_of_atmega128() -> Vec<timer::Layout> {
    const ASSR: usize = 0x50;
    const TIFR: usize = 0x56;
    const TIMSK: usize = 0x57;
    const TCCR1C: usize = 0x7A;
    const TCCR3B: usize = 0x8A;
    const TCCR3A: usize = 0x8B;
    const TCCR3C: usize = 0x8C;
    // Here Timer 0 has the crystal, and Timer 2 the pin.
    let timer_0 = narrow_timer(TCCR0, Extra::Crystal(Bits(ASSR, 0x08)), Event(0x01, 16));
    let timer_2 = narrow_timer(TCCR2, Extra::Pin(pin("D7")), Event(0x40, 10));
    let mut timer_1 = timer_1(11, ["D6", "D4", "B5", "B6"]);
    for (index, channel) in timer_1.channels.iter_mut().enumerate() {
        channel.force = Bits(TCCR1C, 0x80 >> index);
    }
    let channel = |(index, (flag, output)): (u8, (u8, &str))| Channel {
        compare: 0x86 - 2 * usize::from(index),
        output: Bits(TCCR3A, 0xC0 >> (2 * index)),
        force: Bits(TCCR3C, 0x80 >> index),
        event: Event(flag, 26 + index),
        pin: pin(output),
    };
    let timer_3 = timer::Layout {
        waveform: [
            Bits(TCCR3A, 0x01),
            Bits(TCCR3A, 0x02),
            Bits(TCCR3B, 0x08),
            Bits(TCCR3B, 0x10),
        ],
        clock_select: Bits(TCCR3B, 0x07),
        extra: Extra::Pin(pin("E6")),
        count: 0x88,
        flags: 0x7C,
        masks: 0x7D,
        overflow: Event(0x04, 29),
        channels: (0..)
            .zip([(0x10, "E3"), (0x08, "E4"), (0x02, "E5")])
            .map(channel)
            .collect(),
        capture: Some(Capture {
            register: 0x80,
            event: Event(0x20, 25),
            pin: pin("E7"),
        }),
    };
    let sharing = [
        with_compare_unit(timer_0, 0x51, 15, "B4"),
        timer_1,
        with_compare_unit(timer_2, 0x43, 9, "B7"),
    ];
    let sharing = sharing.map(|timer| timer::Layout {
        flags: TIFR,
        masks: TIMSK,
        ..timer
    });
    sharing.into_iter().chain([timer_3]).collect()
}

pub fn atmega128() -> Sheet {
    const SFIOR: usize = 0x40;
    const EIFR: usize = 0x58;
    const EIMSK: usize = 0x59;
    const EICRA_AND_B: [usize; 2] = [0x6A, 0x5A];
    let line = |(number, name): (u8, &str)| Line {
        pin: pin(name),
        vector: 1 + number,
        enable: Bits(EIMSK, 1 << number),
        flag: Bits(EIFR, 1 << number),
        sense: Bits(EICRA_AND_B[usize::from(number / 4)], 0x03 << (2 * (number % 4))),
        is_asynchronous: number < 4,
    };
    let mut sheet = Sheet {
        flash: kibibytes(128),
        ram: 0x100..=0x10FF,
        vectors: 35,
        self_programming: 0x68,
        ..common(17, timers_of_atmega128())
    };
    let port_f = Port {
        letter: b'F',
        input: 0x20,
        direction: 0x61,
    };
    sheet
        .ports
        .ports
        .extend([Port::at(b'A', 0x39), Port::at(b'E', 0x21), port_f, Port::at(b'G', 0x63)]);
    sheet.ports.pull_ups_disabled.0 = SFIOR;
    sheet.external.lines = (0..)
        .zip(["D0", "D1", "D2", "D3", "E4", "E5", "E6", "E7"])
        .map(line)
        .collect();
    let first = &mut sheet.usarts[0];
    (first.format, first.rate[1], first.receive_pin, first.send_pin) = (0x95, 0x90, pin("E0"), pin("E1"));
    sheet.usarts.push(usart::Layout {
        status: 0x9B,
        control: 0x9A,
        format: 0x9D,
        rate: [0x99, 0x98],
        data: 0x9C,
        vector: 30,
        receive_pin: pin("D2"),
        send_pin: pin("D3"),
    });
    [sheet.spi.clock_pin, sheet.spi.mosi, sheet.spi.miso] = ["B1", "B2", "B3"].map(pin);
    sheet.twi = twi::Layout {
        rate: 0x70,
        control: 0x74,
        vector: 33,
        scl: pin("D0"),
        sda: pin("D1"),
    };
    sheet.adc = adc::Layout {
        channel: Bits(ADMUX, 0x1F),
        pins: whole_port(b'F').into(),
        bandgap_volts: 1.23,
        ..sheet.adc
    };
    sheet.comparator.uses_multiplexer.0 = SFIOR;
    [sheet.comparator.positive, sheet.comparator.negative] = ["E2", "E3"].map(pin);
    sheet.eeprom.bytes = 4096;
    sheet.sleep.enable = Bits(MCUCR, 0x20);
    sheet.sleep.mode = [0x08, 0x10, 0x04].map(|mask| Bits(MCUCR, mask));
    sheet
}
