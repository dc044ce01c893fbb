//! How large the module is on the stage.

use egui::Ui;

use super::commands::Command;
use super::state::{Page, WindowState};
use super::theme::icon;
use super::widgets::Button;

/// Whether the board shows, and how many times as large as fits the module is.
type Step = (bool, f32);

const OF_BOARD: [Step; 5] = [(true, 0.5), (true, 1.0), (true, 1.5), (true, 2.0), (true, 3.0)];
const OF_GLASS: [Step; 6] = [
    (true, 0.5),
    (true, 1.0),
    (false, 1.0),
    (false, 1.5),
    (false, 2.0),
    (false, 3.0),
];

/// From the right. In Design the board is one step out from the glass.
pub fn buttons(ui: &mut Ui, state: &mut WindowState) {
    let has_close_up = state.settings.page.place() == Page::Design && !state.settings.flat;
    let steps: &[Step] = if has_close_up { &OF_GLASS } else { &OF_BOARD };
    let shows_board = state.settings.shows_board || !has_close_up;
    let nearest = steps
        .iter()
        .rposition(|&(board, zoom)| board == shows_board && zoom <= state.zoom);
    let index = nearest.unwrap_or(2);

    ui.spacing_mut().item_spacing.x = 2.0;
    let tip = format!("The dots alone, exactly as driven ({})", Command::Flat.keys(ui.ctx()));
    if Button::icon(icon::GLYPH, "Flat view")
        .on(state.settings.flat)
        .tip(&tip)
        .clicked(ui)
    {
        Command::Flat.run(ui.ctx(), state);
    }
    for (icon, name, step) in [
        (icon::ZOOM_IN, "Larger", steps.get(index + 1)),
        (
            icon::ZOOM_OUT,
            "Smaller",
            index.checked_sub(1).and_then(|index| steps.get(index)),
        ),
    ] {
        let tip = if has_close_up && !shows_board && step == Some(&(true, 1.0)) {
            "Shows the whole board"
        } else {
            ""
        };
        let is_clicked = Button::icon(icon, name).tip(tip).enabled(step.is_some()).clicked(ui);
        if let Some(&(board, zoom)) = step.filter(|_| is_clicked) {
            state.zoom = zoom;
            if has_close_up {
                state.settings.shows_board = board;
            }
        }
    }
    ui.spacing_mut().item_spacing.x = super::theme::size::GAP;
}
