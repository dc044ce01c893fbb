from .table import _FIRST_GLYPH, _SPACE


class _Glass:
    """What an RPLCD display is known to show, and the least traffic that turns it into a frame.

    Cells and glyphs go through RPLCD's own calls, so that its record of the display stays true.
    """

    def __init__(self, lcd, table):
        self.lcd = lcd
        self.table = table
        self.codes = [None] * 80
        self.slots = [None] * table.slots
        self.cursor_command = None
        self.cursor_style = None
        self.has_sent = False

    def show(self, symbols, screen):
        self.has_sent = False
        fresh = self.assign_slots(symbols)
        codes = [self.code(symbol) for symbol in symbols]
        # A cell gives up a slot before that changes, or it would show the wrong shape for a moment.
        interim = list(self.codes)
        for cell, code in enumerate(codes):
            if interim[cell] in fresh and interim[cell] != code:
                interim[cell] = _SPACE if code in fresh else code
        self.write_cells(interim, screen)
        for slot in sorted(fresh):
            self.lcd.create_char(slot, list(self.table.glyph(self.slots[slot]).rows))
            self.has_sent = True
        self.write_cells(codes, screen)
        if screen.cursor_command and (self.has_sent or screen.cursor_command != self.cursor_command):
            self.go_to(screen.cursor_command)
        if screen.cursor_style != self.cursor_style:
            for _, command in screen.cursor_style:
                self.lcd.command(command)
        self.cursor_command = screen.cursor_command
        self.cursor_style = screen.cursor_style

    def assign_slots(self, symbols):
        """Slots go to the glyphs of the lowest rank, and of one rank to the first on the glass."""
        ranks = {symbol: self.table.glyph(symbol).rank for symbol in symbols if symbol >= _FIRST_GLYPH}
        wanted = [symbol for symbol in sorted(ranks, key=ranks.get) if ranks[symbol] < 4][:len(self.slots)]
        fresh = []
        for symbol in wanted:
            if symbol not in self.slots:
                spare = [slot for slot, held in enumerate(self.slots) if held not in wanted]
                slot = self.slots.index(None) if None in self.slots else spare[0]
                self.slots[slot] = symbol
                fresh.append(slot)
        return fresh

    def code(self, symbol):
        if symbol < _FIRST_GLYPH:
            return symbol
        return self.slots.index(symbol) if symbol in self.slots else self.table.glyph(symbol).stand_in

    def go_to(self, command):
        line, column = divmod(command & 0x7F, 0x40)
        half, column = divmod(column, self.lcd.lcd.cols)
        self.lcd.cursor_pos = (line + 2 * half, column)
        self.has_sent = True

    def write_cells(self, codes, screen):
        cell = 0
        for command, length in screen.runs:
            is_addressed = False
            for offset in range(length):
                is_changed = self.codes[cell] != codes[cell]
                if is_changed and not is_addressed:
                    self.go_to(command + offset)
                if is_changed:
                    self.lcd.write(codes[cell])
                is_addressed = is_changed
                self.codes[cell] = codes[cell]
                cell += 1
