//! The options that say how to play a file, which all commands share.

use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::operate::{Operating, Purpose};
use super::{Outcome, choice};
use crate::bench::{self, Choices};
use crate::bus::backpack::Wiring;
use crate::chip::{Oscillator, Supply};
use crate::compile::trial::Trial;
use crate::diagnostic::{DiagnosticLog, Severity};
use crate::document::{self, Document};
use crate::error::{Error, Result, fail};
use crate::files::progress::Progress;
use crate::files::{self, text::TextEncoding};
use crate::font::Rom;
use crate::layout;
use crate::module::Module;
use crate::project::Project;
use crate::rig::Rig;
use crate::traffic::capture::Capture;
use crate::traffic::capture::mapping::PinNames;
use crate::traffic::script::{self, parse};
use crate::traffic::{Prepare, Setup};

#[derive(clap::Args)]
pub struct SetupOptions {
    /// A module id, an SDEC part number or a module file (.ron); overrides the file
    #[arg(long, value_name = "ID")]
    module: Option<String>,
    /// The character ROM; overrides the file
    #[arg(long, value_name = "ID", value_parser = choice::<Rom>(), ignore_case = true)]
    rom: Option<Rom>,
    /// Which signal of a capture is which pin, as RS=name,E=name,...; or for firmware, as RS=12,E=11,...
    #[arg(long, value_name = "LIST")]
    pub pins: Option<PinNames>,
    #[command(flatten)]
    pub hardware: super::firmware::Hardware,
    /// usual, lcm1602, mjkdz, lcdxio, mcp23008, mcp23017, mcp23017-a, mcp23017-b or 74hc595; or a chip and its pins,
    /// as pcf8574:RS=0,RW=1,E=2,BL=3,D4=4,D5=5,D6=6,D7=7
    #[arg(long, value_name = "BOARD")]
    backpack: Option<Wiring>,
    /// The module's 7-bit I2C address in hex, where the bus has other devices
    #[arg(long, value_name = "HEX", value_parser = parse::i2c_address)]
    i2c_address: Option<u8>,
    /// The oscillator of a controller that has an RC one, 100 to 600 kHz
    #[arg(long, value_name = "KHZ", value_parser = parse::oscillator)]
    oscillator: Option<Oscillator>,
    /// The logic supply, which selects the bus limits [default: the module's own, mostly 5]
    #[arg(long, value_name = "VOLTS", value_parser = parse::supply)]
    supply: Option<Supply>,
    /// For a file that is not UTF-8 or UTF-16: windows-1251, windows-1252, shift-jis and others
    #[arg(long, value_name = "NAME")]
    encoding: Option<TextEncoding>,
}

impl SetupOptions {
    pub fn encoding(&self) -> TextEncoding {
        self.encoding.unwrap_or_default()
    }

    pub fn chooses_module(&self) -> bool {
        self.module.is_some() || self.rom.is_some()
    }

    pub fn setup(&self) -> Result<Setup> {
        let module = self
            .module
            .as_deref()
            .map(|name| match files::extension(Path::new(name)).as_str() {
                "ron" => Module::read(Path::new(name), self.encoding()),
                _ => Module::find(name),
            });
        let backpack = self.backpack;
        Ok(Setup {
            module: module.transpose()?,
            rom: self.rom,
            fallback: None,
            oscillator: self.oscillator,
            supply: self.supply,
            backpack,
            i2c_address: self.i2c_address,
        })
    }
}

#[derive(clap::Args)]
pub struct Input {
    /// A script (.lcd, or - for standard input), a capture (.vcd, .sr, .csv), firmware (.hex, .elf, or the sketch or folder that it was built from) or a project (.ron)
    pub file: PathBuf,
    #[command(flatten)]
    pub options: SetupOptions,
    /// A project's screen, by name or number
    #[arg(long, value_name = "NAME")]
    pub screen: Option<String>,
    /// Lay a project of format 1 or 2 out for the module, as one of format 3 always is
    #[arg(long)]
    fit: bool,
    /// Exit with status 1 if there are warnings
    #[arg(long)]
    deny_warnings: bool,
}

/// A project with the module and screen that the options choose.
pub struct Design {
    pub project: Project,
    pub module: Module,
    pub screen: usize,
}

impl Design {
    pub fn on(&self, module: &Module) -> Self {
        Self {
            project: self.project.clone(),
            module: module.clone(),
            screen: self.screen,
        }
    }
}

impl Input {
    pub fn name(&self) -> &Path {
        if self.file == Path::new("-") {
            Path::new("<stdin>")
        } else {
            &self.file
        }
    }

    pub fn read(&self) -> Result<Document> {
        Document::read(&self.file, self.options.encoding())
    }

    pub fn design(&self, mut project: Project, setup: &Setup) -> Result<Design> {
        if self.fit {
            project = layout::fit(&project)?;
        }
        let module = document::module_for(&project, setup)?;
        if self.options.rom.is_some() {
            for screen in &mut project.screens {
                screen.rom = None;
            }
        }
        let screen = project
            .screen_index(self.screen.as_deref())
            .map_err(|error| error.in_file(self.name()))?;
        Ok(Design {
            project,
            module,
            screen,
        })
    }

    /// For a command that takes nothing else. `done` is what it does to one, as in "exported".
    pub fn project_only(&self, done: &str) -> Result<Design> {
        let Document::Project(project) = self.read()? else {
            return Err(Error::new(format!(
                "only a project (.ron) can be {done}; the window can take this screen into one"
            ))
            .in_file(self.name()));
        };
        self.design(*project, &self.options.setup()?)
    }

    /// The rig after the file, and if it is a project, the design and its prototype.
    pub fn play(
        &self,
        operating: &Operating,
        purpose: Purpose,
        prepare: Prepare,
    ) -> Result<(Rig, Option<(Design, Trial)>)> {
        let setup = self.options.setup()?;
        let choices = self.options.hardware.choices();
        let played = self.read().and_then(|document| match document {
            _ if self.fit && !matches!(document, Document::Project(_)) => fail!("--fit is for projects"),
            Document::Firmware(built, image) if !operating.is_asked_for() && self.screen.is_none() => {
                let pins = self.options.pins.clone().unwrap_or_default();
                let plan = operating
                    .running
                    .plan(image, &choices, pins)
                    .map_err(|error| error.in_file(&built))?;
                if let Some(words) = bench::files::opened_in_words(&built, &self.file) {
                    _ = writeln!(std::io::stderr(), "{}: {words}", self.file.display());
                }
                Ok((bench::play(&plan, operating.running.length(), &setup, prepare)?, None))
            }
            Document::Firmware(..) => fail!("--press, --set, --language and --screen are for projects"),
            _ if operating.running.is_asked_for() || choices != Choices::default() => {
                fail!("--board, --chip, --clock, --eeprom, --for and --at are for firmware (.hex, .elf)")
            }
            Document::Project(project) => {
                let design = self.design(*project, &setup)?;
                let mut rig = setup.power_on(design.module.clone(), prepare)?;
                let trial = operating.play(&design, purpose, &mut rig)?;
                Ok((rig, Some((design, trial))))
            }
            _ if operating.is_asked_for() => fail!("--press, --set and --language are for projects"),
            _ if self.screen.is_some() => fail!("--screen is for projects"),
            Document::Script(text) => Ok((script::play(&text, &setup, prepare)?, None)),
            Document::Capture(format) => with_progress_bar(|progress| {
                let pins = self.options.pins.clone().unwrap_or_default();
                Ok((
                    Capture::open(&self.file, format, progress)?.play(&pins, &setup, prepare)?,
                    None,
                ))
            }),
            Document::Module(_) => {
                fail!("this is a module file; give it as --module, with a script, capture or project to play")
            }
        });
        played.map_err(|error: Error| error.in_file(self.name()))
    }

    /// Prints each kind of diagnostic once, with a count.
    pub fn explain(&self, diagnostics: &DiagnosticLog, context: &str) {
        for group in diagnostics.groups() {
            let first = group.first;
            let line = first.line().map_or(String::new(), |line| format!(":{line}"));
            let time = if first.at.0 == 0 {
                String::new()
            } else {
                format!(" at {}", first.at)
            };
            let count = if group.count > 1 {
                format!(", {} times", group.count)
            } else {
                String::new()
            };
            let name = self.name().display();
            let severity = first.severity();
            let id = first.id();
            _ = writeln!(
                std::io::stderr(),
                "{name}{line}: {context}{severity} [{id}]{time}{count}: {first}"
            );
        }
    }

    pub fn outcome(&self, diagnostics: &DiagnosticLog) -> Outcome {
        if self.deny_warnings && diagnostics.count(Severity::Warning) > 0 {
            Outcome::DeniedWarnings
        } else {
            Outcome::Done
        }
    }

    /// Prints the diagnostics of some of a design's screens.
    pub fn review(
        &self,
        design: &Design,
        screens: impl Iterator<Item = usize>,
        language: usize,
        place: &str,
    ) -> Outcome {
        let mut outcome = Outcome::Done;
        for screen in screens.map(|index| &design.project.screens[index]) {
            let mut rig = Rig::new(design.module.clone());
            let state = crate::compile::compiled::State::in_language(language);
            design
                .project
                .compile_in(screen, &design.module, &state)
                .play(&mut rig, 0);
            let diagnostics = rig.diagnostic_log();
            self.explain(
                &diagnostics,
                &format!("{place}screen `{}`: ", crate::error::excerpt(&screen.name)),
            );
            if self.outcome(&diagnostics) == Outcome::DeniedWarnings {
                outcome = Outcome::DeniedWarnings;
            }
        }
        outcome
    }
}

pub fn refuse_to_replace(output: &Path, project: &Path) -> Result<()> {
    if files::is_same(output, project) {
        return Err(Error::new("not written: that would replace the project with its export").in_file(output));
    }
    Ok(())
}

/// On a terminal, shows a bar if `work` takes long enough to need one.
fn with_progress_bar<T>(work: impl FnOnce(&Arc<Progress>) -> T) -> T {
    const STEPS: f32 = 1000.0;
    let progress = Arc::new(Progress::default());
    if !std::io::stderr().is_terminal() {
        return work(&progress);
    }
    std::thread::scope(|scope| {
        let (finished, waiting) = mpsc::channel::<()>();
        let watched = progress.clone();
        scope.spawn(move || {
            let style = indicatif::ProgressStyle::with_template("{wide_bar} {percent}% {eta}");
            let bar = indicatif::ProgressBar::new(STEPS as u64)
                .with_style(style.unwrap_or_else(|_| indicatif::ProgressStyle::default_bar()));
            while waiting.recv_timeout(Duration::from_millis(200)) == Err(mpsc::RecvTimeoutError::Timeout) {
                bar.set_position((watched.fraction() * STEPS) as u64);
            }
            bar.finish_and_clear();
        });
        let result = work(&progress);
        drop(finished);
        result
    })
}
