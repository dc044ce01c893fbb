//! The rig's AD9821.

use super::history::Meaning;
use super::{AfeEvent, Pace, Rig};
use crate::chip::Report;
use crate::chip::ad9821::chain::{INPUT_LIMIT, Pixel};
use crate::chip::ad9821::registers::AfeRegister;
use crate::chip::ad9821::serial::Frame;
use crate::chip::ad9821::{Ad9821, DATACLK_PERIOD, RESET_ENDS, SCK_PERIOD, SERIAL_MARGIN};
use crate::diagnostic::DiagnosticKind;
use crate::error::{Result, fail};
use crate::named::Named;
use crate::time::Nanos;

/// The chip, and what has come out of it.
#[derive(Clone, Debug, Default)]
pub struct Afe {
    pub chip: Ad9821,
    pub reads: Vec<u16>,
    pub out: Vec<u16>,
    pub last_frame: Option<Frame>,
    /// How many frames it has been sent.
    pub frames: u64,
    pub was_used: bool,
}

/// The frame that writes `value`, if the register can hold it.
pub fn write_frame(register: AfeRegister, value: u64) -> Result<Frame> {
    match u16::try_from(value) {
        Ok(value) if value <= register.max() => Ok(Frame::write(register, value)),
        _ => fail!(
            "{value} is out of range: the {} register takes 0 to {}",
            register.id(),
            register.max()
        ),
    }
}

impl Rig {
    /// Writes an AD9821 register through its serial port. Fails if the value does not fit.
    pub fn afe_write(&mut self, register: AfeRegister, value: u16) -> Result<()> {
        self.afe_frame(write_frame(register, value.into())?);
        Ok(())
    }

    /// Reads an AD9821 register back through its serial port.
    pub fn afe_read(&mut self, register: AfeRegister) -> u16 {
        self.afe_frame(Frame::read(register)).data()
    }

    pub(crate) fn afe(&self) -> &Afe {
        &self.afe
    }

    pub(crate) fn apply_afe(&mut self, event: &AfeEvent) {
        self.afe.was_used = true;
        match *event {
            AfeEvent::Frame(frame) => _ = self.afe_frame(frame),
            AfeEvent::Sample { pixel, count } => self.afe_samples(pixel, count),
            AfeEvent::Stby(high) => self.afe.chip.set_stby(self.now() + self.age, high),
            AfeEvent::Noise(seed) => self.afe.chip.set_noise(seed),
        }
    }

    fn afe_wait_until(&mut self, ready: Nanos) {
        if self.pace == Pace::Auto {
            self.advance(ready - self.age - self.now());
        }
    }

    fn afe_frame(&mut self, frame: Frame) -> Frame {
        self.afe_wait_until(RESET_ENDS);

        let now = self.advance(SCK_PERIOD.scaled(frame.length().into(), 1) + SERIAL_MARGIN + SERIAL_MARGIN);
        let on_wire = self.afe.chip.transfer(now + self.age, frame, &mut self.bench.log);
        self.keep_afe_frame(on_wire);
        on_wire
    }

    pub(super) fn keep_afe_frame(&mut self, frame: Frame) {
        let afe = &mut self.afe;
        if frame.is_read() && afe.reads.len() < super::bench::READS_LIMIT {
            afe.reads.push(frame.data());
        }
        (afe.last_frame, afe.frames, afe.was_used) = (Some(frame), afe.frames + 1, true);
        self.bench.record(Meaning::AfeFrame(frame));
    }

    fn afe_samples(&mut self, pixel: Pixel, count: u32) {
        self.afe_wait_until(self.afe.chip.recovered_at());
        let out_of_range = (pixel.volts.abs() > INPUT_LIMIT).then_some(DiagnosticKind::AfeInputRange(pixel.volts));
        for kind in self
            .afe
            .chip
            .readiness(self.now() + self.age)
            .into_iter()
            .chain(out_of_range)
        {
            self.bench.log.diagnose(kind);
        }
        let Afe { chip, out, .. } = &mut self.afe;
        out.extend((0..count).map(|_| chip.clock(pixel)));
        self.advance(DATACLK_PERIOD.scaled(count.into(), 1));
        self.bench.record(Meaning::AfeSamples {
            volts: pixel.volts,
            count,
        });
    }
}
