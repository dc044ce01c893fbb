//! The board, and how the module is wired to it.

use egui::{Id, Ui};

use crate::bench::Firmware;
use crate::bus::backpack::{BackpackKind, Wiring};
use crate::error::counted;
use crate::gui::state::{Bench, LoadedTraffic};
use crate::gui::widgets::{Button, TextBox, committed, entry, form, form_line, heading, hint, named_as, pick_from};
use crate::mcu::{Board, Clock, Model};
use crate::module::Module;
use crate::named::Named;
use crate::traffic::Setup;

/// What a setting comes to where the user has not chosen.
#[derive(Clone, Copy)]
enum Outcome<T> {
    Found(T),
    Assumed(T),
    Unknown,
}

impl<T> From<Option<T>> for Outcome<T> {
    fn from(found: Option<T>) -> Self {
        found.map_or(Self::Unknown, Self::Found)
    }
}

/// `None` is left to the search, and `outcome` says what that has made of it.
fn or_found<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    choices: impl Iterator<Item = T>,
    outcome: Outcome<T>,
    name: impl Fn(T) -> String,
) -> bool {
    let as_found = match outcome {
        Outcome::Found(found) if value.is_none() => format!("{}, found", name(found)),
        Outcome::Assumed(assumed) if value.is_none() => format!("{}, assumed", name(assumed)),
        _ => "Automatic".into(),
    };
    let choices = [None].into_iter().chain(choices.map(Some));
    entry(ui, label, |ui| {
        pick_from(ui, label, value, choices, |choice| {
            choice.map_or(as_found.clone(), &name)
        })
    })
    .changed()
}

/// What firmware runs on.
#[derive(Clone, Copy, PartialEq)]
enum Hardware {
    Board(Board),
    Chip(Model),
}

impl Hardware {
    fn label(self) -> String {
        match self {
            Self::Board(board) => board.label().into(),
            Self::Chip(model) => model.label().into(),
        }
    }
}

/// Each of these four returns whether something was changed.
fn hardware(ui: &mut Ui, bench: &mut Bench, firmware: Option<&Firmware>) -> bool {
    let of = |board: Option<Board>, chip: Option<Model>| board.map(Hardware::Board).or(chip.map(Hardware::Chip));
    let found = firmware.and_then(|firmware| of(firmware.target.board, Some(firmware.target.model)));
    let boards = Board::ALL.iter().copied().map(Hardware::Board);
    let choices = boards.chain(Model::ALL.iter().copied().map(Hardware::Chip));
    let mut chosen = of(bench.board, bench.chip);
    let is_changed = or_found(ui, "Board", &mut chosen, choices, found.into(), Hardware::label);
    (bench.board, bench.chip) = match chosen {
        Some(Hardware::Board(board)) => (Some(board), None),
        Some(Hardware::Chip(model)) => (None, Some(model)),
        None => (None, None),
    };
    let clocks = bench
        .clock
        .filter(|own| !Clock::USUAL.contains(own))
        .into_iter()
        .chain(Clock::USUAL);
    let outcome = match firmware {
        Some(firmware) if firmware.is_clock_assumed => Outcome::Assumed(firmware.clock()),
        _ => firmware.map(Firmware::clock).into(),
    };
    is_changed
        | or_found(ui, "Clock", &mut bench.clock, clocks, outcome, |clock| {
            clock.to_string()
        })
}

fn pins(ui: &mut Ui, bench: &mut Bench, firmware: Option<&Firmware>) -> bool {
    let found = firmware.map(|firmware| firmware.connections.pins_in_words(firmware.target).replace(',', ", "));
    let shown = found.filter(|_| bench.pins.is_empty()).unwrap_or(bench.pins.clone());
    let example = match firmware {
        Some(firmware) if firmware.connections.uses_twi() && !firmware.is_unseen => "The chip's own SDA and SCL",
        Some(firmware) if firmware.target.board.is_none() => "RS=PB0, E=PB1, D4=PD4, …",
        _ => "RS=12, E=11, D4=5, …",
    };
    ui.weak("Pins");
    let (field, typed) = TextBox::new(Id::unique("firmware pins"))
        .hint(example)
        .wrapped()
        .draft(ui, shown.clone());
    let field = named_as(field, "Pins");
    let is_changed = committed(&field) && typed != shown;
    if is_changed {
        bench.pins = typed;
    }
    is_changed
}

fn serial_bus(ui: &mut Ui, setup: &mut Setup, module: &Module, firmware: Option<&Firmware>) -> bool {
    let firmware = firmware.filter(|firmware| !firmware.is_unseen);
    let address = firmware.and_then(|firmware| firmware.connections.address);
    let backpack = firmware.map(|firmware| firmware.connections.backpack);
    let mut is_changed = false;
    if address.is_some() || setup.i2c_address.is_some() || firmware.is_none() {
        let choices = (0..0x80).filter(|&address| module.can_have_i2c_address(address));
        is_changed |= or_found(
            ui,
            "I²C address",
            &mut setup.i2c_address,
            choices,
            address.into(),
            |own| format!("0x{own:02X}"),
        );
    }
    if module.description().ports().takes_backpack() && (address.is_some() || backpack.is_none_or(Wiring::is_on_spi)) {
        let choices = BackpackKind::ALL.iter().copied().map(Wiring::from);
        let name = |own: Wiring| {
            own.kind
                .map_or(format!("{}, own pins", own.expander.label()), |kind| kind.id().into())
        };
        is_changed |= or_found(ui, "Backpack", &mut setup.backpack, choices, backpack.into(), name);
    }
    is_changed
}

/// Only once the firmware has written to it.
fn eeprom(ui: &mut Ui, bench: &mut Bench) -> bool {
    if bench.eeprom.is_empty() && bench.eeprom_file.is_none() {
        return false;
    }
    let label = if bench.eeprom.is_empty() {
        "Forget the file".into()
    } else {
        format!("Erase {}", counted(bench.eeprom.len(), "saved byte"))
    };
    let button =
        Button::new(&label).tip("What the firmware saves is kept from one run to the next. This starts it as new.");
    let is_erased = form_line(ui, "EEPROM", |ui, _| button.clicked(ui));
    if is_erased && std::mem::take(&mut bench.eeprom).is_empty() {
        bench.eeprom_file = None;
    }
    is_erased
}

pub fn show(ui: &mut Ui, traffic: &mut LoadedTraffic) {
    heading(ui, "Board and wiring");
    let module = traffic.rig().module().clone();
    let firmware = traffic.running.as_ref().map(|running| &running.firmware);
    let bench = &mut traffic.bench;
    let is_changed = form(ui, "wiring", |ui| {
        hardware(ui, bench, firmware)
            | pins(ui, bench, firmware)
            | serial_bus(ui, &mut traffic.setup, &module, firmware)
            | eeprom(ui, bench)
    });
    let advice = if firmware.is_some_and(|firmware| firmware.is_unseen) {
        "No wiring was found. If you know it, give its pins or its address here."
    } else {
        "Correct the pins here, or empty the list to have them found again. The module is chosen in the top bar."
    };
    hint(ui, advice);
    if is_changed {
        traffic.restart_firmware(ui.ctx());
    }
}
