//! Which modules can show the design, and what each gives up.

use egui::{Id, Label, RichText, ScrollArea, Sense, Ui, vec2};

use super::buttons::{buttons, other};
use crate::compile::review::Verdict;
use crate::editor::{Edit, Fitting};
use crate::glass::Look;
use crate::gui::state::{Action, WindowState};
use crate::gui::theme::{Colours, icon};
use crate::gui::widgets::{Button, card, emblem, hint, small, strong};
use crate::module::Module;
use crate::named::Named;

const PICTURE: egui::Vec2 = vec2(260.0, 60.0);

fn picture(ui: &mut Ui, state: &mut WindowState, module: &Module) {
    let editor = &state.editor;
    let (rect, _) = ui.allocate_exact_size(PICTURE, Sense::hover());
    state.views.thumbnail(
        ui,
        Id::unique(("surveyed", module.id())),
        rect,
        module,
        &Look::default(),
        || {
            editor
                .project()
                .compile_in(editor.design(), module, &editor.state())
                .screen(0)
        },
    );
}

fn words(ui: &mut Ui, state: &WindowState, verdict: &Verdict) {
    let colours = Colours::of(ui);
    ui.horizontal(|ui| {
        let (icon, colour, word) = if verdict.fits() {
            (icon::GOOD, colours.good, "Fits")
        } else {
            (icon::WARNING, colours.warning, "Does not fit")
        };
        emblem(ui, icon, 16.0, colour);
        ui.label(strong(verdict.module.name_with_size()));
        ui.colored_label(colour, word);
        ui.label(small(format!("ROM {}", verdict.module.rom().label())));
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
                        picture(ui, state, &module);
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
        if !state.editor.project().is_fitted() && Button::primary("Fit the design").clicked(ui) {
            state.edit(Edit::Fit(Fitting::Fit));
            state.actions.push(Action::Survey);
        }
    });
}
