"""Stands in for CircuitPython's micropython."""


def const(value):
    return value
