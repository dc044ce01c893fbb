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
use crate::export::translation_sheet;
use crate::glass::Look;
use crate::project::TEXT_LIMIT;
use crate::project::row::Row;
use crate::project::texts::Text;

const ROW_HEIGHT: f32 = 24.0;
const PLACE_WIDTH: f32 = 130.0;
const ROOM_WIDTH: f32 = 56.0;
const SHORT_WIDTH: f32 = 104.0;
const NARROWEST_COLUMN: f32 = 270.0;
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
                findings::shelf(ui, state);
            });
        }
        widgets::stage(ui, |ui| {
            ui.horizontal_wrapped(|ui| self.tools(ui, state));
            let project = state.editor.project();
            let texts: Vec<_> = project.distinct_texts();
            let count = project.languages.len() as f32;
            let width = ((ui.available_width() - PLACE_WIDTH - ROOM_WIDTH - 28.0) / count - 8.0)
                .clamp(NARROWEST_COLUMN, WIDEST_COLUMN);
            let wanted = state
                .wanted_label
                .take()
                .and_then(|label| texts.iter().position(|text| text.source == label.label));
            self.selected = wanted.unwrap_or(self.selected);
            ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
                let shown = texts.get(self.selected).or(texts.first());
                ui.horizontal_top(|ui| headings(ui, state, shown, width));
                ui.separator();
                if texts.is_empty() {
                    hint(ui, "The project has no text yet.");
                }
                let mut list = ScrollArea::vertical().auto_shrink([true, false]);
                if let Some(index) = wanted {
                    list = list.vertical_scroll_offset(
                        index.saturating_sub(2) as f32 * (ROW_HEIGHT + ui.spacing().item_spacing.y),
                    );
                }
                list.show_rows(ui, ROW_HEIGHT, texts.len(), |ui, rows| {
                    for index in rows {
                        project_fields(ui, |ui| self.row(ui, state, index, &texts[index], width));
                    }
                });
            });
        });
    }

    fn tools(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let field = TextEdit::singleline(&mut self.new_tag)
            .char_limit(60)
            .desired_width(90.0)
            .hint_text(placeholder("de, ru, fr"));
        let is_entered = submitted(&named_as(ui.add(field), "Tag of a new language"));
        if ui.button("Add language").clicked() || is_entered {
            for tag in std::mem::take(&mut self.new_tag).split(',') {
                translate(state, Translating::AddLanguage(tag.trim().into()));
            }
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

    fn row(&mut self, ui: &mut Ui, state: &mut WindowState, index: usize, text: &Text, width: f32) {
        let is_fitted = state.editor.project().is_fitted();
        let text_width = if is_fitted {
            width - SHORT_WIDTH - ui.spacing().item_spacing.x
        } else {
            width
        };
        ui.horizontal(|ui| {
            cell(ui, PLACE_WIDTH, |ui| {
                ui.add(Label::new(RichText::new(state.editor.project().place_in_words(text.place)).weak()).truncate());
            });
            cell(ui, ROOM_WIDTH, |ui| room(ui, state, &text.source));
            for language in 0..state.editor.project().languages.len() {
                cell(ui, text_width, |ui| match language {
                    0 => self.source(ui, index, &text.source),
                    _ => self.translation(ui, state, index, text, language),
                });
                if is_fitted {
                    cell(ui, SHORT_WIDTH, |ui| self.short_form(ui, state, index, text, language));
                }
            }
        });
    }

    fn source(&mut self, ui: &mut Ui, index: usize, source: &Row) {
        let button = egui::Button::selectable(index == self.selected, RichText::new(source.to_string()).monospace());
        if ui
            .add(button.truncate())
            .on_hover_text("The first language is edited on the Design page")
            .clicked()
        {
            self.selected = index;
        }
    }

    /// Returns what has been typed into it. Enter goes on to the same box of the next text.
    fn text_box(
        &mut self,
        ui: &mut Ui,
        (column, index): (Id, usize),
        name: &str,
        current: String,
        hint: RichText,
    ) -> Option<String> {
        let width = ui.available_width() - 8.0;
        let (field, typed) = draft_field(ui, column.with(index), current, |field| {
            field
                .font(egui::TextStyle::Monospace)
                .char_limit(TEXT_LIMIT)
                .desired_width(width)
                .hint_text(hint)
        });
        let field = named_as(field, name);
        if field.gained_focus() {
            self.selected = index;
            field.scroll_to_me(None);
        }
        if submitted(&field) {
            // The next box would take the same Enter, and give the focus up again.
            ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Enter));
            ui.memory_mut(|memory| memory.request_focus(column.with(index + 1)));
            self.selected = index + 1;
        }
        field.changed().then_some(typed)
    }

    fn translation(&mut self, ui: &mut Ui, state: &mut WindowState, index: usize, text: &Text, language: usize) {
        let source = text.source.to_string();
        let project = state.editor.project();
        let translation = project.translation(&text.source, language).cloned().unwrap_or_default();
        let name = format!("{} in {}", source.trim(), project.languages[language]);
        let warning = Colours::of(ui).warning;
        if let Some(old) = &translation.stale {
            let mark = ui.add(egui::Button::new(RichText::new("Stale").small().color(warning)));
            let tip = format!("It was made for “{old}”. Click if it is still right.");
            if named_as(mark, &format!("Confirm {name}")).on_hover_text(tip).clicked() {
                translate(state, Translating::Confirm(source.clone(), language));
            }
        }
        let missing = if text.needs_translating() {
            RichText::new("Not translated").color(warning)
        } else {
            placeholder("The same")
        };
        let column = Id::unique(("translation", language));
        if let Some(typed) = self.text_box(ui, (column, index), &name, translation.text.to_string(), missing) {
            translate(state, Translating::Text(source, language, typed));
        }
    }

    fn short_form(&mut self, ui: &mut Ui, state: &mut WindowState, index: usize, text: &Text, language: usize) {
        if text.is_unit {
            return;
        }
        let project = state.editor.project();
        let current = project
            .short_form(&text.source, language)
            .map(Row::to_string)
            .unwrap_or_default();
        let name = format!("Short form of {} in {}", text.source, project.languages[language]);
        let column = Id::unique(("short form", language));
        if let Some(typed) = self.text_box(ui, (column, index), &name, current, placeholder("Short")) {
            translate(state, Translating::Short(text.source.to_string(), language, typed));
        }
    }
}

/// The characters that a label has on this module, and on the tightest of the others.
fn room(ui: &mut Ui, state: &WindowState, label: &Row) {
    let Some((limits, room)) = state
        .editor
        .limits()
        .and_then(|limits| Some((limits, limits.room(label)?)))
    else {
        return;
    };
    let (text, tip) = match limits.short_room(label) {
        Some(short) => (
            format!("{room} / {short}"),
            format!("{room} characters on this module, and {short} on a narrower one"),
        ),
        None => (room.to_string(), format!("{room} characters on this module")),
    };
    ui.weak(text).on_hover_text(tip);
}

/// For each language its tag, and the glass in a state that shows `text`.
fn headings(ui: &mut Ui, state: &mut WindowState, text: Option<&Text>, width: f32) {
    cell(ui, PLACE_WIDTH, |_| {});
    cell(ui, ROOM_WIDTH, |ui| {
        if state.editor.project().is_fitted() {
            ui.weak("Room");
        }
    });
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
            let mut shown = text.map_or(State::in_language(language), |text| {
                project.state_showing(text.place, language)
            });
            let tables = state.editor.tables();
            let placed = &tables.screens[shown.screen].languages[language];
            let cut = |text: &Text| {
                placed
                    .remarks
                    .iter()
                    .find(|remark| remark.label.as_ref() == Some(&text.source))
            };
            let page_of = |text: &Text| {
                let whole = || placed.page_with(project.wording(&text.source, language));
                cut(text).map(|remark| remark.page).or_else(whole)
            };
            shown.page = text.and_then(page_of).unwrap_or(0);
            let compiled = CompiledScreen::in_state(project, tables, &shown);
            let seen = Seen {
                screen: &compiled.screen(0),
                look: &look,
            };
            state
                .views
                .plain_thumbnail(ui, Id::unique(("language", language)), seen, vec2(width - 8.0, 130.0));
            let slots = format!(
                "{} of {} glyph slots",
                compiled.glyphs(0).len(),
                compiled.module.cgram().slots
            );
            let colours = Colours::of(ui);
            ui.horizontal(|ui| {
                ui.label(RichText::new(slots).small().color(colours.weak));
                if compiled.has_warnings() {
                    ui.label(RichText::new("Does not fit").small().color(colours.warning));
                }
            });
        });
    }
    if let Some(change) = change {
        translate(state, change);
    }
}
