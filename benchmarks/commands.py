"""Times whole commands beside the release before this one: python -m benchmarks.commands.

The release is installed from the git history into a temporary folder, with its own samples. Both
use this environment's libraries. Exits with 1 if a target is missed.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks.machine import machine
from benchmarks.manual import Table
from benchmarks.release import RELEASE, install_release
from validation.case import ROOT, SAMPLES

MAX_PEAK_MB = 500
# The command, flags that the release lacks, and how many times faster it must be.
_COMMANDS = (
    ("airbags passenger/launch.toml", "", 2.0),
    ("airbags passenger/ship.toml", "", 1.5),
    ("slipway slipway/end-launch.toml", "", 2.0),
    ("catamaran catamaran/ship.toml", "", 2.0),
    ("slipway slipway/end-launch.toml", "--no-files", 4.0),
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.commands", description=__doc__)
    parser.add_argument("--turns", type=int, default=3, help="the best of so many is kept")
    parser.add_argument("--write", action="store_true", help="put the table into the manual")
    options = parser.parse_args()
    table = Table([f"{machine()} Wall-clock time, best of {options.turns} turns."])
    cached = ("With an empty cache", "On one core, empty cache")
    table.head("Command", f"{RELEASE}, s", "Now, s", "Times faster", *cached, "Target")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        install_release(folder)
        for command, flags, target in _COMMANDS:
            old, new, uncached, alone = _turn_about(folder, command, flags, options.turns)
            ratios = [old / each for each in (new, uncached, alone)]
            what = f"{command} {flags}".strip()
            verdict = table.verdict(what, f"{target:g}", ratios[0] >= target)
            table.row(f"`{what}`", *(f"{each:.2f}" for each in (old, new, *ratios)), verdict)
            print(table.lines[-1], file=sys.stderr)
        _memory(table, folder)
    table.publish("commands", options.write)


def _turn_about(folder: Path, command: str, flags: str, turns: int) -> list[float]:
    """Seconds of the release; then of this code run again, for the first time, and on one core."""
    words, samples = [*command.split(), "--out", str(folder / "out")], folder / "release/samples"
    times: list[list[float]] = [[], [], [], []]
    for _ in range(turns):
        first, other = (tempfile.mkdtemp(dir=folder) for _ in range(2))
        times[0].append(_seconds(_start(folder / "release", words, samples)))
        for at, cache, cores in ((2, first, ""), (1, first, ""), (3, other, "1")):
            settings = {"HULLGEO_CACHE": cache, "HULLGEO_CORES": cores}
            times[at].append(_seconds(_start(ROOT, [*words, *flags.split()], samples, **settings)))
    return [min(each) for each in times]


def _start(package: Path, words: list[str], where: Path, **settings: str) -> psutil.Popen:
    env = os.environ | {"PYTHONPATH": str(package)} | settings
    command = [sys.executable, "-m", "hullgeo", *words]
    return psutil.Popen(command, cwd=where, env=env, stdout=subprocess.DEVNULL)


def _seconds(command: psutil.Popen) -> float:
    start = time.perf_counter()
    if (code := command.wait()) not in (0, 1):
        raise SystemExit(f"{' '.join(command.args)} exits with {code}")
    return time.perf_counter() - start


def _memory(table: Table, folder: Path) -> None:
    (peak_mb, sum_mb), sample = max(
        (_peak_mb(path, folder), path) for path in SAMPLES.glob("*/*.toml")
    )
    table.misses += ["memory"] * (peak_mb > MAX_PEAK_MB)
    table.lines.append(
        f"\nOf all samples, `run {sample.relative_to(SAMPLES).as_posix()}` needs the most memory: "
        f"{peak_mb:.0f} MB in all its processes together. The target is {MAX_PEAK_MB} MB. Their "
        f"resident sizes add up to {sum_mb:.0f} MB, which counts the memory that they share again."
    )


def _peak_mb(sample: Path, folder: Path) -> tuple[float, float]:
    """Of all that a sample describes, with the processes that draw, read every 20 ms.

    First with shared memory counted once, which only Linux can tell; then the plain sum.
    """
    words = ["run", str(sample), "--out", str(folder / "out")]
    command, once, plain = _start(ROOT, words, folder, HULLGEO_CACHE="off", HULLGEO_CORES=""), 0, 0
    while command.poll() is None:
        with suppress(psutil.Error):
            family = (command, *command.children(recursive=True))
            linux = psutil.LINUX
            sizes = [each.memory_full_info() if linux else each.memory_info() for each in family]
            once = max(once, sum(size.pss if linux else size.rss for size in sizes))
            plain = max(plain, sum(size.rss for size in sizes))
        time.sleep(0.02)
    _seconds(command)
    return once / 1e6, plain / 1e6


if __name__ == "__main__":
    main()
