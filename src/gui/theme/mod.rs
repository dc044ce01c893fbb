//! The window's look: one table each of colours, sizes and icons, and egui's style made from them.

mod colours;
pub mod icon;
pub mod size;
mod typefaces;

pub use colours::{Colours, mark_on, text_on};
use egui::{Color32, Context, CornerRadius, FontId, Margin, Shadow, Stroke, TextStyle, Theme, vec2};

pub fn install(context: &Context) {
    typefaces::install(context);
    for (theme, colours) in [(Theme::Dark, colours::DARK), (Theme::Light, colours::LIGHT)] {
        context.style_mut_of(theme, |style| {
            set_text(style);
            set_spacing(&mut style.spacing);
            set_visuals(&mut style.visuals, colours);
            set_widget_visuals(&mut style.visuals, colours);
        });
    }
}

fn set_text(style: &mut egui::Style) {
    let sizes = [
        (TextStyle::Small, size::SMALL),
        (TextStyle::Body, size::BODY),
        (TextStyle::Button, size::BODY),
        (TextStyle::Heading, size::TITLE),
    ];
    for (name, size) in sizes {
        style.text_styles.insert(name, FontId::proportional(size));
    }
    style
        .text_styles
        .insert(TextStyle::Monospace, FontId::monospace(size::CODE));
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.35;
}

fn set_spacing(spacing: &mut egui::Spacing) {
    spacing.item_spacing = vec2(size::GAP, 6.0);
    spacing.button_padding = vec2(size::GAP, size::TIGHT);
    spacing.interact_size.y = size::CONTROL;
    spacing.menu_margin = Margin::same(6);
    spacing.combo_height = 480.0;
    spacing.tooltip_width = 340.0;
    spacing.default_area_size.y = 640.0;
    spacing.scroll = egui::style::ScrollStyle {
        bar_width: 7.0,
        floating_width: 3.0,
        dormant_handle_opacity: 0.35,
        dormant_background_opacity: 0.0,
        active_background_opacity: 0.0,
        interact_background_opacity: 0.0,
        ..egui::style::ScrollStyle::floating()
    };
}

fn set_visuals(visuals: &mut egui::Visuals, colours: Colours) {
    let shadow = Shadow {
        offset: [0, 6],
        blur: 20,
        spread: 0,
        color: Color32::from_black_alpha(if visuals.dark_mode { 120 } else { 36 }),
    };
    visuals.panel_fill = colours.panel;
    visuals.window_fill = colours.panel;
    visuals.extreme_bg_color = colours.field;
    visuals.faint_bg_color = colours.card;
    visuals.weak_text_color = Some(colours.weak);
    visuals.warn_fg_color = colours.warning;
    visuals.error_fg_color = colours.error;
    visuals.hyperlink_color = colours.link;
    visuals.selection.bg_fill = colours.selected.lerp_to_gamma(colours.accent, 0.25);
    visuals.selection.stroke = Stroke::new(1.0, colours.link);
    visuals.window_stroke = Stroke::new(1.0, colours.border);
    visuals.window_corner_radius = CornerRadius::same(size::CARD_RADIUS);
    visuals.menu_corner_radius = CornerRadius::same(size::CARD_RADIUS);
    visuals.popup_shadow = shadow;
    visuals.window_shadow = shadow;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    // A blinking text cursor would keep the window awake.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke = Stroke::new(1.5, colours.text);
}

/// egui's own widgets are the boxes: text, numbers and lists.
fn set_widget_visuals(visuals: &mut egui::Visuals, colours: Colours) {
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, colours.line);
    widgets.noninteractive.fg_stroke.color = colours.text;
    for (state, border) in [
        (&mut widgets.inactive, colours.border),
        (&mut widgets.hovered, colours.weak),
        (&mut widgets.open, colours.link),
        (&mut widgets.active, colours.link),
    ] {
        state.bg_fill = colours.raised;
        state.weak_bg_fill = colours.field;
        state.bg_stroke = Stroke::new(1.0, border);
        state.corner_radius = CornerRadius::same(size::RADIUS);
        state.expansion = 0.0;
        state.fg_stroke.color = colours.text;
    }
}
