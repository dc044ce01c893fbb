//! The strip under the stage: the selected screen on other modules, and what each gives up.

use egui::{Id, Rect, RichText, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::compile::compiled::State;
use crate::diagnostic::{DiagnosticKind, Severity};
use crate::document::pictures::exhibit_look;
use crate::editor::Edit;
use crate::glass::Look;
use crate::gui::state::{Action, ModuleUse, WindowState};
use crate::gui::theme::{Colours, icon, size};
use crate::gui::widgets::module_view::thumbnail_size;
use crate::gui::widgets::{
    Button, MenuItem, item_fill, menu_of, one_line, padded, paint_focus, paint_icon, paint_line, section, shelf, small,
    typeset, verdict_mark,
};
use crate::module::{Module, Screen};
use crate::project::exhibit::{EXHIBIT_LIMIT, Exhibit};

const HEIGHT: f32 = 146.0;
const FOLDED_HEIGHT: f32 = 41.0;
const PICTURE: egui::Vec2 = vec2(330.0, 56.0);
const NARROWEST: f32 = 176.0;
const INSET: f32 = 5.0;
/// Until the user chooses: one of each maker and shape.
const USUAL_MODULES: [&str; 4] = ["dem16215", "dogs164w", "ea-x40027", "hd44780-20x4"];
const USUAL_COUNT: usize = 3;

struct Tile {
    screen: Screen,
    look: Look,
    /// The worst first.
    losses: Vec<DiagnosticKind>,
    /// Its place in the project's comparison.
    exhibit: Option<usize>,
}

#[derive(Default)]
pub struct OtherGlass {
    tiles: Vec<Tile>,
    /// The editor's revision and state that they show.
    made_for: Option<(u64, State)>,
}

fn tiles(state: &WindowState) -> Vec<Tile> {
    let (editor, project) = (&state.editor, state.editor.project());
    let usual = USUAL_MODULES.iter().filter_map(|id| Module::find(id).ok());
    let exhibits: Vec<_> = match &project.comparison[..] {
        [] => usual.map(|module| (None, Exhibit::as_sold(&module))).collect(),
        chosen => (0..).map(Some).zip(chosen.iter().cloned()).collect(),
    };
    let tile = |(index, exhibit): (Option<usize>, Exhibit)| {
        let module = exhibit
            .module_for(project)
            .ok()
            .filter(|module| module.spec() != editor.module().spec())?;
        let compiled = project.compile_in(
            editor.design(),
            &module,
            &State {
                page: 0,
                ..editor.state()
            },
        );
        // Layout's remarks include the items that are scrolled out of sight.
        let mut losses: Vec<_> = compiled.placed().remarks.iter().map(|remark| remark.kind).collect();
        for diagnostic in &compiled.diagnostics {
            let costs_nothing = matches!(diagnostic.kind, DiagnosticKind::MadeGlyph(_));
            if !costs_nothing && !losses.contains(&diagnostic.kind) {
                losses.push(diagnostic.kind);
            }
        }
        losses.sort_by_key(|kind| kind.severity() != Severity::Warning);
        Some(Tile {
            screen: compiled.screen(0),
            look: exhibit_look(&exhibit, Look::default()),
            losses,
            exhibit: index,
        })
    };
    let count = if project.comparison.is_empty() {
        USUAL_COUNT
    } else {
        EXHIBIT_LIMIT
    };
    exhibits.into_iter().filter_map(tile).take(count).collect()
}

impl OtherGlass {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let is_hidden = state.settings.hides_other_glass;
        shelf(
            ui,
            "other glass",
            if is_hidden { FOLDED_HEIGHT } else { HEIGHT },
            |ui| {
                padded(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 0.0;
                    section(ui, "On other glass", |ui| buttons(ui, state));
                    if !is_hidden {
                        self.strip(ui, state);
                    }
                });
            },
        );
    }

    fn strip(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let wanted = Some((state.editor.revision(), state.editor.state()));
        if self.made_for != wanted {
            self.tiles = tiles(state);
            self.made_for = wanted;
        }
        ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
            ui.horizontal_top(|ui| {
                for (index, tile) in self.tiles.iter().enumerate() {
                    tile.show(ui, state, index);
                }
            });
        });
    }
}

fn buttons(ui: &mut Ui, state: &mut WindowState) {
    let is_hidden = &mut state.settings.hides_other_glass;
    let (icon, name) = if *is_hidden {
        (icon::CLOSE_LIST, "Show other glass")
    } else {
        (icon::OPEN_LIST, "Fold other glass away")
    };
    *is_hidden ^= Button::icon(icon, name).clicked(ui);
    let has_room = state.editor.project().comparison.len() < EXHIBIT_LIMIT;
    let add =
        Button::icon(icon::ADD, "Choose other glass").tip("These modules are checked too, and Show compares them");
    if add.enabled(has_room).clicked(ui) {
        state.actions.push(Action::ChooseModule(ModuleUse::Compare));
    }
    if Button::quiet("On every module…")
        .faint(true)
        .tip("Which modules can show this, and what each gives up")
        .clicked(ui)
    {
        state.actions.push(Action::Survey);
    }
}

impl Tile {
    fn show(&self, ui: &mut Ui, state: &mut WindowState, index: usize) {
        let module = &self.screen.module;
        let picture = thumbnail_size(module, PICTURE);
        let room = vec2(picture.x.max(NARROWEST), PICTURE.y + 38.0) + egui::Vec2::splat(2.0 * INSET);
        let (rect, response) = ui.allocate_exact_size(room, Sense::click());
        let name = module.name_with_size();
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("On {name}")));
        ui.painter()
            .rect_filled(rect, size::GAP, item_fill(ui, &response, false));
        paint_focus(ui, &response, rect.shrink(1.0));
        let inside = rect.shrink(INSET);
        let picture = Rect::from_min_size(inside.min + vec2(0.0, (PICTURE.y - picture.y) / 2.0), picture);
        state.views.thumbnail(
            ui,
            Id::unique(("other glass", index)),
            picture,
            module,
            &self.look,
            || self.screen.clone(),
        );

        let colours = Colours::of(ui);
        let worst = self.losses.first();
        let (icon, colour) = verdict_mark(ui, worst.map(|kind| kind.severity()));
        let line = pos2(inside.left(), inside.top() + PICTURE.y + 13.0);
        paint_icon(ui, line + vec2(7.0, 0.0), icon, 14.0, colour);
        let name = one_line(ui, RichText::new(name).size(size::CODE), inside.width() - 18.0);
        paint_line(ui, line + vec2(18.0, 0.0), name, colours.text);
        let loss = one_line(
            ui,
            small(worst.map_or("As designed", |kind| kind.title())),
            inside.width(),
        );
        paint_line(ui, line + vec2(0.0, 17.0), loss, colours.weak);

        menu_of(&response, |ui| self.menu(ui, state));
        if worst.is_some() {
            let sentences: Vec<_> = self
                .losses
                .iter()
                .take(4)
                .map(|kind| typeset(&kind.sentence()))
                .collect();
            response.on_hover_text(sentences.join("\n\n"));
        }
    }

    fn menu(&self, ui: &mut Ui, state: &mut WindowState) {
        let module = &self.screen.module;
        if MenuItem::new("Work on this module").chosen(ui) {
            state.edit(Edit::SetModuleAndRom(module.clone()));
        }
        match self.exhibit {
            None if MenuItem::new("Keep it in the checks").chosen(ui) => state.add_exhibit(Exhibit::as_sold(module)),
            Some(index) if MenuItem::new("Take it out").chosen(ui) => state.remove_exhibit(index),
            _ => {}
        }
    }
}
