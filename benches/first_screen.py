"""Times `lcdsim run` from a firmware file to its first screen, beside the time that the firmware itself takes.

    cargo build --release && python3 benches/first_screen.py

It needs gcc-avr. The wiring is never given, so each time includes the search for it.
"""
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LCDSIM = sys.argv[1] if len(sys.argv) > 1 else ROOT / "target/release/lcdsim"
SOURCE = (ROOT / "presets/firmware/counter.c").read_text()
# It never sleeps, so that every cycle is executed.
BUSY = SOURCE.replace("sleep_mode();", "")
WAIT = "for (volatile uint32_t n = 0; n < {}; n++) {{}} start_display();"
PROGRAMS = {
    "shows text at once": BUSY,
    "computes for about 5 s first": BUSY.replace("start_display();", WAIT.format(2_500_000)),
}


def timed(path, *options):
    started = time.perf_counter()
    done = subprocess.run([LCDSIM, "run", path, "--format", "json", *options], check=True, capture_output=True, text=True)
    return time.perf_counter() - started, done


with tempfile.TemporaryDirectory() as folder:
    for name, source in PROGRAMS.items():
        subprocess.run("avr-gcc -mmcu=atmega328p -Os -x c - -o a.elf".split(), input=source, cwd=folder, check=True, text=True)
        path = f"{folder}/a.elf"
        _, traced = timed(path, "--trace")
        assert json.loads(traced.stdout)["text"][0].startswith("Presses"), name
        first_letter = next(line for line in traced.stderr.splitlines() if "'P'" in line)
        own = float(first_letter.split()[0]) / 1000
        ours = min(timed(path)[0] for _ in range(3))
        print(f"{name}: the firmware takes {own:.2f} s, and lcdsim {ours:.2f} s")
