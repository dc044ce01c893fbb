//! A display driver with habits to choose from, which writes itself out as straight code.

use super::assembler::{Chip, Line, Program};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StartUp {
    /// The sheet's three waking strobes.
    BySheet,
    /// The same twice, first for one line, as LiquidCrystal's constructor and `begin` do.
    Twice,
    /// The instruction 02 on four lines, or just the Function Set on eight, as tutorials have it.
    Short,
}

/// The bit of an expander's byte for RS, E and D4 to D7.
pub type PortMap = [u8; 6];

#[derive(Clone, Debug)]
pub enum Bus {
    Parallel {
        rs: Line,
        /// With one, it polls the busy flag.
        rw: Option<Line>,
        e: Line,
        /// The lowest first.
        data: Vec<Line>,
        is_rs_open_drain: bool,
    },
    /// Open drain, by hand.
    I2c {
        scl: Line,
        sda: Line,
        address: u8,
        map: PortMap,
    },
    ShiftRegister {
        clock: Line,
        data: Line,
        latch: Line,
        map: PortMap,
    },
}

pub struct Driver {
    pub program: Program,
    bus: Bus,
    /// After each byte, and after Clear.
    pub waits_us: [u32; 2],
    may_poll: bool,
}

impl Bus {
    pub fn four_lines(chip: &Chip, names: [&str; 6]) -> Self {
        let [rs, e, data @ ..] = names.map(|name| chip.line(name));
        Self::Parallel {
            rs,
            rw: None,
            e,
            data: data.into(),
            is_rs_open_drain: false,
        }
    }

    /// Each with the name of the module's pin.
    pub fn lines(&self) -> Vec<(String, Line)> {
        let named = |pairs: &[(&str, Line)]| {
            pairs
                .iter()
                .map(|&(name, line)| (name.to_owned(), line))
                .collect::<Vec<_>>()
        };
        match self {
            Self::Parallel { rs, rw, e, data, .. } => {
                let mut lines = named(&[("RS", *rs), ("E", *e)]);
                lines.extend(rw.map(|rw| ("RW".into(), rw)));
                lines.extend(
                    (8 - data.len()..)
                        .zip(data)
                        .map(|(bit, &line)| (format!("D{bit}"), line)),
                );
                lines
            }
            Self::I2c { scl, sda, .. } => named(&[("SCL", *scl), ("SDA", *sda)]),
            Self::ShiftRegister { clock, data, latch, .. } => {
                named(&[("SCLK", *clock), ("SID", *data), ("CS", *latch)])
            }
        }
    }

    pub fn is_wide(&self) -> bool {
        matches!(self, Self::Parallel { data, .. } if data.len() == 8)
    }
}

impl Driver {
    pub fn new(chip: &Chip, bus: Bus) -> Self {
        let mut program = Program::new(chip);
        for (_, line) in bus.lines().into_iter().filter(|_| !matches!(bus, Bus::I2c { .. })) {
            program.drive(line, true);
        }
        Self {
            program,
            bus,
            waits_us: [50, 2000],
            may_poll: false,
        }
    }

    fn pulse(&mut self, line: Line) {
        self.program.set(line, true);
        self.program.wait_us(1);
        self.program.set(line, false);
    }

    /// As one routine for each byte would, but written out.
    fn send_to_port(&mut self, byte: u8) {
        let bits = |byte: u8| (0..8).rev().map(move |bit| (byte >> bit) & 1 == 1);
        match self.bus {
            Bus::I2c { scl, sda, address, .. } => {
                let program = &mut self.program;
                program.drive(sda, true);
                for is_high in [address << 1, byte]
                    .into_iter()
                    .flat_map(|byte| bits(byte).chain([true]))
                    .chain([false])
                {
                    program.drive(scl, true);
                    program.drive(sda, !is_high);
                    program.drive(scl, false);
                }
                program.drive(sda, false);
            }
            Bus::ShiftRegister { clock, data, latch, .. } => {
                for is_high in bits(byte) {
                    for (line, level) in [(data, is_high), (clock, true), (clock, false)] {
                        self.program.set(line, level);
                    }
                }
                self.pulse(latch);
            }
            Bus::Parallel { .. } => {}
        }
    }

    /// `bits` are D7 down, in the top bits.
    pub fn strobe(&mut self, is_data: bool, bits: u8) {
        match self.bus.clone() {
            Bus::Parallel {
                rs,
                e,
                data,
                is_rs_open_drain,
                ..
            } => {
                if is_rs_open_drain {
                    self.program.drive(rs, !is_data);
                } else {
                    self.program.set(rs, is_data);
                }
                for (place, &line) in data.iter().rev().enumerate() {
                    self.program.set(line, (bits << place) & 0x80 != 0);
                }
                self.pulse(e);
            }
            Bus::I2c { map, .. } | Bus::ShiftRegister { map, .. } => {
                let data = (0..4).fold(0, |port, bit| port | (((bits >> (4 + bit)) & 1) << map[2 + bit]));
                let port = data | (u8::from(is_data) << map[0]);
                self.send_to_port(port | (1 << map[1]));
                self.send_to_port(port);
            }
        }
    }

    /// Returns whether it could.
    fn poll(&mut self) -> bool {
        let Bus::Parallel {
            rs,
            rw: Some(rw),
            e,
            data,
            ..
        } = self.bus.clone()
        else {
            return false;
        };
        for &line in &data {
            self.program.drive(line, false);
        }
        self.program.drive(rs, true);
        self.program.set(rs, false);
        self.program.set(rw, true);
        let again = self.program.here();
        self.program.set(e, true);
        self.program.wait_us(1);
        self.program.read(data[data.len() - 1]);
        self.program.set(e, false);
        if data.len() == 4 {
            self.program.wait_us(1);
            self.pulse(e);
        }
        self.program.repeat_from_if_read_high(again);
        self.program.set(rw, false);
        for &line in &data {
            self.program.drive(line, true);
        }
        self.program.wait_us(6);
        true
    }

    fn send(&mut self, is_data: bool, byte: u8) {
        self.strobe(is_data, byte);
        if !self.bus.is_wide() {
            // While the chip still takes eight lines, each half is an instruction.
            self.program.wait_us(if self.may_poll { 1 } else { 50 });
            self.strobe(is_data, byte << 4);
        }
        if !(self.may_poll && self.poll()) {
            self.program.wait_us(self.waits_us[usize::from(!is_data && byte < 4)]);
        }
    }

    pub fn commands(&mut self, codes: &[u8]) {
        for &code in codes {
            self.send(false, code);
        }
    }

    pub fn print(&mut self, codes: &[u8]) {
        for &code in codes {
            self.send(true, code);
        }
    }

    /// `rest` are the instructions after the Function Set.
    pub fn start(&mut self, start_up: StartUp, rest: &[u8]) {
        let one_line = if self.bus.is_wide() { 0x30 } else { 0x20 };
        let function_sets: &[u8] = if start_up == StartUp::Twice {
            &[one_line, one_line | 0x08]
        } else {
            &[one_line | 0x08]
        };
        self.program.wait_us(20_000);
        for &function_set in function_sets {
            self.may_poll = false;
            if start_up != StartUp::Short {
                for bits in [0x30, 0x30, 0x30, one_line] {
                    self.strobe(false, bits);
                    self.program.wait_us(5000);
                }
            } else if !self.bus.is_wide() {
                self.commands(&[0x02]);
            }
            self.commands(&[function_set]);
            self.may_poll = true;
            self.commands(rest);
        }
    }
}
