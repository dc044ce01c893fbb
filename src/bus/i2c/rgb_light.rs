//! The LED driver of an RGB backlight, written as a register and then values. Which chip it is goes by its address.
//!
//! Not emulated: blinking, and the settings of current.

const PCA9633: [u8; 2] = [0x62, 0x60];
const SGM31323: u8 = 0x30;
const IS31FL3193: u8 = 0x6B;
const UNNAMED: u8 = 0x2D;
/// Of the PCA9633: two bits for each LED, blue lowest.
const LED_MODES: usize = 8;
const GROUP_DUTY: usize = 6;
const MODE_2: usize = 1;
const BLINKS: u8 = 0x20;
const PCA_POINTER: u8 = 0x0F;
/// As after power-on: the modes, four duties, the group's duty and period, the LEDs' modes, and four addresses.
const PCA_REGISTERS: [u8; 13] = [0x11, 0x05, 0, 0, 0, 0, 0xFF, 0, 0, 0xE2, 0xE4, 0xE8, 0xE0];
/// The IS31FL3193 takes new levels when this is written.
const UPDATE: u8 = 7;

#[derive(Clone, Debug)]
pub struct RgbLight {
    /// The PCA9633's, and those of whichever other chip it is.
    pca_registers: [u8; PCA_REGISTERS.len()],
    registers: [u8; 16],
    pointer: u8,
    expects_pointer: bool,
}

impl RgbLight {
    pub fn power_on() -> Self {
        Self {
            pca_registers: PCA_REGISTERS,
            registers: [0; 16],
            pointer: 0,
            expects_pointer: false,
        }
    }

    pub fn can_have(address: u8) -> bool {
        PCA9633.contains(&address) || [SGM31323, IS31FL3193, UNNAMED].contains(&address)
    }

    pub fn start(&mut self) {
        self.expects_pointer = true;
    }

    /// The register at the pointer, which then moves on. The PCA9633's top three bits choose the registers that it goes round.
    fn next_register(&mut self, address: u8) -> Option<&mut u8> {
        let pointer = self.pointer;
        if !PCA9633.contains(&address) {
            self.pointer = pointer.wrapping_add(1);
            return self.registers.get_mut(usize::from(pointer));
        }
        let register = pointer & PCA_POINTER;
        let (first, last) = match pointer >> 5 {
            0b100 => (0x00, 0x0C),
            0b101 => (0x02, 0x05),
            0b110 => (0x06, 0x07),
            0b111 => (0x02, 0x07),
            _ => (register, register),
        };
        let next = if register == last {
            first
        } else {
            (register + 1) % PCA_REGISTERS.len() as u8
        };
        self.pointer = (pointer & !PCA_POINTER) | next;
        self.pca_registers.get_mut(usize::from(register))
    }

    pub fn read(&mut self, address: u8) -> u8 {
        self.next_register(address).map_or(0, |register| *register)
    }

    /// Returns the levels of red, green and blue, if they may have changed.
    pub fn write(&mut self, address: u8, byte: u8) -> Option<[u8; 3]> {
        if std::mem::take(&mut self.expects_pointer) {
            self.pointer = byte;
            return None;
        }
        let register = self.pointer;
        *self.next_register(address)? = byte;
        let levels = |registers: [usize; 3]| registers.map(|register| self.registers[register]);
        match address {
            SGM31323 => Some(levels([6, 7, 8])),
            IS31FL3193 => (register == UPDATE).then(|| levels([6, 5, 4])),
            UNNAMED => Some(levels([1, 2, 3])),
            _ => Some([2, 1, 0].map(|led| self.pca_level(led))),
        }
    }

    fn pca_level(&self, led: usize) -> u8 {
        let registers = &self.pca_registers;
        let own = registers[2 + led];
        match (registers[LED_MODES] >> (2 * led)) & 3 {
            0 => 0,
            1 => u8::MAX,
            // A light that blinks is shown as lit, unless its duty is nothing.
            3 if registers[MODE_2] & BLINKS == 0 || registers[GROUP_DUTY] == 0 => {
                (u16::from(own) * u16::from(registers[GROUP_DUTY]) / 255) as u8
            }
            _ => own,
        }
    }
}
