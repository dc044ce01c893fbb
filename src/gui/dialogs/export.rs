//! The project as firmware source, shown before it is saved or copied.

use std::path::Path;

use egui::{Frame, Label, RichText, ScrollArea, TextStyle, Ui};

use super::buttons::{buttons, confirm, other};
use crate::chip::Interface;
use crate::error::Result;
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::Colours;
use crate::gui::widgets::{hint, labelled, pick_from, tabs};
use crate::named::Named;
use crate::project::export::{Language, export};

pub struct Export {
    language: Language,
    interface: Option<Interface>,
    source: Result<String>,
}

impl Export {
    pub fn new(state: &WindowState) -> Self {
        let language = if state.editor.module().features().suits_libraries {
            Language::Arduino
        } else {
            Language::C
        };
        let mut dialog = Self {
            language,
            interface: None,
            source: Ok(String::new()),
        };
        dialog.regenerate(state);
        dialog
    }

    fn regenerate(&mut self, state: &WindowState) {
        let editor = &state.editor;
        let choices = self.language.interfaces(editor.module());
        if !self.interface.is_some_and(|interface| choices.contains(&interface)) {
            self.interface = choices.first().copied();
        }
        let screen = editor.selection().screen;
        self.source = export(editor.project(), editor.module(), self.language, self.interface, screen);
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        self.choices(ui, state);
        hint(ui, explanation(self.language));
        warn_of_flawed_screens(ui, state);
        let frame = Frame::new()
            .fill(ui.visuals().extreme_bg_color)
            .corner_radius(6)
            .inner_margin(8);
        frame.show(ui, |ui| self.preview(ui));
        buttons(ui, |ui| {
            self.save_and_copy(ui, state);
            other(ui, "Close");
        });
    }

    fn choices(&mut self, ui: &mut Ui, state: &WindowState) {
        let language_before = self.language;
        let interface_before = self.interface;
        ui.horizontal(|ui| {
            tabs(ui, &mut self.language);
            if self.source.is_ok()
                && let Some(interface) = &mut self.interface
            {
                ui.add_space(16.0);
                let choices = language_before.interfaces(state.editor.module()).iter().copied();
                let name = |interface: &Interface| interface.label().into();
                labelled(ui, "Bus", |ui| pick_from(ui, "bus", interface, choices, name));
            }
        });
        if self.language != language_before || self.interface != interface_before {
            self.regenerate(state);
        }
    }

    fn preview(&self, ui: &mut Ui) {
        ui.set_height((ui.ctx().content_rect().height() - 290.0).max(120.0));
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing.y = 1.0;
        let lines: Vec<&str> = match &self.source {
            Ok(source) => source.lines().collect(),
            Err(error) => {
                ui.colored_label(Colours::of(ui).warning, error.to_string());
                return;
            }
        };
        let line_height = ui.text_style_height(&TextStyle::Monospace);
        let area = ScrollArea::both().id_salt(self.language.id()).auto_shrink(false);
        area.show_rows(ui, line_height, lines.len(), |ui, rows| {
            for &line in &lines[rows] {
                ui.add(Label::new(RichText::new(line).monospace()).extend());
            }
        });
    }

    fn save_and_copy(&self, ui: &mut Ui, state: &mut WindowState) {
        let Ok(source) = &self.source else { return };
        if confirm(ui, "Save…") {
            let name = Path::new(&state.project_file_name()).with_extension(self.language.extension());
            let purpose = Purpose::SaveText(source.clone());
            state.actions.push(Action::Choose(purpose, name.display().to_string()));
        }
        if other(ui, "Copy") {
            ui.ctx().copy_text(source.clone());
            state.status = format!("The {} source is on the clipboard.", self.language.label());
        }
    }
}

fn explanation(language: Language) -> &'static str {
    match language {
        Language::Arduino => "A whole sketch for the LiquidCrystal library. Set your pins at the top.",
        Language::C => "Portable C99. You supply the two functions that are declared at the top.",
        Language::Rust => "A module for no_std firmware. You implement its Bus trait.",
        Language::Python => "For RPLCD, with the module behind an I²C backpack.",
        Language::Script => "The present screen as an lcdsim script.",
    }
}

fn warn_of_flawed_screens(ui: &mut Ui, state: &WindowState) {
    let mut flawed = Vec::new();
    for (index, design) in state.editor.project().screens.iter().enumerate() {
        if state.editor.compiled_screen(index).has_warnings() {
            flawed.push(design.name.as_str());
        }
    }
    if !flawed.is_empty() {
        let names = flawed.join(", ");
        let warning = format!("Not everything can be shown on: {names}. The Design page says why.");
        ui.colored_label(Colours::of(ui).warning, warning);
    }
}
