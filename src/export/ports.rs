//! The runtime's source in each language, joined from its files.

use super::Options;
use super::bus::Bus;
use super::pins::LIGHT;
use crate::chip::{Interface, StrobeStyle};
use crate::module::Module;
use crate::project::wiring::{InputKind, Library};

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
    "esp-idf.jinja",
    "glue.jinja",
    "h.jinja",
    "head.jinja",
    "main.jinja",
    "micropython.jinja",
    "pico-sdk.jinja",
    "prototype.jinja",
    "python.jinja",
    "rust.jinja",
    "show.jinja",
    "stm32-hal.jinja",
    "wiring.jinja"
];

/// The send routine in C, in Rust and in Python.
fn send_routines(bus: Bus) -> [&'static str; 3] {
    macro_rules! routines {
        ($name:literal) => {
            [
                port!(concat!("c/bus_", $name, ".c")),
                port!(concat!("rust/bus_", $name, ".rs")),
                port!(concat!("python/bus_", $name, ".py")),
            ]
        };
    }
    match bus {
        Bus::FourBit => routines!("4bit"),
        Bus::EightBit(_) => routines!("8bit"),
        Bus::Backpack => routines!("backpack"),
        Bus::Expander(_) => routines!("expander"),
        Bus::I2c => routines!("i2c"),
        Bus::Spi => routines!("spi"),
    }
}

/// The C runtime, in the two parts that stand round a project's start-up.
pub struct CSource {
    pub before: String,
    pub after: String,
}

impl CSource {
    /// `hardware` defines how a byte is sent and the light is switched.
    fn new(hardware: &[&str], ending: &[&str]) -> Self {
        let drawing = [
            port!("c/table.c"),
            port!("c/values.c"),
            port!("c/text.c"),
            port!("c/menu.c"),
            port!("c/draw.c"),
        ];
        let running = [
            port!("c/sending.c"),
            port!("c/light.c"),
            port!("c/saving.c"),
            port!("c/entry.c"),
            port!("c/keys.c"),
            port!("c/update.c"),
            port!("c/showing.c"),
        ];
        Self {
            before: [&drawing, hardware, &[port!("c/glass.c")]].concat().join("\n"),
            after: [&running, ending].concat().join("\n"),
        }
    }

    pub fn portable(bus: Bus) -> Self {
        let [send, ..] = send_routines(bus);
        let mut hardware = vec![port!("c/input_none.c"), send];
        hardware.extend((!bus.has_backpack()).then_some(port!("c/light_none.c")));
        Self::new(&hardware, &[])
    }

    /// With what portable C asks of the user.
    pub fn for_arduino(module: &Module, options: &Options, saves: bool) -> Self {
        const DEBOUNCE: &str = port!("arduino/debounce.h");
        const DATA_PINS: &str = port!("arduino/data_pins.h");
        let bus = options.bus(module);
        let [send, ..] = send_routines(bus);
        let of_input: &[&str] = match options.input {
            InputKind::Buttons => &[DEBOUNCE, port!("arduino/input_buttons.h")],
            InputKind::Encoder => &[DEBOUNCE, port!("arduino/input_encoder.h")],
            InputKind::Shield | InputKind::NewerShield => &[DEBOUNCE, port!("arduino/input_shield.h")],
            InputKind::None => &[port!("arduino/input_none.h")],
        };
        let of_bus: &[&str] = match bus {
            _ if options.library != Library::None => &[port!("arduino/bus_library.h")],
            Bus::EightBit(StrobeStyle::WriteAndRead) => &[DATA_PINS, port!("arduino/bus_write.h"), send],
            Bus::FourBit | Bus::EightBit(_) => &[DATA_PINS, port!("arduino/bus_enable.h"), send],
            _ if bus.interface() == Interface::Spi => &[port!("arduino/bus_spi.h"), send],
            _ => &[port!("arduino/bus_wire.h"), send],
        };
        let has_light_pin = options.pins.iter().any(|pin| pin.name == LIGHT && pin.is_wired());
        let of_light: &[&str] = match bus {
            _ if options.library == Library::LiquidCrystalI2c => &[port!("arduino/light_library.h")],
            Bus::Backpack | Bus::Expander(_) => &[],
            Bus::I2c if module.spec().has_rgb_light => &[port!("arduino/light_rgb.h")],
            _ if has_light_pin && options.input.is_shield() => &[port!("arduino/light_shield.h")],
            _ if has_light_pin => &[port!("arduino/light_pin.h")],
            _ => &[port!("c/light_none.c")],
        };
        let mut ending = vec![port!("arduino/poll.h")];
        ending.extend(saves.then_some(port!("arduino/storage.h")));
        Self::new(
            &[of_input, &[port!("arduino/delay.h")], of_bus, of_light].concat(),
            &ending,
        )
    }
}

/// `display` is the class that reaches the hardware.
fn python_with(display: &[&str]) -> String {
    let runtime = [
        port!("python/table.py"),
        port!("python/draw.py"),
        port!("python/glass.py"),
        port!("python/saving.py"),
        port!("python/runtime.py"),
    ];
    [&runtime, display].concat().join("\n\n")
}

pub fn python() -> String {
    python_with(&[port!("python/rplcd.py")])
}

pub fn micropython(bus: Bus) -> String {
    let [.., send] = send_routines(bus);
    python_with(&[port!("python/machine_display.py"), send])
}

pub fn rust_send(bus: Bus) -> &'static str {
    let [_, send, _] = send_routines(bus);
    send
}

/// A `Bus` for the traits of embedded-hal.
pub fn rust_adapter(bus: Bus) -> &'static str {
    match bus.interface() {
        Interface::FourBit | Interface::EightBit => port!("rust/hal_parallel.rs"),
        Interface::I2c => port!("rust/hal_i2c.rs"),
        Interface::Spi => port!("rust/hal_spi.rs"),
    }
}

/// The very source that this program runs, with its modules inline.
pub fn rust() -> String {
    macro_rules! modules {
        ($($name:literal),+) => {
            [$(($name, include_str!(concat!("../runtime/", $name, ".rs")))),+]
        };
    }
    let modules = modules![
        "draw", "entry", "format", "glass", "keys", "menu", "pacing", "saving", "table", "text", "values"
    ];
    let mut source = include_str!("../runtime/mod.rs").to_owned();
    for (name, body) in modules {
        source = source.replacen(&format!("mod {name};"), &format!("mod {name} {{\n{body}}}\n"), 1);
    }
    source
}
