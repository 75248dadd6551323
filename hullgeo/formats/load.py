"""The one entry for every hull file."""

import os
from collections.abc import Callable
from dataclasses import asdict, replace
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from hullgeo.arguments import require_positive
from hullgeo.constants import SEA_WATER_T_M3
from hullgeo.errors import InputError
from hullgeo.formats.cache.store import cached
from hullgeo.formats.fingerprint import changed_since_review
from hullgeo.formats.frame.evidence import weighed
from hullgeo.formats.frame.particulars import require_same_ship
from hullgeo.formats.frame.place import placed
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.reuse import reused
from hullgeo.formats.shape import Shape
from hullgeo.formats.sheet.reading import DoubtfulSheet, SheetReading
from hullgeo.formats.source import file_bytes, suffix_of
from hullgeo.formats.unused import TABLES, require_layers, unused_keys
from hullgeo.geometry.hull import Hull

# Suffixes, and the module and function that read them. A reader is imported when it is needed.
_FROM_BYTES = {
    (".stl",): "mesh.stl:read_stl",
    (".obj",): "mesh.obj:read_obj",
    (".ply",): "mesh.ply:read_ply",
    (".off",): "mesh.exchange:read_off",
    (".glb",): "mesh.exchange:read_glb",
    (".stp", ".step"): "mesh.brep:read_step",
}
_FROM_PATH = {
    (".dxf", ".dwg"): "dxf_hull:read_drawing",
    (".pdf",): "pdf.read:read_pdf",
    TABLES: "offsets.read:read_offsets",
    (".igs", ".iges"): "mesh.iges:read_iges",
    (".3dm",): "mesh.rhino:read_3dm",
    (".gf", ".gf1"): "ghs.read:read_ghs",
    (".trace",): "traced:read_traced",
    (".png", ".jpg", ".jpeg", ".tif", ".tiff"): "traced:refuse_scan",
}


def load_hull(
    path: str | Path,
    *,
    lpp_m: float | None = None,
    beam_m: float | None = None,
    depth_m: float | None = None,
    draft_m: float | None = None,
    block_coefficient: float | None = None,
    displacement_t: float | None = None,
    density_t_m3: float = SEA_WATER_T_M3,
    **keywords: Any,
) -> Hull:
    """Read a lines plan, a mesh, a table of offsets or a CAD file into metres and ship axes.

    path: the file. Its suffix gives its format.
    lpp_m, beam_m, depth_m, draft_m: the particulars, as far as they are known. They help to read
    the file, and to check it. A lines plan needs lpp_m and beam_m unless it states them.
    block_coefficient, displacement_t: at draft_m, in water of density_t_m3.
    keywords: the keys of [hull], such as `units="mm"` or `sheet={"baseline": 5.0}`.

    What is not given is detected, and `hull.record` says how. A file with no valid hull
    raises `InputError`, and an uncertain lines plan raises `DoubtfulSheet`.

    >>> hull = hullgeo.load_hull("samples/passenger/hull.stl", lpp_m=57.36, beam_m=12)
    >>> hull.record.datums.bow.value
    '+x'
    """
    if not isinstance(path, str | os.PathLike):
        remedy = "Give a path. For a mesh in memory, use Hull.from_mesh(vertices, faces)."
        raise InputError(f"path = a {type(path).__name__}", "this is not a file's name", remedy)
    given = Given(lpp_m, beam_m, depth_m, draft_m, block_coefficient, displacement_t, density_t_m3)
    require_positive(**{name: value for name, value in asdict(given).items() if value is not None})
    stated = {name: value for name, value in keywords.items() if value is not None}
    try:
        options = HullFile.model_validate({**stated, "file": path})
    except ValidationError as error:
        raise _bad_keyword(error) from None
    if Path(path).exists():
        options = options.model_copy(update={"file": Path(path)})
    return cached(options, given, lambda: read_hull(options, **asdict(given)))


def read_hull(options: HullFile, **particulars: Any) -> Hull:
    """`load_hull` for a [hull] table. The particulars are the fields of `Given`."""
    given = Given(**particulars)
    require_layers(options)
    changed = changed_since_review(options)
    try:
        found = _read(options, given)
    except InputError as error:
        error.remedy = " ".join([*changed, error.remedy])
        raise
    hull = found if isinstance(found, Hull) else placed(found, options, given)
    try:
        require_same_ship(hull, given, str(options.file))
    except InputError as error:
        if isinstance(reading := hull.record.reading, SheetReading):
            raise DoubtfulSheet(error.place, error.cause, error.remedy, reading) from None
        raise
    record = weighed(hull, given, options.file.name)
    warnings = (*changed, *record.warnings, *unused_keys(options, hull.record))
    record = replace(
        record, source=options.file.name, path=str(options.file.absolute()), warnings=warnings
    )
    return replace(hull, record=record, stated_lpp_m=given.lpp_m or hull.stated_lpp_m)


def _read(options: HullFile, given: Given) -> Shape | Hull:
    path = options.file
    if reader := _reader(_FROM_PATH, suffix_of(path)):
        return reader(path, options, given)
    data = file_bytes(path)
    if reader := _reader(_FROM_BYTES, suffix_of(path)):
        return reused(("shape", path), lambda: reader(data, str(path)))
    known = ", ".join(
        suffixes[0] for suffixes in (*_FROM_PATH, *_FROM_BYTES) if ".png" not in suffixes
    )
    raise InputError(
        str(path),
        "this is not a kind of file that contains a hull",
        f"Export the hull as one of: {known}, .dwg or .xlsx.",
    )


def _reader(readers: dict[Any, str], suffix: str) -> Callable[..., Shape | Hull] | None:
    for suffixes, home in readers.items():
        if suffix in suffixes:
            module, function = home.split(":")
            return getattr(import_module(f"hullgeo.formats.{module}"), function)
    return None


def _bad_keyword(error: ValidationError) -> InputError:
    fault = error.errors()[0]
    name = ".".join(map(str, fault["loc"]))
    place = f"{name} = {fault['input']!r}" if name else "load_hull"
    if fault["type"] == "extra_forbidden":
        names = [*HullFile.model_fields, *Given.__dataclass_fields__]
        near = get_close_matches(name, names, 1)
        remedy = f"Did you mean {near[0]}?" if near else "The keywords are the keys of [hull]."
        return InputError(place, "there is no such keyword", remedy)
    cause, _, remedy = fault["msg"].removeprefix("Value error, ").partition(". ")
    return InputError(place, cause[:1].lower() + cause[1:].rstrip("."), remedy or "Correct it.")
