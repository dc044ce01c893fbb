"""Runs the statements of calls.txt on exported Python and the real RPLCD, over a bus that prints its traffic."""
import sys
import time
import types


class SMBus:
    def __init__(self, port):
        pass

    def write_byte(self, address, byte):
        print(f"transfer {byte:02X}")


sys.modules["smbus"] = types.SimpleNamespace(SMBus=SMBus)
time.sleep = lambda seconds: print(f"wait {seconds * 1e6:.0f}us")

import screens  # noqa: E402

lcd = screens.init()
ui = screens.Prototype(lcd, lambda notice, index: print("notice", notice, index))
with open("calls.txt", encoding="utf-8") as calls:
    exec(calls.read())
