//! A module as RPLCD sees it.

use serde::Serialize;

use crate::bus::backpack::{BackpackKind, Wiring};
use crate::error::{Result, fail};
use crate::font::Rom;
use crate::module::Module;
use crate::named::Named;

const SECOND_LINE: usize = 0x40;

#[derive(Serialize)]
pub struct Settings {
    columns: usize,
    rows: usize,
    /// For the user's own `write_string`; the export sends codes.
    charmap: &'static str,
    expander: &'static str,
    /// More arguments of `CharLCD`.
    extra: &'static str,
}

impl Settings {
    pub fn of(module: &Module, backpack: Wiring) -> Result<Self> {
        let extra = match backpack.kind {
            Some(BackpackKind::Usual | BackpackKind::Mcp23008) => "",
            Some(BackpackKind::Mcp23017A) => r#", expander_params={"gpio_bank": "A"}"#,
            Some(BackpackKind::Mcp23017B) => r#", expander_params={"gpio_bank": "B"}"#,
            _ => fail!(
                "RPLCD does not drive the backpack {}; export to Arduino, C or Rust",
                backpack.id()
            ),
        };
        if !module.features().suits_libraries {
            fail!(
                "RPLCD does not drive the {}; export to Arduino, C or Rust",
                module.spec().controller.label()
            );
        }
        // RPLCD counts the controller's own lines: a split 16x1 is 8x2.
        let rows: usize = module.spec().rows.iter().map(Vec::len).sum();
        let columns = module.columns() * module.rows() / rows;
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
                "RPLCD cannot drive the 5x10 glyphs or the address map of {}; export to Arduino, C or Rust",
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
