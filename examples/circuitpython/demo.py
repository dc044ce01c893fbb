"""Adafruit's unmodified driver of the RGB plate, drawing on the window. Start `lcdsim --listen`, then run this.

With --keys it goes on, and shows the keys that you press on the Bench.
"""
import sys
import time

import busio
from adafruit_character_lcd.character_lcd_rgb_i2c import Character_LCD_RGB_I2C

bus = busio.I2C("mcp23017")
lcd = Character_LCD_RGB_I2C(bus, 16, 2)
lcd.color = [100, 0, 100]
lcd.message = "CircuitPython\non the plate"
print("\n".join(bus.screen()["text"]), flush=True)

while "--keys" in sys.argv:
    for name in ["select", "up", "down", "left", "right"]:
        if getattr(lcd, f"{name}_button"):
            lcd.message = f"\n{name:16}"
    time.sleep(0.05)
