//! Which modules can show the design, and what each gives up.

use egui::{Id, Label, RichText, ScrollArea, Ui, vec2};

use super::buttons::{buttons, other};
use crate::compile::review::Verdict;
use crate::editor::{Edit, Fitting};
use crate::glass::Look;
use crate::gui::state::WindowState;
use crate::gui::theme::Colours;
use crate::gui::widgets::{card, hint, primary};
use crate::named::Named;

const PICTURE: egui::Vec2 = vec2(280.0, 64.0);

fn picture(ui: &mut Ui, state: &mut WindowState, verdicts: &[Verdict], index: usize) {
    let editor = &state.editor;
    let module = &verdicts[index].module;
    let look = Look {
        flat: true,
        ..Look::default()
    };
    ui.allocate_ui_with_layout(PICTURE, egui::Layout::top_down(egui::Align::Min), |ui| {
        state
            .views
            .thumbnail_with(ui, Id::unique(("surveyed", index)), module, &look, PICTURE, || {
                let compiled = editor.project().compile_in(editor.design(), module, &editor.state());
                compiled.screen(0)
            });
    });
}

fn words(ui: &mut Ui, state: &WindowState, verdict: &Verdict) {
    let colours = Colours::of(ui);
    ui.horizontal(|ui| {
        ui.strong(verdict.module.name_with_size());
        if verdict.fits() {
            ui.label("Fits");
        } else {
            ui.colored_label(colours.warning, "Does not fit");
        }
        ui.weak(format!("ROM {}", verdict.module.rom().label()));
    });
    let losses = verdict.gives_up(state.editor.project());
    let losses = if losses.is_empty() {
        "As designed.".into()
    } else {
        format!("With {}.", losses.join("; "))
    };
    ui.add(Label::new(RichText::new(losses).weak()).wrap());
}

pub fn show(ui: &mut Ui, state: &mut WindowState, verdicts: &[Verdict]) {
    let fitting = verdicts.iter().filter(|verdict| verdict.fits()).count();
    let mut order: Vec<_> = (0..verdicts.len()).collect();
    order.sort_by_key(|&index| (!verdicts[index].fits(), verdicts[index].findings.len()));
    hint(
        ui,
        format!(
            "{fitting} of {} modules have room for every screen, as it is translated so far. Click one to work on it.",
            order.len()
        ),
    );
    let mut chosen = None;
    let height = ui.ctx().content_rect().height() - 220.0;
    ScrollArea::vertical()
        .max_height(height)
        .min_scrolled_height(height)
        .show(ui, |ui| {
            for index in order {
                let module = verdicts[index].module.clone();
                let is_current = module.spec() == state.editor.module().spec();
                let item = card(ui, &format!("Work on {}", module.spec().name), is_current, |ui| {
                    ui.horizontal_top(|ui| {
                        picture(ui, state, verdicts, index);
                        ui.vertical(|ui| words(ui, state, &verdicts[index]));
                    });
                });
                chosen = item.clicked().then_some(module).or(chosen.take());
            }
        });
    if let Some(module) = chosen {
        state.edit(Edit::SetModuleAndRom(module));
        ui.close();
    }
    buttons(ui, |ui| {
        other(ui, "Close");
        if !state.editor.project().is_fitted() && primary(ui, "Fit the design").clicked() {
            state.edit(Edit::Fit(Fitting::Fit));
        }
    });
}
