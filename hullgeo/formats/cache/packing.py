"""A hull and its record as bytes: JSON and raw numbers, so that reading them runs no code."""

import dataclasses
import hashlib
import json
from importlib import import_module
from typing import Any

import numpy as np

from hullgeo.geometry.hull import Hull
from hullgeo.inputs import Inputs

# Only records of these packages are ever made from a file.
_HOMES = ("hullgeo.geometry.", "hullgeo.formats.")
_ARRAY_KINDS = "fiub"
_DIGEST_BYTES = 32


def packed(hull: Hull) -> bytes:
    """Raises TypeError for a record that holds anything but plain data."""
    numbers = bytearray()
    body = json.dumps(_plain(hull, numbers)).encode() + b"\n" + numbers
    return hashlib.sha256(body).digest() + body


def unpacked(content: bytes) -> Hull:
    """Raises an exception of any kind for bytes that `packed` did not make."""
    body = content[_DIGEST_BYTES:]
    if hashlib.sha256(body).digest() != content[:_DIGEST_BYTES]:
        raise ValueError("the content does not match its digest")
    tree, _, numbers = body.partition(b"\n")
    if not isinstance(hull := _made(json.loads(tree), numbers), Hull):
        raise ValueError("this is not a hull")
    return hull


def _plain(value: Any, numbers: bytearray) -> Any:
    """A JSON value. What JSON lacks is a list that starts with its kind."""
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or type(value) in (bool, int, float, str):
        return value
    if isinstance(value, np.ndarray) and value.dtype.kind in _ARRAY_KINDS:
        start = len(numbers)
        numbers += value.tobytes()
        return ["array", value.dtype.str, value.shape, start]
    if type(value) in (tuple, list):
        return [type(value).__name__, *(_plain(each, numbers) for each in value)]
    if isinstance(value, Inputs):
        names = sorted(value.model_fields_set)
    elif dataclasses.is_dataclass(value):
        names = [field.name for field in dataclasses.fields(value) if field.init]
    else:
        raise TypeError(f"a {type(value).__name__} is not plain data")
    fields = {name: _plain(getattr(value, name), numbers) for name in names}
    return ["record", type(value).__module__, type(value).__name__, fields]


def _made(tree: Any, numbers: bytes) -> Any:
    if not isinstance(tree, list):
        return tree
    match tree:
        case ["array", str(kind), list(shape), int(start)] if np.dtype(kind).kind in _ARRAY_KINDS:
            return np.frombuffer(numbers, kind, int(np.prod(shape)), start).reshape(shape).copy()
        case ["tuple", *items]:
            return tuple(_made(each, numbers) for each in items)
        case ["list", *items]:
            return [_made(each, numbers) for each in items]
        case ["record", str(module), str(name), dict(fields)] if module.startswith(_HOMES):
            record: Any = getattr(import_module(module), name)
            if issubclass(record, Inputs) or dataclasses.is_dataclass(record):
                return record(**{key: _made(each, numbers) for key, each in fields.items()})
    raise ValueError("this is not plain data")
