"""A repr that fits a screen, for records that hold long tables."""

import dataclasses
import textwrap
from collections.abc import Sized
from typing import Any

_WIDTH = 96
_MAX_LINES = 16
_MAX_TEXT = 40
# A point or a pair of limits is shown whole.
_MAX_NUMBERS = 3


class Brief:
    """A dataclass with this base shows its figures, and only the size of its tables."""

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        # Set in the class itself, or the dataclass decorator would write its own.
        cls.__repr__ = cls.__repr__  # type: ignore[method-assign]

    def __repr__(self) -> str:
        return f"{type(self).__name__}(\n{field_lines(self)}\n)"


def field_lines(record: Any, skipped: tuple[str, ...] = ()) -> str:
    """The fields of a dataclass as name=value, wrapped and indented."""
    names = [f.name for f in dataclasses.fields(record) if f.repr and f.name not in skipped]
    # A no-break space keeps each field on one line.
    parts = (f"{name}={_shown(getattr(record, name))}".replace(" ", "\xa0") for name in names)
    return shortened(", ".join(parts), _MAX_LINES).replace("\xa0", " ")


def shortened(text: str, max_lines: int = 1) -> str:
    indent = "  "
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=indent,
        max_lines=max_lines,
        placeholder=" ...",
        break_on_hyphens=False,
    )


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:z.6g}"
    if isinstance(value, str):
        return repr(value if len(value) <= _MAX_TEXT else f"{value[:_MAX_TEXT]}...")
    if value is None or isinstance(value, int):
        return repr(value)
    if (
        isinstance(value, tuple)
        and len(value) <= _MAX_NUMBERS
        and all(isinstance(each, float | int) for each in value)
    ):
        return f"({', '.join(map(_shown, value))})"
    if shape := getattr(value, "shape", None):
        return f"<array {' x '.join(map(str, shape))}>" if isinstance(shape, tuple) else "<...>"
    return f"<{len(value)} items>" if isinstance(value, Sized) else f"<{type(value).__name__}>"
