# The table of bytes that a project is compiled to. Each record is read in the order of its fields.
from types import SimpleNamespace

_FIRST_GLYPH = 0x100
_SPACE = 0x20
_NO_VARIABLE = 0xFFFF
_NUMBER, _CHOICE, _TIME, _TEXT = range(4)
_MINUTES_SECONDS, _HOURS_MINUTES_SECONDS, _HOURS_MINUTES = range(3)


class _Cursor:
    """Reads on from a place in the table. Offset 0 is an empty list, and is false."""

    def __init__(self, table, offset):
        self.table = table
        self.offset = offset

    def __bool__(self):
        return self.offset != 0

    def copy(self):
        return _Cursor(self.table, self.offset)

    def take(self, count):
        self.offset += count
        return self.table.data[self.offset - count:self.offset]

    def byte(self):
        return self.take(1)[0]

    def word(self):
        return int.from_bytes(self.take(2), "little")

    def long(self):
        return int.from_bytes(self.take(4), "little", signed=True)

    def pointers(self, count):
        size = self.table.pointer_bytes
        return [_Cursor(self.table, int.from_bytes(self.take(size), "little")) for _ in range(count)]

    def pointer(self):
        return self.pointers(1)[0]

    def phrase(self):
        """The symbols of the string in the present language."""
        return self.pointers(self.table.language_count)[self.table.language].string()

    def string(self):
        symbols = []
        for first in iter(self.byte, 0):
            symbols.append(first if first >= _SPACE else (first - 1) * 0x100 + self.byte())
        return symbols

    def pairs(self):
        return [tuple(self.take(2)) for _ in range(self.byte())]


class _Table:
    def __init__(self, data):
        self.data = data
        self.language = 0
        self.page = 0
        at = _Cursor(self, 1)
        self.pointer_bytes, self.columns, self.slots, self.glyph_rows, self.cgram_command = at.take(5)
        self.language_count, self.screen_count, self.alarm_count = at.take(3)
        self.variable_count = at.word()
        self._screens, self._variables, self._glyphs, self.alarms, self._turns = at.pointers(5)

    def _member(self, pointers, index):
        return _Cursor(self, pointers.offset + index * self.pointer_bytes).pointer()

    def turns(self, screen):
        """The time for each page, and the pages in the present language. None if one page serves all."""
        at = self._turns and self._member(self._turns, screen)
        if not at:
            return None
        millis_each = at.long()
        pages = self._member(at, self.language)
        return SimpleNamespace(millis_each=millis_each, pages=pages.pointers(pages.byte()))

    def screen(self, index):
        turns = self.turns(index)
        if turns:
            # After a change of language there may be fewer pages.
            at = turns.pages[self.page if self.page < len(turns.pages) else 0]
        else:
            at = self._member(self._screens, index)
        return SimpleNamespace(
            mode=at.pointer().pairs(),
            cursor_style=at.pointer().pairs(),
            cursor_command=at.byte(),
            runs=at.pointer().pairs(),
            characters=at.pointer(),
            step_ms=at.word(),
            time_out=at.pointer(),
            keys=at.pointer(),
            menu=self._menu(at.pointer()),
            lines=[at.phrase() for _ in range(at.byte())],
            fields=[self._field(at) for _ in range(at.byte())],
        )

    @staticmethod
    def _field(at):
        return SimpleNamespace(
            style=at.byte(),
            variable=at.word(),
            cell=at.byte(),
            width=at.byte(),
            align=at.byte(),
            zeros=at.byte(),
            detail=at.pointer(),
        )

    @staticmethod
    def _menu(at):
        if not at:
            return None
        cell, visible, rows_each, count = at.take(4)
        marks = at.pointer().string()
        items = [
            SimpleNamespace(label=at.phrase(), effects=at.pointer(), variable=at.word(), detail=at.pointer())
            for _ in range(count)
        ]
        return SimpleNamespace(cell=cell, visible=visible, rows_each=rows_each, marks=marks, items=items)

    def variable(self, index):
        at = _Cursor(self, self._variables.offset + index * 21)
        packed, _, _, _, size = at.take(5)
        return SimpleNamespace(
            kind=packed & 3,
            decimals=packed >> 2,
            size=size,
            min=at.long(),
            max=at.long(),
            step=at.long(),
            initial=at.long(),
        )

    def glyph(self, symbol):
        at = _Cursor(self, self._glyphs.offset + (symbol - _FIRST_GLYPH) * (3 + self.glyph_rows))
        return SimpleNamespace(rank=at.byte(), stand_in=at.byte(), frames=at.byte(), rows=at.take(self.glyph_rows))
