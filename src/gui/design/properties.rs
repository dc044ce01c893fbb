//! The panel on the right: the selected screen's settings, values, menu and keys.

use egui::{DragValue, TextEdit, Ui};

use super::{fields, menu, reactions};
use crate::chip::CursorStyle;
use crate::chip::LineLayout;
use crate::editor::{Edit, Playing, ScreenSetting};
use crate::font::Rom;
use crate::gui::shared::{cgram_budget, play_button};
use crate::gui::state::WindowState;
use crate::gui::widgets::{draft_field, entry, form, heading, pick, pick_from, placeholder, plain_tabs};
use crate::named::{Named, named};
use crate::project::library::NAME_LIMIT;
use crate::project::{SECONDS, STEP_MS};

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Screen,
    Values,
    Menu,
    Keys,
}

named!(Tab {
    Screen: "screen", "Screen";
    Values: "values", "Values";
    Menu: "menu", "Menu";
    Keys: "keys", "Keys";
});

#[derive(Default)]
pub struct Properties {
    tab: Tab,
    /// What the selection last pointed at.
    pointed_at: Option<(Tab, usize, usize)>,
}

impl Properties {
    /// The tab follows a field or a menu that is selected on the glass.
    pub fn tabs(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let editor = &state.editor;
        let selection = editor.selection();
        let is_in_menu = editor.design().menu.is_some() && selection.caret.row >= editor.surface().free_rows();
        let pointed_at = match selection.field {
            Some(field) => Some((Tab::Values, selection.screen, field)),
            None => is_in_menu.then_some((Tab::Menu, selection.screen, 0)),
        };
        if let Some((tab, ..)) = pointed_at.filter(|_| pointed_at != self.pointed_at) {
            self.tab = tab;
        }
        self.pointed_at = pointed_at;
        ui.horizontal(|ui| plain_tabs(ui, &mut self.tab));
        ui.separator();
    }

    pub fn show(&self, ui: &mut Ui, state: &mut WindowState) {
        match self.tab {
            Tab::Screen => screen(ui, state),
            Tab::Values => fields::show(ui, state),
            Tab::Menu => menu::show(ui, state),
            Tab::Keys => reactions::show(ui, state),
        }
    }
}

fn screen(ui: &mut Ui, state: &mut WindowState) {
    form(ui, "screen", |ui| {
        name_and_time(ui, state);
        cursor(ui, state);
        mode(ui, state);
        animation(ui, state);
    });
    cgram_budget(ui, state.editor.compiled(), state.editor.step());
    heading(ui, "Project");
    form(ui, "project", |ui| {
        let mut title = state.editor.project().name.clone();
        let field = TextEdit::singleline(&mut title)
            .char_limit(NAME_LIMIT)
            .hint_text(placeholder("For exports and sheets"));
        if entry(ui, "Title", |ui| ui.add(field)).changed() {
            state.edit(Edit::SetTitle(title));
        }
    });
}

fn change(state: &mut WindowState, setting: ScreenSetting) {
    state.edit(Edit::ChangeScreen(setting));
}

fn name_and_time(ui: &mut Ui, state: &mut WindowState) {
    entry(ui, "Name", |ui| {
        let id = egui::Id::unique(("screen name", state.editor.selection().screen));
        let (field, name) = draft_field(ui, id, state.editor.design().name.clone(), |field| {
            field.char_limit(NAME_LIMIT)
        });
        if field.changed() {
            change(state, ScreenSetting::Name(name));
        }
        field
    });
    let mut seconds = state.editor.design().seconds;
    let field = DragValue::new(&mut seconds)
        .range(SECONDS)
        .speed(0.1)
        .max_decimals(1)
        .suffix(" s");
    if entry(ui, "Shows for", |ui| ui.add(field))
        .on_hover_text("Seconds, when the screens or its pages take turns")
        .changed()
    {
        change(state, ScreenSetting::Seconds(seconds));
    }
}

fn cursor(ui: &mut Ui, state: &mut WindowState) {
    let mut style = state.editor.design().cursor;
    if entry(ui, "Cursor", |ui| pick(ui, "cursor", &mut style)).changed() {
        change(state, ScreenSetting::Cursor(style));
    }
    if style == CursorStyle::None {
        return;
    }
    let at = state.editor.cursor_place();
    let caret = state.editor.selection().caret.within(state.editor.last_place());
    ui.weak(format!("At {}, {}", at.row + 1, at.column + 1))
        .on_hover_text("Row and column");
    if ui
        .add_enabled(at != caret, egui::Button::new("Move to the caret"))
        .clicked()
    {
        change(state, ScreenSetting::CursorAt(caret));
    }
    ui.end_row();
}

/// What only some controllers have.
fn mode(ui: &mut Ui, state: &mut WindowState) {
    let features = state.editor.module().features();
    if !features.layouts.is_empty() {
        let rows = state.editor.module().rows();
        let mut layout = state.editor.design().layout_on(state.editor.module());
        let choices = features.layouts.iter().copied();
        if entry(ui, "Lines", |ui| {
            pick_from(ui, "layout", &mut layout, choices, |layout| match (rows, layout) {
                (2, LineLayout::Plain) => "2 lines".into(),
                (2, _) => "1 tall line".into(),
                _ => layout.label().into(),
            })
        })
        .changed()
        {
            change(state, ScreenSetting::Layout(layout));
        }
    }
    if features.has_top_view {
        let mut top_view = state.editor.design().top_view;
        let label = |&top: &bool| if top { "Top, 12 o'clock" } else { "Bottom, 6 o'clock" }.into();
        if entry(ui, "View", |ui| {
            pick_from(ui, "view", &mut top_view, [false, true], label)
        })
        .changed()
        {
            change(state, ScreenSetting::TopView(top_view));
        }
    }
    if features.switches_rom {
        let mut rom = state.editor.design().rom;
        let choices = [None].into_iter().chain(features.roms.iter().copied().map(Some));
        let label = |rom: &Option<Rom>| rom.map_or("As the project", Rom::label).into();
        if entry(ui, "Own ROM", |ui| {
            pick_from(ui, "screen rom", &mut rom, choices, label)
        })
        .changed()
        {
            change(state, ScreenSetting::Rom(rom));
        }
    }
}

fn animation(ui: &mut Ui, state: &mut WindowState) {
    if !state.editor.compiled().is_animated() {
        return;
    }
    ui.weak("Step");
    ui.horizontal(|ui| {
        let mut step_ms = state.editor.design().step_ms;
        let field = ui.add(DragValue::new(&mut step_ms).range(STEP_MS).speed(5).suffix(" ms"));
        if field.on_hover_text("Milliseconds from one step to the next").changed() {
            change(state, ScreenSetting::StepMs(step_ms));
        }
        play_button(ui, &mut state.editor, Playing::OneScreen);
    });
    ui.end_row();
}
