//! The questions that the window asks, one at a time.

mod calibrate;
pub mod export;
pub mod file;
mod help;
pub mod picture;
pub mod pins;

use std::path::PathBuf;

use egui::{Align, Context, Id, Layout, Modal, Ui};

use super::editor::Editor;
use super::recovery::{Orphan, Recovery};
use super::state::{Action, WindowState};
use super::widgets::primary;
use crate::error::Error;

pub enum Dialog {
    Failure(Error),
    /// Before an action that would lose unsaved work.
    Discard(Action),
    Recover(Box<Orphan>),
    Encoding(PathBuf),
    File(file::Picker),
    Export(export::Export),
    Picture(picture::PictureRequest),
    Pins(pins::Pins),
    Calibrate,
    Help,
}

/// The row of buttons at the foot of a dialog, from the right.
fn buttons(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    ui.add_space(8.0);
    ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), 24.0),
        Layout::right_to_left(Align::Center),
        content,
    );
}

/// The main button, which has the focus until something else takes it. Clicking it closes the dialog.
fn confirm(ui: &mut Ui, label: &str) -> bool {
    let button = primary(ui, label);
    if ui.memory(|memory| memory.focused().is_none()) {
        button.request_focus();
    }
    closing(ui, button.clicked())
}

fn other(ui: &mut Ui, label: &str) -> bool {
    let clicked = ui.button(label).clicked();
    closing(ui, clicked)
}

fn closing(ui: &Ui, closes: bool) -> bool {
    if closes {
        ui.close();
    }
    closes
}

impl Dialog {
    fn title_and_width(&self) -> (&'static str, f32) {
        match self {
            Self::Failure(_) => ("That did not work", 480.0),
            Self::Discard(_) => ("Save your changes?", 400.0),
            Self::Recover(_) => ("Recover unsaved work?", 420.0),
            Self::Encoding(_) => ("Which encoding?", 420.0),
            Self::File(picker) => (picker.title(), 560.0),
            Self::Export(_) => ("Export firmware", 820.0),
            Self::Picture(_) => ("Save a picture", 420.0),
            Self::Pins(_) => ("Which signal is which pin?", 520.0),
            Self::Calibrate => ("Calibrate actual size", 760.0),
            Self::Help => ("Keys and statements", 820.0),
        }
    }

    /// Returns itself while it stays open.
    pub fn show(mut self, context: &Context, state: &mut WindowState, recovery: Option<&mut Recovery>) -> Option<Self> {
        let (title, width) = self.title_and_width();
        let frame = egui::Frame::popup(&context.global_style())
            .inner_margin(16)
            .corner_radius(10);
        let modal = Modal::new(Id::unique(title)).frame(frame).show(context, |ui| {
            ui.set_width(width.min(context.content_rect().width() - 60.0));
            ui.heading(title);
            ui.add_space(6.0);
            match &mut self {
                Self::Failure(error) => {
                    ui.add(egui::Label::new(error.to_string()).selectable(true));
                    buttons(ui, |ui| _ = confirm(ui, "OK"));
                }
                Self::Discard(action) => discard(ui, state, action),
                Self::Recover(orphan) => recover(ui, state, orphan, recovery),
                Self::Encoding(path) => encoding(ui, state, path),
                Self::File(picker) => picker.show(ui, state),
                Self::Export(export) => export.show(ui, state),
                Self::Picture(request) => request.show(ui, state),
                Self::Pins(pins) => pins.show(ui, state),
                Self::Calibrate => calibrate::show(ui, state),
                Self::Help => help::show(ui),
            }
        });
        (!modal.should_close()).then_some(self)
    }
}

fn discard(ui: &mut Ui, state: &mut WindowState, action: &Action) {
    ui.label(format!("{} has changes that are not saved.", state.editor.title()));
    buttons(ui, |ui| {
        if confirm(ui, "Save") {
            state.actions.push(Action::Save(Some(Box::new(action.clone()))));
        }
        other(ui, "Cancel");
        if other(ui, "Discard") {
            state.actions.push(Action::Discarding(Box::new(action.clone())));
        }
    });
}

fn recover(ui: &mut Ui, state: &mut WindowState, orphan: &Orphan, recovery: Option<&mut Recovery>) {
    let name = orphan
        .path
        .as_ref()
        .map_or("an unsaved project".into(), |path| path.display().to_string());
    ui.label(format!("lcdsim stopped while {name} had changes. They were kept."));
    buttons(ui, |ui| {
        if confirm(ui, "Recover")
            && let Ok(mut editor) = Editor::new(orphan.project.clone(), orphan.path.clone())
        {
            editor.mark_unsaved();
            recovery.into_iter().for_each(|recovery| recovery.write(&editor));
            orphan.discard();
            state.editor = editor;
            state.go_to(super::state::Page::Design);
        }
        other(ui, "Ask next time");
        if other(ui, "Discard") {
            orphan.discard();
        }
    });
}

fn encoding(ui: &mut Ui, state: &mut WindowState, path: &std::path::Path) {
    ui.label(format!("{} is not UTF-8, and does not say what it is.", path.display()));
    let choices = [
        ("Cyrillic (Windows-1251)", "windows-1251"),
        ("Western European (Windows-1252)", "windows-1252"),
        ("Central European (Windows-1250)", "windows-1250"),
        ("Japanese (Shift-JIS)", "shift-jis"),
    ];
    for (label, name) in choices {
        if other(ui, label) {
            state.actions.push(
                name.parse()
                    .map_or_else(Action::Fail, |encoding| Action::Open(path.into(), encoding)),
            );
        }
    }
    buttons(ui, |ui| _ = other(ui, "Cancel"));
}
