//! The project as firmware source, shown before it is saved or copied.

use std::path::PathBuf;

use egui::{Align, Id, Label, Layout, RichText, ScrollArea, TextStyle, Ui, vec2};

use super::buttons::{buttons, confirm, other};
use crate::bus::backpack::{BackpackKind, Wiring};
use crate::chip::Interface;
use crate::error::Result;
use crate::export::{Cost, Language, Options, cost, export};
use crate::gui::findings;
use crate::gui::state::{Action, Purpose, WindowState};
use crate::gui::theme::size;
use crate::gui::widgets::{Segments, TextBox, entry, form, heading, hint, pick, pick_from, sized, warning, well};
use crate::named::Named;

const OPTIONS_WIDTH: f32 = 250.0;
/// Of the window, for all but the options and the source.
const OTHER_HEIGHT: f32 = 270.0;

pub struct Export {
    options: Options,
    source: Result<String>,
    cost: Option<Cost>,
}

impl Export {
    pub fn new(state: &WindowState) -> Self {
        let usual = || Options::new(Language::Arduino);
        let mut dialog = Self {
            options: state.export_options.clone().unwrap_or_else(usual),
            source: Ok(String::new()),
            cost: None,
        };
        dialog.regenerate(state);
        dialog
    }

    fn regenerate(&mut self, state: &WindowState) {
        let editor = &state.editor;
        let options = &mut self.options;
        let choices = options.language.interfaces(editor.module());
        if !options.interface.is_some_and(|interface| choices.contains(&interface)) {
            options.interface = choices.first().copied();
        }
        options.i2c_address = options
            .i2c_address
            .filter(|&address| editor.module().can_have_i2c_address(address));
        self.source = export(editor.project(), editor.module(), options, editor.selection().screen);
        self.cost = options
            .interface
            .map(|interface| cost(editor.project(), editor.module(), interface, options.backpack));
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let before = self.options.clone();
        let height = (ui.ctx().content_rect().height() - OTHER_HEIGHT).clamp(200.0, 720.0);
        Segments::all().edit(ui, &mut self.options.language);
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = 16.0;
            ui.allocate_ui_with_layout(vec2(OPTIONS_WIDTH, height), Layout::top_down(Align::Min), |ui| {
                ui.spacing_mut().item_spacing = vec2(size::GAP, 6.0);
                ScrollArea::vertical()
                    .auto_shrink(false)
                    .max_height(height)
                    .show(ui, |ui| self.options(ui, state));
            });
            ui.vertical(|ui| well(ui, |ui| self.preview(ui, height - 2.0 * size::GAP)));
        });
        if self.options != before {
            self.regenerate(state);
            state.export_options = Some(self.options.clone());
        }
        hint(ui, self.cost.map(cost_in_words).unwrap_or_default());
        buttons(ui, |ui| {
            self.save_and_copy(ui, state);
            other(ui, "Close");
        });
    }

    fn options(&mut self, ui: &mut Ui, state: &WindowState) {
        hint(ui, explanation(self.options.language));
        warn_of_flawed_screens(ui, state);
        form(ui, "export", |ui| {
            self.bus_and_input(ui, state);
            if self.options.language == Language::Arduino {
                self.pins(ui, state);
            }
        });
    }

    fn bus_and_input(&mut self, ui: &mut Ui, state: &WindowState) {
        let module = state.editor.module();
        let options = &mut self.options;
        let choices = options.language.interfaces(module).iter().copied();
        let Some(interface) = &mut options.interface else {
            return;
        };
        let name = |interface: &Interface| interface.label().into();
        if entry(ui, "Bus", |ui| pick_from(ui, "bus", interface, choices, name)).changed() {
            options.pins.clear();
        }
        if *interface == Interface::I2c && module.description().ports().takes_backpack() {
            let boards = BackpackKind::ALL.iter().copied().map(Wiring::from);
            let name = |wiring: &Wiring| wiring.id().into();
            if entry(ui, "Backpack", |ui| {
                pick_from(ui, "backpack", &mut options.backpack, boards, name)
            })
            .changed()
            {
                options.pins.clear();
            }
        }
        if *interface == Interface::I2c
            && !options.backpack.is_on_spi()
            && matches!(options.language, Language::Arduino | Language::Python)
        {
            let addresses = (0..0x80).filter(|&address| module.can_have_i2c_address(address));
            let choices = [None].into_iter().chain(addresses.map(Some));
            let name = |address: &Option<u8>| address.map_or("Usual".into(), |address| format!("0x{address:02X}"));
            entry(ui, "Address", |ui| {
                pick_from(ui, "address", &mut options.i2c_address, choices, name)
            });
        }
        let mut input = options.input_for(state.editor.project());
        if options.language == Language::Arduino && entry(ui, "Input", |ui| pick(ui, "input", &mut input)).changed() {
            options.input = Some(input);
            options.pins.clear();
        }
    }

    fn pins(&mut self, ui: &mut Ui, state: &WindowState) {
        let pins = self.options.pins_for(state.editor.project(), state.editor.module());
        let mut pins = pins.unwrap_or_default();
        let mut is_changed = false;
        if !pins.is_empty() {
            heading(ui, "Pins");
        }
        for pair in pins.chunks_mut(2) {
            ui.horizontal(|ui| {
                for pin in pair {
                    let label = sized(ui, 50.0, |ui| ui.weak(&pin.name));
                    let text_box = TextBox::new(Id::unique(("exported pin", &pin.name))).limit(3).whole();
                    is_changed |= sized(ui, 56.0, |ui| text_box.edit(ui, &mut pin.pin))
                        .labelled_by(label.id)
                        .changed();
                }
            });
        }
        if is_changed {
            self.options.pins = pins;
        }
    }

    fn preview(&self, ui: &mut Ui, height: f32) {
        ui.set_height(height);
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing.y = 1.0;
        let lines: Vec<&str> = match &self.source {
            Ok(source) => source.lines().collect(),
            Err(error) => {
                warning(ui, &error.clone().without_option_hint().to_string());
                return;
            }
        };
        let line_height = ui.text_style_height(&TextStyle::Monospace);
        let area = ScrollArea::both()
            .id_salt(self.options.language.id())
            .auto_shrink(false);
        area.show_rows(ui, line_height, lines.len(), |ui, rows| {
            for &line in &lines[rows] {
                ui.add(Label::new(RichText::new(line).monospace()).extend());
            }
        });
    }

    fn save_and_copy(&self, ui: &mut Ui, state: &mut WindowState) {
        let Ok(source) = &self.source else { return };
        let name = PathBuf::from(state.project_file_name());
        let is_sketch = self.options.language == Language::Arduino;
        let saves_folder = is_sketch && confirm(ui, "Save sketch folder…");
        if saves_folder {
            let folder = name.with_extension("ino").display().to_string();
            state
                .actions
                .push(Action::Choose(Purpose::SaveSketch(self.options.clone()), folder));
        }
        let saves_one_file = if is_sketch {
            other(ui, "Save as one file…")
        } else {
            confirm(ui, "Save…")
        };
        if saves_one_file {
            let name = name.with_extension(self.options.language.extension());
            let purpose = Purpose::SaveText(source.clone());
            state.actions.push(Action::Choose(purpose, name.display().to_string()));
        }
        let copies = other(ui, "Copy");
        if saves_folder || saves_one_file || copies {
            state.editor.settle_names();
        }
        if copies {
            ui.ctx().copy_text(source.clone());
            state.status = format!("The {} source is on the clipboard.", self.options.language.label());
        }
    }
}

fn cost_in_words(cost: Cost) -> String {
    format!(
        "{} bytes of tables in flash, and {} of variables in RAM. The worst update takes {:.1} ms of the bus.",
        cost.table_bytes,
        cost.memory_bytes,
        cost.worst_update.seconds() * 1000.0
    )
}

fn explanation(language: Language) -> &'static str {
    match language {
        Language::Arduino => {
            "A sketch that works as it stands. In a folder, your own code has a file that a new export leaves alone."
        }
        Language::C => "Portable C99. You supply the two functions that are declared at the top.",
        Language::Header => "The declarations for the C source.",
        Language::Rust => "A module for no_std firmware. You implement its Bus trait.",
        Language::Python => "For RPLCD, with the module behind an I²C backpack.",
        Language::Script => "The present screen as an lcdsim script.",
    }
}

fn warn_of_flawed_screens(ui: &mut Ui, state: &WindowState) {
    let screens = &state.editor.project().screens;
    let names: Vec<_> = findings::flawed_screens(state)
        .into_iter()
        .take(8)
        .map(|screen| screens[screen].name.as_str())
        .collect();
    if !names.is_empty() {
        warning(ui, &format!("Checks has warnings for {}.", names.join(", ")));
    }
}
