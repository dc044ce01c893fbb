//! The top bar: menus and the title on the left, the module in the middle, and the place's main actions on the right.

use egui::{Align, Frame, Id, Layout, Margin, Panel, Rect, Ui, UiBuilder};

use super::{menus, module_chip};
use crate::editor::Edit;
use crate::gui::bench;
use crate::gui::commands::Command;
use crate::gui::state::{Page, WindowState};
use crate::gui::theme::{icon, size};
use crate::gui::widgets::{Button, TextBox, entry, focus_soon, form, hint, project_fields, strong, submitted};
use crate::project::library::NAME_LIMIT;

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    let frame = Frame::new().inner_margin(Margin {
        left: 6,
        right: size::PAD,
        ..Margin::ZERO
    });
    Panel::top("top bar")
        .resizable(false)
        .exact_size(size::TOP_BAR)
        .frame(frame)
        .show(ui, |ui| {
            let bar = ui.max_rect();
            let mut chip = Rect::from_center_size(bar.center(), egui::Vec2::ZERO);
            let part =
                |ui: &mut Ui, rect: Rect, layout: Layout| ui.new_child(UiBuilder::new().max_rect(rect).layout(layout));
            if !state.shows_start {
                chip = module_chip::show(ui, state, bar);
            }
            let mut left = part(
                ui,
                bar.with_max_x(chip.left() - size::GAP),
                Layout::left_to_right(Align::Center),
            );
            left.spacing_mut().item_spacing.x = 1.0;
            menus::show(&mut left, state);
            if !state.shows_start {
                history_and_title(&mut left, state);
                actions(
                    &mut part(
                        ui,
                        bar.with_min_x(chip.right() + size::GAP),
                        Layout::right_to_left(Align::Center),
                    ),
                    state,
                );
            }
        });
}

fn history_and_title(ui: &mut Ui, state: &mut WindowState) {
    ui.add_space(size::GAP);
    for (command, icon) in [(Command::Undo, icon::UNDO), (Command::Redo, icon::REDO)] {
        let (label, keys) = (command.label(state), command.keys(ui.ctx()));
        if Button::icon(icon, &label)
            .tip(&keys)
            .enabled(command.is_enabled(state))
            .clicked(ui)
        {
            command.run(ui.ctx(), state);
        }
    }
    ui.add_space(size::GAP);
    let room = ui.available_rect_before_wrap();
    ui.scope_builder(UiBuilder::new().max_rect(room), |ui| {
        match state.traffic.origin.name() {
            Some(name) if state.shows_traffic() => _ = ui.add(egui::Label::new(strong(name)).truncate()),
            _ => project_title(ui, state),
        }
    });
}

fn project_title(ui: &mut Ui, state: &mut WindowState) {
    let mut title = state.editor.project().name.clone();
    let shown = if title.is_empty() {
        state.editor.title()
    } else {
        title.clone()
    };
    let id = Id::unique("project title");
    let button = Button::quiet(&shown)
        .strong()
        .named("Project")
        .tip("Click to give the project a title");
    button.popover(ui, 300.0, |ui| {
        if ui.is_sizing_pass() {
            focus_soon(ui.ctx(), id);
        }
        project_fields(ui, |ui| {
            let field = TextBox::new(id).limit(NAME_LIMIT).hint("For exports and pages");
            let field = form(ui, "project", |ui| entry(ui, "Title", |ui| field.edit(ui, &mut title)));
            if field.changed() {
                state.edit(Edit::SetTitle(title));
            }
            if submitted(&field) {
                ui.close();
            }
        });
        hint(
            ui,
            state
                .editor
                .path()
                .map_or("It has no file yet.".into(), |path| path.display().to_string()),
        );
    });
}

/// From the right.
fn actions(ui: &mut Ui, state: &mut WindowState) {
    let buttons = match state.settings.page {
        Page::Bus => return bench::main_actions(ui, state),
        Page::Showroom => [
            (Button::primary("Present").with_icon(icon::PRESENT), Command::Present),
            (Button::new("Save picture").with_icon(icon::PICTURE), Command::Picture),
        ],
        Page::Try => [
            (Button::primary("Stop").with_icon(icon::STOP), Command::Page(Page::Try)),
            (Button::new("Present").with_icon(icon::PRESENT), Command::Present),
        ],
        _ => [
            (Button::primary("Try").with_icon(icon::PLAY), Command::Page(Page::Try)),
            (Button::new("Export").with_icon(icon::CODE), Command::Export),
        ],
    };
    for (button, command) in buttons {
        if button.tip(&command.keys(ui.ctx())).clicked(ui) {
            command.run(ui.ctx(), state);
        }
    }
}
