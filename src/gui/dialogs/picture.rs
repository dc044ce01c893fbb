//! What picture to save.

use std::path::Path;

use egui::{DragValue, Ui};

use super::buttons::{buttons, confirm, other};
use crate::chip::Blink;
use crate::document::pictures::{Format, Scale, Subject};
use crate::error::Result;
use crate::glass::{self, Fit};
use crate::gui::state::{Action, Page, PictureRequest, Purpose, WindowState};
use crate::gui::widgets::{hint, labelled, tabs};
use crate::named::Named;

pub type Writer = Box<dyn FnOnce(&Path) -> Result<()> + Send>;

impl PictureRequest {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        ui.horizontal(|ui| tabs(ui, &mut self.format));
        hint(ui, explanation(self.format));
        let is_comparing = !state.rivals.is_empty() && state.settings.page == Page::Showroom;
        if is_comparing && !self.is_photograph() {
            hint(
                ui,
                "This holds the chosen module only. A PNG holds the whole comparison.",
            );
        }
        if self.format == Format::Png {
            ui.checkbox(&mut self.one_pixel_a_dot, "One pixel a dot");
        }
        if self.format == Format::Gif || self.is_photograph() {
            ui.horizontal(|ui| self.width_field(ui));
        }
        if matches!(self.format, Format::Gif | Format::Html) && !state.shows_traffic() {
            ui.checkbox(&mut self.all_screens, "All screens");
        }
        buttons(ui, |ui| {
            if confirm(ui, "Save…") {
                let name = state.file_name(self.format.id());
                state.actions.push(Action::Choose(Purpose::SavePicture(*self), name));
            }
            if self.format == Format::Png && other(ui, "Copy") {
                state.actions.push(Action::CopyPicture(*self));
            }
            other(ui, "Cancel");
        });
    }

    fn is_photograph(self) -> bool {
        self.format == Format::Png && !self.one_pixel_a_dot
    }

    fn width_field(&mut self, ui: &mut Ui) {
        let widest = match self.format {
            Format::Gif => glass::animation::SIDE_LIMIT as u32,
            _ => 7000,
        };
        let field = DragValue::new(&mut self.width)
            .range(100..=widest)
            .speed(10)
            .suffix(" pixels");
        labelled(ui, "Width", |ui| ui.add(field));
    }

    /// The still picture of what is on show.
    pub fn still(self, state: &WindowState) -> Result<image::DynamicImage> {
        if self.one_pixel_a_dot {
            return Ok(glass::dot_map(&state.screen().dots()).into());
        }
        let modules: Vec<_> = state
            .exhibits(state.look())
            .iter()
            .map(|exhibit| (exhibit.screen.driven(Blink::Ordinary), exhibit.look))
            .collect();
        Ok(glass::line_up(&modules, self.width)?.to_image().into())
    }

    /// The job that writes a design's picture. A picture of traffic is written at once, since its rig stays here.
    pub fn writer(self, state: &WindowState, path: &Path) -> Result<Option<Writer>> {
        let format = Format::of(path)?;
        let look = state.look();
        if format == Format::Png {
            let picture = self.still(state)?;
            return Ok(Some(Box::new(move |path| {
                crate::files::picture::write_png(path, &picture)
            })));
        }
        let scale = Scale::Fit(Fit::Width(self.width));
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        if state.shows_traffic() || state.trying.is_some() || state.settings.page == Page::Bus {
            let subject = Subject::Traffic {
                rig: state.traffic.rig(),
                shown: &state.screen(),
            };
            subject.save(path, &stem, &look, scale)?;
            return Ok(None);
        }
        let project = state.editor.project().clone();
        let module = state.editor.module().clone();
        let language = state.editor.state().language;
        let is_one_screen = !self.all_screens || format == Format::Svg;
        let screen = is_one_screen.then_some(state.editor.selection().screen);
        let title = if project.name.is_empty() {
            stem
        } else {
            project.name.clone()
        };
        Ok(Some(Box::new(move |path| {
            let subject = Subject::Design {
                project: &project,
                module: &module,
                screen,
                language,
            };
            subject.save(path, &title, &look, scale)
        })))
    }
}

fn explanation(format: Format) -> &'static str {
    match format {
        Format::Png => "What is on show, on a transparent ground.",
        Format::Svg => "In true millimetres, for a front-panel drawing.",
        Format::Gif => "Animated, with the dots' rise and decay; up to 60 seconds.",
        Format::Html => "One file with the screens and the module's card, to mail.",
    }
}
