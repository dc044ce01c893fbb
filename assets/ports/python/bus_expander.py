class _Bus(_Display):
    """Any backpack, by the masks of its pins."""

    def put_port(self, port):
        """An expander with registers is first told which."""
        self.transfer((bytes([_PORT_REGISTER]) if _PORT_REGISTER else b"") + port.to_bytes(_PORT_BYTES, "little"))

    def light(self, is_on):
        self.is_lit = is_on
        self.put_port(_PORT_LIT if is_on else _PORT_DARK)

    def nibble(self, rs, bits):
        port = (_PORT_LIT if self.is_lit else _PORT_DARK) | (_PORT_RS if rs else 0)
        for line, pin in enumerate((_PORT_D4, _PORT_D5, _PORT_D6, _PORT_D7)):
            port |= pin if bits & 0x10 << line else 0
        self.put_port(port)
        self.put_port(port | (_PORT_E if self.chips & 1 else 0) | (_PORT_E2 if self.chips & 2 else 0))
        self.put_port(port)

    def send(self, rs, byte):
        self.nibble(rs, byte)
        self.nibble(rs, byte << 4)
        time.sleep_us(_BYTE_MICROS)
