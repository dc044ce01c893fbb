//! A line for script statements, and one for plain text.

use egui::{Key, TextEdit, Ui};

use crate::dots::hex_bytes;
use crate::error::Result;
use crate::gui::state::LoadedTraffic;

use crate::gui::widgets::{Message, labelled, message_slot, placeholder, select_text, submitted};
use crate::named::Named;
use crate::rig::{Event, Pace, Piece};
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
fn decoded(traffic: &LoadedTraffic, statement: &Statement, accesses_before: u64) -> String {
    let rig = traffic.rig();
    let mut meanings = match statement {
        Statement::Module(_) | Statement::Rom(_) => {
            return format!(
                "Powered on {} with ROM {}",
                rig.module().spec().name,
                rig.module().rom()
            );
        }
        Statement::Event(Event::Wait(span)) => return format!("Waited {span}; the time is {}", rig.now()),
        Statement::Event(Event::Pace(Pace::Auto)) => return "Writes now wait until the chip is ready".into(),
        Statement::Event(Event::Pace(_)) => return "Writes no longer wait for the chip".into(),
        Statement::Event(Event::Oscillator(oscillator)) => {
            return format!("The oscillator runs at {} kHz", oscillator.kilohertz());
        }
        Statement::Event(Event::Backpack(wiring)) => return format!("Backpack: {}", wiring.label()),
        Statement::Event(_) => {
            let accesses = (accesses_before..rig.access_count()).filter_map(|index| rig.history()?.access(index));
            accesses
                .take(MEANINGS_ECHOED)
                .map(|access| access.meaning.to_string())
                .collect::<Vec<_>>()
        }
    };
    if matches!(statement, Statement::Event(Event::I2cRead { .. })) {
        meanings.push(format!("Read {}", hex_bytes(rig.reads().iter().copied().take(32))));
    }
    meanings.extend(rig.afe().out.last().map(|code| format!("output code {code}")));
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
        self.echo = Some(
            traffic
                .execute(statement.clone())
                .map(|()| format!("{typed}  →  {}", decoded(traffic, statement, before))),
        );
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
        let (older, newer) = ui.input(|input| (input.key_pressed(Key::ArrowUp), input.key_pressed(Key::ArrowDown)));
        if older || newer {
            self.recalled = if older {
                (self.recalled + 1).min(self.earlier.len())
            } else {
                self.recalled.saturating_sub(1)
            };
            self.statement = self
                .recalled
                .checked_sub(1)
                .map(|index| self.earlier[index].clone())
                .unwrap_or_default();
            let end = self.statement.chars().count();
            select_text(ui, field, end..end);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, traffic: &mut LoadedTraffic) {
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            let width = ui.available_width() * 0.5;
            let field = TextEdit::singleline(&mut self.statement)
                .font(egui::TextStyle::Monospace)
                .hint_text(placeholder("cmd 01"))
                .desired_width(width);
            let field = labelled(ui, "Console", |ui| ui.add(field))
                .on_hover_text("A script statement; Enter plays it. F1 lists them.");
            if field.has_focus() {
                self.recall(ui, field.id);
            }
            if submitted(&field) {
                self.submit(traffic);
                field.request_focus();
            }
            let field = TextEdit::singleline(&mut self.text)
                .hint_text(placeholder("Hello, Привет, Grüße"))
                .desired_width(f32::INFINITY);
            let field = labelled(ui, "Send text", |ui| ui.add(field))
                .on_hover_text("Enter writes it at the address counter, encoded for the ROM");
            if submitted(&field) && !self.text.is_empty() {
                let text = std::mem::take(&mut self.text);
                self.send(traffic, Event::Text(vec![Piece::Unicode(text.clone())]), &text);
                field.request_focus();
            }
        });
        let answer = match &self.echo {
            Some(Ok(words)) => Message::Hint(words.clone()),
            Some(Err(error)) => Message::Error(error.to_string()),
            None => Message::None,
        };
        message_slot(ui, 1, answer);
    }
}
