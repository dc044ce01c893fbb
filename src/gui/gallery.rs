//! Every module with the present screen on it, and the search through them.

use egui::{Id, Label, Response, Sense, Ui, vec2};

use super::state::{WindowState, as_sold, tried_on};
use super::widgets::{TextBox, card, hint, named_as, pick_from, small, submitted, warning};
use crate::chip::Interface;
use crate::error::{Result, fail};
use crate::font::Alphabet;
use crate::glass::Look;
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::project::grid::Grid;
use crate::project::row::Row;
use crate::project::screen_design::ScreenDesign;

/// A shorter one is still being typed, so it is too soon to name its fault.
const WHOLE_PART_NUMBER: usize = 15;
const PICTURE_HEIGHT: f32 = 56.0;

pub struct Search {
    /// That of its box.
    pub id: Id,
    words: String,
    size: Option<(usize, usize)>,
    interface: Option<Interface>,
    alphabet: Option<Alphabet>,
}

/// What every card shows on its module.
pub struct Sample {
    project: Project,
    /// `None` where the screen is blank, since blank glass tells nothing.
    design: Option<ScreenDesign>,
    look: Look,
}

impl Sample {
    pub fn of(state: &WindowState) -> Self {
        let (project, design) = state.as_design();
        let look = Look {
            backlight: state.look().backlight,
            ..Look::default()
        };
        let is_blank = state.screen().text().concat().trim().is_empty();
        Self {
            project: project.into_owned(),
            design: (!is_blank).then_some(design),
            look,
        }
    }
}

pub fn maker(module: &Module) -> &str {
    match module.spec().maker.as_str() {
        "" if module.is_generic() => "Generic",
        "" => "Your own",
        maker => maker,
    }
}

fn size_of(module: &Module) -> (usize, usize) {
    (module.columns(), module.rows())
}

fn any_or<T: Clone + PartialEq>(
    ui: &mut Ui,
    what: &str,
    value: &mut Option<T>,
    choices: Vec<T>,
    name: impl Fn(&T) -> String,
) {
    let choices = [None].into_iter().chain(choices.into_iter().map(Some));
    let name_or_any = |choice: &Option<T>| choice.as_ref().map_or(format!("Any {}", what.to_lowercase()), &name);
    named_as(pick_from(ui, what, value, choices, name_or_any), what);
}

impl Search {
    pub fn new(id: &str) -> Self {
        Self {
            id: Id::unique(("module search", id)),
            words: String::new(),
            size: None,
            interface: None,
            alphabet: None,
        }
    }

    /// Returns whether Enter was pressed in it.
    pub fn words(&mut self, ui: &mut Ui) -> bool {
        let field = TextBox::search(self.id, "Name or part number").edit(ui, &mut self.words);
        submitted(&named_as(field, "Search modules"))
    }

    pub fn clear_filters(&mut self) {
        (self.size, self.interface, self.alphabet) = (None, None, None);
    }

    pub fn size(&mut self, ui: &mut Ui, catalogue: &[Module]) {
        let mut sizes: Vec<_> = catalogue.iter().map(size_of).collect();
        sizes.sort_unstable();
        sizes.dedup();
        any_or(ui, "Size", &mut self.size, sizes, |(columns, rows)| {
            format!("{columns} × {rows}")
        });
    }

    pub fn interface(&mut self, ui: &mut Ui) {
        any_or(ui, "Bus", &mut self.interface, Interface::ALL.to_vec(), |choice| {
            choice.label().into()
        });
    }

    pub fn alphabet(&mut self, ui: &mut Ui) {
        any_or(ui, "Alphabet", &mut self.alphabet, Alphabet::ALL.to_vec(), |choice| {
            choice.label().into()
        });
    }

    /// Every word is somewhere in its name, id, maker, controller or buses.
    fn has_words(&self, module: &Module) -> bool {
        let buses: Vec<_> = module.interfaces().iter().map(|interface| interface.id()).collect();
        let about = [
            &module.name_with_size(),
            module.id(),
            maker(module),
            module.spec().controller.label(),
            &buses.join(" "),
        ];
        let about = about.join(" ").to_lowercase();
        self.words
            .to_lowercase()
            .replace('×', "x")
            .split_whitespace()
            .all(|word| about.contains(word))
    }

    fn passes_filters(&self, module: &Module) -> bool {
        let has_alphabet = |alphabet| module.roms_on_sale().iter().any(|rom| rom.alphabet() == alphabet);
        self.size.is_none_or(|size| size == size_of(module))
            && self.interface.is_none_or(|interface| module.has_interface(interface))
            && self.alphabet.is_none_or(has_alphabet)
    }

    /// At least one: those of the catalogue, or else the part whose number was typed.
    fn look_up(&self, catalogue: &[Module]) -> Result<Vec<Module>> {
        let found = catalogue
            .iter()
            .filter(|module| self.has_words(module) && self.passes_filters(module));
        let found: Vec<_> = found.cloned().collect();
        let word = self.words.trim();
        match Module::find(word) {
            _ if !found.is_empty() => Ok(found),
            Ok(part) => Ok(vec![part]),
            Err(error) if word.len() >= WHOLE_PART_NUMBER && Module::is_part_number(word) => Err(error),
            Err(_) => fail!("No module has all of these. Take a word away, or set a list back to Any."),
        }
    }

    /// Says why, if there are none.
    pub fn found(&self, ui: &mut Ui, catalogue: &[Module]) -> Vec<Module> {
        self.look_up(catalogue).unwrap_or_else(|error| {
            warning(ui, &error.to_string());
            hint(
                ui,
                "An SDEC part number, such as SCS02004A0FLY30, gives size, glass, backlight and ROM.",
            );
            Vec::new()
        })
    }
}

/// A screen that says how large its module is.
fn own_size(module: &Module) -> ScreenDesign {
    let size = format!("{}x{}", module.columns(), module.rows());
    let rows = [size.as_str(), "Hello"].map(Row::plain).into_iter().take(module.rows());
    ScreenDesign::fixed(Grid {
        rows: rows.collect(),
        fields: Vec::new(),
    })
}

/// `name` is for screen readers. `about` is its last line, and `extra` goes at the right end of that.
pub fn module_card(
    ui: &mut Ui,
    state: &mut WindowState,
    (module, sample): (&Module, &Sample),
    [name, about]: [&str; 2],
    extra: impl FnOnce(&mut Ui, &mut WindowState),
) -> Response {
    let is_chosen = module.spec() == state.module().spec();
    card(ui, name, is_chosen, |ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), PICTURE_HEIGHT), Sense::hover());
        let (step, shown) = (state.editor.step(), state.shown_state());
        let id = ui.layer_id().id.with(("gallery", module.id()));
        state
            .views
            .thumbnail(ui, id, rect, module, &as_sold(sample.look, module), || {
                match &sample.design {
                    Some(design) => tried_on(&sample.project, design, module, &shown).screen(step),
                    None => Project::default().compile(&own_size(module), module).screen(0),
                }
            });
        ui.add(Label::new(&module.spec().name).truncate());
        ui.spacing_mut().interact_size.y = 20.0;
        egui::Sides::new()
            .shrink_left()
            .truncate()
            .show(ui, |ui| ui.label(small(about)), |ui| extra(ui, state));
    })
}
