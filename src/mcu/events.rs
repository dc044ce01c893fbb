//! What happens between instructions: the peripherals' events, interrupts and sleep.

use super::clock::Cycles;
use super::cpu::Request;
use super::interrupts::{Source, Trigger};
use super::peripherals::sleep::Depth;
use super::peripherals::timer::Extra;
use super::world::{Place, World};
use super::{Activity, Mcu, Reset, Unsupported};

/// The processor halts this long after a sleep, and a cycle more if its return addresses are wide.
const WAKING_CYCLES: Cycles = 4;

impl Mcu {
    pub(super) fn next_event(&self) -> Cycles {
        self.peripherals.next_event().min(self.eeprom.due)
    }

    pub(super) fn catch_up_timers(&mut self) {
        for timer in &mut self.peripherals.timers {
            timer.catch_up(self.cpu.cycle, &mut self.registers);
        }
    }

    pub(super) fn handle_events(&mut self, world: &mut dyn World) {
        let cycle = self.cpu.cycle;

        for timer in self.peripherals.timers.iter_mut().filter(|timer| timer.due <= cycle) {
            timer.catch_up(cycle, &mut self.registers);
        }
        if self.peripherals.timers.iter().any(|timer| timer.is_watched) {
            self.hand_over_pins(cycle, world);
        }
        self.handle_serial_events(world);

        let (own, registers) = (&mut self.peripherals, &mut self.registers);
        if own.adc_clock.reaches(own.adc.due) <= cycle {
            own.adc.finish(registers, &self.ports);
        }
        own.adc
            .follow_trigger(own.adc_clock.count_at(cycle), registers, &self.ports);
        if self.eeprom.due <= cycle {
            self.eeprom.finish_writing(registers);
        }
        if own.watchdog.due <= cycle && own.watchdog.run_out(cycle, registers) {
            self.reset(Reset::Watchdog, world);
        }
        if self.peripherals.adc.has_read_unknown_channel {
            self.note(Unsupported::AdcChannel);
        }
    }

    fn handle_serial_events(&mut self, world: &mut dyn World) {
        let (cycle, io_clock) = (self.cpu.cycle, self.peripherals.io_clock);
        for (index, usart) in self.peripherals.usarts.iter_mut().enumerate() {
            if io_clock.reaches(usart.sent_at) <= cycle {
                let byte = usart.finish_sending(&mut self.registers);
                self.sent.extend((index == 0).then_some(byte));
            }
            if usart.received_at <= cycle {
                usart.finish_receiving(io_clock.is_running(), &mut self.registers);
            }
        }
        while let at = io_clock.reaches(self.peripherals.spi.due)
            && at <= cycle
        {
            let samples = self.peripherals.spi.samples_next(&self.registers);
            let miso = samples.then(|| !self.sense(self.sheet.spi.miso.into(), at, world).is_empty());
            self.peripherals.spi.make_edge(miso, &mut self.registers);
            self.hand_over_pins(at, world);
        }
        if io_clock.reaches(self.peripherals.twi.due) <= cycle {
            let place = Place {
                at: cycle,
                address: self.cpu.address(),
                calls: &self.cpu.calls,
            };
            self.peripherals
                .twi
                .finish_step(io_clock.count_at(cycle), &mut self.registers, place, world);
        }
    }

    /// After a write to this address.
    pub(super) fn note_enabled_sources(&mut self, address: usize) {
        for (index, source) in self
            .sources
            .iter()
            .enumerate()
            .filter(|(_, source)| source.enable.0 == address)
        {
            let is_enabled = u128::from(self.registers.is_set(source.enable));
            self.enabled_sources = (self.enabled_sources & !(1 << index)) | (is_enabled << index);
        }
    }

    /// The most urgent first.
    fn enabled(&self) -> impl Iterator<Item = Source> {
        let mut left = self.enabled_sources;
        std::iter::from_fn(move || {
            let source = self.sources.get(left.trailing_zeros() as usize).copied();
            left &= left.wrapping_sub(1);
            source
        })
    }

    /// Returns whether one has to wait for one more instruction.
    pub(super) fn take_interrupt(&mut self) -> bool {
        let depth = match self.activity {
            Activity::Sleeping(depth) => depth,
            _ => Depth::Idle,
        };
        let request = self
            .enabled()
            .find(|source| source.asks(&self.registers, self.ports.pins.high) && source.wakes_from >= depth);
        self.cpu.has_request = request.is_some();
        let Some(source) = request else { return false };
        if matches!(self.activity, Activity::Sleeping(_)) {
            self.activity = Activity::Running;
            self.set_clocks(Depth::Idle);
            self.cpu.cycle += WAKING_CYCLES + Cycles::from(self.sheet.flash.has_wide_counter());
            return self.take_interrupt();
        }
        if !self.cpu.takes_interrupts() {
            return false;
        }
        if self.cpu.cycle == self.cpu.enabled_at {
            return true;
        }
        if source.trigger == Trigger::Event {
            self.registers.put(source.flag, false);
        }
        if Some(source.vector) == self.sheet.watchdog.vector {
            self.sheet.watchdog.enter_handler(&mut self.registers);
        }
        self.activity = Activity::Running;
        let handler = self.sheet.flash.words_a_vector() * u32::from(source.vector);
        if let Err(Request::Stop(fault)) = self.cpu.enter_interrupt(handler, &mut self.registers) {
            self.stop(fault);
        }
        // The flag that was cleared may be the ADC's trigger, whose next rise must be seen.
        let own = &mut self.peripherals;
        own.adc
            .follow_trigger(own.adc_clock.count_at(self.cpu.cycle), &mut self.registers, &self.ports);
        false
    }

    pub(super) fn sleep(&mut self) {
        let Some(depth) = self.sheet.sleep.depth(&self.registers) else {
            return;
        };
        self.activity = Activity::Sleeping(depth);
        self.set_clocks(depth);
        if depth <= Depth::AdcNoiseReduction {
            let own = &mut self.peripherals;
            own.adc
                .start(own.adc_clock.count_at(self.cpu.cycle), &mut self.registers, &self.ports);
        }
        self.deadline = 0;
    }

    fn set_clocks(&mut self, depth: Depth) {
        let (own, cycle) = (&mut self.peripherals, self.cpu.cycle);
        if depth == Depth::Idle && own.io_clock.is_running() {
            return;
        }
        own.io_clock.set_running(depth == Depth::Idle, cycle);
        own.adc_clock.set_running(depth <= Depth::AdcNoiseReduction, cycle);
        for timer in &mut own.timers {
            let runs_in_power_save =
                matches!(timer.layout.extra, Extra::Crystal(_)) && !self.sheet.sleep.timer_2_needs_crystal;
            let is_running = match depth {
                Depth::Idle => true,
                Depth::AdcNoiseReduction => timer.has_crystal,
                Depth::PowerSave => timer.has_crystal || runs_in_power_save,
                Depth::PowerDown => false,
            };
            timer.branch.set_running(is_running, cycle);
        }
        self.catch_up_timers();
    }
}
