//! Where the traffic comes from, how it is played, and what can be done with it.

use egui::{DragValue, Label, RichText, Ui};

use crate::chip::{Oscillator, Supply};
use crate::document::examples;
use crate::editor::Edit;
use crate::gui::commands::Command;
use crate::gui::shared::example_items;
use crate::gui::state::{Action, LoadedTraffic, Origin, Page, WindowState};
use crate::gui::theme::{icon, size};
use crate::gui::widgets::{
    Button, MenuItem, centred_row, entry, form, from_the_right, heading, hint, long_menu, number, pick, small, switch,
};
use crate::gui::zoom;
use crate::traffic::capture::mapping::PinNames;
use crate::traffic::live::{DEFAULT_PORT, Protocol};
use crate::traffic::script::opening_comment;

const INVITATION_HEIGHT: f32 = 68.0;

/// In the top bar, from the right.
pub fn main_actions(ui: &mut Ui, state: &mut WindowState) {
    if state.traffic.running.is_some() {
        return firmware_actions(ui, &mut state.traffic);
    }
    if Button::primary("Open…")
        .with_icon(icon::OPEN)
        .tip("Firmware, a capture or a script (Ctrl+O)")
        .clicked(ui)
    {
        Command::Open.run(ui.ctx(), state);
    }
    if state.traffic.origin.path().is_some() && Button::new("Reload").with_icon(icon::RELOAD).clicked(ui) {
        state.traffic.reload(ui.ctx());
    }
}

fn firmware_actions(ui: &mut Ui, traffic: &mut LoadedTraffic) {
    let Some(running) = &traffic.running else { return };
    let firmware = &running.firmware;
    let standing = format!("{} · {:.1} s", firmware.target.label(), firmware.time().seconds());
    let is_still = running.is_paused || traffic.position.is_some();
    let (label, icon) = if is_still {
        ("Run", icon::PLAY)
    } else {
        ("Pause", icon::PAUSE)
    };
    if Button::primary(label)
        .with_icon(icon)
        .enabled(!firmware.has_stopped())
        .clicked(ui)
    {
        traffic.pause_firmware(!is_still);
    }
    if Button::new("Reset")
        .with_icon(icon::RESTART)
        .tip("The board's button. The module stays powered.")
        .clicked(ui)
    {
        traffic.press_reset();
    }
    ui.add(Label::new(RichText::new(standing).weak()).truncate());
}

pub fn header(ui: &mut Ui, state: &mut WindowState) {
    ui.spacing_mut().item_spacing.x = 2.0;
    Button::quiet("Traffic from…")
        .with_icon(icon::OPEN)
        .menu(ui, |ui| origins(ui, state));
    let faults = Button::quiet("Common faults")
        .with_icon(icon::FAULT)
        .tip("Wrong screens that people often ask about");
    faults.menu(ui, |ui| {
        long_menu(ui, |ui| example_items(ui, state, examples::FAULTS, Action::OpenFault));
    });
    from_the_right(ui, |ui| zoom::buttons(ui, state));
}

fn origins(ui: &mut Ui, state: &mut WindowState) {
    if MenuItem::new("Firmware, a capture or a script…").chosen(ui) {
        Command::Open.run(ui.ctx(), state);
    }
    if MenuItem::new("The example sketch").chosen(ui) {
        state.actions.push(Action::RunExampleFirmware);
    }
    for (label, origin) in [
        ("The design's screen", Origin::Design),
        ("The console, on a fresh module", Origin::Blank),
    ] {
        if MenuItem::new(label).chosen(ui) {
            let setup = state.fresh_setup();
            state.traffic.open(ui.ctx(), origin, setup, PinNames::default());
        }
    }
}

pub fn room_for_invitation(state: &WindowState) -> f32 {
    if state.traffic.origin == Origin::Design {
        INVITATION_HEIGHT
    } else {
        0.0
    }
}

/// Until something of the user's is on the Bench.
pub fn invitation(ui: &mut Ui, state: &mut WindowState) {
    if state.traffic.origin != Origin::Design {
        return;
    }
    let sentence = "Drop firmware (.elf or .hex), its sketch or folder, a logic capture or a script on the window.";
    ui.vertical_centered(|ui| ui.add(Label::new(small(sentence).size(size::CODE)).truncate()));
    centred_row(ui, "bench invitation", |ui| {
        if Button::new("Open a file…").with_icon(icon::OPEN).clicked(ui) {
            Command::Open.run(ui.ctx(), state);
        }
        if Button::new("Run the example sketch").with_icon(icon::PLAY).clicked(ui) {
            state.actions.push(Action::RunExampleFirmware);
        }
    });
}

pub fn settings(ui: &mut Ui, state: &mut WindowState) {
    heading(ui, "This traffic");
    hint(ui, description(state));
    form(ui, "traffic", |ui| {
        if let Some(running) = &mut state.traffic.running {
            entry(ui, "Speed", |ui| pick(ui, "firmware speed", &mut running.speed));
        }
        oscillator(ui, state);
        supply(ui, state);
    });
    ui.horizontal_wrapped(|ui| {
        if matches!(state.traffic.origin, Origin::Capture { .. }) && Button::new("Pins…").clicked(ui) {
            state.actions.push(Action::MapPins);
        }
        if state.traffic.running.is_some()
            && Button::new("Reload")
                .tip("Reads the file again, and cycles the power")
                .clicked(ui)
        {
            state.traffic.reload(ui.ctx());
        }
        let take = Button::new("Take into the design").tip("Adds this screen and its glyphs to the project");
        if state.shows_traffic() && take.clicked(ui) {
            let screen = state.traffic.screen();
            state.go_to(Page::Design);
            state.edit(Edit::TakeScreen(screen));
        }
    });
}

fn oscillator(ui: &mut Ui, state: &mut WindowState) {
    let own = state.traffic.rig().screen().chip().oscillator();
    let Some(own) = own.filter(|_| state.shows_traffic()) else {
        return;
    };
    let mut kilohertz = state.traffic.setup.oscillator.unwrap_or(own).kilohertz();
    let field = DragValue::new(&mut kilohertz)
        .range(Oscillator::KILOHERTZ)
        .suffix(" kHz");
    let tip = "The sheets allow 190 to 350 kHz, and slower modules are sold. Try a slow one, to see whether the \
               firmware's delays still hold.";
    if entry(ui, "Oscillator", |ui| number(ui, field))
        .on_hover_text(tip)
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
    let field = DragValue::new(&mut volts)
        .range(Supply::VOLTS)
        .speed(0.05)
        .fixed_decimals(1)
        .suffix(" V");
    if entry(ui, "Supply", |ui| number(ui, field))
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
        (Origin::Design, _) => format!(
            "It is what draws the screen “{}” of the design.",
            state.editor.design().name
        ),
        (Origin::Prototype, _) => "It is that of the device being tried, which holds still while you step back.".into(),
        (Origin::Blank, _) => "The module has just been powered. Send it statements from the console.".into(),
        (Origin::Script { name, text, .. }, _) => Some(opening_comment(text))
            .filter(|comment| !comment.is_empty())
            .unwrap_or(name.clone()),
        (Origin::Firmware { path: None }, _) => "Press the example's button, and turn its potentiometer.".into(),
        (Origin::Capture { path, .. } | Origin::Firmware { path: Some(path) }, _) => path.display().to_string(),
    }
}

pub struct LiveLink {
    port: u16,
    protocol: Protocol,
}

impl Default for LiveLink {
    fn default() -> Self {
        Self {
            port: DEFAULT_PORT,
            protocol: Protocol::default(),
        }
    }
}

impl LiveLink {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        self.port = state.traffic.live_port().unwrap_or(self.port);
        self.protocol = state.traffic.live_protocol().unwrap_or(self.protocol);
        let mut listens = state.traffic.live_port().is_some();
        heading(ui, "Live link");
        let control = switch(ui, "Listen for a program", &mut listens).on_hover_text("One on this computer, over TCP");
        ui.add_enabled_ui(!listens, |ui| {
            form(ui, "live link", |ui| {
                if entry(ui, "It speaks", |ui| pick(ui, "protocol", &mut self.protocol)).changed() {
                    self.port = self.protocol.usual_port();
                }
                entry(ui, "Port", |ui| {
                    number(ui, DragValue::new(&mut self.port).range(1024..=u16::MAX).speed(0.1))
                });
            });
        });
        if control.changed() && listens {
            let setup = state.fresh_setup();
            let started = state.traffic.listen(ui.ctx(), self.port, self.protocol, setup);
            state.actions.extend(started.err().map(Action::Fail));
        } else if control.changed() {
            state.traffic.stop_listening();
        }
    }
}
