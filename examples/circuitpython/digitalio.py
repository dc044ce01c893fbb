"""Stands in for the names that Adafruit's drivers take from CircuitPython's digitalio."""
from enum import Enum

Direction = Enum("Direction", "INPUT OUTPUT")
Pull = Enum("Pull", "UP DOWN")


class DigitalInOut:
    """The drivers only name it: their pins are the expander's."""
