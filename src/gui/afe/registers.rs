//! The four registers as hex, as bits and as named fields, and the frame that last went to the chip.

use egui::{Id, Rect, RichText, Role, Sense, Ui, WidgetInfo, vec2};

use super::port::{self, Refusal};
use crate::chip::ad9821::registers::{
    AfeRegister, CLAMP_OFF, FALLING_EDGE, POWER_MODE, PULSES_ACTIVE_HIGH, PowerMode, RUNNING, SOFTWARE_RESET,
};
use crate::chip::ad9821::serial::Frame;
use crate::gui::state::WindowState;
use crate::gui::theme::{Colours, icon, size};
use crate::gui::widgets::{
    self, Button, Message, TextBox, before_icons, committed, form, from_the_right, group, hint, message_slot, named_as,
    one_line, paint_centred, paint_focus, pick, section, sized, slider_and_box, strong, waveform,
};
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
            form(ui, register.id(), |ui| {
                group(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = size::TIGHT;
                    ui.spacing_mut().interact_size.y = size::ROW;
                    ui.horizontal(|ui| self.title(ui, state, register));
                    bits(ui, state, register);
                    fields(ui, state, register);
                });
            });
        }
        let flaw = state.traffic.rig().afe().last_frame_flaw.map(|flaw| flaw.to_string());
        let hint = Message::Hint("Each change goes to the chip as a serial frame, and shows on the Bench.".into());
        message_slot(
            ui,
            2,
            self.refusal.standing(state).or(flaw).map_or(hint, Message::Warning),
        );
        last_frame(ui, state);
    }

    fn title(&mut self, ui: &mut Ui, state: &mut WindowState, register: AfeRegister) {
        ui.label(strong(register.label()));
        from_the_right(ui, |ui| {
            let name = format!("Read {}", register.label());
            if Button::new("Read")
                .named(&name)
                .tip("Reads it back through the serial port")
                .clicked(ui)
            {
                state.send_to_afe(AfeEvent::Frame(Frame::read(register)));
            }
            sized(ui, 64.0, |ui| self.hex(ui, state, register));
        });
    }

    fn hex(&mut self, ui: &mut Ui, state: &mut WindowState, register: AfeRegister) {
        let name = register.label();
        let shown = format!("0x{:03X}", port::get(state, register));
        let (field, typed) = TextBox::new(Id::unique(("afe hex", name)))
            .code()
            .whole()
            .draft(ui, shown.clone());
        let field = named_as(field, name).on_hover_text("In hex; Enter writes it");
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
    let colours = Colours::of(ui);
    let (row, whole) = ui.allocate_exact_size(vec2(ui.available_width(), 22.0), Sense::hover());
    let pitch = row.width() / BIT_COLUMNS as f32;
    for index in (0..register.length()).rev() {
        let mask = 1 << index;
        let is_set = value & mask != 0;
        let corner = row.right_top() - vec2(pitch * (index + 1) as f32 - 2.0, 0.0);
        let rect = Rect::from_min_size(corner, vec2(pitch - 2.0, row.height()));
        let bit = ui.interact(rect, whole.id.with(index), Sense::click());
        bit.widget_info(|| WidgetInfo::selected(Role::Button, true, is_set, format!("{} D{index}", register.label())));
        let (fill, ink) = match (is_set, bit.hovered()) {
            (true, _) => (colours.selected.lerp_to_gamma(colours.accent, 0.2), colours.text),
            (false, true) => (colours.border, colours.text),
            (false, false) => (colours.raised, colours.weak),
        };
        ui.painter().rect_filled(rect, 4, fill);
        paint_focus(ui, &bit, rect);
        paint_centred(
            ui,
            rect.center(),
            one_line(ui, RichText::new(if is_set { "1" } else { "0" }).monospace(), pitch),
            ink,
        );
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

/// It is on while the bits of `mask` are `ticked_value`.
fn switch(ui: &mut Ui, state: &mut WindowState, label: &str, register: AfeRegister, mask: u16, ticked_value: u16) {
    let mut is_ticked = port::get(state, register) & mask == ticked_value;
    if widgets::switch(ui, label, &mut is_ticked).changed() {
        port::write_bits(
            state,
            register,
            mask,
            if is_ticked { ticked_value } else { !ticked_value },
        );
    }
}

fn operation(ui: &mut Ui, state: &mut WindowState) {
    let register = AfeRegister::Operation;
    ui.horizontal(|ui| {
        switch(ui, state, "Imager mode", register, RUNNING, RUNNING);
        switch(ui, state, "Clamp loop", register, CLAMP_OFF, 0);
    });
    ui.horizontal(|ui| {
        let mut stby = state.afe().settings().stby;
        if widgets::switch(ui, "STBY pin", &mut stby)
            .on_hover_text("A pin, not a register. It acts as power-down.")
            .changed()
        {
            state.send_to_afe(AfeEvent::Stby(stby));
        }
        let mut mode = PowerMode::of(port::get(state, register));
        if named_as(before_icons(ui, 1, |ui| pick(ui, "afe power", &mut mode)), "Power").changed() {
            port::write_bits(state, register, POWER_MODE, mode.bits());
        }
        let tip = "Sets D4, which restores every default. The default mode is a test mode.";
        if Button::icon(icon::RESTART, "Reset all").tip(tip).clicked(ui) {
            port::write(state, register, RUNNING | SOFTWARE_RESET);
        }
    });
}

fn fields(ui: &mut Ui, state: &mut WindowState, register: AfeRegister) {
    let mut value = port::get(state, register);
    match register {
        AfeRegister::Operation => operation(ui, state),
        AfeRegister::Gain | AfeRegister::Clamp => {
            let control = ui.horizontal(|ui| slider_and_box(ui, &mut value, 0..=register.max(), 56.0, |field| field));
            if named_as(control.inner, &format!("{} in decimal", register.label())).changed() {
                port::write(state, register, value);
            }
        }
        AfeRegister::Control => {
            ui.horizontal(|ui| {
                switch(ui, state, "Falling edge", register, FALLING_EDGE, FALLING_EDGE);
                switch(
                    ui,
                    state,
                    "Pulses active high",
                    register,
                    PULSES_ACTIVE_HIGH,
                    PULSES_ACTIVE_HIGH,
                );
            });
        }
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

fn last_frame(ui: &mut Ui, state: &mut WindowState) {
    section(ui, "Last frame", |ui| {
        let copy = Button::quiet("Copy as C").with_icon(icon::COPY).faint(true);
        if copy
            .tip("The four words that set the registers as they are now")
            .clicked(ui)
        {
            ui.ctx().copy_text(as_c(state));
            state.status = "The AD9821's four words are on the clipboard.".into();
        }
    });
    let frame = state.traffic.rig().afe().last_frame;
    waveform::show(ui, "Serial frame", &waveform::afe_frame(frame.unwrap_or_default()));
    ui.label(frame.map_or("Nothing has been sent since power-on".into(), |frame| frame.to_string()));
    if let Some(frame) = frame {
        hint(
            ui,
            format!(
                "Word 0x{:04X}, LSB first. The layout is taken from sibling parts.",
                frame.word()
            ),
        );
    }
}
