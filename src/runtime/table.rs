//! The table of bytes that a project is compiled to. Each record is read here, in the order of its fields.
//!
//! Numbers are little-endian. A pointer is an offset of two or four bytes, and 0 points at an empty list.
//! A phrase is a pointer to a string for each language.

// The bytes that open the table.
const POINTER_BYTES: usize = 1;
const COLUMNS: usize = 2;
const SLOTS: usize = 3;
const GLYPH_ROWS: usize = 4;
const CGRAM_COMMAND: usize = 5;
const LANGUAGES: usize = 6;
const SCREENS: usize = 7;
const ALARMS: usize = 8;
const VARIABLES: usize = 9;
/// The pointers to the lists follow, in the order of [`List`].
pub const HEADER_BYTES: usize = 11;

pub const VARIABLE_BYTES: usize = 21;
pub const NO_VARIABLE: u16 = u16::MAX;
pub const ANY_SCREEN: u8 = u8::MAX;

#[derive(Clone, Copy)]
enum List {
    Screens,
    Variables,
    Glyphs,
    Alarms,
    /// Null, or for each screen a pointer to its [`Turns`], which is null if it has one page for all languages.
    Turns,
}

#[derive(Clone, Copy)]
pub struct Table<'a> {
    bytes: &'a [u8],
    language: u8,
    page: u8,
}

/// Reads on from a place in the table. Past the end there are zeros.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    table: Table<'a>,
    pub offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn byte(&mut self) -> u8 {
        self.offset += 1;
        self.table.byte(self.offset - 1)
    }

    pub fn word(&mut self) -> u16 {
        u16::from_le_bytes([self.byte(), self.byte()])
    }

    pub fn long(&mut self) -> i32 {
        i32::from_le_bytes([self.byte(), self.byte(), self.byte(), self.byte()])
    }

    pub fn pointer(&mut self) -> Self {
        let is_short = self.table.byte(POINTER_BYTES) == 2;
        let offset = if is_short {
            usize::from(self.word())
        } else {
            self.long() as usize
        };
        self.table.at(offset)
    }

    pub fn skip_pointers(&mut self, count: usize) {
        self.offset += count * usize::from(self.table.byte(POINTER_BYTES));
    }

    pub fn skip_phrases(&mut self, count: usize) {
        self.skip_pointers(count * usize::from(self.table.language_count()));
    }

    /// The string in the present language.
    pub fn phrase(&mut self) -> Self {
        let mut own = *self;
        own.skip_pointers(self.table.language.into());
        self.skip_phrases(1);
        own.pointer()
    }

    pub fn is_null(self) -> bool {
        self.offset == 0
    }

    pub fn field(&mut self) -> Field<'a> {
        Field {
            style: [Style::Value, Style::Bar, Style::BigDigits, Style::Marquee][usize::from(self.byte() & 3)],
            variable: self.word(),
            cell: self.byte().into(),
            width: self.byte().into(),
            align: self.byte().into(),
            leading_zeros: self.byte() != 0,
            detail: self.pointer(),
        }
    }

    pub fn item(&mut self) -> Item<'a> {
        Item {
            label: self.phrase(),
            effects: self.pointer(),
            variable: self.word(),
            detail: self.pointer(),
        }
    }

    pub fn alarm(&mut self) -> Alarm<'a> {
        Alarm {
            screen: self.byte(),
            variable: self.word(),
            lowest: self.long(),
            highest: self.long(),
            effects: self.pointer(),
        }
    }

    /// `None` at the end of a list.
    pub fn effect(&mut self) -> Option<Effect> {
        Some(match self.byte() {
            1 => Effect::Open(self.word() as u8),
            2 => Effect::Back,
            3 => Effect::Edit(self.word()),
            4 => Effect::Toggle(self.word()),
            5 => Effect::Increase(self.word()),
            6 => Effect::Decrease(self.word()),
            7 => Effect::Set(self.word(), self.long()),
            8 => Effect::Fire(self.word()),
            9 => Effect::NextLanguage,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effect {
    Open(u8),
    Back,
    Edit(u16),
    Toggle(u16),
    Increase(u16),
    Decrease(u16),
    Set(u16, i32),
    Fire(u16),
    NextLanguage,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Number,
    /// A flag is a choice of two.
    Choice,
    Time,
    Text,
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub kind: Kind,
    /// Its place in memory, and its size there.
    pub start: usize,
    pub size: usize,
    /// For a time, its form: 0 is mm:ss, 1 is h:mm:ss and 2 is hh:mm.
    pub decimals: u8,
    pub min: i32,
    pub max: i32,
    pub step: i32,
    pub initial: i32,
}

/// The pages of a screen, each a whole [`Screen`].
#[derive(Clone, Copy)]
pub struct Turns<'a> {
    pub millis_each: u32,
    /// A phrase leads to these two, so each language has its own.
    pub count: u8,
    pages: Cursor<'a>,
}

#[derive(Clone, Copy)]
pub struct Screen<'a> {
    /// These two are a count, and then two bytes for each step: 0 and a command, 1 and data, or 2 and the chips to select.
    pub mode: Cursor<'a>,
    pub cursor_style: Cursor<'a>,
    /// The command that puts the cursor back in its cell, or 0 if it is hidden.
    pub cursor_command: u8,
    /// A count, and then an address command and a length for each run of cells.
    pub runs: Cursor<'a>,
    /// A count of two bytes, and then a code point and a symbol for each character that is not its own ASCII.
    pub characters: Cursor<'a>,
    pub step_ms: u16,
    /// Milliseconds in four bytes, and then effects.
    pub time_out: Cursor<'a>,
    /// A pointer to effects for each key.
    pub keys: Cursor<'a>,
    menu: Cursor<'a>,
    pub lines: usize,
    /// A phrase for each line, then a count of fields, then the fields.
    pub content: Cursor<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Value,
    Bar,
    BigDigits,
    Marquee,
}

#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub style: Style,
    pub variable: u16,
    pub cell: usize,
    pub width: usize,
    /// How many halves of the spare room go before the value.
    pub align: usize,
    pub leading_zeros: bool,
    /// A phrase for each word of a choice, or for a text until it is set. For a bar, a string of its five pieces.
    /// For big digits, a string of six pieces for each of 0 to 9, overflow and blank.
    pub detail: Cursor<'a>,
}

#[derive(Clone, Copy)]
pub struct Menu<'a> {
    /// It takes the cells from this one to the right and down.
    pub cell: usize,
    /// How many items the glass holds, and the rows that each takes.
    pub visible: u8,
    pub rows_each: usize,
    pub count: u8,
    /// A string of the marker, and the signs for more above and more below.
    pub marks: Cursor<'a>,
    items: Cursor<'a>,
}

#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub label: Cursor<'a>,
    pub effects: Cursor<'a>,
    /// The one that is shown beside the label.
    pub variable: u16,
    /// A phrase for each word of a choice. For a number or a time, null or the phrase of its unit.
    pub detail: Cursor<'a>,
}

#[derive(Clone, Copy)]
pub struct Alarm<'a> {
    pub screen: u8,
    pub variable: u16,
    pub lowest: i32,
    pub highest: i32,
    pub effects: Cursor<'a>,
}

#[derive(Clone, Copy)]
pub struct Glyph<'a> {
    /// Lower ranks get slots first, and from [`Glyph::RANKS`] on none.
    pub rank: u8,
    /// The code that stands in for it when it has no slot.
    pub stand_in: u8,
    /// The frames of an animation are glyphs that follow each other.
    pub frames: u8,
    pub rows: Cursor<'a>,
}

impl Glyph<'_> {
    pub const RANKS: u8 = 4;
}

impl<'a> Screen<'a> {
    pub fn menu(&self) -> Option<Menu<'a>> {
        let mut at = self.menu;
        (!at.is_null()).then(|| Menu {
            cell: at.byte().into(),
            visible: at.byte(),
            rows_each: at.byte().into(),
            count: at.byte(),
            marks: at.pointer(),
            items: at,
        })
    }
}

impl<'a> Menu<'a> {
    pub fn item(&self, index: u8) -> Item<'a> {
        let mut at = self.items;
        at.skip_phrases(index.into());
        at.skip_pointers(2 * usize::from(index));
        at.offset += 2 * usize::from(index);
        at.item()
    }
}

impl<'a> Table<'a> {
    pub fn new(bytes: &'a [u8], language: u8) -> Self {
        Self {
            bytes,
            language,
            page: 0,
        }
    }

    pub fn on_page(self, page: u8) -> Self {
        Self { page, ..self }
    }

    fn byte(self, offset: usize) -> u8 {
        self.bytes.get(offset).copied().unwrap_or(0)
    }

    pub fn at(self, offset: usize) -> Cursor<'a> {
        Cursor { table: self, offset }
    }

    fn list(self, list: List) -> Cursor<'a> {
        let mut at = self.at(HEADER_BYTES);
        at.skip_pointers(list as usize);
        at.pointer()
    }

    pub fn columns(self) -> usize {
        self.byte(COLUMNS).into()
    }

    pub fn slots(self) -> usize {
        self.byte(SLOTS).into()
    }

    pub fn glyph_rows(self) -> usize {
        self.byte(GLYPH_ROWS).into()
    }

    /// The command that points at the first glyph.
    pub fn cgram_command(self) -> u8 {
        self.byte(CGRAM_COMMAND)
    }

    pub fn language_count(self) -> u8 {
        self.byte(LANGUAGES)
    }

    pub fn screen_count(self) -> u8 {
        self.byte(SCREENS)
    }

    pub fn variable_count(self) -> u16 {
        self.at(VARIABLES).word()
    }

    /// Memory opens with a byte for each, which is 1 once it has gone off.
    pub fn alarm_count(self) -> usize {
        self.byte(ALARMS).into()
    }

    pub fn alarms(self) -> Cursor<'a> {
        self.list(List::Alarms)
    }

    pub fn turns(self, screen: u8) -> Option<Turns<'a>> {
        let mut list = Some(self.list(List::Turns)).filter(|list| !list.is_null())?;
        list.skip_pointers(screen.into());
        let mut at = Some(list.pointer()).filter(|at| !at.is_null())?;
        let millis_each = at.long().unsigned_abs();
        let mut pages = at.phrase();
        Some(Turns {
            millis_each,
            count: pages.byte(),
            pages,
        })
    }

    pub fn screen(self, index: u8) -> Screen<'a> {
        let (mut list, place) = match self.turns(index) {
            // After a change of language there may be fewer pages.
            Some(turns) => (turns.pages, if self.page < turns.count { self.page } else { 0 }),
            None => (self.list(List::Screens), index),
        };
        list.skip_pointers(place.into());
        let mut at = list.pointer();
        Screen {
            mode: at.pointer(),
            cursor_style: at.pointer(),
            cursor_command: at.byte(),
            runs: at.pointer(),
            characters: at.pointer(),
            step_ms: at.word(),
            time_out: at.pointer(),
            keys: at.pointer(),
            menu: at.pointer(),
            lines: at.byte().into(),
            content: at,
        }
    }

    pub fn variable(self, index: u16) -> Variable {
        let mut at = self.list(List::Variables);
        at.offset += usize::from(index) * VARIABLE_BYTES;
        let packed = at.byte();
        Variable {
            kind: [Kind::Number, Kind::Choice, Kind::Time, Kind::Text][usize::from(packed & 3)],
            decimals: packed >> 2,
            start: usize::from(at.word()) | ((u32::from(at.byte()) << 16) as usize),
            size: at.byte().into(),
            min: at.long(),
            max: at.long(),
            step: at.long(),
            initial: at.long(),
        }
    }

    pub fn glyph(self, index: u16) -> Glyph<'a> {
        let mut at = self.list(List::Glyphs);
        at.offset += usize::from(index) * (3 + self.glyph_rows());
        Glyph {
            rank: at.byte(),
            stand_in: at.byte(),
            frames: at.byte(),
            rows: at,
        }
    }
}
