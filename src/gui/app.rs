//! The window's frame: which panels show, and what happens before and after them.

use std::path::PathBuf;

use egui::{Context, Ui, ViewportCommand};

use super::dialogs::Dialog;
use super::editor::{Editor, Gesture};
use super::loaded_traffic::LoadedTraffic;
use super::recovery::{self, Recovery};
use super::state::{Action, AfePlace, Page, Settings, WindowState};
use super::{Launch, NAME, afe, bus, design, glyphs, menu, showroom, theme, toolbar};
use crate::document::examples;
use crate::error::Result;
use crate::glass::Look;
use crate::module::Module;
use crate::project::Project;
use crate::rig::Screen;

/// What the window may use of the computer around it.
#[derive(Default)]
pub struct Surroundings {
    /// Whether to try the desktop's own file dialogs before ours.
    pub system_dialogs: bool,
    /// Where to keep unsaved work against a crash.
    pub state_folder: Option<PathBuf>,
}

/// The whole window.
pub struct App {
    pub(super) state: WindowState,
    pub(super) dialog: Option<Dialog>,
    pub(super) design: design::Panels,
    pub(super) glyphs: glyphs::Panels,
    pub(super) showroom: showroom::Panels,
    pub(super) afe: afe::Panel,
    pub(super) presentation: Option<showroom::Presentation>,
    pub(super) recovery: Option<Recovery>,
    pub(super) system_dialogs: bool,
    pub(super) may_close: bool,
    /// Files that are being written in the background.
    pub(super) jobs: Vec<std::thread::JoinHandle<Result<String>>>,
    bus: bus::Panels,
    title: String,
    press_began: f64,
}

impl App {
    /// Sets the window up, on the last project or else an example.
    pub fn new(creation: &eframe::CreationContext, launch: Launch, surroundings: &Surroundings) -> Result<Self> {
        let context = &creation.egui_ctx;
        theme::install(context);
        let settings: Settings = creation
            .storage
            .and_then(|storage| eframe::get_value(storage, eframe::APP_KEY))
            .unwrap_or_default();
        let last = settings
            .last_project
            .clone()
            .and_then(|path| Some((Project::load(&path).ok()?, Some(path))));
        let design = design::Panels::new(last.is_none() && launch.file.is_none());
        let (project, path) = last.map_or_else(
            || Project::from_ron(examples::PROJECTS[0].text).map(|project| (project, None)),
            Ok,
        )?;
        let editor = Editor::new(project, path)?;
        let state = WindowState {
            traffic: LoadedTraffic::new(editor.module().clone()),
            editor,
            bus_seen_last: settings.page == Page::Bus,
            settings,
            views: Default::default(),
            catalogue: Module::catalogue(),
            conditions: Look::default(),
            rivals: Vec::new(),
            zoom: 1.0,
            actions: Vec::new(),
            status: String::new(),
        };
        let folder = surroundings.state_folder.as_deref();
        let mut app = Self {
            state,
            dialog: None,
            design,
            glyphs: Default::default(),
            showroom: Default::default(),
            afe: Default::default(),
            presentation: None,
            recovery: folder.map(Recovery::new),
            system_dialogs: surroundings.system_dialogs,
            may_close: false,
            jobs: Vec::new(),
            bus: Default::default(),
            title: String::new(),
            press_began: 0.0,
        };
        app.start(context, launch);
        app.dialog = app.dialog.take().or(folder
            .and_then(recovery::find_orphan)
            .map(|orphan| Dialog::Recover(orphan.into())));
        Ok(app)
    }

    /// What the module in the middle of the window shows.
    pub fn screen(&self) -> Screen {
        self.state.screen()
    }

    fn gesture(&mut self, context: &Context) -> Gesture {
        let focus = context.memory(|memory| memory.focused());
        context.input(|input| {
            if input.pointer.any_pressed() {
                self.press_began = input.time;
            }
            let types = |event: &egui::Event| {
                matches!(
                    event,
                    egui::Event::Text(_)
                        | egui::Event::Key {
                            key: egui::Key::Backspace,
                            pressed: true,
                            ..
                        }
                )
            };
            if input.pointer.any_down() || input.pointer.any_released() {
                Gesture::Drag {
                    began: self.press_began,
                }
            } else if input.events.iter().any(types) {
                Gesture::Typing { at: input.time, focus }
            } else {
                Gesture::Single
            }
        })
    }

    fn pages(&mut self, ui: &mut Ui) {
        let state = &mut self.state;
        menu::bar(ui, state, self.dialog.is_none());
        menu::status_bar(ui, state, !self.jobs.is_empty());
        self.afe.follow(&mut state.traffic);
        if state.settings.afe == AfePlace::Wide {
            return self.afe.wide(ui, state);
        }
        toolbar::show(ui, state);
        if state.settings.afe == AfePlace::Side {
            self.afe.side(ui, state);
        }
        match state.settings.page {
            Page::Design => self.design.show(ui, state, self.dialog.is_none()),
            Page::Glyphs => self.glyphs.show(ui, state, self.dialog.is_none()),
            Page::Showroom => self.showroom.show(ui, state),
            Page::Bus => self.bus.show(ui, state),
        }
    }

    fn update_title(&mut self, context: &Context) {
        let editor = &self.state.editor;
        let title = format!(
            "{}{} – {NAME}",
            if editor.is_changed() { "• " } else { "" },
            editor.title()
        );
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl eframe::App for App {
    /// Runs even while the window is hidden, so that live clients are still served.
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.state.traffic.poll(context);
        self.collect_jobs(context);
        if context.input(|input| input.viewport().close_requested())
            && !self.may_close
            && self.state.editor.is_changed()
        {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            context.send_viewport_cmd(ViewportCommand::Minimized(false));
            self.state.actions.push(Action::Quit);
        }
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let context = ui.ctx().clone();
        let gesture = self.gesture(&context);
        let before = (
            self.state.status.clone(),
            self.state.editor.revision,
            self.state.settings.page,
        );
        let state = &mut self.state;
        let dropped = context.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        state
            .actions
            .extend(dropped.map(|path| Action::Open(path, Default::default())));
        if let Some(left) = state.editor.advance(context.input(|input| input.time)) {
            context.request_repaint_after_secs(left.seconds() as f32 + 0.018);
        }
        if state.bus_seen_last {
            state
                .traffic
                .follow_design(state.editor.compiled(state.editor.screen_index));
        }

        match self
            .presentation
            .as_mut()
            .map(|presentation| presentation.show(ui, state))
        {
            Some(true) => {}
            Some(false) => self.presentation = None,
            None => self.pages(ui),
        }
        self.dialog = self
            .dialog
            .take()
            .and_then(|dialog| dialog.show(&context, &mut self.state, self.recovery.as_mut()));

        let changed = self.state.editor.settle(gesture);
        let acted = self.perform_actions(&context);
        if changed || acted {
            self.state.editor.settle(gesture);
            context.request_repaint();
        }
        // A message stands until the user moves on.
        if self.state.status == before.0
            && (self.state.editor.revision, self.state.settings.page) != (before.1, before.2)
        {
            self.state.status.clear();
        }
        self.state.views.sweep(ui);
        self.update_title(&context);
        if let Some(recovery) = self.recovery.as_mut().filter(|_| !self.may_close) {
            recovery.keep_up(&context, &self.state.editor);
        }
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        self.state.settings.last_project.clone_from(&self.state.editor.path);
        eframe::set_value(storage, eframe::APP_KEY, &self.state.settings);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.jobs.drain(..).for_each(|job| _ = job.join());
    }
}
