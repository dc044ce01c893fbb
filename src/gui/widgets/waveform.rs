//! A timing diagram.

use egui::{Align2, FontId, Painter, Pos2, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo, pos2, vec2};

use crate::chip::ad9821::serial::{Frame, HEADER_BITS};
use crate::gui::theme::Colours;
use crate::named::Named;

const NAME_WIDTH: f32 = 48.0;
const ROW_HEIGHT: f32 = 21.0;
pub const FONT: FontId = FontId::proportional(10.5);
/// How long the lines rest before and after a serial transfer, in bits.
const IDLE: f32 = 0.6;

#[derive(Clone, PartialEq)]
pub enum Value {
    Level(bool),

    /// Words under a stretch of the diagram.
    Note(String),
}

/// A row of the diagram: each value with how long it lasts, in any unit that all rows share.
pub struct Row {
    pub name: &'static str,
    pub values: Vec<(f32, Value)>,
}

impl Row {
    pub fn levels(name: &'static str, levels: impl IntoIterator<Item = (f32, bool)>) -> Self {
        let values = levels.into_iter().map(|(length, high)| (length, Value::Level(high)));
        Self {
            name,
            values: values.collect(),
        }
    }

    pub fn notes(notes: impl IntoIterator<Item = (f32, String)>) -> Self {
        let values = notes.into_iter().map(|(length, note)| (length, Value::Note(note)));
        Self {
            name: "",
            values: values.collect(),
        }
    }

    fn length(&self) -> f32 {
        self.values.iter().map(|(length, _)| length).sum()
    }
}

/// A clock that rises in the middle of each bit, the data line, and the names of the fields, each so many bits long.
pub fn serial(
    names: [&'static str; 2],
    clock_idles_high: bool,
    bits: &[bool],
    fields: Vec<(usize, String)>,
) -> [Row; 3] {
    let [clock_name, data_name] = names;
    let mut clock = vec![(IDLE, clock_idles_high)];
    let mut data = vec![(IDLE, false)];
    for &bit in bits {
        clock.extend([(0.5, false), (0.5, true)]);
        data.push((1.0, bit));
    }
    clock.push((IDLE, clock_idles_high));
    data.push((IDLE, false));

    let mut notes = vec![(IDLE, String::new())];
    for (length, name) in fields {
        notes.push((length as f32, name));
    }
    [
        Row::levels(clock_name, clock),
        Row::levels(data_name, data),
        Row::notes(notes),
    ]
}

/// An AD9821 frame on SL, SCK and SDATA.
pub fn afe_frame(frame: Frame) -> Vec<Row> {
    let bits: Vec<bool> = frame.levels().take(64).collect();
    let select = Row::levels("SL", [(0.3, true), (bits.len() as f32 + IDLE, false), (0.3, true)]);
    let mut rows = vec![select];
    rows.extend(serial(["SCK", "SDATA"], false, &bits, afe_fields(frame)));
    rows
}

/// The length in bits and the name of each field. A frame that ends within its header has none.
fn afe_fields(frame: Frame) -> Vec<(usize, String)> {
    if frame.length() < HEADER_BITS {
        return Vec::new();
    }
    let direction = if frame.is_read() { "R" } else { "W" };
    let mut fields = vec![
        (1, direction.into()),
        (3, format!("addr {}", frame.address())),
        (1, "T".into()),
    ];
    let mut values: Vec<_> = frame.written().collect();
    if frame.is_read()
        && let Some(register) = frame.register()
    {
        values.push((register, frame.data()));
    }
    for (register, value) in values {
        let name = format!("{} 0x{value:03X}", register.id());
        fields.push((register.length() as usize, name));
    }
    fields
}

pub fn show(ui: &mut Ui, label: &str, rows: &[Row]) {
    let size = vec2(ui.available_width(), rows.len() as f32 * ROW_HEIGHT + 8.0);
    let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, label));
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 6, Colours::of(ui).stage);
    let longest = rows.iter().map(Row::length).fold(1e-6, f32::max);
    let unit_width = (rect.width() - NAME_WIDTH - 8.0) / longest;
    for (index, row) in rows.iter().enumerate() {
        let top = rect.top() + 8.0 + index as f32 * ROW_HEIGHT;
        let start = pos2(rect.left() + NAME_WIDTH, top);
        paint_row(&painter, Colours::of(ui), row, start, unit_width);
    }
}

/// `start` is the top left corner of the first value. The name goes to the left of it.
fn paint_row(painter: &Painter, colours: Colours, row: &Row, start: Pos2, unit_width: f32) {
    let name_end = pos2(start.x - 6.0, start.y + 6.5);
    painter.text(name_end, Align2::RIGHT_CENTER, row.name, FONT, colours.weak);
    let stroke = Stroke::new(1.3, colours.link);
    let mut left = start.x;
    let mut trace = Vec::new();
    for (length, value) in &row.values {
        let span = Rect::from_min_size(pos2(left, start.y), vec2(length * unit_width, 13.0));
        left = span.right();
        match value {
            Value::Level(high) => {
                let y = if *high { span.top() } else { span.bottom() };
                trace.extend([pos2(span.left(), y), pos2(span.right(), y)]);
            }

            Value::Note(words) if words.is_empty() => {}
            Value::Note(words) => {
                painter.rect_filled(span.expand2(vec2(-0.8, 1.5)), 3, colours.raised);
                paint_words_that_fit(painter, colours, words, span);
            }
        }
    }
    trace.dedup();
    painter.add(Shape::line(trace, stroke));
}

/// A box with pointed ends.
pub fn bus_outline(span: Rect) -> Vec<Pos2> {
    let inner = span.shrink2(vec2(3.0, 0.0));
    vec![
        span.left_center(),
        inner.left_top(),
        inner.right_top(),
        span.right_center(),
        inner.right_bottom(),
        inner.left_bottom(),
    ]
}

pub fn paint_words_that_fit(painter: &Painter, colours: Colours, words: &str, span: Rect) {
    let text = painter.layout_no_wrap(words.to_owned(), FONT, colours.text);
    if text.size().x <= span.width() + 2.0 {
        painter.galley(span.center() - text.size() / 2.0, text, colours.text);
    }
}
