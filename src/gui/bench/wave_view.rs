//! The waveform in true time, which follows the current access and can be zoomed and panned.

use std::ops::Range;

use egui::{Align2, FontId, Rect, Response, Role, Sense, Ui, WidgetInfo, vec2};

use super::trace::{Trace, span_of};
use super::wave_painter::{NAME_WIDTH, WavePainter};
use crate::bus::pins::Pin;
use crate::diagnostic::DiagnosticKind;
use crate::gui::state::LoadedTraffic;
use crate::gui::theme::{Colours, icon};
use crate::gui::widgets::{Button, waveform};
use crate::rig::Meaning;
use crate::rig::history::History;
use crate::time::Nanos;

/// In nanoseconds.
const LENGTHS: std::ops::RangeInclusive<f64> = 20.0..=1e13;
const ZOOM_STEP: f64 = 2.5;

#[derive(Default)]
pub struct WaveView {
    /// In nanoseconds.
    start: f64,
    length: f64,
    /// The user has chosen the scale, so it stays from access to access.
    is_zoomed: bool,
    /// The traffic's generation and the access that the view was last moved to.
    followed: Option<(u64, u64)>,
}

/// The access, and any limit that it broke.
fn worth_seeing(traffic: &LoadedTraffic, history: &History, index: u64) -> Option<Range<Nanos>> {
    let mut span = span_of(history, index)?;
    for diagnostic in traffic
        .diagnostic_log()
        .kept()
        .iter()
        .filter(|diagnostic| diagnostic.access == index)
    {
        if let DiagnosticKind::Timing { measured, until, .. } = diagnostic.kind {
            span.start = span.start.min(until - measured);
        }
    }
    Some(span)
}

/// Whether the AD9821's wires were recorded up to `end`. A frame from the panel is on no wire of the traffic.
fn has_recorded_frame(history: &History, end: Nanos) -> bool {
    let levels = history.levels(end - Nanos(1)..end);
    levels.is_some_and(|mut levels| levels.any(|(_, levels)| !levels.high(Pin::Sl)))
}

impl WaveView {
    fn span(&self) -> Range<Nanos> {
        Nanos(self.start as u64)..Nanos((self.start + self.length) as u64)
    }

    fn zoom(&mut self, factor: f64, about: f64) {
        let length = (self.length / factor).clamp(*LENGTHS.start(), *LENGTHS.end());
        self.start = (self.start + (self.length - length) * about).max(0.0);
        self.length = length;
        self.is_zoomed = true;
    }

    fn fit(&mut self) {
        self.is_zoomed = false;
        self.followed = None;
    }

    fn follow(&mut self, wanted: &Range<Nanos>) {
        if !self.is_zoomed {
            self.length = ((wanted.end - wanted.start).0 as f64 * 1.7).max(800.0);
        } else if self.span().contains(&wanted.end) {
            return;
        }
        self.start = ((wanted.start.0 as f64).midpoint(wanted.end.0 as f64) - self.length / 2.0).max(0.0);
    }

    pub fn buttons(&mut self, ui: &mut Ui) {
        if Button::icon(icon::ZOOM_OUT, "Zoom out").clicked(ui) {
            self.zoom(1.0 / ZOOM_STEP, 0.5);
        }
        if Button::icon(icon::ZOOM_IN, "Zoom in").clicked(ui) {
            self.zoom(ZOOM_STEP, 0.5);
        }
        if Button::icon(icon::FIT, "Fit the current access").clicked(ui) {
            self.fit();
        }
    }

    /// Returns the access that was clicked.
    pub fn show(&mut self, ui: &mut Ui, traffic: &LoadedTraffic, height: f32) -> Option<u64> {
        let history = traffic.history()?;
        let current = traffic.index()?;
        let access = history.access(current)?;
        let wanted = worth_seeing(traffic, history, current)?;
        if let (Meaning::AfeFrame(frame), false) = (access.meaning, has_recorded_frame(history, access.at)) {
            waveform::show(ui, "Waveform", &waveform::afe_frame(frame));
            return None;
        }
        if self.followed != Some((traffic.generation, current)) {
            self.followed = Some((traffic.generation, current));
            self.follow(&wanted);
        }
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK | Sense::DRAG);
        let plot = rect.with_min_x(rect.left() + NAME_WIDTH).shrink2(vec2(4.0, 0.0));
        self.steer(ui, &response, plot);
        let span = self.span();
        response
            .widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("Waveform of {}", span.end - span.start)));

        let trace = Trace::of(history, current, span.clone(), traffic.rig().module());
        let rows = trace.wires.len();
        let wave = WavePainter {
            painter: ui.painter_at(rect),
            colours: Colours::of(ui),
            plot,
            span,
            row_height: ((height - 18.0) / (rows + 2) as f32).clamp(16.0, 34.0),
        };
        wave.painter.rect_filled(rect, 6, wave.colours.stage);
        wave.axis(wanted.start);
        if let Some(changes) = trace.changes.as_ref().filter(|_| rows > 0) {
            for (row, &wire) in trace.wires.iter().enumerate() {
                wave.wire(row, wire, changes);
            }
        } else {
            let words = if rows == 0 {
                "This names no bus, so it has no wires."
            } else {
                "Too much to draw. Zoom in."
            };
            wave.painter.text(
                rect.center(),
                Align2::CENTER_CENTER,
                words,
                FontId::proportional(13.0),
                wave.colours.weak,
            );
        }
        wave.accesses(rows, history, current);
        wave.broken_limits(rows + 1, traffic.diagnostic_log().kept());

        let clicked = response
            .interact_pointer_pos()
            .filter(|_| response.clicked() && !response.double_clicked());
        response.on_hover_text("Scroll to zoom, drag to pan, click an access to go to it, double-click to fit");
        let time = Nanos((self.start + self.length * share_of(plot, clicked?.x)) as u64);
        let next = history.index_at(time).map_or(history.range().start, |index| index + 1);
        span_of(history, next).filter(|span| span.start <= time).map(|_| next)
    }

    fn steer(&mut self, ui: &Ui, response: &Response, plot: Rect) {
        let mut moved = response.drag_delta().x;
        if let Some(pointer) = response.hover_pos() {
            let (scroll, pinch) = ui.input(|input| (input.smooth_scroll_delta, input.zoom_delta()));
            let factor = f64::from(pinch * (scroll.y / 120.0).exp());
            if factor != 1.0 {
                self.zoom(factor, share_of(plot, pointer.x));
            }
            moved += scroll.x;
        }
        self.start = (self.start - self.length * f64::from(moved / plot.width().max(1.0))).max(0.0);
        if response.double_clicked() {
            self.fit();
        }
    }
}

fn share_of(plot: Rect, x: f32) -> f64 {
    f64::from(((x - plot.left()) / plot.width().max(1.0)).clamp(0.0, 1.0))
}
