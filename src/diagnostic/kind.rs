//! Every kind of diagnostic, with its id and severity. Plain values, so that a chip reports one without allocating.

use super::Severity::{self, Note, Warning};
use super::causes::{Cure, WiringFault};
use super::{Concession, Quote};
use crate::time::Nanos;

/// What a chip is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BusyCause {
    Reset,
    Clear,
    Home,
    Instruction,
    Data,
}

/// An AC limit of a bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Cycle,
    Pulse,
    Rest,
    AddressSetUp,
    AddressHold,
    DataSetUp,
    DataHold,
    ClockPeriod,
    SelectSetUp,
    SelectHold,
    ResetPulse,
    ChipSelectHold,
    ClampPulse,
}

/// What each means is in `wording`.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DiagnosticKind {
    WriteLost {
        cause: BusyCause,
        early_by: Nanos,
    },
    WriteEarly {
        cause: BusyCause,
        early_by: Nanos,
    },
    ReadWhileBusy {
        cause: BusyCause,
        early_by: Nanos,
    },
    InvalidAddress {
        asked: u8,
        used: u8,
        valid: &'static str,
    },
    /// `why` follows the code in the message, and is the controller's own.
    InvalidInstruction {
        code: u8,
        why: &'static str,
    },
    RamNotReadable {
        controller: &'static str,
    },
    InvalidCharacter {
        code: u8,
        valid: &'static str,
    },
    StaleRead,
    NibblesMixRegisters,
    NibblesMixReadAndWrite,
    PolledTooSoon {
        needed: Nanos,
    },
    WroteTooSoonAfterPoll {
        needed: Nanos,
    },
    LateFunctionSet,
    TextIntoCgram,
    Unmapped {
        character: char,
        rom: &'static str,
        has_cgram: bool,
    },
    NotAscii {
        code: u8,
        shown: char,
        cure: Cure,
    },
    RawUtf8(Cure),
    CodePage {
        name: &'static str,
        code: u8,
        cure: Cure,
    },
    OtherRom {
        fits: &'static str,
        rom: &'static str,
    },
    LineEnding {
        is_defined: bool,
    },
    UndefinedGlyph {
        code: u8,
        instruction: u8,
        rows: u8,
        needed: u8,
    },
    GlyphNumberAsAddress {
        number: u8,
    },
    Flicker {
        period: Nanos,
        rise: Nanos,
    },
    ShiftedOutOfView {
        address: u8,
        by_entry_mode: bool,
    },
    WrittenBackwards {
        address: u8,
    },
    BeyondThisGlass {
        address: u8,
    },
    OtherModule {
        fits: &'static str,
    },
    Wiring(WiringFault),
    /// In the form that `--pins` takes.
    SignalsFound(&'static str),
    HeldInReset,
    CaptureGap {
        length: Nanos,
    },
    HostResetStrobe,
    SupplyOutOfRange {
        volts: f32,
        lowest: f32,
        highest: f32,
    },
    OscillatorOutOfRange(u16),
    WhatIfRom {
        rom: &'static str,
        sold_with: &'static str,
    },
    NumberTooLarge {
        row: usize,
        column: usize,
        decimals: u8,
    },
    RowRunsOn {
        from: u8,
        to: u8,
        next_row_address: u8,
    },
    RowIndented {
        asked: u8,
        row_address: u8,
    },
    HiddenText {
        address: u8,
        visible_from: u8,
    },
    SecondHalfBlank,
    GlyphZeroUnused,
    NeverInitialised,
    OneLineMode,
    DisplayOff {
        instruction: u8,
    },
    NoDriveVoltage {
        cure: &'static str,
    },
    DriveVoltage {
        volts: f32,
        nominal: f32,
        cure: &'static str,
    },
    HalfByteLeft,
    Timing {
        limit: Limit,
        measured: Nanos,
        required: Nanos,
        /// When the measured span ended.
        until: Nanos,
    },
    AddressMovedInPulse {
        required: Nanos,
    },
    BackpackSetUp,
    NoAcknowledge {
        address: u8,
        expected: &'static str,
    },
    OtherDevice(u8),
    WriteOnly(u8),
    SecondController,
    BothChipsRead,
    OtherController {
        controller: &'static str,
        fits: &'static str,
    },
    ControlByte(u8),
    SpiFraming,
    RomReplaced {
        asked: &'static str,
        used: &'static str,
    },
    StartsMidStream {
        four_bit: Option<bool>,
        mid_byte: bool,
    },
    StartsMidPulse,
    Truncated,
    NoTraffic,
    FirmwareWiring {
        /// The chip and its clock, in words.
        runs_on: &'static str,
        /// Those that give what was found.
        options: &'static str,
        /// A list of the pins that the traffic does not settle.
        guessed: &'static str,
    },
    /// The options for the wiring that the firmware has, which is not the one that was given.
    FirmwarePins(&'static str),
    FirmwareModule {
        fits: &'static str,
    },
    FirmwareChip {
        /// The id of the one that the file shows, and the name of the one that was chosen.
        own: &'static str,
        used: &'static str,
    },
    /// In hertz.
    FirmwareClock {
        used: u32,
        fits: u32,
    },
    FirmwareAddress {
        address: u8,
        own: u8,
    },
    FirmwareSilent {
        watched: Nanos,
        /// What it did instead, in sentences.
        seen: &'static str,
    },
    /// Where and why, from after the verb.
    FirmwareStopped(&'static str),
    NotEmulated(&'static str),
    DoesNotFit {
        row: usize,
    },
    FieldOverflows {
        row: usize,
        column: usize,
    },
    /// The glass ends within the field, and the value needs the rest.
    FieldCutShort {
        row: usize,
        column: usize,
    },
    Conceded(Concession),
    FieldsOverlap {
        row: usize,
        column: usize,
    },
    FieldCoversText {
        row: usize,
        column: usize,
    },
    TooManyGlyphs {
        wanted: usize,
        slots: usize,
    },
    ItemTooWide {
        item: usize,
    },
    Untranslated {
        first: Quote,
        count: usize,
    },
    StaleTranslations {
        first: Quote,
        count: usize,
    },
    /// A row that was translated as a whole lacks a glyph or a unit of its source.
    TranslationDiffers {
        row: usize,
        is_fitted: bool,
    },
    Unreachable,
    DeadEnd,
    /// It is watched only on the screen that it opens.
    AlarmOnItsOwnScreen {
        variable: Quote,
    },
    AlarmDoesNothing {
        variable: Quote,
    },
    NoCgram,
    MissingGlyph {
        name: Quote,
        is_a_variable: bool,
    },
    MadeGlyph(char),
    CursorOverGlyph,
    AfeWriteDuringReset {
        early_by: Nanos,
    },
    AfeReservedBits {
        register: &'static str,
        value: u16,
        allowed: u16,
    },
    AfeTestBit,
    AfeUnknownRegister(u8),
    AfeShortFrame {
        bits: u32,
    },
    AfeTestMode,
    AfePoweredDown,
    AfeRecovering {
        left: Nanos,
    },
    AfeInputRange(f32),
}

impl DiagnosticKind {
    pub fn undefined_instruction(code: u8) -> Self {
        let why = "is not an instruction in this mode and was ignored. Check RS, and the wiring of the data lines.";
        Self::InvalidInstruction { code, why }
    }

    pub fn id(self) -> &'static str {
        self.class().0
    }

    pub fn severity(self) -> Severity {
        self.class().1
    }

    /// The id that users rely on, and the severity.
    fn class(self) -> (&'static str, Severity) {
        match self {
            Self::WriteLost { .. } => ("write-while-busy", Warning),
            Self::WriteEarly { .. } => ("write-while-busy", Note),
            Self::ReadWhileBusy { .. } => ("read-while-busy", Warning),
            Self::InvalidAddress { .. } => ("invalid-address", Warning),
            Self::InvalidInstruction { .. } | Self::RamNotReadable { .. } => ("invalid-instruction", Warning),
            Self::InvalidCharacter { .. } => ("invalid-character", Warning),
            Self::StaleRead => ("stale-read", Warning),
            Self::NibblesMixRegisters | Self::NibblesMixReadAndWrite => ("nibbles-out-of-step", Warning),
            Self::HalfByteLeft => ("nibbles-out-of-step", Note),
            Self::PolledTooSoon { .. } | Self::WroteTooSoonAfterPoll { .. } => ("busy-polling", Note),
            Self::LateFunctionSet => ("late-function-set", Warning),
            Self::TextIntoCgram => ("text-into-cgram", Warning),
            Self::Unmapped { .. } => ("unmapped-character", Warning),
            Self::NotAscii { .. }
            | Self::RawUtf8(_)
            | Self::CodePage { .. }
            | Self::OtherRom { .. }
            | Self::LineEnding { is_defined: true } => ("rom-differs", Note),
            Self::LineEnding { is_defined: false }
            | Self::UndefinedGlyph { .. }
            | Self::GlyphNumberAsAddress { .. } => ("undefined-glyph", Note),
            Self::Flicker { .. } => ("flicker", Note),
            Self::Wiring(_) | Self::FirmwarePins(_) => ("wiring", Warning),
            Self::SignalsFound(_) | Self::FirmwareWiring { .. } => ("signals-found", Note),
            Self::FirmwareChip { .. } => ("wrong-chip", Note),
            Self::FirmwareClock { .. } => ("wrong-clock", Note),
            Self::FirmwareModule { .. } => ("wrong-module", Warning),
            Self::HeldInReset => ("held-in-reset", Warning),
            Self::CaptureGap { .. } => ("capture-gap", Warning),
            Self::SupplyOutOfRange { .. } | Self::OscillatorOutOfRange(_) => ("outside-sheet", Note),
            Self::WhatIfRom { .. } => ("what-if", Note),
            Self::RowRunsOn { .. } | Self::RowIndented { .. } => ("address-map", Note),
            Self::HiddenText { .. }
            | Self::SecondHalfBlank
            | Self::FieldCoversText { .. }
            | Self::ShiftedOutOfView { .. }
            | Self::WrittenBackwards { .. }
            | Self::BeyondThisGlass { .. } => ("hidden-text", Note),
            Self::GlyphZeroUnused => ("glyph-0-unused", Note),
            Self::NeverInitialised => ("not-initialised", Warning),
            Self::OneLineMode => ("one-line-mode", Note),
            Self::DisplayOff { .. } => ("display-off", Note),
            Self::NoDriveVoltage { .. } => ("drive-voltage", Warning),
            Self::DriveVoltage { .. } => ("drive-voltage", Note),
            Self::Timing { .. } | Self::AddressMovedInPulse { .. } => ("bus-timing", Warning),
            Self::BackpackSetUp => ("bus-timing", Note),
            Self::BothChipsRead => ("bus-contention", Warning),
            Self::NoAcknowledge { .. } | Self::WriteOnly(_) | Self::FirmwareAddress { .. } => {
                ("no-acknowledge", Warning)
            }
            Self::OtherDevice(_) => ("no-acknowledge", Note),
            Self::OtherController { .. } | Self::OtherModule { .. } | Self::SecondController => ("wrong-module", Note),
            Self::ControlByte(_) | Self::SpiFraming => ("serial-framing", Warning),
            Self::RomReplaced { .. } => ("rom-replaced", Note),
            Self::StartsMidStream { .. } | Self::StartsMidPulse | Self::HostResetStrobe => ("capture-start", Note),
            Self::Truncated => ("capture-truncated", Warning),
            Self::FirmwareSilent { .. } => ("firmware-silent", Warning),
            Self::FirmwareStopped(_) => ("firmware-stopped", Warning),
            Self::NotEmulated(_) => ("not-emulated", Note),
            Self::NoTraffic => ("capture-empty", Warning),
            Self::DoesNotFit { .. }
            | Self::FieldOverflows { .. }
            | Self::FieldCutShort { .. }
            | Self::FieldsOverlap { .. }
            | Self::NumberTooLarge { .. }
            | Self::ItemTooWide { .. } => ("does-not-fit", Warning),
            Self::TooManyGlyphs { .. } | Self::NoCgram => ("glyph-budget", Warning),
            Self::Untranslated { .. } => ("untranslated", Note),
            Self::StaleTranslations { .. } => ("stale-translation", Note),
            Self::TranslationDiffers { .. } => ("translation-differs", Note),
            Self::Conceded(concession) => concession.class(),
            Self::Unreachable => ("unreachable-screen", Warning),
            Self::DeadEnd => ("dead-end", Warning),
            Self::AlarmOnItsOwnScreen { .. } | Self::AlarmDoesNothing { .. } => ("idle-alarm", Warning),
            Self::MissingGlyph { .. } => ("missing-glyph", Warning),
            Self::MadeGlyph(_) => ("automatic-glyph", Note),
            Self::CursorOverGlyph => ("cursor-row", Note),
            Self::AfeWriteDuringReset { .. } => ("afe-write-during-reset", Warning),
            Self::AfeReservedBits { .. } | Self::AfeTestBit => ("afe-reserved-bits", Warning),
            Self::AfeUnknownRegister(_) => ("afe-unknown-register", Warning),
            Self::AfeShortFrame { .. } => ("afe-short-frame", Warning),
            Self::AfeTestMode => ("afe-test-mode", Warning),
            Self::AfePoweredDown | Self::AfeRecovering { .. } => ("afe-not-ready", Warning),
            Self::AfeInputRange(_) => ("afe-input-range", Warning),
        }
    }

    /// Whether two diagnostics have the same cause and cure, so that one can stand for both in a list.
    pub fn same_kind(self, other: Self) -> bool {
        match (self, other) {
            (Self::WriteLost { cause: a, .. }, Self::WriteLost { cause: b, .. }) => a == b,
            (Self::Timing { limit: a, .. }, Self::Timing { limit: b, .. }) => a == b,
            (Self::InvalidAddress { asked: a, .. }, Self::InvalidAddress { asked: b, .. }) => a == b,
            (Self::NotEmulated(a), Self::NotEmulated(b))
            | (Self::InvalidInstruction { why: a, .. }, Self::InvalidInstruction { why: b, .. })
            | (Self::CodePage { name: a, .. }, Self::CodePage { name: b, .. }) => a == b,
            (Self::Conceded(a), Self::Conceded(b)) => a == b,
            _ => std::mem::discriminant(&self) == std::mem::discriminant(&other),
        }
    }
}
