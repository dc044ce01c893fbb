class _Bus(_Display):
    def send(self, rs, byte):
        """The chip wants bit 0 first, and each half of a byte followed by four zeros."""
        turned = sum(0x80 >> bit for bit in range(8) if byte >> bit & 1)
        self.transfer(bytes([0xF8 | rs << 1, turned & 0xF0, turned << 4 & 0xF0]))
        time.sleep_us(_BYTE_MICROS)
