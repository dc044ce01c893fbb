//! Adding and removing languages, and translating.

use super::draft::Draft;
use crate::project::row::Row;
use crate::project::translation_sheet::Sheet;
use crate::project::translations::{LANGUAGE_LIMIT, is_valid_tag};

#[derive(Clone, Debug)]
pub enum Translating {
    AddLanguage(String),
    RenameLanguage(usize, String),
    /// Any but the first.
    RemoveLanguage(usize),
    /// A text in the first language, the index of another, and the text there.
    Text(String, usize, String),
    Import(Sheet),
}

impl Translating {
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::AddLanguage(_) => "adding a language",
            Self::RenameLanguage(..) => "renaming a language",
            Self::RemoveLanguage(_) => "removing a language",
            Self::Text(..) => "translating",
            Self::Import(_) => "importing translations",
        }
    }

    pub(super) fn carry_out(self, draft: &mut Draft) {
        let count = draft.project.languages.len();
        match self {
            Self::AddLanguage(_) if count == LANGUAGE_LIMIT => {
                draft.say(format!("A project has at most {LANGUAGE_LIMIT} languages."));
            }
            Self::AddLanguage(tag) | Self::RenameLanguage(_, tag) if !draft.accepts_tag(&tag) => {}
            Self::AddLanguage(tag) => draft.project.languages.push(tag),
            Self::RenameLanguage(index, tag) if index < count => {
                let old = std::mem::replace(&mut draft.project.languages[index], tag.clone());
                let entries = draft.project.translations.remove(&old);
                draft.project.translations.extend(entries.map(|entries| (tag, entries)));
            }
            Self::RemoveLanguage(index) if (1..count).contains(&index) => {
                let tag = draft.project.languages.remove(index);
                draft.project.translations.remove(&tag);
            }
            Self::Text(text, language, translation) => {
                let mut row = Row(draft.parse_row(&translation));
                row.trim();
                draft.project.translate(&text, language, row);
            }
            Self::Import(sheet) => draft.import(sheet),
            Self::RenameLanguage(..) | Self::RemoveLanguage(_) => {}
        }
    }
}

impl Draft<'_> {
    fn accepts_tag(&mut self, tag: &str) -> bool {
        if !is_valid_tag(tag) {
            self.say("A language goes by a short tag, such as de, ru or pt-BR.");
        } else if self.project.language_index(Some(tag)).is_ok() {
            self.say(format!("The project already has the language {tag}."));
        }
        self.message.is_none()
    }

    fn import(&mut self, sheet: Sheet) {
        let lines: Vec<_> = sheet.unknown_lines.iter().take(8).map(u64::to_string).collect();
        let passed_over = match sheet.unknown_lines.len() {
            0 => String::new(),
            count => format!(
                " {count} rows were passed over, as the project has no such text: line {}.",
                lines.join(", ")
            ),
        };
        self.say(format!("{} translations were read.{passed_over}", sheet.len()));
        sheet.apply(self.project);
    }
}
