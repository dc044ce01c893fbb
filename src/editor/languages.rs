//! Adding and removing languages, and translating.

use super::draft::Draft;
use crate::error::counted;
use crate::import::translation_sheet::Sheet;
use crate::layout;
use crate::project::row::Row;
use crate::project::translations::{LANGUAGE_LIMIT, is_valid_tag};

#[derive(Clone, Debug)]
pub enum Translating {
    /// All of them, or none if one is refused.
    AddLanguages(Vec<String>),
    RenameLanguage(usize, String),
    /// Any but the first.
    RemoveLanguage(usize),
    /// A text in the first language, the index of another, and the text there.
    Text(String, usize, String),
    /// The same for its short form, which the first language may have too.
    Short(String, usize, String),
    /// A stale translation is right as it stands.
    Confirm(String, usize),
    Import(Sheet),
}

impl Translating {
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::AddLanguages(_) => "adding a language",
            Self::RenameLanguage(..) => "renaming a language",
            Self::RemoveLanguage(_) => "removing a language",
            Self::Text(..) => "translating",
            Self::Short(..) => "giving a short form",
            Self::Confirm(..) => "confirming a translation",
            Self::Import(_) => "importing translations",
        }
    }

    pub(super) fn carry_out(self, draft: &mut Draft) {
        let count = draft.project.languages.len();
        match self {
            Self::AddLanguages(tags) => draft.add_languages(tags),
            Self::RenameLanguage(_, tag) if !draft.accepts_tag(&tag) => {}
            Self::RenameLanguage(index, tag) if index < count => {
                let old = std::mem::replace(&mut draft.project.languages[index], tag.clone());
                for kept in draft.project.kept.iter_mut().filter(|kept| kept.language == old) {
                    kept.language.clone_from(&tag);
                }
                let entries = draft.project.translations.remove(&old);
                draft.project.translations.extend(entries.map(|entries| (tag, entries)));
            }
            Self::RemoveLanguage(index) if (1..count).contains(&index) => {
                let tag = draft.project.languages.remove(index);
                draft.project.translations.remove(&tag);
            }
            Self::Text(text, language, translation) => {
                let row = draft.parse_text(&translation);
                draft.project.translate(&text, language, row);
            }
            Self::Short(text, language, short) => {
                if draft.needs_fitting("short forms") {
                    let row = draft.parse_text(&short);
                    draft.project.set_short_form(&text, language, row);
                }
            }
            Self::Confirm(text, language) => draft
                .project
                .change_translation(&text, language, |own| own.stale = None),
            Self::Import(sheet) => draft.import(&sheet),
            Self::RenameLanguage(..) | Self::RemoveLanguage(_) => {}
        }
    }
}

impl Draft<'_> {
    /// A label has no margins, since layout places it.
    fn parse_text(&self, text: &str) -> Row {
        let mut row = Row(self.parse_row(if self.project.is_fitted() {
            text.trim_start()
        } else {
            text
        }));
        row.trim();
        row
    }

    fn add_languages(&mut self, tags: Vec<String>) {
        let count = self.project.languages.len();
        if count + tags.len() > LANGUAGE_LIMIT {
            self.say(format!("A project has at most {LANGUAGE_LIMIT} languages."));
        } else if tags.is_empty() {
            self.say("Type the language's tag first, such as de, ru or pt-BR.");
        }
        for tag in tags {
            if !self.accepts_tag(&tag) {
                return self.project.languages.truncate(count);
            }
            self.project.languages.push(tag);
        }
    }

    fn accepts_tag(&mut self, tag: &str) -> bool {
        if !is_valid_tag(tag) {
            self.say("A language goes by a short tag, such as de, ru or pt-BR.");
        } else if self.project.language_index(Some(tag)).is_ok() {
            self.say(format!("The project already has the language {tag}."));
        }
        self.message.is_none()
    }

    fn import(&mut self, sheet: &Sheet) {
        let mut was_fitted = "";
        if sheet.has_labels
            && !self.project.is_fitted()
            && let Ok(fitted) = layout::fit(self.project)
        {
            *self.project = fitted;
            was_fitted = " The sheet is of labels, so the design was fitted first.";
        }
        let imported = sheet.apply(self.project);
        let passed_over = match &imported.notes[..] {
            [] => String::new(),
            [(line, note)] => format!(" Line {line}: {note}."),
            [(line, note), others @ ..] => {
                let lines: Vec<_> = others.iter().take(8).map(|(line, _)| line.to_string()).collect();
                format!(" Line {line}: {note}. See also line {}.", lines.join(", "))
            }
        };
        self.say(format!(
            "Read {}.{passed_over}{was_fitted}",
            counted(imported.count, "translation")
        ));
    }
}
