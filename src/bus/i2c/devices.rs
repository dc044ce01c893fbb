//! The devices on a module's I2C bus, and which of them a transfer is for.

use super::controller_port::ControllerPort;
use crate::bus::backpack::Backpack;
use crate::bus::pcf8574::Pcf8574;
use crate::bus::target::{Observer, Target};
use crate::chip::Direction;
use crate::diagnostic::DiagnosticKind;
use crate::time::Nanos;

#[derive(Clone, Debug)]
pub enum Device {
    Controller(ControllerPort),
    Backpack(Backpack),
}

impl Device {
    fn can_have(&self, address: u8) -> bool {
        match self {
            Self::Controller(controller) => controller.port.addresses.contains(&address),
            Self::Backpack(_) => Pcf8574::can_have(address),
        }
    }

    fn addresses_in_words(&self) -> &'static str {
        match self {
            Self::Controller(controller) => controller.port.addresses_in_words,
            Self::Backpack(_) => Pcf8574::ADDRESSES_IN_WORDS,
        }
    }
}

#[derive(Clone, Debug)]
struct Attached {
    device: Device,
    /// It is set by straps that we cannot see, so the first one that is given data is taken as it.
    address: Option<u8>,
}

impl Attached {
    fn answers(&self, address: u8) -> bool {
        self.address
            .map_or_else(|| self.device.can_have(address), |own| own == address)
    }
}

#[derive(Clone, Copy, Debug)]
struct Selected {
    index: usize,
    address: u8,
}

/// The first device is the one that leads to the controllers.
#[derive(Clone, Debug, Default)]
pub struct I2cBus {
    attached: Vec<Attached>,
    selected: Option<Selected>,
}

impl I2cBus {
    pub fn attach(&mut self, device: Device) {
        self.attached.push(Attached { device, address: None });
    }

    pub fn set_address(&mut self, address: Option<u8>) {
        if let Some(first) = self.attached.first_mut() {
            first.address = address;
        }
    }

    pub fn backpack(&mut self) -> Option<&mut Backpack> {
        self.attached
            .iter_mut()
            .find_map(|attached| match &mut attached.device {
                Device::Backpack(backpack) => Some(backpack),
                Device::Controller(_) => None,
            })
    }

    pub fn answers(&self, address: u8) -> bool {
        self.attached.iter().any(|attached| attached.answers(address))
    }

    /// The shortest clock period of the device that is being addressed, where it is known.
    pub fn clock_limit(&self) -> Option<Nanos> {
        match &self.attached[self.selected?.index].device {
            Device::Controller(controller) => Some(controller.port.clock_period),
            Device::Backpack(_) => None,
        }
    }

    /// The address byte after a START. `Err` is no acknowledge, with the reason.
    pub fn start(&mut self, now: Nanos, address: u8, direction: Direction) -> Result<(), DiagnosticKind> {
        let index = self.attached.iter().position(|attached| attached.answers(address));
        self.selected = index.map(|index| Selected { index, address });
        let Some(index) = index else {
            let expected = match self.attached.first() {
                Some(Attached { address: None, device }) => device.addresses_in_words(),
                _ => "the address used first",
            };
            return Err(DiagnosticKind::NoAcknowledge { address, expected });
        };
        if let Device::Controller(controller) = &mut self.attached[index].device {
            controller.start(now, direction);
        }
        Ok(())
    }

    pub fn write(&mut self, now: Nanos, byte: u8, target: &mut Target<impl Observer>) {
        let Some(Selected { index, address }) = self.selected else {
            return;
        };
        let attached = &mut self.attached[index];
        attached.address = Some(address);
        match &mut attached.device {
            Device::Controller(controller) => controller.write(now, byte, target),
            Device::Backpack(backpack) => {
                target.observer.backpack_written(address, byte);
                backpack.write(now, byte, target);
            }
        }
    }

    /// With nothing selected, SDA stays pulled up.
    pub fn read(&mut self, now: Nanos, target: &mut Target<impl Observer>) -> u8 {
        let Some(selected) = self.selected else { return 0xFF };
        match &mut self.attached[selected.index].device {
            Device::Controller(controller) => controller.read(now, target),
            Device::Backpack(backpack) => backpack.read(now, target.controllers),
        }
    }
}
