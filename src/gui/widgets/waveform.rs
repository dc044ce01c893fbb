//! A timing diagram.

use egui::{Align2, FontId, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo, pos2, vec2};

use crate::chip::ad9821::serial::{Frame, HEADER_BITS};
use crate::gui::theme::Colours;
use crate::named::Named;

const NAME_WIDTH: f32 = 48.0;
const ROW_HEIGHT: f32 = 21.0;

#[derive(Clone, PartialEq)]
pub enum Value {
    Level(bool),
    /// Several lines at once, by what they say.
    Bus(String),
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
        Self {
            name,
            values: levels
                .into_iter()
                .map(|(length, high)| (length, Value::Level(high)))
                .collect(),
        }
    }

    pub fn notes(notes: impl IntoIterator<Item = (f32, String)>) -> Self {
        Self {
            name: "",
            values: notes
                .into_iter()
                .map(|(length, note)| (length, Value::Note(note)))
                .collect(),
        }
    }
}

/// A clock that rises in the middle of each bit, the data line, and the names of the fields, each so many bits long.
pub fn serial(
    names: [&'static str; 2],
    clock_idles_high: bool,
    bits: &[bool],
    fields: Vec<(usize, String)>,
) -> [Row; 3] {
    let padded = |idle: bool, inner: Vec<(f32, bool)>| [vec![(0.6, idle)], inner, vec![(0.6, idle)]].concat();
    let notes = fields.into_iter().map(|(length, name)| (length as f32, name));
    [
        Row::levels(
            names[0],
            padded(
                clock_idles_high,
                bits.iter().flat_map(|_| [(0.5, false), (0.5, true)]).collect(),
            ),
        ),
        Row::levels(names[1], padded(false, bits.iter().map(|&bit| (1.0, bit)).collect())),
        Row::notes(std::iter::once((0.6, String::new())).chain(notes)),
    ]
}

/// An AD9821 frame on SL, SCK and SDATA.
pub fn afe_frame(frame: Frame) -> Vec<Row> {
    let bits: Vec<bool> = frame.levels().take(64).collect();
    let mut fields = vec![
        (1, if frame.is_read() { "R" } else { "W" }.into()),
        (3, format!("addr {}", frame.address())),
        (1, "T".into()),
    ];
    let read = frame
        .register()
        .filter(|_| frame.is_read())
        .map(|register| (register, frame.data()));
    fields.extend(
        frame
            .written()
            .chain(read)
            .map(|(register, value)| (register.length() as usize, format!("{} 0x{value:03X}", register.id()))),
    );
    fields.truncate(if frame.length() < HEADER_BITS { 0 } else { usize::MAX });
    let select = Row::levels("SL", [(0.3, true), (bits.len() as f32 + 0.6, false), (0.3, true)]);
    std::iter::once(select)
        .chain(serial(["SCK", "SDATA"], false, &bits, fields))
        .collect()
}

pub fn show(ui: &mut Ui, label: &str, rows: &[Row]) {
    let colours = Colours::of(ui);
    let (rect, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), rows.len() as f32 * ROW_HEIGHT + 8.0),
        Sense::hover(),
    );
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, label));
    let (painter, font, stroke) = (
        ui.painter_at(rect),
        FontId::proportional(10.5),
        Stroke::new(1.3, colours.accent),
    );
    painter.rect_filled(rect, 6, ui.visuals().extreme_bg_color);
    let total = rows
        .iter()
        .map(|row| row.values.iter().map(|(length, _)| length).sum::<f32>())
        .fold(1e-6, f32::max);
    let unit = (rect.width() - NAME_WIDTH - 8.0) / total;
    for (index, row) in rows.iter().enumerate() {
        let top = rect.top() + 8.0 + index as f32 * ROW_HEIGHT;
        let (mut left, mut trace) = (rect.left() + NAME_WIDTH, Vec::new());
        painter.text(
            pos2(left - 6.0, top + 6.5),
            Align2::RIGHT_CENTER,
            row.name,
            font.clone(),
            colours.weak,
        );
        for (length, value) in &row.values {
            let span = Rect::from_min_size(pos2(left, top), vec2(length * unit, 13.0));
            left = span.right();
            let words = match value {
                Value::Level(high) => {
                    let y = if *high { span.top() } else { span.bottom() };
                    trace.extend([pos2(span.left(), y), pos2(span.right(), y)]);
                    continue;
                }
                Value::Bus(words) => {
                    let inner = span.shrink2(vec2(3.0, 0.0));
                    let corners = vec![
                        span.left_center(),
                        inner.left_top(),
                        inner.right_top(),
                        span.right_center(),
                        inner.right_bottom(),
                        inner.left_bottom(),
                    ];
                    painter.add(Shape::closed_line(corners, stroke));
                    words
                }
                Value::Note(words) if words.is_empty() => continue,
                Value::Note(words) => {
                    painter.rect_filled(span.expand2(vec2(-0.8, 1.5)), 3, colours.card);
                    words
                }
            };
            let text = painter.layout_no_wrap(words.clone(), font.clone(), colours.text);
            if text.size().x <= span.width() + 2.0 {
                painter.galley(span.center() - text.size() / 2.0, text, colours.text);
            }
        }
        trace.dedup();
        painter.add(Shape::line(trace, stroke));
    }
}
