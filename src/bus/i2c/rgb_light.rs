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
const AUTO_INCREMENT: u8 = 0x80;
/// The IS31FL3193 takes new levels when this is written.
const UPDATE: u8 = 7;

#[derive(Clone, Debug)]
pub struct RgbLight {
    registers: [u8; 16],
    pointer: Option<u8>,
}

impl RgbLight {
    pub fn power_on() -> Self {
        Self {
            registers: [0; 16],
            pointer: None,
        }
    }

    pub fn can_have(address: u8) -> bool {
        PCA9633.contains(&address) || [SGM31323, IS31FL3193, UNNAMED].contains(&address)
    }

    pub fn start(&mut self) {
        self.pointer = None;
    }

    /// Returns the levels of red, green and blue, if they may have changed.
    pub fn write(&mut self, address: u8, byte: u8) -> Option<[u8; 3]> {
        let is_pca = PCA9633.contains(&address);
        let Some(pointer) = self.pointer else {
            self.pointer = Some(byte);
            return None;
        };
        let register = if is_pca { pointer & 0x0F } else { pointer };
        if !is_pca || pointer & AUTO_INCREMENT != 0 {
            self.pointer = Some(pointer.wrapping_add(1));
        }
        *self.registers.get_mut(usize::from(register))? = byte;
        let levels = |registers: [usize; 3]| registers.map(|register| self.registers[register]);
        match address {
            SGM31323 => Some(levels([6, 7, 8])),
            IS31FL3193 => (register == UPDATE).then(|| levels([6, 5, 4])),
            UNNAMED => Some(levels([1, 2, 3])),
            _ => Some([2, 1, 0].map(|led| self.pca_level(led))),
        }
    }

    fn pca_level(&self, led: usize) -> u8 {
        let own = self.registers[2 + led];
        // The group's duty is full after reset, and no driver seen sets it to nothing.
        let is_dimmed = self.registers[MODE_2] & BLINKS == 0 && self.registers[GROUP_DUTY] != 0;
        match (self.registers[LED_MODES] >> (2 * led)) & 3 {
            0 => 0,
            1 => u8::MAX,
            3 if is_dimmed => (u16::from(own) * u16::from(self.registers[GROUP_DUTY]) / 255) as u8,
            _ => own,
        }
    }
}
