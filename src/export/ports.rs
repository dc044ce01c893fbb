//! The runtime's source in each language, joined into one text.

use super::bus::Bus;
use super::pins::InputKind;
use crate::chip::StrobeStyle;

macro_rules! port {
    ($path:expr) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/ports/", $path))
    };
}

macro_rules! templates {
    ($($name:literal),+) => {
        &[$(($name, port!(concat!("templates/", $name)))),+]
    };
}

pub const TEMPLATES: &[(&str, &str)] = templates![
    "board.jinja",
    "c.jinja",
    "h.jinja",
    "head.jinja",
    "main.jinja",
    "python.jinja",
    "rust.jinja",
    "show.jinja"
];

/// Without the lines by which the files find each other.
fn joined(files: &[&str], link: &str) -> String {
    let unlinked = |file: &&str| {
        let lines = file.split_inclusive('\n');
        lines.filter(|line| !line.starts_with(link)).collect::<String>()
    };
    files.iter().map(unlinked).collect::<Vec<_>>().join("\n")
}

/// The send routine in C and in Rust.
fn send_routines(bus: Bus) -> [&'static str; 2] {
    match bus {
        Bus::FourBit => [port!("c/bus_4bit.c"), port!("rust/bus_4bit.rs")],
        Bus::EightBit(_) => [port!("c/bus_8bit.c"), port!("rust/bus_8bit.rs")],
        Bus::Backpack => [port!("c/bus_backpack.c"), port!("rust/bus_backpack.rs")],
        Bus::Expander(_) => [port!("c/bus_expander.c"), port!("rust/bus_expander.rs")],
        Bus::I2c => [port!("c/bus_i2c.c"), port!("rust/bus_i2c.rs")],
        Bus::Spi => [port!("c/bus_spi.c"), port!("rust/bus_spi.rs")],
    }
}

pub fn c(bus: Bus) -> String {
    let [send, _] = send_routines(bus);
    let files = [
        port!("c/table.c"),
        port!("c/values.c"),
        port!("c/text.c"),
        port!("c/draw.c"),
        send,
        port!("c/glass.c"),
        port!("c/keys.c"),
        port!("c/lcd_runtime.c"),
    ];
    joined(&files, "#include \"")
}

/// The C runtime, and what it would ask of the user.
pub fn arduino(bus: Bus, input: InputKind) -> String {
    const DEBOUNCE: &str = port!("arduino/debounce.h");
    const DATA_PINS: &str = port!("arduino/data_pins.h");
    let of_input: &[&str] = match input {
        InputKind::Buttons => &[DEBOUNCE, port!("arduino/input_buttons.h")],
        InputKind::Encoder => &[DEBOUNCE, port!("arduino/input_encoder.h")],
        InputKind::Shield => &[DEBOUNCE, port!("arduino/input_shield.h")],
        InputKind::None => &[port!("arduino/input_none.h")],
    };
    let of_bus: &[&str] = match bus {
        Bus::FourBit | Bus::EightBit(StrobeStyle::Enable) => &[DATA_PINS, port!("arduino/bus_enable.h")],
        Bus::EightBit(StrobeStyle::WriteAndRead) => &[DATA_PINS, port!("arduino/bus_write.h")],
        Bus::Expander(wiring) if wiring.is_on_spi() => &[port!("arduino/bus_spi.h")],
        Bus::Backpack | Bus::Expander(_) | Bus::I2c => &[port!("arduino/bus_wire.h")],
        Bus::Spi => &[port!("arduino/bus_spi.h")],
    };
    let runtime = c(bus);
    let mut files = vec![runtime.as_str()];
    files.extend(of_input);
    files.push(port!("arduino/delay.h"));
    files.extend(of_bus);
    files.push(port!("arduino/poll.h"));
    files.join("\n")
}

pub fn python() -> String {
    let files = [
        port!("python/table.py"),
        port!("python/draw.py"),
        port!("python/glass.py"),
        port!("python/lcd_runtime.py"),
    ];
    joined(&files, "from .")
}

pub fn rust_send(bus: Bus) -> &'static str {
    let [_, send] = send_routines(bus);
    send
}

/// The very source that this program runs, with its modules inline.
pub fn rust() -> String {
    let modules = [
        ("draw", include_str!("../runtime/draw.rs")),
        ("glass", include_str!("../runtime/glass.rs")),
        ("keys", include_str!("../runtime/keys.rs")),
        ("table", include_str!("../runtime/table.rs")),
        ("text", include_str!("../runtime/text.rs")),
        ("values", include_str!("../runtime/values.rs")),
    ];
    let mut source = include_str!("../runtime/mod.rs").to_owned();
    for (name, body) in modules {
        source = source.replacen(&format!("mod {name};"), &format!("mod {name} {{\n{body}}}\n"), 1);
    }
    source
}
