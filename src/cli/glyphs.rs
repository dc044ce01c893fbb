//! `lcdsim glyphs`

use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::run::Format;
use super::{Outcome, print};
use crate::dots::hex_bytes;
use crate::error::{Result, fail};
use crate::files::{self, text::TextEncoding};
use crate::import::logo::{Fitting, Logo, slots_needed};
use crate::import::{self, Found, Import, Reading};
use crate::module::{DEFAULT_ID, Module};
use crate::project::art::{Art, Extent, TILE_LIMIT};

#[derive(clap::Args)]
pub struct Arguments {
    /// Source code, text art, a PNG or a JPEG; - reads text from standard input
    file: PathBuf,
    /// Fit a picture to this many cells across and down, such as 4x2
    #[arg(long, value_name = "AxD", value_parser = cells)]
    cells: Option<Extent>,
    /// Light a dot of a picture if more than this share of it is dark [default: 50]
    #[arg(long, value_name = "PERCENT", value_parser = clap::value_parser!(u8).range(1..=99))]
    threshold: Option<u8>,
    /// Light the bright parts of a picture
    #[arg(long)]
    invert: bool,
    /// The module whose gaps and slots a picture is fitted to
    #[arg(long, value_name = "ID", default_value = DEFAULT_ID)]
    module: String,
    /// For text that is not UTF-8 or UTF-16
    #[arg(long, value_name = "NAME")]
    encoding: Option<TextEncoding>,
    /// How to print the glyphs
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

fn cells(text: &str) -> Result<Extent, String> {
    let count = |digits: &str| digits.parse().ok().filter(|count| (1..=TILE_LIMIT).contains(count));
    let counts = text
        .split_once(['x', 'X'])
        .and_then(|(across, down)| count(across).zip(count(down)));
    let (columns, rows) = counts.ok_or("write the cells across and down, from 1x1 to 4x4")?;
    Ok(Extent {
        columns,
        rows,
        tall: false,
    })
}

fn fit(logo: &Logo, arguments: &Arguments) -> Result<Reading> {
    let path = Path::new(&arguments.module);
    let module = if files::extension(path) == "ron" {
        Module::load(path)?
    } else {
        Module::find(&arguments.module)?
    };
    let mut fitting = Fitting::on(&module);
    fitting.extent = arguments.cells.unwrap_or(fitting.extent);
    fitting.threshold = arguments
        .threshold
        .map_or(fitting.threshold, |percent| f32::from(percent) / 100.0);
    fitting.invert = arguments.invert;
    let is_wanted =
        |art: &&Art| arguments.threshold.is_none() && arguments.cells.is_none_or(|cells| cells == art.extent());
    let art = match logo.exact.as_ref().filter(is_wanted) {
        Some(art) if arguments.invert => art.inverted(),
        Some(art) => art.clone(),
        None => logo.fitted(&fitting, module.spec()),
    };
    let note = format!(
        "It needs {} of the module's {} slots.",
        slots_needed(&art),
        module.cgram().slots
    );
    Ok(Reading {
        notes: vec![note],
        ..Reading::of(vec![Found::new(&logo.name, art)])
    })
}

/// The rows of each cell of each frame, in hex.
fn rows(found: &Found) -> Vec<String> {
    let height = found.glyph.extent().cell_height();
    let cells = found.glyph.frames.iter().flat_map(Art::parts);
    cells.map(|cell| hex_bytes(cell.0.into_iter().take(height))).collect()
}

fn write_text(out: &mut dyn Write, reading: &Reading) -> std::io::Result<()> {
    for found in &reading.found {
        let slot = found.slot.map(|slot| format!(" (slot {slot})")).unwrap_or_default();
        writeln!(out, "{}{slot}: {}", found.glyph.name, rows(found).join(", "))?;
        for frame in &found.glyph.frames {
            writeln!(out, "{}\n", frame.to_lines().join("\n"))?;
        }
    }
    Ok(())
}

fn write_json(out: &mut dyn Write, reading: &Reading) -> std::io::Result<()> {
    let mut glyphs = Vec::new();
    for found in &reading.found {
        for rows in rows(found) {
            let mut entry = json!({"name": found.glyph.name, "rows": rows});
            if let Some(slot) = found.slot {
                entry["slot"] = slot.into();
            }
            glyphs.push(entry);
        }
    }
    writeln!(out, "{:#}", json!({ "glyphs": glyphs }))
}

pub fn glyphs(arguments: &Arguments) -> Result<Outcome> {
    let has_picture_options = arguments.cells.is_some() || arguments.threshold.is_some() || arguments.invert;
    let readings = match import::read(
        &arguments.file,
        arguments.encoding.unwrap_or_default(),
        &std::sync::Arc::default(),
    )? {
        Import::Picture(logo) => vec![fit(&logo, arguments)?],
        Import::Text(_) if has_picture_options => fail!("--cells, --threshold and --invert are for a PNG or JPEG"),
        Import::Text(readings) => readings,
    };
    let [reading, others @ ..] = &readings[..] else {
        fail!("found no glyph");
    };
    let mut notes = reading.notes.clone();
    for other in others {
        let rows: Vec<_> = other.found.iter().flat_map(rows).collect();
        notes.push(format!(
            "This takes {}. With {} it is {}.",
            reading.meaning,
            other.meaning,
            rows.join(", ")
        ));
    }
    for note in notes {
        _ = writeln!(std::io::stderr(), "note: {note}");
    }
    print(|out| match arguments.format {
        Format::Text => write_text(out, reading),
        Format::Json => write_json(out, reading),
    })?;
    Ok(Outcome::Done)
}
