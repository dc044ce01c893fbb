"""Stands in for CircuitPython's busio, and sends its I2C traffic to `lcdsim --listen`."""
import json
import os
import socket


class I2C:
    def __init__(self, backpack):
        self._socket = socket.create_connection(("127.0.0.1", int(os.environ.get("LCDSIM_PORT", 4478))))
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._replies = self._socket.makefile(encoding="utf-8")
        self._send(f"backpack {backpack}")

    def _send(self, statement):
        self._socket.sendall(f"{statement}\n".encode())

    def _ask(self, statement):
        self._send(statement)
        status, _, answer = self._replies.readline().strip().partition(" ")
        if status != "ok":
            raise OSError(answer or "lcdsim closed the connection")
        return answer

    def try_lock(self):
        return True

    def unlock(self):
        pass

    def writeto(self, address, buffer, *, start=0, end=None):
        self._send(f"i2c {address:02X} {bytes(buffer[start:end]).hex(' ')}")

    def readfrom_into(self, address, buffer, *, start=0, end=None):
        buffer[start:end] = bytes.fromhex(self._ask(f"i2c read {address:02X} {len(buffer[start:end])}"))

    def writeto_then_readfrom(self, address, outgoing, incoming, *, out_start=0, out_end=None, in_start=0, in_end=None):
        self.writeto(address, outgoing, start=out_start, end=out_end)
        self.readfrom_into(address, incoming, start=in_start, end=in_end)

    def screen(self):
        """What the module shows, with the keys of `lcdsim run --format json`. A real bus has no such call."""
        return json.loads(self._ask("screen"))


class SPI:
    """The drivers only name it."""
