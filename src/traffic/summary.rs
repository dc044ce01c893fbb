//! The result of a run as JSON.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::chip::ad9821::registers::{AfeRegister, gain_db};
use crate::dots::hex_bytes;
use crate::named::Named;
use crate::rig::Rig;

#[derive(Serialize)]
pub struct Summary<'a> {
    module: &'a str,
    rom: &'static str,
    codes: Vec<String>,
    text: Vec<String>,
    dots: Vec<String>,
    cgram: BTreeMap<String, String>,
    backlight: bool,
    reads: Vec<Hex>,
    time_ns: u64,
    diagnostics: Vec<DiagnosticEntry>,
    diagnostics_omitted: u64,
    afe: Afe<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    serial: Option<&'a str>,
}

/// A byte that is written as two hex digits, without a string in memory for each.
struct Hex(u8);

impl Serialize for Hex {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{:02X}", self.0))
    }
}

#[derive(Serialize)]
struct DiagnosticEntry {
    id: &'static str,
    severity: String,
    time_ns: u64,
    line: Option<u64>,
    message: String,
}

#[derive(Serialize)]
struct Afe<'a> {
    operation: u16,
    gain: u16,
    clamp: u16,
    control: u16,
    gain_db: f64,
    power_mw: u16,
    reads: &'a [u16],
    out: &'a [u16],
}

impl<'a> Summary<'a> {
    pub fn of(rig: &'a Rig) -> Self {
        let screen = rig.screen();
        let diagnostics = rig.diagnostic_log();
        let afe = rig.afe();
        let registers = afe.chip.registers();
        let entry = |diagnostic: &crate::Diagnostic| DiagnosticEntry {
            id: diagnostic.id(),
            severity: diagnostic.severity().to_string(),
            time_ns: diagnostic.at.0,
            line: diagnostic.line,
            message: diagnostic.to_string(),
        };
        Self {
            module: rig.module().id(),
            serial: rig.serial.as_deref(),
            rom: screen.rom().id(),
            codes: screen.codes().into_iter().map(hex_bytes).collect(),
            text: screen.text(),
            dots: screen.dots().to_art(),
            cgram: screen
                .cgram()
                .into_iter()
                .enumerate()
                .map(|(slot, rows)| (slot.to_string(), hex_bytes(rows)))
                .collect(),
            backlight: screen.backlight_enabled(),
            reads: rig.reads().iter().copied().map(Hex).collect(),
            time_ns: rig.now().0,
            diagnostics: diagnostics.kept().iter().map(entry).collect(),
            diagnostics_omitted: diagnostics.omitted(),
            afe: Afe {
                operation: registers.get(AfeRegister::Operation),
                gain: registers.get(AfeRegister::Gain),
                clamp: registers.get(AfeRegister::Clamp),
                control: registers.get(AfeRegister::Control),
                gain_db: (gain_db(registers.get(AfeRegister::Gain)) * 1e4).round() / 1e4,
                power_mw: afe.chip.power_mode().milliwatts(),
                reads: &afe.reads,
                out: &afe.out,
            },
        }
    }
}
