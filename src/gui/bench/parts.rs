//! The parts on the Bench: buttons, an encoder, potentiometers and the keypad shield, each on its pins.

use egui::{
    DragValue, Id, Rect, Response, RichText, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, UiBuilder, Vec2,
    WidgetInfo, vec2,
};

use crate::gui::state::{Input, LoadedTraffic, Running};
use crate::gui::theme::{Colours, icon, size};
use crate::gui::widgets::parts::{self, Legend, key_cap};
use crate::gui::widgets::{
    Button, MenuItem, TextBox, centred_row, entry, focus_soon, form, menu_of, number, one_line, paint_centred,
    paint_dashed_frame, paint_focus, paint_icon, section, small, warning,
};
use crate::mcu::Applied;
use crate::named::Named;
use crate::time::Nanos;

pub const HEIGHT: f32 = 112.0;
const CARD_HEIGHT: f32 = 100.0;
const KNOB: f32 = 56.0;
const SUPPLY_VOLTS: f32 = 5.0;
const PART_LIMIT: usize = 16;
/// Long enough for any debouncing.
const SHORTEST_PRESS: Nanos = Nanos::ms(80);
const ENCODER_PHASE: Nanos = Nanos::ms(8);
/// The usual ladder of resistors.
const SHIELD_KEYS: [(&str, f32); 5] = [
    ("Select", 3.62),
    ("Left", 2.47),
    ("Up", 0.71),
    ("Down", 1.61),
    ("Right", 0.0),
];

#[derive(Default)]
pub struct Parts {
    selected: Option<usize>,
}

fn pin_id(index: usize) -> Id {
    Id::unique(("pin of part", index))
}

fn card_width(input: &Input) -> f32 {
    match input {
        Input::Button(_) => 96.0,
        Input::Potentiometer(..) => 132.0,
        Input::Encoder(_) => 164.0,
        Input::KeypadShield(_) => 276.0,
    }
}

/// A potentiometer gives its voltage for as long as it is on its pin.
fn settle(input: &Input, running: Option<&mut Running>, is_wired: bool) {
    if let (Input::Potentiometer(pin, volts), Some(running)) = (input, running) {
        running.apply(
            Nanos::ZERO,
            pin,
            if is_wired {
                Applied::Volts(*volts)
            } else {
                Applied::Open
            },
        );
    }
}

impl Parts {
    pub fn show(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        ScrollArea::horizontal().auto_shrink([false, true]).show(ui, |ui| {
            centred_row(ui, "parts", |ui| {
                for (index, input) in traffic.bench.inputs.iter_mut().enumerate() {
                    ui.push_id(index, |ui| self.card(ui, index, input, traffic.running.as_mut()));
                }
                if traffic.bench.inputs.len() < PART_LIMIT {
                    self.adder(ui, traffic);
                }
            });
        });
    }

    fn card(&mut self, ui: &mut Ui, index: usize, input: &mut Input, running: Option<&mut Running>) {
        let (rect, card) = ui.allocate_exact_size(vec2(card_width(input), CARD_HEIGHT), Sense::click());
        let caption = format!("{} · {}", input.label(), input.pins_mut().join(", "));
        let is_selected = self.selected == Some(index);
        card.widget_info(|| WidgetInfo::selected(Role::Button, true, is_selected, &caption));
        let colours = Colours::of(ui);
        let border = Stroke::new(1.0, if is_selected { colours.accent } else { colours.border });
        ui.painter()
            .rect(rect, size::CARD_RADIUS, colours.panel, border, StrokeKind::Inside);
        paint_focus(ui, &card, rect);
        paint_centred(
            ui,
            rect.center_bottom() - vec2(0.0, 15.0),
            one_line(ui, small(caption), rect.width() - size::GAP),
            colours.weak,
        );
        if card.clicked() {
            self.selected = Some(index).filter(|_| !is_selected);
        }
        let face = Rect::from_center_size(rect.center() - vec2(0.0, 11.0), Vec2::splat(KNOB));
        ui.scope_builder(UiBuilder::new().max_rect(rect), |ui| work(ui, face, input, running));
    }

    fn adder(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        let (rect, response) = ui.allocate_exact_size(vec2(96.0, CARD_HEIGHT), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Add a part"));
        let ink = if response.hovered() {
            Colours::of(ui).text
        } else {
            Colours::of(ui).weak
        };
        paint_dashed_frame(ui, rect, response.hovered());
        paint_focus(ui, &response, rect);
        paint_icon(ui, rect.center() - vec2(0.0, 9.0), icon::ADD, size::ICON, ink);
        paint_centred(
            ui,
            rect.center() + vec2(0.0, 10.0),
            one_line(ui, RichText::new("Add a part").small(), rect.width()),
            ink,
        );
        menu_of(&response, |ui| {
            for mut kind in Input::kinds() {
                if MenuItem::new(kind.label()).chosen(ui) {
                    let inputs = traffic.bench.inputs.iter_mut();
                    let used: Vec<_> = inputs.flat_map(|input| input.pins_mut().to_vec()).collect();
                    if let Some(running) = &traffic.running {
                        let is_taken =
                            |pin: &str| running.module_pin_on(pin).is_some() || used.iter().any(|other| other == pin);
                        kind.avoid(running.firmware.target, is_taken);
                    }
                    settle(&kind, traffic.running.as_mut(), true);
                    self.selected = Some(traffic.bench.inputs.len());
                    traffic.bench.inputs.push(kind);
                    focus_soon(ui.ctx(), pin_id(0));
                }
            }
        });
    }

    /// The selected part's pins.
    pub fn inspect(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        let Some(index) = self.selected.filter(|&index| index < traffic.bench.inputs.len()) else {
            return;
        };
        let input = &mut traffic.bench.inputs[index];
        let before = input.clone();
        let mut stays = true;
        section(ui, input.label(), |ui| {
            stays = !Button::icon(icon::DELETE, "Remove this part").clicked(ui);
        });
        let labels: &[&str] = if matches!(input, Input::Encoder(_)) {
            &["Pin A", "Pin B", "Its key"]
        } else {
            &["Pin"]
        };
        form(ui, "part", |ui| {
            for (index, (pin, label)) in input.pins_mut().iter_mut().zip(labels).enumerate() {
                entry(ui, label, |ui| TextBox::new(pin_id(index)).limit(4).edit(ui, pin));
            }
            if let Input::Potentiometer(_, volts) = input {
                let field = DragValue::new(volts)
                    .range(0.0..=SUPPLY_VOLTS)
                    .speed(0.02)
                    .fixed_decimals(2)
                    .suffix(" V");
                entry(ui, "Voltage", |ui| number(ui, field));
            }
        });
        let target = traffic.running.as_ref().map(|running| running.firmware.target);
        if let Some(flaw) = input.pins_mut().iter().find_map(|pin| target?.pin(pin).err()) {
            warning(ui, &flaw.to_string());
        }
        for name in input.pins_mut() {
            if let Some(pin) = traffic.running.as_ref().and_then(|running| running.module_pin_on(name)) {
                warning(ui, &format!("Pin {name} is the module's {}.", pin.id()));
            }
        }
        if *input != before || !stays {
            settle(&before, traffic.running.as_mut(), false);
            settle(input, traffic.running.as_mut(), stays);
        }
        if !stays {
            traffic.bench.inputs.remove(index);
            self.selected = None;
        }
    }
}

/// Draws the part round `face`, and passes on to the firmware what the user does with it.
fn work(ui: &Ui, face: Rect, input: &mut Input, mut running: Option<&mut Running>) {
    match input {
        Input::Button(pin) => hold(
            &key_cap(ui, face, Legend::Word("Press"), "Press", false),
            pin,
            Applied::LOW,
            running,
        ),
        Input::Potentiometer(_, volts) => {
            let mut share = *volts / SUPPLY_VOLTS;
            if parts::potentiometer(ui, face, "Potentiometer's knob", &mut share) {
                *volts = share * SUPPLY_VOLTS;
                settle(input, running, true);
            }
        }
        Input::KeypadShield(pin) => {
            for (place, (label, volts)) in (-2_i8..).zip(SHIELD_KEYS) {
                let rect = Rect::from_center_size(face.center() + vec2(f32::from(place) * 52.0, 0.0), vec2(48.0, 40.0));
                hold(
                    &key_cap(ui, rect, Legend::Word(label), label, false),
                    pin,
                    Applied::Volts(volts),
                    running.as_deref_mut(),
                );
            }
        }
        Input::Encoder([a, b, push]) => {
            let (clicks, knob) = parts::encoder(ui, face);
            let (first, second) = if clicks > 0 { (a, b) } else { (b, a) };
            let phases = [
                (&first, Applied::LOW),
                (&second, Applied::LOW),
                (&first, Applied::Open),
                (&second, Applied::Open),
            ];
            if let Some(running) = running {
                for (pin, applied) in (0..clicks.abs()).flat_map(|_| phases) {
                    running.apply(ENCODER_PHASE, pin, applied);
                }
                if knob.clicked() {
                    tap(running, push, Applied::LOW);
                    tap(running, push, Applied::Open);
                }
            }
        }
    }
}

/// The pin has this level for at least the shortest press.
fn tap(running: &mut Running, pin: &str, applied: Applied) {
    running.apply(Nanos::ZERO, pin, applied);
    running.apply(SHORTEST_PRESS, pin, applied);
}

/// The key is down for as long as the mouse is.
fn hold(key: &Response, pin: &str, applied: Applied, running: Option<&mut Running>) {
    let is_down = key.is_pointer_button_down_on();
    let was_down = key
        .ctx
        .data_mut(|data| std::mem::replace(data.get_temp_mut_or_default::<bool>(key.id), is_down));
    let is_tapped = key.clicked() && !was_down;
    let Some(running) = running else { return };
    if (is_down && !was_down) || is_tapped {
        tap(running, pin, applied);
    }
    if (was_down && !is_down) || is_tapped {
        tap(running, pin, Applied::Open);
    }
}
