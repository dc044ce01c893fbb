//! The form for an export's wiring.

use egui::{DragValue, Id, Ui};

use crate::bus::backpack::{BackpackKind, Wiring};
use crate::chip::Interface;
use crate::editor::Editor;
use crate::export::{Language, Options, USUAL_PREFIX};
use crate::gui::widgets::{TextBox, entry, form, heading, hint, number, pick_from, sized};
use crate::named::Named;
use crate::project::wiring::{BoardWiring, InputKind, PREFIX_LIMIT, SketchBoard, check_prefix};

const RESTART_CHOICES: [u16; 5] = [0, 2, 10, 60, 600];

/// A list. Returns another choice than `own`, if one is made.
fn choose<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    mut own: T,
    choices: impl IntoIterator<Item = T>,
    name: impl Fn(T) -> String,
) -> Option<T> {
    let list = entry(ui, label, |ui| {
        pick_from(ui, label, &mut own, choices, |&choice| name(choice))
    });
    list.changed().then_some(own)
}

fn label_of(choice: impl Named) -> String {
    choice.label().into()
}

fn display(ui: &mut Ui, editor: &Editor, options: &Options, choice: &mut BoardWiring) {
    let (module, language) = (editor.module(), options.language);
    choice.bus = choose(
        ui,
        "Bus",
        options.interface,
        language.interfaces(module).iter().copied(),
        label_of,
    );
    let is_on_i2c = options.interface == Interface::I2c;
    if is_on_i2c && module.description().ports().takes_backpack() {
        let boards = BackpackKind::ALL.iter().copied().map(Wiring::from);
        choice.backpack =
            choose(ui, "Backpack", options.backpack, boards, |own| own.id().into()).map(|own| own.to_string());
    }
    if is_on_i2c && !options.backpack.is_on_spi() && language != Language::Header {
        let addresses = (0..0x80).filter(|&address| module.can_have_i2c_address(address));
        choice.i2c_address = choose(ui, "Address", options.address(module), addresses, |own| {
            format!("0x{own:02X}")
        });
    }
    let libraries = options.libraries(module);
    if libraries.len() > 1 {
        choice.library = choose(ui, "Library", options.library, libraries, label_of);
    }
}

fn pins(ui: &mut Ui, options: &Options, choice: &mut BoardWiring) {
    for pair in options.pins.chunks(2) {
        ui.horizontal(|ui| {
            for (column, pin) in pair.iter().enumerate() {
                ui.add_space(column as f32 * 12.0);
                let label = sized(ui, 50.0, |ui| ui.weak(&pin.name));
                let text_box = TextBox::new(Id::unique(("exported pin", &pin.name)))
                    .limit(6)
                    .whole()
                    .hint("none");
                let (field, typed) = sized(ui, 64.0, |ui| text_box.draft(ui, pin.pin.clone()));
                if field.labelled_by(label.id).changed() {
                    choice.pins.insert(pin.name.clone(), typed);
                }
            }
        });
    }
}

fn sketch(ui: &mut Ui, options: &Options, choice: &mut BoardWiring) {
    choice.input = choose(ui, "Input", options.input, InputKind::ALL.iter().copied(), label_of);
    let unnamed = options.board.is_none().then_some(None);
    let boards = unnamed.into_iter().chain(SketchBoard::ALL.iter().copied().map(Some));
    choice.board = choose(ui, "Board", options.board, boards, |own| {
        own.map_or("Not named".into(), label_of)
    })
    .flatten();
    pins(ui, options, choice);
}

fn details(ui: &mut Ui, editor: &Editor, options: &Options, choice: &mut BoardWiring) {
    if options.language == Language::Arduino {
        let name = |seconds| {
            if seconds == 0 {
                "Do nothing".into()
            } else {
                format!("Restart every {seconds} s")
            }
        };
        choice.restart_seconds = choose(ui, "For noise", options.restart_seconds, RESTART_CHOICES, name);
        let mut address = options.save_at;
        let field = DragValue::new(&mut address).prefix("from byte ");
        if editor.project().has_saved_values() && entry(ui, "EEPROM", |ui| number(ui, field)).changed() {
            choice.save_at = Some(address);
        }
    }
    entry(ui, "Prefix", |ui| {
        let (field, typed) = TextBox::new(Id::unique("prefix"))
            .code()
            .limit(PREFIX_LIMIT)
            .draft(ui, options.prefix.clone());
        let typed = if typed.is_empty() {
            USUAL_PREFIX.into()
        } else {
            typed.to_ascii_lowercase()
        };
        choice.prefix = Some(typed).filter(|typed| field.changed() && check_prefix(typed).is_ok());
        field
    })
    .on_hover_text("It opens every name. Give a second display another.");
}

/// Returns what the user has chosen in this frame, and nothing else.
pub fn show(ui: &mut Ui, editor: &Editor, options: &Options) -> BoardWiring {
    let mut choice = BoardWiring::default();
    if options.language == Language::Script {
        return choice;
    }
    form(ui, "export", |ui| {
        heading(ui, "Wiring");
        display(ui, editor, options, &mut choice);
        if options.language == Language::Arduino {
            sketch(ui, options, &mut choice);
        }
        if options.language.takes_a_prefix() {
            heading(ui, "Firmware");
            details(ui, editor, options, &mut choice);
        }
    });
    hint(ui, "All this is saved with the project.");
    choice
}
