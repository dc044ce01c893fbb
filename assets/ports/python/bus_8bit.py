class _Bus(_Display):
    def send(self, rs, byte):
        self.strobe(rs, byte)
        time.sleep_us(_BYTE_MICROS)
