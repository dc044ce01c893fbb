//! The board, and how the module is wired to it.

use egui::{Id, Ui};

use crate::bus::backpack::{BackpackKind, Wiring};
use crate::gui::state::LoadedTraffic;
use crate::gui::widgets::{TextBox, committed, entry, form, heading, hint, named_as, pick_from};
use crate::mcu::Board;
use crate::named::Named;

/// `None` is found from the firmware, and `found` says as what.
fn or_found<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    choices: impl Iterator<Item = T>,
    found: Option<T>,
    name: impl Fn(T) -> String,
) -> bool {
    let as_found = found
        .filter(|_| value.is_none())
        .map_or("As found".into(), |found| format!("{}, as found", name(found)));
    let choices = [None].into_iter().chain(choices.map(Some));
    entry(ui, label, |ui| {
        pick_from(ui, label, value, choices, |choice| {
            choice.map_or(as_found.clone(), &name)
        })
    })
    .changed()
}

pub fn show(ui: &mut Ui, traffic: &mut LoadedTraffic) {
    heading(ui, "Found by running it");
    let firmware = traffic.running.as_ref().map(|running| &running.firmware);
    let target = firmware.map(|firmware| firmware.target);
    let board = target.and_then(|target| target.board);
    let connections = firmware.map(|firmware| firmware.connections.clone());
    let found_pins = connections
        .as_ref()
        .zip(target)
        .map(|(own, board)| own.pins_in_words(board))
        .unwrap_or_default();
    let module = traffic.rig().module().clone();
    let mut is_changed = false;
    form(ui, "wiring", |ui| {
        is_changed |= or_found(
            ui,
            "Board",
            &mut traffic.bench.board,
            Board::ALL.iter().copied(),
            board,
            |board| board.label().into(),
        );
        let shown = if traffic.bench.pins.is_empty() {
            &found_pins
        } else {
            &traffic.bench.pins
        };
        let text_box = TextBox::new(Id::unique("firmware pins")).hint("RS=12,E=11,D4=5,…");
        ui.weak("Pins");
        let (field, typed) = text_box.draft(ui, shown.clone());
        let field = named_as(field, "Pins").on_hover_text(shown);
        if committed(&field) && typed != *shown {
            traffic.bench.pins = typed;
            is_changed = true;
        }
        let address = connections.as_ref().and_then(|own| own.address);
        let backpack = connections.as_ref().map(|own| own.backpack);
        if address.is_some() {
            let choices = (0..0x80).filter(|&address| module.can_have_i2c_address(address));
            is_changed |= or_found(
                ui,
                "I²C address",
                &mut traffic.setup.i2c_address,
                choices,
                address,
                |own| format!("0x{own:02X}"),
            );
        }
        if module.description().ports().takes_backpack()
            && (address.is_some() || backpack.is_none_or(Wiring::is_on_spi))
        {
            let choices = BackpackKind::ALL.iter().copied().map(Wiring::from);
            is_changed |= or_found(ui, "Backpack", &mut traffic.setup.backpack, choices, backpack, |own| {
                own.id().into()
            });
        }
    });
    hint(
        ui,
        "Correct the pins here, or empty the list to have them found again. The module is chosen in the top bar.",
    );
    if is_changed {
        traffic.replay(ui.ctx());
    }
}
