//! The four registers as hex, as bits and as named fields, and the frame that last went to the chip.

use egui::{Button, Id, RichText, Role, Slider, Ui, WidgetInfo, vec2};

use super::{NOW, Port};
use crate::chip::ad9821::registers::{
    AfeRegister, CLAMP_OFF, FALLING_EDGE, POWER_MODE, PULSES_ACTIVE_HIGH, PowerMode, RUNNING, SOFTWARE_RESET,
};
use crate::chip::ad9821::serial::Frame;
use crate::gui::state::WindowState;
use crate::gui::theme::Colours;
use crate::gui::widgets::{committed, draft_field, hint, labelled, pick, waveform};
use crate::named::Named;

pub fn show(ui: &mut Ui, port: &mut Port) {
    for &register in AfeRegister::ALL {
        egui::Frame::new()
            .fill(Colours::of(ui).card)
            .corner_radius(7)
            .inner_margin(6)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 4.0;
                ui.set_width(ui.available_width());
                ui.horizontal(|ui| hex_and_bits(ui, port, register));
                if register == AfeRegister::Operation {
                    ui.horizontal(|ui| switches(ui, port));
                }
                ui.horizontal(|ui| fields(ui, port, register));
            });
    }
    port.complaint
        .iter()
        .for_each(|complaint| _ = ui.colored_label(Colours::of(ui).warning, complaint));
}

fn hex_and_bits(ui: &mut Ui, port: &mut Port, register: AfeRegister) {
    let (name, value) = (register.label(), port.get(register));
    ui.spacing_mut().item_spacing.x = 2.0;
    let label = ui.allocate_ui_with_layout(
        vec2(74.0, 22.0),
        egui::Layout::left_to_right(egui::Align::Center),
        |ui| {
            ui.set_min_width(74.0);
            ui.strong(name)
        },
    );
    let (field, typed) = draft_field(ui, Id::unique(("afe hex", name)), format!("0x{value:03X}"), |field| {
        field.font(egui::TextStyle::Monospace).desired_width(58.0)
    });
    if committed(
        &field
            .labelled_by(label.inner.id)
            .on_hover_text("In hex; Enter writes it"),
    ) && typed != format!("0x{value:03X}")
    {
        let digits = typed.trim().trim_start_matches("0x").trim_start_matches("0X");
        match u16::from_str_radix(digits, 16) {
            Ok(value) if value <= register.max() => port.write(register, value),
            _ => {
                port.complaint = Some(format!(
                    "{name} takes 0x000 to 0x{:03X}; nothing was written.",
                    register.max()
                ))
            }
        }
    }
    ui.add_space(3.0);
    ui.spacing_mut().button_padding = vec2(2.0, 1.0);
    for index in (0..11).rev() {
        let is_set = value >> index & 1 == 1;
        let bit = Button::new(RichText::new(if is_set { "1" } else { "0" }).monospace())
            .selected(is_set)
            .min_size(vec2(16.0, 20.0));
        if index >= register.length() {
            ui.add_space(18.0);
            continue;
        }
        let bit = ui.add(bit);
        bit.widget_info(|| WidgetInfo::selected(Role::Button, true, is_set, format!("{name} D{index}")));
        if bit
            .on_hover_text(format!("D{index}: {}", bit_meaning(register, index)))
            .clicked()
        {
            port.write(register, value ^ 1 << index);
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
fn switch(ui: &mut Ui, port: &mut Port, label: &str, (register, mask): (AfeRegister, u16), ticked_value: u16) {
    let mut is_ticked = port.get(register) & mask == ticked_value;
    if ui.checkbox(&mut is_ticked, label).changed() {
        port.write_bits(register, mask, if is_ticked { ticked_value } else { !ticked_value });
    }
}

fn switches(ui: &mut Ui, port: &mut Port) {
    switch(ui, port, "Imager mode", (AfeRegister::Operation, RUNNING), RUNNING);
    switch(ui, port, "Clamp loop", (AfeRegister::Operation, CLAMP_OFF), 0);
    let mut stby = port.chip.stby();
    if ui
        .checkbox(&mut stby, "STBY pin")
        .on_hover_text("A pin, not a register. It acts as power-down.")
        .changed()
    {
        port.chip.set_stby(NOW, stby);
    }
}

fn fields(ui: &mut Ui, port: &mut Port, register: AfeRegister) {
    match register {
        AfeRegister::Operation => {
            let mut mode = PowerMode::of(port.get(register));
            if labelled(ui, "Power", |ui| pick(ui, "afe power", &mut mode)).changed() {
                port.write_bits(register, POWER_MODE, mode.bits());
            }
            if ui
                .button("Reset all")
                .on_hover_text("Sets D4, which restores every default. The default mode is a test mode.")
                .clicked()
            {
                port.write(register, RUNNING | SOFTWARE_RESET);
            }
        }
        AfeRegister::Gain | AfeRegister::Clamp => {
            let mut value = port.get(register);
            ui.spacing_mut().slider_width = (ui.available_width() - 170.0).max(60.0);
            let label = if register == AfeRegister::Gain { "Code" } else { "LSB" };
            if labelled(ui, label, |ui| {
                ui.add(
                    Slider::new(&mut value, 0..=register.max())
                        .smart_aim(false)
                        .update_while_editing(false),
                )
            })
            .changed()
            {
                port.write(register, value);
            }
        }
        AfeRegister::Control => {
            switch(ui, port, "Falling edge", (register, FALLING_EDGE), FALLING_EDGE);
            switch(
                ui,
                port,
                "Pulses active high",
                (register, PULSES_ACTIVE_HIGH),
                PULSES_ACTIVE_HIGH,
            );
        }
    }
    let read = ui.button("Read").on_hover_text("Read it back through the serial port");
    read.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Read {}", register.label())));
    if read.clicked() {
        port.send(Frame::read(register));
    }
}

fn as_c(port: &Port) -> String {
    let line = |&register: &AfeRegister| {
        let value = port.get(register);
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

pub fn last_frame(ui: &mut Ui, port: &Port, state: &mut WindowState) {
    waveform::show(ui, "Serial frame", &waveform::afe_frame(port.last_frame));
    ui.label(port.last_frame.to_string());
    ui.horizontal(|ui| {
        if ui
            .button("Copy as C")
            .on_hover_text("The four words that set the registers as they are now")
            .clicked()
        {
            ui.ctx().copy_text(as_c(port));
            state.status = "The AD9821's four words are on the clipboard.".into();
        }
        hint(
            ui,
            format!(
                "Word 0x{:04X}, LSB first. The layout is taken from sibling parts.",
                port.last_frame.word()
            ),
        );
    });
}
