//! `lcdsim translations`

use std::io::Write;
use std::path::PathBuf;

use super::{Outcome, print};
use crate::error::Result;
use crate::files::{self, text::TextEncoding};
use crate::project::Project;
use crate::project::translation_sheet::{self, Sheet};

#[derive(clap::Args)]
pub struct Arguments {
    /// A project (.ron)
    project: PathBuf,
    /// Take the translations of this CSV file, and print the project with them
    #[arg(long, value_name = "CSV")]
    import: Option<PathBuf>,
    /// For a CSV file that is not UTF-8 or UTF-16
    #[arg(long, value_name = "NAME")]
    encoding: Option<TextEncoding>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

pub fn translations(arguments: &Arguments) -> Result<Outcome> {
    let mut project = Project::load(&arguments.project)?;
    let text = if let Some(path) = &arguments.import {
        let sheet = Sheet::load(path, arguments.encoding.unwrap_or_default(), &project)?;
        for line in &sheet.unknown_lines {
            _ = writeln!(
                std::io::stderr(),
                "{}:{line}: note: the project has no such text",
                path.display()
            );
        }
        sheet.apply(&mut project);
        project.to_ron()?
    } else {
        if let Some(path) = &arguments.output {
            super::input::refuse_to_replace(path, &arguments.project)?;
        }
        translation_sheet::write(&project)?
    };
    match &arguments.output {
        Some(path) => files::write_bytes(path, text)?,
        None => print(|out| out.write_all(text.as_bytes()))?,
    }
    Ok(Outcome::Done)
}
