"""What 20 slack tanks add to a GZ curve: `python -m benchmarks.tanks`. Exits with 1 on a miss.

NavalToolbox is timed beside it where it is installed.
"""

import argparse
import math
import tempfile
from collections.abc import Callable
from dataclasses import replace
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path
from time import process_time
from typing import Any

import numpy as np
import trimesh

import hullgeo
from benchmarks.machine import machine
from benchmarks.manual import Table
from benchmarks.meshes import split
from hullgeo.constants import SEA_WATER_T_M3
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.particulars import midship_depth_m
from hullgeo.hydrostatics.stability import load_gz_curve
from hullgeo.ship.model import Ship
from hullgeo.weights.inputs import TankInputs
from hullgeo.weights.tanks import cut_tanks
from hullgeo.weights.weight import Weight
from validation.case import SAMPLES, AbsentFile, reference_file
from validation.clipping import clipped_gz_m

_HEELS_DEG = np.arange(0.0, 61.0, 5.0).tolist()
_TARGET = 5.0


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.tanks", description=__doc__)
    parser.add_argument("--faces", type=int, default=220_000, help="about so many")
    parser.add_argument("--write", action="store_true", help="put the table into the manual")
    options, coarse = parser.parse_args(), _hull()
    fine = _finer(coarse, round(math.sqrt(options.faces / len(coarse.faces))))
    inputs, dry = _tanks(coarse), _lightship(coarse)
    start = process_time()
    ship = Ship(hull=fine, weight=dry).with_tanks(cut_tanks(fine, inputs, SEA_WATER_T_M3))
    cutting_s, load = process_time() - start, ship.load()
    solid = replace(load, liquids=None)
    none_s = _timed(lambda: load_gz_curve(fine, solid, _HEELS_DEG))[0]
    slack_s, curve = _timed(lambda: load_gz_curve(fine, load, _HEELS_DEG))
    clipped_m = np.array([clipped_gz_m(coarse, dry, inputs, heel) for heel in _HEELS_DEG])

    setting = f"Hull: `{Path(coarse.record.source).name}`, {len(fine.faces):,} faces. {machine()}"
    table = Table([f"{setting} Processor time."])
    table.head(
        "Program",
        "No tanks, s",
        "20 slack tanks, s",
        "Ratio",
        "GZ at 30°, m",
        "Error, mm",
        "Target",
    )
    verdict = table.verdict("Slack tanks", f"at most {_TARGET:g}", slack_s <= _TARGET * none_s)
    table.row("hullgeo", *_cells(none_s, slack_s, curve.gz_m, clipped_m), verdict)
    if find_spec("navaltoolbox"):
        with tempfile.TemporaryDirectory() as folder:
            found = _navaltoolbox(ship, dry, Path(folder))
        table.row("NavalToolbox", *_cells(*found, clipped_m), "")
    table.lines.append(
        f"\nCutting and filling the tanks takes hullgeo {cutting_s:.2g} s, once for each hull, "
        "and is not in the table."
    )
    table.publish("tanks", options.write)


def _cells(none_s: float, slack_s: float, gz_m: Any, clipped_m: Any) -> list[str]:
    return [
        f"{none_s:.2g}",
        f"{slack_s:.2g}",
        f"{slack_s / none_s:.1f}",
        f"{gz_m[_HEELS_DEG.index(30)]:.4f}",
        f"{1000 * np.abs(gz_m - clipped_m).max():.3f}",
    ]


def _timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The shortest of as many runs as fit into a second."""
    times: list[float] = []
    while sum(times) < 1.0:
        start = process_time()
        result = work()
        times.append(process_time() - start)
    return min(times), result


def _hull() -> Hull:
    try:
        return hullgeo.load_hull(reference_file("hulls/dtmb5415.stl"))
    except AbsentFile:
        return hullgeo.load_hull(SAMPLES / "passenger" / "hull.stl")


def _finer(hull: Hull, parts: int) -> Hull:
    points = split(hull.vertices[hull.faces], parts).reshape(-1, 3)
    vertices, faces = np.unique(points, axis=0, return_inverse=True)
    return replace(hull, vertices=vertices, faces=faces.reshape(-1, 3), caps=())


def _tanks(hull: Hull) -> list[TankInputs]:
    """Ten pairs against the shell, over 70 % of the length and up to 40 % of the depth."""
    ends_m = hull.low_m[0] + hull.length_m * np.linspace(0.15, 0.85, 11)
    z_m = hull.low_m[2] - 1, 0.4 * midship_depth_m(hull)
    return [
        TankInputs(from_m=aft_m, to_m=fore_m, y_m=y_m, z_m=z_m, permeability=1, fill=fill)
        for (aft_m, fore_m), fill in zip(pairwise(ends_m), np.linspace(0.2, 0.8, 10), strict=True)
        for y_m in ((0, hull.beam_m), (-hull.beam_m, 0))
    ]


def _lightship(hull: Hull) -> Weight:
    state = hullgeo.at_draft(hull, 0.45 * midship_depth_m(hull))
    return Weight(
        mass_t=state.displacement_t, lcg_m=state.lcb_m, vcg_m=state.kmt_m - 0.1 * hull.beam_m
    )


def _navaltoolbox(ship: Ship, dry: Weight, folder: Path) -> tuple[float, float, list[float]]:
    """It is given the tanks as closed meshes: its own cut gives them the wrong volume."""
    import navaltoolbox as peer

    ship.hull.save(folder / "hull.stl")
    vessel, density = peer.Vessel(peer.Hull(str(folder / "hull.stl"))), 1000 * ship.density_t_m3

    def curve(weight: Weight, options: Any) -> Any:
        calculator = peer.StabilityCalculator(vessel, density)
        return calculator.gz_curve(1000 * weight.mass_t, weight.gravity_m, _HEELS_DEG, options)

    none_s = _timed(lambda: curve(ship.weight, peer.TankOptions.none()))[0]
    for tank in ship.tanks:
        trimesh.Trimesh(**trimesh.triangles.to_kwargs(tank.space.corners)).export(folder / "t.stl")
        made = peer.Tank(str(folder / "t.stl"), density, tank.name)
        made.permeability, made.fill_level = 1.0, tank.fill
        vessel.add_tank(made)
    slack_s, found = _timed(lambda: curve(dry, peer.TankOptions.all()))
    return none_s, slack_s, found.values()


if __name__ == "__main__":
    main()
