"""Runs the statements of calls.txt on exported MicroPython, over stand-ins for `machine` that print their traffic."""
import screens


class Pin:
    OUT = 1

    def __init__(self, name):
        self.name = name
        self.level = None

    def init(self, mode, value):
        self.value(value)

    def value(self, level):
        if level != self.level:
            print("pin", self.name, int(level))
        self.level = level


class Serial:
    def writeto(self, address, data):
        print("i2c %02X" % address, data.hex(" "))

    def write(self, data):
        print("spi", data.hex(" "))


class Clock:
    def sleep_us(self, micros):
        print("wait %dus" % micros)


def data_pins(count):
    return [Pin("D%d" % line) for line in range(8 - count, 8)]


def start(*wiring, **more):
    lcd = screens.init(*wiring, **more)
    return lcd, screens.Prototype(lcd, lambda notice, index: print("notice", notice, index))


screens.time = Clock()
with open("calls.txt") as calls:
    for statement in calls:
        exec(statement)
