//! A start-up that is missing, late or unfinished.

use crate::chip::{BusState, FunctionSet, LineMode, Operation};
use crate::diagnostic::{DiagnosticKind, Report};
use crate::module::Section;

/// Shares of the nominal drive. Published DOGS164 drivers go down to 0.8, and their users read their screens.
const READABLE: std::ops::RangeInclusive<f32> = 0.75..=1.15;

/// Function Sets with nothing between them.
#[derive(Clone, Copy, Debug)]
struct Run {
    latest: FunctionSet,
    length: u32,
    changed_bus: bool,
}

#[derive(Clone, Debug, Default)]
pub struct SetUp {
    /// The Function Set in force when other instructions last ran.
    settled: Option<FunctionSet>,
    run: Option<Run>,
}

impl SetUp {
    #[inline(always)]
    pub fn observe(&mut self, operation: Operation, report: &mut dyn Report) {
        match operation {
            Operation::Status | Operation::PartId | Operation::Lost => {}
            Operation::FunctionSet(latest) => self.extend_run(latest),
            _ if self.run.is_some() => self.end_run(report),
            _ => {}
        }
    }

    #[inline]
    pub fn is_settled(&self) -> bool {
        self.run.is_none()
    }

    fn extend_run(&mut self, latest: FunctionSet) {
        let earlier = self.run.map(|run| run.latest).or(self.settled);
        let run = self.run.get_or_insert(Run {
            latest,
            length: 0,
            changed_bus: false,
        });
        run.latest = latest;
        run.length = run.length.saturating_add(1);
        run.changed_bus |= earlier.is_some_and(|earlier| earlier.four_bit != latest.four_bit);
    }

    #[cold]
    fn end_run(&mut self, report: &mut dyn Report) {
        self.check_run(report);
        self.settled = self.run.take().map(|run| run.latest);
    }

    /// Three Function Sets, or a change of bus width, are a new start-up and may change anything.
    fn check_run(&self, report: &mut dyn Report) {
        let (Some(run), Some(settled)) = (self.run, self.settled) else {
            return;
        };
        if run.latest.mode != settled.mode && run.length < 3 && !run.changed_bus {
            report.diagnose(DiagnosticKind::LateFunctionSet);
        }
    }

    pub fn conclude(&self, section: Section, has_text: bool, report: &mut dyn Report) {
        self.check_run(report);
        let chip = section.chip();
        let drives_one_line = chip.line_mode().is_some_and(|mode| mode != LineMode::Two);
        if drives_one_line && section.panel().line_mode() == LineMode::Two {
            let was_set = self.settled.is_some() || self.run.is_some();
            report.diagnose(if was_set {
                DiagnosticKind::OneLineMode
            } else {
                DiagnosticKind::NeverInitialised
            });
        }
        if chip.bus_state() == BusState::LowNibbleNext {
            report.diagnose(DiagnosticKind::HalfByteLeft);
        }
        if chip.display_is_on() {
            check_drive(section, report);
        } else if has_text {
            let instruction = section.module().description().turn_display_on();
            report.diagnose(DiagnosticKind::DisplayOff { instruction });
        }
    }
}

fn check_drive(section: Section, report: &mut dyn Report) {
    let module = section.module();
    let (Some(volts), Some(register)) = (section.chip().drive().volts, module.contrast_register()) else {
        return;
    };
    let nominal = module.spec().optics.drive_volts;
    let cure = register.usual_in_words;
    if volts == 0.0 {
        report.diagnose(DiagnosticKind::NoDriveVoltage { cure });
    } else if !READABLE.contains(&(volts / nominal)) {
        report.diagnose(DiagnosticKind::DriveVoltage { volts, nominal, cure });
    }
}
