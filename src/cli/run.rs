//! `lcdsim run`

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use super::input::{Design, Input};
use super::operate::{Operating, PrototypeSummary, Purpose};
use super::{Outcome, print};
use crate::chip::ad9821::registers::{AfeRegister, gain_db};
use crate::compile::trial::Trial;
use crate::dots::hex_bytes;
use crate::error::{Error, Result, fail};
use crate::named::Named;
use crate::rig::Rig;
use crate::traffic::summary::Summary;
use crate::{bench, files};

/// The text format is for reading; the JSON has every value.
const VALUES_PRINTED: usize = 32;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// How to print the result
    #[arg(long, value_enum, default_value = "text", ignore_case = true)]
    format: Format,
    /// List every access with its time and meaning; on standard error if the format is JSON
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    operating: Operating,
    /// Keep the EEPROM as a power cut at the end would leave it, for --eeprom: Intel HEX, or .bin
    #[arg(long, value_name = "FILE", help_heading = "Firmware")]
    save_eeprom: Option<PathBuf>,
}

#[derive(serde::Serialize)]
struct Whole<'a> {
    #[serde(flatten)]
    rig: Summary<'a>,
    #[serde(flatten)]
    prototype: Option<PrototypeSummary<'a>>,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let input = &arguments.input;
    let (mut rig, prototype) = input.play(&arguments.operating, Purpose::Result, &mut |rig| {
        if arguments.trace {
            trace(rig, arguments.format);
        }
    })?;
    // Dropping the listener flushes the listing.
    rig.listen(|_| {});
    if let Some(path) = &arguments.save_eeprom {
        save_eeprom(&rig, path, input)?;
    }
    print_result(&rig, prototype.as_ref(), arguments.format)?;
    if arguments.format == Format::Text {
        input.explain(&rig.diagnostic_log(), "");
    }
    Ok(input.outcome(&rig.diagnostic_log()))
}

fn save_eeprom(rig: &Rig, path: &Path, input: &Input) -> Result<()> {
    let Some(bytes) = &rig.eeprom else {
        fail!("--save-eeprom is for firmware (.hex, .elf)");
    };
    if files::is_same(path, &input.file) {
        return Err(Error::new("not written: that would replace the firmware with its EEPROM").in_file(path));
    }
    bench::files::save_eeprom(path, bytes)
}

fn trace(rig: &mut Rig, format: Format) {
    let out: Box<dyn Write + Send> = if format == Format::Json {
        Box::new(std::io::stderr())
    } else {
        Box::new(std::io::stdout())
    };
    let mut out = BufWriter::new(out);
    rig.listen(move |access| {
        let line = access.line.map_or(String::new(), |line| format!("line {line}"));
        _ = writeln!(
            out,
            "{:>14.6} ms  {line:<10} {:<9} {}",
            access.at.seconds() * 1e3,
            access.meaning.statement(),
            access.meaning
        );
    });
}

pub fn print_result(rig: &Rig, prototype: Option<&(Design, Trial)>, format: Format) -> Result<()> {
    let whole = || Whole {
        rig: Summary::of(rig),
        prototype: prototype.map(|(design, trial)| PrototypeSummary::of(&design.project, trial)),
    };
    print(|out| match format {
        Format::Json => serde_json::to_writer_pretty(&mut *out, &whole())
            .map_err(Into::into)
            .and_then(|()| writeln!(out)),
        Format::Text => print_text(out, rig),
    })
}

fn last<T>(values: &[T]) -> (&'static str, &[T]) {
    let skipped = values.len().saturating_sub(VALUES_PRINTED);
    (if skipped > 0 { "… " } else { "" }, &values[skipped..])
}

fn print_text(out: &mut dyn Write, rig: &Rig) -> std::io::Result<()> {
    writeln!(out, "{}", rig.screen())?;
    if let (more, reads @ [_, ..]) = last(rig.reads()) {
        writeln!(out, "reads: {more}{}", hex_bytes(reads.iter().copied()))?;
    }
    if let Some(serial) = rig.serial.as_deref().filter(|serial| !serial.is_empty()) {
        let lines: Vec<_> = serial.lines().collect();
        for line in last(&lines).1 {
            writeln!(out, "serial: {}", line.replace(char::is_control, " "))?;
        }
    }
    let afe = rig.afe();
    if afe.was_used {
        let registers = afe.chip.registers();
        let values: Vec<_> = AfeRegister::ALL
            .iter()
            .map(|&register| format!("{} 0x{:03X}", register.id(), registers.get(register)))
            .collect();
        writeln!(
            out,
            "afe: {} ({:.2} dB)",
            values.join(", "),
            gain_db(registers.get(AfeRegister::Gain))
        )?;
    }
    for (label, (more, values)) in [("reads", last(&afe.reads)), ("out", last(&afe.out))] {
        if !values.is_empty() {
            writeln!(
                out,
                "afe {label}: {more}{}",
                values.iter().map(u16::to_string).collect::<Vec<_>>().join(" ")
            )?;
        }
    }
    Ok(())
}
