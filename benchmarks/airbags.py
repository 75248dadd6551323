"""Times the planning of airbag launches beside an earlier release: python -m benchmarks.airbags.

Only the calculation is timed: the hull is read before, and no file is written. Exits with 1 if a
target is missed.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.machine import machine
from benchmarks.manual import Table
from benchmarks.release import RELEASE, install_release
from validation.case import ROOT, AbsentFile, reference_file

# In a process of its own, with names that both versions have.
_TIMED = """
import sys, time
from hullgeo import airbag_launch, load_project
from hullgeo.project.hull import hull_of

path, quick, clock = sys.argv[1], sys.argv[2] == "quick", getattr(time, sys.argv[3])
hull_of(project := load_project(path))
start = clock()
result = airbag_launch(project, quick=quick)
print(clock() - start, result.bag.needed)
"""
_CLOCKS = {"wall": ("perf_counter", "Wall-clock"), "cpu": ("process_time", "Processor")}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.airbags", description=__doc__)
    parser.add_argument("--turns", type=int, default=1, help="the best of so many is kept")
    parser.add_argument("--clock", choices=_CLOCKS, default="wall", help="cpu, on a busy machine")
    parser.add_argument("--write", action="store_true", help="put the table into the manual")
    options = parser.parse_args()
    clock, in_words = _CLOCKS[options.clock]
    turns = f"best of {options.turns} turns" if options.turns > 1 else "one turn"
    table, notes = Table([f"{machine()} {in_words} time, {turns}."]), []
    table.head("Ship", f"{RELEASE}, s", "Now, s", "Times as long", "Target", "Bags, then and now")
    with tempfile.TemporaryDirectory() as folder:
        release = install_release(Path(folder))
        ships = [("Passenger sample", release / "samples/passenger/launch.toml", 1.0)]
        try:
            ships.append(("58,000 DWT ship", reference_file("cases/airbags/bulker-58000.toml"), 2))
        except AbsentFile as reason:
            notes = ["", f"The 58,000 DWT ship was skipped: {reason}"]
        for name, path, target in ships:
            for quick in (False, True):
                timed = [
                    _planned(package, path.resolve(), quick, clock)
                    for _ in range(options.turns)
                    for package in (release, ROOT)
                ]
                (old_s, old_bags), (new_s, new_bags) = min(timed[::2]), min(timed[1::2])
                what = name + ", `--quick`" * quick
                verdict = table.verdict(what, f"at most {target:g}", new_s <= target * old_s)
                figures = (f"{each:.2f}" for each in (old_s, new_s, new_s / old_s))
                table.row(what, *figures, verdict, f"{old_bags} and {new_bags}")
                print(table.lines[-1], file=sys.stderr)
    table.lines += notes
    table.publish("airbags", options.write)


def _planned(package: Path, path: Path, quick: bool, clock: str) -> tuple[float, int]:
    """The seconds, and the bags that the plan needs."""
    command = [sys.executable, "-c", _TIMED, str(path), "quick" if quick else "whole", clock]
    env = os.environ | {"PYTHONPATH": str(package), "HULLGEO_CACHE": "off"}
    seconds, bags = subprocess.check_output(command, cwd=package, env=env, text=True).split()
    return float(seconds), int(bags)


if __name__ == "__main__":
    main()
