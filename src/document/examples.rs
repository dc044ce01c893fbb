//! The example projects and fault scripts that are built into the program.

pub struct Example {
    pub title: &'static str,
    pub text: &'static str,
}

macro_rules! examples {
    ($folder:literal: $($file:literal => $title:literal,)+) => {
        &[$(Example { title: $title, text: include_str!(concat!("../../presets/", $folder, "/", $file)) }),+]
    };
}

pub const PROJECTS: &[Example] = examples! { "projects":
    "thermostat.ron" => "Thermostat",
    "sous-vide.ron" => "Sous-vide cooker",
    "reflow-oven.ron" => "Reflow oven",
    "coffee.ron" => "Coffee machine",
    "boiler.ron" => "Boiler, in Russian",
    "power-supply.ron" => "Bench supply",
    "printer.ron" => "3D printer",
    "charger.ron" => "Charger, in German",
    "ticket-machine.ron" => "Tickets, in Japanese",
    "counter.ron" => "Event counter",
};

pub const FAULTS: &[Example] = examples! { "faults":
    "row-of-boxes.lcd" => "A row of boxes",
    "first-letter-missing.lcd" => "First letter missing",
    "garbage-after-reset.lcd" => "Garbage after a reset",
    "data-lines-reversed.lcd" => "Boxes with crossed wires",
    "degree-sign.lcd" => "Two signs for a degree sign",
    "println.lcd" => "Blots after println",
    "clear-in-a-loop.lcd" => "Flicker from Clear in a loop",
    "shifted-out-of-view.lcd" => "Text shifted out of view",
    "glyph-at-wrong-address.lcd" => "A glyph at the wrong address",
    "text-after-glyph.lcd" => "Nothing prints after a glyph",
    "string-stops-at-glyph-0.lcd" => "A string stops at glyph 0",
    "row-1-runs-into-row-3.lcd" => "Row 1 runs on into row 3",
    "rows-indented-on-16x4.lcd" => "16x4 rows indented",
    "half-of-16x1-blank.lcd" => "Half of a 16x1 blank",
    "yen-for-backslash.lcd" => "¥ for a backslash, wrong accents",
    "wrong-sign-for-at.lcd" => "¡ for @",
    "dogs164-four-columns-off.lcd" => "DOGS164 text four columns off",
    "busy-flag-in-4-bit-mode.lcd" => "Busy polling corrupts writes",
};

pub const FIRMWARE: &str = include_str!("../../presets/firmware/counter.hex");
