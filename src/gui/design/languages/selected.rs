//! The inspector of Languages: the selected text with its short forms, and the translators' sheet.

use egui::{Id, Ui};

use super::translate;
use crate::editor::Translating;
use crate::export::translation_sheet;
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::{icon, size};
use crate::gui::widgets::{Button, TextBox, facts, form, form_line, heading, hint, named_as};
use crate::project::TEXT_LIMIT;
use crate::project::row::Row;
use crate::project::texts::Text;

pub fn short_form_id(index: usize, language: usize) -> Id {
    Id::unique(("short form", index, language))
}

pub fn show(ui: &mut Ui, state: &mut WindowState, selected: Option<(usize, &Text)>) {
    if let Some((index, text)) = selected {
        heading(ui, "Text");
        facts(ui, size::LABEL, about(state, text));
        if state.editor.project().is_fitted() && !text.is_unit {
            heading(ui, "Short forms");
            hint(ui, "One is shown where the whole text has no room.");
            form(ui, "short forms", |ui| short_forms(ui, state, index, &text.source));
        }
    }
    heading(ui, "For a translator");
    if Button::new("Save as CSV…").with_icon(icon::SAVE).clicked(ui) {
        state
            .actions
            .push(match translation_sheet::write(state.editor.project()) {
                Ok(text) => Action::Choose(Purpose::SaveText(text), state.file_name("csv")),
                Err(error) => Action::Fail(error),
            });
    }
    if Button::new("Import CSV…").with_icon(icon::IMPORT).clicked(ui) {
        state
            .actions
            .push(Action::Choose(Purpose::ImportTranslations, String::new()));
    }
}

fn about(state: &WindowState, text: &Text) -> Vec<(&'static str, String)> {
    let mut about = vec![
        ("Wording", text.source.to_string()),
        ("Where", state.editor.project().place_in_words(text.place)),
    ];
    if let Some((limits, room)) = state
        .editor
        .limits()
        .and_then(|limits| Some((limits, limits.room(&text.source)?)))
    {
        let narrower = limits
            .short_room(&text.source)
            .map(|short| format!(", and {short} on narrower glass"));
        about.push(("Room", format!("{room} characters{}", narrower.unwrap_or_default())));
    }
    about
}

fn short_forms(ui: &mut Ui, state: &mut WindowState, index: usize, source: &Row) {
    for language in 0..state.editor.project().languages.len() {
        let project = state.editor.project();
        let tag = &project.languages[language];
        let current = project
            .short_form(source, language)
            .map(Row::to_string)
            .unwrap_or_default();
        let text_box = TextBox::new(short_form_id(index, language))
            .limit(TEXT_LIMIT)
            .hint("None");
        let (field, typed) = form_line(ui, tag, |ui, _| text_box.draft(ui, current));
        if named_as(field, &format!("Short form of {source} in {tag}")).changed() {
            translate(state, Translating::Short(source.to_string(), language, typed));
        }
    }
}
