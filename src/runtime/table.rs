//! Reads the records of a table, which `format` defines.

use super::format::{
    BYTE, Kind, Member, Operation, PHRASE, POINTER, Scale, Size, Style, alarm, condition, effect, field, glyph, head,
    item, menu, screen, turns, variable,
};

#[derive(Clone, Copy)]
pub struct Table<'a> {
    bytes: &'a [u8],
    language: u8,
    page: u8,
}

/// A place in the table. Past the end there are zeros.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    table: Table<'a>,
    pub offset: usize,
}

impl<'a> Cursor<'a> {
    /// After so many things of this size.
    pub fn skip(self, count: usize, size: Size) -> Self {
        self.table.at(self.offset + count * self.table.scale().bytes_of(size))
    }

    /// A member of the record that starts here.
    pub fn get(self, member: Member) -> Self {
        self.skip(1, member.start)
    }

    /// So many records of this size, from here on.
    pub fn each(self, count: usize, size: Size) -> impl Iterator<Item = Self> + Clone {
        (0..count).map(move |index| self.skip(index, size))
    }

    /// The records of a list that opens with their count.
    pub fn counted(self, size: Size) -> impl Iterator<Item = Self> + Clone {
        self.skip(1, BYTE).each(self.byte().into(), size)
    }

    pub fn byte(self) -> u8 {
        self.table.byte(self.offset)
    }

    pub fn word(self) -> u16 {
        u16::from_le_bytes([0, 1].map(|index| self.table.byte(self.offset + index)))
    }

    pub fn long(self) -> i32 {
        i32::from_le_bytes([0, 1, 2, 3].map(|index| self.table.byte(self.offset + index)))
    }

    pub fn pointer(self) -> Self {
        let is_short = self.table.scale().pointer_bytes == 2;
        self.table.at(if is_short {
            self.word().into()
        } else {
            self.long() as usize
        })
    }

    /// The string in the present language.
    pub fn phrase(self) -> Self {
        self.skip(self.table.language.into(), POINTER).pointer()
    }

    /// The bytes up to the next zero.
    pub fn ascii(self) -> &'a [u8] {
        let rest = self.table.bytes.get(self.offset..).unwrap_or_default();
        rest.split(|&byte| byte == 0).next().unwrap_or_default()
    }

    pub fn is_null(self) -> bool {
        self.offset == 0
    }

    pub fn non_null(self) -> Option<Self> {
        (!self.is_null()).then_some(self)
    }

    fn field(self) -> Field<'a> {
        Field {
            style: self.get(field::STYLE).byte().into(),
            variable: self.get(field::VARIABLE).word(),
            cell: self.get(field::CELL).byte().into(),
            width: self.get(field::WIDTH).byte().into(),
            align: self.get(field::ALIGN).byte().into(),
            has_zeros: self.get(field::HAS_ZEROS).byte() != 0,
            argument: usize::from(self.get(field::ARGUMENT).byte()).checked_sub(1),
            detail: self.get(field::DETAIL).pointer(),
        }
    }

    pub fn condition(self) -> Condition {
        Condition {
            variable: self.get(condition::VARIABLE).word(),
            lowest: self.get(condition::LOWEST).long(),
            highest: self.get(condition::HIGHEST).long(),
            is_inverted: self.get(condition::IS_INVERTED).byte() != 0,
        }
    }

    pub fn effect(self) -> Effect {
        let operation = self.get(effect::OPERATION).byte().into();
        let size = if operation == Operation::Set {
            effect::BYTES
        } else {
            effect::VALUE.start
        };
        Effect {
            operation,
            operand: self.get(effect::OPERAND).word(),
            value: self.get(effect::VALUE).long(),
            next: self.skip(1, size).offset,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Effect {
    pub operation: Operation,
    pub operand: u16,
    pub value: i32,
    /// The offset of the effect after it.
    pub next: usize,
}

#[derive(Clone, Copy)]
pub struct Condition {
    pub variable: u16,
    lowest: i32,
    highest: i32,
    is_inverted: bool,
}

impl Condition {
    pub fn holds_for(self, value: i32) -> bool {
        (self.lowest..=self.highest).contains(&value) != self.is_inverted
    }
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub kind: Kind,
    pub places: u8,
    pub start: usize,
    pub size: usize,
    pub min: i32,
    pub max: i32,
    pub step: i32,
    pub initial: i32,
    pub key: u16,
    /// The offset of its two texts.
    pub entry: usize,
}

#[derive(Clone, Copy)]
pub struct Turns<'a> {
    pub millis_each: u32,
    /// In the present language.
    pub count: u8,
    pages: Cursor<'a>,
}

#[derive(Clone, Copy)]
pub struct Screen<'a>(Cursor<'a>);

impl<'a> Screen<'a> {
    /// What a member points at.
    pub fn part(self, member: Member) -> Cursor<'a> {
        self.0.get(member).pointer()
    }

    pub fn cursor_command(self) -> u8 {
        self.0.get(screen::CURSOR_COMMAND).byte()
    }

    pub fn step_ms(self) -> u16 {
        self.0.get(screen::STEP_MS).word()
    }

    pub fn line_count(self) -> usize {
        self.0.get(screen::LINE_COUNT).byte().into()
    }

    /// The string of each.
    pub fn lines(self) -> impl Iterator<Item = Cursor<'a>> {
        self.0
            .skip(1, screen::BYTES)
            .each(self.line_count(), PHRASE)
            .map(Cursor::phrase)
    }

    pub fn fields(self) -> impl Iterator<Item = Field<'a>> {
        let first = self.0.skip(1, screen::BYTES).skip(self.line_count(), PHRASE);
        first
            .each(self.0.get(screen::FIELD_COUNT).byte().into(), field::BYTES)
            .map(Cursor::field)
    }

    pub fn menu(self) -> Option<Menu<'a>> {
        let at = self.part(screen::MENU).non_null()?;
        Some(Menu {
            cell: at.get(menu::CELL).byte().into(),
            visible: at.get(menu::VISIBLE).byte(),
            rows_each: at.get(menu::ROWS_EACH).byte().into(),
            count: at.get(menu::COUNT).byte(),
            marks: at.get(menu::MARKS).pointer(),
            items: at.skip(1, menu::BYTES),
        })
    }
}

#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub style: Style,
    pub variable: u16,
    pub cell: usize,
    pub width: usize,
    pub align: usize,
    pub has_zeros: bool,
    /// It counts from 0.
    pub argument: Option<usize>,
    pub detail: Cursor<'a>,
}

#[derive(Clone, Copy)]
pub struct Menu<'a> {
    pub cell: usize,
    pub visible: u8,
    pub rows_each: usize,
    pub count: u8,
    pub marks: Cursor<'a>,
    items: Cursor<'a>,
}

#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub label: Cursor<'a>,
    pub effects: Cursor<'a>,
    pub variable: u16,
    pub detail: Cursor<'a>,
}

impl<'a> Menu<'a> {
    pub fn item(&self, index: u8) -> Item<'a> {
        let at = self.items.skip(index.into(), item::BYTES);
        Item {
            label: at.get(item::LABEL).phrase(),
            effects: at.get(item::EFFECTS).pointer(),
            variable: at.get(item::VARIABLE).word(),
            detail: at.get(item::DETAIL).pointer(),
        }
    }

    pub fn condition(&self, index: u8) -> Option<Condition> {
        let at = self
            .items
            .skip(index.into(), item::BYTES)
            .get(item::CONDITION)
            .pointer();
        at.non_null().map(Cursor::condition)
    }
}

#[derive(Clone, Copy)]
pub struct Alarm {
    pub screen: u8,
    pub condition: Condition,
    /// Their offset.
    pub effects: usize,
}

#[derive(Clone, Copy)]
pub struct Glyph<'a> {
    pub rank: u8,
    pub stand_in: u8,
    pub frames: u8,
    pub rows: Cursor<'a>,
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

    pub fn scale(self) -> Scale {
        // Only bytes come before these two, so any scale finds them.
        const ANY: Scale = Scale {
            pointer_bytes: 0,
            languages: 0,
        };
        Scale {
            pointer_bytes: self.byte(ANY.bytes_of(head::POINTER_BYTES.start)).into(),
            languages: self.byte(ANY.bytes_of(head::LANGUAGES.start)).into(),
        }
    }

    pub fn head(self, member: Member) -> Cursor<'a> {
        self.at(0).get(member)
    }

    pub fn columns(self) -> usize {
        self.head(head::COLUMNS).byte().into()
    }

    pub fn slots(self) -> usize {
        self.head(head::SLOTS).byte().into()
    }

    pub fn glyph_rows(self) -> usize {
        self.head(head::GLYPH_ROWS).byte().into()
    }

    pub fn language_count(self) -> u8 {
        self.head(head::LANGUAGES).byte()
    }

    pub fn screen_count(self) -> u8 {
        self.head(head::SCREEN_COUNT).byte()
    }

    pub fn variable_count(self) -> u16 {
        self.head(head::VARIABLE_COUNT).word()
    }

    pub fn alarm_count(self) -> usize {
        self.head(head::ALARM_COUNT).byte().into()
    }

    pub fn alarm(self, index: usize) -> Alarm {
        let at = self.head(head::ALARMS).pointer().skip(index, alarm::BYTES);
        Alarm {
            screen: at.get(alarm::SCREEN).byte(),
            condition: at.get(alarm::CONDITION).pointer().condition(),
            effects: at.get(alarm::EFFECTS).pointer().offset,
        }
    }

    pub fn turns(self, screen: u8) -> Option<Turns<'a>> {
        let list = self.head(head::TURNS).pointer().non_null()?;
        let at = list.skip(screen.into(), POINTER).pointer().non_null()?;
        let pages = at.get(turns::PAGES).phrase();
        Some(Turns {
            millis_each: at.get(turns::MILLIS).long().unsigned_abs(),
            count: pages.byte(),
            pages: pages.skip(1, BYTE),
        })
    }

    pub fn screen(self, index: u8) -> Screen<'a> {
        let (list, place) = match self.turns(index) {
            // After a change of language there may be fewer pages.
            Some(turns) => (turns.pages, if self.page < turns.count { self.page } else { 0 }),
            None => (self.head(head::SCREENS).pointer(), index),
        };
        Screen(list.skip(place.into(), POINTER).pointer())
    }

    pub fn variable(self, index: u16) -> Variable {
        let at = self.head(head::VARIABLES).pointer().skip(index.into(), variable::BYTES);
        Variable {
            kind: at.get(variable::KIND).byte().into(),
            places: at.get(variable::PLACES).byte(),
            start: at.get(variable::START).long() as usize,
            size: at.get(variable::SIZE).byte().into(),
            min: at.get(variable::MIN).long(),
            max: at.get(variable::MAX).long(),
            step: at.get(variable::STEP).long(),
            initial: at.get(variable::INITIAL).long(),
            key: at.get(variable::KEY).word(),
            entry: at.get(variable::ENTRY).pointer().offset,
        }
    }

    pub fn glyph(self, index: u16) -> Glyph<'a> {
        let index = usize::from(index);
        let at = self
            .head(head::GLYPHS)
            .pointer()
            .skip(index, glyph::BYTES)
            .skip(index * self.glyph_rows(), BYTE);
        Glyph {
            rank: at.get(glyph::RANK).byte(),
            stand_in: at.get(glyph::STAND_IN).byte(),
            frames: at.get(glyph::FRAMES).byte(),
            rows: at.skip(1, glyph::BYTES),
        }
    }
}
