//! What an export asks of a microcontroller, beside the runtime's own code.

use super::Options;
use crate::compile::tables::Tables;
use crate::module::Module;
use crate::project::Project;
use crate::runtime::format::screen;
use crate::time::Nanos;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cost {
    /// In flash.
    pub table_bytes: usize,
    /// In RAM, for variables and alarms.
    pub memory_bytes: usize,
    /// In EEPROM, for the saved values.
    pub storage_bytes: usize,
    /// The bus time of an update that rewrites every cell and every glyph slot that the project can fill.
    pub worst_update: Nanos,
}

pub fn cost(project: &Project, module: &Module, options: &Options) -> Cost {
    let tables = Tables::of(project, module);
    let table = tables.table();
    let of_glyphs = tables.glyphs.len().min(table.slots()) * (1 + table.glyph_rows());
    let of_screen = |index| {
        let own = table.screen(index);
        let commands =
            [screen::MODE, screen::CURSOR_STYLE, screen::RUNS].map(|list| usize::from(own.part(list).byte()));
        commands.into_iter().sum::<usize>()
            + usize::from(own.cursor_command() != 0)
            + own.line_count() * table.columns()
    };
    let bytes = of_glyphs + (0..table.screen_count()).map(of_screen).max().unwrap_or(0);
    Cost {
        table_bytes: tables.bytes.len(),
        memory_bytes: tables.memory_bytes,
        storage_bytes: tables.engine().storage_bytes(),
        worst_update: Nanos(options.bus(module).time_of_byte(module).0 * bytes as u64),
    }
}
