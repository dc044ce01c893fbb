//! `lcdsim [FILE]`

use std::path::PathBuf;

use super::input::SetupOptions;
use crate::error::Result;
#[cfg(feature = "gui")]
use crate::traffic::live::Protocol;

#[derive(clap::Args)]
pub struct Arguments {
    /// A project, script, capture, firmware, sketch or module file to open the window on
    file: Option<PathBuf>,
    /// Take script statements over TCP on 127.0.0.1 [default port: 4478]
    #[arg(long, value_name = "PORT", conflicts_with = "file")]
    #[expect(
        clippy::option_option,
        reason = "this is how clap spells an option whose value may be left out"
    )]
    listen: Option<Option<u16>>,
    /// Take the display traffic of LCDproc's LCDd (ConnectionType=ethlcd) on 127.0.0.1, at port 2425 or that of --listen
    #[arg(long, conflicts_with = "file")]
    lcdproc: bool,
    #[command(flatten)]
    options: SetupOptions,
}

/// Explorer gives a console program a console. Started as Explorer does it, with one file at most, the program starts
/// itself again without one. Returns whether it did. Commands thus still print, pipe and make a shell wait.
#[cfg(all(feature = "gui", windows))]
fn leave_the_console(has_file: bool) -> bool {
    use std::os::windows::process::CommandExt;
    use std::process::{Command, Stdio};
    const DETACHED_PROCESS: u32 = 8;
    const MARK: &str = "LCDSIM_DETACHED";
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    if arguments.len() > usize::from(has_file) || std::env::var_os(MARK).is_some() {
        return false;
    }
    let started = std::env::current_exe().and_then(|program| {
        let mut command = Command::new(program);
        command.args(arguments).env(MARK, "1").creation_flags(DETACHED_PROCESS);
        command
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
    });
    started.is_ok()
}

#[cfg(all(feature = "gui", not(windows)))]
fn leave_the_console(_: bool) -> bool {
    false
}

#[cfg(feature = "gui")]
pub fn open(arguments: Arguments) -> Result<()> {
    let Arguments {
        file,
        listen,
        lcdproc,
        options,
    } = arguments;
    let protocol = if lcdproc { Protocol::Lcdproc } else { Protocol::Script };
    if leave_the_console(file.is_some()) {
        return Ok(());
    }
    crate::gui::run(crate::gui::Launch {
        file,
        listen: (listen.is_some() || lcdproc).then(|| listen.flatten().unwrap_or(protocol.usual_port())),
        protocol,
        choices: options.hardware.choices(),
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
