//! Sizes and colours, light and dark.

use egui::{Color32, Context, CornerRadius, FontId, Stroke, TextStyle, Theme, Ui, vec2};

use crate::diagnostic::Severity;

#[derive(Clone, Copy)]
pub struct Colours {
    pub accent: Color32,
    pub warning: Color32,
    pub error: Color32,
    /// Behind a module.
    pub stage: Color32,
    pub card: Color32,
    pub text: Color32,
    pub weak: Color32,
    pub line: Color32,
    panel: Color32,
    field: Color32,
    button: Color32,
    selected: Color32,
}

const fn hex(rgb: u32) -> Color32 {
    let [_, red, green, blue] = rgb.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

const DARK: Colours = Colours {
    accent: hex(0x58B6FF),
    warning: hex(0xF5B342),
    error: hex(0xFF7B72),
    stage: hex(0x14161A),
    card: hex(0x282C33),
    text: hex(0xDDE1E7),
    weak: hex(0x98A1AD),
    line: hex(0x343942),
    panel: hex(0x1F2228),
    field: hex(0x14161A),
    button: hex(0x323740),
    selected: hex(0x1F4E78),
};

const LIGHT: Colours = Colours {
    accent: hex(0x0A66C2),
    warning: hex(0xA15C00),
    error: hex(0xC4281C),
    stage: hex(0xE1E4E9),
    card: hex(0xEBEDF1),
    text: hex(0x1C2128),
    weak: hex(0x5B6572),
    line: hex(0xD2D6DD),
    panel: hex(0xF7F8FA),
    field: hex(0xFFFFFF),
    button: hex(0xE1E4E9),
    selected: hex(0xC5E0FA),
};

/// Marks on the glass, which must show on every backlight and in both themes.
pub const GLASS_MARK: Color32 = hex(0xFF3D9A);

impl Colours {
    pub fn of(ui: &Ui) -> Self {
        if ui.visuals().dark_mode { DARK } else { LIGHT }
    }

    pub fn severity(self, severity: Severity) -> Color32 {
        if severity == Severity::Warning {
            self.warning
        } else {
            self.accent
        }
    }
}

pub fn install(context: &Context) {
    super::typefaces::install(context);
    for (theme, colours) in [(Theme::Dark, DARK), (Theme::Light, LIGHT)] {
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
        (TextStyle::Small, 11.5),
        (TextStyle::Body, 13.0),
        (TextStyle::Button, 13.0),
        (TextStyle::Heading, 17.0),
    ];
    for (name, size) in sizes {
        style.text_styles.insert(name, FontId::proportional(size));
    }
    style.text_styles.insert(TextStyle::Monospace, FontId::monospace(12.0));
    style.interaction.selectable_labels = false;
}

fn set_spacing(spacing: &mut egui::Spacing) {
    spacing.item_spacing = vec2(7.0, 6.0);
    spacing.button_padding = vec2(8.0, 3.0);
    spacing.interact_size.y = 22.0;
    spacing.slider_rail_height = 5.0;
    spacing.combo_height = 600.0;
    spacing.tooltip_width = 360.0;
    // Tall enough for the list of modules.
    spacing.default_area_size.y = 600.0;
    spacing.scroll = egui::style::ScrollStyle {
        bar_width: 7.0,
        ..egui::style::ScrollStyle::solid()
    };
}

fn set_visuals(visuals: &mut egui::Visuals, colours: Colours) {
    visuals.panel_fill = colours.panel;
    visuals.window_fill = colours.panel;
    visuals.extreme_bg_color = colours.field;
    visuals.faint_bg_color = colours.card;
    visuals.weak_text_color = Some(colours.weak);
    visuals.warn_fg_color = colours.warning;
    visuals.error_fg_color = colours.error;
    visuals.hyperlink_color = colours.accent;
    visuals.selection.bg_fill = colours.selected;
    visuals.selection.stroke = Stroke::new(1.0, colours.accent.lerp_to_gamma(colours.text, 0.6));
    visuals.window_stroke = Stroke::new(1.0, colours.line);
    visuals.window_corner_radius = CornerRadius::same(10);
    visuals.handle_shape = egui::style::HandleShape::Circle;
    // A blinking text cursor would keep the window awake.
    visuals.text_cursor.blink = false;
}

fn set_widget_visuals(visuals: &mut egui::Visuals, colours: Colours) {
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, colours.line);
    let states = [
        (&mut widgets.inactive, 0.0),
        (&mut widgets.hovered, 0.1),
        (&mut widgets.open, 0.1),
        (&mut widgets.active, 0.18),
    ];
    for (state, emphasis) in states {
        let fill = colours.button.lerp_to_gamma(colours.text, emphasis);
        state.bg_fill = fill;
        state.weak_bg_fill = fill;
        state.corner_radius = CornerRadius::same(5);
        state.expansion = 0.0;
        state.fg_stroke.color = colours.text;
    }
    widgets.noninteractive.fg_stroke.color = colours.text;
    widgets.inactive.bg_stroke = Stroke::new(1.0, colours.line.lerp_to_gamma(colours.weak, 0.18));
    widgets.active.fg_stroke.color = if visuals.dark_mode {
        Color32::WHITE
    } else {
        Color32::BLACK
    };
    widgets.active.bg_stroke = Stroke::new(1.0, colours.accent);
}
