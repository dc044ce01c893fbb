//! What an export asks of a microcontroller, beside the runtime's own code.

use super::bus::Bus;
use crate::chip::Interface;
use crate::compile::tables::Tables;
use crate::module::Module;
use crate::project::Project;
use crate::runtime::table::Table;
use crate::time::Nanos;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cost {
    /// In flash.
    pub table_bytes: usize,
    /// In RAM, for variables and alarms.
    pub memory_bytes: usize,
    /// The bus time of an update that rewrites every cell and every glyph slot that the project can fill.
    pub worst_update: Nanos,
}

pub fn cost(project: &Project, module: &Module, interface: Interface, backpack: crate::bus::backpack::Wiring) -> Cost {
    let tables = Tables::of(project, module);
    let table = Table::new(&tables.bytes, 0);
    let of_glyphs = tables.glyphs.len().min(table.slots()) * (1 + table.glyph_rows());
    let of_screen = |index| {
        let mut screen = table.screen(index);
        let commands = [screen.mode.byte(), screen.cursor_style.byte(), screen.runs.byte()];
        let cursor = usize::from(screen.cursor_command != 0);
        commands.into_iter().map(usize::from).sum::<usize>() + cursor + screen.lines * table.columns()
    };
    let bytes = of_glyphs + (0..table.screen_count()).map(of_screen).max().unwrap_or(0);
    Cost {
        table_bytes: tables.bytes.len(),
        memory_bytes: tables.memory_bytes,
        worst_update: Nanos(Bus::of(module, interface, backpack).time_of_byte(module).0 * bytes as u64),
    }
}
