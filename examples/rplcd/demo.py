"""Unmodified RPLCD drawing on the lcdsim window. Start `lcdsim --listen`, then run this."""
import time

from RPLCD.i2c import CharLCD

lcd = CharLCD("PCF8574", 0x27, cols=16, rows=2, charmap="A00")
lcd.create_char(0, (0b00000, 0b01010, 0b11111, 0b11111, 0b01110, 0b00100, 0b00000, 0b00000))
lcd.write_string("RPLCD \x00 lcdsim")
for tenths in range(200, 216):
    lcd.cursor_pos = (1, 0)
    lcd.write_string(f"{tenths / 10:.1f}°C")
    time.sleep(0.1)

print("\n".join(lcd.bus.screen()["text"]))
lcd.close()
