//! `lcdsim translations`

use std::io::Write;
use std::path::{Path, PathBuf};

use super::{Outcome, write_or_print};
use crate::error::{Error, Result};
use crate::export::translation_sheet;
use crate::files::text::TextEncoding;
use crate::import::translation_sheet::Sheet;
use crate::layout;
use crate::project::Project;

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
    /// Fit a project of format 1 or 2 first, so that translators get labels and not whole rows
    #[arg(long)]
    fit: bool,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Arguments {
    fn fitted(&self, project: Project) -> Result<Project> {
        if self.fit { layout::fit(&project) } else { Ok(project) }
    }

    fn import(&self, mut project: Project, path: &Path) -> Result<Project> {
        let sheet = Sheet::load(path, self.encoding.unwrap_or_default(), &project)?;
        // Whole rows are taken before fitting, so that they keep the cells that the translator gave them.
        if sheet.has_labels {
            project = self.fitted(project)?;
        }
        if sheet.has_labels && !project.is_fitted() {
            return Err(Error::new("this sheet is for a fitted project; add --fit").in_file(path));
        }
        for (line, note) in sheet.apply(&mut project).notes {
            _ = writeln!(std::io::stderr(), "{}:{line}: note: {note}", path.display());
        }
        self.fitted(project)
    }
}

pub fn translations(arguments: &Arguments) -> Result<Outcome> {
    let project = Project::load(&arguments.project)?;
    let text = if let Some(path) = &arguments.import {
        arguments.import(project, path)?.to_ron()?
    } else {
        if let Some(path) = &arguments.output {
            super::input::refuse_to_replace(path, &arguments.project)?;
        }
        translation_sheet::write(&arguments.fitted(project)?)?
    };
    write_or_print(arguments.output.as_deref(), &text)?;
    Ok(Outcome::Done)
}
