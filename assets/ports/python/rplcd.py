_CLOCK_PERIOD = 2 ** 32


class _Rplcd:
    """Cells and glyphs go through RPLCD's own calls, so that its record of the display stays true."""

    def __init__(self, lcd):
        self.lcd = lcd

    def set_mode(self, _):
        """RPLCD has set the only one that its controllers have."""
        return ()

    def take_steps(self, steps):
        for _, command in steps:
            self.lcd.command(command)
            yield

    def go_to(self, command, _):
        line, column = divmod(command & 0x7F, 0x40)
        half, column = divmod(column, self.lcd.lcd.cols)
        self.lcd.cursor_pos = (line + 2 * half, column)

    def write(self, code):
        self.lcd.write(code)

    def load_glyph(self, code, rows):
        self.lcd.create_char(code, list(rows))
        yield

    def light(self, is_on):
        self.lcd.backlight_enabled = is_on

    def restart(self):
        """RPLCD sends no single nibble, but these bytes bring a 4-bit bus into step from any state."""
        for command in (0x33, 0x33, 0x32, 0x20 if self.lcd.lcd.rows == 1 else 0x28, 0x06, 0x0C):
            self.lcd.command(command)
            time.sleep(0.006)
        self.lcd.clear()
        time.sleep(0.002)
