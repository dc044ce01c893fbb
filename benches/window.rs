//! The longest frame of the window while it opens, searches, imports and runs. Painting is left out.
#![allow(missing_docs, clippy::unwrap_used)]

mod inputs;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{Event, Key, Modifiers, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use lcdsim::internal::{App, Launch, Surroundings};

const FRAME: Duration = Duration::from_millis(16);
/// The frames that follow a job, in which its result is first drawn.
const SETTLING_FRAMES: usize = 10;

struct Window {
    harness: Harness<'static, App>,
    frames: Vec<Duration>,
}

impl Window {
    fn new() -> Self {
        let builder = Harness::builder().with_size(vec2(1920.0, 1080.0));
        let harness = builder
            .with_step_dt(FRAME.as_secs_f32())
            .build_eframe(|creation| App::new(creation, Launch::default(), &Surroundings::default()).unwrap());
        let mut window = Self {
            harness,
            frames: Vec::new(),
        };
        window.click("Design a screen");
        window
    }

    fn frame(&mut self) {
        let began = Instant::now();
        self.harness.step();
        self.frames.push(began.elapsed());
        std::thread::sleep(FRAME.saturating_sub(began.elapsed()));
    }

    /// The events go into one frame. More follow until the workers are done.
    fn send(&mut self, events: impl IntoIterator<Item = Event>) {
        self.harness.input_mut().events.extend(events);
        let mut idle = 0;
        while idle < SETTLING_FRAMES {
            self.frame();
            idle = if self.harness.state().is_busy() { 0 } else { idle + 1 };
        }
    }

    fn key(&mut self, modifiers: Modifiers, key: Key) {
        self.send([true, false].map(|pressed| Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers,
        }));
    }

    fn click(&mut self, label: &str) {
        let control = self
            .harness
            .get_all_by_label(label)
            .find(|node| node.accesskit_node().role() != egui::Role::Label);
        let pos = control.unwrap().rect().center();
        let button = |pressed| Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        self.send([Event::PointerMoved(pos)]);
        self.send([button(true), button(false)]);
    }

    fn open(&mut self, path: &Path) {
        self.key(Modifiers::COMMAND, Key::O);
        self.key(Modifiers::COMMAND, Key::A);
        self.send([Event::Text(path.display().to_string())]);
        self.key(Modifiers::NONE, Key::Enter);
    }

    /// `outcome` is text that shows only if the job was done.
    fn measure(&mut self, name: &str, outcome: &str, job: impl FnOnce(&mut Self)) {
        self.frames.clear();
        job(self);
        assert!(
            self.harness.query_all_by_label_contains(outcome).next().is_some(),
            "{name}: no “{outcome}”"
        );
        self.frames.sort();
        let [median, longest] = [self.frames.len() / 2, self.frames.len() - 1].map(|index| self.frames[index]);
        println!(
            "{name}: {} frames, median {median:.1?}, longest {longest:.1?}",
            self.frames.len()
        );
    }
}

/// 24 megapixels of rings.
fn large_picture(folder: &Path) -> PathBuf {
    let shade = |x: u32, y: u32| {
        if ((x.abs_diff(3000).pow(2) + y.abs_diff(2000).pow(2)).isqrt() / 500).is_multiple_of(2) {
            0
        } else {
            255
        }
    };
    let path = folder.join("large.png");
    image::RgbImage::from_fn(6000, 4000, |x, y| image::Rgb([shade(x, y); 3]))
        .save(&path)
        .unwrap();
    path
}

/// A 4-bit capture of a million bytes, whose signals have names that say nothing.
fn large_capture(folder: &Path) -> PathBuf {
    let mut text = String::from("$timescale 1 us $end\n");
    for (index, code) in ('a'..='f').enumerate() {
        writeln!(text, "$var wire 1 {code} Channel{index} $end").unwrap();
    }
    text += "$enddefinitions $end\n#0\n0a\n0b\n0c\n0d\n0e\n0f\n";
    let start_up = [3, 3, 3, 2, 2, 8, 0, 12].map(|nibble| (0, nibble, 5000));
    let row = [(0, 0x80)].into_iter().chain(b"Hello, world".map(|letter| (1, letter)));
    let traffic = row
        .cycle()
        .take(1_000_000)
        .flat_map(|(rs, byte)| [(rs, byte >> 4, 100), (rs, byte & 15, 20)]);
    let mut now = 0_u64;
    for (rs, nibble, wait) in start_up.into_iter().chain(traffic) {
        now += wait;
        writeln!(text, "#{}\n{rs}a", now - 10).unwrap();
        for (bit, code) in ('c'..='f').enumerate() {
            writeln!(text, "{}{code}", (nibble >> bit) & 1).unwrap();
        }
        writeln!(text, "#{}\n1b\n#{now}\n0b", now - 5).unwrap();
    }
    let path = folder.join("large.vcd");
    std::fs::write(&path, text).unwrap();
    path
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let project = folder.path().join("large.ron");
    std::fs::write(&project, inputs::large_project()).unwrap();
    let (picture, capture) = (large_picture(folder.path()), large_capture(folder.path()));
    let firmware = Path::new(env!("CARGO_MANIFEST_DIR")).join("presets/firmware/counter.hex");

    let mut window = Window::new();
    window.measure("Opening 200 screens", "s199", |window| window.open(&project));
    window.measure("Trying them on every module", "Work on", |window| {
        window.click("On every module…");
    });

    let mut window = Window::new();
    window.click("Glyphs");
    window.measure("Importing a 24-megapixel logo", "Invert", |window| {
        window.open(&picture);
    });
    window.measure("Inverting it", "Invert", |window| window.click("Invert"));

    Window::new().measure("Loading it into the AD9821", "After", |window| window.open(&picture));

    let mut window = Window::new();
    window.measure("Opening a capture and finding its pins", "1000006", |window| {
        window.open(&capture);
    });
    window.measure("Searching its timeline", "1000006", |window| {
        window.click("Search the traffic");
        window.send([Event::Text("absent".into())]);
        (0..200).for_each(|_| window.frame());
    });

    Window::new().measure("Opening and running firmware", "Pause", |window| {
        window.open(&firmware);
        (0..200).for_each(|_| window.frame());
    });
}
