//! Where the traffic comes from, and what can be done with it.

use egui::{DragValue, ProgressBar, RichText, Ui};

use crate::chip::{Oscillator, Supply};
use crate::document::examples;
use crate::editor::Edit;
use crate::error::{Error, ErrorKind};
use crate::gui::shared::example_items;
use crate::gui::state::Origin;
use crate::gui::state::{Action, Page, Purpose, WindowState};
use crate::gui::theme::Colours;
use crate::gui::widgets::{labelled, menu_item, pick};
use crate::traffic::capture::mapping::PinNames;
use crate::traffic::live::{DEFAULT_PORT, Protocol};
use crate::traffic::script::opening_comment;

pub struct Source {
    port: u16,
    protocol: Protocol,
}

impl Default for Source {
    fn default() -> Self {
        Self {
            port: DEFAULT_PORT,
            protocol: Protocol::default(),
        }
    }
}

impl Source {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        ui.horizontal_wrapped(|ui| {
            ui.menu_button("Traffic from…", |ui| origins(ui, state));
            ui.menu_button("Common faults", |ui| {
                example_items(ui, state, examples::FAULTS, Action::OpenFault);
            });
            if state.traffic.origin.path().is_some()
                && ui
                    .button("Reload")
                    .on_hover_text("It also reloads when the file changes")
                    .clicked()
            {
                state.traffic.reload(ui.ctx());
            }
            if matches!(state.traffic.origin, Origin::Capture { .. }) && ui.button("Pins…").clicked() {
                state.actions.push(Action::MapPins);
            }
            if state.shows_traffic()
                && ui
                    .button("Take into the design")
                    .on_hover_text("Add this screen and its glyphs to the project")
                    .clicked()
            {
                take_into_design(state);
            }
            oscillator(ui, state);
            supply(ui, state);
            if !state.traffic.is_firmware() {
                self.live(ui, state);
            }
        });
        match &state.traffic.error {
            Some(error) if state.traffic.is_firmware() => {
                ui.colored_label(Colours::of(ui).error, error.clone().without_option_hint().to_string())
            }
            Some(error) => ui.colored_label(Colours::of(ui).error, for_the_window(error)),
            None => {
                ui.horizontal_wrapped(|ui| {
                    super::firmware::controls(ui, &mut state.traffic);
                    ui.label(RichText::new(description(state)).weak());
                })
                .response
            }
        };
    }

    fn live(&mut self, ui: &mut Ui, state: &mut WindowState) {
        self.port = state.traffic.live_port().unwrap_or(self.port);
        let mut listens = state.traffic.live_port().is_some();
        let switch = ui
            .checkbox(&mut listens, "Listen on port")
            .on_hover_text("Take script statements from a program on this computer, over TCP");
        ui.add_enabled(
            !listens,
            DragValue::new(&mut self.port).range(1024..=u16::MAX).speed(0.1),
        )
        .labelled_by(switch.id);
        self.protocol = state.traffic.live_protocol().unwrap_or(self.protocol);
        let picker = ui.add_enabled_ui(!listens, |ui| {
            labelled(ui, "for", |ui| pick(ui, "protocol", &mut self.protocol))
        });
        if picker.inner.changed() {
            self.port = self.protocol.usual_port();
        }
        if switch.changed() && listens {
            let setup = state.fresh_setup();
            state.actions.extend(
                state
                    .traffic
                    .listen(ui.ctx(), self.port, self.protocol, setup)
                    .err()
                    .map(Action::Fail),
            );
        } else if switch.changed() {
            state.traffic.stop_listening();
        }
    }
}

/// The advice about command-line options has a button here.
fn for_the_window(error: &Error) -> String {
    match error.kind() {
        ErrorKind::UnknownSignals => format!("{}. Name them under Pins…", error.clone().without_option_hint()),
        _ => error.to_string(),
    }
}

fn origins(ui: &mut Ui, state: &mut WindowState) {
    if menu_item(ui, true, egui::Button::new("A script, capture or firmware…")) {
        state.actions.push(Action::Choose(Purpose::Open, String::new()));
    }
    if menu_item(ui, true, egui::Button::new("The example firmware")) {
        state.actions.push(Action::RunExampleFirmware);
    }
    for (label, origin) in [
        ("The design's screen", Origin::Design),
        ("The console, on a fresh module", Origin::Blank),
    ] {
        if menu_item(ui, true, egui::Button::new(label)) {
            let setup = state.fresh_setup();
            state.traffic.open(ui.ctx(), origin, setup, PinNames::default());
        }
    }
}

fn oscillator(ui: &mut Ui, state: &mut WindowState) {
    let own = state.traffic.rig().screen().chip().oscillator();
    let Some(own) = own.filter(|_| state.shows_traffic()) else {
        return;
    };
    let current = state.traffic.setup.oscillator.unwrap_or(own);
    let mut kilohertz = current.kilohertz();
    let field = labelled(ui, "Oscillator", |ui| {
        ui.add(
            DragValue::new(&mut kilohertz)
                .range(Oscillator::KILOHERTZ)
                .update_while_editing(false)
                .suffix(" kHz"),
        )
    });
    if field
        .on_hover_text(
            "The sheets allow 190 to 350 kHz, and slower modules are sold. Try a slow one, to see whether the firmware's delays still hold.",
        )
        .changed()
    {
        state.traffic.setup.oscillator = Oscillator::from_kilohertz(kilohertz);
        state.traffic.replay(ui.ctx());
    }
}

fn supply(ui: &mut Ui, state: &mut WindowState) {
    if !matches!(state.traffic.origin, Origin::Capture { .. }) {
        return;
    }
    let mut volts = state
        .traffic
        .setup
        .supply
        .unwrap_or(state.module().usual_supply())
        .volts();
    let field = labelled(ui, "Supply", |ui| {
        ui.add(
            DragValue::new(&mut volts)
                .range(Supply::VOLTS)
                .speed(0.05)
                .fixed_decimals(1)
                .update_while_editing(false)
                .suffix(" V"),
        )
    });
    if field
        .on_hover_text("Below 4.5 V the bus limits are about twice as long.")
        .changed()
    {
        state.traffic.setup.supply = Supply::from_volts(volts);
        state.traffic.replay(ui.ctx());
    }
}

fn description(state: &WindowState) -> String {
    match (&state.traffic.origin, state.traffic.live_port()) {
        (_, Some(port)) if state.traffic.live_protocol() == Some(Protocol::Lcdproc) => {
            format!("Listening on 127.0.0.1:{port} for LCDd, with ConnectionType=ethlcd.")
        }
        (_, Some(port)) => format!("Listening on 127.0.0.1:{port} for script statements, one a line."),
        (Origin::Design, _) => format!("The traffic that draws the screen “{}”.", state.editor.design().name),
        (Origin::Prototype, _) => {
            "The traffic of the device on the Try page. It holds still while you step back.".into()
        }
        (Origin::Blank, _) => "A module that has just been powered. Send it statements from the console.".into(),
        (Origin::Script { name, text, .. }, _) => Some(opening_comment(text))
            .filter(|comment| !comment.is_empty())
            .unwrap_or(name.clone()),
        (Origin::Firmware { path: None }, _) => "The example: press its button, and turn its potentiometer.".into(),
        (Origin::Capture { path, .. } | Origin::Firmware { path: Some(path) }, _) => {
            path.file_name().unwrap_or_default().to_string_lossy().into_owned()
        }
    }
}

fn take_into_design(state: &mut WindowState) {
    let screen = state.traffic.screen();
    state.go_to(Page::Design);
    state.edit(Edit::TakeScreen(screen));
}
