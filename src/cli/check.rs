//! `lcdsim check`

use std::io::Write;

use serde::Serialize;

use super::input::{Design, Input};
use super::run::Format;
use super::{Outcome, print};
use crate::compile::review::{self, Finding, Verdict};
use crate::compile::tables::Tables;
use crate::diagnostic::Severity;
use crate::error::{Result, counted, excerpt, fail};
use crate::files::progress::Progress;
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Say for every module whether the design fits, what it gives up there, and the ROM to order
    #[arg(long)]
    all_modules: bool,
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

#[derive(Serialize)]
struct ModuleEntry<'a> {
    module: &'a str,
    fits: bool,
    rom: &'static str,
    gives_up: Vec<String>,
    findings: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Report<'a> {
    findings: Vec<Entry<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modules: Option<Vec<ModuleEntry<'a>>>,
}

fn entries<'a>(findings: &[Finding], project: &'a Project) -> Vec<Entry<'a>> {
    let entry = |finding: &Finding| Entry {
        id: finding.kind.id(),
        severity: finding.kind.severity().to_string(),
        screen: &project.screens[finding.state.screen].name,
        language: &project.languages[finding.state.language],
        message: finding.kind.to_string(),
        options: options(finding, project),
    };
    findings.iter().map(entry).collect()
}

fn module_entry<'a>(verdict: &'a Verdict, project: &'a Project) -> ModuleEntry<'a> {
    ModuleEntry {
        module: verdict.module.id(),
        fits: verdict.fits(),
        rom: verdict.module.rom().id(),
        gives_up: verdict.gives_up(project),
        findings: entries(&verdict.findings, project),
    }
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

fn print_findings(out: &mut dyn Write, entries: &[Entry], input: &Input, design: &Design) -> std::io::Result<()> {
    for Entry {
        id,
        severity,
        screen,
        message,
        options,
        ..
    } in entries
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
    writeln!(
        out,
        "{} in {} and {}, on {}.",
        counted(entries.len(), "finding"),
        counted(design.project.screens.len(), "screen"),
        counted(design.project.languages.len(), "language"),
        design.module.id()
    )
}

fn print_modules(out: &mut dyn Write, modules: &[ModuleEntry]) -> std::io::Result<()> {
    let width = modules
        .iter()
        .map(|entry| entry.module.chars().count())
        .max()
        .unwrap_or(0);
    for ModuleEntry {
        module,
        fits,
        rom,
        gives_up,
        ..
    } in modules
    {
        let verdict = if *fits { "fits" } else { "does not fit" };
        let losses = if gives_up.is_empty() {
            "as designed".into()
        } else {
            gives_up.join("; ")
        };
        writeln!(out, "{module:<width$}  {verdict:<12}  ROM {rom:<10}  {losses}")?;
    }
    Ok(())
}

/// The project's own module comes first if the catalogue does not have it.
fn verdicts(design: &Design, screen: Option<usize>) -> Vec<Verdict> {
    let mut modules = Module::catalogue();
    if modules.iter().all(|module| module.spec() != design.module.spec()) {
        modules.insert(0, design.module.clone());
    }
    let mut verdicts = review::survey(&design.project, &modules, &Progress::default());
    for verdict in &mut verdicts {
        verdict
            .findings
            .retain(|finding| screen.is_none_or(|screen| finding.state.screen == screen));
    }
    verdicts
}

/// The exit status is 1 if there is a warning on the project's own module, or on the one that was asked for.
pub fn check(arguments: &Arguments) -> Result<Outcome> {
    let input = &arguments.input;
    if arguments.all_modules && input.options.chooses_module() {
        fail!("--all-modules looks at every module with its best ROM; leave out --module and --rom");
    }
    let design = input.project_only("checked")?;
    let project = &design.project;
    let screen = input.screen.is_some().then_some(design.screen);
    let mut findings = review::review(project, &Tables::of(project, &design.module));
    findings.retain(|finding| screen.is_none_or(|screen| finding.state.screen == screen));
    let has_warning = findings
        .iter()
        .any(|finding| finding.kind.severity() == Severity::Warning);
    let verdicts = arguments.all_modules.then(|| verdicts(&design, screen));
    let report = Report {
        findings: entries(&findings, project),
        modules: verdicts
            .as_ref()
            .map(|verdicts| verdicts.iter().map(|verdict| module_entry(verdict, project)).collect()),
    };
    print(|out| match (arguments.format, &report.modules) {
        (Format::Json, _) => {
            serde_json::to_writer_pretty(&mut *out, &report)?;
            writeln!(out)
        }
        (Format::Text, Some(modules)) => print_modules(out, modules),
        (Format::Text, None) => print_findings(out, &report.findings, input, &design),
    })?;
    if arguments.format == Format::Text {
        let mut errors = std::io::stderr();
        if has_warning && arguments.all_modules {
            _ = print_findings(&mut errors, &report.findings, input, &design);
        }
        if !project.is_fitted() && (arguments.all_modules || (has_warning && input.options.chooses_module())) {
            _ = writeln!(
                errors,
                "note: this project keeps the same cells on every module; add --fit to have it laid out"
            );
        }
    }
    Ok(if has_warning {
        Outcome::DeniedWarnings
    } else {
        Outcome::Done
    })
}
