//! The chip's RAM, address counter and flags.

use egui::{Align, Align2, FontId, Label, Layout, Rect, Sense, Stroke, StrokeKind, Ui, pos2, vec2};

use crate::chip::Ram;
use crate::dots::{Glyph, hex_bytes};
use crate::gui::theme::{Colours, size};
use crate::gui::widgets::{Segments, dots, facts, heading, hint, section, small};
use crate::module::Screen;
use crate::project::art::Art;

const CELLS_ACROSS: usize = 20;
const FLAGS_WIDTH: f32 = 280.0;
const CELL_HEIGHT: f32 = 19.0;
const LABEL_WIDTH: f32 = 24.0;

/// Returns the DDRAM address that was clicked.
pub fn show(ui: &mut Ui, screen: &Screen, chip: &mut usize) -> Option<u8> {
    *chip = (*chip).min(screen.chips.len() - 1);
    if screen.chips.len() > 1 {
        Segments::of([(0, "Chip 1, top rows"), (1, "Chip 2, bottom rows")])
            .snug()
            .edit(ui, chip);
    }
    let screen = &Screen {
        chips: vec![screen.chips[*chip].clone()],
        ..screen.clone()
    };
    let mut clicked = None;
    ui.horizontal_top(|ui| {
        ui.spacing_mut().item_spacing.x = 24.0;
        let room = vec2(ui.available_width() - FLAGS_WIDTH, 0.0);
        ui.allocate_ui_with_layout(room, Layout::top_down(Align::Min), |ui| clicked = memories(ui, screen));
        ui.vertical(|ui| {
            heading(ui, "Flags");
            facts(
                ui,
                130.0,
                screen.chip().flags().into_iter().map(|flag| (flag.name, flag.value)),
            );
        });
    });
    clicked
}

fn memories(ui: &mut Ui, screen: &Screen) -> Option<u8> {
    let memory = screen.chip().memory();
    section(ui, "DDRAM", |ui| {
        let counter = format!(
            "Shaded cells are on the glass. The counter is at {} {:02X}.",
            memory.ram, memory.counter
        );
        ui.add(Label::new(small(counter)).truncate());
    });
    let clicked = ddram(ui, screen);
    section(ui, "CGRAM", |ui| {
        ui.add(Label::new(small("A slot holds noise until it is written.")).truncate());
    });
    if memory.cgram.is_none() {
        hint(ui, "This chip has none.");
    }
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = size::GAP;
        cgram(ui, screen);
    });
    clicked
}

fn cgram(ui: &mut Ui, screen: &Screen) {
    let memory = screen.chip().memory();
    for (slot, rows) in screen.cgram().into_iter().enumerate() {
        let numbered = |ui: &mut Ui| {
            let picture = dots::picture(ui, &Art::from_glyph(Glyph::from_rows(&rows)), 5.0);
            ui.label(small(slot.to_string()));
            picture
        };
        let picture = ui.vertical(numbered).inner;
        if memory.ram == Ram::Cgram && usize::from(memory.counter / 8) == slot {
            let stroke = Stroke::new(2.0, Colours::of(ui).link);
            ui.painter().rect_stroke(picture.rect, 2, stroke, StrokeKind::Outside);
        }
        let bytes = hex_bytes(rows);
        picture.on_hover_text(format!("Glyph {slot}: {bytes}"));
    }
}

fn ddram(ui: &mut Ui, screen: &Screen) -> Option<u8> {
    let memory = screen.chip().memory();
    let visible = screen.section(0).visible_addresses();
    let addresses: Vec<u8> = memory.addresses().collect();
    let height = addresses.len().div_ceil(CELLS_ACROSS) as f32 * CELL_HEIGHT;
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK);
    let mut pointed = None;
    for (index, &address) in addresses.iter().enumerate() {
        let cell = cell_rect(rect, index);
        if index % CELLS_ACROSS == 0 {
            paint_address(ui, pos2(rect.left(), cell.center().y), address);
        }
        paint_cell(ui, cell, memory.ddram[usize::from(address)], visible.contains(&address));
        if memory.ram == Ram::Ddram && memory.counter == address {
            let stroke = Stroke::new(1.5, Colours::of(ui).link);
            ui.painter().rect_stroke(cell, 3, stroke, StrokeKind::Inside);
        }
        if response.hover_pos().is_some_and(|position| cell.contains(position)) {
            pointed = Some(address);
        }
    }
    let address = pointed?;
    let response = response.on_hover_text_at_pointer(cell_tip(screen, address));
    response.clicked().then_some(address)
}

fn cell_rect(table: Rect, index: usize) -> Rect {
    let size = vec2((table.width() - LABEL_WIDTH) / CELLS_ACROSS as f32, CELL_HEIGHT);
    let place = vec2((index % CELLS_ACROSS) as f32, (index / CELLS_ACROSS) as f32);
    Rect::from_min_size(table.min + vec2(LABEL_WIDTH, 0.0) + place * size, size).shrink(1.0)
}

fn paint_address(ui: &Ui, left: egui::Pos2, address: u8) {
    let text = format!("{address:02X}");
    let font = FontId::monospace(10.5);
    let colour = Colours::of(ui).weak;
    ui.painter().text(left, Align2::LEFT_CENTER, text, font, colour);
}

fn paint_cell(ui: &Ui, cell: Rect, code: u8, is_on_glass: bool) {
    let colours = Colours::of(ui);
    let fill = if is_on_glass { colours.selected } else { colours.card };
    let ink = if code == b' ' {
        colours.weak.gamma_multiply(0.6)
    } else {
        colours.text
    };
    let painter = ui.painter();
    let font = FontId::monospace(size::SMALL.min(cell.width() * 0.72));
    painter.rect_filled(cell, 3, fill);
    painter.text(cell.center(), Align2::CENTER_CENTER, format!("{code:02X}"), font, ink);
}

fn cell_tip(screen: &Screen, address: u8) -> String {
    let code = screen.chip().memory().ddram[usize::from(address)];
    let character = match screen.rom().character(code) {
        Some(character) => format!(", '{character}'"),
        None => String::new(),
    };
    format!("Address {address:02X} holds {code:02X}{character}. Click to find the write.")
}
