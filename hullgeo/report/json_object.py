"""A result as the JSON object that `--json` prints."""

import dataclasses
import json
import math
from collections.abc import Mapping, Sequence
from enum import Enum
from pathlib import Path, PurePath
from typing import Any

from hullgeo.report.contents import Contents


def as_data(value: Any) -> Any:
    """Dictionaries, lists and plain values, with None for a number that is not finite."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, Enum):
        return as_data(value.value)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, list | tuple):
        return [as_data(item) for item in value]
    if dataclasses.is_dataclass(value):
        fields = (f for f in dataclasses.fields(value) if f.metadata.get("json", True))
        return {field.name: as_data(getattr(value, field.name)) for field in fields}
    if isinstance(value, Mapping):
        return {str(key): as_data(item) for key, item in value.items()}
    if isinstance(value, PurePath):
        return str(value)
    if hasattr(value, "tolist"):
        return as_data(value.tolist())
    if hasattr(value, "model_dump"):
        return as_data(value.model_dump())
    if hasattr(value, "isoformat"):
        return value.isoformat()
    raise TypeError(f"a {type(value).__name__} has no form in JSON; make the field internal()")


def json_text(data: dict[str, Any]) -> str:
    """It is pure ASCII, so that no console or pipe can spoil it."""
    return json.dumps(data, indent=2, allow_nan=False)


def json_object(contents: Contents, files: Sequence[Path]) -> dict[str, Any]:
    results = {chapter.key: as_data(chapter.result) for chapter in contents.chapters}
    if contents.combined:
        own = results
        checks = [
            {**check, "chapter": key} for key, data in results.items() for check in data["checks"]
        ]
    else:
        (own,) = results.values()
        checks = own["checks"]
    common = {
        "ok": contents.ok,
        "checks": checks,
        "warnings": list(map(str, contents.warnings)),
        "assumptions": contents.assumptions,
        "files": [str(path) for path in files],
    }
    own = {key: value for key, value in own.items() if key not in common}
    return own | common
