"""Times `lcdsim run` beside Debian's simavr on the same firmware. Needs gcc-avr and libsimavr-dev.

    cargo build --release && python3 benches/avr.py
"""
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LCDSIM = sys.argv[1] if len(sys.argv) > 1 else ROOT / "target/release/lcdsim"
SECONDS = 10
# No trace, no logging, no sleeping in real time, and as many instructions a call as it will take.
# By default simavr also polls a low INT0 or INT1 at every cycle, and the display is on those pins.
SIMAVR = """
#include <simavr/avr_extint.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
int main(int argc, char **argv) {
    static elf_firmware_t firmware;
    elf_read_firmware(argv[1], &firmware);
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr->frequency = 16000000;
    avr->log = 0;
    for (int line = 0; line < 2; line++) avr_extint_set_strict_lvl_trig(avr, line, 0);
    avr->run_cycle_limit = 1000000;
    while (avr->cycle < SECONDS * 16000000ULL && avr_run(avr) < cpu_Done) {}
    return avr->cycle < SECONDS * 16000000ULL;
}
"""
SOURCE = (ROOT / "presets/firmware/counter.c").read_text()
# Neither sleeps, so that every cycle is executed.
PROGRAMS = {
    "writes to the display without pause": SOURCE.replace("sleep_mode();", "show_count(count++); show_bar(dots);"),
    "divides and formats numbers": SOURCE.replace(
        "sleep_mode();", "for (uint8_t n = 0; n < 200; n++) { char text[12]; count += *ultoa(count * 77777UL, text, 10); }"
    ),
}


def cpu_seconds(command):
    times = []
    for _ in range(3):
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        subprocess.run(command, check=True, capture_output=True)
        times.append(resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before)
    return min(times)


with tempfile.TemporaryDirectory() as folder:
    build = {"cwd": folder, "check": True, "text": True}
    subprocess.run(f"gcc -O2 -DSECONDS={SECONDS} -x c - -lsimavr -o simavr".split(), input=SIMAVR, **build)
    for name, source in PROGRAMS.items():
        subprocess.run("avr-gcc -mmcu=atmega328p -Os -x c - -o a.elf".split(), input=source, **build)
        pins = "RS=12,E=11,D4=5,D5=4,D6=3,D7=2"
        ours = SECONDS / cpu_seconds([LCDSIM, "run", f"{folder}/a.elf", "--for", f"{SECONDS}s", "--pins", pins])
        theirs = SECONDS / cpu_seconds([f"{folder}/simavr", f"{folder}/a.elf"])
        print(f"{name}: lcdsim {ours:.1f} times real time, simavr {theirs:.1f}, ratio {ours / theirs:.1f}")
