"""Builds sketches for an Uno. It needs Debian's gcc-avr, avr-libc, arduino-core-avr and arduino-builder.

Usage: arduino.py SKETCH FOLDER_FOR_THE_BUILD
"""
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROJECTS = ROOT / "presets" / "projects"
FIXTURES = ROOT / "tests" / "fixtures"


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return done.stdout


def build(sketch, out):
    """Returns the path of the ELF file."""
    out.mkdir(exist_ok=True)
    # Debian 12's Arduino core does not build without DECIMAL_DIG.
    run("arduino-builder", "-compile", "-hardware", "/usr/share/arduino/hardware",
        "-hardware", "/usr/share/arduino-builder", "-tools", "/usr/bin",
        "-prefs", "compiler.cpp.extra_flags=-DDECIMAL_DIG=9",
        "-fqbn", "arduino:avr:uno", "-build-path", out, sketch)
    return out / f"{sketch.name}.elf"


def oven_with_saved_settings(folder):
    """The example, with every value that its menus change marked as saved."""
    text = (PROJECTS / "reflow-oven.ron").read_text()
    for name in re.findall(r'(?:Edit|Toggle)\(("[^"]+")\)', text):
        text = re.sub(rf"name: {name},(?=\s+holds)", f"name: {name}, saved: true,", text)
    assert "saved: true" in text
    path = folder / "saved-oven.ron"
    path.write_text(text)
    return path


if __name__ == "__main__":
    build(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
