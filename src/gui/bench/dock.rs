//! The dock under the Bench: the views of the traffic, and the console.

use egui::Ui;

use super::{console, controller, find_write, script_view, serial, timeline, transport, wave_view};
use crate::gui::state::{LoadedTraffic, Origin, WindowState};
use crate::gui::theme::size;
use crate::gui::widgets::{self, footer, header, hint, padded, rom_chart, scrolling, tabs};
use crate::module::Screen;
use crate::named::{Named, named};
use crate::rig::{Event, Piece};

/// Of the window's height, until the user drags it.
const USUAL_SHARE: f32 = 0.36;

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Timeline,
    Waveform,
    Script,
    Serial,
    Controller,
    Rom,
}

named!(Tab {
    Timeline: "timeline", "Timeline";
    Waveform: "waveform", "Waveform";
    Script: "script", "Script";
    Serial: "serial", "Serial";
    Controller: "controller", "Controller";
    Rom: "rom", "ROM chart";
});

impl Tab {
    fn suits(self, traffic: &LoadedTraffic) -> bool {
        match self {
            Self::Script => matches!(traffic.origin, Origin::Script { .. }),
            Self::Serial => traffic.is_firmware(),
            Self::Timeline | Self::Waveform | Self::Controller | Self::Rom => true,
        }
    }
}

#[derive(Default)]
pub struct Dock {
    tab: Tab,
    timeline: timeline::Timeline,
    wave: wave_view::WaveView,
    script: script_view::ScriptView,
    transport: transport::Transport,
    console: console::Console,
    monitor: serial::Monitor,
    /// The one under Controller, of a module that has two.
    pub chip: usize,
}

impl Dock {
    pub fn advance(&mut self, ui: &Ui, traffic: &mut LoadedTraffic) {
        self.transport.advance(ui, traffic);
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState, screen: &Screen) {
        widgets::dock(ui, "dock", (ui.available_height() * USUAL_SHARE).round(), |ui| {
            if !self.tab.suits(&state.traffic) {
                self.tab = Tab::Timeline;
            }
            header(ui, "dock tabs", |ui| self.header(ui, &mut state.traffic));
            if !state.traffic.is_firmware() {
                footer(ui, "console", self.console.height(), |ui| {
                    self.console.show(ui, &mut state.traffic);
                });
            }
            match self.tab {
                Tab::Controller => scrolling(ui, "controller", |ui| {
                    if let Some(address) = controller::show(ui, screen, &mut self.chip) {
                        state.status = find_write(&mut state.traffic, self.chip, address);
                    }
                }),
                Tab::Rom => scrolling(ui, "rom", |ui| self.rom(ui, &mut state.traffic, screen)),
                _ => padded(ui, |ui| self.view(ui, &mut state.traffic)),
            }
        });
    }

    fn header(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        tabs(
            ui,
            &mut self.tab,
            Tab::ALL.iter().copied().filter(|tab| tab.suits(traffic)),
            Tab::label,
        );
        ui.add_space(size::GAP);
        ui.spacing_mut().item_spacing.x = 2.0;
        if self.tab == Tab::Waveform {
            self.wave.buttons(ui);
            ui.add_space(size::GAP);
        }
        if self.tab == Tab::Rom && !traffic.is_firmware() {
            hint(ui, "Click a character to send it.");
        } else {
            self.transport.show(ui, traffic);
        }
    }

    fn view(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        let mut chosen = None;
        match (self.tab, &mut traffic.running) {
            (Tab::Serial, Some(running)) => self.monitor.show(ui, running),
            (Tab::Waveform, _) => chosen = self.wave.show(ui, traffic, ui.available_height().max(60.0)),
            (Tab::Script, _) => chosen = self.script.show(ui, traffic),
            (Tab::Timeline, _) => self.timeline.show(ui, traffic),
            _ => {}
        }
        if let Some(index) = chosen {
            traffic.go_to(index);
        }
    }

    fn rom(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic, screen: &Screen) {
        let clicked = rom_chart::show(ui, screen.rom(), screen.module.spec().cell_height());
        if let Some(code) = clicked.filter(|_| !traffic.is_firmware()) {
            self.console.send(
                traffic,
                Event::Text(vec![Piece::Code(code)]),
                &format!("data {code:02X}"),
            );
        }
    }
}
