//! Things to put on a screen, and projects to start from.

use egui::{Id, Label, RichText, Ui, vec2};

use crate::document::examples;
use crate::editor::Edit;
use crate::glass::Look;
use crate::gui::shared::glyph_buttons;
use crate::gui::state::{Action, Page, WindowState};
use crate::gui::widgets::module_view::Seen;
use crate::gui::widgets::{card, plain_tabs, rom_chart, scrolling};
use crate::module::Screen;
use crate::named::named;
use crate::project::Project;
use crate::project::row::Cell;
use crate::project::starter_set::GROUPS;

const EXAMPLE_WIDTH: f32 = 170.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    Glyphs,
    Rom,
    Examples,
}

named!(Tab {
    Glyphs: "glyphs", "Custom glyphs";
    Rom: "rom", "ROM chart";
    Examples: "examples", "Examples";
});

/// An example's first screen.
struct Preview {
    screen: Screen,
    look: Look,
}

impl Preview {
    fn of(example: &examples::Example) -> Option<Self> {
        let project = Project::from_ron(example.text).ok()?;
        let screen = project.compile(&project.screens[0], &project.module().ok()?).screen(0);
        Some(Self {
            screen,
            look: Look {
                flat: true,
                backlight: project.backlight,
                ..Look::default()
            },
        })
    }

    fn show(&self, ui: &mut Ui, state: &mut WindowState, index: usize) {
        let title = examples::PROJECTS[index].title;
        let item = card(ui, &format!("Example: {title}"), false, |ui| {
            let room = vec2(ui.available_width(), 40.0);
            ui.allocate_ui_with_layout(room, egui::Layout::left_to_right(egui::Align::Center), |ui| {
                ui.set_min_size(room);
                let seen = Seen {
                    screen: &self.screen,
                    look: &self.look,
                };
                state
                    .views
                    .plain_thumbnail(ui, Id::unique(("example", index)), seen, room);
            });
            ui.add(Label::new(RichText::new(title).small()).truncate());
        });
        if item.clicked() {
            state.actions.push(Action::OpenExample(index));
        }
    }
}

pub struct Palette {
    pub tab: Tab,
    /// Made when first shown.
    previews: Vec<Preview>,
}

impl Palette {
    pub fn new(shows_examples: bool) -> Self {
        Self {
            tab: if shows_examples { Tab::Examples } else { Tab::Glyphs },
            previews: Vec::new(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        ui.horizontal(|ui| {
            plain_tabs(ui, &mut self.tab);
            ui.add_space(8.0);
            if self.tab == Tab::Examples && ui.button("Start a blank project").clicked() {
                state.actions.push(Action::New(Page::Design));
            }
            if self.tab == Tab::Glyphs && ui.button("Draw your own…").clicked() {
                state.go_to(Page::Glyphs);
            }
            if self.tab != Tab::Examples {
                ui.add(Label::new(RichText::new("Click one to put it at the caret.").small().weak()).truncate());
            }
        });
        match self.tab {
            Tab::Glyphs => scrolling(ui, "palette glyphs", |ui| glyphs(ui, state)),
            Tab::Rom => {
                let rom = state.editor.compiled().rom;
                if let Some(code) = rom_chart::show(ui, rom, state.editor.module().spec().cell_height()) {
                    state.edit(Edit::Type(vec![Cell::for_code(code, rom)]));
                }
            }
            Tab::Examples => scrolling(ui, "palette examples", |ui| self.examples(ui, state)),
        }
    }

    fn examples(&mut self, ui: &mut Ui, state: &mut WindowState) {
        if self.previews.is_empty() {
            self.previews = examples::PROJECTS.iter().filter_map(Preview::of).collect();
        }
        let across = ((ui.available_width() / EXAMPLE_WIDTH) as usize).clamp(1, self.previews.len().max(1));
        for (row, previews) in self.previews.chunks(across).enumerate() {
            ui.columns(across, |columns| {
                for (column, preview) in previews.iter().enumerate() {
                    preview.show(&mut columns[column], state, row * across + column);
                }
            });
        }
    }
}

fn glyphs(ui: &mut Ui, state: &mut WindowState) {
    let project = state.editor.project();
    let own = project.glyphs.clone();
    let starters: Vec<_> = GROUPS
        .iter()
        .flat_map(|group| group.matching(""))
        .filter(|starter| project.glyph(&starter.name).is_none())
        .map(|starter| starter.glyph(project.is_fitted()))
        .collect();
    for (title, glyphs) in [("In this project", own), ("Starter set", starters)] {
        if let Some(index) = glyph_buttons(ui, title, &glyphs) {
            state.edit(Edit::PutGlyph(glyphs[index].clone()));
        }
    }
}
