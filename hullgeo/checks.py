"""Checks, and what every result has in common."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from hullgeo import upward
from hullgeo.brief import Brief, field_lines, shortened

if TYPE_CHECKING:
    from ezdxf.document import Drawing
    from matplotlib.figure import Figure

# Lets a value that was solved to lie on its limit pass in spite of rounding.
_ROUNDING = 1e-9
# Of failed checks and warnings, in a repr.
_MAX_LISTED = 6


@dataclass(frozen=True)
class Check:
    """A value compared with a limit. `ok` is None where there is no limit or no value.

    key: a snake_case name for programs, which never changes. name: the same for people.
    waived: the user's reason for waiving this rule of thumb; `ok` is then None.
    """

    name: str
    value: float | None
    limit: float | None
    unit: str
    ok: bool | None
    source: str
    bound: Literal["max", "min"] = "max"
    where: str | None = None
    key: str = ""
    waived: str | None = None

    @property
    def failed(self) -> bool:
        return self.ok is False


def at_most(
    key: str,
    name: str,
    value: float | None,
    limit: float | None,
    unit: str,
    source: str,
    where: str | None = None,
) -> Check:
    """A check that passes when the value does not exceed the limit."""
    return _check(key, name, value, limit, unit, source, "max", where)


def at_least(
    key: str,
    name: str,
    value: float | None,
    limit: float | None,
    unit: str,
    source: str,
    where: str | None = None,
) -> Check:
    """A check that passes when the value reaches the limit."""
    return _check(key, name, value, limit, unit, source, "min", where)


def _check(
    key: str,
    name: str,
    value: float | None,
    limit: float | None,
    unit: str,
    source: str,
    bound: Literal["max", "min"],
    where: str | None,
) -> Check:
    value = None if value is None else float(value)
    limit = None if limit is None else float(limit)
    ok = None
    if value is not None and limit is not None:
        spare = limit - value if bound == "max" else value - limit
        ok = spare >= -_ROUNDING * max(1.0, abs(limit))
    return Check(name, value, limit, unit, ok, source, bound, where, key)


class _Unconfirmed(str):
    """A warning on unconfirmed defaults, which keeps its parts so that several can be merged."""

    table: str
    values: tuple[str, ...]


def unconfirmed_warning(table: str, values: Iterable[str]) -> tuple[str, ...]:
    """The warning on a table's unconfirmed defaults, each given as "key = value"; none if none."""
    listed = tuple(dict.fromkeys(values))
    text = _Unconfirmed(
        f"Unconfirmed customary values, which [{table}] can override: {', '.join(listed)}."
    )
    text.table, text.values = table, listed
    return (text,) if listed else ()


def _merged(warnings: tuple[str, ...]) -> tuple[str, ...]:
    """The warnings, with those on unconfirmed defaults last and made into one for each table."""
    others: list[str] = []
    tables: dict[str, list[str]] = {}
    for text in warnings:
        if isinstance(text, _Unconfirmed):
            tables.setdefault(text.table, []).extend(text.values)
        else:
            others.append(text)
    return (*others, *(text for each in tables.items() for text in unconfirmed_warning(*each)))


def internal(**options: Any) -> Any:
    """A dataclass field for drawings and reports, which stays out of the JSON."""
    return field(repr=False, compare=False, metadata={"json": False}, **options)


@dataclass(frozen=True)
class Origin:
    """Where a result came from. inputs: the files that were read, which no output may replace."""

    command: str
    ship_name: str
    inputs: tuple[Path, ...]


@dataclass(frozen=True, kw_only=True)
class Result(Brief):
    """The base of every command's result. Its fields are the keys of the command's JSON.

    warnings: what could make a figure wrong, such as an estimated weight or a method used
    outside its range. assumptions: what was detected, repaired or taken by default.
    """

    checks: tuple[Check, ...] = ()
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    origin: Origin | None = internal(default=None)

    def __post_init__(self) -> None:
        object.__setattr__(self, "warnings", _merged(self.warnings))

    @property
    def ok(self) -> bool:
        """True when no check fails."""
        return not any(check.failed for check in self.checks)

    def write(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write the command's files to a folder, all or none, and return their paths.

        >>> [path.name for path in result.write("out")][:2]
        ['report.html', 'airbag-arrangement.dxf']
        """
        return upward.outputs().write(self, folder)

    def to_dict(self) -> dict[str, Any]:
        """The object that the command prints with --json. Its list of files is empty.

        >>> result.to_dict()["ok"]
        True
        """
        return upward.outputs().to_dict(self)

    def to_dxf(self, name: str | None = None) -> "Drawing":
        """The drawing as an ezdxf document, to add to and save. Its model space is in millimetres.

        name: that of its file, without .dxf; needed only where a result has several drawings.

        >>> result.to_dxf().saveas("arrangement.dxf")
        """
        return upward.outputs().to_dxf(self, name)

    def tables(self) -> dict[str, dict[str, list[Any]]]:
        """Each table as {column: values}, named as its CSV file. pandas takes one as it is.

        >>> len(result.tables()["bags"]["x_m"]) == len(result.bags)
        True
        """
        return upward.outputs().tables(self)

    def figures(self) -> dict[str, "Figure"]:
        """Each sheet and plot as a matplotlib figure, named as its PNG file.

        >>> result.figures()["airbag-arrangement"].savefig("arrangement.svg")
        """
        return upward.outputs().figures(self)

    def __repr__(self) -> str:
        failed = [f"FAIL {check.key}: {check.name}" for check in self.checks if check.failed]
        notes = [*failed, *(f"WARNING: {text}" for text in self.warnings)]
        more = [f"and {len(notes) - _MAX_LISTED} more"] * (len(notes) > _MAX_LISTED)
        lines = [f"{type(self).__name__}(ok={self.ok},", f"{field_lines(self)})"]
        return "\n".join([*lines, *map(shortened, [*notes[:_MAX_LISTED], *more])])

    def _repr_html_(self) -> str | None:
        return upward.outputs().result_html(self)
