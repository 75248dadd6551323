"""IGES and STEP surfaces, meshed by Open CASCADE through the `cad` extra."""

import re
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from hullgeo.constants import METRES_PER_UNIT
from hullgeo.errors import InputError
from hullgeo.formats.mesh.exchange import read_glb
from hullgeo.formats.mesh.lines import damaged
from hullgeo.formats.shape import Shape
from hullgeo.geometry.hull import Record

_TIMEOUT_S = 300
# The mesh keeps within this share of the hull's minimum extent.
_SAG = 5e-4
# No hull is thinner than this share of its length.
_THINNEST = 0.02
# cascadio 0.1 returns STEP in metres and IGES in millimetres, whatever the file's unit.
_MESHED_IN_M = {"step": 1.0, "iges": 0.001}
# Open CASCADE prints to standard output and may crash on a damaged file, so it runs apart.
_MESHER = """
import cascadio, pathlib, sys
source, target = map(pathlib.Path, sys.argv[1:3])
sag_mm, angle = map(float, sys.argv[4:])
target.write_bytes(cascadio.load(source.read_bytes(), sys.argv[3], sag_mm, angle))
"""
_STEP_UNITS = {
    rb"CONVERSION_BASED_UNIT\s*\(\s*'INCH": "in",
    rb"CONVERSION_BASED_UNIT\s*\(\s*'FOOT": "ft",
    rb"CONVERSION_BASED_UNIT\s*\(\s*'METRE|\$\s*,\s*\.METRE\.": "m",
    rb"\.CENTI\.\s*,\s*\.METRE\.": "cm",
}


def read_step(data: bytes, source: str) -> Shape:
    if b"ISO-10303-21" not in data[:1000]:
        raise InputError(source, "this is not a STEP file", "Export the hull again.")
    if b"END-ISO-10303-21" not in data[-10_000:]:
        raise damaged(source, "it does not end with END-ISO-10303-21")
    named = (unit for pattern, unit in _STEP_UNITS.items() if re.search(pattern, data, re.I))
    return meshed(data, "step", next(named, "mm"), source)


def require_extra(module: str, source: str) -> None:
    if find_spec(module) is None:
        raise InputError(
            source,
            "this kind of file needs the optional CAD readers, which are not installed",
            'Run: pip install "hullgeo[cad]"; or export the hull as STL.',
        )


def meshed(data: bytes, kind: str, units: str, source: str) -> Shape:
    """A rough mesh gives the size, and the size gives the fineness of the real one."""
    require_extra("cascadio", source)
    rough = _triangles(data, kind, 1e9, 1.0, source)
    extent_m = np.ptp(rough.vertices, axis=0) * _MESHED_IN_M[kind]
    if extent_m.min() < _THINNEST * extent_m.max():
        # A sphere's roughest mesh is flat.
        rough = _triangles(data, kind, 1000 * _THINNEST * extent_m.max(), 0.5, source)
        extent_m = np.ptp(rough.vertices, axis=0) * _MESHED_IN_M[kind]
    sag_mm = 1000 * _SAG * max(extent_m.min(), _THINNEST * extent_m.max())
    fine = _triangles(data, kind, sag_mm, 0.35, source)
    note = f"Meshed the {kind.upper()} surfaces with {len(fine.faces):,} faces."
    # The user's coordinates are in the file's own unit.
    vertices = fine.vertices * (_MESHED_IN_M[kind] / METRES_PER_UNIT[units])
    record = Record(assumptions=(note,))
    return Shape(vertices, fine.faces, record=record, header_units=units, header_is_chosen=True)


def _triangles(data: bytes, kind: str, sag_mm: float, angle_rad: float, source: str) -> Shape:
    with tempfile.TemporaryDirectory() as folder:
        given, made = Path(folder, "hull"), Path(folder, "hull.glb")
        given.write_bytes(data)
        arguments = map(str, (given, made, kind, sag_mm, angle_rad))
        try:
            subprocess.run(
                [sys.executable, "-P", "-c", _MESHER, *arguments],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_TIMEOUT_S,
                check=True,
            )
            return read_glb(made.read_bytes(), source)
        except subprocess.TimeoutExpired:
            cause = f"its surfaces were not meshed within {_TIMEOUT_S} s"
        except (subprocess.CalledProcessError, OSError, InputError):
            cause = "it has no surfaces that can be meshed"
    raise InputError(source, cause, "Export the hull's surfaces alone, or export it as STL.")
