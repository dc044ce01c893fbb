//! The list of accesses. It draws only the rows that show and counts them in integers, so a million scroll exactly.

use egui::{
    Align2, Color32, EventFilter, FontId, Key, Painter, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui,
    WidgetInfo, pos2, vec2,
};

use crate::gui::theme::Colours;
use crate::rig::Access;
use crate::rig::history::History;

const ROW_HEIGHT: f32 = 20.0;
const SCROLL_BAR_WIDTH: f32 = 10.0;
const MORE_THAN_ALL_ROWS: i64 = 1 << 40;

/// The rows of the list: all accesses, or those that pass the filter.
pub enum Rows<'a> {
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

/// What the list shows in one frame.
pub struct Listing<'a> {
    pub history: &'a History,
    pub rows: Rows<'a>,
    /// The access being looked at.
    pub current: u64,
    /// The accesses that have diagnostics, sorted.
    pub flagged: &'a [u64],
}

#[derive(Clone, Copy, PartialEq)]
struct Followed {
    access: u64,
    rows_fitting: usize,
}

#[derive(Default)]
pub struct AccessList {
    /// The first row that shows, with a fraction left over from scrolling.
    top: f64,
    /// The list follows only when this changes, so that the user can scroll away.
    followed: Option<Followed>,
}

impl AccessList {
    pub fn follow_again(&mut self) {
        self.followed = None;
    }

    /// Returns the access that the user went to.
    pub fn show(&mut self, ui: &mut Ui, listing: &Listing) -> Option<u64> {
        let size = ui.available_size().max(vec2(50.0, ROW_HEIGHT));
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        let response = response.with_new_rect(rect);
        response.widget_info(|| WidgetInfo::labeled(Role::List, true, "Accesses"));
        if let Some(access) = listing.history.access(listing.current) {
            ui.ctx()
                .accesskit_node_builder(response.id, |node| node.set_value(access.meaning.to_string()));
        }
        let count = listing.rows.count();
        self.follow(listing, rows_fitting(rect));
        let bar = self.scroll(ui, &response, count);

        let painter = ui.painter_at(rect);
        let colours = Colours::of(ui);
        if count == 0 {
            let font = FontId::proportional(13.0);
            painter.text(
                rect.center(),
                Align2::CENTER_CENTER,
                "Nothing passes the filter",
                font,
                colours.weak,
            );
        }
        let clicked = self.show_rows(ui, &response, listing);
        self.paint_thumb(&painter, bar, count, colours);

        if response.clicked() {
            response.request_focus();
        }
        if !response.has_focus() {
            return clicked;
        }
        painter.rect_stroke(rect, 6, Stroke::new(1.0, colours.accent), StrokeKind::Inside);
        let reached_by_keys = move_by_keys(ui, &response, listing);
        clicked.or(reached_by_keys)
    }

    /// Brings the current access to the middle if it is out of sight.
    fn follow(&mut self, listing: &Listing, fitting: f64) {
        let followed = Some(Followed {
            access: listing.current,
            rows_fitting: fitting as usize,
        });
        if self.followed == followed {
            return;
        }
        self.followed = followed;
        let row = listing.rows.row(listing.current) as f64;
        let in_sight = self.top..self.top.floor() + fitting;
        if !in_sight.contains(&row) {
            self.top = row - (fitting / 2.0).floor();
        }
    }

    /// Obeys the wheel and the scroll bar. Returns where the bar is.
    fn scroll(&mut self, ui: &Ui, list: &Response, count: usize) -> Rect {
        let rect = list.rect;
        if list.contains_pointer() {
            let wheel = ui.input(|input| input.smooth_scroll_delta.y);
            self.top -= f64::from(wheel / ROW_HEIGHT);
        }
        let bar_rect = rect.with_min_x(rect.right() - SCROLL_BAR_WIDTH);
        let bar = ui.interact(bar_rect, list.id.with("bar"), Sense::CLICK | Sense::DRAG);
        if let Some(position) = bar.interact_pointer_pos() {
            let share = f64::from((position.y - rect.top()) / rect.height());
            self.top = share * count as f64 - rows_fitting(rect) / 2.0;
        }
        self.top = self.top.clamp(0.0, last_top(rect, count));
        bar.rect
    }

    /// Returns the access that was clicked.
    fn show_rows(&self, ui: &Ui, list: &Response, listing: &Listing) -> Option<u64> {
        let rect = list.rect;
        let painter = ui.painter_at(rect);
        let colours = Colours::of(ui);
        let line_size = vec2(rect.width() - SCROLL_BAR_WIDTH, ROW_HEIGHT);
        let mut clicked = None;
        for offset in 0..rows_fitting(rect) as usize {
            let Some(index) = listing.rows.index(self.top as usize + offset) else {
                break;
            };
            let line = Rect::from_min_size(rect.min + vec2(0.0, offset as f32 * ROW_HEIGHT), line_size);
            let is_pointed = list.hover_pos().is_some_and(|position| line.contains(position));
            if index == listing.current {
                painter.rect_filled(line, 4, colours.selected);
            } else if is_pointed {
                painter.rect_filled(line, 4, colours.card);
            }
            if is_pointed && list.clicked() {
                clicked = Some(index);
            }
            if let Some(access) = listing.history.access(index) {
                let colour = text_colour(listing, index, colours);
                paint_row(&painter.with_clip_rect(line), line, &access, colour, colours);
            }
        }
        clicked
    }

    fn paint_thumb(&self, painter: &Painter, bar: Rect, count: usize, colours: Colours) {
        let last_top = last_top(bar, count);
        if last_top == 0.0 {
            return;
        }
        let share_in_sight = (rows_fitting(bar) / count as f64) as f32;
        let length = (bar.height() * share_in_sight).max(18.0);
        let top = bar.top() + (bar.height() - length) * (self.top / last_top) as f32;
        let thumb = Rect::from_min_size(pos2(bar.left() + 2.0, top), vec2(SCROLL_BAR_WIDTH - 4.0, length));
        painter.rect_filled(thumb, 3, colours.weak.gamma_multiply(0.6));
    }
}

fn rows_fitting(rect: Rect) -> f64 {
    f64::from((rect.height() / ROW_HEIGHT).floor().max(1.0))
}

/// The first row that shows when the list is scrolled to its end.
fn last_top(rect: Rect, count: usize) -> f64 {
    (count as f64 - rows_fitting(rect)).max(0.0)
}

/// Returns the access that the keys pressed in this frame lead to.
fn move_by_keys(ui: &Ui, list: &Response, listing: &Listing) -> Option<u64> {
    // Otherwise the arrows would move the focus to another control.
    let arrows = EventFilter {
        vertical_arrows: true,
        ..Default::default()
    };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(list.id, arrows));
    let page = rows_fitting(list.rect) as i64;
    let moves = [
        (Key::ArrowUp, -1),
        (Key::ArrowDown, 1),
        (Key::PageUp, -page),
        (Key::PageDown, page),
        (Key::Home, -MORE_THAN_ALL_ROWS),
        (Key::End, MORE_THAN_ALL_ROWS),
    ];
    let mut distance = 0;
    for (key, step) in moves {
        let presses = ui.input(|input| input.num_presses(key));
        distance += presses as i64 * step;
    }
    if distance == 0 {
        return None;
    }
    let rows = &listing.rows;
    let last_row = rows.count().saturating_sub(1) as i64;
    let target = (rows.row(listing.current) as i64 + distance).clamp(0, last_row);
    rows.index(target as usize)
}

fn text_colour(listing: &Listing, index: u64, colours: Colours) -> Color32 {
    if listing.flagged.binary_search(&index).is_ok() {
        colours.warning
    } else if index > listing.current {
        colours.weak
    } else {
        colours.text
    }
}

fn paint_row(painter: &Painter, line: Rect, access: &Access, colour: Color32, colours: Colours) {
    const CODE: FontId = FontId::monospace(11.5);
    const PROSE: FontId = FontId::proportional(12.5);
    let at = |x: f32| pos2(line.left() + x, line.center().y);
    let time = format!("{:.3} ms", access.at.seconds() * 1e3);
    painter.text(at(92.0), Align2::RIGHT_CENTER, time, CODE, colours.weak);
    painter.text(at(108.0), Align2::LEFT_CENTER, access.meaning.statement(), CODE, colour);
    let source = access.line.map(|line| format!("   line {line}")).unwrap_or_default();
    let meaning = painter.text(at(178.0), Align2::LEFT_CENTER, access.meaning, PROSE, colour);
    painter.text(meaning.right_center(), Align2::LEFT_CENTER, source, PROSE, colours.weak);
}
