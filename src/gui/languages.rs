//! The Languages page: every text beside its translations, and live glass for each language.

use egui::{Align, Id, Label, Layout, RichText, ScrollArea, TextEdit, Ui, vec2};

use super::findings;
use super::state::{Action, Purpose, WindowState};
use super::theme::Colours;
use super::widgets::module_view::Seen;
use super::widgets::{
    self, committed, draft_field, heading, hint, named_as, placeholder, project_fields, sign_button, submitted,
};
use crate::compile::compiled::{CompiledScreen, State};
use crate::editor::{Edit, Translating};
use crate::glass::Look;
use crate::project::row::Row;
use crate::project::translations::{TextPlace, needs_translating};
use crate::project::{TEXT_LIMIT, translation_sheet};

const ROW_HEIGHT: f32 = 24.0;
const PLACE_WIDTH: f32 = 150.0;
const NARROWEST_COLUMN: f32 = 190.0;
const WIDEST_COLUMN: f32 = 380.0;

#[derive(Default)]
pub struct LanguagesPage {
    new_tag: String,
    /// The index of the text that the glass shows.
    selected: usize,
}

fn cell(ui: &mut Ui, width: f32, content: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(width, ROW_HEIGHT), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_size(vec2(width, ROW_HEIGHT));
        content(ui);
    });
}

fn translate(state: &mut WindowState, translating: Translating) {
    state.edit(Edit::Translate(translating));
}

impl LanguagesPage {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        if state.has_room_on_the_right(ui) {
            widgets::right_panel(ui, "language checks", 280.0, |ui| {
                heading(ui, "Checks");
                if !findings::list(ui, state, |_| true) {
                    hint(ui, "Every state fits, in every language.");
                }
            });
        }
        widgets::stage(ui, |ui| {
            ui.horizontal_wrapped(|ui| self.tools(ui, state));
            let project = state.editor.project();
            let texts: Vec<_> = project
                .distinct_texts()
                .into_iter()
                .map(|(place, text)| (place, text.clone()))
                .collect();
            let count = project.languages.len() as f32;
            let width =
                ((ui.available_width() - PLACE_WIDTH - 20.0) / count - 8.0).clamp(NARROWEST_COLUMN, WIDEST_COLUMN);
            ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
                let shown = texts.get(self.selected).or(texts.first()).map(|&(place, _)| place);
                ui.horizontal_top(|ui| headings(ui, state, shown, width));
                ui.separator();
                if texts.is_empty() {
                    hint(ui, "The project has no text yet.");
                }
                ScrollArea::vertical()
                    .auto_shrink([true, false])
                    .show_rows(ui, ROW_HEIGHT, texts.len(), |ui, rows| {
                        for index in rows {
                            let (place, text) = &texts[index];
                            project_fields(ui, |ui| self.row(ui, state, index, *place, text, width));
                        }
                    });
            });
        });
    }

    fn tools(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let field = TextEdit::singleline(&mut self.new_tag)
            .char_limit(12)
            .desired_width(90.0)
            .hint_text(placeholder("de, ru, fr"));
        let is_entered = submitted(&named_as(ui.add(field), "Tag of a new language"));
        if ui.button("Add language").clicked() || is_entered {
            translate(
                state,
                Translating::AddLanguage(std::mem::take(&mut self.new_tag).trim().into()),
            );
        }
        ui.add_space(12.0);
        if ui.button("Save as CSV…").on_hover_text("For a translator").clicked() {
            state
                .actions
                .push(match translation_sheet::write(state.editor.project()) {
                    Ok(text) => Action::Choose(Purpose::SaveText(text), state.file_name("csv")),
                    Err(error) => Action::Fail(error),
                });
        }
        if ui.button("Import CSV…").clicked() {
            state
                .actions
                .push(Action::Choose(Purpose::ImportTranslations, String::new()));
        }
    }

    fn row(&mut self, ui: &mut Ui, state: &mut WindowState, index: usize, place: TextPlace, text: &Row, width: f32) {
        let source = text.to_string();
        ui.horizontal(|ui| {
            cell(ui, PLACE_WIDTH, |ui| {
                ui.add(Label::new(RichText::new(state.editor.project().place_in_words(place)).weak()).truncate());
            });
            cell(ui, width, |ui| {
                let button =
                    egui::Button::selectable(index == self.selected, RichText::new(&source).monospace()).truncate();
                if ui
                    .add(button)
                    .on_hover_text("The first language is edited on the Design page")
                    .clicked()
                {
                    self.selected = index;
                }
            });
            for language in 1..state.editor.project().languages.len() {
                cell(ui, width, |ui| {
                    let project = state.editor.project();
                    let current = project
                        .translation(text, language)
                        .map(Row::to_string)
                        .unwrap_or_default();
                    let missing = if needs_translating(text) {
                        RichText::new("Not translated").color(Colours::of(ui).warning)
                    } else {
                        placeholder("The same")
                    };
                    let (field, typed) =
                        draft_field(ui, Id::unique(("translation", index, language)), current, |field| {
                            field
                                .font(egui::TextStyle::Monospace)
                                .char_limit(TEXT_LIMIT)
                                .desired_width(width - 8.0)
                                .hint_text(missing)
                        });
                    let field = named_as(field, &format!("{} in {}", source.trim(), project.languages[language]));
                    if field.gained_focus() {
                        self.selected = index;
                        field.scroll_to_me(None);
                    }
                    if submitted(&field) {
                        ui.memory_mut(|memory| memory.request_focus(Id::unique(("translation", index + 1, language))));
                        self.selected = index + 1;
                    }
                    if field.changed() {
                        translate(state, Translating::Text(source.clone(), language, typed));
                    }
                });
            }
        });
    }
}

/// For each language its tag, and the glass in a state that shows the text at `place`.
fn headings(ui: &mut Ui, state: &mut WindowState, place: Option<TextPlace>, width: f32) {
    cell(ui, PLACE_WIDTH, |_| {});
    let look = Look {
        flat: true,
        ..state.look()
    };
    let mut change = None;
    let project = state.editor.project();
    for (language, tag) in project.languages.iter().enumerate() {
        ui.allocate_ui_with_layout(vec2(width, 0.0), Layout::top_down(Align::Min), |ui| {
            ui.set_width(width);
            ui.horizontal(|ui| {
                let (field, typed) = draft_field(ui, Id::unique(("tag", language)), tag.clone(), |field| {
                    field.char_limit(12).desired_width(56.0)
                });
                if committed(&named_as(field, &format!("Tag of language {}", language + 1))) && typed != *tag {
                    change = Some(Translating::RenameLanguage(language, typed.trim().into()));
                }
                if language > 0 && sign_button(ui, true, "×", &format!("Remove language {tag}")) {
                    change = Some(Translating::RemoveLanguage(language));
                }
            });
            let shown = place.map_or(State::in_language(language), |place| {
                project.state_showing(place, language)
            });
            let compiled = CompiledScreen::in_state(project, state.editor.tables(), &shown);
            let seen = Seen {
                screen: &compiled.screen(0),
                look: &look,
            };
            state
                .views
                .thumbnail(ui, Id::unique(("language", language)), seen, vec2(width - 8.0, 130.0));
            let slots = format!(
                "{} of {} glyph slots",
                compiled.glyphs(0).len(),
                compiled.module.cgram().slots
            );
            let colours = Colours::of(ui);
            ui.label(RichText::new(slots).small().color(if compiled.has_warnings() {
                colours.warning
            } else {
                colours.weak
            }));
        });
    }
    if let Some(change) = change {
        translate(state, change);
    }
}
