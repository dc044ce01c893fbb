"""Stands in for the smbus module, and sends its traffic to `lcdsim --listen`.

Put it beside a program that uses RPLCD, and that program draws on the window, unmodified.
"""
import json
import os
import socket
import time


class SMBus:
    def __init__(self, bus=1):
        port = int(os.environ.get("LCDSIM_PORT", 4478))
        try:
            self._socket = socket.create_connection(("127.0.0.1", port))
        except ConnectionRefusedError:
            raise OSError(f"nothing listens on port {port}; start `lcdsim --listen` first") from None
        self._replies = self._socket.makefile(encoding="utf-8")
        self._last = time.monotonic()
        # The program's sleeps are measured here and sent along, so delays on the way do not matter.
        self._send("pace exact")

    def _send(self, statement):
        now = time.monotonic()
        self._socket.sendall(f"wait {(now - self._last) * 1e6:.0f}us\n{statement}\n".encode())
        self._last = now

    def _ask(self, statement):
        self._send(statement)
        status, _, answer = self._replies.readline().strip().partition(" ")
        if status != "ok":
            raise OSError(answer or "lcdsim closed the connection")
        return answer

    def write_byte(self, address, value):
        self._send(f"i2c {address:02X} {value & 0xFF:02X}")

    def read_byte(self, address):
        return int(self._ask(f"i2c read {address:02X}"), 16)

    def screen(self):
        """What the module shows, with the keys of `lcdsim run --format json`. The real SMBus has no such call."""
        return json.loads(self._ask("screen"))

    def close(self):
        self._replies.close()
        self._socket.close()
