//! The functions and constants that a project has in firmware, under names that are valid and unique in every language.

use std::collections::{BTreeMap, HashSet};

use serde::Serialize;

use super::{comment, features, identifier, keywords};
use crate::compile::compiled::State;
use crate::compile::review::wanted_glyphs;
use crate::compile::tables::{ShownValue, Tables, shown_values};
use crate::project::Project;
use crate::project::field::Style;
use crate::project::variable::{Holds, word_name};

/// Hands out identifiers that are unique within one scope.
pub struct Names(HashSet<String>);

impl Names {
    pub fn without(taken: &[&str]) -> Self {
        Self(taken.iter().map(|&name| name.into()).collect())
    }

    pub fn claim(&mut self, wanted: &str, separator: &str) -> String {
        let mut name = wanted.to_owned();
        let mut number = 1;
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{wanted}{separator}{number}");
        }
        name
    }
}

fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| {
        let (first, rest) = word.split_at(word.len().min(1));
        first.to_ascii_uppercase() + rest
    };
    name.split('_').map(capitalised).collect()
}

/// An enum in Rust, and constants elsewhere.
#[derive(Serialize)]
pub struct List {
    name: String,
    pub members: Vec<Member>,
}

#[derive(Serialize)]
pub struct Member {
    constant: String,
    variant: String,
    label: String,
}

/// The type of a value. That of C ends as it must before a name.
#[derive(Clone, Serialize)]
struct Form {
    kind: &'static str,
    c: &'static str,
    rust: String,
    /// What follows its name in Rust to make an `i32` of it.
    to_raw: &'static str,
}

impl Form {
    fn new(kind: &'static str, c: &'static str, rust: &str) -> Self {
        let rust = rust.into();
        let to_raw = match kind {
            "number" => "",
            "digits" => ".min(i32::MAX as u32) as i32",
            _ => " as i32",
        };
        Self { kind, c, rust, to_raw }
    }
}

#[derive(Serialize)]
struct Accessor {
    name: String,
    label: String,
    note: String,
    form: Form,
}

#[derive(Serialize)]
struct Parameter {
    name: String,
    /// The other keywords that Python takes for it.
    aliases: Vec<String>,
    variable: usize,
    /// It is for its own field alone, since a later one is stored in the variable.
    is_argument: bool,
    form: Form,
}

/// The `show_` function of a screen.
#[derive(Serialize)]
struct Show {
    name: String,
    label: String,
    notes: Vec<String>,
    parameters: Vec<Parameter>,
    /// The name of the C function that has code for just its kinds of field.
    painter: String,
    is_animated: bool,
    steps: u32,
    step_ms: u32,
}

#[derive(Serialize)]
pub struct Outline {
    #[serde(rename = "rust_lists")]
    pub lists: Vec<List>,
    variables: Vec<Accessor>,
    screens: Vec<Show>,
    /// What each painter can draw, by its name.
    painters: BTreeMap<String, String>,
}

fn unit(holds: &Holds) -> Option<String> {
    match holds {
        Holds::Number(number) if number.decimals > 0 => Some(format!("the value times {}", number.scale())),
        Holds::Time { .. } => Some("seconds".into()),
        _ => None,
    }
}

/// Only what the module can show counts, or a function would gain a `step` that programs do not pass.
fn has_animated_glyph(tables: &Tables, screen: usize) -> bool {
    let mut engine = tables.engine();
    let state = State {
        reveals_all: true,
        ..State::of_screen(screen)
    };
    state.apply(&mut engine);
    let wanted = wanted_glyphs(tables, &engine.frame(0));
    let mut in_slots = wanted.into_iter().take(tables.module.cgram().slots);
    in_slots.any(|symbol| tables.glyph(symbol).is_some_and(|entry| entry.frames > 1))
}

impl Outline {
    pub fn of(project: &Project, tables: &Tables) -> Self {
        let mut outline = Self {
            lists: Vec::new(),
            variables: Vec::new(),
            screens: Vec::new(),
            painters: BTreeMap::new(),
        };
        let mut constants = Names::without(&[]);
        let screens = project.screens.iter().map(|design| design.name.clone());
        let variables = project.variables.iter().map(|variable| variable.name.clone());
        let actions = project.actions().into_iter().map(String::from);
        for (name, labels) in [
            ("screen", screens.collect()),
            ("language", project.languages.clone()),
            ("action", actions.collect()),
            ("variable", variables.collect()),
        ] {
            outline.add_list(camel_case(name), name, &labels, &mut constants);
        }
        outline.add_variables(project, &mut constants);
        let mut functions = Names::without(&["show_sample"]);
        for (index, design) in project.screens.iter().enumerate() {
            let stem = identifier(&design.name, &format!("screen_{}", index + 1));
            outline.add_screen(functions.claim(&format!("show_{stem}"), "_"), project, tables, index);
        }
        outline
    }

    fn add_list(&mut self, name: String, prefix: &str, labels: &[String], constants: &mut Names) {
        let mut variants = Names::without(&["Self", "ALL"]);
        let mut members = Vec::new();
        for (index, label) in labels.iter().enumerate() {
            let stem = identifier(label, &format!("n{}", index + 1));
            members.push(Member {
                constant: constants.claim(&format!("{prefix}_{stem}"), "_").to_ascii_uppercase(),
                variant: variants.claim(&camel_case(&stem), ""),
                label: comment(label),
            });
        }
        self.lists.push(List { name, members });
    }

    fn add_variables(&mut self, project: &Project, constants: &mut Names) {
        let mut names = Names::without(&["language", "screen"]);
        let mut types = Names::without(&[]);
        for (index, variable) in project.variables.iter().enumerate() {
            let name = names.claim(&identifier(&variable.name, &format!("variable_{}", index + 1)), "_");
            let form = match &variable.holds {
                Holds::Number(_) | Holds::Time { .. } | Holds::Pin { .. } => Form::new("number", "int32_t ", "i32"),
                Holds::Text(_) => Form::new("text", "const char *", "&[u8]"),
                Holds::Flag { .. } => Form::new("flag", "uint8_t ", "bool"),
                Holds::Choice { words, .. } => {
                    let own = types.claim(&format!("{}Choice", camel_case(&name)), "");
                    let labels: Vec<_> = words.iter().map(word_name).collect();
                    self.add_list(own.clone(), &format!("choice_{name}"), &labels, constants);
                    Form::new("choice", "uint8_t ", &own)
                }
            };
            let note =
                unit(&variable.holds).or_else(|| variable.holds.is_text().then(|| "Unicode text, as UTF-8".into()));
            self.variables.push(Accessor {
                name,
                label: comment(&variable.name),
                note: note.map(|note| format!(": {note}")).unwrap_or_default(),
                form,
            });
        }
    }

    fn add_screen(&mut self, name: String, project: &Project, tables: &Tables, index: usize) {
        let design = &project.screens[index];
        let mut names = Names::without(&[]);
        let mut parameters = Vec::new();
        let mut notes = Vec::new();
        let placed = &tables.screens[index];
        let pages = placed.most_pages();
        let has_marquee = placed.fields().any(|field| field.style == Style::Marquee);
        let is_animated = pages > 1 || has_marquee || has_animated_glyph(tables, index);
        let values = shown_values(design, placed);
        let earlier = keywords::earlier(project, &values.iter().map(|value| value.variable).collect::<Vec<_>>());
        for (value, mut aliases) in values.into_iter().zip(earlier) {
            let ShownValue {
                variable: variable_name,
                style,
                argument,
            } = value;
            let Some(variable) = project.variable_index(variable_name) else {
                continue;
            };
            // The suffix keeps the name clear of every keyword, macro and local variable.
            let name = names.claim(&format!("{}_value", identifier(variable_name, "field")), "_");
            let holds = &project.variables[variable].holds;
            let (least, most) = holds.range().into_inner();
            let form = match style {
                Style::Marquee => continue,
                Style::Bar if least >= 0 && most <= u16::MAX.into() => Form::new("bar", "uint16_t ", "u16"),
                Style::BigDigits => Form::new("digits", "uint32_t ", "u32"),
                Style::Bar | Style::Plain => self.variables[variable].form.clone(),
            };
            let note = match style {
                Style::Bar => Some(format!("{least} to {most}")),
                _ if holds.is_text() => Some("text in the ROM's own codes".into()),
                _ => unit(holds),
            };
            notes.extend(note.map(|note| format!("{name}: {note}")));
            aliases.retain(|alias| *alias != name);
            parameters.push(Parameter {
                name,
                aliases,
                variable,
                is_argument: argument.is_some(),
                form,
            });
        }
        if is_animated {
            notes.push(format!(
                "step: count it up, and call again, every {} ms",
                design.step_ms
            ));
        }
        let abilities = features::abilities(tables, index);
        let painter = ["rows"]
            .iter()
            .chain(&abilities)
            .copied()
            .collect::<Vec<_>>()
            .join("_")
            .to_ascii_lowercase();
        self.painters.insert(painter.clone(), features::mask(&abilities));
        self.screens.push(Show {
            painter,
            name,
            label: comment(&design.name),
            notes,
            parameters,
            is_animated,
            steps: design.steps(pages),
            step_ms: design.step_ms,
        });
    }
}
