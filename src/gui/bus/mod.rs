//! The Bus page: traffic from a design, a file, the console or a live driver, and what the chip made of it.

mod access_list;
mod console;
mod diagnostics;
mod filter;
mod firmware;
mod inspector;
mod keys;
mod script_view;
mod source;
mod timeline;
mod trace;
mod transport;
mod wave_painter;
mod wave_view;

use egui::{Id, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo};

use super::state::LoadedTraffic;
use super::state::WindowState;
use super::theme::GLASS_MARK;
use super::widgets::module_view::{Seen, Shown};
use super::widgets::{self, rom_chart};
use crate::module::Screen;
use crate::named::{Named, named};
use crate::rig::{Event, Piece};

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Timeline,
    Waveform,
    Script,
    Rom,
    Serial,
}

named!(Tab {
    Timeline: "timeline", "Timeline";
    Waveform: "waveform", "Waveform";
    Script: "script", "Script";
    Rom: "rom", "ROM chart";
    Serial: "serial", "Serial";
});

#[derive(Default)]
pub struct BusPage {
    tab: Tab,
    timeline: timeline::Timeline,
    wave: wave_view::WaveView,
    script: script_view::ScriptView,
    transport: transport::Transport,
    console: console::Console,
    source: source::Source,
    keys: keys::Keys,
    monitor: firmware::serial::Monitor,
    /// In place of the firmware's board.
    shows_chip: bool,
    /// The one in the inspector.
    chip: usize,
}

impl BusPage {
    fn dock(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic, screen: &Screen) {
        let is_firmware = traffic.is_firmware();
        if !is_firmware {
            widgets::plain_footer(ui, "console", |ui| self.console.show(ui, traffic));
        }
        let absent: &[Tab] = if is_firmware {
            &[Tab::Script, Tab::Rom]
        } else {
            &[Tab::Serial]
        };
        if absent.contains(&self.tab) {
            self.tab = Tab::Timeline;
        }
        ui.horizontal(|ui| {
            for &tab in Tab::ALL.iter().filter(|tab| !absent.contains(tab)) {
                ui.selectable_value(&mut self.tab, tab, tab.label());
            }
            ui.add_space(8.0);
            if self.tab == Tab::Waveform {
                self.wave.buttons(ui);
                ui.add_space(8.0);
            }
            if self.tab == Tab::Rom {
                widgets::hint(ui, "Click a character to send it.");
            } else {
                self.transport.show(ui, traffic);
            }
        });
        let mut chosen = None;
        match self.tab {
            Tab::Timeline => self.timeline.show(ui, traffic),
            Tab::Waveform => chosen = self.wave.show(ui, traffic, ui.available_height().max(60.0)),
            Tab::Script => chosen = self.script.show(ui, traffic),
            Tab::Serial => {
                if let Some(running) = &mut traffic.running {
                    self.monitor.show(ui, running);
                }
            }
            Tab::Rom => {
                if let Some(code) = rom_chart::show(ui, screen.rom(), screen.module.spec().cell_height()) {
                    self.console.send(
                        traffic,
                        Event::Text(vec![Piece::Code(code)]),
                        &format!("data {code:02X}"),
                    );
                }
            }
        }
        if let Some(index) = chosen {
            traffic.go_to(index);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        self.transport.advance(ui, &mut state.traffic);
        let screen = state.traffic.screen();
        if state.has_room_on_the_right(ui) {
            widgets::right_panel_unscrolled(ui, "inspector", 350.0, |ui| {
                widgets::diagnostics_area(ui, "diagnostics", 0.42, |ui| diagnostics::show(ui, state));
                let is_firmware = state.traffic.is_firmware();
                if is_firmware {
                    ui.horizontal(|ui| {
                        ui.selectable_value(&mut self.shows_chip, false, "Board");
                        ui.selectable_value(&mut self.shows_chip, true, "Controller");
                    });
                }
                widgets::scrolling(ui, "inspector", |ui| {
                    if is_firmware && !self.shows_chip {
                        firmware::board::show(ui, &mut state.traffic);
                    } else if let Some(address) = inspector::show(ui, &screen, &mut self.chip) {
                        state.status = find_write(&mut state.traffic, self.chip, address);
                    }
                });
            });
        }
        widgets::dock(ui, "traffic", 280.0, |ui| self.dock(ui, &mut state.traffic, &screen));
        widgets::stage(ui, |ui| {
            self.source.show(ui, state);
            self.keys.show(ui, &mut state.traffic);
            let seen = Seen {
                screen: &screen,
                look: &state.look(),
            };
            let shown = state
                .views
                .centre(ui, Id::unique("bus glass"), seen, state.zoom, 0.0, Sense::CLICK);
            if let Some((row, address)) = shown.and_then(|shown| pointed_cell(&shown)) {
                self.chip = row / screen.module.panel().rows;
                state.status = find_write(&mut state.traffic, self.chip, address);
            }
        });
    }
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
        Stroke::new(1.5, GLASS_MARK),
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

pub fn top_bar_actions(ui: &mut Ui, state: &mut WindowState) {
    firmware::controls(ui, &mut state.traffic);
}
