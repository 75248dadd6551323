"""Brings keys and choices to the spelling of the tables: [Ship] Beam_m is [ship] beam_m."""

import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from hullgeo.errors import InputError

Location = tuple[str | int, ...]


def kinds_of(annotation: Any) -> Iterator[Any]:
    """The plain types that an annotation allows."""
    if get_origin(annotation) is Annotated:
        yield from kinds_of(get_args(annotation)[0])
    elif get_origin(annotation) in (Union, UnionType):
        for option in get_args(annotation):
            yield from kinds_of(option)
    else:
        yield annotation


def keys_of(annotation: Any) -> dict[str, Any]:
    """The keys of a table, or of the tables in a list, with their annotations."""
    keys: dict[str, Any] = {}
    for kind in kinds_of(annotation):
        if get_origin(kind) in (tuple, list):
            keys |= keys_of(get_args(kind)[0])
        elif get_origin(kind) is None and isinstance(kind, type) and issubclass(kind, BaseModel):
            keys |= {field.alias or n: field.annotation for n, field in kind.model_fields.items()}
    return keys


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]+", "_", name.strip().casefold())


def respelt(
    value: Any, annotation: Any, on_path: Callable[[str], Any] = str, at: Location = ()
) -> Any:
    """The value with its keys and choices respelt, and `on_path` applied to its file names."""
    kinds = list(kinds_of(annotation))
    if isinstance(value, Mapping):
        return _table(value, keys_of(annotation), on_path, at)
    # NumPy's arrays and numbers, and pandas' columns, become plain lists and numbers.
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list | tuple | range | Iterator):
        items = next((get_args(k)[0] for k in kinds if get_origin(k) in (tuple, list)), annotation)
        return [respelt(item, items, on_path, (*at, i)) for i, item in enumerate(value)]
    if Path in kinds and isinstance(value, str | Path):
        return on_path(str(value))
    if not isinstance(value, str):
        return value
    choices = (c for kind in kinds if get_origin(kind) is Literal for c in get_args(kind))
    return next((c for c in choices if _plain(str(c)) == _plain(value)), value.strip())


def _table(
    table: Mapping[Any, Any], keys: dict[str, Any], on_path: Callable[[str], Any], at: Location
) -> dict[str, Any]:
    spellings = {_plain(name): name for name in keys}
    result: dict[str, Any] = {}
    for typed, value in table.items():
        plain = _plain(str(typed))
        name = spellings.get(plain) or spellings.get(_other_english(plain), typed)
        if name in result:
            raise InputError(
                key_place((*at, typed)), f"this repeats {name}", "Keep one of the two."
            )
        result[name] = respelt(value, keys.get(name), on_path, (*at, name))
    return result


def spelling_of(typed: str) -> tuple[str, str]:
    """The names that a typed key may stand for."""
    return _plain(typed), _other_english(_plain(typed))


def _other_english(name: str) -> str:
    for other, own in (("draught", "draft"), ("center", "centre"), ("mold", "mould")):
        name = name.replace(other, own)
    return name


def key_place(at: Location) -> str:
    """A key as a message names it: `[weight.estimate] margin`, `[airbags] bags, item 2, x_m`."""
    first_item = next((i for i, part in enumerate(at) if isinstance(part, int)), len(at))
    *tables, name = map(str, at[:first_item])
    rest = "".join(f", item {p + 1}" if isinstance(p, int) else f", {p}" for p in at[first_item:])
    return f"[{'.'.join(tables)}] {name}{rest}" if tables else name + rest
