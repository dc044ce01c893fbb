//! `lcdsim [FILE]`

use std::path::PathBuf;

use super::input::SetupOptions;
use crate::error::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// A project, script, capture or module file to open the window on
    file: Option<PathBuf>,
    /// Take script statements over TCP on 127.0.0.1 [default port: 4478]
    #[arg(long, value_name = "PORT", conflicts_with = "file")]
    #[expect(
        clippy::option_option,
        reason = "this is how clap spells an option whose value may be left out"
    )]
    listen: Option<Option<u16>>,
    #[command(flatten)]
    options: SetupOptions,
}

#[cfg(feature = "gui")]
pub fn open(arguments: Arguments) -> Result<()> {
    let Arguments { file, listen, options } = arguments;
    crate::gui::run(crate::gui::Launch {
        file,
        listen: listen.map(|port| port.unwrap_or(crate::traffic::live::DEFAULT_PORT)),
        setup: options.setup()?,
        encoding: options.encoding(),
        pins: options.pins.unwrap_or_default(),
    })
}

#[cfg(not(feature = "gui"))]
pub fn open(_: Arguments) -> Result<()> {
    crate::error::fail!(
        "this build has no window; use `run`, `render` or `export`, or install with the default features"
    )
}
