//! What picture to save.

use std::path::Path;

use egui::{DragValue, Ui};

use super::buttons::{buttons, confirm, other};
use crate::compile::compiled::State;
use crate::document::pictures::{Content, Format, Scale, Subject};
use crate::error::Result;
use crate::glass::caption::Caption;
use crate::glass::{self, Fit};
use crate::gui::state::{Action, OnStage, Page, PictureRequest, Purpose, WindowState};
use crate::gui::widgets::{Segments, hint, inline, number, switch};
use crate::named::Named;

pub type Writer = Box<dyn FnOnce(&Path) -> Result<()> + Send>;

impl PictureRequest {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        Segments::all().edit(ui, &mut self.format);
        hint(ui, explanation(self.format));
        self.one_pixel_a_dot &= !state.is_comparing();
        if self.format == Format::Png && !state.is_comparing() {
            switch(ui, "One pixel a dot", &mut self.one_pixel_a_dot);
        }
        let needs_captions = state.is_comparing() || Caption::of(state.module(), &state.look()).is_what_if;
        if self.format != Format::Html && self.scale() != Scale::OnePixelADot && !needs_captions {
            switch(ui, "With a caption", &mut self.has_captions);
        }
        if self.format == Format::Gif || self.is_photograph() {
            ui.horizontal(|ui| self.width_field(ui));
        }
        if matches!(self.format, Format::Gif | Format::Html) && !state.shows_traffic() {
            switch(ui, "All screens", &mut self.all_screens);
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
        inline(ui, "Width", 120.0, |ui| number(ui, field));
    }

    fn scale(self) -> Scale {
        if self.format == Format::Png && self.one_pixel_a_dot {
            Scale::OnePixelADot
        } else {
            Scale::Fit(Fit::Width(self.width))
        }
    }

    /// Does something with what is on show at this moment.
    fn with_present<T>(self, state: &WindowState, work: impl FnOnce(Subject) -> T) -> T {
        let on_stage = state.on_stage(state.look());
        let shown: Vec<_> = on_stage.iter().map(|own| own.screen.clone()).collect();
        let rig = [state.traffic.rig()];
        let rigs = if state.is_comparing() { &[] } else { &rig[..] };
        work(Subject {
            content: Content::Traffic { rigs, shown: &shown },
            exhibits: &on_stage.iter().map(OnStage::exhibited).collect::<Vec<_>>(),
            has_captions: self.has_captions,
        })
    }

    /// The still picture of what is on show.
    pub fn still(self, state: &WindowState) -> Result<image::DynamicImage> {
        self.with_present(state, |subject| subject.still(self.scale()))
    }

    /// The job that writes a design's picture. A picture of traffic is written at once, since its rig stays here.
    pub fn writer(self, state: &WindowState, path: &Path) -> Result<Option<Writer>> {
        let request = Self {
            format: Format::of(path)?,
            ..self
        };
        if request.format == Format::Png {
            let picture = request.still(state)?;
            return Ok(Some(Box::new(move |path| {
                crate::files::picture::write_png(path, &picture)
            })));
        }
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let is_running = state.trying.is_some() || state.settings.page == Page::Bus;
        let is_present = state.shows_traffic() || (is_running && request.format == Format::Gif);
        if is_present || request.format == Format::Svg {
            request.with_present(state, |subject| subject.save(path, &stem, request.scale()))?;
            return Ok(None);
        }
        let project = state.editor.project().clone();
        let exhibits: Vec<_> = state.on_stage(state.look()).iter().map(OnStage::exhibited).collect();
        let shown = State::in_language(state.editor.state().language);
        let screen = (!self.all_screens).then_some(state.editor.selection().screen);
        let title = if project.name.is_empty() {
            stem
        } else {
            project.name.clone()
        };
        Ok(Some(Box::new(move |path| {
            let subject = Subject {
                content: Content::Design {
                    project: &project,
                    screen,
                    state: shown,
                },
                exhibits: &exhibits,
                has_captions: request.has_captions,
            };
            subject.save(path, &title, request.scale())
        })))
    }
}

fn explanation(format: Format) -> &'static str {
    match format {
        Format::Png => "What is on show, on a transparent ground.",
        Format::Svg => "In true millimetres, for a front-panel drawing.",
        Format::Gif => "Animated, with the dots' rise and decay; up to 60 seconds.",
        Format::Html => "One file to mail, in which the customer presses the keys and types text.",
    }
}
