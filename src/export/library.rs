//! A module as RPLCD and Arduino's libraries see it.

use serde::Serialize;

use super::bus::Bus;
use crate::bus::backpack::{BackpackKind, Wiring};
use crate::error::{Result, fail};
use crate::font::Rom;
use crate::module::Module;
use crate::named::Named;
use crate::project::wiring::Library;

const SECOND_LINE: usize = 0x40;

#[derive(Serialize)]
pub struct Rplcd {
    columns: usize,
    rows: usize,
    /// For the user's own `write_string`; the export sends codes.
    charmap: &'static str,
    expander: &'static str,
    /// More arguments of `CharLCD`.
    extra: &'static str,
}

/// Columns and lines as the controller has them: a split 16x1 is 8x2.
pub fn size(module: &Module) -> (usize, usize) {
    let lines: usize = module.spec().rows.iter().map(Vec::len).sum();
    (module.columns() * module.rows() / lines, lines)
}

/// Why the library cannot drive the module on this bus, if it cannot.
pub fn objection(library: Library, module: &Module, bus: Bus) -> Option<String> {
    let needs = match library {
        Library::LiquidCrystal if !matches!(bus, Bus::FourBit | Bus::EightBit(_)) => "the bus `4bit` or `8bit`",
        Library::LiquidCrystalI2c if bus != Bus::Backpack => "the bus `i2c` with the usual backpack",
        _ => "",
    };
    let is_arduinos = matches!(library, Library::LiquidCrystal | Library::LiquidCrystalI2c);
    if is_arduinos && (!module.features().suits_libraries || module.panels().len() > 1) {
        Some(format!(
            "{} does not drive {}; export with no library",
            library.label(),
            module.id()
        ))
    } else {
        (!needs.is_empty()).then(|| format!("{} needs {needs}", library.label()))
    }
}

impl Rplcd {
    pub fn of(module: &Module, backpack: Wiring) -> Result<Self> {
        let extra = match backpack.kind {
            Some(BackpackKind::Usual | BackpackKind::Mcp23008) => "",
            Some(BackpackKind::Mcp23017A) => r#", expander_params={"gpio_bank": "A"}"#,
            Some(BackpackKind::Mcp23017B) => r#", expander_params={"gpio_bank": "B"}"#,
            _ => fail!(
                "RPLCD does not drive the backpack {}; export to Arduino, C, Rust or MicroPython",
                backpack.id()
            ),
        };
        if !module.features().suits_libraries {
            fail!(
                "RPLCD does not drive the {}; export to Arduino, C, Rust or MicroPython",
                module.spec().controller.label()
            );
        }
        let (columns, rows) = size(module);
        let starts = [0, SECOND_LINE, columns, SECOND_LINE + columns];
        let has_position = |&address: &u8| {
            let mut lines = starts.iter().take(rows);
            lines.any(|&start| (start..start + columns).contains(&address.into()))
        };
        if module.spec().tall_cells
            || module.panels().len() > 1
            || !matches!(rows, 1 | 2 | 4)
            || !module.panel().addresses.iter().all(has_position)
        {
            fail!(
                "RPLCD cannot drive the 5x10 glyphs or the address map of {}; export to Arduino, C, Rust or MicroPython",
                module.id()
            );
        }
        let charmap = match module.rom() {
            Rom::A02 => "A02",
            Rom::St7066u0b => "ST0B",
            _ => "A00",
        };
        Ok(Self {
            columns,
            rows,
            charmap,
            expander: backpack.expander.label(),
            extra,
        })
    }
}
