//! The command line. Exit status: 0 done; 1 warnings under `--deny-warnings`; 2 bad usage or input.

mod check;
mod export;
mod firmware;
mod fit;
mod glyphs;
mod input;
mod modules;
mod operate;
mod render;
mod run;
mod translations;
mod window;

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::error::Result;
use crate::files;
use crate::named::Named;

const EXAMPLES: &str = "\
Examples:
  lcdsim                                   open the window
  lcdsim capture.sr                        open it on a logic-analyser capture
  lcdsim --listen                          open it for a live driver
  lcdsim run init.lcd --trace              play a script and explain each access
  lcdsim run bus.vcd --module hd44780-20x4 --pins RS=D0,E=D1,D4=D2,D5=D3,D6=D4,D7=D5
  lcdsim run oven.ron --press enter,down,500ms --language ru
  lcdsim check oven.ron --all-modules
  lcdsim render menu.ron -o menu.gif --backlight amber
  lcdsim export menu.ron --to arduino --bus i2c -o menu/";

/// Simulates character LCD modules dot for dot, and the AD9821 imaging front end.
#[derive(Parser)]
#[command(name = "lcdsim", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    window: window::Arguments,
}

#[derive(Subcommand)]
enum Command {
    /// List the modules, id first on each line
    Modules,
    /// Play a file with no window, and print the final screen
    Run(run::Arguments),
    /// Play a file to a picture: .png, .svg, .gif or .html
    Render(render::Arguments),
    /// Look at every state of a project for what does not fit; exit status 1 if there is a warning
    Check(check::Arguments),
    /// Write a project in format 3, in which it lays itself out on any module
    Fit(fit::Arguments),
    /// Write a project's texts as CSV for a translator, or take them back
    Translations(translations::Arguments),
    /// Print the glyphs in source code, text art or a picture
    Glyphs(glyphs::Arguments),
    /// Write firmware source for a project
    Export(export::Arguments),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

/// How a command ended, when it did its work.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Done,
    DeniedWarnings,
}

/// Parses one of the ids of `T` in any letter case, and lists them in the help.
fn choice<T: Named + Send + Sync>() -> impl clap::builder::TypedValueParser<Value = T> {
    use clap::builder::TypedValueParser;
    clap::builder::PossibleValuesParser::new(T::ALL.iter().map(|value| value.id()))
        .try_map(|id| T::from_id("value", &id))
}

/// A reader that stops early, as `head` does, is no error.
fn print(fill: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<()> {
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    match fill(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn write_or_print(output: Option<&Path>, text: &str) -> Result<()> {
    match output {
        Some(path) => files::write_bytes(path, text),
        None => print(|out| out.write_all(text.as_bytes())),
    }
}

/// Runs the program.
pub fn main() -> ExitCode {
    let Cli { command, window } = Cli::parse();
    let outcome = match command {
        None => window::open(window).map(|()| Outcome::Done),
        Some(Command::Modules) => modules::list().map(|()| Outcome::Done),
        Some(Command::Run(arguments)) => run::run(&arguments),
        Some(Command::Render(arguments)) => render::render(&arguments),
        Some(Command::Check(arguments)) => check::check(&arguments),
        Some(Command::Fit(arguments)) => fit::fit(&arguments),
        Some(Command::Translations(arguments)) => translations::translations(&arguments),
        Some(Command::Glyphs(arguments)) => glyphs::glyphs(&arguments),
        Some(Command::Export(arguments)) => export::export(&arguments),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "lcdsim", &mut script);
            print(|out| out.write_all(&script)).map(|()| Outcome::Done)
        }
    };
    match outcome {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::DeniedWarnings) => ExitCode::from(1),
        Err(error) => {
            _ = writeln!(std::io::stderr(), "error: {error}");
            ExitCode::from(2)
        }
    }
}
