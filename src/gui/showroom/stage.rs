//! The chosen module, or the exhibits of a comparison at one physical scale, each over its caption.

use egui::{
    Align, Color32, Id, Label, Layout, Rect, RichText, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, UiBuilder,
    Vec2, WidgetInfo, vec2,
};

use super::arrangement::{Arrangement, NARROWEST};
use crate::glass::caption::{Caption, WHAT_IF_MARK};
use crate::glass::{Fit, Look};
use crate::gui::state::{OnStage, WindowState};
use crate::gui::theme::{Colours, size};
use crate::gui::widgets::module_view::{Seen, fit_in, size_of};
use crate::gui::widgets::{strong, wrapped};

const MARGIN: Vec2 = vec2(32.0, 24.0);
const CAPTION_INSET: f32 = 6.0;
const LINE_GAP: f32 = 2.0;

/// What cannot be shown is told to the author alone.
#[derive(Clone, Copy, PartialEq)]
pub enum Audience {
    Author,
    Customer,
}

fn seen(exhibit: &OnStage) -> Seen<'_> {
    Seen {
        screen: &exhibit.screen,
        look: &exhibit.look,
    }
}

pub fn show(ui: &mut Ui, state: &mut WindowState, look: Look, actual_size: bool, audience: Audience) {
    let exhibits = state.on_stage(look);
    let colours = dim_the_room(ui, state, audience);
    let captions: Vec<_> = exhibits
        .iter()
        .map(|exhibit| caption(exhibit, colours, audience))
        .collect();
    let caption_height = captions.iter().map(|lines| height_of(ui, lines)).fold(0.0, f32::max);

    let room = ui.available_size();
    let sizes_at = |fit| {
        exhibits
            .iter()
            .map(|exhibit| size_of(ui, seen(exhibit), fit))
            .collect::<Vec<_>>()
    };
    let millimetres = sizes_at(Fit::PixelsPerMm(ui.pixels_per_point()));
    let zoomed = (room - MARGIN) * state.zoom;
    let (arrangement, points_per_mm) = Arrangement::best(&millimetres, caption_height, zoomed);
    let fit = if actual_size {
        Fit::PixelsPerMm(state.pixels_per_mm(ui))
    } else if exhibits.len() == 1 {
        fit_in(ui, zoomed - vec2(0.0, caption_height))
    } else {
        Fit::About(points_per_mm * ui.pixels_per_point())
    };
    let sizes = sizes_at(fit);
    let whole = arrangement.size(&sizes);
    let overflows = [whole.x > room.x + 1.0, whole.y > room.y + 1.0];
    ScrollArea::new(overflows).auto_shrink(false).show(ui, |ui| {
        let (area, _) = ui.allocate_exact_size(ui.available_size().max(whole), Sense::hover());
        for (index, (stand, lines)) in arrangement.stands(&sizes, area).into_iter().zip(captions).enumerate() {
            if audience == Audience::Author && state.is_comparing() {
                select(ui, state, index, stand.module.union(stand.caption));
            }
            state.views.live(
                ui,
                Id::unique(("exhibit", index)),
                seen(&exhibits[index]),
                stand.module,
                fit,
                Sense::hover(),
            );
            let rect = stand.caption.shrink2(vec2(CAPTION_INSET, 0.0));
            let mut ui = ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::top_down(Align::Center)));
            ui.spacing_mut().item_spacing.y = LINE_GAP;
            for line in lines {
                ui.add(Label::new(line).wrap());
            }
        }
    });
}

/// A click selects an exhibit, and the selected one has a frame.
fn select(ui: &Ui, state: &mut WindowState, index: usize, rect: Rect) {
    let response = ui.interact(rect, Id::unique(("select exhibit", index)), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Exhibit {}", index + 1)));
    if response.clicked() {
        state.exhibit = index;
    }
    let colours = Colours::of(ui);
    let frame = match (state.selected_exhibit() == Some(index), response.hovered()) {
        (true, _) => Stroke::new(1.5, colours.accent),
        (false, true) => Stroke::new(1.0, colours.border),
        (false, false) => Stroke::NONE,
    };
    ui.painter()
        .rect_stroke(rect.shrink(1.0), size::CARD_RADIUS, frame, StrokeKind::Inside);
}

/// Shades the stage to match the room light. Returns the colours that can be read on it.
fn dim_the_room(ui: &Ui, state: &WindowState, audience: Audience) -> Colours {
    if state.settings.flat {
        return Colours::of(ui);
    }
    let daylight = state.look().palette(state.module(), true).daylight;
    let shade = Color32::from_black_alpha((255.0 * (1.0 - daylight)) as u8);
    ui.painter().rect_filled(ui.available_rect_before_wrap(), 0, shade);
    let mut colours = if daylight < 0.55 || audience == Audience::Customer {
        Colours::DARK
    } else {
        Colours::of(ui)
    };
    // A light stage turns grey, on which grey text is lost.
    if !ui.visuals().dark_mode && daylight < 0.9 {
        colours.weak = colours.text;
    }
    colours
}

fn caption(exhibit: &OnStage, colours: Colours, audience: Audience) -> Vec<RichText> {
    let caption = Caption::of(&exhibit.screen.module, &exhibit.look);
    let mut lines = vec![
        strong(caption.name).color(colours.text),
        RichText::new(caption.detail).small().color(colours.weak),
    ];
    let mut warnings = Vec::from_iter(caption.is_what_if.then_some(WHAT_IF_MARK));
    warnings.extend(
        exhibit
            .losses
            .first()
            .filter(|_| audience == Audience::Author)
            .map(|loss| loss.title()),
    );
    lines.extend(
        warnings
            .into_iter()
            .map(|warning| RichText::new(warning).small().color(colours.warning)),
    );
    lines
}

/// Beside the smallest module, so that none is ever cut.
fn height_of(ui: &Ui, lines: &[RichText]) -> f32 {
    let height = |line: &RichText| wrapped(ui, line.clone(), NARROWEST - 2.0 * CAPTION_INSET).size().y + LINE_GAP;
    lines.iter().map(height).sum::<f32>() + size::GAP
}
