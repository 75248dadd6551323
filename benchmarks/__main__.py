"""Times hullgeo beside its peers, and checks their answers. Exits with 1 if a target is missed."""

import argparse
import math
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

import numpy as np
import trimesh

import hullgeo
from benchmarks.machine import machine
from benchmarks.meshes import split, tenfold
from benchmarks.table import Tables, Timings
from benchmarks.timing import CLOCKS, timed
from benchmarks.tools import JOBS, OURS, TOOLS, Task
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.particulars import midship_depth_m
from hullgeo.project.hull import hull_of
from validation.case import SAMPLES, AbsentFile, reference_file


def main() -> None:
    options = _options()
    hull = hullgeo.load_hull(options.hull or _default_hull())
    tables = Tables([_setting(hull, options.clock, options.limit)])
    sizes = _jobs(hull, options.faces, options.clock, options.limit)
    tables.speed(sizes)
    tables.answers(sizes)
    tables.memory(sizes)
    if not options.jobs_only:
        tables.whole_runs(_airbag_runs(options.clock), _help_s(options.clock))
    tables.publish("benchmark", options.write)


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("--hull", type=Path, help="default: DTMB 5415 if it is at hand, else the passenger sample")
    add("--faces", type=int, nargs="+", default=[3_000, 200_000, 900_000], help="about so many")
    add("--limit", type=float, default=60, help="seconds after which a peer's job is stopped")
    add("--clock", choices=CLOCKS, default="wall", help="cpu is steadier on a busy machine")
    add("--jobs-only", action="store_true", help="leave out the airbag runs and --help")
    add("--write", action="store_true", help="put the tables into docs/performance.md")
    return parser.parse_args()


def _default_hull() -> Path:
    try:
        return reference_file("hulls/dtmb5415.stl")
    except AbsentFile:
        return SAMPLES / "passenger" / "hull.stl"


def _task(hull: Hull) -> Task:
    """A loading like a design condition: a little trim, and GM a tenth of the beam."""
    depth_m = midship_depth_m(hull)
    state = hullgeo.at_draft(hull, 0.55 * depth_m)
    return Task(
        draft_m=state.draft_m,
        drafts_m=(np.linspace(0.05, 0.85, 50) * depth_m).tolist(),
        stations_m=(hull.low_m[0] + np.linspace(0.01, 0.99, 41) * hull.length_m).tolist(),
        heels_deg=np.arange(0.0, 61.0, 5.0).tolist(),
        mass_t=state.displacement_t,
        lcg_m=state.lcb_m + 0.01 * hull.length_m,
        vcg_m=state.kmt_m - 0.1 * hull.beam_m,
        reach_m=hull.length_m,
    )


def _jobs(hull: Hull, sizes: list[int], clock: str, limit_s: float) -> dict[int, Timings]:
    task, found = _task(hull), {}
    with tempfile.TemporaryDirectory() as folder:
        small = _write(hull, 1, Path(folder))
        for parts in sorted({max(1, round(math.sqrt(n / len(hull.faces)))) for n in sizes}):
            paths, faces = [small, _write(hull, parts, Path(folder))], len(hull.faces) * parts**2
            timings = found[faces] = {}
            for job in JOBS:
                for name in (name for name, tool in TOOLS.items() if hasattr(tool, job)):
                    allowed_s = 600 if name == OURS else limit_s
                    timing = timings[name, job] = timed(name, job, paths, task, clock, allowed_s)
                    print(
                        f"{faces:,} faces, {job}, {name}: {timing.seconds:.2g} s", file=sys.stderr
                    )
    return found


def _write(hull: Hull, parts: int, folder: Path) -> Path:
    path = folder / f"hull-{parts}.stl"
    points = split(hull.vertices[hull.faces], parts).reshape(-1, 3)
    trimesh.Trimesh(points, np.arange(len(points)).reshape(-1, 3), process=False).export(path)
    return path


def _airbag_runs(clock: str) -> dict[int, float]:
    folder, now = SAMPLES / "passenger", CLOCKS[clock]
    project = hullgeo.load_project(folder / "launch.toml")
    coarse = hull_of(project)
    seconds = {}
    for hull in (coarse, tenfold(coarse)) * 2:
        # A copy has none of the tables that an earlier run left with the hull.
        fresh = replace(hull)
        start = now()
        hullgeo.airbag_launch(project.with_hull(fresh), quick=True)
        seconds[len(hull.faces)] = min(now() - start, seconds.get(len(hull.faces), math.inf))
    return seconds


def _help_s(clock: str) -> float:
    def now() -> float:
        spent = os.times()
        return (
            time.perf_counter() if clock == "wall" else spent.children_user + spent.children_system
        )

    times = []
    for _ in range(5):
        start = now()
        subprocess.run([sys.executable, "-m", "hullgeo", "--help"], check=True, capture_output=True)
        times.append(now() - start)
    return min(times)


def _setting(hull: Hull, clock: str, limit_s: float) -> str:
    peers = (f"{name} {version(name)}" for name in (*TOOLS, "NumPy") if name != OURS)
    tools = ", ".join([f"{OURS} {hullgeo.__version__}", *peers])
    return (
        f"Hull: `{Path(hull.record.source).name}`. {machine()} With {tools}. "
        f"{'Wall-clock' if clock == 'wall' else 'Processor'} time; a peer's job is stopped after "
        f"{limit_s:g} s."
    )


if __name__ == "__main__":
    main()
