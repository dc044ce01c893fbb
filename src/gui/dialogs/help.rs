//! The keys and the script statements, in short.

use egui::Ui;

use super::buttons::only_button;
use crate::gui::widgets::{facts, heading, hint};

const KEYS: [(&str, &str); 19] = [
    ("Ctrl+1 to 5", "Design, Glyphs, Show, Bench, AD9821"),
    ("Ctrl+6, 7, T", "Map, Languages, Try"),
    ("Ctrl+N, O, S, Q", "New, open, save, quit"),
    ("Tab, Space", "Move between controls, press one"),
    ("Arrows", "Move on the glass; with Shift, select"),
    ("Insert", "Insert or overwrite"),
    ("Ctrl+Enter", "Make a value of what is typed at the caret"),
    ("Page Up, Down", "Previous or next screen"),
    ("Ctrl+M", "Add a screen"),
    ("Enter, Alt+Up, Down", "In a menu: next item, move an item"),
    ("Ctrl+C, X, V", "Copy, cut and paste cells or glyphs"),
    ("Ctrl+Z, Y", "Undo, redo"),
    ("Arrows, Space", "In the glyph editor: move, turn a dot over"),
    ("Up, Down", "In the timeline: step. In the console: recall"),
    ("Ctrl+D, Ctrl+B", "Flat view, whole board"),
    ("Ctrl+K", "Choose a module"),
    ("Ctrl+E, Ctrl+P", "Export firmware, save a picture"),
    ("F5", "Present full screen"),
    ("Ctrl+Plus, Minus", "Make the whole window larger or smaller"),
];

const STATEMENTS: [(&str, &str); 15] = [
    ("module dem16215", "Power on another module"),
    ("rom a02", "Power on with another ROM"),
    ("cmd 38 0C", "Instruction bytes, in hex"),
    ("data 48 69", "Data bytes"),
    ("text \"Hi\\x00\"", "Text, encoded for the ROM"),
    ("nibble 3 3 3 2", "Single strobes on a 4-bit bus"),
    ("read status", "Also read data 2"),
    ("i2c 3C 00 3A", "One I²C write, address first"),
    ("spi F8 50 C0", "One SPI frame"),
    ("wait 2ms", "Also ns, us and s"),
    ("pace exact", "Stop waiting for the chip; auto resumes"),
    ("oscillator 190kHz", "100 to 600, on the HD44780 class"),
    ("supply 3.3V", "Selects the bus limits"),
    ("reset", "The reset pin, or a power cycle"),
    ("afe write gain 171", "An AD9821 register"),
];

pub fn show(ui: &mut Ui) {
    ui.columns_const(|[keys, statements]| {
        heading(keys, "Keys");
        facts(keys, 136.0, KEYS);
        heading(statements, "Console statements");
        facts(statements, 124.0, STATEMENTS);
    });
    ui.add_space(8.0);
    hint(
        ui,
        concat!(
            "lcdsim ",
            env!("CARGO_PKG_VERSION"),
            ". Modelled from datasheets; not checked against hardware."
        ),
    );
    only_button(ui, "Close");
}
