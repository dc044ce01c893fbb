class _Bus(_Display):
    def send(self, rs, byte):
        self.transfer(bytes([rs << 6, byte]))
        time.sleep_us(_BYTE_MICROS)
