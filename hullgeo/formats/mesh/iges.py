"""IGES files: their unit, their surfaces through Open CASCADE, or their station curves."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.drawn import Curve, Drawing
from hullgeo.formats.inputs import Given, HullFile
from hullgeo.formats.mesh.brep import meshed
from hullgeo.formats.mesh.iges_curves import CURVE_TYPES, curve_points
from hullgeo.formats.mesh.lines import damaged
from hullgeo.formats.shape import Shape
from hullgeo.formats.source import file_bytes
from hullgeo.geometry.arrays import Floats

# The numbers are those of the IGES 5.3 specification.
_FLAGS = {
    1: "in",
    2: "mm",
    4: "ft",
    5: "mi",
    6: "m",
    7: "km",
    8: "mil",
    9: "um",
    10: "cm",
    11: "uin",
}
_SCALE, _FLAG, _NAME = 12, 13, 14
_SPLINE_SURFACE, _COMPOSITE_CURVE, _MATRIX = 128, 102, 124
_SURFACE_TYPES = {108, 114, 118, 120, 122, 128, 140, 143, 144, 186, 510, 514}
_MAX_CHAIN = 16


@dataclass(frozen=True)
class _Entity:
    """One directory entry with its parameters. matrix: the number of the entity that places it."""

    kind: int
    matrix: int
    is_hidden: bool
    is_part: bool
    text: str


def read_iges(path: Path, options: HullFile, given: Given) -> Shape:
    data, source = re.sub(rb"\r\n?", b"\n", file_bytes(path)), str(path)
    if not re.search(rb"(?m)^.{72}[SG][ \d]{6}1\s*$", data[:100_000]):
        raise InputError(source, "this is not an IGES file", "Export the hull again.")
    if not re.search(rb"T[ \d]{6}1[\s\x1a]*$", data[-200:]):
        raise damaged(source, "it has no terminate line")
    try:
        file = _File(data)
        units, rival = file.units()
        has_surfaces = any(entity.kind in _SURFACE_TYPES for entity in file.entities.values())
        with np.errstate(all="ignore"):
            curves = () if has_surfaces else tuple(file.curves())
        plain = file.rewritten(units) if has_surfaces else b""
        model_scale = file.number(_SCALE) or 1.0
    except (ValueError, IndexError, KeyError, OverflowError):
        raise damaged(source, "its entities do not follow the IGES format") from None
    if has_surfaces:
        shape = meshed(plain, "iges", units, source)
    elif curves:
        from hullgeo.formats.stations.read import read_station_curves

        shape = read_station_curves(Drawing(source, curves), options, given)
    else:
        raise InputError(source, "it has no surfaces and no curves", "Export the hull again.")
    warnings = shape.record.warnings
    if model_scale != 1 and not (options.scale or given.lpp_m):
        warnings += (
            f"The file states a model scale of {model_scale:g}, which is not applied. If the hull "
            f"is too large or too small, give --scale {1 / model_scale:.6g}.",
        )
    record = replace(shape.record, warnings=warnings)
    return replace(
        shape, record=record, header_units=units, header_is_chosen=True, rival_units=rival
    )


class _File:
    def __init__(self, data: bytes) -> None:
        self._lines: dict[str, list[str]] = defaultdict(list)
        for line in data.decode("latin-1").split("\n"):
            self._lines[line[72:73]].append(line)
        self._globals, self._comma, self._stop = _global_fields(
            "".join(line[:72] for line in self._lines["G"])
        )
        texts: dict[int, list[str]] = defaultdict(list)
        for line in self._lines["P"]:
            texts[int(line[64:72].strip(" D") or 0)].append(line[:64])
        self.entities = {
            number: _entity(line, "".join(texts[number]))
            for number, line in enumerate(self._lines["D"], 1)
            if number % 2
        }

    def number(self, field: int) -> float | None:
        text = self._globals[field].upper().replace("D", "E")
        return float(text) if re.fullmatch(r"\+?(\d+\.?\d*|\.\d+)(E[-+]?\d\d?)?", text) else None

    def units(self) -> tuple[str, str | None]:
        """The unit by its name, and that of the flag if it is another.

        The standard lets the flag win, but it is the flag that writers leave at its default.
        """
        flagged = _FLAGS.get(int(self.number(_FLAG) or 0))
        name = self._globals[_NAME].partition("H")[2].strip().lower().replace("inch", "in")
        units = name if name in _FLAGS.values() else flagged or "mm"
        return units, flagged if flagged != units else None

    def _numbers(self, entity: _Entity) -> list[float]:
        words = entity.text.partition(self._stop)[0].upper().replace("D", "E").split(self._comma)
        return [float(word.strip() or 0) for word in words[1:]]

    def curves(self) -> Iterator[Curve]:
        for entity in self.entities.values():
            for points in () if entity.is_part else self._drawn(entity, 0):
                if len(points) > 1 and np.abs(points).max() < 1e12:
                    yield Curve(kind="SPLINE", points=points, hidden=entity.is_hidden)

    def _drawn(self, entity: _Entity, depth: int) -> Iterator[Floats]:
        if entity.kind == _COMPOSITE_CURVE and not depth:
            count, *parts = map(int, self._numbers(entity))
            found = [points for k in parts[:count] for points in self._drawn(self.entities[k], 1)]
        elif entity.kind in CURVE_TYPES:
            found = [curve_points(entity.kind, self._numbers(entity))]
        else:
            return
        for _ in range(_MAX_CHAIN):
            if not entity.matrix or (entity := self.entities[entity.matrix]).kind != _MATRIX:
                break
            matrix = np.reshape(self._numbers(entity)[:12], (3, 4))
            found = [points @ matrix[:, :3].T + matrix[:, 3] for points in found]
        yield from found

    def rewritten(self, units: str) -> bytes:
        """The file as Open CASCADE needs it: one unit, and the limits of each spline surface."""
        fields = list(self._globals)
        flag = next(flag for flag, name in _FLAGS.items() if name == units)
        fields[_SCALE : _NAME + 1] = "1.", str(flag), f"{len(units)}H{units.upper()}"
        lines = {**self._lines, "G": _wrapped(fields, self._comma, self._stop, 72)}
        limits = {number: self._lacking(entity) for number, entity in self.entities.items()}
        if any(limits.values()):
            lines["D"], lines["P"] = self._with_limits(limits)
        counts = "".join(f"{name}{len(lines.get(name, ())):7}" for name in "SGDP")
        return "".join(
            f"{line[:72]:72}{name}{number:7}\n"
            for name in "SGDPT"
            for number, line in enumerate([counts] if name == "T" else lines.get(name, ()), 1)
        ).encode("latin-1")

    def _lacking(self, entity: _Entity) -> list[float]:
        """The four limits of a spline surface's parameters, if it lacks them as FREE!ship's do."""
        if entity.kind != _SPLINE_SURFACE:
            return []
        values = self._numbers(entity)
        last_u, last_v, degree_u, degree_v = map(int, values[:4])
        u = 9
        v = u + last_u + degree_u + 2
        if len(values) != v + last_v + degree_v + 2 + 4 * (last_u + 1) * (last_v + 1):
            return []
        return [values[k] for k in (u + degree_u, u + last_u + 1, v + degree_v, v + last_v + 1)]

    def _with_limits(self, limits: dict[int, list[float]]) -> tuple[list[str], list[str]]:
        entries, rows = list(self._lines["D"]), list[str]()
        for number, entity in self.entities.items():
            own = [entity.text[k : k + 64] for k in range(0, len(entity.text), 64)]
            if limits[number]:
                words = entity.text.partition(self._stop)[0].replace(" ", "").split(self._comma)
                own = _wrapped([*words, *map(repr, limits[number])], self._comma, self._stop, 64)
            first, second = entries[number - 1 : number + 1]
            entries[number - 1] = f"{first[:8]}{len(rows) + 1:8}{first[16:]}"
            entries[number] = f"{second[:24]}{len(own):8}{second[32:]}"
            rows += [f"{row:64}{number:8}" for row in own]
        return entries, rows


def _entity(line: str, text: str) -> _Entity:
    status = line[64:72].replace(" ", "0")
    matrix = int(line[48:56].strip() or 0)
    return _Entity(int(line[:8]), matrix, status[1] == "1", status[3] in "13", text)


def _global_fields(text: str) -> tuple[list[str], str, str]:
    """The fields as they are written, and the marks that separate and end them."""
    text = text.lstrip()
    comma = text[2] if text.startswith("1H") else ","
    fields, at, stop = list[str](), 0, ";"
    while at < len(text):
        # A text field begins with its length, and may hold either mark.
        word = re.compile(r" *(\d{1,4})H").match(text, at)
        end = word.end() + int(word[1]) if word else at
        field = text[at:end].lstrip()
        stop = field[2] if word and len(fields) == 1 and len(field) == 3 else stop
        rest = re.compile(f"[^{re.escape(comma + stop)}]*").match(text, end)
        at = (rest.end() if rest else end) + 1
        fields.append(field or text[end : at - 1].strip())
        if text[at - 1 : at] == stop:
            break
    return fields + [""] * (_NAME + 1 - len(fields)), comma, stop


def _wrapped(words: list[str], comma: str, stop: str, width: int) -> list[str]:
    """Lines on which no word is broken, except one that is longer than a line."""
    rows = [""]
    for word in [*(word + comma for word in words[:-1]), words[-1] + stop]:
        if rows[-1] and len(rows[-1]) + len(word) > width:
            rows.append("")
        rows[-1] += word
        while len(rows[-1]) > width:
            rows[-1:] = rows[-1][:width], rows[-1][width:]
    return rows
