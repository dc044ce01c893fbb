//! Each diagnostic in plain words: the cause, then the cure.

use std::fmt::{self, Display, Formatter};

use super::{BusyCause, DiagnosticKind, Limit};
use crate::time::Nanos;

impl BusyCause {
    fn activity(self) -> &'static str {
        match self {
            Self::Reset => "its reset",
            Self::Clear => "Clear",
            Self::Home => "Return Home",
            Self::Instruction => "the previous instruction",
            Self::Data => "the previous data byte",
        }
    }

    fn cure(self) -> &'static str {
        match self {
            Self::Reset => "Wait 50 ms after power-on or reset before the first write.",
            _ => "Wait longer after it, or poll the busy flag.",
        }
    }
}

impl Limit {
    fn name(self) -> &'static str {
        match self {
            Self::Cycle => "E cycle",
            Self::Pulse => "strobe pulse",
            Self::Rest => "time that E was low between two pulses",
            Self::ChipSelectHold => "hold time of CS1 after the strobe",
            Self::ClampPulse => "CLPOB pulse",
            Self::AddressSetUp => "set-up time of RS and R/W before the strobe",
            Self::AddressHold => "hold time of RS and R/W after the strobe",
            Self::DataSetUp => "data set-up time",
            Self::DataHold => "data hold time",
            Self::ClockPeriod => "serial clock period",
            Self::SelectSetUp => "time from SL falling to the first clock",
            Self::SelectHold => "time from the last clock to SL rising",
            Self::ResetPulse => "reset pulse",
        }
    }
}

impl Display for DiagnosticKind {
    #[expect(clippy::too_many_lines, reason = "a table, with one arm for each diagnostic")]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let message = match *self {
            Self::WriteLost { cause, early_by } => format!(
                "A write was lost: the chip needed {early_by} more to finish {}. {}",
                cause.activity(),
                cause.cure()
            ),
            Self::WriteEarly { cause, early_by } => format!(
                "A write came about {early_by} before the chip should have finished {}. Its times are \
                 unpublished, so the write was taken. {}",
                cause.activity(),
                cause.cure()
            ),
            Self::ReadWhileBusy { cause, early_by } => format!(
                "A data read was refused: the chip needed {early_by} more to finish {}. {}",
                cause.activity(),
                cause.cure()
            ),
            Self::InvalidAddress { asked, used, valid } if asked == used => {
                format!("Address {asked:02X} does not exist, so nothing written there is shown. Use {valid}.")
            }
            Self::InvalidAddress { asked, used, valid } => format!(
                "Address {asked:02X} does not exist in this line mode, and chips differ in what they do with \
                 it; it is taken as {used:02X}. Use {valid}."
            ),
            Self::InvalidInstruction { code, why } => format!("{code:02X} {why}"),
            Self::RamNotReadable { controller } => format!(
                "The {controller}'s RAM cannot be read: a data read gives 00, or 80 while busy. Keep a copy of \
                 the text in the firmware."
            ),
            Self::InvalidCharacter { code, valid } => {
                format!("This controller has no character {code:02X}; the cell is shown blank. Use {valid}.")
            }
            Self::StaleRead => {
                "A data read returned an old byte: the read latch is filled by setting an address, not by a \
                 write. Set the address before reading."
                    .into()
            }
            Self::NibblesMixRegisters => {
                "The two halves of a byte came with different RS, so the 4-bit pairs are out of step and every \
                 byte is garbled. After any reset of the host, send the single nibbles 3, 3, 3, 2."
                    .into()
            }
            Self::NibblesMixReadAndWrite => {
                "A read strobe was paired with a write strobe, which garbles the bytes that follow. In 4-bit \
                 mode a read, of the busy flag too, takes two strobes."
                    .into()
            }
            Self::HalfByteLeft => {
                "The traffic ends after half a byte. If the host restarts now, it must send the single nibbles \
                 3, 3, 3, 2 to get back in step."
                    .into()
            }
            Self::PolledTooSoon { needed } => format!(
                "The busy flag was read less than {needed} after an instruction, when this chip does not yet \
                 vouch for it. Wait that long before polling."
            ),
            Self::WroteTooSoonAfterPoll { needed } => format!(
                "A write came less than {needed} after the busy flag fell. This chip needs that half clock \
                 more; add a short delay after polling."
            ),
            Self::LateFunctionSet => {
                "Function Set changed the lines or the font after other instructions had run. The datasheet \
                 forbids that, although most chips accept it. Set them once, during initialisation."
                    .into()
            }
            Self::TextIntoCgram => {
                "Text is going into CGRAM, where it overwrites glyphs and prints nothing: the address still \
                 points there after defining a glyph. Set a DDRAM address (80 or above) first."
                    .into()
            }
            Self::Unmapped {
                character,
                rom,
                has_cgram,
            } => format!(
                "ROM {rom} has no '{}' (U+{:04X}); it is shown as ?. {}",
                if character.is_control() { '\u{FFFD}' } else { character },
                u32::from(character),
                if has_cgram {
                    "Choose another ROM, or define it as a CGRAM glyph."
                } else {
                    "This module has no other ROM and no CGRAM."
                }
            ),
            Self::NotAscii { code, shown, cure } => {
                let shown = if shown == char::REPLACEMENT_CHARACTER {
                    "another sign".into()
                } else {
                    format!("'{shown}'")
                };
                let usual = if cure.meant.is_ascii() {
                    "in ASCII"
                } else {
                    "on most modules"
                };
                format!(
                    "Code {code:02X} is '{}' {usual}, but here it shows {shown}. {cure}",
                    cure.meant
                )
            }
            Self::RawUtf8(cure) => format!(
                "These bytes are '{}' in UTF-8, which the module shows as two or three unrelated signs. {cure}",
                cure.meant
            ),
            Self::CodePage { name, code, cure } => {
                format!(
                    "Code {code:02X} is '{}' in {name}, but here it shows another sign. {cure}",
                    cure.meant
                )
            }
            Self::OtherRom { fits, rom } => format!(
                "This text is Russian in the codes of ROM {fits}, but the module has ROM {rom}. It needs a module \
                 with that ROM; see it with --rom {fits}."
            ),
            Self::LineEnding { .. } => {
                "The module has no line endings: CR (0D) shows CGRAM glyph 5, and LF (0A) glyph 2. Use print in \
                 place of println, and set the address for each row."
                    .into()
            }
            Self::UndefinedGlyph {
                code,
                instruction,
                rows: 0,
                needed,
            } => format!(
                "Code {code:02X} shows a CGRAM glyph that was never written, so its dots are whatever power-on \
                 left. Send {instruction:02X} and its {needed} rows first. If a number was meant, send its digits."
            ),
            Self::UndefinedGlyph {
                code,
                instruction,
                rows,
                needed,
            } => format!(
                "Code {code:02X} shows a CGRAM glyph of which only {rows} of {needed} rows were written; the rest \
                 are whatever power-on left. Send {instruction:02X} and all {needed} rows."
            ),
            Self::GlyphNumberAsAddress { number } => format!(
                "A glyph on the glass was not wholly written: rows went to CGRAM address {number}, which is inside \
                 glyph 0. Each glyph takes 8 addresses, so glyph {number} needs instruction {:02X}, not {:02X}.",
                0x40 + 8 * number,
                0x40 + number
            ),
            Self::Flicker { period, rise } => format!(
                "The screen is cleared and redrawn every {period}, but the crystal takes {rise} to turn, so the \
                 text flickers and fades. Clear once, and then overwrite only what changes."
            ),
            Self::ShiftedOutOfView {
                by_entry_mode: true, ..
            } => "Entry mode shifts the display with each character, and has pushed all the text off the glass. \
                 Send 06 to stop that, or start writing at the right edge."
                .into(),
            Self::ShiftedOutOfView { address, .. } => format!(
                "The text at address {address:02X} is out of view, because the display is still shifted. Setting \
                 an address does not undo a shift; Return Home (02) or Clear does."
            ),
            Self::WrittenBackwards { address } => format!(
                "Entry mode moves the address to the left, so the text ran backwards off the glass, to address \
                 {address:02X}. Send 06 to write from left to right."
            ),
            Self::BeyondThisGlass { address } => {
                format!("There is text at address {address:02X}, which this glass does not show.")
            }
            Self::OtherModule { fits } => {
                format!("The rows of this traffic are those of another module. See it with --module {fits}.")
            }
            Self::Wiring(fault) => fault.to_string(),
            Self::SignalsFound(pins) => {
                format!("The names of the signals did not say which is which. The traffic makes sense as --pins {pins}")
            }
            Self::HeldInReset => {
                "Traffic came while the reset pin was low, and was lost. Drive the pin high, or pull it up, before \
                 the first write."
                    .into()
            }
            Self::CaptureGap { length } => format!(
                "The capture has no data for {length}. Whatever was sent then is missing, and text after it may \
                 be out of place. Record it again without the gap."
            ),
            Self::HostResetStrobe => {
                "E was high while the host's pins left their pulled-up state, which is a strobe that the firmware \
                 did not mean. A full start-up undoes it, and a pull-down on E prevents it."
                    .into()
            }
            Self::SupplyOutOfRange { volts, lowest, highest } => format!(
                "The module's sheet asks for {lowest} to {highest} V. On {volts} V the glass may lack contrast, \
                 which is not simulated."
            ),
            Self::OscillatorOutOfRange(kilohertz) => format!(
                "An oscillator of {kilohertz} kHz is outside the sheet's 190 to 350 kHz. Such modules are sold, \
                 and every time is scaled to it."
            ),
            Self::WhatIfRom { rom, sold_with } => format!(
                "What-if: this part is sold with ROM {sold_with}, not {rom}, so the real one shows other \
                 characters. Choose ROM {sold_with} to see it as it is sold."
            ),
            Self::NumberTooLarge { row, column, decimals } => format!(
                "The number at row {}, column {} is beyond what firmware can hold: with {decimals} decimals the \
                 limit is ±{}. Use fewer decimals.",
                row + 1,
                column + 1,
                f64::from(i32::MAX) / 10_f64.powi(decimals.into())
            ),
            Self::RowRunsOn {
                from,
                to,
                next_row_address,
            } => format!(
                "Text ran off the end of row {from} and continues on row {to}, which follows it in DDRAM. For \
                 the next row down, set address {next_row_address:02X}."
            ),
            Self::RowIndented { asked, row_address } => format!(
                "Address {asked:02X} starts this row on a 20x4 module, but here the row starts at \
                 {row_address:02X}, so the text is indented. Use {row_address:02X}."
            ),
            Self::HiddenText { address, visible_from } => format!(
                "There is text at address {address:02X}, which the glass does not show. The visible part of \
                 that line starts at {visible_from:02X}; set the address for each line, and keep the text \
                 within it."
            ),
            Self::SecondHalfBlank => {
                "Text beyond the eighth cell is not shown: this module is two half lines side by side. Use \
                 2-line mode, and set address 40 for the right half."
                    .into()
            }
            Self::GlyphZeroUnused => {
                "Glyph 0 was defined but never printed. Code 00 ends a C string; print code 08, which is the \
                 same glyph."
                    .into()
            }
            Self::NeverInitialised => {
                "The module was never initialised. It stays in 1-line mode, whose shorter duty cycle overdrives \
                 line 1 into a row of boxes. Check the wiring, wait 50 ms after power-on, and send Function \
                 Set."
                    .into()
            }
            Self::OneLineMode => {
                "The chip is in 1-line mode, so half of this glass is not driven and the rest is overdriven. \
                 Set N=1 in Function Set (38, or 28 on a 4-bit bus)."
                    .into()
            }
            Self::DisplayOff { instruction } => {
                format!("There is text in DDRAM, but the display is off. Send Display On ({instruction:02X}).")
            }
            Self::NoDriveVoltage { cure } => format!(
                "The display is on, but the glass has no drive voltage. Turn on the booster and the follower \
                 ({cure}), and leave power-down."
            ),
            Self::DriveVoltage { volts, nominal, cure } => format!(
                "The contrast registers give {volts:.1} V where this glass is made for {nominal:.1} V, so it \
                 will look {}. The sheet's setting is {cure}.",
                if volts < nominal {
                    "faint or blank"
                } else {
                    "dark, up to all boxes"
                }
            ),
            Self::Timing {
                limit,
                measured,
                required,
                ..
            } => format!(
                "The {} was {measured}; the chip needs {required}. Slow the bus down, or add a delay there.",
                limit.name()
            ),
            Self::AddressMovedInPulse { required } => format!(
                "RS or R/W changed while the strobe was already active; the chip needs them {required} before \
                 it starts. Set them first, and keep E low while the host starts up."
            ),
            Self::BackpackSetUp => {
                "One port write changed RS or R/W and raised E together, which leaves no set-up time. It \
                 usually works; to be safe, write the byte with E low first."
                    .into()
            }
            Self::NoAcknowledge { address, expected } => format!(
                "Nothing answers at I2C address {address:02X}. The module is at {expected}, as a 7-bit address \
                 without the R/W bit."
            ),
            Self::WriteOnly(address) => format!("The controller at I2C address {address:02X} cannot be read, not even its busy flag. Wait for each instruction instead."),
Self::SecondController => "This traffic is for two controllers, as a 40x4 has, and this module has one. What goes to the second is lost. See it with --module hd44780-40x4.".into(),
Self::BothChipsRead => "Both controllers are read at once, so they drive the data lines against each other. Raise E1 or E2, not both.".into(),
Self::OtherDevice(address) => {
                format!("Traffic to I2C address {address:02X} is for another device and was ignored.")
            }
            Self::OtherController { controller, fits } => format!(
                "This looks like traffic for the {controller}'s own I2C port, which this module does not have. \
                 See it with --module {fits}."
            ),
            Self::ControlByte(byte) => format!(
                "{byte:02X} is not an I2C control byte. After the address, send 00 or 80 before instructions, \
                 and 40 or C0 before data."
            ),
            Self::SpiFraming => {
                "An SPI frame is malformed. Send F8 (instruction) or FA (data), then each byte as two: low half \
                 first, bit 0 first, each half followed by four zeros."
                    .into()
            }
            Self::RomReplaced { asked, used } => {
                format!("This module does not come with ROM {asked}, which the file names; {used} is used instead.")
            }
            Self::StartsMidStream { four_bit, mid_byte } => format!(
                "The capture starts after initialisation, so a usual set-up is assumed: {}display on, all \
                 lines, a blank screen, address 00. Text sent before the first address may belong elsewhere, \
                 and glyphs defined earlier are unknown.",
                match (four_bit, mid_byte) {
                    (Some(true), true) => "4-bit bus with the first strobe ending an earlier byte, ",
                    (Some(true), false) => "4-bit bus, ",
                    (Some(false), _) => "8-bit bus, ",
                    (None, _) => "",
                }
            ),
            Self::StartsMidPulse => {
                "E is high when the capture starts, so its first fall is a strobe. This is usually the host's \
                 pins leaving their pulled-up state; a pull-down on E prevents it."
                    .into()
            }
            Self::Truncated => {
                "The capture is cut short or damaged here. Everything before this point was played; export it \
                 again to get the rest."
                    .into()
            }
            Self::FirmwareWiring { runs_on, options, guessed } => {
                format!("{}On {runs_on}, the firmware's traffic makes sense as {options}", guesses(guessed))
            }
            Self::FirmwareChip { own, used } => format!(
                "The file's vectors and stack are those of the chip `{own}`, but it runs on the {used}, as was \
                 chosen. That can cause any other fault here."
            ),
            Self::FirmwarePins(options) => format!(
                "The firmware drives its module in another way than was given: {options}. Change the wires or the \
                 firmware, or leave --pins out."
            ),
            Self::FirmwareModule { fits } => format!(
                "The firmware drives a module of another kind, on a bus that this one does not have. See it with \
                 --module {fits}."
            ),
            Self::FirmwareClock { used, fits } => format!(
                "{} If the board runs at {fits} MHz, give --clock {fits}MHz. Otherwise the delays are too short.",
                clock_doubt(used, fits),
                fits = megahertz(fits)
            ),
            Self::FirmwareAddress { address, own } => format!(
                "The firmware writes to I2C address {address:02X}, where nothing answers. The module is at \
                 {own:02X}. Change the firmware, or if its module is at {address:02X}, give --i2c-address."
            ),
            Self::FirmwareSilent { watched, seen } => format!(
                "{} If it starts one later, give a longer --for, or the input that it waits for with --at. If its \
                 start-up is unusual, give --pins.",
                nothing_found(watched, seen)
            ),
            Self::FirmwareStopped(cause) => format!("The firmware has stopped{cause}."),
Self::NotEmulated(what) => format!("The firmware uses {what}, which is not emulated. What depends on it may differ on a real board."),
Self::NoTraffic => {
                "The capture holds no complete access. Check which signal is which, and that the analyser ran \
                 while the firmware wrote."
                    .into()
            }
            Self::DoesNotFit { row } => {
                format!(
                    "Part of row {} lies outside this glass, or under the menu. It is kept in the design, but not shown. \
                     Fit the design to have it laid out for this glass.",
                    row + 1
                )
            }
            Self::FieldOverflows { row, column } => format!(
                "The value overflows the field at row {}, column {}. Widen the field.",
                row + 1,
                column + 1
            ),
            Self::FieldCutShort { row, column } => format!(
                "This glass is too narrow for the field at row {}, column {}, so its value overflows. Fit the design \
                 to have it laid out for this glass.",
                row + 1,
                column + 1
            ),
            Self::Conceded(concession) => concession.to_string(),
            Self::StaleTranslations { first, count: 1 } => {
                format!("{first} was reworded after it was translated. Correct the translation, or clear its stale mark.")
            }
            Self::StaleTranslations { first, count } => format!(
                "{count} texts were reworded after they were translated, {first} first. Correct the \
                 translations, or clear their stale marks."
            ),
            Self::TranslationDiffers { row, is_fitted } => format!(
                "Row {} was translated as a whole, and lacks a glyph or a unit that it has in the first language. {}",
                row + 1,
                if is_fitted {
                    "Translate one of its labels again, and the row is laid out with all its parts."
                } else {
                    "Add that to the translation."
                }
            ),
            Self::FieldsOverlap { row, column } => {
                format!(
                    "Two fields overlap at row {}, column {}. Move or narrow one.",
                    row + 1,
                    column + 1
                )
            }
            Self::FieldCoversText { row, column } => format!(
                "A field covers the text at row {}, column {}, which is kept but not shown. Move one of them.",
                row + 1,
                column + 1
            ),
            Self::TooManyGlyphs { wanted, slots } => format!(
                "This screen needs {wanted} custom glyphs, but CGRAM holds {slots} at a time; the rest are kept \
                 and shown as ?. Use fewer, move some to another screen, or choose a ROM that has the letters."
            ),
            Self::ItemTooWide { item } => format!("Item {} of the menu is too wide for this glass, and is cut. Shorten its label or its value.", item + 1),
            Self::Untranslated { first, count: 1 } => format!("{first} has no translation, and is shown in the first language."),
            Self::Untranslated { first, count } => format!("{count} texts have no translation, and are shown in the first language. The first is {first}."),
            Self::Unreachable => "No key, item, time-out or alarm leads to this screen. Add a way to it, or delete it.".into(),
            Self::DeadEnd => "This screen cannot be left with the device's controls. Give it a key, an item or a time-out that goes back.".into(),
            Self::AlarmOnItsOwnScreen { variable } => format!(
                "The alarm of {variable} is watched only on the screen that it opens, so it can never open it. Have \
                 it watched on every screen."
            ),
            Self::AlarmDoesNothing { variable } => {
                format!("The alarm of {variable} has no effect. Choose what it does, or delete it.")
            }
            Self::NoCgram => {
                "This module has no CGRAM, so it cannot show custom glyphs. They are kept in the design and shown \
                 as ?; bars and big digits are drawn with ROM characters."
                    .into()
            }
            Self::MissingGlyph { name, is_a_variable: true } if name.text().starts_with('$') => {
                format!("The value {name} stands in a translation or an item's label. Take it out: only a row holds values, and it keeps them in every language.")
            }
            Self::MissingGlyph { name, is_a_variable: true } => {
                format!("The library has no glyph {name}. For the variable of that name, write {{${}}}.", name.text())
            }
            Self::MissingGlyph { name, .. } => {
                format!("The library has no glyph {name}, or not this part of it. Add the glyph, or clear the cell.")
            }
            Self::MadeGlyph(character) => {
                format!("The ROM has no '{character}', so it is drawn in CGRAM and takes one slot.")
            }
            Self::CursorOverGlyph => {
                "The underline cursor stands on a glyph that uses its bottom row, and hides that row.".into()
            }
            Self::AfeWriteDuringReset { early_by } => format!(
                "The AD9821 ignored a write: its power-on reset needed {early_by} more. Wait 1 ms after \
                 power-on."
            ),
            Self::AfeReservedBits {
                register,
                value,
                allowed,
            } => format!(
                "0x{value:03X} in the AD9821's {register} register selects a test mode or breaks a fixed bit. \
                 The nearest allowed value is 0x{allowed:03X}."
            ),
            Self::AfeTestBit => {
                "The TEST bit (the fifth) of an AD9821 frame is set. It is for the maker's use; send 0.".into()
            }
            Self::AfeUnknownRegister(address) => format!(
                "The AD9821 has no register {address}, and ignored the frame. The address bits go out A0 first; \
                 use 0 to 3."
            ),
            Self::AfeShortFrame { bits } => format!(
                "SL rose after {bits} clocks, in the middle of a register, which was discarded. Send 16 clocks, \
                 or whole registers."
            ),
            Self::AfeTestMode => {
                "The AD9821 is converting in a test mode, where its output is not specified. Write 0x083 to the \
                 Operation register first."
                    .into()
            }
            Self::AfePoweredDown => {
                "The AD9821 is in standby or powered down, so its output is shown as 0. Clear D3 and D2 of the \
                 Operation register, and hold STBY low."
                    .into()
            }
            Self::AfeRecovering { left } => format!(
                "The AD9821's references need {left} more to settle, so real codes would be off. Wait 1 ms \
                 after standby, 3 ms after power-down and 10 ms after power-on."
            ),
            Self::AfeInputRange(volts) => format!(
                "An input of {volts} V is outside the AD9821's range and was limited. Keep VIN+ and VIN- \
                 between 0 and 1.8 V."
            ),
        };
        f.write_str(&message)
    }
}

pub(super) fn guesses(pins: &str) -> String {
    if pins.is_empty() {
        String::new()
    } else {
        format!("The traffic so far does not settle {pins}, so that is a guess. ")
    }
}

pub(super) fn megahertz(hertz: u32) -> f64 {
    f64::from(hertz) / 1e6
}

pub(super) fn clock_doubt(used: u32, fits: u32) -> String {
    format!(
        "At {} MHz the firmware is too quick for the module, and at {} MHz the module keeps up with most or all of it.",
        megahertz(used),
        megahertz(fits)
    )
}

pub(super) fn nothing_found(watched: Nanos, seen: &str) -> String {
    let seconds = (watched.seconds() * 10.0).round() / 10.0;
    format!("No start-up of a character LCD was seen in the firmware's first {seconds} s. {seen}")
}
