# That of time.ticks_ms() on a 32-bit board.
_CLOCK_PERIOD = 2 ** 30


class _Display:
    """A module on some bus. A subclass sends a byte, and the export's own Display starts it."""

    # A bit for each controller that is selected.
    chips = 3
    is_lit = True
    light_pin = None

    def set_mode(self, steps):
        return self.take_steps(steps)

    def take_steps(self, steps):
        self.chips = 3
        for signal, value in steps:
            if signal == _SIGNAL_SELECT:
                self.chips = value
            else:
                self.send(int(signal == _SIGNAL_DATA), value)
                yield

    def go_to(self, command, chips):
        self.chips = chips if _HAS_TWO_CHIPS else 3
        self.send(0, command)

    def write(self, code):
        self.send(1, code)

    def load_glyph(self, code, rows):
        address = (_SIGNAL_COMMAND, _TABLE.data[_HEAD_CGRAM_COMMAND] + 8 * code)
        return self.take_steps([address] + [(_SIGNAL_DATA, row) for row in rows])

    def light(self, is_on):
        self.is_lit = is_on
        if self.light_pin:
            self.light_pin.value(is_on)

    def restart(self):
        self.start(True)
