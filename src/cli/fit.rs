//! `lcdsim fit`

use std::path::PathBuf;

use super::{Outcome, write_or_print};
use crate::error::Result;
use crate::layout;
use crate::project::Project;

#[derive(clap::Args)]
pub struct Arguments {
    /// A project (.ron)
    project: PathBuf,
    /// The file to write, which may be the project itself [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

pub fn fit(arguments: &Arguments) -> Result<Outcome> {
    let fitted = layout::fit(&Project::load(&arguments.project)?)?;
    write_or_print(arguments.output.as_deref(), &fitted.to_ron()?)?;
    Ok(Outcome::Done)
}
