//! `lcdsim export`

use std::io::Write;
use std::path::{Path, PathBuf};

use super::input::{Design, Input, refuse_to_replace};
use super::{Outcome, choice, print};
use crate::chip::Interface;
use crate::error::{Error, Result, excerpt, fail};
use crate::export::{self, Earlier, Language, Options, Pin, folder};
use crate::files::{self, ron_place, ron_text};
use crate::project::wiring::{BoardWiring, InputKind, Library, RESTART_SECONDS, SketchBoard, check_prefix};

fn prefix(text: &str) -> Result<String, String> {
    let prefix = text.trim_end_matches('_').to_ascii_lowercase();
    check_prefix(&prefix).map(|()| prefix)
}

/// Here `--pins` and `--board` are a sketch's, so the shared options of those names make way.
#[derive(clap::Args)]
#[command(
    after_help = "Wiring that is not given is the project's, then that of the folder's last export, then the usual.",
    mut_arg("pins", |pins| pins.long("signal-names").hide(true)),
    mut_arg("board", |board| board.long("emulated-board").hide(true)),
    mut_arg("chip", |chip| chip.hide(true)),
    mut_arg("clock", |clock| clock.hide(true)),
    mut_arg("eeprom", |eeprom| eeprom.hide(true))
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The language. Firmware holds every screen; `lcd` is a script of the first, or of --screen
    #[arg(long, value_name = "LANG", value_parser = choice::<Language>(), ignore_case = true)]
    to: Language,
    /// How the module is wired
    #[arg(long, value_parser = choice::<Interface>(), ignore_case = true)]
    bus: Option<Interface>,
    /// What the source reaches the hardware through: a sketch's display library, a maker's SDK for C, or embedded-hal
    #[arg(long, value_parser = choice::<Library>(), ignore_case = true)]
    library: Option<Library>,
    /// What works a sketch
    #[arg(long = "input", value_name = "KIND", value_parser = choice::<InputKind>(), ignore_case = true)]
    controls: Option<InputKind>,
    /// The board that gives a sketch its usual pins, and that they are checked against
    #[arg(long = "board", value_name = "BOARD", value_parser = choice::<SketchBoard>(), ignore_case = true)]
    sketch_board: Option<SketchBoard>,
    /// A sketch's pins, as RS=8,E=9,UP=A0,LIGHT=none
    #[arg(long, visible_alias = "pins", value_name = "LIST", value_delimiter = ',')]
    connect: Vec<Pin>,
    /// What takes the place of `lcd` in the names of a sketch or of C, for a second display
    #[arg(long, value_name = "WORD", value_parser = prefix)]
    prefix: Option<String>,
    /// The first byte of EEPROM that a sketch saves values in
    #[arg(long, value_name = "ADDRESS")]
    save_at: Option<u16>,
    /// How often a sketch restarts its display, in case noise has upset it; 0 is never
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u16).range(..=i64::from(*RESTART_SECONDS.end())))]
    restart_every: Option<u16>,
    /// The file to write, or the folder for a sketch or for C [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Arguments {
    fn asked(&self) -> Result<BoardWiring> {
        let setup = self.input.options.setup()?;
        let of_sketch = BoardWiring {
            input: self.controls,
            board: self.sketch_board,
            pins: self
                .connect
                .iter()
                .map(|pin| (pin.name.clone(), pin.pin.clone()))
                .collect(),
            save_at: self.save_at,
            restart_seconds: self.restart_every,
            ..BoardWiring::default()
        };
        if self.to != Language::Arduino && of_sketch != BoardWiring::default() {
            fail!("--input, --board, --connect, --pins, --save-at and --restart-every are for --to arduino");
        }
        if self.prefix.is_some() && !self.to.takes_a_prefix() {
            fail!("--prefix is for --to arduino, c and h; in Rust and Python each display has a module of its own");
        }
        if self.input.options.hardware.choices() != crate::bench::Choices::default() {
            fail!("--chip, --clock and --eeprom are for running firmware");
        }
        Ok(BoardWiring {
            bus: self.bus,
            backpack: setup.backpack.map(|backpack| backpack.to_string()),
            i2c_address: setup.i2c_address,
            library: self.library,
            prefix: self.prefix.clone(),
            ..of_sketch
        })
    }

    /// One that is there, or a name that ends in a slash. For a sketch, also a new name with no extension.
    fn folder(&self) -> Option<&Path> {
        let path = self
            .output
            .as_deref()
            .filter(|_| matches!(self.to, Language::Arduino | Language::C))?;
        let is_new = !path.exists() && path.extension().is_none() && (self.to == Language::Arduino || self.has_glue());
        (is_new || path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)).then_some(path)
    }

    fn has_glue(&self) -> bool {
        self.to == Language::C && self.library.is_some_and(|library| library != Library::None)
    }

    /// With what to say if they change the wiring of an earlier export.
    fn options(&self, Design { project, module, .. }: &Design) -> Result<(Options, Option<String>)> {
        let asked = self.asked()?;
        let resolve = |kept: &[&BoardWiring]| Options::resolve(project, module, self.to, &asked, kept);
        let prefix = asked
            .prefix
            .as_ref()
            .or(project.wiring.prefix.as_ref())
            .map_or(export::USUAL_PREFIX, String::as_str);
        let file = match self.folder() {
            Some(folder) => Some(folder::source_in(folder, self.to, prefix)),
            None => self.output.clone().filter(|_| self.to == Language::Arduino),
        };
        let earlier = file
            .as_ref()
            .and_then(|file| Earlier::read(file, project, module, prefix));
        let Some((file, earlier)) = file.zip(earlier) else {
            return Ok((resolve(&[&project.wiring])?, None));
        };
        let options = resolve(&[&project.wiring, &earlier.wiring])?;
        for (name, edited) in earlier.edited_pins() {
            let is_overruled = |own: &&Pin| {
                own.name == *name
                    && own.pin != *edited
                    && project.wiring.pins.contains_key(name)
                    && !asked.pins.contains_key(name)
            };
            if let Some(own) = options.pins.iter().find(is_overruled) {
                let cause = format!(
                    "not written: {name} was changed to {edited} here, and the project has {}; choose one with --pins {name}={edited}, \
                     or in the window",
                    own.pin
                );
                return Err(Error::new(cause).in_file(&file));
            }
        }
        if let Some(other) = &earlier.other_project {
            _ = writeln!(
                std::io::stderr(),
                "{}: it is from the project `{}`, whose screens this export replaces. A second display needs --prefix.",
                file.display(),
                excerpt(other)
            );
        }
        let changes = earlier.changes_to(&options, project, module);
        let rewiring =
            (!changes.is_empty()).then(|| format!("{}: the wiring changes. {}", file.display(), changes.join(" ")));
        Ok((options, rewiring))
    }

    /// With no wiring given here, a fault in it is the project's.
    fn placed(&self, error: Error, design: &Design) -> Error {
        let is_of_project = self.asked().is_ok_and(|asked| asked == BoardWiring::default())
            && design.project.wiring != BoardWiring::default()
            && matches!(self.to, Language::Arduino | Language::C);
        let text = files::text::read(&self.input.file, self.input.options.encoding(), ron_text::SIZE_LIMIT);
        match text {
            Ok(text) if is_of_project => error
                .at_line(ron_place::line(&text, &[ron_place::Step::Field("wiring")]))
                .in_file(&self.input.file),
            _ => error,
        }
    }
}

pub fn export(arguments: &Arguments) -> Result<Outcome> {
    let input = &arguments.input;
    let design = input.project_only("exported")?;
    let Design {
        project,
        module,
        screen,
    } = &design;
    let placed = |error| arguments.placed(error, &design);
    let (options, rewiring) = arguments.options(&design).map_err(placed)?;
    let source = export::export(project, module, &options, *screen).map_err(placed)?;
    if let Some(rewiring) = &rewiring {
        _ = writeln!(std::io::stderr(), "{rewiring}");
    }
    match (arguments.folder(), &arguments.output) {
        (Some(path), _) => {
            let own = folder::write(project, module, &options, path, rewiring.is_some())?;
            if let Some(own) = own.filter(|own| !own.duties.is_empty()) {
                _ = writeln!(std::io::stderr(), "{}: {}", own.path.display(), own.duties.join(" "));
            }
        }
        _ if arguments.has_glue() => fail!("C for a maker's SDK is three files; give a folder with -o"),
        (_, Some(path)) => {
            refuse_to_replace(path, &input.file)?;
            files::write_bytes(path, source)?;
        }
        _ => print(|out| out.write_all(source.as_bytes()))?,
    }
    let exported = (0..project.screens.len()).filter(|index| arguments.to != Language::Script || index == screen);
    Ok(input.review(&design, exported, 0, ""))
}
