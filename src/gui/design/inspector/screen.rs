//! The selected screen: its name, the caret's row, its menu, its keys, and how it is shown.

use egui::{DragValue, Ui};

use super::{reactions, row, screen_name_id};
use crate::chip::{CursorStyle, LineLayout};
use crate::editor::{Behaviour, Edit, Fitting, Playing, ScreenSetting};
use crate::font::Rom;
use crate::gui::design::context_menu;
use crate::gui::shared::{glyph_slots, play_button};
use crate::gui::state::{Page, WindowState};
use crate::gui::theme::icon;
use crate::gui::widgets::{
    Button, TextBox, before_icons, entry, form, form_line, heading, named_as, number, pick, pick_from, section, switch,
};
use crate::named::Named;
use crate::project::layouts::GlassSize;
use crate::project::library::NAME_LIMIT;
use crate::project::{SECONDS, STEP_MS};

pub fn show(ui: &mut Ui, state: &mut WindowState) {
    section(ui, "Screen", |ui| {
        if let Some(Some(edit)) =
            Button::icon(icon::MORE, "More for this screen").menu(ui, |ui| context_menu::of_screen(ui, state))
        {
            state.edit(edit);
        }
    });
    form(ui, "screen", |ui| name(ui, state));
    if state.settings.page == Page::Design {
        by_hand(ui, state);
        row::show(ui, state);
    }
    menu(ui, state);
    reactions::show(ui, state);
    heading(ui, "Display");
    form(ui, "display", |ui| {
        times(ui, state);
        cursor(ui, state);
        mode(ui, state);
        backlight(ui, state);
    });
    glyph_slots(ui, state.editor.compiled(), state.editor.step());
}

fn change(state: &mut WindowState, setting: ScreenSetting) {
    state.edit(Edit::ChangeScreen(setting));
}

fn name(ui: &mut Ui, state: &mut WindowState) {
    let text_box = TextBox::new(screen_name_id(state.editor.selection().screen)).limit(NAME_LIMIT);
    let (field, name) = form_line(ui, "Name", |ui, _| {
        text_box.draft(ui, state.editor.design().name.clone())
    });
    if named_as(field, "Screen name").changed() {
        change(state, ScreenSetting::Name(name));
    }
}

fn by_hand(ui: &mut Ui, state: &mut WindowState) {
    if !state.editor.project().is_fitted() {
        return;
    }
    let mut is_by_hand = state.editor.hand_layout().is_some();
    let label = format!("Lay out by hand for {}", GlassSize::of(state.editor.module()));
    let control =
        switch(ui, &label, &mut is_by_hand).on_hover_text("Type other rows for this size. Other sizes stay automatic.");
    if control.changed() {
        state.edit(Edit::Fit(if is_by_hand {
            Fitting::LayOutByHand
        } else {
            Fitting::RemoveHandLayout
        }));
    }
}

fn menu(ui: &mut Ui, state: &mut WindowState) {
    let editor = &state.editor;
    let Some(menu) = &editor.design().menu else { return };
    let mut change = None;
    section(ui, "Menu", |ui| {
        change = Button::icon(icon::DELETE, "Remove menu")
            .clicked(ui)
            .then_some(Behaviour::RemoveMenu);
    });
    let mut title_rows = editor.surface().menu.map_or(menu.first_row, |layout| layout.first_row);
    let field = DragValue::new(&mut title_rows)
        .range(0..=editor.last_place().row)
        .clamp_existing_to_range(false)
        .speed(0.05);
    if form(ui, "menu", |ui| entry(ui, "Title rows", |ui| number(ui, field))).changed() {
        change = Some(Behaviour::MenuFirstRow(title_rows));
    }
    let mut is_beside = !menu.keeps_title_above;
    if editor.project().is_fitted() && switch(ui, "Title beside it on wide glass", &mut is_beside).changed() {
        change = Some(Behaviour::KeepTitleAbove(!is_beside));
    }
    if let Some(change) = change {
        state.edit(Edit::Behave(change));
    }
}

fn times(ui: &mut Ui, state: &mut WindowState) {
    let mut seconds = state.editor.design().seconds;
    let field = DragValue::new(&mut seconds)
        .range(SECONDS)
        .speed(0.1)
        .max_decimals(1)
        .suffix(" s");
    let label = if state.editor.project().is_slide_show() {
        "Shows for"
    } else {
        "Each page"
    };
    if entry(ui, label, |ui| number(ui, field))
        .on_hover_text("When the screens take turns, or the pages that it has on smaller glass")
        .changed()
    {
        change(state, ScreenSetting::Seconds(seconds));
    }
    if !state.editor.compiled().is_animated() {
        return;
    }
    form_line(ui, "Each step", |ui, label| {
        let mut step_ms = state.editor.design().step_ms;
        let field = before_icons(ui, 1, |ui| {
            number(ui, DragValue::new(&mut step_ms).range(STEP_MS).speed(5).suffix(" ms"))
        });
        if field
            .labelled_by(label)
            .on_hover_text("Of its marquees and animated glyphs")
            .changed()
        {
            change(state, ScreenSetting::StepMs(step_ms));
        }
        play_button(ui, &mut state.editor, Playing::OneScreen);
    });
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
    let button = Button::new("Move to the caret").enabled(at != caret);
    if form_line(ui, &format!("At {}, {}", at.row + 1, at.column + 1), |ui, _| {
        button.clicked(ui)
    }) {
        change(state, ScreenSetting::CursorAt(caret));
    }
}

/// It is the whole project's.
fn backlight(ui: &mut Ui, state: &mut WindowState) {
    const USUAL_SECONDS: f32 = 30.0;
    let before = state.editor.project().light_seconds;
    let mut goes_off = before.is_some();
    let mut seconds = before.unwrap_or(USUAL_SECONDS);
    switch(ui, "Backlight times out", &mut goes_off)
        .on_hover_text("On every screen. A key or an alarm lights it again.");
    if goes_off {
        let field = DragValue::new(&mut seconds)
            .range(SECONDS)
            .speed(0.2)
            .max_decimals(1)
            .suffix(" s");
        entry(ui, "Off after", |ui| number(ui, field));
    }
    if goes_off.then_some(seconds) != before {
        state.edit(Edit::SetLightTime(goes_off.then_some(seconds)));
    }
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
