//! The start page: the four jobs, the examples and the recent files.

use egui::{Id, Label, RichText, ScrollArea, Sense, Ui, UiBuilder, vec2};

use super::state::{Action, Page, WindowState};
use super::theme::icon::{self, Icon};
use super::theme::{Colours, size};
use super::widgets::{self, Button, ListRow, card, card_grid, emblem, heading, section, strong};
use crate::document::examples;
use crate::files::text::TextEncoding;
use crate::glass::Look;
use crate::module::Screen;
use crate::project::Project;

const WIDEST: f32 = 1040.0;
/// That of the whole page with no recent file.
const USUAL_HEIGHT: f32 = 470.0;
const RECENT_SHOWN: usize = 6;

const JOBS: [(Page, Icon, &str, &str); 4] = [
    (
        Page::Design,
        icon::DESIGN,
        "Design a screen",
        "Type on the glass, add values and menus, and export it as firmware.",
    ),
    (
        Page::Showroom,
        icon::SHOW,
        "Show modules",
        "Put real parts side by side, in any light, for a customer.",
    ),
    (
        Page::Glyphs,
        icon::GLYPH,
        "Draw a glyph",
        "Draw or paste a custom character, and copy it as code.",
    ),
    (
        Page::Bus,
        icon::BENCH,
        "Run a sketch",
        "Run firmware or a capture, and see why a screen is wrong.",
    ),
];

/// An example's first screen.
struct Preview {
    screen: Screen,
    look: Look,
}

#[derive(Default)]
pub struct StartPage {
    /// Made a few in each frame, so that the window opens at once.
    previews: Vec<Option<Preview>>,
}

impl Preview {
    fn of(example: &examples::Example) -> Option<Self> {
        let project = Project::from_ron(example.text).ok()?;
        Some(Self {
            screen: project.compile(&project.screens[0], &project.module().ok()?).screen(0),
            look: Look {
                backlight: project.backlight,
                ..Look::default()
            },
        })
    }
}

impl StartPage {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        if ui.ctx().cumulative_frame_nr() > 0 {
            let wanted = examples::PROJECTS.iter().skip(self.previews.len()).take(4);
            self.previews.extend(wanted.map(Preview::of));
        }
        if self.previews.len() < examples::PROJECTS.len() {
            ui.ctx().request_repaint();
        }
        widgets::stage(ui, |ui| {
            let above = ((ui.available_height() - USUAL_HEIGHT) / 3.0).max(20.0);
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                let room = ui.available_rect_before_wrap();
                let column = room.shrink2(vec2(((room.width() - WIDEST) / 2.0).max(24.0), 0.0));
                ui.scope_builder(UiBuilder::new().max_rect(column), |ui| {
                    ui.add_space(above);
                    self.column(ui, state);
                    ui.add_space(size::CONTROL);
                });
            });
        });
    }

    fn column(&self, ui: &mut Ui, state: &mut WindowState) {
        ui.spacing_mut().item_spacing = vec2(12.0, 8.0);
        ui.label(strong("What would you like to do?").size(24.0));
        ui.weak("lcdsim shows what a character LCD would show, dot for dot, and says why when that is wrong.");
        ui.add_space(size::GAP);
        card_grid(
            ui,
            JOBS.len(),
            (ui.available_width() / 4.0).max(200.0) - 1.0,
            |ui, index| job(ui, state, index),
        );
        section(ui, "Or start from an example", |ui| {
            if Button::quiet("Open a file…").with_icon(icon::OPEN).clicked(ui) {
                super::commands::Command::Open.run(ui.ctx(), state);
            }
        });
        card_grid(ui, examples::PROJECTS.len(), 190.0, |ui, index| {
            self.example(ui, state, index);
        });
        recent_files(ui, state);
    }

    fn example(&self, ui: &mut Ui, state: &mut WindowState, index: usize) {
        let title = examples::PROJECTS[index].title;
        let item = card(ui, &format!("Example: {title}"), false, |ui| {
            let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 58.0), Sense::hover());
            if let Some(Some(Preview { screen, look })) = self.previews.get(index) {
                state
                    .views
                    .thumbnail(ui, Id::unique(("example", index)), rect, &screen.module, look, || {
                        screen.clone()
                    });
            }
            ui.add(Label::new(title).truncate());
        });
        if item.clicked() {
            state.actions.push(Action::OpenExample(index));
        }
    }
}

fn job(ui: &mut Ui, state: &mut WindowState, index: usize) {
    let (page, icon, title, sentence) = JOBS[index];
    let item = card(ui, title, false, |ui| {
        egui::Frame::new().inner_margin(size::GAP).show(ui, |ui| {
            ui.set_min_height(96.0);
            emblem(ui, icon, 28.0, Colours::of(ui).link);
            ui.add_space(size::TIGHT);
            ui.label(strong(title).size(15.0));
            ui.add(Label::new(RichText::new(sentence).weak()).wrap());
        });
    });
    // The glyph joins the work in hand, if there is any.
    let has_work = state.editor.is_changed() || state.editor.path().is_some();
    match page {
        _ if !item.clicked() => {}
        Page::Glyphs if has_work => {
            state.go_to(page);
            state.add_blank_glyph();
        }
        Page::Design | Page::Glyphs => state.actions.push(Action::New(page)),
        _ => state.go_to(page),
    }
}

fn recent_files(ui: &mut Ui, state: &mut WindowState) {
    if state.settings.recent.is_empty() {
        return;
    }
    heading(ui, "Recent files");
    ui.spacing_mut().item_spacing.y = 0.0;
    for path in state.settings.recent.iter().take(RECENT_SHOWN) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let folder = path
            .parent()
            .map(|folder| folder.display().to_string())
            .unwrap_or_default();
        let row = ListRow::new(&name, &name, false)
            .with_icon(icon::RECENT)
            .detail(&folder);
        if row.height(size::CONTROL).show(ui).clicked() {
            state.actions.push(Action::Open(path.clone(), TextEncoding::default()));
        }
    }
}
