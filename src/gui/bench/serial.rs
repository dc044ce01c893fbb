//! The serial monitor, on USART 0.

use egui::{Id, Label, RichText, ScrollArea, Ui};

use crate::bench::Happening;
use crate::gui::state::Running;
use crate::gui::theme::size;
use crate::gui::widgets::{Button, TextBox, footer, hint, inline, submitted};
use crate::time::Nanos;

const BYTES_SHOWN: usize = 8192;

#[derive(Default)]
pub struct Monitor {
    line: String,
}

impl Monitor {
    pub fn show(&mut self, ui: &mut Ui, running: &mut Running) {
        footer(ui, "serial line", size::CONTROL + size::TIGHT, |ui| {
            ui.add_space(size::TIGHT);
            ui.horizontal(|ui| {
                if Button::new("Clear").clicked(ui) {
                    running.firmware.clear_serial();
                }
                let text_box = TextBox::new(Id::unique("serial line"))
                    .limit(500)
                    .hint("A line, sent with a line feed");
                let field = inline(ui, "Send to the board", f32::INFINITY, |ui| {
                    text_box.edit(ui, &mut self.line)
                });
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
