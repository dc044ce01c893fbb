//! The AD9821's four registers (datasheet Tables I to V).

use crate::named::{Named, named};

/// A register of the AD9821. The value is its address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AfeRegister {
    /// `0 0 0 1 0 CLAMP_OFF RESET POWER1 POWER0 1 1`
    Operation = 0,
    /// The 10-bit VGA gain code.
    Gain = 1,
    /// The 8-bit black level, in output codes.
    Clamp = 2,
    /// `0 0 0 FALLING_EDGE ACTIVE_HIGH 0 0 0 0 0`
    Control = 3,
}

named!(AfeRegister {
    Operation: "operation", "Operation";
    Gain: "gain", "VGA gain";
    Clamp: "clamp", "Clamp level";
    Control: "control", "Control";
});

// The Operation register (Table II).
pub const IMAGER_MODE: u16 = 0x003;
pub const POWER_MODE: u16 = 0x00C;
pub const SOFTWARE_RESET: u16 = 0x010;
pub const CLAMP_OFF: u16 = 0x020;
/// Imager mode, with the bit that must be 1.
pub const RUNNING: u16 = 0x083;

// The Control register (Table V).
pub const PULSES_ACTIVE_HIGH: u16 = 0x020;
pub const FALLING_EDGE: u16 = 0x040;

// The VGA gain register (Table III).
pub const MAX_GAIN_CODE: u16 = 1023;
/// From the equation in "Variable Gain Amplifier", which puts the top code at 35.9 dB. Table III has 36.0 dB.
pub const DB_PER_CODE: f64 = 0.0351;

impl AfeRegister {
    pub(crate) fn at(address: u8) -> Option<Self> {
        Self::ALL.get(usize::from(address)).copied()
    }

    /// The length in bits (Table I).
    pub(crate) fn length(self) -> u32 {
        match self {
            Self::Operation => 11,
            Self::Gain | Self::Control => 10,
            Self::Clamp => 8,
        }
    }

    pub(crate) fn max(self) -> u16 {
        (1 << self.length()) - 1
    }

    /// `value` with its fixed bits as they must be, and out of any test mode (Tables II and V).
    pub(crate) fn nearest_allowed(self, value: u16) -> u16 {
        match self {
            Self::Operation => {
                let power = if PowerMode::of(value) == PowerMode::Test {
                    0
                } else {
                    value & POWER_MODE
                };
                RUNNING | power | (value & (SOFTWARE_RESET | CLAMP_OFF))
            }
            Self::Control => value & (PULSES_ACTIVE_HIGH | FALLING_EDGE),
            Self::Gain | Self::Clamp => value,
        }
    }
}

/// D3 D2 of the Operation register (Table II).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PowerMode {
    Normal = 0,
    Test = 1,
    Standby = 2,
    PowerDown = 3,
}

named!(PowerMode {
    Normal: "normal", "Normal";
    Test: "test", "Test only";
    Standby: "standby", "Standby";
    PowerDown: "power-down", "Power-down";
});

impl PowerMode {
    pub fn of(operation: u16) -> Self {
        Self::ALL[usize::from((operation & POWER_MODE) >> 2)]
    }

    pub fn bits(self) -> u16 {
        (self as u16) << 2
    }

    /// Typical, at 3 V and 40 MHz.
    pub fn milliwatts(self) -> u16 {
        match self {
            Self::Normal | Self::Test => 150,
            Self::Standby => 5,
            Self::PowerDown => 1,
        }
    }

    pub fn is_asleep(self) -> bool {
        matches!(self, Self::Standby | Self::PowerDown)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "NamedRegisters", into = "NamedRegisters")]
pub struct Registers([u16; 4]);

/// As a file has them.
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct NamedRegisters {
    operation: u16,
    gain: u16,
    clamp: u16,
    control: u16,
}

impl From<Registers> for NamedRegisters {
    fn from(Registers([operation, gain, clamp, control]): Registers) -> Self {
        Self {
            operation,
            gain,
            clamp,
            control,
        }
    }
}

impl TryFrom<NamedRegisters> for Registers {
    type Error = String;

    fn try_from(named: NamedRegisters) -> Result<Self, String> {
        use crate::named::Named;
        let registers = Self([named.operation, named.gain, named.clamp, named.control]);
        match AfeRegister::ALL
            .iter()
            .find(|&&register| registers.get(register) > register.max())
        {
            Some(register) => Err(format!("the {} register takes 0 to {}", register.id(), register.max())),
            None => Ok(registers),
        }
    }
}

impl Default for Registers {
    fn default() -> Self {
        // From the headings of Tables II to V.
        Self([0x000, 0x000, 0x080, 0x000])
    }
}

impl Registers {
    pub fn get(self, register: AfeRegister) -> u16 {
        self.0[register as usize]
    }

    pub fn set(&mut self, register: AfeRegister, value: u16) {
        self.0[register as usize] = value & register.max();
    }

    pub fn has(self, register: AfeRegister, mask: u16) -> bool {
        (self.get(register) & mask) == mask
    }
}

pub fn gain_db(code: u16) -> f64 {
    DB_PER_CODE * f64::from(code)
}

pub fn gain_ratio(code: u16) -> f64 {
    10_f64.powf(gain_db(code) / 20.0)
}

/// The nearest code, or `None` if the gain is outside the range.
pub fn gain_code(db: f64) -> Option<u16> {
    if !(0.0..=36.0).contains(&db) {
        return None;
    }
    let code = (db / DB_PER_CODE).round() as u16;
    Some(code.min(MAX_GAIN_CODE))
}
