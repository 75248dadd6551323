"""Carries the warnings on a table to the result of whichever calculation reads it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_WARNINGS: ContextVar[list[str] | None] = ContextVar("table_warnings", default=None)


@contextmanager
def table_warnings() -> Iterator[list[str]]:
    """Gathers the warnings on every table that is read within."""
    warnings: list[str] = []
    token = _WARNINGS.set(warnings)
    try:
        yield warnings
    finally:
        _WARNINGS.reset(token)


def warn(warnings: Iterable[str]) -> None:
    if (gathered := _WARNINGS.get()) is not None:
        gathered.extend(warnings)
