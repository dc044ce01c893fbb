//! `lcdsim export`

use std::path::PathBuf;

use super::input::{Input, refuse_to_replace};
use super::{Outcome, choice, print};
use crate::chip::Interface;

use crate::error::Result;
use crate::files;
use crate::project::export::{self, Language};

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
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

pub fn export(arguments: &Arguments) -> Result<Outcome> {
    let input = &arguments.input;
    let design = input.project_only("exported")?;
    let source = export::export(
        &design.project,
        &design.module,
        arguments.to,
        arguments.bus,
        design.screen,
    )?;
    match &arguments.output {
        Some(path) => {
            refuse_to_replace(path, &input.file)?;
            files::write_bytes(path, source)?;
        }
        None => print(|out| out.write_all(source.as_bytes()))?,
    }
    let exported =
        (0..design.project.screens.len()).filter(|&index| arguments.to != Language::Script || index == design.screen);
    Ok(input.review(&design, exported))
}
