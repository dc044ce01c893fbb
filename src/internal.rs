//! For this package's own binary, tests and benchmarks. It is not part of the API, and changes freely.

use crate::bench::{self, Choices, Length, Plan};
use crate::chip::Blink;
pub use crate::chip::ad9821::Ad9821;
pub use crate::chip::ad9821::chain::Pixel;
pub use crate::cli::main;
use crate::document::Document;
use crate::editor::{Edit, Editor, Motion};
use crate::error::Result;
pub use crate::export::walk::{Move, Stop};
use crate::export::{Language, Options, export};
use crate::files::text::TextEncoding;
use crate::glass::{self, Fit, Look, Renderer, Shades};
#[cfg(feature = "gui")]
pub use crate::gui::{App, Launch, Surroundings};
use crate::mcu::{Clock, Image, Mcu, Model, Unwired};
use crate::project::Project;
use crate::project::row::Cell;
use crate::sensor::Sensor;
use crate::sensor::picture::SensorPicture;
use crate::time::Nanos;
use crate::traffic::capture::Capture;
use crate::traffic::capture::mapping::PinNames;
use crate::traffic::{Setup, script};
use crate::{Module, Rig, Screen};
use std::path::Path;
use std::sync::Arc;

pub fn backlight_facts(module: &Module, supply_volts: f32) -> Vec<(String, String)> {
    module.backlight_facts(supply_volts)
}

/// Each pasted glyph as text art.
pub fn parse_glyphs(text: &str) -> Result<Vec<Vec<String>>> {
    Ok(crate::import::parse(text)?
        .iter()
        .take(1)
        .flat_map(|reading| &reading.found)
        .map(|found| found.glyph.frames[0].to_lines())
        .collect())
}

/// Puts a file of any kind to all its uses. A module file is tried with an example project.
pub fn play_file(path: &Path) -> Result<Screen> {
    let exercise = |project: Project, module: Module| {
        export(&project, &module, &Options::of(&project, &module, Language::C)?, 0)?;
        Ok(project.compile(&project.screens[0], &module).screen(7))
    };
    let screen_of = |rig: Rig| rig.screen().clone();
    let played = match Document::read(path, TextEncoding::default())? {
        Document::Script(text) => script::play(&text, &Setup::default(), &mut |_| {}).map(screen_of),
        Document::Capture(format) => Capture::open(path, format, &Arc::default())?
            .play(&PinNames::default(), &Setup::default(), &mut |_| {})
            .map(screen_of),
        Document::Firmware(_, image) => Plan::new(image, &Choices::default()).and_then(|plan| {
            let patience = Nanos::ms(5);
            let plan = Plan { patience, ..plan };
            bench::play(&plan, Length::Exactly(patience), &Setup::default(), &mut |_| {}).map(screen_of)
        }),
        Document::Project(project) => exercise((*project).clone(), project.module()?),
        Document::Module(module) => exercise(Project::from_ron(crate::document::examples::PROJECTS[0].text)?, module),
    };
    played.map_err(|error| error.in_file(path))
}

/// The width of a photograph, unless that size is refused.
pub fn render(screen: &Screen, width: u32) -> Option<usize> {
    let shown = glass::Shown {
        driven: screen.driven(Blink::Ordinary),
        look: Look::default(),
        has_caption: false,
    };
    glass::photograph(&[shown], Fit::Width(width))
        .ok()
        .map(|picture| picture.width)
}

/// The work that the window does for a changed frame of `screen`'s module, up to the pixels that it hands to GL.
pub fn frame_painter(screen: &Screen, width: f32) -> Result<impl FnMut(&Screen) -> Vec<[u8; 4]> + use<>> {
    let look = Look::default();
    let mut renderer = Renderer::new(&screen.driven(Blink::Ordinary), &look, Fit::Within([width, width]))?;
    let mut shades = Shades::default();
    Ok(move |screen: &Screen| {
        shades.approach(
            &Shades::settled(&screen.driven(Blink::Ordinary), &look),
            0.016,
            &screen.module,
        );
        renderer.patch(&shades).data
    })
}

/// The work that the AD9821 panel does on `picture` for each step of a drag of the gain.
pub fn gain_dragger(picture: image::DynamicImage) -> impl Fn(&Ad9821) -> [f32; 2] {
    let picture = SensorPicture::new(picture);
    move |chip| picture.after(Sensor::default(), chip).clipped
}

/// The work that the timeline does to go to an access of the history of `script`.
pub fn scrubber(script: &str) -> Result<impl Fn(u64) -> Option<Screen> + use<>> {
    let rig = script::play(script, &Setup::default(), &mut |rig| rig.keep_history(usize::MAX / 2))?;
    Ok(move |index| rig.history()?.screen_after(index))
}

/// Seeded random use of a project's prototype, on its own module or on another.
pub fn random_walk(path: &Path, module: Option<&str>, seed: u64, count: usize) -> Result<Vec<Stop>> {
    let project = Project::load(path)?;
    let module = module.map_or_else(|| project.module(), |id| project.with_its_rom(Module::find(id)?))?;
    Ok(crate::export::walk::random(&project, &module, seed, count))
}

/// Table bytes, memory bytes, and microseconds for the worst update on the usual bus.
pub fn export_cost(path: &Path) -> Result<(usize, usize, u64)> {
    let project = Project::load(path)?;
    let module = project.module()?;
    let cost = crate::export::cost(&project, &module, &Options::of(&project, &module, Language::C)?);
    Ok((cost.table_bytes, cost.memory_bytes, cost.worst_update.0 / 1000))
}

/// What the window does for a key typed on the first screen: the edit, and that screen on each of `modules`.
pub fn typist(project: &str, modules: Vec<Module>) -> Result<impl FnMut(char) -> Result<Vec<Screen>> + use<>> {
    let mut editor = Editor::new(Project::from_ron(project)?, None)?;
    Ok(move |character| {
        editor.move_caret(Motion::RowStart, false);
        editor.apply(Edit::Type(vec![Cell::Character(character)]));
        let project = editor.project();
        let shown = |module: &Module| {
            let module = project.with_its_rom(module.clone())?;
            Ok(project.compile_in(editor.design(), &module, &editor.state()).screen(0))
        };
        modules.iter().map(shown).collect()
    })
}

/// After each of `count` instructions, a line of the cycles, the program counter, SP, SREG and the registers.
pub fn trace_instructions(chip: &str, flash: Vec<u8>, count: usize) -> Vec<String> {
    let model = Model::called(chip).unwrap_or_default();
    let mut chip = Mcu::power_on(model, Clock::default(), &Image::of_flash(flash));
    let step = |_| {
        chip.run(chip.cycle() + 1, &mut Unwired);
        let (registers, status, stack_pointer, counter) = chip.state();
        format!(
            "{} {counter:X} {stack_pointer:X} {status:02X} {}",
            chip.cycle(),
            crate::dots::hex_bytes(registers)
        )
    };
    (0..count).map(step).collect()
}
