"""Runs exported Python on the real RPLCD, over a bus that prints its traffic. Arguments: pairs of screen and step."""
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
numbers = [int(number) for number in sys.argv[1:]]
for screen, step in zip(numbers[::2], numbers[1::2]):
    screens.show_sample(lcd, screen, step)
