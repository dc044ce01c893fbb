//! What floats under the glass: the things to put on it, and a line that says what to do or what has happened.

use egui::{Id, Label, RichText, ScrollArea, Ui};

use super::fitting;
use super::inspector::new_item_menu;
use crate::editor::{Behaviour, Edit, Editor, NewField};
use crate::gui::shared::{value_icon, value_in_words};
use crate::gui::starters;
use crate::gui::state::{Page, WindowState};
use crate::gui::theme::icon::{self, Icon};
use crate::gui::theme::{Colours, size};
use crate::gui::widgets::{
    Button, MenuItem, TextBox, centred_row, focus_soon, hint, long_menu, menu_heading, named_as, padded, rom_chart,
    sized, submitted, tray, typeset,
};
use crate::project::field::Style;
use crate::project::row::Cell;

/// Of the tray and the two lines under it.
pub const HEIGHT: f32 = 112.0;
const PICKER: egui::Vec2 = egui::vec2(392.0, 230.0);
/// A narrower stage has room only for the tray's icons.
const ROOM_FOR_LABELS: f32 = 380.0;

#[derive(Default)]
pub struct Tools {
    glyph_search: String,
}

impl Tools {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let is_short = ui.available_width() < ROOM_FOR_LABELS;
        let tool = |label, icon, tip| Button::quiet(label).with_icon(icon).shortened(is_short).tip(tip);
        centred_row(ui, "tools", |ui| {
            tray(ui, |ui| {
                tool("Value", icon::NUMBER, "A reading or a setting, at the caret")
                    .menu(ui, |ui| value_items(ui, state));
                tool("Glyph", icon::GLYPH, "A custom character, at the caret")
                    .popover(ui, PICKER.x, |ui| self.glyphs(ui, state));
                tool("Symbol", icon::SYMBOL, "A character of the module's ROM")
                    .popover(ui, PICKER.x, |ui| symbols(ui, state));
                if state.editor.design().menu.is_some() {
                    tool("Item", icon::MENU, "Adds an item to this menu").menu(ui, |ui| items(ui, state));
                } else {
                    tool("Menu", icon::MENU, "A list of items that scrolls").menu(ui, |ui| menus(ui, state));
                }
            });
        });
        ui.add_space(-size::TIGHT);
        padded(ui, |ui| {
            let colours = Colours::of(ui);
            let (words, colour) = match state.status.as_str() {
                "" => (advice(&state.editor).into(), colours.weak),
                message => (typeset(message), colours.text),
            };
            ui.vertical_centered(|ui| ui.add(Label::new(RichText::new(words).size(size::CODE).color(colour)).wrap()));
            ui.spacing_mut().interact_size.y = size::ROW;
            centred_row(ui, "offers", |ui| {
                offer_value(ui, state);
                fitting::offers(ui, state);
            });
        });
    }

    fn glyphs(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let id = Id::unique("glyph picker");
        if ui.is_sizing_pass() {
            self.glyph_search.clear();
            focus_soon(ui.ctx(), id);
        }
        let mut is_entered = false;
        ui.horizontal(|ui| {
            let field = sized(ui, PICKER.x - 132.0, |ui| {
                TextBox::search(id, "Search: arrow, battery, rain").edit(ui, &mut self.glyph_search)
            });
            is_entered = submitted(&named_as(field, "Search glyphs"));
            if Button::new("Draw your own…").clicked(ui) {
                state.go_to(Page::Glyphs);
                state.add_blank_glyph();
                ui.close();
            }
        });
        let project = state.editor.project();
        let words = self.glyph_search.trim().to_lowercase();
        let own: Vec<_> = project
            .glyphs
            .iter()
            .filter(|glyph| glyph.name.to_lowercase().contains(&words))
            .collect();
        let area = ScrollArea::vertical()
            .auto_shrink(false)
            .max_height(PICKER.y)
            .min_scrolled_height(PICKER.y);
        let (clicked, starter) = area
            .show(ui, |ui| {
                let clicked =
                    starters::glyph_buttons(ui, "In this project", &own, |glyph| (&glyph.name, &glyph.frames));
                (clicked, starters::grid(ui, &words))
            })
            .inner;
        let clicked = clicked.or(own.first().copied().filter(|_| is_entered)).cloned();
        let starter = starter.or(starters::first(&words).filter(|_| is_entered));
        if let Some(glyph) = clicked.or(starter.map(|starter| starter.glyph(project.is_fitted()))) {
            state.edit(Edit::PutGlyph(glyph));
            ui.close();
        }
    }
}

fn advice(editor: &Editor) -> &'static str {
    if editor.shows_as_typed() {
        "Rows are shown as typed."
    } else if editor.item().is_some() {
        "Type the item's label. Enter goes on to the next."
    } else if editor.is_in_menu() {
        "Type to add an item, or click one to rename it."
    } else if editor.field().is_some() {
        "Drag the value to move it, or its handles to widen it."
    } else if !editor.project().is_fitted() {
        "Click a cell and type. This design keeps the same cells on every module until it is fitted."
    } else {
        "Click a cell and type. A figure such as 21.5°C can then become a value."
    }
}

fn offer_value(ui: &mut Ui, state: &mut WindowState) {
    let Some(typed) = state.editor.typed_value() else {
        return;
    };
    let label = format!("Make “{}” a value", crate::error::excerpt(&typed.in_words()));
    let button = Button::primary(&label).named("Make a value").with_icon(icon::NUMBER);
    if button
        .tip("The firmware or a menu can then change it (Ctrl+Enter)")
        .clicked(ui)
    {
        state.edit(Edit::MakeValue);
    }
}

fn field_icon(new: &NewField) -> Icon {
    match new {
        NewField::Of(_, Style::Bar) => icon::BAR,
        NewField::Of(_, Style::BigDigits) => icon::BIG_DIGITS,
        NewField::Of(_, Style::Marquee) => icon::MARQUEE,
        NewField::Of(holds, _) => value_icon(holds),
        NewField::Existing(_) => icon::NUMBER,
    }
}

/// In a menu's rows a value comes as an item.
pub fn value_items(ui: &mut Ui, state: &mut WindowState) {
    if state.editor.is_in_menu() {
        return items(ui, state);
    }
    let mut edit = None;
    long_menu(ui, |ui| {
        if let Some(typed) = state.editor.typed_value() {
            let label = format!("Make a value of “{}”", typed.in_words());
            edit = MenuItem::new(&label)
                .detail("Ctrl+Enter")
                .chosen(ui)
                .then_some(Edit::MakeValue);
            ui.separator();
        }
        menu_heading(ui, "A new value");
        for new in NewField::kinds() {
            if MenuItem::new(new.label()).with_icon(field_icon(&new)).chosen(ui) {
                edit = Some(Edit::AddField(new));
            }
        }
        let variables = &state.editor.project().variables;
        if !variables.is_empty() {
            menu_heading(ui, "Of this project");
        }
        for variable in variables {
            let shown = value_in_words(variable);
            if MenuItem::new(&variable.name)
                .with_icon(value_icon(&variable.holds))
                .detail(&shown)
                .chosen(ui)
            {
                edit = Some(Edit::AddField(NewField::Existing(variable.name.clone())));
            }
        }
    });
    if let Some(edit) = edit {
        state.edit(edit);
    }
}

fn symbols(ui: &mut Ui, state: &mut WindowState) {
    let rom = state.editor.compiled().rom;
    hint(ui, "Click a character of the ROM to put it at the caret.");
    let area = ScrollArea::vertical()
        .auto_shrink(false)
        .max_height(PICKER.y)
        .min_scrolled_height(PICKER.y);
    let rows = state.editor.module().spec().cell_height();
    if let Some(code) = area.show(ui, |ui| rom_chart::show(ui, rom, rows)).inner {
        state.edit(Edit::Type(vec![Cell::for_code(code, rom)]));
        ui.close();
    }
}

fn items(ui: &mut Ui, state: &mut WindowState) {
    if let Some(new) = new_item_menu(ui, state.editor.project()) {
        state.edit(Edit::Behave(Behaviour::AddItem(new)));
    }
}

fn menus(ui: &mut Ui, state: &mut WindowState) {
    for (label, detail, behaviour) in [
        (
            "On a new screen",
            "Enter opens it from this one",
            Behaviour::AddMenuScreen,
        ),
        ("On this screen", "Its text becomes the title", Behaviour::AddMenu),
    ] {
        if MenuItem::new(label).detail(detail).chosen(ui) {
            state.edit(Edit::Behave(behaviour));
            state.editor.go_to_menu_end();
        }
    }
}
