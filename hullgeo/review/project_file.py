"""Changes keys of a project file, and keeps everything else as the user typed it."""

import codecs
import re
import tomllib
from collections.abc import Mapping, MutableMapping
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import InlineTable, Item, Table

from hullgeo.errors import InputError
from hullgeo.formats.tables.text import decode
from hullgeo.project.spelling import spelling_of
from hullgeo.project.syntax import sound_lines

# The place of a key, such as ("hull", "sheet", "baseline"), and its value; None deletes it.
Changes = Mapping[tuple[str, ...], Any]
_ONE_LINE = 80
_HEADER = re.compile(r"\s*\[+\s*[A-Za-z][\w. -]*\]+\s*(#.*)?")


def edited(content: bytes, changes: Changes, source: str) -> bytes:
    """The file in UTF-8, with its own line ends."""
    typed = decode(content).split("\n")
    sound = sound_lines("\n".join(typed), source)
    lines = _changed(sound, changes, source)
    # Decimal commas and Windows paths are not TOML, and return as they were typed.
    for old, new, count in SequenceMatcher(None, sound, lines, False).get_matching_blocks():
        lines[new : new + count] = typed[old : old + count]
    text = ("\r\n" if b"\r" in content else "\n").join(lines)
    marks = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    return text.encode("utf-8-sig" if content.startswith(marks) else "utf-8")


def _changed(lines: list[str], changes: Changes, source: str) -> list[str]:
    """Read back to be sure: a new [table] among dotted keys takes in the keys that follow it."""
    wanted = tomllib.loads("\n".join(lines))
    for path, value in changes.items():
        _put(wanted, path, value, is_inline=False)
    bare, remarks = _without_remarks(lines)
    for is_inline in (False, True):
        with suppress(TOMLKitError, ValueError):
            document = tomlkit.parse("\n".join([*bare, ""]))
            for path, value in changes.items():
                _put(document, path, value, is_inline=is_inline)
            result = _with_remarks(tomlkit.dumps(document).rstrip("\n").split("\n"), remarks)
            if tomllib.loads("\n".join(result)) == wanted:
                return result
    raise InputError(
        source,
        "the keys cannot be added safely to the file as it is laid out, so nothing was saved",
        "Write its ship and hull keys under [ship] and [hull], and save again.",
    )


def _without_remarks(lines: list[str]) -> tuple[list[str], list[tuple[str, list[str]]]]:
    """Sets aside, with each header and the end, the comments that a blank line puts before it.

    They speak of what follows, so a new key of the table before must go above them.
    """
    bare: list[str] = []
    remarks = []
    for line in [*lines, None]:
        if line is None or _HEADER.fullmatch(line):
            start = len(bare)
            for index in reversed(range(len(bare))):
                if not bare[index].strip():
                    start = index
                elif not bare[index].lstrip().startswith("#"):
                    break
            remarks.append((line or "", bare[start:]))
            del bare[start:]
        bare += [] if line is None else [line]
    return bare, remarks


def _with_remarks(lines: list[str], remarks: list[tuple[str, list[str]]]) -> list[str]:
    *waiting, (_, last) = remarks
    result: list[str] = []
    for line in lines:
        if own := next((remark for remark in waiting if remark[0] == line), None):
            waiting.remove(own)
            while result and not result[-1]:
                result.pop()
            result += own[1]
        result.append(line)
    return [*result, *(line for _, block in waiting for line in block), *(last or [""])]


def _put(
    table: MutableMapping[str, Any], path: tuple[str, ...], value: Any, *, is_inline: bool
) -> None:
    """The table may be tomlkit's, or a plain dictionary."""
    name = next((own for own in table if path[0] in spelling_of(own)), path[0])
    is_inline = is_inline or isinstance(table, InlineTable)
    if len(path) > 1:
        if name not in table and value is not None:
            table[name] = tomlkit.inline_table() if is_inline else {}
        if name in table:
            _put(table[name], path[1:], value, is_inline=is_inline)
    elif value is not None:
        table[name] = _item(value, may_wrap=not is_inline)
    elif name in table:
        if isinstance(table, Table) and not is_inline:
            item = table.item(name)
            beside = item.trivia.comment if isinstance(item, Item) else ""
            inside = item.as_string() if isinstance(item, list) else ""
            for comment in re.findall(r"#\s?(.*)", f"{inside}\n{beside}"):
                table.add(tomlkit.comment(comment))
        del table[name]


def _item(value: Any, *, may_wrap: bool) -> Any:
    if not isinstance(value, list):
        return value
    array = tomlkit.array()
    array.extend(value)
    is_table = all(isinstance(entry, list) for entry in value)
    return array.multiline(may_wrap and is_table and len(array.as_string()) > _ONE_LINE)
