//! The serial monitor, on USART 0.

use egui::{Label, RichText, ScrollArea, TextEdit, Ui};

use crate::gui::state::Running;
use crate::gui::widgets::{hint, labelled, placeholder, plain_footer, submitted};
use crate::time::Nanos;
use crate::traffic::firmware::Happening;

const BYTES_SHOWN: usize = 8192;

#[derive(Default)]
pub struct Monitor {
    line: String,
}

impl Monitor {
    pub fn show(&mut self, ui: &mut Ui, running: &mut Running) {
        plain_footer(ui, "serial line", |ui| {
            ui.horizontal(|ui| {
                if ui.button("Clear").clicked() {
                    running.firmware.clear_serial();
                }
                let field = TextEdit::singleline(&mut self.line)
                    .char_limit(500)
                    .desired_width(f32::INFINITY)
                    .hint_text(placeholder("A line, sent with a line feed"));
                let field = labelled(ui, "Send to the board", |ui| ui.add(field));
                if submitted(&field) {
                    let line = std::mem::take(&mut self.line) + "\n";
                    running.after(Nanos::ZERO, Happening::Serial(line.into_bytes()));
                    field.request_focus();
                }
            });
        });
        let serial = running.firmware.serial();
        let last: Vec<u8> = serial
            .range(serial.len().saturating_sub(BYTES_SHOWN)..)
            .copied()
            .collect();
        let text = String::from_utf8_lossy(&last).replace(|c: char| c.is_control() && c != '\n' && c != '\t', "");
        if text.is_empty() {
            hint(ui, "The firmware has sent nothing.");
        }
        ScrollArea::vertical()
            .auto_shrink(false)
            .stick_to_bottom(true)
            .show(ui, |ui| ui.add(Label::new(RichText::new(text).monospace())));
    }
}
