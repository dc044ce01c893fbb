//! The selected glyph on the glass: alone, or on a screen. It is never tried over what a screen has.

use egui::{Id, Rect, Sense, Ui, vec2};

use crate::compile::compiled::{CompiledScreen, State};
use crate::editor::{Edit, Editor, Motion};
use crate::glass::{Fit, Look};
use crate::gui::state::{Action, Page, WindowState};
use crate::gui::theme::{icon, size};
use crate::gui::widgets::module_view::{Seen, fit_in, size_of};
use crate::gui::widgets::{Button, Segments, hint, padded, shelf};
use crate::module::Screen;
use crate::project::library::CustomGlyph;
use crate::project::place::Place;

const HEIGHT: f32 = 140.0;
const CONTROLS_WIDTH: f32 = 300.0;

#[derive(Clone, Copy, PartialEq)]
enum Setting {
    Alone,
    OnScreen,
}

#[derive(Default)]
pub struct Preview {
    /// Until the user chooses, it is on a screen if one has it.
    setting: Option<Setting>,
    is_actual_size: bool,
}

/// How the glyph stands to the screens.
enum Standing {
    /// The selected screen, or else the first that has it.
    UsedOn(usize),
    /// The selected screen has free cells here, and slots to spare.
    Fits(Place, Box<CompiledScreen>),
    NoRoom,
}

fn standing(editor: &Editor, glyph: &CustomGlyph) -> Standing {
    let project = editor.project();
    let users = project.screens_using(&glyph.name);
    let mut screens = [editor.selection().screen].into_iter().chain(0..project.screens.len());
    match screens.find(|&screen| users.contains(&project.screens[screen].name.as_str())) {
        Some(screen) => Standing::UsedOn(screen),
        None => editor
            .try_glyph(glyph)
            .map_or(Standing::NoRoom, |(place, tried)| Standing::Fits(place, tried.into())),
    }
}

impl Preview {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let editor = &state.editor;
        let Some(glyph) = editor.glyph().cloned() else { return };
        let step = match editor.playing() {
            Some(_) => editor.step(),
            None => editor.selection().frame as u32,
        };
        if editor.playing().is_some() && glyph.frames.len() > 1 {
            ui.ctx()
                .request_repaint_after_secs(editor.design().step_ms as f32 / 2000.0);
        }
        let standing = standing(editor, &glyph);
        let usual = if matches!(standing, Standing::UsedOn(_)) {
            Setting::OnScreen
        } else {
            Setting::Alone
        };
        let setting = self.setting.unwrap_or(usual);
        let compiled = match (&standing, setting) {
            (&Standing::UsedOn(screen), Setting::OnScreen) => editor.compiled_screen(screen).clone(),
            (Standing::Fits(_, tried), Setting::OnScreen) => (**tried).clone(),
            (Standing::NoRoom, Setting::OnScreen) => editor.compiled().clone(),
            (_, Setting::Alone) => {
                editor
                    .project()
                    .compile_in(&glyph.alone_on(editor.module()), editor.module(), &State::default())
            }
        };
        shelf(ui, "glyph preview", HEIGHT, |ui| {
            padded(ui, |ui| {
                ui.horizontal_centered(|ui| {
                    self.glass(ui, state, &compiled.screen(step));
                    ui.add_space(size::GAP);
                    ui.vertical(|ui| {
                        ui.add_space(size::TIGHT);
                        ui.horizontal(|ui| self.choices(ui, state, &standing, setting));
                        offer(ui, state, glyph, &standing, &compiled);
                    });
                });
            });
        });
    }

    fn glass(&self, ui: &mut Ui, state: &mut WindowState, screen: &Screen) {
        let seen = Seen {
            screen,
            look: &Look {
                flat: true,
                ..state.look()
            },
        };
        let room = vec2(
            (ui.available_width() - CONTROLS_WIDTH).max(120.0),
            ui.available_height(),
        );
        let fit = if self.is_actual_size {
            Fit::PixelsPerMm(state.pixels_per_mm(ui))
        } else {
            fit_in(ui, room)
        };
        let size = size_of(ui, seen, fit);
        let (rect, _) = ui.allocate_exact_size(size.min(room), Sense::hover());
        let clip = ui.clip_rect();
        ui.set_clip_rect(clip.intersect(rect.expand(1.0)));
        let from_its_corner = Rect::from_min_size(rect.min, size);
        state.views.live(
            ui,
            Id::unique("glyph preview"),
            seen,
            from_its_corner,
            fit,
            Sense::hover(),
        );
        ui.set_clip_rect(clip);
    }

    fn choices(&mut self, ui: &mut Ui, state: &mut WindowState, standing: &Standing, setting: Setting) {
        let screen = match *standing {
            Standing::UsedOn(screen) => screen,
            _ => state.editor.selection().screen,
        };
        let name: String = state.editor.project().screens[screen].name.chars().take(12).collect();
        let settings = Segments::of([
            (Setting::Alone, "Alone".into()),
            (Setting::OnScreen, format!("On “{name}”")),
        ]);
        self.setting = settings.snug().show(ui, Some(&setting)).or(self.setting);
        let is_short = ui.available_width() < 200.0;
        self.is_actual_size ^= Button::quiet("Actual size")
            .with_icon(icon::RULER)
            .shortened(is_short)
            .on(self.is_actual_size)
            .clicked(ui);
        if self.is_actual_size && Button::quiet("Calibrate…").clicked(ui) {
            state.actions.push(Action::Calibrate);
        }
    }
}

/// What the glyph costs, and the way to put it on a screen.
fn offer(ui: &mut Ui, state: &mut WindowState, glyph: CustomGlyph, standing: &Standing, shown: &CompiledScreen) {
    let name = state.editor.design().name.clone();
    match *standing {
        Standing::UsedOn(screen) => {
            if Button::new("Go to its screen").clicked(ui) {
                state.editor.select_screen(screen);
                state.go_to(Page::Design);
            }
        }
        Standing::Fits(place, _) => {
            if Button::new("Put it on the screen")
                .tip(&format!("In free cells of “{name}”"))
                .clicked(ui)
            {
                state.editor.move_caret(Motion::To(place), false);
                state.edit(Edit::PutGlyph(glyph));
            }
        }
        Standing::NoRoom => {
            if Button::new("Put it on a new screen").clicked(ui) {
                state.edit(Edit::AddScreenWith(glyph));
            }
        }
    }
    let slots = shown.module.cgram().slots;
    hint(
        ui,
        match standing {
            _ if slots == 0 => "This module has no CGRAM, so it shows ROM characters only.".into(),
            Standing::NoRoom => format!("“{name}” has no free cells or slots for it."),
            _ => format!("This takes {} of {slots} slots.", shown.glyphs(0).len()),
        },
    );
}
