//! The chip's RAM, address counter and flags.

use egui::{Align2, FontId, Rect, Sense, Stroke, StrokeKind, Ui, vec2};

use crate::chip::Ram;
use crate::dots::{Glyph, hex_bytes};
use crate::gui::theme::{Colours, GLASS_MARK};
use crate::gui::widgets::{dots, facts, heading, hint};
use crate::module::Screen;
use crate::project::art::Art;

const CELLS_ACROSS: usize = 10;
const CELL_HEIGHT: f32 = 19.0;
const LABEL_WIDTH: f32 = 24.0;

/// Returns the DDRAM address that was clicked.
pub fn show(ui: &mut Ui, screen: &Screen) -> Option<u8> {
    let memory = screen.chip().memory();
    heading(ui, "DDRAM");
    hint(
        ui,
        format!(
            "Shaded cells are on the glass. The address counter is at {} {:02X}.",
            memory.ram, memory.counter
        ),
    );
    let clicked = ddram(ui, screen);
    heading(ui, "CGRAM");
    if memory.cgram.is_none() {
        hint(ui, "This chip has none.");
    }
    ui.horizontal(|ui| {
        for (slot, rows) in screen.cgram().into_iter().enumerate() {
            let picture = dots::picture(ui, &Art::from_glyph(Glyph::from_rows(&rows)), 5.0);
            if memory.ram == Ram::Cgram && usize::from(memory.counter / 8) == slot {
                ui.painter()
                    .rect_stroke(picture.rect, 2, Stroke::new(2.0, GLASS_MARK), StrokeKind::Outside);
            }
            picture.on_hover_text(format!(
                "Glyph {slot}: {}\nUntil it is written, CGRAM holds noise.",
                hex_bytes(rows)
            ));
        }
    });
    heading(ui, "Flags");
    facts(
        ui,
        150.0,
        screen.chip().flags().into_iter().map(|flag| (flag.name, flag.value)),
    );
    clicked
}

fn ddram(ui: &mut Ui, screen: &Screen) -> Option<u8> {
    let (memory, visible, colours) = (
        screen.chip().memory(),
        screen.section(0).visible_addresses(),
        Colours::of(ui),
    );
    let addresses: Vec<u8> = memory.addresses().collect();
    let (rect, response) = ui.allocate_exact_size(
        vec2(
            ui.available_width(),
            addresses.len().div_ceil(CELLS_ACROSS) as f32 * CELL_HEIGHT,
        ),
        Sense::CLICK,
    );
    let (size, painter) = (
        vec2((rect.width() - LABEL_WIDTH) / CELLS_ACROSS as f32, CELL_HEIGHT),
        ui.painter(),
    );
    let mut pointed = None;
    for (index, &address) in addresses.iter().enumerate() {
        let place = vec2((index % CELLS_ACROSS) as f32, (index / CELLS_ACROSS) as f32);
        let cell = Rect::from_min_size(rect.min + vec2(LABEL_WIDTH, 0.0) + place * size, size).shrink(1.0);
        if index % CELLS_ACROSS == 0 {
            painter.text(
                egui::pos2(rect.left(), cell.center().y),
                Align2::LEFT_CENTER,
                format!("{address:02X}"),
                FontId::monospace(10.5),
                colours.weak,
            );
        }
        let code = memory.ddram[usize::from(address)];
        painter.rect_filled(
            cell,
            3,
            if visible.contains(&address) {
                ui.visuals().selection.bg_fill
            } else {
                colours.card
            },
        );
        painter.text(
            cell.center(),
            Align2::CENTER_CENTER,
            format!("{code:02X}"),
            FontId::monospace(11.5),
            if code == b' ' {
                colours.weak.gamma_multiply(0.6)
            } else {
                colours.text
            },
        );
        if memory.ram == Ram::Ddram && memory.counter == address {
            painter.rect_stroke(cell, 3, Stroke::new(1.5, GLASS_MARK), StrokeKind::Inside);
        }
        pointed = response
            .hover_pos()
            .filter(|&position| cell.contains(position))
            .map(|_| (address, code))
            .or(pointed);
    }
    let (address, code) = pointed?;
    let character = screen
        .rom()
        .character(code)
        .map_or(String::new(), |character| format!(", '{character}'"));
    response
        .on_hover_text_at_pointer(format!(
            "Address {address:02X} holds {code:02X}{character}. Click to find the write."
        ))
        .clicked()
        .then_some(address)
}
