def _padded(text, width, filler):
    return filler * (width - len(text)) + text


def _number_text(value, decimals, zero_fill):
    sign = "-" if value < 0 else ""
    digits = _padded(str(abs(value)), decimals + 1, "0")
    text = digits[:-decimals] + "." + digits[-decimals:] if decimals else digits
    return sign + _padded(text, zero_fill - len(sign), "0")


def _time_text(value, clock):
    # Hours and minutes are written as minutes and seconds are.
    minutes, seconds = divmod(max(value, 0) // (60 if clock == _CLOCK_HOURS_MINUTES else 1), 60)
    if clock == _CLOCK_HOURS_MINUTES_SECONDS:
        return "%d:%02d:%02d" % (minutes // 60, minutes % 60, seconds)
    return "%02d:%02d" % (minutes, seconds)


class _Frame:
    """The present screen of a runtime, as a symbol for each cell. `arguments` are those of a show_ function."""

    def __init__(self, runtime, step, arguments):
        self.runtime = runtime
        self.table = table = runtime._table
        self.screen = screen = runtime._screen()
        self.is_animated = False
        lines = table.data[screen + _SCREEN_LINE_COUNT]
        self.symbols = [_SPACE] * (lines * table.columns)
        at = screen + _SCREEN_BYTES
        for row in range(lines):
            self.put(row * table.columns, runtime._phrase(at)[:table.columns])
            at += table.phrase_bytes
        for index in range(table.data[screen + _SCREEN_FIELD_COUNT]):
            self.field(at + index * _FIELD_BYTES, step, arguments)
        if runtime._menu():
            self.menu(runtime._menu())
        for cell, symbol in enumerate(self.symbols):
            frames = table.data[table.glyph(symbol) + _GLYPH_FRAMES] if symbol >= _FIRST_GLYPH else 1
            if frames > 1:
                self.symbols[cell] += step % frames
                self.is_animated = True

    def put(self, start, symbols):
        for cell, symbol in zip(range(start, len(self.symbols)), symbols):
            self.symbols[cell] = symbol

    def put_value(self, cell, width, align, symbols, index):
        """A number that is too long shows as ###, since a part of it would be another number."""
        if len(symbols) > width and self.table.kind(index) in (_KIND_NUMBER, _KIND_TIME):
            symbols = b"#" * width
        self.put(cell + max(width - len(symbols), 0) * align // 2, symbols[:width])

    def look_up(self, text):
        characters = self.table.pointer(self.screen + _SCREEN_CHARACTERS)
        return [self.table.look_up(characters, ord(character)) for character in text]

    def spell(self, index, value, detail, zero_fill=0):
        kind = self.table.kind(index)
        places = self.table.data[self.table.variable(index) + _VARIABLE_PLACES]
        if kind == _KIND_NUMBER:
            return _number_text(value, places, zero_fill).encode()
        if kind == _KIND_TIME:
            return _time_text(value, places).encode()
        if kind == _KIND_PIN:
            return b"*" * places
        if kind == _KIND_CHOICE:
            return self.runtime._phrase(detail + value * self.table.phrase_bytes)
        if value is None:
            return self.runtime._phrase(detail)
        return self.look_up(value) if isinstance(value, str) else value

    def field(self, at, step, arguments):
        data = self.table.data
        style, cell, width = data[at + _FIELD_STYLE], data[at + _FIELD_CELL], data[at + _FIELD_WIDTH]
        detail = self.table.pointer(at + _FIELD_DETAIL)
        if style == _STYLE_VEIL:
            return self.put(cell, b"" if self.runtime._holds(detail) else b" " * width)
        index = self.table.word(at + _FIELD_VARIABLE)
        argument = data[at + _FIELD_ARGUMENT]
        value = arguments[argument - 1] if argument and arguments else self.runtime._values[index]
        if style == _STYLE_BAR:
            self.bar(cell, width, self.table.range_of(index), value, self.table.string(detail))
        elif style == _STYLE_BIG_DIGITS:
            self.big_digits(cell, (width + 1) // 4, value, data[at + _FIELD_HAS_ZEROS], self.table.string(detail))
        elif style == _STYLE_MARQUEE:
            self.marquee(cell, width, self.spell(index, value, detail), step)
        else:
            symbols = self.spell(index, value, detail, width if data[at + _FIELD_HAS_ZEROS] else 0)
            self.put_value(cell, width, data[at + _FIELD_ALIGN], symbols, index)

    def bar(self, cell, width, ends, value, pieces):
        least, most = ends
        dots = (_within(value, least, most) - least) * width * 5 // max(most - least, 1)
        pieces = [_SPACE] + pieces
        self.put(cell, [pieces[_within(dots - index * 5, 0, 5)] for index in range(width)])

    def big_digits(self, cell, count, value, has_zeros, pieces):
        """Shape 10 is for overflow, and 11 is blank."""
        text = _padded(str(value), count, "0" if has_zeros else " ")
        overflows = value < 0 or len(text) > count
        for place, digit in enumerate(text[:count]):
            shape = 10 if overflows else 11 if digit == " " else int(digit)
            for row in range(2):
                self.put(cell + row * self.table.columns + place * 4, pieces[shape * 6 + row * 3:][:3])

    def marquee(self, cell, width, symbols, step):
        ring = max(len(symbols) + _MARQUEE_GAP, width)
        for index, symbol in enumerate(symbols):
            if (index - step) % ring < width:
                self.put(cell + (index - step) % ring, [symbol])
        self.is_animated = True

    def menu(self, at):
        data, columns = self.table.data, self.table.columns
        cell, visible = data[at + _MENU_CELL], data[at + _MENU_VISIBLE]
        self.marks = self.table.string(self.table.pointer(at + _MENU_MARKS))
        top = self.runtime._top
        shown = self.runtime._shown_items()
        pitch = data[at + _MENU_ROWS_EACH] * columns
        inset = cell % columns
        width = max(columns - inset - (2 if data[at + _MENU_COUNT] > visible else 1), 0)
        for row, number in enumerate(shown[top:top + visible]):
            self.item(number, cell + row * pitch, width, pitch - columns)
        if top > 0:
            self.put(cell - inset + columns - 1, [self.marks[_MARK_MORE_ABOVE]])
        if top + visible < len(shown):
            self.put(cell - inset + visible * pitch - 1, [self.marks[_MARK_MORE_BELOW]])

    def entered(self, index, width):
        """The character at the caret stands in brackets. Where the row is too short, it scrolls to keep those in sight."""
        caret = self.runtime._caret
        symbols = []
        for place, character in enumerate(self.runtime._draft):
            own = self.marks[_MARK_BLANK] if character == " " else self.look_up(character)[0]
            if place == caret:
                symbols += [self.marks[_MARK_BEFORE], own, self.marks[_MARK_AFTER]]
            else:
                symbols.append(ord("*") if self.table.kind(index) == _KIND_PIN else own)
        return symbols[max(caret + 3 - width, 0):]

    def item(self, number, cell, width, to_value_row):
        """The marker has the first cell of the row. It moves to a value that is being stepped."""
        at = self.runtime._item_record(number)
        index = self.table.word(at + _ITEM_VARIABLE)
        is_selected = number == self.runtime._item
        draft = self.runtime._draft if is_selected else None
        label_width = width
        marker = cell
        if index != _NO_VARIABLE:
            detail = self.table.pointer(at + _ITEM_DETAIL)
            if isinstance(draft, list):
                symbols = self.entered(index, width)
            else:
                symbols = self.spell(index, self.runtime._values[index] if draft is None else draft, detail)
            row = cell + to_value_row + 1
            if detail and self.table.kind(index) in (_KIND_NUMBER, _KIND_TIME):
                unit = self.runtime._phrase(detail)[:width]
                width -= len(unit)
                self.put(row + width, unit)
            length = min(len(symbols), width)
            self.put_value(row + width - length, length, 0, symbols, index)
            if not to_value_row:
                label_width = max(width - length - 1, 0)
            if isinstance(draft, int):
                marker = row + width - length - 1
        self.put(cell + 1, self.runtime._phrase(at + _ITEM_LABEL)[:label_width])
        if is_selected:
            self.put(marker, [self.marks[_MARK_SELECTED]])
