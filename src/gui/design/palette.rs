//! Things to put on a screen, and projects to start from.

use egui::{Id, Ui, vec2};

use super::typing;
use crate::document::examples;
use crate::glass::Look;
use crate::gui::state::{Action, Page, WindowState};
use crate::gui::widgets::{card, dots, hint, rom_chart, scrolling, tabs};
use crate::named::named;
use crate::project::Project;
use crate::project::library::{CustomGlyph, STARTER_SET};
use crate::project::row::Cell;
use crate::rig::Screen;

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

pub struct Palette {
    pub tab: Tab,

    /// Each example's first screen, made when first shown.
    examples: Vec<(Screen, Look)>,
}

fn first_screen(example: &examples::Example) -> Option<(Screen, Look)> {
    let project = Project::from_ron(example.text).ok()?;
    let look = Look {
        flat: true,
        backlight: project.backlight,
        ..Look::default()
    };
    Some((
        project.compile(&project.screens[0], &project.module().ok()?).screen(0),
        look,
    ))
}

impl Palette {
    pub fn new(shows_examples: bool) -> Self {
        Self {
            tab: if shows_examples { Tab::Examples } else { Tab::Glyphs },
            examples: Vec::new(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, inserts: bool) {
        ui.horizontal(|ui| {
            tabs(ui, &mut self.tab);
            ui.add_space(8.0);
            match self.tab {
                Tab::Examples if ui.button("Start a blank project").clicked() => state.actions.push(Action::New),
                Tab::Glyphs if ui.button("Draw your own…").clicked() => state.go_to(Page::Glyphs),
                _ => {}
            }
            if self.tab != Tab::Examples {
                ui.add(
                    egui::Label::new(egui::RichText::new("Click one to put it at the caret.").small().weak())
                        .truncate(),
                );
            }
        });
        let editor = &mut state.editor;
        match self.tab {
            Tab::Glyphs => scrolling(ui, "palette glyphs", |ui| {
                let starters: Vec<_> = STARTER_SET
                    .iter()
                    .filter(|starter| editor.project.glyph(&starter.name).is_none())
                    .cloned()
                    .collect();
                for (title, glyphs) in [
                    ("In this project", editor.project.glyphs.clone()),
                    ("Starter set", starters),
                ] {
                    if let Some(index) = glyph_buttons(ui, title, &glyphs) {
                        typing::put_glyph(editor, &glyphs[index], inserts);
                    }
                }
            }),
            Tab::Rom => {
                let rom = editor.compiled(editor.screen_index).rom;
                if let Some(code) = rom_chart::show(ui, rom, editor.module().spec().cell_height()) {
                    typing::type_cells(editor, vec![Cell::for_code(code, rom)], inserts);
                }
            }
            Tab::Examples => scrolling(ui, "palette examples", |ui| self.examples(ui, state)),
        }
    }

    fn examples(&mut self, ui: &mut Ui, state: &mut WindowState) {
        if self.examples.is_empty() {
            self.examples = examples::PROJECTS.iter().filter_map(first_screen).collect();
        }
        let across = ((ui.available_width() / EXAMPLE_WIDTH) as usize).clamp(1, self.examples.len().max(1));
        for first in (0..self.examples.len()).step_by(across) {
            ui.columns(across, |columns| {
                for (ui, (index, (screen, look))) in
                    columns.iter_mut().zip(self.examples.iter().enumerate().skip(first))
                {
                    let title = examples::PROJECTS[index].title;
                    let item = card(ui, &format!("Example: {title}"), false, |ui| {
                        let room = vec2(ui.available_width(), 40.0);
                        ui.allocate_ui_with_layout(room, egui::Layout::left_to_right(egui::Align::Center), |ui| {
                            ui.set_min_size(room);
                            state
                                .views
                                .thumbnail(ui, Id::unique(("example", index)), screen, look, room);
                        });
                        ui.add(egui::Label::new(egui::RichText::new(title).small()).truncate());
                    });
                    state
                        .actions
                        .extend(item.clicked().then_some(Action::OpenExample(index)));
                }
            });
        }
    }
}

/// Returns the index of the one that was clicked.
pub fn glyph_buttons(ui: &mut Ui, title: &str, glyphs: &[CustomGlyph]) -> Option<usize> {
    if glyphs.is_empty() {
        return None;
    }
    hint(ui, title);
    let buttons = |ui: &mut Ui| {
        ui.add_space(2.0);
        let clicked = |(index, glyph): (usize, &CustomGlyph)| {
            let button = dots::button(ui, &glyph.frames[0], 4.0, &format!("Glyph {}", glyph.name), false);
            button.on_hover_text(&glyph.name).clicked().then_some(index)
        };
        glyphs.iter().enumerate().filter_map(clicked).last()
    };
    ui.horizontal_wrapped(buttons).inner
}
