//! The script language.

pub mod parse;
mod words;

use parse::{REPEAT_LIMIT, Statement};
pub use words::duration;

use super::{Prepare, Setup, Source, Status};
use crate::error::{Result, fail};
use crate::files::MIB;
use crate::font::Rom;
use crate::module::Module;
use crate::rig::{AfeEvent, Event, Rig};

pub const SIZE_LIMIT: u64 = 32 * MIB;
const LINES_PER_POLL: usize = 4096;

fn numbered(text: &str) -> impl Iterator<Item = (u64, &str)> {
    (1..).zip(text.lines())
}

/// How many accesses or samples a repeat count asks for.
pub fn repeats(event: &Event) -> u32 {
    match *event {
        Event::ReadData(count) | Event::I2cRead { count, .. } | Event::Afe(AfeEvent::Sample { count, .. }) => count,
        _ => 0,
    }
}

/// What a script says that it is for.
#[derive(Default)]
struct Header {
    module: Option<Module>,
    rom: Option<(Rom, u64)>,
}

impl Header {
    fn read(text: &str) -> Result<Self> {
        let mut header = Self::default();
        let is_traffic = |line| {
            !matches!(
                &*parse::keyword(line).0,
                "" | "module" | "rom" | "wait" | "pace" | "oscillator" | "supply" | "backpack"
            )
        };
        for (number, line) in numbered(text).take_while(|&(_, line)| !is_traffic(line)) {
            match parse::statement(line).map_err(|error| error.at_line(number))? {
                Some(Statement::Module(module)) => header.module = Some(module),
                Some(Statement::Rom(rom)) => header.rom = Some((rom, number)),
                _ => {}
            }
        }
        Ok(header)
    }
}

/// Plays a whole script from power-on.
pub fn play(text: &str, setup: &Setup, prepare: Prepare) -> Result<Rig> {
    let Header { module, rom } = Header::read(text)?;
    let rom_line = rom.map(|(_, line)| line).filter(|_| setup.rom.is_none());
    let (module, note) = setup
        .choose(module, rom.map(|(rom, _)| rom))
        .map_err(|error| error.at_line(rom_line))?;
    let mut rig = setup.power_on(module, prepare)?;
    if let Some(note) = note {
        rig.set_line(rom_line);
        rig.diagnose(note);
    }
    Script {
        in_header: true,
        ..Script::new(text, setup)
    }
    .drain(&mut rig)?;
    Ok(rig)
}

/// The lines that are still to be played.
struct Script<'a> {
    lines: std::str::Lines<'a>,
    lines_played: u64,
    setup: &'a Setup,
    /// No traffic has come yet, so `module` and `rom` are in order.
    in_header: bool,
    repeats_left: u32,
}

impl<'a> Script<'a> {
    fn new(text: &'a str, setup: &'a Setup) -> Self {
        Self {
            lines: text.lines(),
            lines_played: 0,
            setup,
            in_header: false,
            repeats_left: REPEAT_LIMIT,
        }
    }

    fn play_line(&mut self, line: &str, rig: &mut Rig) -> Result<()> {
        let event = match parse::statement(line)? {
            Some(Statement::Event(event)) => event,
            Some(_) if !self.in_header => fail!("`{}` must come before any traffic", parse::keyword(line).0),
            _ => return Ok(()),
        };
        self.in_header &= matches!(
            event,
            Event::Wait(_) | Event::Pace(_) | Event::Oscillator(_) | Event::Supply(_) | Event::Backpack(_)
        );
        let Some(left) = self.repeats_left.checked_sub(repeats(&event)) else {
            fail!("the script's reads and samples add up to more than the limit of {REPEAT_LIMIT}");
        };
        self.repeats_left = left;
        if self.setup.overrides(&event) {
            Ok(())
        } else {
            rig.apply(&event)
        }
    }
}

impl Source for Script<'_> {
    fn poll(&mut self, rig: &mut Rig) -> Result<Status> {
        for _ in 0..LINES_PER_POLL {
            let Some(line) = self.lines.next() else {
                return Ok(Status::Ended);
            };
            self.lines_played += 1;
            rig.set_line(Some(self.lines_played));
            let played = self.play_line(line, rig);
            rig.set_line(None);
            played.map_err(|error| error.at_line(self.lines_played))?;
        }
        Ok(Status::Ready)
    }
}

/// The comment that opens a script, as a paragraph.
pub fn opening_comment(text: &str) -> String {
    let lines = text
        .lines()
        .map_while(|line| line.trim_start().strip_prefix('#'))
        .take(12);
    lines
        .map(str::trim)
        .collect::<Vec<_>>()
        .join(" ")
        .chars()
        .take(600)
        .collect()
}

impl Rig {
    /// Plays a script from power-on, on the module that it names.
    pub fn from_script(script: &str) -> Result<Self> {
        play(script, &Setup::default(), &mut |_| {})
    }

    /// Plays further statements. It stops at the first bad line; `module` and `rom` are not allowed.
    pub fn run(&mut self, statements: &str) -> Result<()> {
        Script::new(statements, &Setup::default()).drain(self)
    }
}
