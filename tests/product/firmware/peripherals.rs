//! The chips' peripherals against Microchip's data sheets. The programs in tests/harness/avr print `name=value` lines.
//!
//! Every expected figure is from a sheet or from avr-libc's headers. None is from the emulator's own output.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::ops::RangeInclusive;

use super::CHIPS;
use crate::support::{Scratch, in_package, succeeded};

const OLD_AND_NEW: [&str; 2] = ["atmega32", "atmega328p"];

/// What one program printed on one chip.
struct Run {
    chip: &'static str,
    figures: BTreeMap<String, String>,
    differences: Vec<String>,
}

impl Run {
    fn new(program: &str, chip: &'static str, time: &str, inputs: &[String]) -> Self {
        let scratch = Scratch::new();
        let source = in_package(&format!("tests/harness/avr/{program}.c"));
        let options = [&format!("-mmcu={chip}"), "-std=gnu11", "-Os", &source, "-o", "a.elf"];
        succeeded(scratch.command("avr-gcc", &options).output().unwrap());
        let mut arguments = vec!["a.elf", "--clock", "8MHz", "--for", time];
        arguments.extend(inputs.iter().flat_map(|input| ["--at", input]));
        let result = scratch.json(&arguments);
        let lines = result["serial"].as_str().unwrap_or_default().lines();
        let figures = lines
            .filter_map(|line| line.split_once('='))
            .map(|(name, value)| (name.to_owned(), value.to_owned()))
            .collect();
        Self {
            chip,
            figures,
            differences: Vec::new(),
        }
    }

    fn is_old(&self) -> bool {
        matches!(self.chip, "atmega8" | "atmega16" | "atmega32")
    }

    fn expect(&mut self, name: &str, wanted: impl Debug, fits: impl Fn(&str) -> bool) {
        let got = self.figures.get(name).map_or("missing", String::as_str);
        if !fits(got) {
            let difference = format!("{}: {name} is {got}, and should be {wanted:?}", self.chip);
            self.differences.push(difference);
        }
    }

    fn text(&mut self, name: &str, wanted: &str) {
        self.expect(name, wanted, |got| got == wanted);
    }

    fn is(&mut self, name: &str, wanted: u32) {
        self.expect(name, wanted, |got| got.parse() == Ok(wanted));
    }

    fn flag(&mut self, name: &str, wanted: bool) {
        self.is(name, wanted.into());
    }

    fn within(&mut self, name: &str, wanted: RangeInclusive<u32>) {
        self.expect(name, wanted.clone(), |got| {
            got.parse().is_ok_and(|got: u32| wanted.contains(&got))
        });
    }

    fn near(&mut self, name: &str, wanted: u32, margin: u32) {
        self.within(name, wanted.saturating_sub(margin)..=wanted + margin);
    }

    /// A steady pin has the period 0, and its level as `high`.
    fn wave(&mut self, name: &str, high: u32, period: u32) {
        self.is(&format!("{name}.high"), high);
        self.is(&format!("{name}.period"), period);
    }
}

/// Runs a program on each chip, and fails with all the differences at once.
#[track_caller]
fn check(program: &str, chips: &[&'static str], time: &str, inputs: fn(&Pinout) -> Vec<String>, judge: fn(&mut Run)) {
    let mut differences = Vec::new();
    for chip in chips {
        let mut run = Run::new(program, chip, time, &inputs(&Pinout::of(chip)));
        run.flag("finished", true);
        judge(&mut run);
        differences.append(&mut run.differences);
    }
    assert!(differences.is_empty(), "{program}.c\n{}", differences.join("\n"));
}

fn no_inputs(_: &Pinout) -> Vec<String> {
    Vec::new()
}

/// A chip's alternate port functions, from its sheet's pin configuration.
struct Pinout(Vec<(String, String)>);

impl Pinout {
    fn of(chip: &str) -> Self {
        const DIP28: &str = "INT0=PD2 INT1=PD3 T0=PD4 T1=PD5 ICP1=PB0 OC1A=PB1 OC1B=PB2 AIN0=PD6 AIN1=PD7 ADC0=PC0-5";
        const DIP40: &str =
            "INT0=PD2 INT1=PD3 INT2=PB2 T0=PB0 T1=PB1 ICP1=PD6 OC1A=PD5 OC1B=PD4 AIN0=PB2 AIN1=PB3 ADC0=PA0-7";
        const MEGA_X8: &str = "OC0A=PD6 OC0B=PD5 OC2A=PB3 OC2B=PD3 PCINT0=PB0-7 PCINT8=PC0-5 PCINT16=PD0-7";
        const MEGA_X4: &str =
            "OC0A=PB3 OC0B=PB4 OC2A=PD7 OC2B=PD6 PCINT0=PA0-7 PCINT8=PB0-7 PCINT16=PC0-7 PCINT24=PD0-7";
        let lists: &[&str] = match chip {
            "atmega8" => &[DIP28, "OC2=PB3"],
            "atmega16" | "atmega32" => &[DIP40, "OC0=PB3 OC2=PD7"],
            "atmega168" | "atmega328p" => &[DIP28, MEGA_X8],
            "atmega644p" => &[DIP40, MEGA_X4],
            "atmega1284p" => &[DIP40, MEGA_X4, "T3=PD0 ICP3=PB5 OC3A=PB6 OC3B=PB7"],
            "atmega2560" => &[
                "INT0=PD0-3 INT4=PE4-7 AIN0=PE2 AIN1=PE3 ADC0=PF0-7 ADC8=PK0-7",
                "PCINT0=PB0-7 PCINT8=PE0 PCINT9=PJ0-6 PCINT16=PK0-7",
                "T0=PD7 OC0A=PB7 OC0B=PG5 OC2A=PB4 OC2B=PH6",
                "T1=PD6 ICP1=PD4 OC1A=PB5 OC1B=PB6 OC1C=PB7 T3=PE6 ICP3=PE7 OC3A=PE3 OC3B=PE4 OC3C=PE5",
                "T4=PH7 ICP4=PL0 OC4A=PH3 OC4B=PH4 OC4C=PH5 T5=PL2 ICP5=PL1 OC5A=PL3 OC5B=PL4 OC5C=PL5",
            ],
            _ => panic!("no pinout for {chip}"),
        };
        let entries = lists.iter().flat_map(|list| list.split(' '));
        Self(entries.flat_map(Self::expand).collect())
    }

    /// `INT4=PE4-7` stands for INT4 on PE4, INT5 on PE5, and so on.
    fn expand(entry: &str) -> Vec<(String, String)> {
        let (function, pins) = entry.split_once('=').unwrap();
        let Some((first, last)) = pins.split_once('-') else {
            return vec![(function.to_owned(), pins.to_owned())];
        };
        let (kind, number) = function.split_at(function.find(char::is_numeric).unwrap());
        let (port, first) = first.split_at(2);
        let [number, first, last] = [number, first, last].map(|digits| digits.parse::<u8>().unwrap());
        (first..=last)
            .map(|bit| (format!("{kind}{}", number + bit - first), format!("{port}{bit}")))
            .collect()
    }

    /// An input for `--at`, on the pin that has a function.
    fn at(&self, ms: u32, function: &str, what: &str) -> String {
        let (_, pin) = self.0.iter().find(|(name, _)| name == function).unwrap();
        format!("{ms}ms:{pin}={what}")
    }

    fn channels(&self) -> u32 {
        self.0.iter().filter(|(name, _)| name.starts_with("ADC")).count() as u32
    }
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn each_interrupt_lands_in_the_vector_that_avr_libc_names() {
    let inputs = |pins: &Pinout| {
        vec![
            pins.at(1, "AIN0", "3V"),
            pins.at(1, "AIN1", "2V"),
            "1ms:serial=x".to_owned(),
            pins.at(15, "AIN0", "open"),
            pins.at(15, "AIN1", "open"),
        ]
    };
    check("vectors", &CHIPS, "0.3s", inputs, |run| {
        let named: Vec<_> = run
            .figures
            .iter()
            .filter_map(|(name, vector)| Some((name.strip_suffix(".named")?.to_owned(), vector.clone())))
            .collect();
        // The sheet's table, less reset, SPM and the receivers of USARTs 1 to 3, which nothing can send to.
        let sources = match run.chip {
            "atmega8" => 19 - 2,
            "atmega16" | "atmega32" => 21 - 2,
            "atmega168" | "atmega328p" => 26 - 2,
            "atmega644p" => 31 - 3,
            "atmega1284p" => 35 - 3,
            _ => 57 - 5,
        };
        assert_eq!(named.len(), sources, "{}: {named:?}", run.chip);
        for (source, vector) in named {
            run.text(&source, &vector);
            // Entering the vector clears every flag but these.
            let lasts = ["_RX", "_UDRE", "EE_READY", "TWI"]
                .iter()
                .any(|end| source.ends_with(end));
            run.flag(&format!("{source}.again"), lasts);
        }
    });
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn each_alternate_function_is_on_the_sheets_pin_and_no_other() {
    let inputs = |pins: &Pinout| {
        let mut volts = vec![("AIN0".to_owned(), 0.3), ("AIN1".to_owned(), 0.6)];
        volts.extend((0..pins.channels()).map(|channel| (format!("ADC{channel}"), 0.25 * f64::from(channel + 1))));
        let apply = volts.iter().map(|(name, volts)| pins.at(1, name, &format!("{volts}V")));
        apply
            .chain(volts.iter().map(|(name, _)| pins.at(25, name, "open")))
            .collect()
    };
    check("pins", &CHIPS, "0.5s", inputs, |run| {
        let pins = Pinout::of(run.chip);
        for (function, pin) in &pins.0 {
            if !function.starts_with('A') {
                run.text(function, pin);
            }
        }
        // An open input is at 5 V, so a wrong pin for AIN0 turns the first round, and one for AIN1 the second.
        run.flag("AIN0_above_AIN1", false);
        run.flag("bandgap_above_AIN1", true);
        // ADC = Vin * 1024 / Vref.
        for channel in 0..pins.channels() {
            run.near(&format!("ADC{channel}"), (channel + 1) * 1024 / 20, 1);
        }
    });
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn each_waveform_mode_has_its_period_and_duty() {
    check("waveforms", &OLD_AND_NEW, "5s", no_inputs, |run| {
        // OCR1A is 99, OCR1B 30 and ICR1 149. Fast PWM takes TOP + 1 counts, and is high for OCR + 1.
        for (mode, top) in [(5, 255), (6, 511), (7, 1023), (14, 149), (15, 99)] {
            run.wave(&format!("timer1.mode{mode}"), 31, top + 1);
            run.wave(&format!("timer1.inverted{mode}"), top + 1 - 31, top + 1);
        }
        // The dual-slope modes take 2 * TOP, and are high for 2 * OCR.
        for (mode, top) in [(1, 255), (2, 511), (3, 1023), (8, 149), (9, 99), (10, 149), (11, 99)] {
            run.wave(&format!("timer1.mode{mode}"), 60, 2 * top);
            run.wave(&format!("timer1.inverted{mode}"), 2 * top - 60, 2 * top);
        }
        // In the normal and CTC modes the pin toggles once in TOP + 1 counts.
        for (mode, half) in [(0, 65536 / 64), (4, 100), (12, 150)] {
            run.wave(&format!("timer1.mode{mode}"), half, 2 * half);
        }
        for timer in ["timer0", "timer2"] {
            for (mode, high, period) in [(0, 256, 512), (1, 198, 510), (2, 100, 200), (3, 100, 256)] {
                run.wave(&format!("{timer}.mode{mode}"), high, period);
            }
            if !run.is_old() {
                run.wave(&format!("{timer}.mode5"), 60, 198);
                run.wave(&format!("{timer}.mode7"), 31, 100);
            }
        }

        // In the PWM modes only output A can toggle, and only in the modes that the sheet's tables list.
        run.wave("timer1.toggle9", 198, 396);
        run.wave("timer1.toggle15", 100, 200);
        for name in ["timer1.toggle1", "timer1.toggle5", "timer1.toggle_b"] {
            run.wave(name, 0, 0);
        }
        if !run.is_old() {
            run.wave("timer1.toggle11", 198, 396);
            run.wave("timer1.toggle14", 150, 300);
            run.wave("timer0.toggle1", 0, 0);
            run.wave("timer0.toggle3", 0, 0);
            run.wave("timer0.toggle5", 198, 396);
            run.wave("timer0.toggle7", 100, 200);
        }

        // A compare value of BOTTOM leaves a spike in fast PWM. The other extremes give a steady level.
        run.wave("fast.bottom", 1, 256);
        run.wave("fast.top", 1, 0);
        for mode in ["phase_correct", "frequency_correct"] {
            run.wave(&format!("{mode}.bottom"), 0, 0);
            run.wave(&format!("{mode}.top"), 1, 0);
        }
    });
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn a_new_compare_value_waits_for_its_modes_update_point() {
    check("buffering", &OLD_AND_NEW, "0.5s", no_inputs, |run| {
        // TOP is 149, and the value goes from 100 to 50.
        for (modes, first_high, second_high, first_low) in [
            // Phase and frequency correct PWM updates at BOTTOM, in the middle of the high part.
            ([8, 9], 100 + 50, 100, 49 + 49),
            // Phase correct PWM updates at TOP, in the middle of the low part.
            ([10, 11], 100 + 100, 100, 49 + 99),
            // Fast PWM updates as the period starts.
            ([14, 15], 101, 51, 49),
        ] {
            for mode in modes {
                run.is(&format!("first_high{mode}"), first_high);
                run.is(&format!("second_high{mode}"), second_high);
                run.is(&format!("first_low{mode}"), first_low);
            }
        }
        // CTC has no buffer. Where there is one, the CPU reads it.
        for (mode, high) in [(1, 200), (2, 51), (3, 101)] {
            run.is(&format!("timer0.first_high{mode}"), high);
            run.is(&format!("timer0.read_back{mode}"), 50);
        }
        // OCR1A is buffered as TOP too, and ICR1 is not.
        run.is("top_in_ocr.low", 149 - 20);
        run.is("top_in_icr.low", 99 - 20);
        // A count that is past the new TOP goes on to MAX and wraps.
        run.is("missed_top.high", 256 - 70 + 51);
    });
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn timers_divide_their_clock_and_raise_their_flags() {
    const NEVER: u32 = 9999;
    check("timers", &OLD_AND_NEW, "1s", no_inputs, |run| {
        for timer in 0..3 {
            // The instruction that stops the timer adds a cycle or two.
            run.within(&format!("timer{timer}.by1"), 100..=103);
            for divider in [8, 32, 64, 128, 256, 1024] {
                if timer == 2 || !matches!(divider, 32 | 128) {
                    run.within(&format!("timer{timer}.by{divider}"), 100..=101);
                }
            }
        }
        // 32768 Hz / 32 for 125 ms.
        run.near("crystal", 128, 1);
        // TOV1 is set at MAX in CTC, at BOTTOM in the dual-slope modes, and at TOP in fast PWM.
        // The timing diagrams raise a flag as the count leaves the value, and the text as it reaches it.
        run.is("overflow4", NEVER);
        run.is("overflow12", NEVER);
        run.within("overflow8", 0..=1);
        run.within("overflow10", 0..=1);
        // ICF1 is set at TOP where ICR1 is TOP.
        run.is("capture_flag4", NEVER);
        run.within("capture_flag8", 148..=149);
        run.within("capture_flag10", 148..=149);
        for name in ["overflow14", "capture_flag12", "capture_flag14"] {
            run.expect(name, [149, 0], |got| matches!(got, "149" | "0"));
        }
        // A match sets its flag at the next timer clock.
        run.is("match", 31);
        // A forced match moves the pin, but sets no flag and does not clear the timer.
        run.flag("forced.toggles", true);
        run.flag("forced.flag", false);
        run.is("forced.count", 7);
        // One temporary register holds the high byte for all of a timer's 16-bit registers.
        run.is("latched_high_byte", 1);
        run.is("shared_high_byte", 0x0304);
    });
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn timer_1_captures_and_counts_the_chosen_edge() {
    let inputs = |pins: &Pinout| {
        let edges = [("ICP1", [2, 5, 7, 12, 15, 17]), ("T1", [24, 26, 28, 34, 36, 38])];
        let pin_edges = |(function, times): (&'static str, [u32; 6])| {
            let levels = times.into_iter().zip(["high", "low"].into_iter().cycle());
            levels.map(move |(ms, level)| pins.at(ms, function, level))
        };
        edges.into_iter().flat_map(pin_edges).collect()
    };
    check("capture", &OLD_AND_NEW, "0.1s", inputs, |run| {
        // A count is 1 us. The timer starts a little after the reset.
        run.within("rise", 1980..=2000);
        run.near("width", 3000, 1);
        run.near("period", 7000, 1);
        // Where ICR1 is TOP, the pin is disconnected.
        run.is("top", 60000);
        run.is("rises", 2);
        run.is("falls", 2);
    });
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn the_comparator_follows_its_inputs_and_flags_the_chosen_edge() {
    let inputs = |pins: &Pinout| {
        let volts = [
            ("AIN0", "3V"),
            ("AIN1", "2V"),
            ("ADC1", "4V"),
            ("ADC2", "0.95V"),
            ("ADC3", "1.45V"),
        ];
        volts.map(|(function, volts)| pins.at(1, function, volts)).into()
    };
    let chips = ["atmega8", "atmega32", "atmega328p", "atmega2560"];
    check("comparator", &chips, "0.1s", inputs, |run| {
        run.flag("pins", true);
        // ACIS is 0 for both edges, 2 for a fall and 3 for a rise.
        for (mode, fall, rise) in [(0, true, true), (2, true, false), (3, false, true)] {
            run.flag(&format!("fall_in_mode{mode}"), fall);
            run.flag(&format!("rise_in_mode{mode}"), rise);
        }
        // ACIC connects the output to Timer 1, where ICES1 chooses the edge.
        run.flag("capture.unconnected", false);
        run.flag("capture.fall", false);
        run.flag("capture.rise", true);
        // ACME puts an ADC channel in the place of AIN1, while the ADC is off.
        run.flag("AIN0_above_ADC1", false);
        run.flag("with_the_adc_on", true);
        // Every sheet's bandgap is between 1.0 V and 1.4 V.
        run.flag("bandgap_above_ADC2", true);
        run.flag("bandgap_above_ADC3", false);
    });
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn the_adc_has_its_references_times_and_triggers() {
    let inputs = |pins: &Pinout| {
        let volts = [("ADC0", "1V"), ("ADC1", "4V"), ("AIN0", "3V"), ("AIN1", "2V")];
        volts.map(|(function, volts)| pins.at(1, function, volts)).into()
    };
    let chips = ["atmega8", "atmega32", "atmega328p", "atmega2560"];
    check("adc", &chips, "0.3s", inputs, |run| {
        // The first conversion takes 25 ADC clocks of 8 us and the others 13. Each starts at the next clock.
        run.within("first_us", 200..=212);
        run.within("next_us", 104..=116);
        run.near("ten_free_running_us", 1040, 3);

        // ADC = Vin * 1024 / Vref. The figures are millivolts.
        let (bandgap, internal) = match run.chip {
            "atmega8" => (1300, 2560),
            "atmega32" => (1220, 2560),
            "atmega328p" => (1100, 1100),
            _ => (1100, 2560),
        };
        run.within("avcc", 204..=205);
        run.expect("left_adjusted", [204 << 6, 205 << 6], |got| {
            matches!(got, "13056" | "13120")
        });
        run.near("bandgap", bandgap * 1024 / 5000, 2);
        run.is("ground", 0);
        run.near("reference3", 1000 * 1024 / internal, 1);
        run.is("above_reference", 1023);
        if run.chip == "atmega2560" {
            run.near("reference2", 1000 * 1024 / 1100, 1);
        }
        // The channel is locked once a conversion starts.
        run.within("channel_changed_meanwhile", 204..=205);
        // Between a read of ADCL and one of ADCH, a new result is lost.
        run.is("high_byte_while_locked", 0);

        // The rising edge of the chosen flag starts a conversion. The ATmega8 has no such triggers.
        if run.chip != "atmega8" {
            for source in 1..8 {
                run.flag(&format!("trigger{source}"), true);
                run.flag(&format!("uncleared_trigger{source}"), false);
                run.is(&format!("others_trigger{source}"), 0);
            }
        }
    });
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn the_eeprom_takes_its_time_and_outlasts_a_reset() {
    let chips = ["atmega8", "atmega32", "atmega328p", "atmega2560"];
    check("eeprom", &chips, "0.2s", no_inputs, |run| {
        run.is("preset", 42);
        run.is("erased", 0xFF);
        run.is("written", 0x5A);
        run.is("last", 77);
        run.is("middle", 0xFF);
        // EEPE works only within four cycles of EEMPE.
        run.is("without_master_enable", 0xFF);
        run.is("after_late_enable", 0xFF);
        run.is("after_reset", 0x5A);
        run.is("preset_after_reset", 43);
        // The old sheets give 8448 cycles of 1 MHz, or 8.5 ms. The new ones give both 3.3 ms and 3.4 ms.
        let time = if run.is_old() { 8448..=8510 } else { 3290..=3410 };
        run.within("write_us", time.clone());
        run.within("ready_us", time);
        if !run.is_old() {
            run.near("erase_only_us", 1800, 10);
            run.near("write_only_us", 1800, 10);
            run.is("erase_only", 0xFF);
            // Only an erase sets bits.
            run.is("write_only_twice", 0x3C & 0x0F);
        }
    });
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn the_watchdog_has_its_periods_and_modes() {
    let chips = ["atmega8", "atmega32", "atmega328p"];
    check("watchdog", &chips, "18s", no_inputs, |run| {
        // 16K cycles of 1 MHz on the old chips, and 2K of 128 kHz on the new. The sheets round the times by 3%.
        let (shortest_us, periods) = if run.is_old() { (16384, 8) } else { (16000, 10) };
        for period in 0..periods {
            let ms = (shortest_us << period) / 1000;
            run.near(&format!("period{period}"), ms, 1 + ms * 3 / 100);
        }
        // Fed or off for 100 ms, and then left for one period.
        run.near("fed", 116, 1);
        run.near("disabled", 116, 1);
        // Clearing WDE works only within four cycles of the change-enable bit.
        run.near("plain_write", 16, 1);
        run.near("late_write", 16, 1);
        // PORF is bit 0 and WDRF bit 3. A reset gives the I/O registers their first values.
        run.is("power_on.flags", 1);
        run.is("reset.flags", 8);
        run.is("reset.directions", 0);
        // On the new chips WDRF holds WDE on.
        let new = !run.is_old();
        run.is("reset.control", if new { 8 } else { 0 });
        run.flag("reset.held_on", new);
        if new {
            run.is("interrupt_mode.count", 100 / 16);
            run.flag("interrupt_mode.enabled", true);
            // With both, the vector clears WDIE, and the next time-out resets.
            run.is("both.count", 1);
            run.flag("both.enabled", false);
            run.near("both.interrupt_ms", 32, 1);
            run.near("both.reset_ms", 64, 2);
        }
    });
}

/// The slots that sleep.c expects: six modes, with up to 14 trials each.
fn sleep_slots(pins: &Pinout) -> Vec<String> {
    let mut inputs = vec![
        pins.at(1, "INT0", "high"),
        pins.at(1, "INT1", "high"),
        pins.at(1, "AIN1", "2V"),
        "1ms:PB2=high".to_owned(),
    ];
    for start in (0..=6 * 14).map(|slot| 5 + 25 * slot) {
        inputs.extend([
            pins.at(start, "INT1", "low"),
            pins.at(start + 3, "INT1", "high"),
            format!("{}ms:serial=x", start + 8),
            pins.at(start + 8, "INT0", "low"),
            pins.at(start + 8, "AIN1", "0.5V"),
            format!("{}ms:PB2=low", start + 8),
            pins.at(start + 9, "INT0", "high"),
            pins.at(start + 9, "AIN1", "2V"),
            format!("{}ms:PB2=high", start + 9),
        ]);
    }
    inputs
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn each_sleep_mode_wakes_for_its_own_sources_and_stops_its_clocks() {
    // The values of the SM bits.
    const IDLE: u8 = 0;
    const QUIET_ADC: u8 = 1;
    const POWER_DOWN: u8 = 2;
    const POWER_SAVE: u8 = 3;
    const STANDBY: u8 = 6;
    const EXTENDED_STANDBY: u8 = 7;
    const ALL: &[u8] = &[IDLE, QUIET_ADC, POWER_DOWN, POWER_SAVE, STANDBY, EXTENDED_STANDBY];
    const WITH_CRYSTAL: &[u8] = &[IDLE, QUIET_ADC, POWER_SAVE, EXTENDED_STANDBY];
    let chips = ["atmega32", "atmega328p", "atmega2560"];
    check("sleep", &chips, "2.2s", sleep_slots, |run| {
        // The sheets' table of active clock domains and wake-up sources.
        let mut sources: Vec<(&str, &[u8])> = vec![
            ("timer0_", &[IDLE]),
            ("timer1_", &[IDLE]),
            ("comparator", &[IDLE]),
            ("serial", &[IDLE]),
            ("crystal", WITH_CRYSTAL),
            ("eeprom", &[IDLE, QUIET_ADC]),
            ("adc", &[IDLE, QUIET_ADC]),
            // Entering either mode starts a conversion if the ADC is on.
            ("adc_unstarted", &[IDLE, QUIET_ADC]),
            ("int0_level", ALL),
            // An edge needs the I/O clock, except on the ATmega2560's INT0 to INT3 and the ATmega32's INT2.
            ("int0_edge", if run.chip == "atmega2560" { ALL } else { &[IDLE] }),
        ];
        if run.is_old() {
            sources.extend([("int2_edge", ALL), ("timer2_", &[IDLE])]);
        } else {
            // The new chips' Timer 2 "can be clocked both synchronously and asynchronously in Power-save mode".
            // In ADC noise reduction it keeps running only on the crystal.
            let timer2 = &[IDLE, POWER_SAVE, EXTENDED_STANDBY];
            sources.extend([("pin_change", ALL), ("watchdog", ALL), ("timer2_", timer2)]);
        }
        for mode in ALL {
            for (source, modes) in &sources {
                run.flag(&format!("{source}{mode}"), modes.contains(mode));
            }
            // A sleep of 22 ms, at 8 MHz / 1024 and at 32768 Hz / 8.
            let timer1 = if *mode == IDLE { 171 } else { 0 };
            let crystal = if WITH_CRYSTAL.contains(mode) { 90 } else { 0 };
            run.near(&format!("timer1_count{mode}"), timer1, 1);
            run.near(&format!("crystal_count{mode}"), crystal, 1);
        }
    });
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn interrupts_keep_their_order_and_ports_their_rules() {
    check("interrupts", &OLD_AND_NEW, "0.1s", no_inputs, |run| {
        // ISC0 is 0 for a low level, which has no flag, 1 for any change, 2 for a fall and 3 for a rise.
        for (mode, fall, rise) in [(0, false, false), (1, true, true), (2, true, false), (3, false, true)] {
            run.flag(&format!("fall_in_mode{mode}"), fall);
            run.flag(&format!("rise_in_mode{mode}"), rise);
        }
        // The digits are INT0, INT1 and Timer 0 as they ran. The lowest vector goes first.
        run.is("order", 123);
        // One instruction runs after SEI, and one after each RETI.
        run.is("two_instructions_open", 12);
        // A written one clears a flag, and a zero leaves it.
        run.is("int1_cleared", 13);
        run.flag("pulled_up", true);
        run.flag("pull_ups_disabled", false);
        run.flag("driven_high", true);
        // PINx is read-only on the old chips. On the new, a one toggles PORTx, and SBI toggles one bit alone.
        let (written, after_sbi) = if run.is_old() { (1, 3) } else { (2, 2) };
        run.is("port_after_pin_write", written);
        run.is("port_after_sbi", after_sbi);
    });
}

#[test]
#[ignore = "needs gcc-avr; .ci/run provides it"]
fn serial_units_take_the_time_of_their_bits() {
    let inputs = |_: &Pinout| vec!["1ms:serial=Hi".to_owned()];
    check("serial", &OLD_AND_NEW, "0.2s", inputs, |run| {
        run.is("received.first", b'H'.into());
        run.is("received.second", b'i'.into());
        run.flag("received.emptied", true);
        // A bit takes 16 * (UBRR + 1) cycles, or half of that with U2X. The figures are microseconds.
        for (name, bits, bit) in [
            ("received.us", 10, 104),
            ("8n1", 10, 104),
            ("double_speed", 10, 52),
            ("7n1", 9, 104),
            ("8e2", 12, 104),
            ("slow", 10, 834),
        ] {
            run.near(name, bits * bit, 5);
        }
        // Eight bits at the divider that SPI2X and SPR choose, and a few cycles to poll.
        for (rate, divider) in [4, 16, 64, 128, 2, 8, 32, 64].into_iter().enumerate() {
            run.within(&format!("spi{rate}"), 8 * divider..=8 * divider + 12);
        }
        run.flag("spi.flag_after_read", false);
        run.flag("spi.collision", true);
        // The master's status codes, when nothing acknowledges.
        for (name, status) in [
            ("idle", 0xF8),
            ("start", 0x08),
            ("write", 0x20),
            ("restart", 0x10),
            ("read", 0x48),
        ] {
            run.is(&format!("twi.{name}"), status);
        }
        // Nine clocks of 16 + 2 * TWBR * 4^TWPS cycles.
        run.within("twi.cycles", 9 * 160..=10 * 160);
        // TWSTO clears itself and TWINT stays clear, which leaves TWEN.
        run.is("twi.after_stop", 4);
    });
}
