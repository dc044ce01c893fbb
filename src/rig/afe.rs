//! The rig's AD9821, which is the only one.

use super::Rig;
use super::event::{AfeEvent, Pace};
use super::meaning::Meaning;
use super::recorder::READS_LIMIT;
use crate::chip::ad9821::chain::{INPUT_LIMIT, Pixel};
use crate::chip::ad9821::registers::AfeRegister;
use crate::chip::ad9821::serial::Frame;
use crate::chip::ad9821::{Ad9821, DATACLK_PERIOD, SCK_PERIOD, SERIAL_MARGIN};
use crate::diagnostic::{DiagnosticKind, Limit};
use crate::error::{Result, fail};
use crate::named::Named;
use crate::time::Nanos;

/// In pixels: tCOB of the sheet's timing table.
const SHORTEST_CLAMP_PULSE: u32 = 2;

/// The chip, and what has come out of it.
#[derive(Clone, Debug, Default)]
pub struct Afe {
    pub chip: Ad9821,
    pub reads: Vec<u16>,
    pub out: Vec<u16>,
    pub last_frame: Option<Frame>,
    /// What was wrong with it.
    pub last_frame_flaw: Option<DiagnosticKind>,
    /// How many frames it has been sent.
    pub frames: u64,
    pub was_used: bool,
    /// For how many clocks CLPOB has been asserted.
    clamp_clocks: u32,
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

    /// Moves the AD9821 over from the rig that this one replaces. It stayed powered meanwhile.
    pub(crate) fn keep_afe_of(&mut self, earlier: &Self) {
        self.afe.chip = earlier.afe.chip.clone();
        self.afe.chip.settle();
        self.afe.last_frame = earlier.afe.last_frame;
        self.afe.last_frame_flaw = earlier.afe.last_frame_flaw;
    }

    pub(crate) fn apply_afe(&mut self, event: &AfeEvent) {
        self.afe.was_used = true;
        match *event {
            AfeEvent::Frame(frame) => {
                self.afe_frame(frame);
            }
            AfeEvent::Sample { pixel, count } => self.afe_samples(pixel, count),
            AfeEvent::Stby(high) => self.afe.chip.set_stby(self.now(), high),
            AfeEvent::Noise(seed) => self.afe.chip.set_noise(seed),
        }
    }

    fn afe_wait_until(&mut self, ready: Nanos) {
        if self.pace == Pace::Auto {
            self.advance_to(ready);
        }
    }

    fn afe_frame(&mut self, frame: Frame) -> Frame {
        self.afe_wait_until(self.afe.chip.reset_ends());
        let now = self.advance(SCK_PERIOD.scaled(frame.length().into(), 1) + SERIAL_MARGIN + SERIAL_MARGIN);
        self.afe.chip.shift_in(frame);
        self.end_afe_frame(now)
    }

    /// SL rises. Returns the frame as it was on the wire.
    pub(super) fn end_afe_frame(&mut self, now: Nanos) -> Frame {
        let mut flaws = Vec::new();
        let frame = self.afe.chip.deselect(now, &mut flaws);
        for &flaw in &flaws {
            self.diagnose(flaw);
        }
        let afe = &mut self.afe;
        if frame.is_read() && afe.reads.len() < READS_LIMIT {
            afe.reads.push(frame.data());
        }
        afe.last_frame = Some(frame);
        afe.last_frame_flaw = flaws.pop();
        afe.frames += 1;
        afe.was_used = true;
        self.recorder.record(Meaning::AfeFrame(frame), self.board.screen());
        frame
    }

    fn check_clamp_pulse(&mut self, pixel: Pixel, count: u32) {
        let clocks = self.afe.clamp_clocks;
        self.afe.clamp_clocks = if pixel.clpob { clocks.saturating_add(count) } else { 0 };
        if !pixel.clpob && (1..SHORTEST_CLAMP_PULSE).contains(&clocks) {
            self.diagnose(DiagnosticKind::Timing {
                limit: Limit::ClampPulse,
                measured: DATACLK_PERIOD.scaled(clocks.into(), 1),
                required: DATACLK_PERIOD.scaled(SHORTEST_CLAMP_PULSE.into(), 1),
                until: self.now(),
            });
        }
    }

    fn afe_samples(&mut self, pixel: Pixel, count: u32) {
        self.afe_wait_until(self.afe.chip.recovered_at());
        if let Some(reason) = self.afe.chip.readiness(self.now()) {
            self.diagnose(reason);
        }
        if pixel.volts.abs() > INPUT_LIMIT {
            self.diagnose(DiagnosticKind::AfeInputRange(pixel.volts));
        }
        self.check_clamp_pulse(pixel, count);
        let Afe { chip, out, .. } = &mut self.afe;
        out.extend((0..count).map(|_| chip.clock(pixel)));
        self.advance(DATACLK_PERIOD.scaled(count.into(), 1));
        self.recorder.record(
            Meaning::AfeSamples {
                volts: pixel.volts,
                count,
            },
            self.board.screen(),
        );
    }
}
