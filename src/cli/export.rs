//! `lcdsim export`

use std::path::{Path, PathBuf};

use super::input::{Design, Input, refuse_to_replace};
use super::{Outcome, choice, print};
use crate::chip::Interface;
use crate::error::{Result, excerpt, fail};
use crate::export::{self, InputKind, Language, Options, Pin};
use crate::files;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The language. Firmware holds every screen; `lcd` is a script of the first, or of --screen
    #[arg(long, value_name = "LANG", value_parser = choice::<Language>(), ignore_case = true)]
    to: Language,
    /// How the module is wired [default: the controller's usual bus]
    #[arg(long, value_parser = choice::<Interface>(), ignore_case = true)]
    bus: Option<Interface>,
    /// What works a sketch [default: the project's own controls]
    #[arg(long = "input", value_name = "KIND", value_parser = choice::<InputKind>(), ignore_case = true)]
    controls: Option<InputKind>,
    /// A sketch's pins, where they are not the usual ones, as RS=8,E=9,UP=A0
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    connect: Vec<Pin>,
    /// The file to write, or the folder for a sketch [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Arguments {
    fn options(&self, design: &Design) -> Result<Options> {
        let options = Options {
            language: self.to,
            interface: self.bus,
            i2c_address: self.input.options.setup()?.i2c_address,
            backpack: self.input.options.setup()?.backpack.unwrap_or_default(),
            input: self.controls,
            pins: self.connect.clone(),
        };
        if self.to != Language::Arduino {
            if self.controls.is_some() || !self.connect.is_empty() {
                fail!("--input and --connect are for --to arduino");
            }
            return Ok(options);
        }
        let pins = options.pins_for(&design.project, &design.module)?;
        let names: Vec<_> = pins.iter().map(|pin| pin.name.as_str()).collect();
        for pin in &self.connect {
            if !names.contains(&pin.name.to_ascii_uppercase().as_str()) {
                let known = if names.is_empty() {
                    "none".into()
                } else {
                    names.join(", ")
                };
                fail!("this sketch has no pin `{}`; it has {known}", excerpt(&pin.name));
            }
        }
        Ok(options)
    }
}

/// One that is there, a name that ends in a slash, or a new name with no extension.
fn is_folder(path: &Path) -> bool {
    let is_new = !path.exists() && path.extension().is_none();
    is_new || path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
}

pub fn export(arguments: &Arguments) -> Result<Outcome> {
    let input = &arguments.input;
    let design = input.project_only("exported")?;
    let options = arguments.options(&design)?;
    let source = || export::export(&design.project, &design.module, &options, design.screen);
    match &arguments.output {
        Some(path) if arguments.to == Language::Arduino && is_folder(path) => {
            export::write_sketch_folder(&design.project, &design.module, &options, path)?;
        }
        Some(path) => {
            refuse_to_replace(path, &input.file)?;
            files::write_bytes(path, source()?)?;
        }
        None => {
            let source = source()?;
            print(|out| out.write_all(source.as_bytes()))?;
        }
    }
    let exported =
        (0..design.project.screens.len()).filter(|&index| arguments.to != Language::Script || index == design.screen);
    Ok(input.review(&design, exported, 0, ""))
}
