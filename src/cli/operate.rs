//! The options that operate a project's prototype.

use std::collections::BTreeMap;

use serde_json::Value;

use super::input::Design;
use crate::compile::compiled::{CompiledScreen, State};
use crate::compile::tables::Tables;
use crate::compile::trial::{Press, Trial, parse_presses};
use crate::error::Result;
use crate::project::Project;
use crate::project::variable::Holds;
use crate::rig::Rig;
use crate::runtime::Notice;
use crate::time::Nanos;
use crate::traffic::script;

/// In a GIF a key takes this long, so that each step can be seen.
const SHOWN_FOR: Nanos = Nanos::ms(800);

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Prototype")]
pub struct Operating {
    /// Keys and waits in order, as down,down,500ms,enter. The keys are up, down, left, right, enter and back
    #[arg(long, value_name = "LIST")]
    press: Vec<String>,
    /// A variable's starting value, as it is shown. May repeat
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// One of the project's languages [default: its first]
    #[arg(long, value_name = "TAG")]
    language: Option<String>,
    #[command(flatten)]
    pub running: super::firmware::Running,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Result,
    /// Variables move by themselves, and there is a pause at each key.
    Demonstration,
}

impl Operating {
    pub fn is_asked_for(&self) -> bool {
        self.has_presses() || !self.set.is_empty() || self.language.is_some()
    }

    pub fn has_presses(&self) -> bool {
        !self.press.is_empty()
    }

    pub fn has_values(&self) -> bool {
        !self.set.is_empty()
    }

    /// The rig is also told what the last screen cannot show.
    pub fn play(&self, design: &Design, purpose: Purpose, rig: &mut Rig) -> Result<Trial> {
        let project = &design.project;
        let mut presses = parse_presses(&self.press.join(","), script::duration)?;
        let state = State {
            language: project.language_index(self.language.as_deref())?,
            ..State::of_screen(design.screen)
        };
        let tables = Tables::of(project, &design.module);
        let mut trial = Trial::start(tables.clone(), &state, rig);
        if purpose == Purpose::Demonstration {
            trial.demonstrate(project);
            let with_pause = |press: Press| {
                matches!(press, Press::Key(_))
                    .then_some(Press::Wait(SHOWN_FOR))
                    .into_iter()
                    .chain([press])
            };
            presses = presses.into_iter().flat_map(with_pause).collect();
        }
        for assignment in &self.set {
            trial.assign(project, assignment)?;
        }
        trial.play(&presses, rig);
        let engine = trial.device.engine.clone();
        let screen = &project.screens[usize::from(engine.position().screen)];
        CompiledScreen::new(screen, &tables, engine).report(rig);
        Ok(trial)
    }
}

/// The keys that a project adds to the JSON.
#[derive(serde::Serialize)]
pub struct PrototypeSummary<'a> {
    screen: &'a str,
    language: &'a str,
    variables: BTreeMap<&'a str, Value>,
    /// Those that were fired, in order.
    actions: Vec<&'a str>,
}

impl<'a> PrototypeSummary<'a> {
    pub fn of(project: &'a Project, trial: &Trial) -> Self {
        let engine = &trial.device.engine;
        let value = |index: u16, holds: &Holds| {
            let raw = engine.get(index);
            match holds {
                Holds::Number(number) if number.decimals == 0 => raw.into(),
                Holds::Number(number) => (f64::from(raw) / number.scale()).into(),
                Holds::Flag { .. } => (raw != 0).into(),
                _ => engine
                    .text(index)
                    .map_or(holds.in_words(raw), |text| String::from_utf8_lossy(text).into())
                    .into(),
            }
        };
        let actions = project.actions();
        let action = |notice: &Notice| match *notice {
            Notice::Action(index) => actions.get(usize::from(index)).copied(),
            Notice::Changed(_) => None,
        };
        Self {
            screen: &project.screens[usize::from(engine.position().screen)].name,
            language: &project.languages[usize::from(engine.language())],
            variables: (0..)
                .zip(&project.variables)
                .map(|(index, variable)| (variable.name.as_str(), value(index, &variable.holds)))
                .collect(),
            actions: trial.device.notices.iter().filter_map(action).collect(),
        }
    }
}
