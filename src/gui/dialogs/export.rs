//! The project as firmware source, shown before it is saved or copied.

use egui::{ScrollArea, Ui};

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
        self.interface = self
            .interface
            .filter(|interface| choices.contains(interface))
            .or(choices.first().copied());
        self.source = export(
            editor.project(),
            editor.module(),
            self.language,
            self.interface,
            editor.selection().screen,
        );
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let before = (self.language, self.interface);
        ui.horizontal(|ui| {
            tabs(ui, &mut self.language);
            if let Some(interface) = self.interface.as_mut().filter(|_| self.source.is_ok()) {
                ui.add_space(16.0);
                let choices = before.0.interfaces(state.editor.module()).iter().copied();
                labelled(ui, "Bus", |ui| {
                    pick_from(ui, "bus", interface, choices, |interface| interface.label().into())
                });
            }
        });
        if before != (self.language, self.interface) {
            self.regenerate(state);
        }
        hint(
            ui,
            match self.language {
                Language::Arduino => "A whole sketch for the LiquidCrystal library. Set your pins at the top.",
                Language::C => "Portable C99. You supply the two functions that are declared at the top.",
                Language::Rust => "A module for no_std firmware. You implement its Bus trait.",
                Language::Python => "For RPLCD, with the module behind an I²C backpack.",
                Language::Script => "The present screen as an lcdsim script.",
            },
        );
        let screens = state.editor.project().screens.iter().enumerate();
        let flawed = screens.filter(|&(index, _)| state.editor.compiled_screen(index).has_warnings());
        let flawed: Vec<_> = flawed.map(|(_, design)| design.name.as_str()).collect();
        if !flawed.is_empty() {
            ui.colored_label(
                Colours::of(ui).warning,
                format!(
                    "Not everything can be shown on: {}. The Design page says why.",
                    flawed.join(", ")
                ),
            );
        }
        egui::Frame::new()
            .fill(ui.visuals().extreme_bg_color)
            .corner_radius(6)
            .inner_margin(8)
            .show(ui, |ui| {
                ui.set_height((ui.ctx().content_rect().height() - 290.0).max(120.0));
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing.y = 1.0;
                match &self.source {
                    Err(error) => _ = ui.colored_label(Colours::of(ui).warning, error.to_string()),
                    Ok(source) => {
                        let (lines, height): (Vec<_>, _) = (
                            source.lines().collect(),
                            ui.text_style_height(&egui::TextStyle::Monospace),
                        );
                        ScrollArea::both()
                            .id_salt(self.language.id())
                            .auto_shrink(false)
                            .show_rows(ui, height, lines.len(), |ui, rows| {
                                lines[rows].iter().for_each(|line| {
                                    _ = ui.add(egui::Label::new(egui::RichText::new(*line).monospace()).extend());
                                });
                            });
                    }
                }
            });
        buttons(ui, |ui| {
            if let Ok(source) = &self.source {
                if confirm(ui, "Save…") {
                    let name =
                        std::path::Path::new(&state.project_file_name()).with_extension(self.language.extension());
                    state.actions.push(Action::Choose(
                        Purpose::SaveText(source.clone()),
                        name.display().to_string(),
                    ));
                }
                if other(ui, "Copy") {
                    ui.ctx().copy_text(source.clone());
                    state.status = format!("The {} source is on the clipboard.", self.language.label());
                }
            }
            other(ui, "Close");
        });
    }
}
