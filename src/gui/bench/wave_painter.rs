//! Draws a trace against a time axis, with the accesses and the broken limits on it.

use std::ops::Range;

use egui::{Align2, FontId, Painter, Rect, Shape, Stroke, pos2, vec2};

use super::trace::{Wire, accesses_in, span_of};
use crate::bus::pins::Levels;
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::gui::theme::Colours;
use crate::gui::widgets::waveform::{FONT, bus_outline, paint_words_that_fit};
use crate::rig::history::History;
use crate::time::Nanos;

pub const NAME_WIDTH: f32 = 48.0;
const TICK_SPACING: f32 = 90.0;
/// The height that the digits of a bus need.
const LOWEST_BUS: f32 = 14.0;

pub struct WavePainter {
    pub painter: Painter,
    pub colours: Colours,
    /// Right of the names.
    pub plot: Rect,
    pub span: Range<Nanos>,
    pub row_height: f32,
}

impl WavePainter {
    fn length(&self) -> f64 {
        (self.span.end - self.span.start).0.max(1) as f64
    }

    /// Kept near the plot, since a float cannot place a line that is miles long.
    fn x(&self, time: Nanos) -> f32 {
        let share = (i128::from(time.0) - i128::from(self.span.start.0)) as f64 / self.length();
        self.plot.left() + share.clamp(-0.05, 1.05) as f32 * self.plot.width()
    }

    /// Row 0 is under the axis.
    fn band(&self, row: usize, times: Range<Nanos>) -> Rect {
        let top = self.plot.top() + 20.0 + row as f32 * self.row_height;
        Rect::from_min_max(
            pos2(self.x(times.start), top),
            pos2(self.x(times.end), top + self.row_height - 8.0),
        )
    }

    fn clipped(&self) -> Painter {
        self.painter.with_clip_rect(self.plot)
    }

    /// The ticks count from `origin`.
    pub fn axis(&self, origin: Nanos) {
        let wanted = self.length() * f64::from(TICK_SPACING / self.plot.width().max(1.0));
        let power = 10_f64.powf(wanted.log10().floor());
        let steps = [1.0, 2.0, 5.0, 10.0].map(|factor| factor * power);
        let step = steps.into_iter().find(|&step| step >= wanted).unwrap_or(power).max(1.0) as i128;
        let from_origin = |time: Nanos| i128::from(time.0) - i128::from(origin.0);
        let painter = self.clipped();
        for count in from_origin(self.span.start) / step..=from_origin(self.span.end) / step {
            let offset = Nanos((count * step).unsigned_abs() as u64);
            let (time, label) = match count {
                0 => (origin, "0".into()),
                ..0 => (origin - offset, format!("−{offset}")),
                _ => (origin + offset, format!("+{offset}")),
            };
            let x = self.x(time);
            painter.vline(x, self.plot.y_range(), Stroke::new(1.0, self.colours.line));
            if x + 44.0 < self.plot.right() {
                painter.text(
                    pos2(x + 3.0, self.plot.top() + 3.0),
                    Align2::LEFT_TOP,
                    label,
                    FONT,
                    self.colours.weak,
                );
            }
        }
    }

    pub fn wire(&self, row: usize, wire: Wire, changes: &[(Nanos, Levels)]) {
        let name_end = pos2(self.plot.left() - 6.0, self.band(row, self.span.clone()).center().y);
        self.painter
            .text(name_end, Align2::RIGHT_CENTER, wire.name(), FONT, self.colours.weak);
        let mut values: Vec<_> = changes.iter().map(|&(at, levels)| (at, wire.value(levels))).collect();
        values.dedup_by_key(|&mut (_, value)| value);
        let painter = self.clipped();
        let stroke = Stroke::new(1.3, self.colours.link);
        for (index, &(start, value)) in values.iter().enumerate() {
            let end = values.get(index + 1).map_or(Nanos(u64::MAX), |&(next, _)| next);
            let band = self.band(row, start..end);
            match wire {
                Wire::Data { .. } if band.width() < 7.0 => {
                    painter.rect_filled(band.expand2(vec2(0.5, 0.0)), 0, stroke.color);
                }
                Wire::Data { lowest } => {
                    let band = band.expand2(vec2(0.0, (LOWEST_BUS - band.height()).max(0.0) / 2.0));
                    painter.add(Shape::closed_line(bus_outline(band), stroke));
                    let digits = usize::from(8 - lowest);
                    paint_words_that_fit(
                        &painter,
                        self.colours,
                        &format!("{value:0digits$b}"),
                        band.intersect(self.plot),
                    );
                }
                Wire::Pin(_) => {
                    painter.hline(
                        band.x_range(),
                        if value == 1 { band.top() } else { band.bottom() },
                        stroke,
                    );
                    if index > 0 {
                        painter.vline(band.left(), band.y_range(), stroke);
                    }
                }
            }
        }
    }

    pub fn accesses(&self, row: usize, history: &History, current: u64) {
        let painter = self.clipped();
        for index in accesses_in(history, &self.span).unwrap_or_default() {
            let (Some(access), Some(times)) = (history.access(index), span_of(history, index)) else {
                continue;
            };
            let band = self.band(row, times).expand2(vec2(1.0, 1.5));
            let fill = if index == current {
                self.colours.accent.gamma_multiply(0.35)
            } else {
                self.colours.weak.gamma_multiply(0.25)
            };
            painter.rect_filled(band, 3, fill);
            paint_words_that_fit(
                &painter,
                self.colours,
                &access.meaning.statement(),
                band.intersect(self.plot),
            );
        }
    }

    pub fn broken_limits(&self, row: usize, diagnostics: &[Diagnostic]) {
        let painter = self.clipped();
        let colour = self.colours.warning;
        let mut free_from = self.plot.left();
        for diagnostic in diagnostics {
            let DiagnosticKind::Timing {
                measured,
                required,
                until,
                ..
            } = diagnostic.kind
            else {
                continue;
            };
            if until < self.span.start || until - measured > self.span.end {
                continue;
            }
            let band = self.band(row, until - measured..until).expand2(vec2(1.0, 0.0));
            painter.rect_filled(band.with_min_y(self.plot.top() + 16.0), 0, colour.gamma_multiply(0.3));
            let words = painter.layout_no_wrap(
                format!("{measured}, needs {required}"),
                FontId::proportional(11.0),
                colour,
            );
            let left = (band.right() + 3.0).min(self.plot.right() - words.size().x);
            if left >= free_from {
                free_from = left + words.size().x + 6.0;
                painter.galley(pos2(left, band.top()), words, colour);
            }
        }
    }
}
