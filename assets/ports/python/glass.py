class _Glass:
    """What a display is known to show, and the least traffic that turns it into a frame.

    The methods that send are generators, which yield after each byte so that the work can be spread out.
    """

    def __init__(self, display, table):
        self.display = display
        self.table = table
        self.codes = []
        self.slots = [None] * table.data[_HEAD_SLOTS]
        self.layout = None
        self.cursor_command = None
        self.cursor_style = None
        self.has_sent = False

    def show(self, symbols, screen):
        table = self.table
        mode, runs = layout = table.pointer(screen + _SCREEN_MODE), table.pointer(screen + _SCREEN_RUNS)
        self.has_sent = False
        if layout != self.layout:
            self.layout = layout
            self.codes = [None] * len(symbols)
            yield from self.display.set_mode(self.steps(mode))
        fresh = self.assign_slots(symbols)
        codes = [self.code(symbol) for symbol in symbols]
        # A cell gives up a slot before that changes, or it would show the wrong shape for a moment.
        interim = list(self.codes)
        for cell, code in enumerate(codes):
            if interim[cell] in fresh and interim[cell] != code:
                interim[cell] = _SPACE if code in fresh else code
        yield from self.write_cells(interim, runs)
        for code in sorted(fresh):
            at = table.glyph(fresh[code]) + _GLYPH_BYTES
            self.has_sent = True
            yield from self.display.load_glyph(code, table.data[at:at + table.data[_HEAD_GLYPH_ROWS]])
        yield from self.write_cells(codes, runs)
        command, style = table.data[screen + _SCREEN_CURSOR_COMMAND], table.pointer(screen + _SCREEN_CURSOR_STYLE)
        if command and (self.has_sent or command != self.cursor_command):
            self.display.go_to(command, 3)
            yield
        if style != self.cursor_style:
            yield from self.display.take_steps(self.steps(style))
        self.cursor_command = command
        self.cursor_style = style

    def steps(self, at):
        data = self.table.data
        return [(data[step + _STEP_SIGNAL], data[step + _STEP_VALUE]) for step in self.table.counted(at, _STEP_BYTES)]

    def rank(self, symbol):
        return self.table.data[self.table.glyph(symbol) + _GLYPH_RANK]

    def assign_slots(self, symbols):
        """Slots go to the glyphs of the lowest rank, and of one rank to the first on the glass.

        Returns the glyph of each code that has a new one.
        """
        glyphs = {(self.rank(symbol), symbols.index(symbol), symbol) for symbol in symbols if symbol >= _FIRST_GLYPH}
        wanted = [symbol for rank, _, symbol in sorted(glyphs) if rank < _RANKS][:len(self.slots)]
        fresh = {}
        for symbol in wanted:
            if symbol not in self.slots:
                spare = [slot for slot, held in enumerate(self.slots) if held not in wanted]
                self.slots[self.slots.index(None) if None in self.slots else spare[0]] = symbol
                fresh[self.code(symbol)] = symbol
        return fresh

    def code(self, symbol):
        if symbol < _FIRST_GLYPH:
            return symbol
        if symbol in self.slots:
            # Tall glyphs take two codes each.
            return self.slots.index(symbol) * (8 // len(self.slots))
        return self.table.data[self.table.glyph(symbol) + _GLYPH_STAND_IN]

    def write_cells(self, codes, runs):
        data = self.table.data
        cell = 0
        for run in self.table.counted(runs, _RUN_BYTES):
            is_addressed = False
            for offset in range(data[run + _RUN_LENGTH]):
                is_changed = self.codes[cell] != codes[cell]
                if is_changed and not is_addressed:
                    self.has_sent = True
                    self.display.go_to(data[run + _RUN_COMMAND] + offset, 1 if cell < len(codes) // 2 else 2)
                    yield
                if is_changed:
                    self.codes[cell] = codes[cell]
                    self.display.write(codes[cell])
                    yield
                is_addressed = is_changed
                cell += 1
