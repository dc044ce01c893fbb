class _Bus(_Display):
    """P0 = RS, P1 = R/W, P2 = E, P3 = backlight, P4..P7 = DB4..DB7."""

    def light(self, is_on):
        self.is_lit = is_on
        self.transfer(bytes([0x08 if is_on else 0]))

    def nibble(self, rs, bits):
        port = bits & 0xF0 | (0x08 if self.is_lit else 0) | rs
        self.transfer(bytes([port, port | 0x04, port]))

    def send(self, rs, byte):
        self.nibble(rs, byte)
        self.nibble(rs, byte << 4)
        time.sleep_us(_BYTE_MICROS)
