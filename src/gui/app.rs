//! The window's frame: which panels show, and what happens before and after them.

use std::path::PathBuf;

use egui::{Context, Event, Key, Ui, ViewportCommand};

use super::actions::Reading;
use super::dialogs::Dialog;
use super::launch::{Launch, NAME, Surroundings};
use super::progress;
use super::recovery::{self, Recovery};
use super::state::{Action, AfePlace, Page, Settings, WindowState};
use super::widgets::clock;
use super::worker::Job;
use super::{afe, bench, design, glyphs, shell, showroom, start, theme};
use crate::document::examples;
use crate::editor::{Editor, Gesture};
use crate::error::Result;
use crate::files::text::TextEncoding;
use crate::module::Screen;
use crate::project::Project;
use crate::time::Nanos;

/// The whole window.
pub struct App {
    pub(super) state: WindowState,
    pub(super) dialog: Option<Dialog>,
    design: design::DesignPlace,
    pub(super) afe: afe::AfePanel,
    pub(super) presentation: Option<showroom::Presentation>,
    pub(super) recovery: Option<Recovery>,
    pub(super) system_dialogs: bool,
    pub(super) may_close: bool,
    pub(super) reading: Option<Reading>,
    /// Each ends with what to tell the user.
    pub(super) writings: Vec<Job<String>>,
    start: start::StartPage,
    glyphs: glyphs::GlyphsPlace,
    showroom: showroom::ShowPlace,
    bench: bench::BenchPlace,
    title: String,
    press_began: Nanos,
}

fn reopen(path: PathBuf) -> Option<Editor> {
    Editor::new(Project::load(&path).ok()?, Some(path)).ok()
}

impl App {
    /// Sets the window up, on the last project or else the start page, behind which an example waits.
    pub fn new(creation: &eframe::CreationContext, launch: Launch, surroundings: &Surroundings) -> Result<Self> {
        let context = &creation.egui_ctx;
        theme::install(context);
        let saved = creation
            .storage
            .and_then(|storage| eframe::get_value(storage, eframe::APP_KEY));
        let settings: Settings = saved.unwrap_or_default();
        let last = settings.last_project.clone().and_then(reopen);
        let has_job = launch.file.is_some() || launch.listen.is_some();
        let shows_start = last.is_none() && !has_job && settings.page == Page::Design;
        let editor = match last {
            Some(editor) => editor,
            None => Editor::new(Project::from_ron(examples::PROJECTS[0].text)?, None)?,
        };
        let folder = surroundings.state_folder.as_deref();
        let mut app = Self {
            state: WindowState::new(editor, settings),
            dialog: None,
            design: design::DesignPlace::default(),
            start: start::StartPage::default(),
            afe: afe::AfePanel::default(),
            presentation: None,
            recovery: folder.map(Recovery::new),
            system_dialogs: surroundings.system_dialogs,
            may_close: false,
            reading: None,
            writings: Vec::new(),
            glyphs: glyphs::GlyphsPlace::default(),

            showroom: showroom::ShowPlace::default(),
            bench: bench::BenchPlace::default(),
            title: String::new(),
            press_began: Nanos::ZERO,
        };
        app.state.shows_start = shows_start;
        app.launch(context, launch);
        if app.dialog.is_none() {
            app.dialog = folder
                .and_then(recovery::find_orphan)
                .map(|orphan| Dialog::Recover(orphan.into()));
        }
        Ok(app)
    }

    /// What the module in the middle of the window shows.
    pub fn screen(&self) -> Screen {
        self.state.screen()
    }

    /// Whether a worker has yet to bring something that the window will show. Running firmware does not count.
    pub fn is_busy(&self) -> bool {
        self.has_jobs()
            || self.state.review.is_busy()
            || self.state.views.is_unfinished()
            || !self.state.actions.is_empty()
    }

    fn has_jobs(&self) -> bool {
        self.reading.is_some() || !self.writings.is_empty() || self.state.traffic.loading().is_some()
    }

    /// A file that is being written is not given up, since the user has been told where to find it.
    fn show_progress(&mut self, context: &Context) {
        if let Some(standing) = self.reading.as_ref().and_then(Reading::standing) {
            if progress::show(context, &standing, true) {
                self.reading = None;
            }
        } else if let Some(standing) = self.state.traffic.loading().and_then(Job::standing) {
            if progress::show(context, &standing, true) {
                self.state.traffic.cancel();
            }
        } else if let Some(standing) = self.writings.iter().find_map(Job::standing) {
            progress::show(context, &standing, false);
        }
        if self.has_jobs() {
            context.request_repaint_after_secs(0.05);
        }
    }

    fn gesture(&mut self, context: &Context) -> Gesture {
        let now = clock(context);
        let is_typing = |event: &Event| {
            matches!(
                event,
                Event::Text(_)
                    | Event::Key {
                        key: Key::Backspace,
                        pressed: true,
                        ..
                    }
            )
        };
        context.input(|input| {
            if input.pointer.any_pressed() {
                self.press_began = now;
            }
            if input.pointer.any_down() || input.pointer.any_released() {
                Gesture::Drag {
                    began: self.press_began,
                }
            } else if input.events.iter().any(is_typing) {
                Gesture::Typing { at: now }
            } else {
                Gesture::Single
            }
        })
    }

    fn panels(&mut self, ui: &mut Ui) {
        let state = &mut self.state;
        let takes_keys = self.dialog.is_none();
        shell::show(ui, state, takes_keys);
        if state.settings.afe == AfePlace::Side && !afe::fits_at_the_side(ui) {
            state.settings.afe = AfePlace::Wide;
        }
        if state.settings.afe == AfePlace::Wide {
            self.afe.wide(ui, state);
            return;
        }
        if state.settings.afe == AfePlace::Side {
            self.afe.side(ui, state);
        }
        state.keep_trying(ui.ctx());
        super::widgets::dots::take_colours_of(ui, state.module(), state.look());
        match state.settings.page {
            _ if state.shows_start => self.start.show(ui, state),
            Page::Design | Page::Map | Page::Languages | Page::Try => self.design.show(ui, state, takes_keys),
            Page::Glyphs => self.glyphs.show(ui, state, takes_keys),
            Page::Showroom => self.showroom.show(ui, state),
            Page::Bus => self.bench.show(ui, state),
        }
    }

    /// Takes in dropped files and the passing of time.
    fn before_panels(&mut self, context: &Context) {
        self.state.traffic.recall_firmware();
        self.state.editor.gesture = self.gesture(context);
        let state = &mut self.state;
        if let Some(path) = context.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned())) {
            state.actions.push(Action::Open(path, TextEncoding::default()));
        }
        if let Some(left) = state.editor.advance(clock(context)) {
            context.request_repaint_after_secs(left.seconds() as f32 + 0.018);
        }
        if state.bus_seen_last {
            state.traffic.follow_design(state.editor.compiled());
        }
    }

    fn update_title(&mut self, context: &Context) {
        let editor = &self.state.editor;
        let mark = if editor.is_changed() { "• " } else { "" };
        let title = format!("{mark}{} – {NAME}", editor.title());
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl eframe::App for App {
    /// Runs even while the window is hidden, so that live clients are still served.
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.state.traffic.recall_firmware();
        self.state.poll_traffic(context);
        if std::mem::take(&mut self.state.traffic.needs_pins) && self.dialog.is_none() {
            self.state.actions.push(Action::MapPins);
        }
        let is_closing = context.input(|input| input.viewport().close_requested());
        if is_closing && !self.may_close && self.state.editor.is_changed() {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            context.send_viewport_cmd(ViewportCommand::Minimized(false));
            self.state.actions.push(Action::Quit);
        }
        if context.input(|input| input.viewport().visible() == Some(false)) {
            self.state.traffic.run_firmware(context);
        }
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let context = ui.ctx().clone();
        let revision = self.state.editor.revision();
        self.before_panels(&context);
        if let Some(presentation) = &mut self.presentation {
            if !presentation.show(ui, &mut self.state) {
                self.presentation = None;
            }
        } else {
            self.panels(ui);
        }
        if let Some(dialog) = self.dialog.take() {
            self.dialog = dialog.show(&context, &mut self.state, self.recovery.as_mut());
        }
        let acted = self.perform_actions(&context);
        if acted || self.state.editor.revision() != revision {
            context.request_repaint();
        }
        self.state.review.keep_up(&context, &self.state.editor);
        self.show_progress(&context);
        self.state.views.sweep(ui);
        self.update_title(&context);
        if let Some(recovery) = self.recovery.as_mut().filter(|_| !self.may_close) {
            recovery.keep_up(&context, &self.state.editor);
        }
        self.state.traffic.run_firmware(&context);
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        self.state.settings.last_project = self.state.editor.path().map(PathBuf::from);
        eframe::set_value(storage, eframe::APP_KEY, &self.state.settings);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        for job in self.writings.drain(..) {
            _ = job.wait();
        }
    }
}
