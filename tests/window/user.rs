//! A user at the window.

use std::path::{Path, PathBuf};

use egui::accesskit::{Role, Toggled};
use egui::{Event, Key, Modifiers, Pos2, Theme, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, HarnessBuilder, Node};
use lcdsim::internal::{App, Launch, Surroundings};

use crate::painter::Painter;

pub struct User {
    pub harness: Harness<'static, App>,
    /// Those of `tap`.
    pub clicks: usize,
    folder: tempfile::TempDir,
}

fn button(pos: Pos2, pressed: bool) -> Event {
    Event::PointerButton {
        pos,
        button: egui::PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    }
}

impl User {
    pub fn start(launch: Launch, state_folder: Option<&Path>) -> Self {
        Self::build(Harness::builder().with_size(vec2(1600.0, 1000.0)), launch, state_folder)
    }

    /// With a painter, for snapshots.
    pub fn on_laptop(theme: Theme) -> Self {
        let builder = Harness::builder()
            .with_size(vec2(1366.0, 768.0))
            .with_theme(theme)
            .renderer(Painter::default());
        Self::build(builder, Launch::default(), None)
    }

    fn build(builder: HarnessBuilder<App>, launch: Launch, state_folder: Option<&Path>) -> Self {
        let surroundings = Surroundings {
            system_dialogs: false,
            state_folder: state_folder.map(Path::to_owned),
        };
        let builder = builder.with_step_dt(0.05).with_max_steps(100);
        let harness = builder.build_eframe(|creation| App::new(creation, launch, &surroundings).unwrap());
        let mut user = Self {
            harness,
            clicks: 0,
            folder: tempfile::tempdir().unwrap(),
        };
        user.pause();
        user
    }

    pub fn at_first_start() -> Self {
        Self::start(Launch::default(), None)
    }

    /// On the thermostat example.
    pub fn new() -> Self {
        let mut user = Self::at_first_start();
        user.click("Example: Thermostat");
        user
    }

    pub fn on_blank_project() -> Self {
        let mut user = Self::at_first_start();
        user.click("Design a screen");
        user
    }

    /// On a project as the earlier releases saved it, which keeps the same cells on every module.
    pub fn on_fixed_cells(rows: &str) -> Self {
        let mut user = Self::new();
        let project = format!("(version: 2, module: \"hd44780-16x2\", screens: [(name: \"Screen 1\", rows: {rows})])");
        user.open("fixed.ron", project);
        user
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Until the window and its workers are done with what was asked.
    pub fn pause(&mut self) {
        let mut idle_frames = 0;
        while idle_frames < 4 {
            self.harness.step();
            idle_frames += 1;
            if self.harness.state().is_busy() {
                idle_frames = 0;
                std::thread::sleep(std::time::Duration::from_millis(1));
            }
        }
    }

    /// For what other threads do.
    #[track_caller]
    pub fn wait_until(&mut self, is_done: impl Fn(&Self) -> bool) {
        for _ in 0..3000 {
            self.pause();
            if is_done(self) {
                return;
            }
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
        panic!("it never happened");
    }

    /// The control with this label. Where a dialog covers another of the same name, the dialog's.
    #[track_caller]
    pub fn control<'a>(&'a self, label: &'a str) -> Node<'a> {
        let mut controls = self
            .harness
            .query_all_by_label(label)
            .filter(|node| node.accesskit_node().role() != Role::Label);
        controls
            .next_back()
            .unwrap_or_else(|| panic!("there is no control `{label}`"))
    }

    #[track_caller]
    pub fn click(&mut self, label: &str) {
        self.control(label).click_accesskit();
        self.pause();
    }

    #[track_caller]
    pub fn pick(&mut self, list: &str, choice: &str) {
        self.click(list);
        self.control(choice).scroll_to_me();
        self.harness.run_steps(30);
        self.control(choice).click();
        self.pause();
    }

    #[track_caller]
    pub fn choose_module(&mut self, name: &str) {
        self.click("Module");
        self.click(name);
    }

    #[track_caller]
    pub fn choose_rom(&mut self, name: &str) {
        self.click("Module");
        self.pick("ROM", name);
        self.click("Close");
    }

    /// With the pointer, so that it fails if something covers the control or it is out of sight.
    #[track_caller]
    pub fn tap_on(&mut self, label: &str) {
        self.tap(self.point(label, [0.5, 0.5]));
    }

    /// One key at a time, each in a frame of its own.
    pub fn type_slowly(&mut self, text: &str) {
        for character in text.chars() {
            self.type_text(&character.to_string());
        }
    }

    #[track_caller]
    pub fn copied_code(&mut self, form: &str) -> String {
        self.click(form);
        self.copied_by(|user| user.control("Copy code").click_accesskit())
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.pause();
    }

    pub fn key(&mut self, key: Key) {
        self.press(Modifiers::NONE, key);
    }

    pub fn shortcut(&mut self, key: Key) {
        self.press(Modifiers::COMMAND, key);
    }

    pub fn send(&mut self, event: Event) {
        self.harness.event(event);
        self.pause();
    }

    pub fn type_text(&mut self, text: &str) {
        self.send(Event::Text(text.into()));
    }

    /// Replaces what is in a text field, and presses Enter.
    #[track_caller]
    pub fn fill(&mut self, label: &str, text: &str) {
        self.control(label).focus();
        self.pause();
        self.shortcut(Key::A);
        self.type_text(text);
        self.key(Key::Enter);
    }

    /// Answers the file dialog with a file in the user's folder.
    pub fn choose_file(&mut self, name: &str) {
        self.fill("Name or path", self.path(name).to_str().unwrap());
    }

    pub fn open(&mut self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
        self.shortcut(Key::O);
        self.choose_file(name);
    }

    /// A point of a control, in shares of its width and height.
    pub fn point(&self, label: &str, [x, y]: [f32; 2]) -> Pos2 {
        let rect = self.control(label).rect();
        rect.min + rect.size() * vec2(x, y)
    }

    /// A click that goes down and up within one frame.
    pub fn tap(&mut self, at: Pos2) {
        self.clicks += 1;
        self.send(Event::PointerMoved(at));
        self.harness
            .input_mut()
            .events
            .extend([button(at, true), button(at, false)]);
        self.pause();
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        for event in [
            Event::PointerMoved(from),
            button(from, true),
            Event::PointerMoved(to),
            Event::PointerMoved(to),
            button(to, false),
        ] {
            self.harness.event(event);
            self.harness.step();
        }
        self.pause();
    }

    /// What an event makes the window put on the clipboard.
    pub fn copied_by(&mut self, act: impl FnOnce(&Self)) -> String {
        act(self);
        self.harness.step();
        let text = |command: &egui::OutputCommand| {
            if let egui::OutputCommand::CopyText(text) = command {
                Some(text.clone())
            } else {
                None
            }
        };
        self.harness
            .output()
            .platform_output
            .commands
            .iter()
            .find_map(text)
            .unwrap()
    }

    pub fn sees(&self, words: &str) -> bool {
        self.harness.query_all_by_label_contains(words).next().is_some()
    }

    #[track_caller]
    pub fn top_of_text(&self, text: &str) -> f32 {
        self.harness.get_by_label(text).rect().top()
    }

    pub fn is_ticked(&self, label: &str) -> bool {
        self.control(label).accesskit_node().toggled() == Some(Toggled::True)
    }

    pub fn value_of(&self, label: &str) -> String {
        self.control(label).value().unwrap()
    }

    pub fn screen(&self) -> lcdsim::Screen {
        self.harness.state().screen()
    }

    pub fn lines(&self) -> Vec<String> {
        self.screen()
            .text()
            .iter()
            .map(|line| line.trim_end().to_owned())
            .collect()
    }
}
