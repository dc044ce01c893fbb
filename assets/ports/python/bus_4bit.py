class _Bus(_Display):
    def nibble(self, rs, bits):
        self.strobe(rs, bits & 0xF0)

    def send(self, rs, byte):
        self.nibble(rs, byte)
        self.nibble(rs, byte << 4)
        time.sleep_us(_BYTE_MICROS)
