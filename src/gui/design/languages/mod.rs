//! Languages: every text beside its translations, under live glass for each language.

mod columns;
mod selected;

use egui::{Id, ScrollArea, Ui, vec2};

use crate::editor::{Edit, Translating};
use crate::gui::state::{WantedLabel, WindowState};
use crate::gui::theme::{Colours, icon, size};
use crate::gui::widgets::{
    Button, ListRow, TextBox, centred_row, focus_soon, hint, invitation, named_as, padded, project_fields, sized,
    small, submitted,
};
use crate::project::TEXT_LIMIT;
use crate::project::texts::{Text, TextPlace};

const NARROWEST_COLUMN: f32 = 190.0;
const WIDEST_COLUMN: f32 = 400.0;
const CONFIRMATION_WIDTH: f32 = 98.0;
const SUGGESTED: [(&str, &str); 5] = [
    ("de", "German"),
    ("fr", "French"),
    ("es", "Spanish"),
    ("ru", "Russian"),
    ("ja", "Japanese"),
];

#[derive(Default)]
pub struct LanguagesView {
    new_tags: String,
    /// The index of the text that the glass and the inspector show.
    selected: usize,
    /// It is to be scrolled into sight, since only rows in sight are drawn and can take the keys.
    follows: bool,
    in_sight: std::ops::Range<usize>,
}

/// A row of the table.
enum Line {
    Heading(String),
    Text(usize),
}

pub fn adder_id() -> Id {
    Id::unique("new languages")
}

fn translation_id(index: usize, language: usize) -> Id {
    Id::unique(("translation", index, language))
}

fn translate(state: &mut WindowState, translating: Translating) {
    state.edit(Edit::Translate(translating));
}

/// A text that is in several places is shown where the selected screen has it.
fn nearest(state: &WindowState, text: &Text) -> Text {
    let own = state.editor.project().texts_of_screen(state.editor.selection().screen);
    own.into_iter()
        .find(|own| own.source == text.source)
        .unwrap_or_else(|| text.clone())
}

fn lines(state: &WindowState, texts: &[Text]) -> Vec<Line> {
    let project = state.editor.project();
    let mut lines = Vec::new();
    let mut last = String::new();
    for (index, text) in texts.iter().enumerate() {
        let heading = match text.place {
            TextPlace::Row {
                screen,
                size: Some(size),
                ..
            } => format!("{}, by hand for {size}", project.screens[screen].name),
            TextPlace::Row { screen, .. } | TextPlace::Item { screen, .. } => project.screens[screen].name.clone(),
            TextPlace::Word { .. } | TextPlace::Unit { .. } => "Words and units of values".into(),
            TextPlace::Fallback { .. } => "Text that stands in for glyphs".into(),
        };
        if last != heading {
            last.clone_from(&heading);
            lines.push(Line::Heading(heading));
        }
        lines.push(Line::Text(index));
    }
    lines
}

impl LanguagesView {
    /// From the right of the header.
    pub fn adder(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let is_short = ui.available_width() < 280.0;
        let is_clicked = Button::new("Add language")
            .with_icon(icon::ADD)
            .shortened(is_short)
            .clicked(ui);
        let text_box = TextBox::new(adder_id()).limit(80).hint("de, ru, fr");
        let field = sized(ui, ui.available_width().min(120.0), |ui| {
            text_box.edit(ui, &mut self.new_tags)
        });
        if is_clicked || submitted(&named_as(field, "Tags of new languages")) {
            let typed = std::mem::take(&mut self.new_tags);
            self.add(ui, state, &typed);
        }
    }

    /// The keys go on to the first translation. What is refused stays in the box.
    fn add(&mut self, ui: &Ui, state: &mut WindowState, typed: &str) {
        let before = state.editor.project().languages.len();
        let tags = typed.split([',', ';', ' ']).filter(|tag| !tag.is_empty());
        translate(state, Translating::AddLanguages(tags.map(String::from).collect()));
        if state.editor.project().languages.len() > before {
            self.go_to(ui, 0, translation_id(0, before));
        } else {
            self.new_tags = typed.into();
            focus_soon(ui.ctx(), adder_id());
        }
    }

    fn go_to(&mut self, ui: &Ui, index: usize, field: Id) {
        self.selected = index;
        self.follows = true;
        focus_soon(ui.ctx(), field);
    }

    pub fn inspect(&self, ui: &mut Ui, state: &mut WindowState) {
        let texts = state.editor.project().distinct_texts();
        let text = texts.get(self.selected).map(|text| nearest(state, text));
        selected::show(ui, state, text.as_ref().map(|text| (self.selected, text)));
    }

    pub fn table(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let texts = state.editor.project().distinct_texts();
        if let Some(WantedLabel {
            label,
            language,
            is_short_form,
        }) = state.wanted_label.take()
        {
            let index = texts.iter().position(|text| text.source == label).unwrap_or(0);
            let field = if is_short_form {
                selected::short_form_id(index, language)
            } else {
                translation_id(index, language)
            };
            self.go_to(ui, index, field);
            self.in_sight = 0..0;
        }
        self.selected = self.selected.min(texts.len().saturating_sub(1));
        let count = state.editor.project().languages.len();
        let room = ui.available_width() - 2.0 * f32::from(size::PAD);
        let width = (room / count.max(2) as f32 - size::GAP)
            .clamp(NARROWEST_COLUMN, WIDEST_COLUMN)
            .floor();
        if count == 1 {
            self.invitation(ui, state, width);
        }
        ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
            padded(ui, |ui| {
                project_fields(ui, |ui| {
                    let shown = texts.get(self.selected).map(|text| nearest(state, text));
                    ui.horizontal_top(|ui| columns::headings(ui, state, shown.as_ref(), width));
                    if texts.is_empty() {
                        hint(ui, "The project has no text yet. Type some on the glass, under Screen.");
                    }
                    self.rows(ui, state, &texts, width);
                });
            });
        });
    }

    /// In the room that a second language would have.
    fn invitation(&mut self, ui: &mut Ui, state: &mut WindowState, column: f32) {
        let room = ui.available_rect_before_wrap();
        let room = room
            .with_min_x(room.left() + column + 2.0 * size::GAP)
            .shrink2(vec2(size::GAP, 60.0));
        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(room));
        let sentence = "Each text gets a box for its translation, and the glass shows at once whether it fits.";
        invitation(ui, icon::LANGUAGE, "Add a second language", sentence);
        for (index, row) in SUGGESTED.chunks(3).enumerate() {
            centred_row(ui, &format!("suggested languages {index}"), |ui| {
                for &(tag, name) in row {
                    if Button::new(name).clicked(ui) {
                        self.add(ui, state, tag);
                    }
                }
            });
        }
    }

    fn rows(&mut self, ui: &mut Ui, state: &mut WindowState, texts: &[Text], width: f32) {
        let lines = lines(state, texts);
        ui.spacing_mut().item_spacing.y = size::TIGHT;
        // The scroll bar gets room beside the last column.
        let whole = state.editor.project().languages.len() as f32 * (width + size::GAP);
        let mut list = ScrollArea::vertical().auto_shrink([true, false]);
        let selected = lines
            .iter()
            .position(|line| matches!(line, Line::Text(index) if *index == self.selected));
        if let Some(line) = selected.filter(|line| std::mem::take(&mut self.follows) && !self.in_sight.contains(line)) {
            list = list.vertical_scroll_offset(line.saturating_sub(2) as f32 * (size::CONTROL + size::TIGHT));
        }
        list.show_rows(ui, size::CONTROL, lines.len(), |ui, rows| {
            self.in_sight = rows.clone();
            ui.set_min_width(whole);
            for line in &lines[rows] {
                ui.horizontal(|ui| match *line {
                    Line::Heading(ref title) => {
                        _ = sized(ui, width, |ui| ui.add(egui::Label::new(small(title)).truncate()));
                    }
                    Line::Text(index) => self.row(ui, state, texts, index, width),
                });
            }
        });
    }

    fn row(&mut self, ui: &mut Ui, state: &mut WindowState, texts: &[Text], index: usize, width: f32) {
        let source = texts[index].source.to_string();
        let room = state
            .editor
            .limits()
            .and_then(|limits| limits.room(&texts[index].source));
        let room = room.map(|room| format!("room for {room}")).unwrap_or_default();
        let name = format!("Text {}", source.trim());
        let row = ListRow::new(source.trim(), &name, index == self.selected)
            .detail(&room)
            .height(size::CONTROL);
        if sized(ui, width, |ui| row.show(ui)).clicked() {
            self.selected = index;
        }
        for language in 1..state.editor.project().languages.len() {
            let field = sized(ui, width, |ui| translation(ui, state, &texts[index], (index, language)));
            if field.gained_focus() {
                self.selected = index;
            }
            if submitted(&field) && index + 1 < texts.len() {
                self.go_to(ui, index + 1, translation_id(index + 1, language));
            }
        }
    }
}

fn translation(ui: &mut Ui, state: &mut WindowState, text: &Text, (index, language): (usize, usize)) -> egui::Response {
    let source = text.source.to_string();
    let project = state.editor.project();
    let translation = project.translation(&text.source, language).cloned().unwrap_or_default();
    let name = format!("{} in {}", source.trim(), project.languages[language]);
    let mut text_box = TextBox::new(translation_id(index, language))
        .limit(TEXT_LIMIT)
        .hint("The same");
    if text.needs_translating() {
        text_box = text_box
            .hint("Not translated")
            .hint_colour(Colours::of(ui).warning.gamma_multiply(0.85));
    }
    let confirmation = if translation.stale.is_some() {
        CONFIRMATION_WIDTH
    } else {
        0.0
    };
    let (field, typed) = sized(ui, ui.available_width() - confirmation, |ui| {
        text_box.draft(ui, translation.text.to_string())
    });
    if let Some(old) = &translation.stale {
        let tip = format!("It was made for “{old}”. Click if it is still right.");
        if Button::new("Still right?")
            .named(&format!("Confirm {name}"))
            .tip(&tip)
            .clicked(ui)
        {
            translate(state, Translating::Confirm(source.clone(), language));
        }
    }
    if field.changed() {
        translate(state, Translating::Text(source, language, typed));
    }
    named_as(field, &name)
}
