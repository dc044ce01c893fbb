"""The figures of docs/performance.md that need whole processes. Linux only; run it from the package's folder.

    cargo build --release --bin lcdsim --example empty_window
    xvfb-run -s "-screen 0 1920x1080x24 -noreset" python3 benches/process.py

It needs sigrok-cli, xdotool and GNU time, and 1 GB of room for a temporary file.
"""
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

LCDSIM = "target/release/lcdsim"
EMPTY_WINDOW = "target/release/examples/empty_window"
SIGNALS = dict(zip("abcdef", ["RS", "E", "D4", "D5", "D6", "D7"]))


def write_vcd(path, count):
    """A 4-bit capture at 1 MHz: an initialisation, then `count` bytes, an address before each 16 characters."""
    with open(path, "w") as out:
        out.write("$timescale 1 us $end\n$scope module lcd $end\n")
        out.writelines(f"$var wire 1 {code} {name} $end\n" for code, name in SIGNALS.items())
        out.write("$upscope $end\n$enddefinitions $end\n#0\n0a\n0b\n0c\n0d\n0e\n0f\n")
        now = 0

        def strobe(rs, nibble, wait):
            nonlocal now
            now += wait + 10
            data = "".join(f"{nibble >> bit & 1}{code}\n" for bit, code in enumerate("cdef"))
            out.write(f"#{now - 10}\n{rs}a\n{data}#{now - 5}\n1b\n#{now}\n0b\n")

        for nibble in (3, 3, 3, 2, 2, 8, 0, 12):
            strobe(0, nibble, 5000)
        for index in range(count):
            rs, byte = (0, 0x80 | index // 17 % 2 << 6) if index % 17 == 0 else (1, 0x41 + index % 26)
            strobe(rs, byte >> 4, 100)
            strobe(rs, byte & 15, 10)


def seconds(command, runs, check=True):
    def once():
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=check)
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(runs))


def captures(folder):
    small, large = folder / "small.vcd", folder / "large.vcd"
    write_vcd(small, 100_000)
    ours = seconds([LCDSIM, "run", small, "--deny-warnings"], 11)
    decode = ["sigrok-cli", "-I", "vcd", "-i", small, "-P", "parallel:clk=E:d0=D4:d1=D5:d2=D6:d3=D7:clock_edge=falling"]
    # sigrok-cli can abort as it exits, so its work is checked by its output instead.
    assert subprocess.run(decode, capture_output=True).stdout.count(b"\n") >= 200_000
    theirs = seconds(decode, 3, check=False)
    print(f"{small.stat().st_size / 1e6:.1f} MB VCD: {ours * 1e3:.0f} ms; sigrok-cli {theirs:.2f} s; {theirs / ours:.0f} times")
    write_vcd(large, 9_200_000)
    for path in (small, large):
        report = subprocess.run(["time", "-f", "%e %M", LCDSIM, "run", path], capture_output=True, text=True, check=True)
        elapsed, kibibytes = report.stderr.split()[-2:]
        print(f"{path.stat().st_size / 1e6:.0f} MB VCD: {elapsed} s, peak {int(kibibytes) / 1024:.1f} MiB")


def process_figures(pid):
    """CPU seconds and resident MiB."""
    ticks = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[11:13]
    status = dict(line.split(":", 1) for line in Path(f"/proc/{pid}/status").read_text().splitlines())
    return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK"), int(status["VmRSS"].split()[0]) / 1024


def open_window(command, folder, rest):
    """Seconds until the window is mapped, which follows its first frame; then resident MiB and CPU share at rest."""
    environment = {**os.environ, "XDG_DATA_HOME": tempfile.mkdtemp(dir=folder)}
    start = time.perf_counter()
    with subprocess.Popen(command, env=environment) as process:
        find = ["xdotool", "search", "--onlyvisible", "--name", "lcdsim"]
        while subprocess.run(find, capture_output=True).returncode:
            assert process.poll() is None, "the window did not open"
        up = time.perf_counter() - start
        time.sleep(1.5 if rest else 0.2)
        before, resident = process_figures(process.pid)
        time.sleep(rest)
        busy = (process_figures(process.pid)[0] - before) / (rest or 1)
        process.kill()
    return up, resident, busy


def windows(commands, folder):
    # Taking turns spreads the machine's drift over all of them.
    rounds = [[open_window(command, folder, 0)[0] for command in commands] for _ in range(31)]
    for command, times in zip(commands, zip(*rounds)):
        _, resident, busy = open_window(command, folder, 10)
        up = statistics.median(times)
        print(f"{' '.join(map(str, command))}: up in {up * 1e3:.0f} ms, {resident:.0f} MiB, {busy:.1%} CPU over 10 s")


with tempfile.TemporaryDirectory() as name:
    scratch = Path(name)
    print(f"small script: {seconds([LCDSIM, 'run', 'presets/faults/first-letter-missing.lcd'], 101) * 1e3:.1f} ms")
    (scratch / "blink.lcd").write_text("cmd 38 0F\n")
    windows([[EMPTY_WINDOW], [LCDSIM], [LCDSIM, scratch / "blink.lcd"]], scratch)
    captures(scratch)
