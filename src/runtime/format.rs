//! The format of the table that a project is compiled to, defined once. The compiler writes by it, this runtime reads
//! by it, and the ports in other languages get their constants from it.
//!
//! Numbers are little-endian. A pointer is an offset of two or four bytes, and 0 points at an empty list.
//! A phrase is a pointer to a string for each language.
//!
//! In a string, 0 is the end. A byte below [`FIRST_PLAIN_CODE`] is one more than the high byte of a symbol, whose low
//! byte follows. Any other byte is a code.

/// A length, in the units whose sizes differ from table to table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    bytes: usize,
    pointers: usize,
    phrases: usize,
}

const NOTHING: Size = Size {
    bytes: 0,
    pointers: 0,
    phrases: 0,
};
pub const BYTE: Size = Size { bytes: 1, ..NOTHING };
pub const WORD: Size = Size { bytes: 2, ..NOTHING };
pub const LONG: Size = Size { bytes: 4, ..NOTHING };
pub const POINTER: Size = Size { pointers: 1, ..NOTHING };
pub const PHRASE: Size = Size { phrases: 1, ..NOTHING };

/// What the sizes of one table depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scale {
    pub pointer_bytes: usize,
    pub languages: usize,
}

impl Scale {
    pub const fn bytes_of(self, size: Size) -> usize {
        size.bytes + (size.pointers + size.phrases * self.languages) * self.pointer_bytes
    }
}

/// One member of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    pub start: Size,
    pub size: Size,
}

impl Member {
    pub const fn end(self) -> Size {
        Size {
            bytes: self.start.bytes + self.size.bytes,
            pointers: self.start.pointers + self.size.pointers,
            phrases: self.start.phrases + self.size.phrases,
        }
    }
}

/// A module for each record, with a constant for each member and `BYTES` for the whole.
macro_rules! records {
    ($($(#[$doc:meta])* $record:ident { $($(#[$own_doc:meta])* $member:ident: $size:ident,)+ })+) => {
        $($(#[$doc])*
        pub mod $record {
            records!(@from super::NOTHING; $($(#[$own_doc])* $member: $size,)+);
        })+
        /// Each record with its name, its members and its size.
        pub const RECORDS: &[(&str, &[(&str, Member)], Size)] =
            &[$((stringify!($record), &[$((stringify!($member), $record::$member)),+], $record::BYTES)),+];
    };
    (@from $start:expr;) => {
        pub const BYTES: super::Size = $start;
    };
    (@from $start:expr; $(#[$doc:meta])* $member:ident: $size:ident, $($rest:tt)*) => {
        $(#[$doc])*
        pub const $member: super::Member = super::Member { start: $start, size: super::$size };
        records!(@from $member.end(); $($rest)*);
    };
}

/// Enums that the table holds as a byte, counted from 0.
macro_rules! codes {
    ($($(#[$doc:meta])* $name:ident { $($(#[$own_doc:meta])* $variant:ident,)+ })+) => {
        $($(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($(#[$own_doc])* $variant,)+
        }

        impl From<u8> for $name {
            fn from(byte: u8) -> Self {
                let all = [$(Self::$variant),+];
                all.get(usize::from(byte)).copied().unwrap_or(all[0])
            }
        })+
        /// Each enum with the names of its values.
        pub const CODES: &[(&str, &[&str])] = &[$((stringify!($name), &[$(stringify!($variant)),+])),+];
    };
}

macro_rules! numbers {
    ($($(#[$doc:meta])* $name:ident: $type:ty = $value:expr;)+) => {
        $($(#[$doc])* pub const $name: $type = $value;)+
        #[allow(clippy::cast_lossless, clippy::unnecessary_cast, reason = "their types differ")]
        pub const NUMBERS: &[(&str, u32)] = &[$((stringify!($name), $name as u32)),+];
    };
}

records! {
    /// It opens the table.
    head {
        /// The empty list that a null pointer leads to.
        ZERO: BYTE,
        POINTER_BYTES: BYTE,
        LANGUAGES: BYTE,
        COLUMNS: BYTE,
        SLOTS: BYTE,
        GLYPH_ROWS: BYTE,
        /// The command that points at the first glyph.
        CGRAM_COMMAND: BYTE,
        SCREEN_COUNT: BYTE,
        /// Memory opens with a byte for each, which is 1 once it has gone off.
        ALARM_COUNT: BYTE,
        VARIABLE_COUNT: WORD,
        /// How long the backlight stays on with no key. 0 is for ever.
        LIGHT_MILLIS: LONG,
        /// A pointer for each screen.
        SCREENS: POINTER,
        VARIABLES: POINTER,
        GLYPHS: POINTER,
        ALARMS: POINTER,
        /// Null, or a pointer for each screen, which is null if it has one page for all languages.
        TURNS: POINTER,
        /// Null if nothing is saved, or a word for each language, by which it is known in storage.
        LANGUAGE_KEYS: POINTER,
    }
    /// The pages of a screen, each a whole `screen`.
    turns {
        MILLIS: LONG,
        /// It leads to a count, and then a pointer for each page.
        PAGES: PHRASE,
    }
    /// A phrase for each line follows it, and then its fields.
    screen {
        /// These two lead to a count of steps, and the steps.
        MODE: POINTER,
        CURSOR_STYLE: POINTER,
        /// The command that puts the cursor back in its cell, or 0 if it is hidden.
        CURSOR_COMMAND: BYTE,
        /// A count, and the runs.
        RUNS: POINTER,
        /// A word that counts the characters that are not their own ASCII, and those in the order of their code points.
        CHARACTERS: POINTER,
        STEP_MS: WORD,
        TIME_OUT: POINTER,
        /// A pointer to effects for each key.
        KEYS: POINTER,
        MENU: POINTER,
        LINE_COUNT: BYTE,
        FIELD_COUNT: BYTE,
    }
    step {
        SIGNAL: BYTE,
        VALUE: BYTE,
    }
    /// Cells that follow each other in DDRAM.
    run {
        COMMAND: BYTE,
        LENGTH: BYTE,
    }
    character {
        POINT: WORD,
        SYMBOL: WORD,
    }
    /// Its effects follow it.
    time_out {
        MILLIS: LONG,
    }
    field {
        STYLE: BYTE,
        VARIABLE: WORD,
        CELL: BYTE,
        WIDTH: BYTE,
        /// How many halves of the spare room go before the value.
        ALIGN: BYTE,
        HAS_ZEROS: BYTE,
        /// A `show_` function that takes its variable twice has a value for this field alone. It counts from 1.
        ARGUMENT: BYTE,
        /// A phrase for each word of a choice, or for a text until it is set. For a bar, a string of its five pieces.
        /// For big digits, a string of six pieces for each of 0 to 9, overflow and blank. For a veil, its condition.
        DETAIL: POINTER,
    }
    /// Its items follow it.
    menu {
        /// It takes the cells from this one to the right and down.
        CELL: BYTE,
        /// How many items the glass holds, and the rows that each takes.
        VISIBLE: BYTE,
        ROWS_EACH: BYTE,
        COUNT: BYTE,
        /// A string with a symbol for each `Mark`.
        MARKS: POINTER,
    }
    item {
        LABEL: PHRASE,
        EFFECTS: POINTER,
        /// The one that is shown beside the label.
        VARIABLE: WORD,
        /// As for a field. For a number or a time, null or the phrase of its unit.
        DETAIL: POINTER,
        CONDITION: POINTER,
    }
    /// A list of them ends with the operation `End`. Only `Set` has a value.
    effect {
        OPERATION: BYTE,
        OPERAND: WORD,
        VALUE: LONG,
    }
    /// It holds while the variable is within these two, or if it is inverted, outside them.
    condition {
        VARIABLE: WORD,
        LOWEST: LONG,
        HIGHEST: LONG,
        IS_INVERTED: BYTE,
    }
    alarm {
        SCREEN: BYTE,
        CONDITION: POINTER,
        EFFECTS: POINTER,
    }
    variable {
        KIND: BYTE,
        /// A number's decimals, a time's `Clock`, or how many characters keys enter.
        PLACES: BYTE,
        /// Its place in memory, and its size there.
        START: LONG,
        SIZE: BYTE,
        MIN: LONG,
        MAX: LONG,
        STEP: LONG,
        INITIAL: LONG,
        /// It is known by this in storage. 0 if it is not saved.
        KEY: WORD,
        /// Two ASCII texts that each end in 0: the characters that keys go through, and what they start from.
        ENTRY: POINTER,
    }
    /// Its rows of dots follow it.
    glyph {
        /// Lower ranks get slots first, and from `RANKS` on none.
        RANK: BYTE,
        /// The code that stands in for it when it has no slot.
        STAND_IN: BYTE,
        /// The frames of an animation are glyphs that follow each other.
        FRAMES: BYTE,
    }
    /// In storage, not in the table. Its values follow it, and then a CRC-16/MCRF4XX of all before.
    /// There are two banks, whose bytes take turns, so that neither moves when it grows.
    bank {
        /// It is written last. The bank that is one ahead is the newer.
        SEQUENCE: BYTE,
        /// Of its values together.
        LENGTH: WORD,
    }
    /// Its bytes follow it, as they are in memory. The language has the key 0.
    saved {
        KEY: WORD,
        SIZE: BYTE,
    }
}

codes! {
    Kind {
        Number,
        /// A flag is a choice of two.
        Choice,
        Time,
        Text,
        Pin,
    }
    Style {
        Value,
        Bar,
        BigDigits,
        Marquee,
        /// It blanks its cells while its condition does not hold.
        Veil,
    }
    Clock {
        MinutesSeconds,
        HoursMinutesSeconds,
        HoursMinutes,
    }
    Operation {
        End,
        Open,
        Back,
        Edit,
        Increase,
        Decrease,
        Set,
        Fire,
        NextLanguage,
    }
    Signal {
        Command,
        Data,
        /// The controllers that are to take what follows.
        Select,
    }
    Mark {
        Selected,
        MoreAbove,
        MoreBelow,
        /// These two stand round the character that is being entered.
        Before,
        After,
        Blank,
    }
    /// How the bytes of a text in memory are to be read.
    TextForm {
        /// It shows the design's own text.
        Unset,
        Utf8,
        /// The ROM's own codes.
        Codes,
    }
}

numbers! {
    /// From here on, a symbol is a glyph of the table.
    FIRST_GLYPH: u16 = 0x100;
    FIRST_PLAIN_CODE: u8 = 0x20;
    NO_VARIABLE: u16 = u16::MAX;
    ANY_SCREEN: u8 = u8::MAX;
    RANKS: u8 = 4;
    /// How many screens `Back` can return through.
    TRAIL: usize = 8;
    /// Blank cells between the end of a marquee's text and its start.
    MARQUEE_GAP: usize = 3;
    /// The most characters that keys enter.
    ENTRY_LIMIT: usize = 20;
    /// A change is saved when there has been no key for this long.
    SAVE_AFTER_MS: u32 = 500;
    /// What firmware changes by itself is saved so many times in a row, and then once in each period.
    SAVE_BURST: u8 = 16;
    SAVE_PERIOD_MS: u32 = 600_000;
}
