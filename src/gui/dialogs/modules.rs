//! The gallery that the module's control opens, with the ROM, backlight and contrast of the chosen one.

use egui::{Context, Frame, ScrollArea, Ui};

use super::buttons::{buttons, other};
use crate::gui::gallery::{Sample, Search, maker, module_card};
use crate::gui::module_options::{backlight, contrast, rom};
use crate::gui::state::{Action, ModuleUse, WindowState};
use crate::gui::theme::size;
use crate::gui::widgets::{card_grid, focus_soon, group, inline, sized};
use crate::module::Module;
use crate::project::exhibit::Exhibit;

const LEAST_CARD_WIDTH: f32 = 180.0;
/// Of the window, for all but the cards.
const OTHER_HEIGHT: f32 = 290.0;

pub struct Modules {
    purpose: ModuleUse,
    search: Search,
}

impl Modules {
    pub fn new(context: &Context, purpose: ModuleUse) -> Self {
        let search = Search::new("dialog");
        focus_soon(context, search.id);
        Self { purpose, search }
    }

    pub fn title(&self) -> &'static str {
        match self.purpose {
            ModuleUse::Replace => "Choose a module",
            ModuleUse::Compare => "Add a module to compare with",
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let is_entered = ui.horizontal(|ui| self.filters(ui, &state.catalogue)).inner;
        let height = (ui.ctx().content_rect().height() - OTHER_HEIGHT).clamp(160.0, 640.0);
        let area = ScrollArea::vertical()
            .auto_shrink(false)
            .max_height(height)
            .min_scrolled_height(height);
        let chosen = area.show(ui, |ui| self.cards(ui, state, is_entered)).inner;
        if self.purpose == ModuleUse::Replace {
            group(ui, |ui| ui.horizontal(|ui| options(ui, state)));
        }
        buttons(ui, |ui| {
            other(ui, "Close");
            if !state.shows_traffic() && other(ui, "Which fit my design?") {
                state.actions.push(Action::Survey);
            }
        });
        if let Some(module) = chosen {
            match self.purpose {
                ModuleUse::Replace => state.set_module(ui.ctx(), module),
                ModuleUse::Compare => state.add_exhibit(Exhibit::as_sold(&module)),
            }
            ui.close();
        }
    }

    /// Returns whether Enter was pressed.
    fn filters(&mut self, ui: &mut Ui, catalogue: &[Module]) -> bool {
        const LIST: f32 = 140.0;
        let is_entered = sized(ui, ui.available_width() - 3.0 * (LIST + size::GAP), |ui| {
            self.search.words(ui)
        });
        sized(ui, LIST, |ui| self.search.size(ui, catalogue));
        sized(ui, LIST, |ui| self.search.interface(ui));
        sized(ui, LIST, |ui| self.search.alphabet(ui));
        is_entered
    }

    /// Returns the one that was chosen. Enter takes the first.
    fn cards(&self, ui: &mut Ui, state: &mut WindowState, is_entered: bool) -> Option<Module> {
        let mut found = self.search.found(ui, &state.catalogue);
        found.sort_by_key(|module| !module.is_generic());
        let sample = Sample::of(state);
        let mut chosen = found.first().filter(|_| is_entered);
        Frame::new()
            .inner_margin(egui::Margin {
                right: size::PAD,
                ..egui::Margin::ZERO
            })
            .show(ui, |ui| {
                card_grid(ui, found.len(), LEAST_CARD_WIDTH, |ui, index| {
                    let module = &found[index];
                    let about = format!("{} · {}", module.format(), maker(module));
                    if module_card(
                        ui,
                        state,
                        (module, &sample),
                        [&module.name_with_size(), &about],
                        |_, _| {},
                    )
                    .clicked()
                    {
                        chosen = Some(module);
                    }
                });
            });
        chosen.cloned()
    }
}

fn options(ui: &mut Ui, state: &mut WindowState) {
    inline(ui, "ROM", 200.0, |ui| rom(ui, state));
    ui.add_space(size::GAP);
    inline(ui, "Backlight", 220.0, |ui| backlight(ui, state));
    ui.add_space(size::GAP);
    inline(ui, "Contrast", f32::INFINITY, |ui| contrast(ui, state));
}
