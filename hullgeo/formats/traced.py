"""The .trace file: sections that were traced on a scan, in metres, as JSON."""

import json
import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Literal, NoReturn

import numpy as np
from pydantic import Field, ValidationError

from hullgeo.errors import InputError
from hullgeo.formats.fingerprint import fingerprint_of
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.lofted import lofted
from hullgeo.formats.reuse import reused
from hullgeo.formats.shape import Shape
from hullgeo.formats.tables.text import read_text
from hullgeo.geometry.loft import Profile, Station
from hullgeo.inputs import Count, Inputs, NonNegative, Number, Point

Line = Annotated[tuple[Point, ...], Field(min_length=2)]


class TracedSection(Inputs):
    """x_m: its station, or the two ends of the parallel middle body. curves: of (y, z)."""

    x_m: Annotated[tuple[Number, ...], Field(min_length=1, max_length=2)]
    curves: Annotated[tuple[Line, ...], Field(min_length=1)]


class Trace(Inputs):
    """outline: stem and stern, as (x, z). clicks: kept so that the tracing can be continued."""

    hullgeo_trace: Literal[1]
    image: str
    page: Count | None = None
    image_fingerprint: str = ""
    pixel_mm: NonNegative
    sections: tuple[TracedSection, ...]
    outline: tuple[Line, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    clicks: dict[str, Any] = Field(default_factory=dict)


def open_trace(path: Path) -> Trace:
    remedy = "Restore the file, or trace the drawing again with `hullgeo review`."
    try:
        return Trace.model_validate(json.loads(read_text(path)))
    except json.JSONDecodeError as error:
        place = f"{path}, line {error.lineno}"
        raise InputError(place, "this is not a traced hull, or it is damaged", remedy) from None
    except RecursionError:
        raise InputError(str(path), "this is not a traced hull", remedy) from None
    except ValidationError as error:
        fault = error.errors()[0]
        place = ", ".join([str(path), *map(str, fault["loc"])])
        if fault["loc"] == ("hullgeo_trace",) and isinstance(fault["input"], int | float):
            cause = f"this hullgeo reads version 1, and the file has {fault['input']!r}"
            raise InputError(place, cause, "Upgrade hullgeo.") from None
        said = fault["msg"].removeprefix("Value error, ").partition(". ")[0].lower()
        raise InputError(place, f"this is not a valid traced hull ({said})", remedy) from None


def image_of(trace: Trace, path: Path) -> Path | None:
    """The picture, if it is still where the trace at this path says."""
    image = path.parent / trace.image
    return image if os.path.isfile(image) else None  # noqa: PTH113 (this never raises)


def trace_text(trace: Trace) -> str:
    """One line for each key and each section."""

    def written(name: str, value: Any) -> str:
        if name == "sections":
            return "[\n" + ",\n".join(f"    {json.dumps(each)}" for each in value) + "\n  ]"
        return json.dumps(value)

    pairs = (f'  "{name}": {written(name, value)}' for name, value in trace.model_dump().items())
    return "{\n" + ",\n".join(pairs) + "\n}\n"


def read_traced(path: Path, options: HullFile, given: Given) -> Shape:
    trace = reused(("trace", path), lambda: open_trace(path))
    if not trace.sections:
        raise InputError(
            str(path),
            "the tracing is not finished: it needs known points, and two sections with stations",
            "Continue it with `hullgeo review`.",
        )
    stations = [
        Station(x_m, [np.array([(abs(y), z) for y, z in curve]) for curve in each.curves])
        for each in trace.sections
        for x_m in each.x_m
    ]
    hull = lofted(str(path), stations, False, Profile([np.array(line) for line in trace.outline]))
    name = _one_line(trace.image.replace("\\", "/").rpartition("/")[2])
    note = (
        f"The hull was traced on {name}: {len(trace.sections)} sections, with one pixel "
        f"for {trace.pixel_mm:.3g} mm of the ship."
    )
    image, warnings = image_of(trace, path), tuple(map(_one_line, trace.warnings))
    if image and trace.image_fingerprint not in ("", fingerprint_of(image)):
        warnings += (f"{name} has changed since it was traced. Check it with `hullgeo review`.",)
    ends = "Stem and stern were not traced, so the hull ends at its first and last sections."
    record = replace(
        hull.record,
        assumptions=(
            note,
            *map(_one_line, trace.notes),
            *([] if trace.outline else [ends]),
            *hull.record.assumptions,
        ),
        warnings=(*warnings, *hull.record.warnings),
    )
    return Shape(
        hull.vertices,
        hull.faces,
        hull.caps,
        record,
        units="m",
        forward="+x",
        up="+z",
        baseline=0.0,
        aft_perpendicular=0.0,
        centreline=0.0,
    )


def _one_line(text: str) -> str:
    """Without control codes, which a terminal would obey."""
    return " ".join(re.sub(r"\x1b\[[\d;]*m|[\x00-\x1f\x7f-\x9f]", " ", text).split())


def refuse_scan(path: Path, options: HullFile, given: Given) -> NoReturn:
    raise InputError(
        str(path),
        "this is a picture, and its curves must be traced before they can be used",
        "Trace it with `hullgeo review`, which saves a hull that every command reads.",
    )
