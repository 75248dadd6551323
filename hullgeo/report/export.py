"""A hull as a file of another kind, which is read back to show that nothing was lost."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from hullgeo.checks import Result
from hullgeo.errors import InputError
from hullgeo.formats.load import load_hull
from hullgeo.formats.mesh_export import obj_bytes, stl_bytes
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane

_KEPT_PERCENT = 0.5


def _lines_plan(hull: Hull, name: str) -> bytes:
    from hullgeo.drawing.sheets.hull_lines import lines_of
    from hullgeo.drawing.sheets.lines_plan import lines_plan_drawing
    from hullgeo.drawing.writers.dxf import dxf_bytes

    result = Result(warnings=hull.record.warnings)
    return dxf_bytes(lines_plan_drawing(lines_of(hull), result).pages(name))


def _offsets(hull: Hull, _name: str) -> bytes:
    from hullgeo.formats.offsets.export import offsets_csv

    return offsets_csv(hull)


_WRITERS: dict[str, Callable[[Hull, str], bytes]] = {
    ".stl": lambda hull, _: stl_bytes(hull),
    ".obj": lambda hull, _: obj_bytes(hull),
    ".dxf": _lines_plan,
    ".csv": _offsets,
}


def require_exportable(path: Path, argument: str = "--export") -> None:
    if path.suffix.lower() not in _WRITERS:
        raise InputError(
            f"{argument} {path}",
            "a hull cannot be saved as this kind of file",
            "End the name in .stl, .obj, .dxf (a lines plan) or .csv (offsets).",
        )


def exported(hull: Hull, path: Path, ship_name: str, argument: str = "--export") -> bytes:
    """The bytes of the hull in the format that the path's suffix names."""
    require_exportable(path, argument)
    return _WRITERS[path.suffix.lower()](hull, ship_name)


def losses(hull: Hull, path: Path, content: bytes) -> tuple[str, ...]:
    """A warning if lines or offsets, which hold the hull at stations only, do not keep it."""
    if path.suffix.lower() in (".stl", ".obj"):
        return ()
    remedy = "Export STL or OBJ to keep the hull exactly."
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, f"hull{path.suffix.lower()}")
        copy.write_bytes(content)
        try:
            back = load_hull(copy)
        except InputError as error:
            return (f"{path.name} cannot be read back as a hull: {error.cause}. {remedy}",)
    planes = [WaterPlane(share * hull.depth_m) for share in (0.25, 0.5, 1.0)]
    pairs = [(back.immersed(plane).volume_m3, hull.immersed(plane).volume_m3) for plane in planes]
    percent = max((100 * (new / old - 1) for new, old in pairs if old), key=abs, default=0.0)
    if abs(percent) <= _KEPT_PERCENT:
        return ()
    return (f"{path.name} reads back with volumes up to {percent:+.1f} % off. {remedy}",)
