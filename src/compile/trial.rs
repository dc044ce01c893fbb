//! A prototype being tried: keys, time, and variables that move by themselves.

use std::sync::Arc;

use super::compiled::State;
use super::device::Device;
use super::tables::Tables;
use crate::error::{Error, Result, excerpt, fail};
use crate::font;
use crate::named::Named;
use crate::project::Project;
use crate::project::row::Row;
use crate::project::variable::{Holds, Motion, TimeForm, Variable};
use crate::rig::Rig;
use crate::runtime::Key;
use crate::runtime::format::TextForm;
use crate::time::Nanos;

/// How often the firmware is taken to call its update.
pub const TICK: Nanos = Nanos::ms(20);
pub const LONGEST_RUN: Nanos = Nanos::ms(3_600_000);
/// A number that ramps crosses its range in this time.
const RAMP_MILLIS: u64 = 40_000;
const WORD_MILLIS: u64 = 4000;
const WANDER_MILLIS: u64 = 700;

/// One thing that the user does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Press {
    Key(Key),
    Wait(Nanos),
}

#[derive(Clone)]
pub struct Trial {
    pub device: Device,
    /// Since it was switched on.
    pub time: Nanos,
    /// Those variables that still move by themselves, by index.
    moving: Vec<(u16, Variable)>,
}

/// Milliseconds between moves, and the size of one.
pub fn pace(variable: &Variable) -> (u64, i32) {
    let holds = &variable.holds;
    let steps =
        u64::from(holds.range().end().abs_diff(*holds.range().start())) / u64::from(holds.step().unsigned_abs());
    match holds {
        // A minute passes in a second, or nothing would be seen to move.
        Holds::Time {
            shows: TimeForm::HoursMinutes,
            ..
        } => (1000, 60),
        Holds::Time { .. } => (1000, 1),
        Holds::Number(_) if variable.demo == Motion::Wanders => (WANDER_MILLIS, holds.step()),
        Holds::Number(_) => {
            let millis = (RAMP_MILLIS / steps.max(1)).max(200);
            (
                millis,
                holds
                    .step()
                    .saturating_mul((steps * millis).div_ceil(RAMP_MILLIS).max(1) as i32),
            )
        }
        _ => (WORD_MILLIS, 1),
    }
}

/// The value after the move with this `number`.
fn moved(variable: &Variable, value: i32, step: i32, number: u64) -> i32 {
    let range = variable.holds.range();
    let next = match variable.demo {
        Motion::Still => value,
        Motion::Rises => value.saturating_add(step),
        Motion::Falls => value.saturating_sub(step),
        Motion::Wanders => {
            // It is drawn back to where it started, so that a reading stays believable.
            let strayed = (i64::from(value) - i64::from(variable.holds.initial())) / i64::from(step);
            let seed = variable
                .name
                .bytes()
                .fold(number, |seed, byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
            let goes_up = fastrand::Rng::with_seed(seed).i64(-6..6) >= strayed;
            let next = if goes_up {
                value.saturating_add(step)
            } else {
                value.saturating_sub(step)
            };
            return next.clamp(*range.start(), *range.end());
        }
    };
    if range.contains(&next) {
        next
    } else if variable.demo == Motion::Rises {
        *range.start()
    } else {
        *range.end()
    }
}

impl Trial {
    /// Nothing is drawn before the first update.
    pub fn start(tables: Arc<Tables>, state: &State, rig: &mut Rig) -> Self {
        let mut device = Device::start(tables, rig);
        state.apply(&mut device.engine);
        Self {
            device,
            time: Nanos::ZERO,
            moving: Vec::new(),
        }
    }

    /// Lets the variables move as their design says for a demonstration.
    pub fn demonstrate(&mut self, project: &Project) {
        let moves = |(_, variable): &(u16, &Variable)| {
            variable.demo != Motion::Still && !variable.holds.is_entered_by_character()
        };
        self.moving = (0..)
            .zip(&project.variables)
            .filter(moves)
            .map(|(index, variable)| (index, variable.clone()))
            .collect();
    }

    pub fn is_moving(&self, variable: usize) -> bool {
        self.moving.iter().any(|&(index, _)| usize::from(index) == variable)
    }

    pub fn set_moving(&mut self, index: usize, variable: Option<&Variable>) {
        self.moving.retain(|&(own, _)| usize::from(own) != index);
        self.moving
            .extend(variable.map(|variable| (index as u16, variable.clone())));
    }

    /// Whether the glass can change with no key.
    pub fn changes_by_itself(&self, project: &Project) -> bool {
        let design = project.screens.get(usize::from(self.device.engine.position().screen));
        let engine = &self.device.engine;
        !self.moving.is_empty()
            || (project.light_seconds.is_some() && engine.is_lit())
            || self.device.tables.placed(engine).pages.len() > 1
            || design.is_some_and(|design| design.time_out.is_some())
            || engine.frame(0) != engine.frame(1)
    }

    pub fn set_text(&mut self, variable: usize, text: &str) {
        let cells: String = font::cells(text).into_iter().collect();
        self.device
            .engine
            .set_text(variable as u16, cells.as_bytes(), TextForm::Utf8);
    }

    /// From `NAME=VALUE`, with the value as it is shown. It then stays there.
    pub fn assign(&mut self, project: &Project, assignment: &str) -> Result<()> {
        let Some((name, value)) = assignment.split_once('=') else {
            fail!("`{}` is not NAME=VALUE", excerpt(assignment));
        };
        let in_any_case = || {
            project
                .variables
                .iter()
                .position(|variable| variable.name.to_lowercase() == name.trim().to_lowercase())
        };
        let Some(index) = project.variable_index(name).or_else(in_any_case) else {
            let names: Vec<_> = project
                .variables
                .iter()
                .take(40)
                .map(|variable| excerpt(&variable.name))
                .collect();
            let known = if names.is_empty() {
                "the project has none".into()
            } else {
                format!("choose from {}", names.join(", "))
            };
            fail!("there is no variable `{}`; {known}", excerpt(name));
        };
        let holds = &project.variables[index].holds;
        self.set_moving(index, None);
        if holds.is_text() {
            self.set_text(index, value);
            return Ok(());
        }
        let translations = |word: &Row| {
            (0..project.languages.len())
                .map(|language| project.translated(word, language))
                .collect()
        };
        let raw = holds
            .parse(value, translations)
            .map_err(|error| Error::new(format!("{}: {}", excerpt(name), error.cause())))?;
        self.device.engine.set(index as u16, raw);
        Ok(())
    }

    /// Draws what has changed, with no time passing.
    pub fn refresh(&mut self, rig: &mut Rig) {
        self.device.update(self.time, rig);
    }

    pub fn press(&mut self, key: Key, rig: &mut Rig) {
        self.device.press(key);
        self.refresh(rig);
    }

    pub fn wait(&mut self, span: Nanos, rig: &mut Rig) {
        let end = self.time + span;
        while self.time < end {
            let before = self.time.0 / Nanos::ms(1).0;
            self.time = end.min(Nanos((self.time.0 / TICK.0 + 1) * TICK.0));
            let now = self.time.0 / Nanos::ms(1).0;
            for (index, variable) in &self.moving {
                let (millis, step) = pace(variable);
                if now / millis != before / millis {
                    let engine = &mut self.device.engine;
                    engine.set(*index, moved(variable, engine.get(*index), step, now / millis));
                }
            }
            self.refresh(rig);
        }
    }

    pub fn play(&mut self, presses: &[Press], rig: &mut Rig) {
        self.refresh(rig);
        for &press in presses {
            match press {
                Press::Key(key) => self.press(key, rig),
                Press::Wait(span) => self.wait(span, rig),
            }
        }
    }
}

/// Keys and waits between commas, as `down,down,500ms,enter`. `duration` reads a wait.
pub fn parse_presses(list: &str, duration: impl Fn(&str) -> Result<Nanos>) -> Result<Vec<Press>> {
    let mut presses = Vec::new();
    let mut total = Nanos::ZERO;
    for word in list.split(',').map(str::trim).filter(|word| !word.is_empty()) {
        if word.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            let span = duration(word)?;
            total += span;
            presses.push(Press::Wait(span));
        } else {
            presses.push(Press::Key(Key::from_id("key", word)?));
        }
    }
    if total > LONGEST_RUN {
        fail!("the waits add up to more than the limit of an hour");
    }
    Ok(presses)
}
