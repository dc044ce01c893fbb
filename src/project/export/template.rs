//! The source text of each language, in `templates/`.
//!
//! A line `@@ name` opens a section, and `${name}` within one stands for a value. The generator knows no syntax:
//! it only picks sections and fills them in.

use std::fmt::Display;

use super::Language;

pub type Values<'a> = &'a [(&'a str, &'a dyn Display)];

#[derive(Clone, Copy)]
pub struct Template(&'static [&'static str]);

impl Template {
    pub fn of(language: Language) -> Self {
        const C: &str = include_str!("templates/c.txt");
        Self(match language {
            // A sketch is the C source with other sections for the bus and the start-up.
            Language::Arduino => &[include_str!("templates/arduino.txt"), C],
            Language::Rust => &[include_str!("templates/rust.txt")],
            Language::Python => &[include_str!("templates/python.txt")],
            Language::C | Language::Script => &[C],
        })
    }

    /// The section with its values put in, in one pass, so that a value is never taken for a placeholder.
    /// A section that the language does not have is empty.
    pub fn fill(self, section: &str, values: Values) -> String {
        let sections = self
            .0
            .iter()
            .flat_map(|file| file.split("@@ "))
            .filter_map(|part| part.split_once('\n'));
        let body = sections
            .into_iter()
            .find(|(name, _)| name.trim() == section)
            .map_or("", |(_, body)| body);
        let mut parts = body.split("${");
        let mut text = parts.next().unwrap_or_default().to_owned();
        for (key, rest) in parts.filter_map(|part| part.split_once('}')) {
            text.extend(
                values
                    .iter()
                    .find(|(name, _)| *name == key)
                    .map(|(_, value)| value.to_string()),
            );
            text.push_str(rest);
        }
        text.replace('\r', "")
    }

    /// The same for a part of a line.
    pub fn inline(self, section: &str, values: Values) -> String {
        self.fill(section, values).trim_end_matches('\n').to_owned()
    }
}
