//! Every module with the present screen on it, to choose from or to compare.

use egui::{Id, RichText, TextEdit, Ui, vec2};

use crate::chip::{Blink, Interface};
use crate::font::Alphabet;
use crate::glass::Look;
use crate::gui::state::{WindowState, as_sold, tried_on};
use crate::gui::widgets::{
    Message, absorb_clicks, card, entry, form, heading, hint, message_slot, pick_from, placeholder, scrolling,
    submitted,
};
use crate::module::Module;
use crate::named::Named;

const COMPARED_LIMIT: usize = 4;

#[derive(Default)]
pub struct Gallery {
    size: Option<(usize, usize)>,
    interface: Option<Interface>,
    alphabet: Option<Alphabet>,
    part_number: String,
    error: Option<crate::Error>,
}

fn any_or<T: Clone + PartialEq>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    choices: Vec<T>,
    name: impl Fn(&T) -> String,
) {
    let choices = [None].into_iter().chain(choices.into_iter().map(Some));
    entry(ui, label, |ui| {
        pick_from(ui, label, value, choices, |choice| {
            choice.as_ref().map_or("Any".into(), &name)
        })
    });
}

impl Gallery {
    fn admits(&self, module: &Module) -> bool {
        self.size.is_none_or(|size| size == (module.columns(), module.rows()))
            && self.interface.is_none_or(|interface| module.has_interface(interface))
            && self
                .alphabet
                .is_none_or(|alphabet| module.roms_on_sale().iter().any(|rom| rom.alphabet() == alphabet))
    }

    fn filters(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let mut sizes: Vec<_> = state
            .catalogue
            .iter()
            .map(|module| (module.columns(), module.rows()))
            .collect();
        sizes.sort_unstable();
        sizes.dedup();
        form(ui, "filters", |ui| {
            ui.spacing_mut().combo_width = 140.0;
            any_or(ui, "Size", &mut self.size, sizes, |(columns, rows)| {
                format!("{columns} × {rows}")
            });
            any_or(
                ui,
                "Interface",
                &mut self.interface,
                Interface::ALL.to_vec(),
                |interface| interface.label().into(),
            );
            any_or(ui, "Alphabet", &mut self.alphabet, Alphabet::ALL.to_vec(), |alphabet| {
                alphabet.label().into()
            });
            let field = entry(ui, "SDEC part", |ui| {
                ui.add(
                    TextEdit::singleline(&mut self.part_number)
                        .char_limit(40)
                        .hint_text(placeholder("SCS02004A0FLY30")),
                )
            });
            if field.changed() || submitted(&field) {
                let found = (submitted(&field) || self.part_number.trim().len() >= 15)
                    .then(|| Module::find(self.part_number.trim()));
                self.error = found.clone().and_then(Result::err);
                if let Some(Ok(module)) = found {
                    state.set_part(ui.ctx(), module);
                }
            }
        });
        let message = match &self.error {
            Some(error) if !self.part_number.trim().is_empty() => Message::Warning(error.to_string()),
            _ => Message::Hint("An SDEC part number gives size, glass, backlight and ROM.".into()),
        };
        message_slot(ui, 3, message);
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        heading(ui, "Gallery");
        self.filters(ui, state);
        let modules: Vec<_> = state
            .catalogue
            .iter()
            .filter(|module| self.admits(module))
            .cloned()
            .collect();
        if modules.is_empty() {
            hint(ui, "No module has all of these. Set a filter back to Any.");
        }
        let (project, design) = state.as_design();
        let project = project.into_owned();
        let room_light = Look {
            backlight: state.look().backlight,
            ..Look::default()
        };
        scrolling(ui, "gallery list", |ui| {
            for module in modules {
                let is_chosen = module.spec() == state.module().spec();
                let item = card(ui, &format!("Show {}", module.spec().name), is_chosen, |ui| {
                    let step = state.editor.step();
                    state.views.thumbnail_with(
                        ui,
                        Id::unique(("gallery", module.id())),
                        &module,
                        &as_sold(room_light, &module),
                        vec2(ui.available_width(), 120.0),
                        || {
                            tried_on(&project, &design, &module)
                                .screen(step)
                                .driven(Blink::Ordinary)
                        },
                    );
                    ui.add(egui::Label::new(&module.spec().name).truncate());
                    egui::Sides::new().show(
                        ui,
                        |ui| hint(ui, module.format()),
                        |ui| compare_box(ui, &module, is_chosen, &mut state.rivals),
                    );
                });
                if item.clicked() {
                    // Choosing one of the compared modules swaps it with the chosen one.
                    let chosen = state.module().clone();
                    if let Some(rival) = state.rivals.iter_mut().find(|rival| rival.spec() == module.spec()) {
                        *rival = chosen;
                    }
                    state.set_module(ui.ctx(), module);
                }
            }
        });
    }
}

fn compare_box(ui: &mut Ui, module: &Module, is_chosen: bool, rivals: &mut Vec<Module>) {
    if is_chosen {
        return;
    }
    let mut is_compared = rivals.iter().any(|rival| rival.spec() == module.spec());
    let has_room = is_compared || rivals.len() + 1 < COMPARED_LIMIT;
    let tick = ui.add_enabled(
        has_room,
        egui::Checkbox::new(&mut is_compared, RichText::new("Compare").small()),
    );
    tick.widget_info(|| {
        egui::WidgetInfo::selected(
            egui::Role::CheckBox,
            has_room,
            is_compared,
            format!("Compare {}", module.spec().name),
        )
    });
    if !has_room {
        absorb_clicks(ui, &tick, "Four at most");
    }
    if tick
        .on_hover_text("Show it beside the chosen module, at one scale")
        .changed()
    {
        rivals.retain(|rival| rival.spec() != module.spec());
        rivals.extend(is_compared.then(|| module.clone()));
    }
}
