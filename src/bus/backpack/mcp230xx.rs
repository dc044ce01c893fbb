//! The MCP23008 and MCP23017 port expanders, by Microchip's MCP23017 sheet. That the MCP23008 is alike is assumed.
//!
//! Not emulated: interrupts, whose registers only keep what is written.

const IODIR: usize = 0;
const IPOL: usize = 1;
const IOCON: usize = 5;
const GPPU: usize = 6;
const INTF: usize = 7;
const INTCAP: usize = 8;
const GPIO: usize = 9;
const OLAT: usize = 10;
const REGISTERS: u8 = 11;
/// Bits of IOCON.
const BANK: u8 = 0x80;
const SEQOP: u8 = 0x20;
/// With BANK set, port B's registers start here.
const SECOND_BANK: u8 = 0x10;

#[derive(Clone, Debug)]
pub struct Mcp230xx {
    has_port_b: bool,
    /// For ports A and B.
    registers: [[u8; 2]; REGISTERS as usize],
    pointer: u8,
    expects_pointer: bool,
}

impl Mcp230xx {
    /// Every pin is an input.
    pub fn power_on(has_port_b: bool) -> Self {
        let mut registers = [[0; 2]; REGISTERS as usize];
        registers[IODIR] = [0xFF; 2];
        Self {
            has_port_b,
            registers,
            pointer: 0,
            expects_pointer: false,
        }
    }

    /// As a running system has it.
    pub fn make_outputs(&mut self, pins: u16) {
        self.registers[IODIR] = (!pins).to_le_bytes();
    }

    fn word(&self, register: usize) -> u16 {
        u16::from_le_bytes(self.registers[register])
    }

    pub fn outputs(&self) -> u16 {
        !self.word(IODIR)
    }

    /// `pulled_up` has the pins that something else pulls up.
    pub fn pins(&self, pulled_up: u16) -> u16 {
        (self.word(OLAT) & self.outputs()) | ((self.word(GPPU) | pulled_up) & !self.outputs())
    }

    fn is_paired(&self) -> bool {
        self.has_port_b && self.registers[IOCON][0] & BANK == 0
    }

    /// The register and the port at the pointer.
    fn place(&self) -> Option<(usize, usize)> {
        let (register, port) = if self.is_paired() {
            (self.pointer / 2, self.pointer % 2)
        } else {
            (self.pointer % SECOND_BANK, self.pointer / SECOND_BANK)
        };
        (register < REGISTERS && port <= u8::from(self.has_port_b)).then_some((register.into(), port.into()))
    }

    fn advance(&mut self) {
        let is_sequential = self.registers[IOCON][0] & SEQOP == 0;
        let next = self.pointer.wrapping_add(1);
        self.pointer = match (is_sequential, self.is_paired()) {
            (false, true) => self.pointer ^ 1,
            (false, false) => self.pointer,
            (true, true) => next % (2 * REGISTERS),
            (true, false) if next == REGISTERS && self.has_port_b => SECOND_BANK,
            (true, false) if next % SECOND_BANK >= REGISTERS => 0,
            (true, false) => next,
        };
    }

    pub fn start_writing(&mut self) {
        self.expects_pointer = true;
    }

    pub fn write(&mut self, byte: u8) {
        if std::mem::take(&mut self.expects_pointer) {
            self.pointer = byte;
            return;
        }
        let place = self.place();
        self.advance();
        match place {
            None | Some((INTF | INTCAP, _)) => {}
            Some((IOCON, _)) => self.registers[IOCON] = [if self.has_port_b { byte } else { byte & !BANK }; 2],
            Some((GPIO, port)) => self.registers[OLAT][port] = byte,
            Some((register, port)) => self.registers[register][port] = byte,
        }
    }

    /// `levels` are those on the pins.
    pub fn read(&mut self, levels: u16) -> u8 {
        let byte = match self.place() {
            None => 0,
            Some((GPIO, port)) => (levels ^ (self.word(IPOL) & !self.outputs())).to_le_bytes()[port],
            Some((register, port)) => self.registers[register][port],
        };
        self.advance();
        byte
    }
}
