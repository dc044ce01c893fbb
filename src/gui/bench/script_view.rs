//! The script that is being played, with the line of the current access marked.

use std::ops::Range;
use std::sync::Arc;

use egui::{Align2, FontId, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::gui::state::{LoadedTraffic, Origin};
use crate::gui::theme::Colours;
use crate::rig::history::History;

const ROW_HEIGHT: f32 = 20.0;
const LONGEST_LINE: usize = 300;

#[derive(Default)]
pub struct ScriptView {
    text: Arc<str>,
    lines: Vec<Range<usize>>,
    followed: Option<u64>,
    shown: Range<usize>,
}

/// The last access that the script had made by the end of `line`.
fn last_access_by(history: &History, line: u64) -> Option<u64> {
    let Range { mut start, mut end } = history.range();
    while start < end {
        let middle = start.midpoint(end);
        // What the console adds has no line, and comes after the script.
        if history.access(middle)?.line.is_some_and(|own| own <= line) {
            start = middle + 1;
        } else {
            end = middle;
        }
    }
    start.checked_sub(1)
}

impl ScriptView {
    fn load(&mut self, text: &Arc<str>) {
        if Arc::ptr_eq(text, &self.text) {
            return;
        }
        let mut start = 0;
        self.lines.clear();
        for line in text.split_inclusive('\n') {
            self.lines.push(start..start + line.trim_end().len());
            start += line.len();
        }
        self.text = text.clone();
        self.followed = None;
    }

    /// Returns the access that a clicked line leads to.
    pub fn show(&mut self, ui: &mut Ui, traffic: &LoadedTraffic) -> Option<u64> {
        let Origin::Script { text, .. } = &traffic.origin else {
            return None;
        };
        self.load(text);
        let history = traffic.history()?;
        let current = traffic.index().and_then(|index| history.access(index)?.line);
        let mut area = ScrollArea::vertical().id_salt("script").auto_shrink(false);
        if let Some(line) = current.filter(|_| self.followed != current) {
            if !(self.shown.start + 2..self.shown.end).contains(&(line as usize)) {
                area = area.vertical_scroll_offset((line as f32 * ROW_HEIGHT - ui.available_height() / 2.0).max(0.0));
            }
            self.followed = current;
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut clicked = None;
        area.show_rows(ui, ROW_HEIGHT, self.lines.len(), |ui, rows| {
            self.shown = rows.clone();
            for row in rows {
                let number = row as u64 + 1;
                let is_flagged = traffic
                    .diagnostic_log()
                    .kept()
                    .iter()
                    .any(|diagnostic| diagnostic.line == Some(number));
                if self.line(ui, row, current == Some(number), is_flagged) {
                    clicked = Some(number);
                }
            }
        });
        last_access_by(history, clicked?)
    }

    fn line(&self, ui: &mut Ui, row: usize, is_current: bool, is_flagged: bool) -> bool {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
        response
            .widget_info(|| WidgetInfo::selected(Role::Button, true, is_current, format!("Script line {}", row + 1)));
        let colours = Colours::of(ui);
        let painter = ui.painter_at(rect);
        if is_current {
            painter.rect_filled(rect, 4, colours.selected);
        } else if response.hovered() {
            painter.rect_filled(rect, 4, colours.card);
        }
        let text: String = self.text[self.lines[row].clone()].chars().take(LONGEST_LINE).collect();
        let colour = if is_flagged {
            colours.warning
        } else if text.trim_start().starts_with('#') {
            colours.weak
        } else {
            colours.text
        };
        let font = FontId::monospace(12.0);
        let at = |rect: Rect, x: f32| pos2(rect.left() + x, rect.center().y);
        painter.text(
            at(rect, 52.0),
            Align2::RIGHT_CENTER,
            row + 1,
            font.clone(),
            colours.weak,
        );
        painter.text(at(rect, 66.0), Align2::LEFT_CENTER, text, font, colour);
        response.clicked()
    }
}
