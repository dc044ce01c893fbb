//! The Timeline tab: the list of accesses, with its filter and the current access's waveform beside it.

use egui::{Frame, Margin, Panel, Ui};

use super::access_list::{AccessList, Listing, Rows};
use super::filter::Filter;
use super::wave_view::WaveView;
use crate::gui::state::LoadedTraffic;
use crate::gui::widgets::hint;

const NO_TRAFFIC: &str =
    "No traffic yet. Type a statement below, such as “cmd 38 0C”, or drop a script or capture on the window.";
const NONE_FROM_FIRMWARE: &str = "Nothing has reached the module so far.";

#[derive(Default)]
pub struct Timeline {
    filter: Filter,
    list: AccessList,
    wave: WaveView,
    /// Of the traffic that the filter and the list last saw.
    generation: u64,
}

impl Timeline {
    pub fn show(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        let (Some(history), Some(current)) = (traffic.history(), traffic.index()) else {
            hint(
                ui,
                if traffic.is_firmware() {
                    NONE_FROM_FIRMWARE
                } else {
                    NO_TRAFFIC
                },
            );
            return;
        };
        let mut filter_changed = false;
        let mut clicked = None;
        side_panel(ui.available_width()).show(ui, |ui| {
            ui.horizontal(|ui| filter_changed = self.filter.show(ui));
            clicked = self.wave.show(ui, traffic, ui.available_height().max(60.0));
        });
        if filter_changed || self.generation != traffic.generation {
            self.generation = traffic.generation;
            self.filter.restart();
            self.list.follow_again();
        }

        let flagged = flagged_accesses(traffic);
        let rows = if self.filter.is_on() {
            self.filter.search(ui, history, &flagged);
            Rows::Some(self.filter.matches())
        } else {
            Rows::All(history.range())
        };
        let listing = Listing {
            history,
            rows,
            current,
            flagged: &flagged,
        };
        if let Some(index) = self.list.show(ui, &listing).or(clicked) {
            traffic.go_to(index);
        }
    }
}

fn side_panel(available_width: f32) -> Panel {
    let margin = Margin {
        left: 8,
        ..Default::default()
    };
    Panel::right("access")
        .resizable(false)
        .exact_size((available_width * 0.36).min(520.0))
        .show_separator_line(false)
        .frame(Frame::new().inner_margin(margin))
}

/// The accesses that have diagnostics, sorted.
fn flagged_accesses(traffic: &LoadedTraffic) -> Vec<u64> {
    let diagnostics = traffic.diagnostic_log().kept();
    let mut flagged: Vec<u64> = diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.kind.has_a_moment())
        .map(|diagnostic| diagnostic.access)
        .collect();
    flagged.sort_unstable();
    flagged
}
