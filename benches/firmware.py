"""Builds exported sketches for an Uno, prints their sizes as a table, and fails if one is over its budget.

Usage: firmware.py PATH_OF_LCDSIM. It needs Debian's gcc-avr, avr-libc, arduino-core-avr and arduino-builder.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

PROJECTS = Path(__file__).resolve().parent.parent / "presets" / "projects"
OVEN = PROJECTS / "reflow-oven.ron"
SECOND_TAB = """#include "screens.h"
void lcd_delay_us(uint32_t duration) { delay(duration / 1000 + 1); }
void lcd_strobe(uint8_t rs, uint8_t bits) { PORTD = bits | rs; }
void setup() { lcd_init(); }
void loop() { lcd_key(PINC); lcd_set_oven(PINB); lcd_update(millis()); }
"""


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return done.stdout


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


def build(sketch, out):
    """Returns bytes of flash and of static RAM."""
    # Debian 12's Arduino core does not build without DECIMAL_DIG.
    run("arduino-builder", "-compile", "-hardware", "/usr/share/arduino/hardware",
        "-hardware", "/usr/share/arduino-builder", "-tools", "/usr/bin",
        "-prefs", "compiler.cpp.extra_flags=-DDECIMAL_DIG=9",
        "-fqbn", "arduino:avr:uno", "-build-path", out, sketch)
    text, data, bss = map(int, run("avr-size", out / f"{sketch.name}.elf").splitlines()[1].split()[:3])
    return text + data, data + bss


def main(lcdsim, folder):
    fifty = folder / "fifty.ron"
    fifty.write_text(fifty_screens())
    # The label, the project, the options, and the most flash and RAM.
    cases = [
        ("The oven, 4-bit, buttons", OVEN, "", 12288, 512),
        ("The oven, I²C, encoder", OVEN, "--bus i2c --input encoder", 12288, 512),
        ("Fifty 20x4 screens, I²C, buttons", fifty, "--bus i2c", 32256, 512),
        ("The thermostat, keypad shield", PROJECTS / "thermostat.ron", "--input shield", 12288, 512),
        ("The power supply on a DOGS164, SPI", PROJECTS / "power-supply.ron", "--bus spi", 32256, 1024),
        ("The counter on an EA-X, as a folder", PROJECTS / "counter.ron", "folder", 32256, 1024),
        ("The oven, `--to c` as a second tab", OVEN, "tab", 12288, 512),
    ]
    out = folder / "out"
    out.mkdir()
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
        flash, ram = build(sketch, out)
        print(f"| {label} | {flash:,} | {ram} |", flush=True)
        if flash > most_flash or ram > most_ram:
            sys.exit(f"{label}: {flash} and {ram} are over the budget of {most_flash} bytes of flash and {most_ram} of RAM")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
