//! Just enough of an assembler to make firmware with no compiler. The encodings are the instruction set manual's.

use super::hex_of;

/// The register that values go through. The delay loop counts in r24 and r25.
const SCRATCH: u16 = 16;
const SPH: u16 = 0x5E;
const SPL: u16 = 0x5D;

pub struct Chip {
    pub id: &'static str,
    ram_end: u16,
    /// Each letter with the address of its PINx, as the sheet's register summary has it.
    ports: &'static [(char, u16)],
    /// UCSRB, and the pin that TXEN takes.
    pub usart: (u16, Line),
}

const fn line(letter: char, input: u16, bit: u16) -> Line {
    Line { letter, input, bit }
}

pub const CHIPS: [Chip; 4] = [
    Chip {
        id: "atmega328p",
        ram_end: 0x8FF,
        ports: &[('B', 0x23), ('C', 0x26), ('D', 0x29)],
        usart: (0xC1, line('D', 0x29, 1)),
    },
    Chip {
        id: "atmega32",
        ram_end: 0x85F,
        ports: &[('A', 0x39), ('B', 0x36), ('C', 0x33), ('D', 0x30)],
        usart: (0x2A, line('D', 0x30, 1)),
    },
    Chip {
        id: "atmega644p",
        ram_end: 0x10FF,
        ports: &[('A', 0x20), ('B', 0x23), ('C', 0x26), ('D', 0x29)],
        usart: (0xC1, line('D', 0x29, 1)),
    },
    Chip {
        id: "atmega2560",
        ram_end: 0x21FF,
        ports: &[
            ('A', 0x20),
            ('B', 0x23),
            ('C', 0x26),
            ('D', 0x29),
            ('E', 0x2C),
            ('F', 0x2F),
        ],
        usart: (0xC1, line('E', 0x2C, 1)),
    },
];

/// A pin of a port.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    letter: char,
    input: u16,
    bit: u16,
}

impl Line {
    pub fn name(self) -> String {
        format!("P{}{}", self.letter, self.bit)
    }
}

impl Chip {
    pub fn lines(&self) -> Vec<Line> {
        self.ports
            .iter()
            .flat_map(|&(letter, input)| (0..8).map(move |bit| line(letter, input, bit)))
            .collect()
    }

    /// `PB3`.
    pub fn line(&self, name: &str) -> Line {
        self.lines().into_iter().find(|line| line.name() == name).unwrap()
    }
}

pub fn ldi(register: u16, value: u16) -> u16 {
    0xE000 | ((value & 0xF0) << 4) | ((register - 16) << 4) | (value & 0x0F)
}

/// Straight code for a clock of 16 MHz.
pub struct Program(Vec<u16>);

impl Program {
    pub fn new(chip: &Chip) -> Self {
        let mut program = Self(Vec::new());
        for (address, value) in [(SPH, chip.ram_end >> 8), (SPL, chip.ram_end & 0xFF)] {
            let port = address - 0x20;
            program.0.extend([
                ldi(SCRATCH, value),
                0xB800 | ((port & 0x30) << 5) | (SCRATCH << 4) | (port & 0x0F),
            ]);
        }
        program
    }

    pub fn store(&mut self, address: u16, value: u8) {
        self.0
            .extend([ldi(SCRATCH, value.into()), 0x9200 | (SCRATCH << 4), address]);
    }

    /// SBI, CBI, SBIS or SBIC.
    fn on_bit(&mut self, opcode: u16, address: u16, bit: u16) {
        self.0.push(opcode | ((address - 0x20) << 3) | bit);
    }

    pub fn set(&mut self, line: Line, is_high: bool) {
        self.on_bit(if is_high { 0x9A00 } else { 0x9800 }, line.input + 2, line.bit);
    }

    pub fn drive(&mut self, line: Line, is_output: bool) {
        self.on_bit(if is_output { 0x9A00 } else { 0x9800 }, line.input + 1, line.bit);
    }

    /// Copies a pin to the T flag.
    pub fn read(&mut self, line: Line) {
        const CLT: u16 = 0x94E8;
        const SET: u16 = 0x9468;
        self.0.push(CLT);
        self.on_bit(0x9900, line.input, line.bit);
        self.0.push(SET);
    }

    pub fn here(&self) -> usize {
        self.0.len()
    }

    fn jump(&mut self, target: usize) {
        self.0.extend([0x940C, target as u16]);
    }

    pub fn repeat_from_if_read_low(&mut self, target: usize) {
        const BRTS_OVER_A_JUMP: u16 = 0xF016;
        self.0.push(BRTS_OVER_A_JUMP);
        self.jump(target);
    }

    pub fn repeat_from_if_read_high(&mut self, target: usize) {
        const BRTC_OVER_A_JUMP: u16 = 0xF416;
        self.0.push(BRTC_OVER_A_JUMP);
        self.jump(target);
    }

    pub fn wait_us(&mut self, mut micros: u32) {
        const SBIW_1: u16 = 0x9701;
        const BRNE_BACK: u16 = 0xF7F1;
        while micros > 0 {
            let part = micros.min(10_000);
            let rounds = 4 * part as u16;
            self.0
                .extend([ldi(24, rounds & 0xFF), ldi(25, rounds >> 8), SBIW_1, BRNE_BACK]);
            micros -= part;
        }
    }

    /// It then stands still, or with `again` goes back there.
    pub fn hex(mut self, again: Option<usize>) -> String {
        match again {
            Some(target) => self.jump(target),
            None => self.0.push(0xCFFF),
        }
        hex_of(&self.0)
    }
}
