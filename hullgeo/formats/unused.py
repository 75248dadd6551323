"""Refuses, or warns of, a key of [hull] that a kind of file cannot honour."""

from collections.abc import Iterator

from hullgeo.errors import InputError
from hullgeo.formats.inputs import HullFile
from hullgeo.formats.source import suffix_of
from hullgeo.geometry.datums import Datum
from hullgeo.geometry.hull import Record

_DRAWINGS = (".dxf", ".dwg", ".pdf")
TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
# Each key that serves some kinds of file only: their suffixes, and what they are called.
_SERVES = {
    "sheet": (_DRAWINGS, "a lines plan"),
    "offsets": (TABLES, "a table of offsets"),
    "page": ((".pdf",), "a PDF"),
}
# The datum that each key gives.
_GIVES = {
    "forward": "bow",
    "up": "up",
    "baseline": "baseline",
    "aft_perpendicular": "aft_perpendicular",
    "scale": "scale",
}


def require_layers(options: HullFile) -> None:
    """Reading the whole file in place of one layer would give a wrong hull."""
    suffix = suffix_of(options.file)
    if options.layers and suffix not in (*_DRAWINGS, ".3dm"):
        raise InputError(
            f"{options.file}, layers = {options.layers[0]!r}",
            f"a {suffix} file has no layers to choose from",
            "Remove --layer or [hull] layers. To leave parts out, export the hull alone.",
        )


def _taken(datum: Datum) -> str:
    return f"{datum.value:.6g}" if isinstance(datum.value, float) else str(datum.value)


def unused_keys(options: HullFile, record: Record) -> Iterator[str]:
    """A warning for each key that was given and had no effect."""
    suffix = suffix_of(options.file)
    for name, (suffixes, kind) in _SERVES.items():
        if getattr(options, name) is not None and suffix not in suffixes:
            key = f"[hull] {name}" if name == "page" else f"[hull.{name}]"
            yield f"{key} is not used: it is for {kind}, and this is a {suffix} file."
    for name, datum_name in _GIVES.items():
        value, datum = getattr(options, name), getattr(record.datums, datum_name)
        if value is None or datum is None or datum.basis == "given" or datum.value == value:
            continue
        # A given scale multiplies a unit that is read or guessed, except on a sheet.
        if name != "scale" or record.reading is not None:
            yield (
                f"[hull] {name} = {value} is not used, as it cannot be applied to this file on its "
                f"own. {_taken(datum)} was taken: {datum.evidence}."
            )
