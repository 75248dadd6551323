"""Changes keys of a project file, and keeps everything else as the user typed it."""

import codecs
import re
from collections.abc import Mapping, MutableMapping
from difflib import SequenceMatcher
from typing import Any

import tomlkit

from hullgeo.formats.tables.text import decode
from hullgeo.project.spelling import spelling_of
from hullgeo.project.syntax import sound_lines

# The place of a key, such as ("hull", "sheet", "baseline"), and its value; None deletes it.
Changes = Mapping[tuple[str, ...], Any]
_ONE_LINE = 80


def edited(content: bytes, changes: Changes, source: str) -> bytes:
    """The file in UTF-8, with its own line ends."""
    typed = decode(content).split("\n")
    sound = sound_lines("\n".join(typed), source)
    document = tomlkit.parse("\n".join(sound))
    for path, value in changes.items():
        _put(document, path, value)
    lines = tomlkit.dumps(document).split("\n")
    # Decimal commas and Windows paths are not TOML, and return as they were typed.
    for old, new, count in SequenceMatcher(None, sound, lines, False).get_matching_blocks():
        lines[new : new + count] = typed[old : old + count]
    text = ("\r\n" if b"\r" in content else "\n").join(lines)
    marks = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    return text.encode("utf-8-sig" if content.startswith(marks) else "utf-8")


def _put(table: MutableMapping[str, Any], path: tuple[str, ...], value: Any) -> None:
    name = next((own for own in table if path[0] in spelling_of(own)), path[0])
    is_inline = isinstance(table, tomlkit.items.InlineTable)
    if len(path) > 1:
        if name not in table and value is not None:
            table[name] = tomlkit.inline_table() if is_inline else tomlkit.table()
        if name in table:
            _put(table[name], path[1:], value)
    elif value is not None:
        table[name] = _item(value, may_wrap=not is_inline)
    elif name in table:
        comments = _comments(table, name)
        del table[name]
        for comment in () if is_inline or not hasattr(table, "add") else comments:
            table.add(tomlkit.comment(comment))  # type: ignore[attr-defined]


def _comments(table: MutableMapping[str, Any], name: str) -> list[str]:
    """Those beside and inside a key or table that is to be deleted."""
    holder = tomlkit.document()
    holder["_"] = table[name]
    return re.findall(r"#\s?(.*)", tomlkit.dumps(holder))


def _item(value: Any, *, may_wrap: bool) -> Any:
    if not isinstance(value, list | tuple):
        return value
    array = tomlkit.array()
    array.extend(value)
    is_table = all(isinstance(entry, list | tuple) for entry in value)
    return array.multiline(may_wrap and is_table and len(array.as_string()) > _ONE_LINE)
