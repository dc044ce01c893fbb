//! The devices on a module's I2C bus, and which of them a transfer is for.

use super::controller_port::ControllerPort;
use super::rgb_light::RgbLight;
use crate::bus::backpack::{Backpack, Received, Wiring};
use crate::bus::target::{Observer, Target};
use crate::chip::Direction;
use crate::diagnostic::DiagnosticKind;
use crate::time::Nanos;

#[derive(Clone, Debug)]
pub enum Device {
    Controller(ControllerPort),
    Backpack(Backpack),
    Light(RgbLight),
}

impl Device {
    fn can_have(&self, address: u8) -> bool {
        match self {
            Self::Controller(controller) => controller.port.addresses.contains(&address),
            Self::Backpack(backpack) => backpack.wiring().can_have(address),
            Self::Light(_) => RgbLight::can_have(address),
        }
    }

    fn addresses_in_words(&self) -> &'static str {
        match self {
            Self::Controller(controller) => controller.port.addresses_in_words,
            Self::Backpack(backpack) => backpack.wiring().addresses_in_words(),
            Self::Light(_) => "62",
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
                _ => None,
            })
    }

    pub fn wiring(&self) -> Option<Wiring> {
        match &self.attached.first()?.device {
            Device::Backpack(backpack) => Some(backpack.wiring()),
            _ => None,
        }
    }

    fn find(&self, address: u8, direction: Direction) -> Option<usize> {
        let is_deaf = |device: &Device| matches!(device, Device::Controller(own) if direction == Direction::Read && !own.port.is_readable);
        self.attached
            .iter()
            .position(|attached| attached.answers(address) && !is_deaf(&attached.device))
    }

    pub fn answers(&self, address: u8, direction: Direction) -> bool {
        self.find(address, direction).is_some()
    }

    /// The shortest clock period of the device that is being addressed, where it is known.
    pub fn clock_limit(&self) -> Option<Nanos> {
        match &self.attached[self.selected?.index].device {
            Device::Controller(controller) => Some(controller.port.clock_period),
            _ => None,
        }
    }

    /// The address byte after a START. `Err` is no acknowledge, with the reason.
    pub fn start(
        &mut self,
        now: Nanos,
        address: u8,
        direction: Direction,
        observer: &mut impl Observer,
    ) -> Result<(), DiagnosticKind> {
        let index = self.find(address, direction);
        self.selected = index.map(|index| Selected { index, address });
        let Some(index) = index else {
            if self.answers(address, Direction::Write) {
                return Err(DiagnosticKind::WriteOnly(address));
            }
            let expected = match self.attached.first() {
                Some(Attached { address: None, device }) => device.addresses_in_words(),
                _ => "the address used first",
            };
            return Err(DiagnosticKind::NoAcknowledge { address, expected });
        };
        match &mut self.attached[index].device {
            Device::Controller(controller) => controller.start(now, direction),
            Device::Backpack(backpack) if direction == Direction::Write => {
                observer.other_transfer(address);
                observer.backpack_received(Received::Frame);
                backpack.start_writing();
            }
            Device::Backpack(_) => {}
            Device::Light(light) => light.start(),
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
                target.observer.other_byte(byte);
                target.observer.backpack_received(Received::Byte(byte));
                backpack.take(now, Received::Byte(byte), target);
            }
            Device::Light(light) => {
                if let Some(colour) = light.write(address, byte) {
                    target.set_colour(colour);
                }
            }
        }
    }

    /// With nothing selected, SDA stays pulled up.
    pub fn read(&mut self, now: Nanos, target: &mut Target<impl Observer>) -> u8 {
        let Some(selected) = self.selected else { return 0xFF };
        match &mut self.attached[selected.index].device {
            Device::Controller(controller) => controller.read(now, target),
            Device::Backpack(backpack) => backpack.read(now, target.controllers),
            Device::Light(light) => light.read(selected.address),
        }
    }
}
