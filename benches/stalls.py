"""Times `lcd_poll` on an emulated Uno, prints a table, and fails if a call is over its budget.

Usage: stalls.py PATH_OF_LCDSIM. It needs what arduino.py needs.
"""
import json
import re
import sys
import tempfile
from pathlib import Path

from arduino import FIXTURES, PROJECTS, build, oven_with_saved_settings, run

LONGEST_MICROS = 5000
IDLE_MICROS = 200
# It visits every screen in every language, with random keys and readings. micros() has steps of 4 us.
SKETCH = """#include "lcd_screens.h"
static uint16_t longest_of(uint16_t duration) {
    uint16_t longest = 0;
    for (const uint32_t start = millis(); millis() - start < duration;) {
        const uint32_t before = micros();
        lcd_poll();
        const uint32_t took = micros() - before;
        if (took > longest) longest = took < 65535 ? took : 65535;
    }
    return longest;
}

void setup() {
    Serial.begin(115200);
    lcd_init();
    lcd_start_at(STILL_SCREEN);
    longest_of(500);
    const uint16_t idle = longest_of(400);
    uint16_t longest = 0;
    for (uint16_t move = 0; move < 400; move++) {
        if (move %% 10 == 0) {
            lcd_start_at(move / 10 %% SCREENS);
            lcd_set_language(move / 10 / SCREENS %% LANGUAGES);
        } else if (move %% 97 == 0) {
            lcd_restart_display();
        } else if (move %% 2) {
            lcd_key(random(6));
        } else {
            %s
        }
        const uint16_t own = longest_of(move %% 25 ? 150 : 900);
        if (own > longest) longest = own;
    }
    Serial.print(idle);
    Serial.print(' ');
    Serial.println(longest);
}

void loop() {}
"""


def measure(lcdsim, project, module, options, still_screen, folder):
    """Returns the microseconds of the longest call with nothing to do, and of the longest of all."""
    of_module = ["--module", module] if module else []
    run(lcdsim, "export", project, "--to", "arduino", *of_module, *options.split(), "-o", folder)
    header = (folder / "lcd_screens.h").read_text()
    counts = {"STILL_SCREEN": still_screen, "SCREENS": header.count("    LCD_SCREEN_"), "LANGUAGES": header.count("    LCD_LANGUAGE_")}
    readings = "".join(f"{name}(random(-20, 1000));" for name in re.findall(r"(lcd_set_\w+)\(int32_t", header))
    sketch = folder / f"{folder.name}.ino"
    sketch.write_text("".join(f"#define {name} {value}\n" for name, value in counts.items()) + SKETCH % readings)
    elf = build(sketch, folder.with_name("out"))
    shown = json.loads(run(lcdsim, "run", project, *of_module, "--format", "json"))["module"]
    backpack = re.findall(r"--backpack \S+", options)
    wiring = backpack[0].split() if backpack else []
    result = json.loads(run(lcdsim, "run", elf, "--module", shown, *wiring, "--at", "0ms:A0=5V", "--for", "80s", "--format", "json"))
    return map(int, result["serial"].split())


def wide_numbers(folder):
    """A 20x4 that is full of long numbers, which are the slowest thing to draw."""
    variables = "".join(f'(name: "v{index}", holds: Number((value: 999999999.0, max: 999999999.0))),' for index in range(8))
    rows = "".join(f'"{{$v{2 * row}}} {{$v{2 * row + 1}}}",' for row in range(4))
    screens = f'(name: "a", rows: [{rows}]), (name: "b", rows: ["b"])'
    path = folder / "numbers.ron"
    path.write_text(f'(version: 3, module: "hd44780-20x4", variables: [{variables}], screens: [{screens}])')
    return path


def main(lcdsim, folder):
    oven = oven_with_saved_settings(folder)
    cooker = PROJECTS / "sous-vide.ron"
    thermostat = PROJECTS / "thermostat.ron"
    # The label, the project, another module, the options, and a screen on which nothing moves.
    cases = [
        ("The oven, 4-bit, buttons", oven, None, "", 1),
        ("The oven, 8-bit, buttons", oven, None, "--bus 8bit", 1),
        ("The oven, I²C, encoder", oven, None, "--bus i2c --input encoder", 1),
        ("The sous-vide cooker, I²C", cooker, None, "--bus i2c", 0),
        ("The same behind an MCP23008", cooker, None, "--bus i2c --backpack mcp23008", 0),
        ("The same behind a 74HC595", cooker, None, "--bus spi --backpack 74hc595", 0),
        ("The same on a 40x4, 4-bit", cooker, "hd44780-40x4", "", 0),
        ("The same on a DOGS164, I²C", cooker, "dogs164w", "--bus i2c", 0),
        ("The same on a DOGS164, SPI", cooker, "dogs164w", "--bus spi", 0),
        ("The same on an ST7032", cooker, "st7032-16x2", "", 0),
        ("The thermostat, keypad shield", thermostat, None, "--input shield", 1),
        ("Conditions and entered text, I²C", FIXTURES / "kiln.ron", None, "--bus i2c", 0),
        ("Big digits and a marquee, I²C", FIXTURES / "version-3.ron", None, "--bus i2c", 1),
        ("Eight numbers of nine digits, I²C", wide_numbers(folder), None, "--bus i2c", 1),
    ]
    failures = []
    print("| Sketch | Longest idle call | Longest call |\n|---|---|---|")
    for index, (label, *case) in enumerate(cases):
        idle, longest = measure(lcdsim, *case, folder / f"s{index}")
        print(f"| {label} | {idle / 1000:.2f} ms | {longest / 1000:.1f} ms |", flush=True)
        failures += [label] * (idle >= IDLE_MICROS or longest > LONGEST_MICROS)
    if failures:
        sys.exit(f"Over the budget of {IDLE_MICROS} and {LONGEST_MICROS} us: " + "; ".join(failures))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
