//! The list of the project's glyphs, the starter set, and the ways to bring others in.

use egui::{Id, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use crate::editor::Edit;
use crate::error::counted;
use crate::gui::starters;
use crate::gui::state::{Action, WindowState};
use crate::gui::theme::{Colours, icon, size};
use crate::gui::widgets::{
    self, Button, FollowSelection, ListRow, MenuItem, TextBox, context_menu, dots, focus_soon, footer, hint, named_as,
    one_line, padded, paint_centred, paint_dashed_frame, paint_focus, paint_icon, rom_chart, section, small, submitted,
};
use crate::project::art::Art;
use crate::project::library::CustomGlyph;

const ROW_HEIGHT: f32 = 36.0;
const PITCH: f32 = 3.0;
/// Of the panel's height, for the project's own glyphs.
const LARGEST_SHARE: f32 = 0.36;
const INLET_HEIGHT: f32 = 76.0;
const ROM_CHART: egui::Vec2 = vec2(392.0, 260.0);

#[derive(Default)]
pub struct Library {
    follow: FollowSelection,
    search: String,
}

impl Library {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        footer(ui, "glyph inlet", INLET_HEIGHT, |ui| padded(ui, |ui| inlet(ui, state)));
        let most = ui.available_height() * LARGEST_SHARE;
        widgets::padded_heading(ui, |ui| {
            section(ui, "In this project", |ui| {
                if Button::icon(icon::ADD, "New glyph").clicked(ui) {
                    state.add_blank_glyph();
                }
            });
            ScrollArea::vertical()
                .id_salt("own glyphs")
                .max_height(most)
                .show(ui, |ui| self.own(ui, state));
            section(ui, "Starter set", |ui| {
                let label = if ui.available_width() < 190.0 {
                    "ROM"
                } else {
                    "From the ROM"
                };
                Button::quiet(label)
                    .named("From the ROM")
                    .faint(true)
                    .popover(ui, ROM_CHART.x, |ui| from_rom(ui, state));
            });
            let field = TextBox::search(Id::unique("starter search"), "Search").edit(ui, &mut self.search);
            if let Some(starter) = submitted(&named_as(field, "Search glyphs"))
                .then(|| starters::first(&self.search))
                .flatten()
            {
                add(state, starter.glyph(state.editor.project().is_fitted()));
            }
            ui.add_space(size::TIGHT);
        });
        widgets::scrolling(ui, "starter set", |ui| {
            if let Some(starter) = starters::grid(ui, &self.search) {
                add(state, starter.glyph(state.editor.project().is_fitted()));
            }
        });
    }

    fn own(&mut self, ui: &mut Ui, state: &mut WindowState) {
        if state.editor.project().glyphs.is_empty() {
            hint(ui, "None yet.");
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        for index in 0..state.editor.project().glyphs.len() {
            self.item(ui, state, index);
        }
    }

    fn item(&mut self, ui: &mut Ui, state: &mut WindowState, index: usize) {
        let project = state.editor.project();
        let glyph = &project.glyphs[index];
        let is_selected = index == state.editor.selection().glyph;
        let is_in_sight = ui.is_rect_visible(egui::Rect::from_min_size(ui.cursor().min, vec2(1.0, ROW_HEIGHT)));
        let uses = match is_in_sight.then(|| project.screens_using(&glyph.name).len()) {
            None | Some(0) => "unused".into(),
            Some(count) => counted(count, "place"),
        };
        let art = &glyph.frames[0];
        let row = ListRow::new(&glyph.name, &format!("Edit {}", glyph.name), is_selected)
            .detail(&uses)
            .indent(dots::picture_size(ui, art, PITCH).x + size::GAP)
            .height(ROW_HEIGHT)
            .room_at_end(size::TIGHT)
            .show(ui);
        dots::paint_picture(ui, row.rect.left_center() + vec2(6.0, 0.0), art, PITCH);
        if is_selected {
            self.follow.keep_in_sight(index, &row);
        }
        if row.clicked() || row.secondary_clicked() {
            state.editor.select_glyph(index, 0);
        }
        if row.double_clicked() {
            focus_soon(ui.ctx(), super::inspector::name_id());
        }
        context_menu(&row, |ui| {
            if MenuItem::new("Duplicate").chosen(ui) {
                state.edit(Edit::AddGlyphs(state.editor.glyph().cloned().into_iter().collect()));
            }
            if MenuItem::new("Delete").chosen(ui) {
                state.actions.push(Action::DeleteGlyph);
            }
        });
    }
}

/// One that the project has already is only selected.
fn add(state: &mut WindowState, glyph: CustomGlyph) {
    match state.editor.project().glyphs.iter().position(|own| *own == glyph) {
        Some(index) => state.editor.select_glyph(index, 0),
        None => state.edit(Edit::AddGlyphs(vec![glyph])),
    }
}

fn from_rom(ui: &mut Ui, state: &mut WindowState) {
    let rom = state.editor.compiled().rom;
    let rows = state.editor.module().spec().cell_height();
    hint(ui, "Click a character to start a glyph from it.");
    let area = ScrollArea::vertical()
        .auto_shrink(false)
        .max_height(ROM_CHART.y)
        .min_scrolled_height(ROM_CHART.y);
    if let Some(code) = area.show(ui, |ui| rom_chart::show(ui, rom, rows)).inner {
        let art = Art::from_glyph(rom.glyph(code).cropped(rows));
        add(state, CustomGlyph::new(&format!("from {code:02X}"), art));
        ui.close();
    }
}

fn inlet(ui: &mut Ui, state: &mut WindowState) {
    let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Bring glyphs in"));
    let is_lit = response.hovered() || ui.input(|input| !input.raw.hovered_files.is_empty());
    let ink = if is_lit {
        Colours::of(ui).text
    } else {
        Colours::of(ui).weak
    };
    paint_dashed_frame(ui, rect, is_lit);
    paint_focus(ui, &response, rect);
    paint_icon(ui, rect.center() - vec2(0.0, 16.0), icon::PASTE, 15.0, ink);
    for (line, down) in [("Paste a sketch, or drop", 2.0), ("a file or a logo", 17.0)] {
        paint_centred(
            ui,
            rect.center() + vec2(0.0, down),
            one_line(ui, small(line).color(ink), rect.width()),
            ink,
        );
    }
    if response.clicked() {
        state.actions.push(Action::PasteGlyphs);
    }
}
