from .table import _CHOICE, _FIRST_GLYPH, _HOURS_MINUTES, _HOURS_MINUTES_SECONDS, _NO_VARIABLE, _NUMBER, _SPACE, _TIME


def _number_text(value, decimals, zero_fill):
    whole, fraction = divmod(abs(value), 10 ** decimals)
    sign = "-" if value < 0 else ""
    tail = "." + str(fraction).zfill(decimals) if decimals else ""
    return f"{sign}{whole}{tail}".zfill(zero_fill)


def _time_text(value, form):
    # Hours and minutes are written as minutes and seconds are.
    minutes, seconds = divmod(max(value, 0) // (60 if form == _HOURS_MINUTES else 1), 60)
    if form == _HOURS_MINUTES_SECONDS:
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return f"{minutes:02}:{seconds:02}"


class _Frame:
    """The present screen of a runtime, as a symbol for each cell."""

    def __init__(self, runtime, screen, step):
        self.runtime = runtime
        self.screen = screen
        self.table = runtime._table
        self.columns = self.table.columns
        self.symbols = [_SPACE] * 80
        for row, line in enumerate(screen.lines):
            self.put(row * self.columns, line[:self.columns])
        for field in screen.fields:
            [self.plain, self.bar, self.big_digits, self.marquee][field.style](field, step)
        if screen.menu:
            self.menu(screen.menu)
        for cell, symbol in enumerate(self.symbols):
            if symbol >= _FIRST_GLYPH:
                self.symbols[cell] += step % max(self.table.glyph(symbol).frames, 1)

    def put(self, start, symbols):
        for cell, symbol in zip(range(start, len(self.symbols)), symbols):
            self.symbols[cell] = symbol

    def put_value(self, cell, width, align, symbols, index):
        """A number that is too long shows as ###, since a part of it would be another number."""
        if len(symbols) > width and self.table.variable(index).kind in (_NUMBER, _TIME):
            symbols = b"#" * width
        self.put(cell + max(width - len(symbols), 0) * align // 2, symbols[:width])

    def look_up(self, text):
        at = self.screen.characters.copy()
        known = dict((at.word(), at.word()) for _ in range(at.word() if at else 0))
        return [known.get(point, point if 0x20 <= point < 0x7F else ord("?")) for point in map(ord, text)]

    def spell(self, index, value, detail, zero_fill=0):
        variable = self.table.variable(index)
        if variable.kind == _NUMBER:
            return _number_text(value, variable.decimals, zero_fill).encode()
        if variable.kind == _TIME:
            return _time_text(value, variable.decimals).encode()
        if variable.kind == _CHOICE:
            detail.pointers(value * self.table.language_count)
            return detail.phrase()
        if value is None:
            return detail.phrase()
        return self.look_up(value) if isinstance(value, str) else value

    def value(self, shower):
        return self.runtime._values[shower.variable]

    def plain(self, field, _):
        symbols = self.spell(field.variable, self.value(field), field.detail, field.width if field.zeros else 0)
        self.put_value(field.cell, field.width, field.align, symbols, field.variable)

    def bar(self, field, _):
        variable = self.table.variable(field.variable)
        filled = max(min(self.value(field), variable.max), variable.min) - variable.min
        dots = filled * field.width * 5 // max(variable.max - variable.min, 1)
        pieces = [_SPACE] + field.detail.string()
        self.put(field.cell, [pieces[max(min(dots - index * 5, 5), 0)] for index in range(field.width)])

    def big_digits(self, field, _):
        """Shape 10 is for overflow, and 11 is blank."""
        count = (field.width + 1) // 4
        pieces = field.detail.string()
        text = str(self.value(field)).rjust(count, "0" if field.zeros else " ")
        overflows = "-" in text or len(text) > count
        for place, digit in enumerate(text[:count]):
            shape = 10 if overflows else 11 if digit == " " else int(digit)
            for row in range(2):
                self.put(field.cell + row * self.columns + place * 4, pieces[shape * 6 + row * 3:][:3])

    def marquee(self, field, step):
        symbols = self.spell(field.variable, self.value(field), field.detail)
        ring = max(len(symbols) + 3, field.width)
        for index, symbol in enumerate(symbols):
            offset = (index - step) % ring
            if offset < field.width:
                self.put(field.cell + offset, [symbol])

    def menu(self, menu):
        top = self.runtime._position.top
        pitch = menu.rows_each * self.columns
        inset = menu.cell % self.columns
        width = max(self.columns - inset - (2 if len(menu.items) > menu.visible else 1), 0)
        for row in range(min(menu.visible, len(menu.items) - top)):
            self.item(menu, top + row, menu.cell + row * pitch, width)
        if top > 0:
            self.put(menu.cell - inset + self.columns - 1, [menu.marks[1]])
        if top + menu.visible < len(menu.items):
            self.put(menu.cell - inset + menu.visible * pitch - 1, [menu.marks[2]])

    def item(self, menu, number, cell, width):
        """The marker has the first cell of the row. It moves to a value that is being edited."""
        item = menu.items[number]
        is_selected = number == self.runtime._position.item
        draft = self.runtime._draft if is_selected else None
        label_width = width
        marker = cell
        if item.variable != _NO_VARIABLE:
            symbols = self.spell(item.variable, self.value(item) if draft is None else draft, item.detail)
            row = cell + (menu.rows_each - 1) * self.columns + 1
            if item.detail and self.table.variable(item.variable).kind != _CHOICE:
                unit = item.detail.phrase()[:width]
                width -= len(unit)
                self.put(row + width, unit)
            length = min(len(symbols), width)
            start = row + width - length
            self.put_value(start, length, 0, symbols, item.variable)
            if menu.rows_each == 1:
                label_width = max(width - length - 1, 0)
            if draft is not None:
                marker = start - 1
        self.put(cell + 1, item.label[:label_width])
        if is_selected:
            self.put(marker, [menu.marks[0]])
