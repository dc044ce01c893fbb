//! A USART, a frame at a time ("USART" in each sheet). The bits of a frame are not put on its pins.

use std::collections::VecDeque;

use super::ports::Takeover;
use crate::mcu::clock::{Cycles, NEVER};
use crate::mcu::interrupts::{Source, Trigger};
use crate::mcu::pins::PortPin;
use crate::mcu::registers::{Bits, Registers};

/// Bits of UCSRnA. Their interrupts' bits in UCSRnB are in the same places.
const RECEIVED: u8 = 0x80;
const SENT: u8 = 0x40;
const EMPTY: u8 = 0x20;
const OVERRUN: u8 = 0x08;
const DOUBLE_SPEED: u8 = 0x02;
const WRITABLE: u8 = 0x03;
/// Bits of UCSRnB.
const RECEIVES: u8 = 0x10;
const SENDS: u8 = 0x08;
const NINTH_BIT: u8 = 0x04;
/// Bits of UCSRnC. Where it shares its address with UBRRH, URSEL chooses it.
const URSEL: u8 = 0x80;
const SYNCHRONOUS: u8 = 0x40;
const PARITY: u8 = 0x20;
const SECOND_STOP_BIT: u8 = 0x08;
const EIGHT_BITS: u8 = 0x06;
/// Two in the buffer, and one in the shift register.
const FRAMES_HELD: usize = 3;

pub struct Layout {
    /// UCSRnA, UCSRnB and UCSRnC.
    pub status: usize,
    pub control: usize,
    pub format: usize,
    /// UBRRnL and UBRRnH.
    pub rate: [usize; 2],
    pub data: usize,
    /// That of a received byte. Those of an empty buffer and of a sent frame follow it.
    pub vector: u8,
    pub receive_pin: PortPin,
    pub send_pin: PortPin,
}

impl Layout {
    pub fn addresses(&self) -> [usize; 6] {
        [
            self.status,
            self.control,
            self.format,
            self.rate[0],
            self.rate[1],
            self.data,
        ]
    }

    pub fn sources(&self) -> impl Iterator<Item = Source> {
        let kinds = [
            (RECEIVED, Trigger::State),
            (EMPTY, Trigger::State),
            (SENT, Trigger::Event),
        ];
        (self.vector..).zip(kinds).map(|(vector, (mask, trigger))| {
            Source::event(vector, Bits(self.control, mask), Bits(self.status, mask)).on(trigger)
        })
    }

    /// RXEN and TXEN.
    pub fn directions(&self, registers: &Registers) -> u8 {
        registers[self.control] & (RECEIVES | SENDS)
    }

    pub fn bit_cycles(&self, registers: &Registers) -> Cycles {
        let divider = u16::from_le_bytes([registers[self.rate[0]], registers[self.rate[1]] & 0x0F]) + 1;
        Cycles::from(divider)
            * if registers[self.status] & DOUBLE_SPEED == 0 {
                16
            } else {
                8
            }
    }

    pub fn take_pins(&self, registers: &Registers, takeover: &mut Takeover) {
        if registers[self.control] & RECEIVES != 0 {
            takeover.inputs |= self.receive_pin.into();
            takeover.taken |= self.receive_pin.into();
        }
        if registers[self.control] & SENDS != 0 {
            takeover.outputs |= self.send_pin.into();
            takeover.taken |= self.send_pin.into();
            takeover.drive(self.send_pin, true);
        }
    }
}

#[derive(Clone)]
pub struct Usart {
    pub layout: &'static Layout,
    /// On the I/O clock.
    pub sent_at: Cycles,
    /// On the chip's clock, since the other end never sleeps.
    pub received_at: Cycles,
    format: u8,
    shifting: u8,
    waiting: Option<u8>,
    received: VecDeque<u8>,
    /// What the other end has yet to send.
    incoming: VecDeque<u8>,
}

impl Usart {
    pub fn new(layout: &'static Layout, registers: &mut Registers) -> Self {
        registers[layout.status] = EMPTY;
        if layout.format != layout.rate[1] {
            registers[layout.format] = EIGHT_BITS;
        }
        Self {
            layout,
            sent_at: NEVER,
            received_at: NEVER,
            format: EIGHT_BITS,
            shifting: 0,
            waiting: None,
            received: VecDeque::new(),
            incoming: VecDeque::new(),
        }
    }

    fn frame_cycles(&self, registers: &Registers) -> Cycles {
        let has = |register: u8, mask: u8| u8::from(register & mask != 0);
        let data_bits = 5 + ((self.format >> 1) & 3) + has(registers[self.layout.control], NINTH_BIT);
        let bits = 2 + data_bits + has(self.format, PARITY) + has(self.format, SECOND_STOP_BIT);
        Cycles::from(bits) * self.layout.bit_cycles(registers)
    }

    pub fn is_synchronous(&self) -> bool {
        self.format & SYNCHRONOUS != 0
    }

    pub fn read(&mut self, address: usize, registers: &mut Registers) -> u8 {
        let status = self.layout.status;
        if address == self.layout.data
            && let Some(byte) = self.received.pop_front()
        {
            registers[address] = byte;
            registers.put(Bits(status, OVERRUN), false);
            registers.put(Bits(status, RECEIVED), !self.received.is_empty());
        }
        registers[address]
    }

    pub fn write(&mut self, address: usize, byte: u8, now: Cycles, registers: &mut Registers) {
        let layout = self.layout;
        if address == layout.status {
            registers[address] = (registers[address] & !WRITABLE & !(byte & SENT)) | (byte & WRITABLE);
        } else if address == layout.data {
            self.send(byte, now, registers);
        } else if address == layout.format && address != layout.rate[1] {
            self.format = byte;
            registers[address] = byte;
        } else if address == layout.format && byte & URSEL != 0 {
            self.format = byte;
        } else {
            registers[address] = byte;
        }
    }

    fn send(&mut self, byte: u8, now: Cycles, registers: &mut Registers) {
        let is_empty = Bits(self.layout.status, EMPTY);
        if registers[self.layout.control] & SENDS == 0 || !registers.is_set(is_empty) {
            return;
        }
        if self.sent_at == NEVER {
            self.shifting = byte;
            self.sent_at = now + self.frame_cycles(registers);
        } else {
            self.waiting = Some(byte);
            registers.put(is_empty, false);
        }
    }

    /// Returns the byte that has gone out.
    pub fn finish_sending(&mut self, registers: &mut Registers) -> u8 {
        let next = self.waiting.take();
        self.sent_at = next.map_or(NEVER, |_| self.sent_at + self.frame_cycles(registers));
        registers[self.layout.status] |= if next.is_some() { EMPTY } else { SENT };
        std::mem::replace(&mut self.shifting, next.unwrap_or_default())
    }

    /// They arrive at the rate that the firmware has set.
    pub fn expect(&mut self, bytes: &[u8], cycle: Cycles, registers: &Registers) {
        self.incoming.extend(bytes);
        if self.received_at == NEVER && !self.incoming.is_empty() {
            self.received_at = cycle + self.frame_cycles(registers);
        }
    }

    pub fn finish_receiving(&mut self, has_clock: bool, registers: &mut Registers) {
        let listens = has_clock && registers[self.layout.control] & RECEIVES != 0;
        if let Some(byte) = self.incoming.pop_front().filter(|_| listens) {
            let has_room = self.received.len() < FRAMES_HELD;
            self.received.extend(has_room.then_some(byte));
            registers[self.layout.status] |= if has_room { RECEIVED } else { OVERRUN };
        }
        let ended_at = std::mem::replace(&mut self.received_at, NEVER);
        self.expect(&[], ended_at, registers);
    }
}
