"""Builds exported sketches for an Uno, prints their sizes as a table, and fails if one is over its budget.

Usage: firmware.py PATH_OF_LCDSIM. It needs Debian's gcc-avr, avr-libc, arduino-core-avr and arduino-builder.
"""
import sys
import tempfile
from pathlib import Path

from arduino import FIXTURES, PROJECTS, build, oven_with_saved_settings, run

OVEN = PROJECTS / "reflow-oven.ron"
SECOND_TAB = """#include "screens.h"
void lcd_delay_us(uint32_t duration) { delay(duration / 1000 + 1); }
void lcd_strobe(uint8_t rs, uint8_t bits) { PORTD = bits | rs; }
void setup() { lcd_init(); }
void loop() { lcd_key(PINC); lcd_set_oven(PINB); lcd_update(millis()); }
"""
ONE_SCREEN = """#include <avr/io.h>
#include "screens.h"
void lcd_delay_us(uint32_t duration) { while (duration--) __builtin_avr_delay_cycles(8); }
void lcd_strobe(uint8_t rs, uint8_t bits) { PORTB = bits >> 4 | rs << 4; PINB = 0x20; PINB = 0x20; }
int main(void) { lcd_init(); for (;;) lcd_show_home(%s); }
"""


def fifty_screens():
    """Each has four rows of its own text, and a variable of its own."""
    variables = "".join(f'(name: "v{index}", holds: Number((max: 999.0))),' for index in range(50))
    screens = ""
    for index in range(50):
        rows = "".join(f'"Screen {index:02}, row {row}",' for row in range(4))
        field = f'(variable: "v{index}", row: 0, column: 17, width: 3)'
        keys = f'(down: [Open("s{(index + 1) % 50}")])'
        screens += f'(name: "s{index}", rows: [{rows}], fields: [{field}], keys: {keys}),'
    return f'(version: 2, module: "hd44780-20x4", variables: [{variables}], screens: [{screens}])'


def report(label, elf, most_flash, most_ram):
    text, data, bss = map(int, run("avr-size", elf).splitlines()[1].split()[:3])
    flash, ram = text + data, data + bss
    print(f"| {label} | {flash:,} | {ram} |", flush=True)
    if flash > most_flash or ram > most_ram:
        sys.exit(f"{label}: {flash} and {ram} are over the budget of {most_flash} bytes of flash and {most_ram} of RAM")


def for_attiny45(lcdsim, project, flags, folder):
    """A program that only starts the display and shows one screen."""
    for language in "ch":
        run(lcdsim, "export", project, "--to", language, "-o", folder / f"screens.{language}")
    parameters = (folder / "screens.h").read_text().split("lcd_show_home(")[1].split(")")[0].split(",")
    (folder / "main.c").write_text(ONE_SCREEN % ", ".join(["ADC"] * len(parameters)))
    run("avr-gcc", "-mmcu=attiny45", "-std=c99", "-Os", "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections",
        *flags, folder / "main.c", folder / "screens.c", "-o", folder / "tiny.elf")
    return folder / "tiny.elf"


def main(lcdsim, folder):
    fifty = folder / "fifty.ron"
    fifty.write_text(fifty_screens())
    # The label, the project, the options, and the most flash and RAM.
    cases = [
        ("The oven, 4-bit, buttons", OVEN, "", 12288, 512),
        ("The oven, I²C, encoder", OVEN, "--bus i2c --input encoder", 13312, 512),
        ("The same with saved settings", oven_with_saved_settings(folder), "--bus i2c --input encoder", 14336, 512),
        ("The sous-vide cooker, I²C, encoder", PROJECTS / "sous-vide.ron", "--bus i2c", 32256, 1024),
        ("Fifty 20x4 screens, I²C, buttons", fifty, "--bus i2c", 32256, 512),
        ("The thermostat, keypad shield", PROJECTS / "thermostat.ron", "--input shield", 12288, 512),
        ("The power supply on a DOGS164, SPI", PROJECTS / "power-supply.ron", "--bus spi", 32256, 1024),
        ("The counter on an EA-X, as a folder", PROJECTS / "counter.ron", "folder", 32256, 1024),
        ("The oven, `--to c` as a second tab", OVEN, "tab", 12288, 512),
    ]
    out = folder / "out"
    print("| Sketch | Flash | Static RAM |\n|---|---|---|")
    for index, (label, project, options, most_flash, most_ram) in enumerate(cases):
        sketch = folder / f"s{index}" / f"s{index}.ino"
        sketch.parent.mkdir()
        if options == "tab":
            sketch.write_text(SECOND_TAB)
            for language in "ch":
                run(lcdsim, "export", project, "--to", language, "-o", sketch.with_name(f"screens.{language}"))
        elif options == "folder":
            run(lcdsim, "export", project, "--to", "arduino", "-o", sketch.parent)
        else:
            run(lcdsim, "export", project, "--to", "arduino", *options.split(), "-o", sketch)
        report(label, build(sketch, out), most_flash, most_ram)
    for label, project, flags in [
        ("The thermostat of format 1, home screen alone, on an ATtiny45", FIXTURES / "thermostat-version-1.ron", []),
        ("The same of today's thermostat, with `-mcall-prologues`", PROJECTS / "thermostat.ron", ["-mcall-prologues"]),
    ]:
        report(label, for_attiny45(lcdsim, project, flags, folder), 4096, 64)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
