//! The alarms of a variable.

use super::draft::Draft;
use crate::project::behaviour::{ALARM_LIMIT, Alarm, AlarmIndex, Effect};
use crate::project::condition::Comparison;
use crate::project::variable::Holds;

#[derive(Clone, Debug)]
pub enum Alarming {
    /// For the variable with this index, and for every screen.
    Add(usize, Effect),
    Change(AlarmIndex, Alarm),
    /// To one screen, or with `None` to no screen in particular.
    Limit(AlarmIndex, Option<usize>),
    Remove(AlarmIndex),
}

impl Alarming {
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Add(..) => "adding an alarm",
            Self::Change(..) | Self::Limit(..) => "changing an alarm",
            Self::Remove(_) => "deleting an alarm",
        }
    }

    pub(super) fn carry_out(self, draft: &mut Draft) {
        match self {
            Self::Add(variable, effect) => draft.add_alarm(variable, effect),
            Self::Change(at, changed) => {
                if let Some(alarm) = draft.alarm_mut(at) {
                    *alarm = changed;
                }
            }
            Self::Limit(at, only) => draft.limit_alarm(at, only),
            Self::Remove(at) => {
                if draft.alarm_mut(at).is_some() {
                    draft.project.screens[at.screen].alarms.remove(at.index);
                }
            }
        }
        draft.add_missing_screens();
    }
}

impl Draft<'_> {
    /// Also selects its variable.
    fn alarm_mut(&mut self, at: AlarmIndex) -> Option<&mut Alarm> {
        let name = &self.project.screens.get(at.screen)?.alarms.get(at.index)?.variable;
        self.selection.variable = self.project.variable_index(name)?;
        self.project.screens[at.screen].alarms.get_mut(at.index)
    }

    fn add_alarm(&mut self, index: usize, effect: Effect) {
        if self.project.alarms().count() == ALARM_LIMIT {
            self.say(format!("A project has at most {ALARM_LIMIT} alarms."));
            return;
        }
        let Some(variable) = self.project.variables.get(index).filter(|own| !own.holds.is_text()) else {
            return;
        };
        let holds = &variable.holds;
        // A time runs out, a number runs high, and a word is or is not.
        let (when, raw) = match holds {
            Holds::Time { .. } => (Comparison::AtMost, 0),
            Holds::Number(_) => (Comparison::AtLeast, *holds.range().end()),
            _ => (Comparison::Is, *holds.range().end()),
        };
        // An alarm goes off again only after its value has left, so the right PIN is forgotten at once.
        let forgets = matches!(holds, Holds::Pin { .. }).then(|| Effect::Set(variable.name.clone(), 0.0));
        let alarm = Alarm {
            variable: variable.name.clone(),
            when,
            value: f64::from(raw) / holds.scale(),
            then: [effect].into_iter().chain(forgets).collect(),
            everywhere: true,
        };
        self.project.screens[0].alarms.push(alarm);
        self.selection.variable = index;
    }

    fn limit_alarm(&mut self, at: AlarmIndex, only: Option<usize>) {
        let Some(alarm) = self.alarm_mut(at) else { return };
        alarm.everywhere = only.is_none();
        let screens = &mut self.project.screens;
        if let Some(screen) = only.filter(|&screen| screen != at.screen && screen < screens.len()) {
            let alarm = screens[at.screen].alarms.remove(at.index);
            screens[screen].alarms.push(alarm);
        }
    }
}
