# The runtime uses nothing that MicroPython lacks.
_SPACE = 0x20


class _Table:
    """Reads the bytes that a project is compiled to. Each method takes an offset, and 0 is an empty list."""

    def __init__(self, records, pointer_bytes):
        """A record is its name and its parts: bytes, the name of a record to point at, or None for a null pointer."""
        starts = {None: 0}
        size = 0
        for record in records:
            starts[record[0]] = size
            size += sum(len(part) if isinstance(part, bytes) else pointer_bytes for part in record[1:])
        self.data = bytearray()
        for record in records:
            for part in record[1:]:
                self.data.extend(part if isinstance(part, bytes) else starts[part].to_bytes(pointer_bytes, "little"))
        self.pointer_bytes = pointer_bytes
        self.columns = self.data[_HEAD_COLUMNS]
        self.language_count = self.data[_HEAD_LANGUAGES]
        self.phrase_bytes = pointer_bytes * self.language_count

    def word(self, at):
        return self.data[at] | self.data[at + 1] << 8

    def long(self, at):
        return _signed(self.data[at:at + 4])

    def pointer(self, at, index=0):
        """With an index, it is one of a list of pointers."""
        at += index * self.pointer_bytes
        return self.word(at) if self.pointer_bytes == 2 else self.long(at)

    def string(self, at):
        symbols = []
        while self.data[at]:
            is_plain = self.data[at] >= _FIRST_PLAIN_CODE
            symbols.append(self.data[at] if is_plain else (self.data[at] - 1) << 8 | self.data[at + 1])
            at += 1 if is_plain else 2
        return symbols

    def counted(self, at, size):
        """The records of a list that opens with their count."""
        return range(at + 1, at + 1 + self.data[at] * size, size)

    def variable(self, index):
        return self.pointer(_HEAD_VARIABLES) + index * _VARIABLE_BYTES

    def kind(self, index):
        return self.data[self.variable(index) + _VARIABLE_KIND]

    def range_of(self, index):
        return self.long(self.variable(index) + _VARIABLE_MIN), self.long(self.variable(index) + _VARIABLE_MAX)

    def glyph(self, symbol):
        return self.pointer(_HEAD_GLYPHS) + (symbol - _FIRST_GLYPH) * (_GLYPH_BYTES + self.data[_HEAD_GLYPH_ROWS])

    def look_up(self, characters, point):
        """The symbol of a code point, among a screen's characters."""
        low, high = 0, self.word(characters) if characters else 0
        while low < high:
            middle = (low + high) // 2
            at = characters + 2 + middle * _CHARACTER_BYTES
            known = self.word(at + _CHARACTER_POINT)
            if known == point:
                return self.word(at + _CHARACTER_SYMBOL)
            low, high = (middle + 1, high) if known < point else (low, middle)
        return point if 0x20 <= point < 0x7F else ord("?")


def _signed(data):
    value = int.from_bytes(data, "little")
    return value - (1 << 8 * len(data)) if data and data[-1] & 0x80 else value


def _within(value, least, most):
    return max(least, min(value, most))
