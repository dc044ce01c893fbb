//! The list of accesses. It draws only the rows that show and counts them in integers, so a million scroll exactly.

use std::time::{Duration, Instant};

use egui::{Align2, EventFilter, FontId, Key, Rect, Role, Sense, Stroke, TextEdit, Ui, WidgetInfo, pos2, vec2};

use super::wires;
use crate::chip::Operation;
use crate::gui::state::LoadedTraffic;
use crate::gui::theme::Colours;
use crate::gui::widgets::{hint, labelled, pick, placeholder};
use crate::named::named;
use crate::rig::Access;
use crate::rig::history::History;

const ROW_HEIGHT: f32 = 18.0;
const SCROLL_BAR_WIDTH: f32 = 10.0;
/// The share of a frame that filtering may take; a long list fills in over several.
const FILTER_BUDGET: Duration = Duration::from_millis(8);

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    All,
    Instructions,
    Data,
    Reads,
    Flagged,
}

named!(Kind {
    All: "all", "Everything";
    Instructions: "instructions", "Instructions";
    Data: "data", "Data writes";
    Reads: "reads", "Reads";
    Flagged: "flagged", "With diagnostics";
});

#[derive(Default)]
struct Filter {
    kind: Kind,
    words: String,
    /// The accesses that pass, among those before `searched`.
    matches: Vec<u64>,
    searched: u64,
    generation: u64,
}

impl Filter {
    fn is_on(&self) -> bool {
        self.kind != Kind::All || !self.words.is_empty()
    }

    fn admits(&self, access: &Access, is_flagged: bool, words: &str) -> bool {
        let kind = match access.meaning.operation() {
            Some(Operation::Write { .. }) => Kind::Data,
            Some(Operation::Read { .. } | Operation::Status | Operation::PartId) => Kind::Reads,
            _ => Kind::Instructions,
        };
        let is_of_kind = self.kind == Kind::All || self.kind == kind || self.kind == Kind::Flagged && is_flagged;
        is_of_kind
            && (words.is_empty()
                || format!("{} {}", access.meaning.statement(), access.meaning)
                    .to_lowercase()
                    .contains(words))
    }

    fn search(&mut self, ui: &Ui, history: &History, flagged: &[u64]) {
        let (started, range, words) = (Instant::now(), history.range(), self.words.trim().to_lowercase());
        self.matches
            .drain(..self.matches.partition_point(|&index| index < range.start));
        for index in self.searched.max(range.start)..range.end {
            if index % 256 == 0 && started.elapsed() > FILTER_BUDGET {
                return ui.ctx().request_repaint();
            }
            if history
                .access(index)
                .is_some_and(|access| self.admits(&access, flagged.binary_search(&index).is_ok(), &words))
            {
                self.matches.push(index);
            }
            self.searched = index + 1;
        }
    }
}

/// The rows of the list: all accesses, or those that pass the filter.
enum Rows<'a> {
    All(std::ops::Range<u64>),
    Some(&'a [u64]),
}

impl Rows<'_> {
    fn count(&self) -> usize {
        match self {
            Self::All(range) => (range.end - range.start) as usize,
            Self::Some(indices) => indices.len(),
        }
    }

    fn index(&self, row: usize) -> Option<u64> {
        match self {
            Self::All(range) => Some(range.start + row as u64).filter(|index| range.contains(index)),
            Self::Some(indices) => indices.get(row).copied(),
        }
    }

    /// The last row at or before an access.
    fn row(&self, index: u64) -> usize {
        match self {
            Self::All(range) => index.saturating_sub(range.start) as usize,
            Self::Some(indices) => indices.partition_point(|&other| other <= index).saturating_sub(1),
        }
    }
}

#[derive(Default)]
pub struct Timeline {
    filter: Filter,
    /// The first row that shows, with a fraction left over from scrolling.
    top: f64,
    /// The rig, the access and the rows that fitted, when the list last followed.
    followed: Option<(u64, u64, usize)>,
}

impl Timeline {
    pub fn show(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        let (Some(history), Some(current)) = (traffic.history(), traffic.index()) else {
            return hint(
                ui,
                "No traffic yet. Type a statement below, such as `cmd 38 0C`, or drop a script or capture on the window.",
            );
        };
        let filter = &mut self.filter;
        let mut has_changed = std::mem::replace(&mut filter.generation, traffic.generation) != traffic.generation;
        egui::Panel::right("access")
            .resizable(false)
            .exact_size((ui.available_width() * 0.36).min(520.0))
            .show_separator_line(false)
            .frame(egui::Frame::new().inner_margin(egui::Margin {
                left: 8,
                ..Default::default()
            }))
            .show(ui, |ui| {
                ui.horizontal(|ui| {
                    has_changed |= labelled(ui, "Filter", |ui| pick(ui, "kind", &mut filter.kind)).changed();
                    has_changed |= ui
                        .add(
                            TextEdit::singleline(&mut filter.words)
                                .hint_text(placeholder("Words or bytes"))
                                .desired_width(f32::INFINITY),
                        )
                        .changed();
                });
                wires::show(ui, history, current, traffic.rig().module());
            });
        let mut flagged: Vec<u64> = traffic
            .diagnostic_log()
            .kept()
            .iter()
            .map(|diagnostic| diagnostic.access)
            .collect();
        flagged.sort_unstable();
        if has_changed {
            (filter.matches, filter.searched, self.followed) = (Vec::new(), 0, None);
        }
        if filter.is_on() {
            filter.search(ui, history, &flagged);
        }
        if let Some(index) = self.list(ui, history, (traffic.generation, current), &flagged) {
            traffic.position = Some(index).filter(|index| index + 1 < history.range().end);
        }
    }

    /// Returns the access that the user went to.
    fn list(
        &mut self,
        ui: &mut Ui,
        history: &History,
        (generation, current): (u64, u64),
        flagged: &[u64],
    ) -> Option<u64> {
        let rows = if self.filter.is_on() {
            Rows::Some(&self.filter.matches)
        } else {
            Rows::All(history.range())
        };
        let (rect, response) = ui.allocate_exact_size(ui.available_size().max(vec2(50.0, ROW_HEIGHT)), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::List, true, "Accesses"));
        let (visible, row) = (
            f64::from((rect.height() / ROW_HEIGHT).floor().max(1.0)),
            rows.row(current),
        );
        let most = (rows.count() as f64 - visible).max(0.0);
        let following = (generation, current, visible as usize);
        if self.followed.replace(following) != Some(following)
            && !(self.top..self.top.floor() + visible).contains(&(row as f64))
        {
            self.top = row as f64 - (visible / 2.0).floor();
        }
        if response.contains_pointer() {
            self.top -= f64::from(ui.input(|input| input.smooth_scroll_delta.y) / ROW_HEIGHT);
        }
        let bar = ui.interact(
            rect.with_min_x(rect.right() - SCROLL_BAR_WIDTH),
            response.id.with("bar"),
            Sense::CLICK | Sense::DRAG,
        );
        if let Some(position) = bar.interact_pointer_pos() {
            self.top = f64::from((position.y - rect.top()) / rect.height()) * rows.count() as f64 - visible / 2.0;
        }
        self.top = self.top.clamp(0.0, most);

        let (painter, colours) = (ui.painter_at(rect), Colours::of(ui));
        painter.rect_filled(rect, 6, ui.visuals().extreme_bg_color);
        if rows.count() == 0 {
            painter.text(
                rect.center(),
                Align2::CENTER_CENTER,
                "Nothing passes the filter",
                FontId::proportional(13.0),
                colours.weak,
            );
        }
        let mut chosen = None;
        for (offset, index) in
            (0..visible as usize).filter_map(|offset| Some((offset, rows.index(self.top as usize + offset)?)))
        {
            let line = Rect::from_min_size(
                rect.min + vec2(0.0, offset as f32 * ROW_HEIGHT),
                vec2(rect.width() - SCROLL_BAR_WIDTH, ROW_HEIGHT),
            );
            let is_pointed = response.hover_pos().is_some_and(|position| line.contains(position));
            if index == current || is_pointed {
                painter.rect_filled(
                    line,
                    4,
                    if index == current {
                        ui.visuals().selection.bg_fill
                    } else {
                        colours.card
                    },
                );
            }
            chosen = (is_pointed && response.clicked()).then_some(index).or(chosen);
            let colour = if flagged.binary_search(&index).is_ok() {
                colours.warning
            } else if index > current {
                colours.weak
            } else {
                colours.text
            };
            history
                .access(index)
                .into_iter()
                .for_each(|access| paint_row(&painter.with_clip_rect(line), line, &access, colour, colours));
        }
        if most > 0.0 {
            let length = (rect.height() * (visible / rows.count() as f64) as f32).max(18.0);
            let thumb = pos2(
                bar.rect.left() + 2.0,
                rect.top() + (rect.height() - length) * (self.top / most) as f32,
            );
            painter.rect_filled(
                Rect::from_min_size(thumb, vec2(SCROLL_BAR_WIDTH - 4.0, length)),
                3,
                colours.weak.gamma_multiply(0.6),
            );
        }
        if response.clicked() {
            response.request_focus();
        }
        if response.has_focus() {
            painter.rect_stroke(rect, 6, Stroke::new(1.0, colours.accent), egui::StrokeKind::Inside);
            ui.memory_mut(|memory| {
                memory.set_focus_lock_filter(
                    response.id,
                    EventFilter {
                        vertical_arrows: true,
                        ..Default::default()
                    },
                );
            });
            let page = visible as i64;
            let moves = [
                (Key::ArrowUp, -1),
                (Key::ArrowDown, 1),
                (Key::PageUp, -page),
                (Key::PageDown, page),
                (Key::Home, -1 << 40),
                (Key::End, 1 << 40),
            ];
            let by: i64 = moves
                .map(|(key, by)| ui.input(|input| input.num_presses(key)) as i64 * by)
                .iter()
                .sum();
            let target = (row as i64 + by).clamp(0, rows.count().saturating_sub(1) as i64);
            chosen = chosen.or(rows.index(target as usize).filter(|_| by != 0));
        }
        chosen
    }
}

fn paint_row(painter: &egui::Painter, line: Rect, access: &Access, colour: egui::Color32, colours: Colours) {
    let (mono, at) = (FontId::monospace(11.5), |x: f32| pos2(line.left() + x, line.center().y));
    painter.text(
        at(108.0),
        Align2::RIGHT_CENTER,
        format!("{:.3} ms", access.at.seconds() * 1e3),
        mono.clone(),
        colours.weak,
    );
    painter.text(at(120.0), Align2::LEFT_CENTER, access.meaning.statement(), mono, colour);
    painter.text(
        at(186.0),
        Align2::LEFT_CENTER,
        access.meaning.to_string(),
        FontId::proportional(12.5),
        colour,
    );
}
