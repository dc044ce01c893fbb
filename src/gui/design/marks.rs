//! What is drawn over the glass: the caret, the selection, the values' outlines and the warnings.

use egui::{Align2, Color32, Rect, Stroke, StrokeKind, Ui, vec2};

use crate::diagnostic::Severity;
use crate::editor::{Editor, LabelCaret, end_of};
use crate::gui::theme::{size, text_on};
use crate::gui::widgets::module_view::Shown;
use crate::gui::widgets::{one_line, paint_centred, strong};
use crate::project::place::{Block, Place};

const WARNING_MARK: Color32 = Color32::from_rgb(0xFF, 0x45, 0x1A);
const RADIUS: u8 = 3;
const TINT: f32 = 0.16;

/// As much of it as is on the glass.
pub fn block_rect(shown: &Shown, block: &Block, last: Place) -> Option<Rect> {
    let last = Place {
        row: last.row.min(shown.top_row + shown.lines.len().checked_sub(1)?),
        ..last
    };
    let start = Place {
        row: block.start().row.max(shown.top_row),
        ..block.start()
    };
    let is_in_sight = start.row <= last.row;
    let rect = shown
        .cell_rect(start.within(last))?
        .union(shown.cell_rect(block.end().within(last))?);
    is_in_sight.then_some(rect)
}

/// Paler while the keys go elsewhere.
fn caret_stroke(shown: &Shown) -> Stroke {
    Stroke::new(
        2.0,
        shown
            .mark
            .gamma_multiply(if shown.response.has_focus() { 1.0 } else { 0.5 }),
    )
}

fn selected(shown: &Shown, rect: Rect) {
    shown.painter.rect(
        rect,
        RADIUS,
        shown.mark.gamma_multiply(TINT),
        caret_stroke(shown),
        StrokeKind::Outside,
    );
}

fn bar_before(shown: &Shown, cell: Rect) {
    shown.painter.vline(
        cell.left(),
        cell.y_range(),
        Stroke {
            width: 3.0,
            ..caret_stroke(shown)
        },
    );
}

/// `handles` are those of the selected one.
pub fn fields(ui: &Ui, shown: &Shown, editor: &Editor, handles: &[Rect]) {
    let last = editor.last_place();
    let mut tag = None;
    for (index, field) in editor.grid().fields.iter().enumerate() {
        let is_on_glass = field.place().within(last) == field.place();
        let Some(rect) = block_rect(shown, &field.block(), last).filter(|_| is_on_glass) else {
            continue;
        };
        let is_inspected = editor.inspected_variable() == editor.project().variable_index(&field.variable);
        let width = if is_inspected { 2.0 } else { 1.0 };
        shown
            .painter
            .rect_stroke(rect, RADIUS, Stroke::new(width, shown.mark), StrokeKind::Outside);
        if editor.selection().field == Some(index) {
            tag = Some((rect, &field.variable));
        }
    }
    for &handle in handles {
        shown.painter.rect(
            handle,
            RADIUS,
            Color32::WHITE,
            Stroke::new(1.5, shown.mark),
            StrokeKind::Middle,
        );
    }
    if let Some((rect, name)) = tag {
        let name = one_line(ui, strong(name).size(size::SMALL), 200.0);
        let plate = Align2::LEFT_BOTTOM.anchor_size(rect.left_top() - vec2(2.0, 4.0), name.size() + vec2(12.0, 4.0));
        shown.painter.rect_filled(plate, RADIUS + 1, shown.mark);
        paint_centred(ui, plate.center(), name, text_on(shown.mark));
    }
}

/// What lies beyond the glass is marked at the edge that it overhangs.
pub fn warnings(shown: &Shown, editor: &Editor) {
    let last = Place {
        row: shown.lines.len().saturating_sub(1),
        ..editor.last_place()
    };
    let diagnostics = editor.compiled().diagnostics.iter();
    let warnings = diagnostics.filter(|diagnostic| diagnostic.kind.severity() == Severity::Warning);
    for &place in warnings.flat_map(|warning| &warning.places) {
        let Some(cell) = shown.cell_rect(place.within(last)) else {
            continue;
        };
        let rect = if place.row > last.row {
            let end = shown.cell_rect(last).unwrap_or(cell);
            Rect::from_min_max(cell.left_bottom(), end.right_bottom() + vec2(0.0, 4.0))
        } else if place.column > last.column {
            Rect::from_min_max(cell.right_top(), cell.right_bottom() + vec2(4.0, 0.0))
        } else {
            cell
        };
        shown.painter.rect(
            rect,
            1,
            WARNING_MARK.gamma_multiply(0.3),
            Stroke::new(2.0, WARNING_MARK),
            StrokeKind::Middle,
        );
    }
}

pub fn caret(shown: &Shown, editor: &Editor) {
    let selection = editor.selection();
    let last = editor.last_place();
    if selection.anchor.is_some() {
        if let Some(rect) = block_rect(shown, &selection.block(), last) {
            selected(shown, rect);
        }
    } else if let Some(rect) = shown.cell_rect(selection.caret).filter(|_| selection.field.is_none()) {
        if editor.inserts || selection.caret.column > last.column {
            bar_before(shown, rect);
        } else {
            selected(shown, rect);
        }
    }
}

/// The selected label, or with none the place where a new item would go. `shown` counts rows from the glass's top.
pub fn label(shown: &Shown, editor: &Editor) {
    let index = if editor.item().is_some() {
        editor.selection().item
    } else {
        end_of(editor.design().items())
    };
    let Some(start) = editor.label_place(index) else { return };
    let cell = |offset: usize| {
        shown.cell_rect(Place {
            column: start.column + offset,
            ..start
        })
    };
    let length = editor.item().map_or(0, |item| item.label.0.len());
    match (editor.label_caret(), cell(0), cell(length.saturating_sub(1))) {
        (Some(LabelCaret::Whole), Some(first), Some(last)) => selected(shown, first.union(last)),
        (Some(LabelCaret::At(at)), ..) => cell(at).into_iter().for_each(|cell| bar_before(shown, cell)),
        (None, Some(first), _) => bar_before(shown, first),
        _ => {}
    }
}
