//! The Bench: traffic from firmware, a file, the design, the console or a live driver, and what the chip made of it.

mod access_list;
mod console;
mod controller;
mod diagnostics;
mod dock;
mod filter;
mod keys;
mod parts;
mod script_view;
mod serial;
mod source;
mod timeline;
mod trace;
mod transport;
mod wave_painter;
mod wave_view;
mod wiring;

use egui::{Id, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo};
pub use source::main_actions;

use super::state::{LoadedTraffic, WindowState};
use super::widgets::module_view::{Seen, Shown, fit_in};
use super::widgets::{self, header};
use crate::glass::{Framing, Look};

#[derive(Default)]
pub struct BenchPlace {
    dock: dock::Dock,
    live_link: source::LiveLink,
    parts: parts::Parts,
    keys: keys::Keys,
}

impl BenchPlace {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        self.dock.advance(ui, &mut state.traffic);
        let screen = state.traffic.screen();
        widgets::inspector(ui, |ui| widgets::scrolling(ui, "bench", |ui| self.inspect(ui, state)));
        self.dock.show(ui, state, &screen);
        widgets::stage(ui, |ui| {
            header(ui, "bench", |ui| source::header(ui, state));
            let room_below = if state.traffic.is_firmware() {
                parts::HEIGHT
            } else if state.traffic.live_keys().is_empty() {
                source::room_for_invitation(state)
            } else {
                keys::HEIGHT
            };
            let seen = Seen {
                screen: &screen,
                look: &Look {
                    close_up: is_cramped(ui, state, room_below),
                    ..state.look()
                },
            };
            let shown = state.views.centre(
                ui,
                Id::unique("bench glass"),
                seen,
                state.zoom,
                room_below,
                Sense::CLICK,
            );
            if let Some((row, address)) = shown.and_then(|shown| pointed_cell(&shown)) {
                self.dock.chip = row / screen.module.panel().rows;
                state.status = find_write(&mut state.traffic, self.dock.chip, address);
            }
            if state.traffic.is_firmware() {
                self.parts.show(ui, &mut state.traffic);
            }
            self.keys.show(ui, &mut state.traffic);
            source::invitation(ui, state);
        });
    }

    fn inspect(&mut self, ui: &mut Ui, state: &mut WindowState) {
        let is_firmware = state.traffic.is_firmware();
        if is_firmware {
            self.parts.inspect(ui, &mut state.traffic);
        }
        diagnostics::show(ui, state);
        if is_firmware {
            wiring::show(ui, &mut state.traffic);
        }
        source::settings(ui, state);
        if !is_firmware {
            self.live_link.show(ui, state);
        }
    }
}

/// Whether the whole board would leave the dots too small to read.
fn is_cramped(ui: &Ui, state: &WindowState, room_below: f32) -> bool {
    const FEWEST_PIXELS_A_DOT: f32 = 3.5;
    let module = state.module();
    let scale = fit_in(ui, ui.available_size() - egui::vec2(0.0, room_below)).scale(module, Framing::Whole);
    state.zoom == 1.0 && scale * module.spec().geometry.dot_pitch.0 < FEWEST_PIXELS_A_DOT
}

/// Marks the cell under the pointer. Returns its row and address if it is clicked.
fn pointed_cell(shown: &Shown) -> Option<(usize, u8)> {
    shown
        .response
        .widget_info(|| WidgetInfo::labeled(Role::Image, true, "Glass"));
    let place = shown.place_at(shown.response.hover_pos()?)?;
    let cell = *shown.lines.get(place.row)?.cells.get(place.column)?;
    shown.painter.rect_stroke(
        shown.cell_rect(place)?,
        2,
        Stroke::new(1.5, shown.mark),
        StrokeKind::Outside,
    );
    let tip = cell.address.map_or("This line is not driven.".into(), |address| {
        format!(
            "Address {address:02X} holds {:02X}. Click to find the write.",
            cell.code
        )
    });
    cell.address
        .filter(|_| shown.response.clone().on_hover_text_at_pointer(tip).clicked())
        .map(|address| (place.row, address))
}

/// Goes to the access that put the present code at `address`. Returns what to tell the user.
fn find_write(traffic: &mut LoadedTraffic, chip: usize, address: u8) -> String {
    match traffic
        .history()
        .zip(traffic.index())
        .and_then(|(history, until)| history.origin_of(address, Some(chip as u8), until))
    {
        Some(index) => {
            traffic.position = Some(index);
            format!("Access {} set address {address:02X}.", index + 1)
        }
        None => format!("Nothing in this traffic wrote to address {address:02X}."),
    }
}
