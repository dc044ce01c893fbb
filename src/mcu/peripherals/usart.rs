//! The USARTs, a frame at a time. Only the first has something at its other end.

use std::collections::VecDeque;

use super::Pins;
use crate::mcu::interrupts::{Bit, Source, Trigger};
use crate::mcu::{Cycles, Mcu, Model, PortPin, Unsupported, World};

/// UCSRnA of each. These follow: UCSRnB, UCSRnC, nothing, UBRRnL, UBRRnH and UDRn.
const BASES: [usize; 4] = [0xC0, 0xC8, 0xD0, 0x130];
const UDR: usize = 6;
/// Bits of UCSRnA. Their interrupts' bits in UCSRnB are in the same places.
const RECEIVED: u8 = 0x80;
const SENT: u8 = 0x40;
const EMPTY: u8 = 0x20;
const OVERRUN: u8 = 0x08;
const DOUBLE_SPEED: u8 = 0x02;
/// Bits of UCSRnB.
const RECEIVES: u8 = 0x10;
const SENDS: u8 = 0x08;
/// Two in the buffer, and one in the shift register.
const FRAMES_HELD: usize = 3;

#[derive(Clone, Default)]
pub struct Usart {
    pub sent_at: Option<Cycles>,
    pub received_at: Option<Cycles>,
    shifting: u8,
    waiting: Option<u8>,
    received: VecDeque<u8>,
    /// What the other end has yet to send.
    incoming: VecDeque<u8>,
}

pub fn addresses(index: usize) -> Vec<usize> {
    (BASES[index]..=BASES[index] + UDR).collect()
}

pub fn sources(model: Model) -> Vec<Source> {
    let of_one = |(&first, base): (&u8, usize)| {
        let kinds = [
            (RECEIVED, Trigger::State),
            (EMPTY, Trigger::State),
            (SENT, Trigger::Event),
        ];
        (first..).zip(kinds).map(move |(vector, (mask, trigger))| Source {
            vector,
            enable: Bit(base + 1, mask),
            flag: Bit(base, mask),
            trigger,
        })
    };
    model.vectors().usarts.iter().zip(BASES).flat_map(of_one).collect()
}

impl Mcu {
    /// It arrives at the rate that the firmware has set.
    pub fn receive_serial(&mut self, bytes: &[u8]) {
        self.peripherals.usarts[0].incoming.extend(bytes);
        if self.peripherals.usarts[0].received_at.is_none() {
            self.expect_next_frame(self.cpu.cycle);
        }
    }

    pub fn take_serial(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.peripherals.sent)
    }

    pub(super) fn reset_usarts(&mut self) {
        for (usart, base) in self.peripherals.usarts.iter_mut().zip(BASES) {
            *usart = Usart::default();
            self.data[base] = EMPTY;
            self.data[base + 2] = 0x06;
        }
    }

    fn frame_cycles(&self, index: usize) -> Cycles {
        let registers = &self.data[BASES[index]..];
        let divider = u64::from(u16::from_le_bytes([registers[4], registers[5] & 0x0F])) + 1;
        let format = registers[2];
        let data_bits = 5 + ((format >> 1) & 3) + ((registers[1] >> 2) & 1);
        let bits = 2 + data_bits + ((format >> 5) & 1) + ((format >> 3) & 1);
        u64::from(bits) * divider * if registers[0] & DOUBLE_SPEED == 0 { 16 } else { 8 }
    }

    /// A working USART takes its pins from the port. The bits of a frame are not put on them.
    pub(super) fn give_pins_to_usart(&self, pins: &mut Pins) {
        let letter = if self.model.is_mega() { b'E' } else { b'D' };
        if self.is_set(Bit(BASES[0] + 1, RECEIVES)) {
            pins.outputs &= !PortPin::of(letter, 0).mask();
        }
        if self.is_set(Bit(BASES[0] + 1, SENDS)) {
            pins.outputs |= PortPin::of(letter, 1).mask();
            pins.high |= PortPin::of(letter, 1).mask();
        }
    }

    pub(in crate::mcu) fn read_usart(&mut self, index: usize, address: usize) -> u8 {
        let base = BASES[index];
        if address == base + UDR
            && let Some(byte) = self.peripherals.usarts[index].received.pop_front()
        {
            self.data[address] = byte;
            self.put(Bit(base, OVERRUN), false);
            self.put(Bit(base, RECEIVED), !self.peripherals.usarts[index].received.is_empty());
        }
        self.data[address]
    }

    pub(in crate::mcu) fn write_usart(&mut self, index: usize, address: usize, byte: u8, world: &mut dyn World) {
        let base = BASES[index];
        match address - base {
            0 => self.data[base] = (self.data[base] & 0xFC & !(byte & SENT)) | (byte & 0x03),
            UDR => self.send(index, byte),
            _ => self.data[address] = byte,
        }
        if self.data[base + 2] & 0xC0 != 0 {
            self.note(Unsupported::SynchronousUsart);
        }
        if address == base + 1 {
            self.update_pins(world);
        }
    }

    fn send(&mut self, index: usize, byte: u8) {
        let base = BASES[index];
        if !self.is_set(Bit(base + 1, SENDS)) || !self.is_set(Bit(base, EMPTY)) {
            return;
        }
        let done_at = self.cpu.cycle + self.frame_cycles(index);
        let usart = &mut self.peripherals.usarts[index];
        if usart.sent_at.is_some() {
            usart.waiting = Some(byte);
            self.put(Bit(base, EMPTY), false);
        } else {
            usart.shifting = byte;
            usart.sent_at = Some(done_at);
        }
    }

    pub(super) fn finish_sending(&mut self, index: usize) {
        let frame = self.frame_cycles(index);
        let usart = &mut self.peripherals.usarts[index];
        if index == 0 {
            self.peripherals.sent.push(usart.shifting);
        }
        let next = usart.waiting.take();
        usart.sent_at = usart.sent_at.filter(|_| next.is_some()).map(|at| at + frame);
        usart.shifting = next.unwrap_or_default();
        self.put(Bit(BASES[index], if next.is_some() { EMPTY } else { SENT }), true);
    }

    fn expect_next_frame(&mut self, after: Cycles) {
        let at = after + self.frame_cycles(0);
        let usart = &mut self.peripherals.usarts[0];
        usart.received_at = (!usart.incoming.is_empty()).then_some(at);
    }

    pub(super) fn finish_receiving(&mut self) {
        let listens = self.is_set(Bit(BASES[0] + 1, RECEIVES));
        let usart = &mut self.peripherals.usarts[0];
        let at = usart.received_at.unwrap_or(self.cpu.cycle);
        if let Some(byte) = usart.incoming.pop_front().filter(|_| listens) {
            let has_room = usart.received.len() < FRAMES_HELD;
            usart.received.extend(has_room.then_some(byte));
            self.put(Bit(BASES[0], if has_room { RECEIVED } else { OVERRUN }), true);
        }
        self.expect_next_frame(at);
    }
}
