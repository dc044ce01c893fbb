//! Each diagnostic as the window shows it: a title, and a sentence that names no command-line option.

use super::wording::{clock_doubt, guesses, megahertz, nothing_found};
use super::{Concession, Diagnostic, DiagnosticKind, WiringFault};

impl DiagnosticKind {
    /// What is wrong, in a few words.
    pub fn title(self) -> &'static str {
        match self {
            Self::WriteLost { .. } => "A write was lost",
            Self::WriteEarly { .. } => "A write came early",
            Self::ReadWhileBusy { .. } => "A read came while the chip was busy",
            Self::InvalidAddress { .. } => "There is no such address",
            Self::InvalidInstruction { .. } => "An instruction was ignored",
            Self::RamNotReadable { .. } | Self::WriteOnly(_) => "This controller cannot be read",
            Self::InvalidCharacter { .. } => "There is no such character",
            Self::StaleRead => "A read gave an old byte",
            Self::NibblesMixRegisters | Self::NibblesMixReadAndWrite => "The nibbles are out of step",
            Self::HalfByteLeft => "Half a byte is left over",
            Self::PolledTooSoon { .. } => "The busy flag is read too soon",
            Self::WroteTooSoonAfterPoll { .. } => "A write follows the busy flag too soon",
            Self::LateFunctionSet => "Function Set came late",
            Self::TextIntoCgram => "Text went into the glyph memory",
            Self::Unmapped { .. } => "The ROM lacks a character",
            Self::NotAscii { .. } | Self::CodePage { .. } => "The ROM has another sign there",
            Self::RawUtf8(_) => "The text is raw UTF-8",
            Self::OtherRom { .. } => "The text is for another ROM",
            Self::LineEnding { .. } => "A line ending shows as signs",
            Self::UndefinedGlyph { .. } => "A glyph was never defined",
            Self::GlyphNumberAsAddress { .. } => "A glyph went to the wrong address",
            Self::Flicker { .. } => "The text flickers",
            Self::ShiftedOutOfView { .. } => "Text was shifted out of view",
            Self::WrittenBackwards { .. } => "Text is written backwards",
            Self::BeyondThisGlass { .. } | Self::HiddenText { .. } => "Some text is out of sight",
            Self::OtherModule { .. } | Self::OtherController { .. } | Self::SecondController => {
                "This is for another module"
            }
            Self::Wiring(WiringFault::Backpack { .. }) => "This is for another backpack",
            Self::Wiring(_) => "The wiring is wrong",
            Self::SignalsFound(_) | Self::FirmwareWiring { .. } => "The wiring was found by trying",
            Self::FirmwarePins(_) => "The firmware uses other pins",
            Self::FirmwareModule { .. } => "The firmware is for another module",
            Self::FirmwareChip { .. } => "The chip may be wrong",
            Self::FirmwareClock { .. } => "The clock may be wrong",
            Self::HeldInReset => "The chip is held in reset",
            Self::CaptureGap { .. } => "The capture has a gap",
            Self::HostResetStrobe => "The host's reset gave a strobe",
            Self::SupplyOutOfRange { .. } => "The supply is outside the sheet",
            Self::OscillatorOutOfRange(_) => "The oscillator is outside the sheet",
            Self::WhatIfRom { .. } => "It is not sold with this ROM",
            Self::NumberTooLarge { .. } => "A number is too large",
            Self::RowRunsOn { .. } => "A row runs on into another",
            Self::RowIndented { .. } => "A row is indented",
            Self::SecondHalfBlank => "The second half stays blank",
            Self::GlyphZeroUnused => "Glyph 0 is never shown",
            Self::NeverInitialised => "The module was never set up",
            Self::OneLineMode => "The chip is in one-line mode",
            Self::DisplayOff { .. } => "The display is off",
            Self::NoDriveVoltage { .. } => "The glass has no drive voltage",
            Self::DriveVoltage { .. } => "The drive voltage is unusual",
            Self::Timing { .. } | Self::AddressMovedInPulse { .. } | Self::BackpackSetUp => {
                "The bus timing is too tight"
            }
            Self::NoAcknowledge { .. } | Self::FirmwareAddress { .. } => "Nothing answers at that address",
            Self::OtherDevice(_) => "Another device is on the bus",
            Self::BothChipsRead => "Both controllers are read at once",
            Self::ControlByte(_) | Self::SpiFraming => "A serial frame is malformed",
            Self::RomReplaced { .. } => "Another ROM is in use",
            Self::StartsMidStream { .. } | Self::StartsMidPulse => "The capture starts late",
            Self::Truncated => "The capture is cut short",
            Self::NoTraffic => "The capture has no traffic",
            Self::FirmwareSilent { .. } => "No display was seen to start",
            Self::FirmwareStopped(_) => "The firmware has stopped",
            Self::NotEmulated(_) => "Something is not emulated",
            Self::DoesNotFit { .. } => "A row is outside the glass",
            Self::FieldOverflows { .. } | Self::FieldCutShort { .. } => "A value does not fit",
            Self::FieldsOverlap { .. } => "Two values overlap",
            Self::FieldCoversText { .. } => "A value covers text",
            Self::TooManyGlyphs { .. } => "There are too many glyphs",
            Self::ItemTooWide { .. } => "An item is too wide",
            Self::Untranslated { .. } => "Some text is not translated",
            Self::StaleTranslations { .. } => "A translation may be out of date",
            Self::TranslationDiffers { .. } => "A translation lacks something",
            Self::Unreachable => "Nothing leads to this screen",
            Self::DeadEnd => "This screen cannot be left",
            Self::AlarmOnItsOwnScreen { .. } => "An alarm never goes off",
            Self::AlarmDoesNothing { .. } => "An alarm does nothing",
            Self::NoCgram => "This module has no custom glyphs",
            Self::MissingGlyph { .. } => "A glyph is missing",
            Self::MadeGlyph(_) => "A letter takes a glyph slot",
            Self::CursorOverGlyph => "The cursor hides part of a glyph",
            Self::AfeWriteDuringReset { .. } => "The AD9821 was still in reset",
            Self::AfeReservedBits { .. } | Self::AfeTestBit => "A fixed bit of the AD9821 is wrong",
            Self::AfeUnknownRegister(_) => "The AD9821 has no such register",
            Self::AfeShortFrame { .. } => "An AD9821 frame is too short",
            Self::AfeTestMode => "The AD9821 is in a test mode",
            Self::AfePoweredDown | Self::AfeRecovering { .. } => "The AD9821 is not ready",
            Self::AfeInputRange(_) => "An input is out of range",
            Self::Conceded(concession) => concession.title(),
        }
    }

    /// Its cause and cure, for a user who has buttons where the command line has options.
    pub fn sentence(self) -> String {
        match self {
            Self::OtherRom { fits, rom } => format!(
                "This text is Russian in the codes of ROM {fits}, but the module has ROM {rom}. It needs a module \
                 with that ROM."
            ),
            Self::OtherModule { .. } => "The rows of this traffic are those of another module.".into(),
            Self::SecondController => "This traffic is for two controllers, as a 40x4 has, and this module has one. \
                What goes to the second is lost."
                .into(),
            Self::OtherController { controller, .. } => {
                format!("This looks like traffic for the {controller}'s own I²C port, which this module does not have.")
            }
            Self::SignalsFound(_) => "The names of the signals did not say which is which. The traffic makes sense \
                with the pins that were found."
                .into(),
            Self::FirmwareWiring { guessed, .. } => {
                guesses(guessed) + "The firmware's traffic makes sense with the wiring that is shown."
            }
            Self::FirmwarePins(options) => format!(
                "The firmware drives its module in another way: {}.",
                options.replace("--", "").replace(',', ", ")
            ),
            Self::FirmwareModule { .. } => {
                "It drives a module of another kind, on a bus that this one does not have.".into()
            }
            Self::FirmwareClock { used, fits } => format!(
                "{} If the board runs at {} MHz, the delays are too short.",
                clock_doubt(used, fits),
                megahertz(used)
            ),
            Self::FirmwareAddress { address, own } => format!(
                "The firmware writes to I²C address {address:02X}, where nothing answers. The module is at \
                 {own:02X}. Change the firmware, or the module's address."
            ),
            Self::FirmwareSilent { watched, seen } => {
                nothing_found(watched, seen) + " If it does drive one, name its pins."
            }
            Self::Wiring(fault) => fault.cause_and_cure(),
            other => other.to_string(),
        }
    }
}

impl Diagnostic {
    pub(crate) fn sentence(&self) -> String {
        let sender = self.sender.map(|sender| format!(" Sent by {sender}."));
        self.kind.sentence() + &sender.unwrap_or_default()
    }
}

impl Concession {
    fn title(self) -> &'static str {
        match self {
            Self::LabelCut { .. } => "A label is cut",
            Self::ValueTooWide { .. } => "A value is too wide",
            Self::Paged { .. } => "The screen is on several pages",
            Self::PageUnseen { .. } => "A page is never seen",
            Self::GlyphLeftOut { has_fallback: true, .. } => "A glyph shows as text",
            Self::GlyphLeftOut { .. } => "A glyph is left out",
            Self::CoarseBar(_) => "A bar is coarse",
            Self::PlainDigits(_) => "Big digits are plain",
            Self::Scrolled { .. } => "A text scrolls",
            Self::TitleLeftOut { .. } => "The menu's title is left out",
            Self::Transliterated { as_capitals: true, .. } => "The text is in capitals",
            Self::Transliterated { .. } => "The text is in Latin letters",
        }
    }
}
