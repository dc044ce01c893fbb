//! Random use of a prototype, with what it then shows, for holding exported firmware against.

use fastrand::Rng;

use crate::compile::device::Device;
use crate::compile::tables::Tables;
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::project::variable::Holds;
use crate::rig::Rig;
use crate::runtime::format::TextForm;
use crate::runtime::{Key, Notice};
use crate::time::Nanos;

const TEXTS: [&str; 6] = ["", "Ok", "21°C ~\\", "Жук и ёж", "a😀é", "Long enough to be cut short"];

/// One call that firmware makes. Whatever has a name goes by its index.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    /// A key.
    Key(usize),
    /// A click of an encoder, and whether it is clockwise.
    Turn(bool),
    /// A variable and its number or time.
    Number(usize, i32),
    /// A variable and its word.
    Choice(usize, usize),
    /// A variable and its state.
    Flag(usize, bool),
    /// A variable and its text.
    Text(usize, &'static str),
    /// A language.
    Language(usize),
    /// A screen.
    Open(usize),
}

/// A move, and the update after it.
pub struct Stop {
    /// What was done.
    pub made: Move,
    /// The time of the update.
    pub millis: u32,
    /// The glass, as text art.
    pub dots: Vec<String>,
    /// 0 and an action, or 1 and a changed variable.
    pub notices: Vec<(u8, u16)>,
}

fn random_value(project: &Project, rng: &mut Rng) -> Move {
    let index = rng.usize(..project.variables.len());
    let holds = &project.variables[index].holds;
    match holds {
        Holds::Text(_) => Move::Text(index, TEXTS[rng.usize(..TEXTS.len())]),
        Holds::Flag { .. } => Move::Flag(index, rng.bool()),
        Holds::Choice { words, .. } => Move::Choice(index, rng.usize(..words.len())),
        _ if rng.u8(..4) == 0 => Move::Number(index, rng.i32(-i32::MAX..) >> rng.u32(..32)),
        _ => Move::Number(index, rng.i32(holds.range())),
    }
}

fn random_move(project: &Project, rng: &mut Rng) -> Move {
    match rng.u8(..16) {
        0 => Move::Language(rng.usize(..project.languages.len())),
        1 | 2 => Move::Open(rng.usize(..project.screens.len())),
        3 | 4 => Move::Turn(rng.bool()),
        5..10 if !project.variables.is_empty() => random_value(project, rng),
        10 | 11 => Move::Key(Key::Enter as usize),
        _ => Move::Key(rng.usize(..Key::ALL.len())),
    }
}

pub fn random(project: &Project, module: &Module, seed: u64, count: usize) -> Vec<Stop> {
    let mut rng = Rng::with_seed(seed);
    let mut rig = Rig::new(module.clone());
    let mut device = Device::start(Tables::of(project, module), &mut rig);
    let mut millis = 0;
    let mut stops = Vec::new();
    for _ in 0..count {
        let made = random_move(project, &mut rng);
        match made {
            Move::Key(key) => device.press(Key::ALL[key]),
            Move::Turn(is_clockwise) => device.press(device.engine.key_for_turn(is_clockwise)),
            Move::Number(index, value) => device.engine.set(index as u16, value),
            Move::Choice(index, word) => device.engine.set(index as u16, word as i32),
            Move::Flag(index, is_on) => device.engine.set(index as u16, is_on.into()),
            Move::Text(index, text) => device.engine.set_text(index as u16, text.as_bytes(), TextForm::Utf8),
            Move::Language(language) => device.engine.set_language(language as u8),
            Move::Open(screen) => device.engine.open(screen as u8),
        }
        let longest = if rng.u8(..10) == 0 { 60_000 } else { 700 };
        millis += rng.u32(..longest);
        device.update(Nanos::ms(millis.into()), &mut rig);
        let numbered = |notice| match notice {
            Notice::Action(index) => (0, index),
            Notice::Changed(index) => (1, index),
        };
        stops.push(Stop {
            made,
            millis,
            dots: rig.screen().dots().to_art(),
            notices: device.notices.drain(..).map(numbered).collect(),
        });
    }
    stops
}
