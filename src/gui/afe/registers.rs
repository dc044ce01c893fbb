//! The four registers as hex, as bits and as named fields, and the frame that last went to the chip.

use egui::{Button, Id, RichText, Role, Slider, Ui, WidgetInfo, vec2};

use super::port::{self, Refusal};
use crate::chip::ad9821::registers::{
    AfeRegister, CLAMP_OFF, FALLING_EDGE, POWER_MODE, PULSES_ACTIVE_HIGH, PowerMode, RUNNING, SOFTWARE_RESET,
};
use crate::chip::ad9821::serial::Frame;
use crate::gui::state::WindowState;
use crate::gui::theme::Colours;
use crate::gui::widgets::{Message, committed, draft_field, hint, labelled, message_slot, pick, waveform};
use crate::named::Named;
use crate::rig::AfeEvent;

/// The length of the longest register, so that the bits of all four line up.
const BIT_COLUMNS: u32 = 11;

#[derive(Default)]
pub struct RegisterCards {
    refusal: Refusal,
}

impl RegisterCards {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        for &register in AfeRegister::ALL {
            egui::Frame::new()
                .fill(Colours::of(ui).card)
                .corner_radius(7)
                .inner_margin(6)
                .show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 4.0;
                    ui.set_width(ui.available_width());
                    ui.horizontal(|ui| {
                        self.hex(ui, state, register);
                        bits(ui, state, register);
                    });
                    if register == AfeRegister::Operation {
                        ui.horizontal(|ui| switches(ui, state));
                    }
                    ui.horizontal(|ui| fields(ui, state, register));
                });
        }
        let flaw = state.traffic.rig().afe().last_frame_flaw.map(|flaw| flaw.to_string());
        let hint = Message::Hint("Each change goes to the chip as a serial frame, and shows on the Bus page.".into());
        message_slot(
            ui,
            2,
            self.refusal.standing(state).or(flaw).map_or(hint, Message::Warning),
        );
    }

    fn hex(&mut self, ui: &mut Ui, state: &mut WindowState, register: AfeRegister) {
        let name = register.label();
        let shown = format!("0x{:03X}", port::get(state, register));
        ui.spacing_mut().item_spacing.x = 2.0;
        let label = ui.allocate_ui_with_layout(
            vec2(74.0, 22.0),
            egui::Layout::left_to_right(egui::Align::Center),
            |ui| {
                ui.set_min_width(74.0);
                ui.strong(name)
            },
        );
        let (field, typed) = draft_field(ui, Id::unique(("afe hex", name)), shown.clone(), |field| {
            field.font(egui::TextStyle::Monospace).desired_width(58.0)
        });
        let field = field
            .labelled_by(label.inner.id)
            .on_hover_text("In hex; Enter writes it");
        if !committed(&field) || typed == shown {
            return;
        }
        let digits = typed.trim().trim_start_matches("0x").trim_start_matches("0X");
        match u16::from_str_radix(digits, 16) {
            Ok(value) if value <= register.max() => port::write(state, register, value),
            _ => {
                let message = format!("{name} takes 0x000 to 0x{:03X}; nothing was written.", register.max());
                self.refusal = Refusal::new(state, message);
            }
        }
    }
}

fn bits(ui: &mut Ui, state: &mut WindowState, register: AfeRegister) {
    let value = port::get(state, register);
    ui.add_space(3.0 + 18.0 * (BIT_COLUMNS - register.length()) as f32);
    ui.spacing_mut().button_padding = vec2(2.0, 1.0);
    for index in (0..register.length()).rev() {
        let mask = 1 << index;
        let is_set = value & mask != 0;
        let digit = RichText::new(if is_set { "1" } else { "0" }).monospace();
        let bit = ui.add(Button::new(digit).selected(is_set).min_size(vec2(16.0, 20.0)));
        bit.widget_info(|| WidgetInfo::selected(Role::Button, true, is_set, format!("{} D{index}", register.label())));
        if bit
            .on_hover_text(format!("D{index}: {}", bit_meaning(register, index)))
            .clicked()
        {
            port::write(state, register, value ^ mask);
        }
    }
}

fn bit_meaning(register: AfeRegister, index: u32) -> String {
    let meaning = match (register, index) {
        (AfeRegister::Gain | AfeRegister::Clamp, _) => return format!("worth {}", 1 << index),
        (AfeRegister::Operation, 0 | 1) => "channel; both 1 for imager mode",
        (AfeRegister::Operation, 2 | 3) => "power mode",
        (AfeRegister::Operation, 4) => "reset all registers",
        (AfeRegister::Operation, 5) => "clamp off",
        (AfeRegister::Operation, 7) => "must be 1",
        (AfeRegister::Control, 5) => "CLPOB and PBLK active high",
        (AfeRegister::Control, 6) => "sample on the falling edge",
        _ => "must be 0",
    };
    meaning.into()
}

/// A check box that is ticked while the bits of `mask` are `ticked_value`.
fn switch(ui: &mut Ui, state: &mut WindowState, label: &str, register: AfeRegister, mask: u16, ticked_value: u16) {
    let mut is_ticked = port::get(state, register) & mask == ticked_value;
    if ui.checkbox(&mut is_ticked, label).changed() {
        port::write_bits(
            state,
            register,
            mask,
            if is_ticked { ticked_value } else { !ticked_value },
        );
    }
}

fn switches(ui: &mut Ui, state: &mut WindowState) {
    switch(ui, state, "Imager mode", AfeRegister::Operation, RUNNING, RUNNING);
    switch(ui, state, "Clamp loop", AfeRegister::Operation, CLAMP_OFF, 0);
    let mut stby = state.afe().settings().stby;
    if ui
        .checkbox(&mut stby, "STBY pin")
        .on_hover_text("A pin, not a register. It acts as power-down.")
        .changed()
    {
        state.send_to_afe(AfeEvent::Stby(stby));
    }
}

fn fields(ui: &mut Ui, state: &mut WindowState, register: AfeRegister) {
    let mut value = port::get(state, register);
    match register {
        AfeRegister::Operation => {
            let mut mode = PowerMode::of(value);
            if labelled(ui, "Power", |ui| pick(ui, "afe power", &mut mode)).changed() {
                port::write_bits(state, register, POWER_MODE, mode.bits());
            }
            let tip = "Sets D4, which restores every default. The default mode is a test mode.";
            if ui.button("Reset all").on_hover_text(tip).clicked() {
                port::write(state, register, RUNNING | SOFTWARE_RESET);
            }
        }
        AfeRegister::Gain | AfeRegister::Clamp => {
            ui.spacing_mut().slider_width = (ui.available_width() - 170.0).max(60.0);
            let label = if register == AfeRegister::Gain { "Code" } else { "LSB" };
            let slider = Slider::new(&mut value, 0..=register.max())
                .smart_aim(false)
                .update_while_editing(false);
            if labelled(ui, label, |ui| ui.add(slider)).changed() {
                port::write(state, register, value);
            }
        }
        AfeRegister::Control => {
            switch(ui, state, "Falling edge", register, FALLING_EDGE, FALLING_EDGE);
            switch(
                ui,
                state,
                "Pulses active high",
                register,
                PULSES_ACTIVE_HIGH,
                PULSES_ACTIVE_HIGH,
            );
        }
    }
    let read = ui.button("Read").on_hover_text("Read it back through the serial port");
    read.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Read {}", register.label())));
    if read.clicked() {
        state.send_to_afe(AfeEvent::Frame(Frame::read(register)));
    }
}

fn as_c(state: &WindowState) -> String {
    let line = |&register: &AfeRegister| {
        let value = port::get(state, register);
        format!(
            "    0x{:04X}, /* {} = 0x{value:03X} */\n",
            Frame::write(register, value).word(),
            register.label()
        )
    };
    let lines: String = AfeRegister::ALL.iter().map(line).collect();
    format!(
        "/* AD9821: shift each word out LSB first while SL is low, at least 1 ms after power-on. */\n\
         static const uint16_t ad9821_words[4] = {{\n{lines}}};\n"
    )
}

pub fn last_frame(ui: &mut Ui, state: &mut WindowState) {
    let frame = state.traffic.rig().afe().last_frame;
    waveform::show(ui, "Serial frame", &waveform::afe_frame(frame.unwrap_or_default()));
    ui.label(frame.map_or("Nothing has been sent since power-on".into(), |frame| frame.to_string()));
    ui.horizontal(|ui| {
        if ui
            .button("Copy as C")
            .on_hover_text("The four words that set the registers as they are now")
            .clicked()
        {
            ui.ctx().copy_text(as_c(state));
            state.status = "The AD9821's four words are on the clipboard.".into();
        }
        if let Some(frame) = frame {
            hint(
                ui,
                format!(
                    "Word 0x{:04X}, LSB first. The layout is taken from sibling parts.",
                    frame.word()
                ),
            );
        }
    });
}
