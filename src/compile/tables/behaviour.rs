//! The records of effects, conditions, keys, time-outs and alarms.

use super::Builder;
use super::blob::{Pointer, Record};
use crate::named::Named;
use crate::project::behaviour::Effect;
use crate::project::condition::{Comparison, Condition};
use crate::project::screen_design::ScreenDesign;
use crate::runtime::Key;
use crate::runtime::format::{ANY_SCREEN, BYTE, Operation, alarm, condition, effect, time_out};

impl Builder<'_> {
    /// Null if its variable is not there.
    pub(super) fn condition(&mut self, own: &Condition) -> Pointer {
        let Some((variable, holds)) = self.variable(&own.variable) else {
            return Pointer::NULL;
        };
        let value = holds.raw(own.value);
        let mut record = self.blob.record();
        record
            .open(condition::BYTES)
            .set(condition::VARIABLE, variable)
            .set(
                condition::LOWEST,
                if own.when == Comparison::AtMost {
                    i32::MIN
                } else {
                    value
                },
            )
            .set(
                condition::HIGHEST,
                if own.when == Comparison::AtLeast {
                    i32::MAX
                } else {
                    value
                },
            )
            .set(condition::IS_INVERTED, own.when == Comparison::IsNot);
        self.blob
            .add(&record, || format!("if {}", self.project.condition_in_words(own)))
    }

    /// Returns them, and their count.
    pub(super) fn alarms(&mut self) -> (Pointer, usize) {
        let mut record = self.blob.record();
        let mut count = 0;
        for (screen, design) in self.designs.iter().enumerate() {
            for own in &design.alarms {
                let condition = self.condition(&own.condition());
                if condition == Pointer::NULL {
                    continue;
                }
                record
                    .note(|| self.project.condition_in_words(&own.condition()))
                    .open(alarm::BYTES)
                    .set(alarm::SCREEN, if own.everywhere { ANY_SCREEN.into() } else { screen })
                    .point(alarm::CONDITION, condition)
                    .point(alarm::EFFECTS, self.effects(&own.then));
                count += 1;
            }
        }
        (self.blob.add(&record, || "all alarms".into()), count)
    }

    pub(super) fn effects(&mut self, effects: &[Effect]) -> Pointer {
        let mut record = self.blob.record();
        self.write_effects(&mut record, effects);
        let words = || effects.iter().map(Effect::in_words).collect::<Vec<_>>().join(", ");
        self.blob.add(&record, || format!("do {}", words()))
    }

    /// One that names something which is not there is left out.
    fn write_effects(&self, record: &mut Record, effects: &[Effect]) {
        for own in effects {
            let variable = own.variable().and_then(|name| self.variable(name));
            let index = variable.map(|(index, _)| index);
            let (operation, operand) = match own {
                Effect::Show(_) => continue,
                Effect::Back => (Operation::Back, Some(0)),
                Effect::NextLanguage => (Operation::NextLanguage, Some(0)),
                Effect::Open(name) => (
                    Operation::Open,
                    self.designs.iter().position(|design| design.name == *name),
                ),
                Effect::Edit(_) => (Operation::Edit, index),
                Effect::Toggle(_) | Effect::Increase(_) => (Operation::Increase, index),
                Effect::Decrease(_) => (Operation::Decrease, index),
                Effect::Set(..) => (Operation::Set, index),
                Effect::Fire(name) => (Operation::Fire, self.actions.iter().position(|action| action == name)),
            };
            let Some(operand) = operand else { continue };
            if let (Effect::Set(_, value), Some((_, holds))) = (own, variable) {
                record.open(effect::BYTES).set(effect::VALUE, holds.raw(*value));
            } else {
                record.open(effect::VALUE.start);
            }
            record
                .set(effect::OPERATION, operation as u8)
                .set(effect::OPERAND, operand);
        }
        record.push(BYTE, Operation::End as u8);
    }

    pub(super) fn time_out(&mut self, design: &ScreenDesign) -> Pointer {
        let Some(own) = &design.time_out else {
            return Pointer::NULL;
        };
        let mut record = self.blob.record();
        record.open(time_out::BYTES).set(time_out::MILLIS, own.millis());
        self.write_effects(&mut record, &own.then);
        self.blob.add(&record, || format!("{}, time-out", design.name))
    }

    pub(super) fn keys(&mut self, design: &ScreenDesign) -> Pointer {
        let effects: Vec<_> = Key::ALL
            .iter()
            .map(|&key| self.effects(design.keys.effects(key)))
            .collect();
        if effects.iter().all(|&pointer| pointer == Pointer::NULL) {
            return Pointer::NULL;
        }
        self.blob.list(&effects, || format!("{}, keys", design.name))
    }
}
