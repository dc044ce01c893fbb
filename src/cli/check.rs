//! `lcdsim check`

use serde::Serialize;

use super::input::Input;
use super::run::Format;
use super::{Outcome, print};
use crate::compile::review::{self, Finding};
use crate::compile::tables::Tables;
use crate::diagnostic::Severity;
use crate::error::{Result, excerpt};
use crate::project::Project;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// How to print the findings
    #[arg(long, value_enum, default_value = "text", ignore_case = true)]
    format: Format,
}

#[derive(Serialize)]
struct Entry<'a> {
    id: &'static str,
    severity: String,
    screen: &'a str,
    language: &'a str,
    message: String,
    /// For `run` and `render`, to see it.
    options: Vec<String>,
}

fn options(finding: &Finding, project: &Project) -> Vec<String> {
    let state = &finding.state;
    let mut options = vec!["--screen".into(), (state.screen + 1).to_string()];
    if state.language > 0 {
        options.extend(["--language".into(), project.languages[state.language].clone()]);
    }
    if state.item > 0 {
        options.extend(["--press".into(), vec!["down"; state.item].join(",")]);
    }
    if state.page > 0 {
        let wait = project.screens[state.screen].millis() as usize * state.page;
        options.extend(["--press".into(), format!("{wait}ms")]);
    }
    for &(variable, value) in &state.values {
        let variable = &project.variables[variable];
        options.extend([
            "--set".into(),
            format!("{}={}", variable.name, variable.holds.in_words(value)),
        ]);
    }
    options
}

fn for_a_shell(word: &str) -> String {
    let is_plain = word.chars().all(|c| c.is_alphanumeric() || "-=,.:_".contains(c));
    let shown: String = word.chars().filter(|c| !c.is_control()).collect();
    if is_plain {
        shown
    } else {
        format!("'{}'", shown.replace('\'', r"'\''"))
    }
}

/// The exit status is 1 if there is a warning.
pub fn check(arguments: &Arguments) -> Result<Outcome> {
    let input = &arguments.input;
    let design = input.project_only("checked")?;
    let project = &design.project;
    let mut findings = review::review(project, &Tables::of(project, &design.module));
    findings.retain(|finding| input.screen.is_none() || finding.state.screen == design.screen);
    let entries: Vec<_> = findings
        .iter()
        .map(|finding| Entry {
            id: finding.kind.id(),
            severity: finding.kind.severity().to_string(),
            screen: &project.screens[finding.state.screen].name,
            language: &project.languages[finding.state.language],
            message: finding.kind.to_string(),
            options: options(finding, project),
        })
        .collect();
    print(|out| {
        if arguments.format == Format::Json {
            serde_json::to_writer_pretty(&mut *out, &serde_json::json!({ "findings": entries }))?;
            return writeln!(out);
        }
        for Entry {
            id,
            severity,
            screen,
            message,
            options,
            ..
        } in &entries
        {
            let options: Vec<_> = options.iter().map(|word| for_a_shell(word)).collect();
            writeln!(
                out,
                "{}: screen `{}`: {severity} [{id}]: {message}",
                input.name().display(),
                excerpt(screen)
            )?;
            writeln!(out, "  See it with {}", options.join(" "))?;
        }
        let count = |number: usize, what: &str| format!("{number} {what}{}", if number == 1 { "" } else { "s" });
        let scope = format!(
            "{} and {}",
            count(project.screens.len(), "screen"),
            count(project.languages.len(), "language")
        );
        writeln!(
            out,
            "{} in {scope}, on {}.",
            count(entries.len(), "finding"),
            design.module.id()
        )
    })?;
    let has_warning = findings
        .iter()
        .any(|finding| finding.kind.severity() == Severity::Warning);
    Ok(if has_warning {
        Outcome::DeniedWarnings
    } else {
        Outcome::Done
    })
}
