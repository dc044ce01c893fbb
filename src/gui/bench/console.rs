//! A line for script statements, and one for plain text.

use egui::{Frame, Id, Key, Margin, Ui};

use crate::dots::hex_bytes;
use crate::error::Result;
use crate::gui::state::LoadedTraffic;
use crate::gui::theme::size;
use crate::gui::widgets::{Message, TextBox, inline, message_slot, select_text, submitted};
use crate::rig::{Event, Pace, Piece, Rig};
use crate::traffic::script::parse::{self, Statement};

const RECALLED: usize = 100;
const MEANINGS_ECHOED: usize = 6;

#[derive(Default)]
pub struct Console {
    statement: String,
    text: String,
    earlier: Vec<String>,
    /// How far back the arrow keys have gone.
    recalled: usize,
    echo: Option<Result<String>>,
}

/// In words, what the statement that has just been played did.
fn describe(rig: &Rig, statement: &Statement, accesses_before: u64) -> String {
    let module = rig.module();
    match statement {
        Statement::Module(_) | Statement::Rom(_) => {
            format!("Powered on {} with ROM {}", module.spec().name, module.rom())
        }
        Statement::Event(Event::Wait(span)) => format!("Waited {span}; the time is {}", rig.now()),
        Statement::Event(Event::Pace(Pace::Auto)) => "Writes now wait until the chip is ready".into(),
        Statement::Event(Event::Pace(_)) => "Writes no longer wait for the chip".into(),
        Statement::Event(Event::Oscillator(oscillator)) => {
            format!("The oscillator runs at {} kHz", oscillator.kilohertz())
        }
        Statement::Event(Event::Backpack(wiring)) => format!("Backpack: {}", wiring.id()),
        Statement::Event(event) => describe_accesses(rig, event, accesses_before),
    }
}

fn describe_accesses(rig: &Rig, event: &Event, accesses_before: u64) -> String {
    let accesses = (accesses_before..rig.access_count()).filter_map(|index| rig.history()?.access(index));
    let mut meanings = Vec::new();
    for access in accesses.take(MEANINGS_ECHOED) {
        meanings.push(access.meaning.to_string());
    }
    if matches!(event, Event::I2cRead { .. }) {
        meanings.push(format!("Read {}", hex_bytes(rig.reads().iter().copied().take(32))));
    }
    if let Some(code) = rig.afe().out.last() {
        meanings.push(format!("output code {code}"));
    }
    if meanings.is_empty() {
        "Sent; no whole access has reached the chip yet".into()
    } else {
        meanings.join(" · ")
    }
}

impl Console {
    pub fn send(&mut self, traffic: &mut LoadedTraffic, event: Event, typed: &str) {
        self.execute(traffic, &Statement::Event(event), typed);
    }

    fn execute(&mut self, traffic: &mut LoadedTraffic, statement: &Statement, typed: &str) {
        let before = traffic.rig().access_count();
        let outcome = traffic.execute(statement.clone());
        let echo = outcome.map(|()| format!("{typed}  →  {}", describe(traffic.rig(), statement, before)));
        self.echo = Some(echo);
    }

    fn submit(&mut self, traffic: &mut LoadedTraffic) {
        let typed = self.statement.trim().to_owned();
        match parse::statement(&typed) {
            Ok(Some(statement)) => self.execute(traffic, &statement, &typed),
            Ok(None) => return,
            Err(error) => self.echo = Some(Err(error)),
        }
        // A line that failed stays, to be corrected.
        if matches!(self.echo, Some(Ok(_))) {
            self.statement.clear();
            self.earlier.insert(0, typed);
            self.earlier.truncate(RECALLED);
            self.recalled = 0;
        }
    }

    fn recall(&mut self, ui: &Ui, field: egui::Id) {
        if ui.input(|input| input.key_pressed(Key::ArrowUp)) {
            self.recalled = (self.recalled + 1).min(self.earlier.len());
        } else if ui.input(|input| input.key_pressed(Key::ArrowDown)) {
            self.recalled = self.recalled.saturating_sub(1);
        } else {
            return;
        }
        self.statement = match self.recalled.checked_sub(1) {
            Some(index) => self.earlier[index].clone(),
            None => String::new(),
        };
        let end = self.statement.chars().count();
        select_text(ui, field, end..end);
    }

    fn statement_field(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        let text_box = TextBox::new(Id::unique("console")).code().hint("cmd 01");
        let field = inline(ui, "Console", ui.available_width() * 0.45, |ui| {
            text_box.edit(ui, &mut self.statement)
        })
        .on_hover_text("A script statement; Enter plays it. F1 lists them.");
        if field.has_focus() {
            self.recall(ui, field.id);
        }
        if submitted(&field) {
            self.submit(traffic);
            field.request_focus();
        }
    }

    fn text_field(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        let text_box = TextBox::new(Id::unique("sent text")).hint("Hello, Привет, Grüße");
        let field = inline(ui, "Send text", f32::INFINITY, |ui| text_box.edit(ui, &mut self.text))
            .on_hover_text("Enter writes it at the address counter, encoded for the ROM");
        if submitted(&field) && !self.text.is_empty() {
            let text = std::mem::take(&mut self.text);
            self.send(traffic, Event::Text(vec![Piece::Unicode(text.clone())]), &text);
            field.request_focus();
        }
    }

    /// It gains a line with its first answer.
    pub fn height(&self) -> f32 {
        size::CONTROL + size::GAP + if self.echo.is_some() { size::ICON } else { 0.0 }
    }

    pub fn show(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        Frame::new()
            .inner_margin(Margin::symmetric(size::PAD, 0))
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = size::TIGHT;
                ui.horizontal(|ui| {
                    self.statement_field(ui, traffic);
                    self.text_field(ui, traffic);
                });
                match &self.echo {
                    Some(Ok(words)) => message_slot(ui, 1, Message::Hint(words.clone())),
                    Some(Err(error)) => message_slot(ui, 1, Message::Error(error.to_string())),
                    None => {}
                }
            });
    }
}
