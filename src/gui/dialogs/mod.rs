//! The questions that the window asks, one at a time.

mod buttons;
mod calibrate;
pub mod export;
pub mod file;
pub mod found_glyphs;
pub mod glyph_source;
mod help;
pub mod logo;
pub mod modules;
mod picture;
pub mod pins;
mod survey;

use std::path::PathBuf;

use buttons::{buttons, confirm, only_button, other};
use egui::{Context, Id, Modal, Ui};

use super::recovery::{Orphan, Recovery};
use super::state::{Action, Page, PictureRequest, WindowState};
use super::theme::size;
use super::widgets::{strong, typeset};
use crate::compile::review::Verdict;
use crate::editor::{Edit, Editor};
use crate::error::Error;
use crate::export::own_file::OwnFile;
use crate::files::text::TextEncoding;

pub enum Dialog {
    Failure(Error),
    /// Before an action that would lose unsaved work.
    Discard(Action),
    Recover(Box<Orphan>),
    /// The selected one, which a screen shows.
    DeleteGlyph,
    /// With what to do once it is known.
    Encoding(PathBuf, fn(PathBuf, TextEncoding) -> Action),
    File(file::Picker),
    Export(Box<export::Export>),
    Rewiring(Box<export::Rewiring>),
    /// After an export, with what the user's own file lacks.
    Duties(OwnFile),
    Picture(PictureRequest),
    Pins(pins::Pins),
    FoundGlyphs(found_glyphs::FoundGlyphs),
    Logo(logo::LogoFitter),
    Modules(modules::Modules),
    GlyphSource(glyph_source::GlyphSource),
    Calibrate,
    Survey(Vec<Verdict>),
    Help,
}

impl Dialog {
    fn title_and_width(&self) -> (&'static str, f32) {
        match self {
            Self::Failure(_) => ("That did not work", 480.0),
            Self::Discard(_) => ("Save your changes?", 400.0),
            Self::Recover(_) => ("Recover unsaved work?", 420.0),
            Self::DeleteGlyph => ("Delete a glyph that is in use?", 420.0),
            Self::Encoding(..) => ("Which encoding?", 420.0),
            Self::File(picker) => (picker.title(), 700.0),
            Self::Export(_) => ("Export firmware", 940.0),
            Self::Rewiring(rewiring) => (rewiring.title(), 480.0),
            Self::Duties(_) => ("Your own file needs a change", 520.0),
            Self::Picture(_) => ("Save a picture", 420.0),
            Self::Pins(_) => ("Which signal is which pin?", 520.0),
            Self::FoundGlyphs(_) => ("Import glyphs", 480.0),
            Self::Logo(_) => ("Import a picture", 800.0),
            Self::Modules(modules) => (modules.title(), 940.0),
            Self::GlyphSource(_) => ("Bring glyphs in", 560.0),
            Self::Calibrate => ("Calibrate actual size", 760.0),
            Self::Survey(_) => ("The design on every module", 860.0),
            Self::Help => ("Keys and statements", 820.0),
        }
    }

    /// Returns itself while it stays open.
    pub fn show(mut self, context: &Context, state: &mut WindowState, recovery: Option<&mut Recovery>) -> Option<Self> {
        let (title, width) = self.title_and_width();
        let frame = egui::Frame::popup(&context.global_style())
            .inner_margin(20)
            .corner_radius(14);
        // In the lists' own order a dialog could come to lie over them, and that stacking is saved between starts.
        let area = Modal::default_area(Id::unique(title)).order(egui::Order::Middle);
        let modal = Modal::new(Id::unique(title))
            .area(area)
            .backdrop_color(egui::Color32::from_black_alpha(90))
            .frame(frame)
            .show(context, |ui| {
                ui.set_width(width.min(context.content_rect().width() - 60.0));
                ui.spacing_mut().item_spacing.y = size::GAP;
                ui.label(strong(title).size(size::TITLE));

                match &mut self {
                    Self::Failure(error) => {
                        ui.add(
                            egui::Label::new(typeset(&error.clone().without_option_hint().to_string()))
                                .selectable(true),
                        );
                        only_button(ui, "OK");
                    }
                    Self::Discard(action) => discard(ui, state, action),
                    Self::Recover(orphan) => recover(ui, state, orphan, recovery),
                    Self::DeleteGlyph => delete_glyph(ui, state),
                    Self::Encoding(path, then) => encoding(ui, state, path, *then),
                    Self::File(picker) => picker.show(ui, state),
                    Self::Export(export) => export.show(ui, state),
                    Self::Duties(own) => export::show_duties(ui, own),
                    Self::Rewiring(rewiring) => rewiring.show(ui, state),
                    Self::Picture(request) => request.show(ui, state),
                    Self::Pins(pins) => pins.show(ui, state),
                    Self::FoundGlyphs(found) => found.show(ui, state),
                    Self::Logo(fitter) => fitter.show(ui, state),
                    Self::Modules(modules) => modules.show(ui, state),
                    Self::GlyphSource(source) => source.show(ui, state),
                    Self::Calibrate => calibrate::show(ui, state),
                    Self::Survey(verdicts) => survey::show(ui, state, verdicts),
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

fn delete_glyph(ui: &mut Ui, state: &mut WindowState) {
    if let Some(glyph) = state.editor.glyph() {
        let screens = state.editor.project().screens_using(&glyph.name).join("”, “");
        ui.label(format!(
            "“{}” is on “{screens}”. Its cells there will be blank.",
            glyph.name
        ));
    }
    buttons(ui, |ui| {
        if confirm(ui, "Delete") {
            state.edit(Edit::RemoveGlyph);
        }
        other(ui, "Cancel");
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
            if let Some(recovery) = recovery {
                recovery.write(&editor);
            }
            orphan.discard();
            state.start_editing(editor);
            state.go_to(Page::Design);
        }
        other(ui, "Ask next time");
        if other(ui, "Discard") {
            orphan.discard();
        }
    });
}

fn encoding(ui: &mut Ui, state: &mut WindowState, path: &std::path::Path, then: fn(PathBuf, TextEncoding) -> Action) {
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
                    .map_or_else(Action::Fail, |encoding| then(path.into(), encoding)),
            );
        }
    }
    buttons(ui, |ui| {
        other(ui, "Cancel");
    });
}
