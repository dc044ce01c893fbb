//! Every module with the present screen on it, to choose from or to compare.

use egui::{Button, Id, Label, RichText, Role, TextEdit, Ui, WidgetInfo, vec2};

use crate::chip::Interface;
use crate::font::Alphabet;
use crate::glass::Look;
use crate::gui::state::{WindowState, as_sold, tried_on};
use crate::gui::widgets::{
    Message, absorb_clicks, card, entry, form, heading, hint, message_slot, pick_from, placeholder, scrolling,
    submitted,
};
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::project::exhibit::{EXHIBIT_LIMIT, Exhibit};
use crate::project::screen_design::ScreenDesign;

/// A part number this long is looked up without waiting for Enter.
const WHOLE_PART_NUMBER: usize = 15;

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
    let name_or_any = |choice: &Option<T>| choice.as_ref().map_or("Any".into(), &name);
    entry(ui, label, |ui| pick_from(ui, label, value, choices, name_or_any));
}

fn any_or_named<T: Named>(ui: &mut Ui, label: &str, value: &mut Option<T>) {
    any_or(ui, label, value, T::ALL.to_vec(), |choice| choice.label().into());
}

fn size_of(module: &Module) -> (usize, usize) {
    (module.columns(), module.rows())
}

/// What every card shows on its module.
struct Sample {
    project: Project,
    design: ScreenDesign,
    look: Look,
}

impl Sample {
    fn of(state: &WindowState) -> Self {
        let (project, design) = state.as_design();
        let look = Look {
            backlight: state.look().backlight,
            ..Look::default()
        };
        Self {
            project: project.into_owned(),
            design,
            look,
        }
    }
}

impl Gallery {
    fn admits(&self, module: &Module) -> bool {
        let has_alphabet = |alphabet| module.roms_on_sale().iter().any(|rom| rom.alphabet() == alphabet);
        self.size.is_none_or(|size| size == size_of(module))
            && self.interface.is_none_or(|interface| module.has_interface(interface))
            && self.alphabet.is_none_or(has_alphabet)
    }

    fn part_number_field(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let field = TextEdit::singleline(&mut self.part_number)
            .char_limit(40)
            .hint_text(placeholder("SCS02004A0FLY30"));
        let field = entry(ui, "SDEC part", |ui| ui.add(field));
        let is_submitted = submitted(&field);
        if !field.changed() && !is_submitted {
            return;
        }
        self.error = None;
        let part_number = self.part_number.trim();
        if is_submitted || part_number.len() >= WHOLE_PART_NUMBER {
            match Module::find(part_number) {
                Ok(module) => state.set_module(ui.ctx(), module),
                Err(error) => self.error = Some(error),
            }
        }
    }

    fn filters(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let mut sizes: Vec<_> = state.catalogue.iter().map(size_of).collect();
        sizes.sort_unstable();
        sizes.dedup();
        form(ui, "filters", |ui| {
            ui.spacing_mut().combo_width = 140.0;
            any_or(ui, "Size", &mut self.size, sizes, |(columns, rows)| {
                format!("{columns} × {rows}")
            });
            any_or_named(ui, "Interface", &mut self.interface);
            any_or_named(ui, "Alphabet", &mut self.alphabet);
            self.part_number_field(ui, state);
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
        let admitted = state.catalogue.iter().filter(|module| self.admits(module));
        let mut modules: Vec<_> = admitted.cloned().collect();
        // A customer buys a maker's part.
        modules.sort_by_key(Module::is_generic);
        if modules.is_empty() {
            hint(ui, "No module has all of these. Set a filter back to Any.");
        }
        let sample = Sample::of(state);
        scrolling(ui, "gallery list", |ui| {
            for module in modules {
                if module_card(ui, state, &module, &sample) {
                    state.set_module(ui.ctx(), module);
                }
            }
        });
    }
}

/// Returns whether it was clicked.
fn module_card(ui: &mut Ui, state: &mut WindowState, module: &Module, sample: &Sample) -> bool {
    let is_chosen = module.spec() == state.module().spec();
    let item = card(ui, &format!("Show {}", module.spec().name), is_chosen, |ui| {
        thumbnail(ui, state, module, sample);
        ui.add(Label::new(&module.spec().name).truncate());
        egui::Sides::new().show(
            ui,
            |ui| hint(ui, module.format()),
            |ui| compare_button(ui, module, state),
        );
    });
    item.clicked()
}

fn thumbnail(ui: &mut Ui, state: &mut WindowState, module: &Module, sample: &Sample) {
    let id = Id::unique(("gallery", module.id()));
    let look = as_sold(sample.look, module);
    let room = vec2(ui.available_width(), 120.0);
    let step = state.editor.step();
    let shown = state.shown_state();
    state.views.thumbnail_with(ui, id, module, &look, room, || {
        let compiled = tried_on(&sample.project, &sample.design, module, &shown);
        compiled.screen(step)
    });
}

fn compare_button(ui: &mut Ui, module: &Module, state: &mut WindowState) {
    let has_room = state.editor.comparison().len() < EXHIBIT_LIMIT;
    let button = ui.add_enabled(has_room, Button::new(RichText::new("+ Compare").small()));
    button.widget_info(|| WidgetInfo::labeled(Role::Button, has_room, format!("Compare {}", module.spec().name)));
    if !has_room {
        absorb_clicks(ui, &button, "Eight at most");
    }
    if button.on_hover_text("Add it to the comparison, at one scale").clicked() {
        state.add_exhibit(Exhibit::as_sold(module));
    }
}
