//! Alarms that can never do what they were made for.

use super::Finding;
use crate::compile::compiled::State;
use crate::diagnostic::{DiagnosticKind, Quote};
use crate::project::Project;
use crate::project::behaviour::Effect;

pub fn findings(project: &Project) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (index, alarm) in project.alarms() {
        let variable = Quote::of(&alarm.variable);
        let opens_its_own = Effect::Open(project.screens[index.screen].name.clone());
        let kind = if alarm.then.is_empty() {
            DiagnosticKind::AlarmDoesNothing { variable }
        } else if !alarm.everywhere && alarm.then.contains(&opens_its_own) {
            DiagnosticKind::AlarmOnItsOwnScreen { variable }
        } else {
            continue;
        };
        findings.push(Finding {
            alarm: Some(index),
            ..Finding::at(kind, State::of_screen(index.screen), None)
        });
    }
    findings
}
