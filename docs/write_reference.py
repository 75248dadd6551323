"""Writes reference.md from the docstrings: python docs/write_reference.py."""

import dataclasses
import inspect
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import hullgeo

PAGE = Path(__file__).parent / "reference.md"
_HEAD = """\
# Python reference

Every name is imported from `hullgeo`. [Scripting](python.md) shows how they work together, and
[conventions](conventions.md) defines the symbols. A function that takes a `project` also takes the
[tables](project-file.md) as keywords.

In the examples, `barge` is a box 40 m long, 6 m wide and 2 m deep; `hull` is the passenger sample;
and `result` is its `airbag_launch`. The tests run them all. `make docs` writes this page.
"""
# The classes whose methods scripts use; the others are records of figures.
_WITH_METHODS = ("Hull", "Result")
_OWN_PARAGRAPH = re.compile(r"(?:\n|(?<=\.) )(?=[a-z_0-9*]+(, [a-z_0-9]+)*: )")


def page() -> str:
    things = {name: getattr(hullgeo, name) for name in hullgeo.__all__}
    parts = [_HEAD, "## Functions\n"]
    for name, thing in things.items():
        if not inspect.isclass(thing):
            parts += _entry(f"### `{name}`", thing, name)
    for name in _WITH_METHODS:
        parts += _entry(f"## `{name}`", things[name])
        for method, function in documented_methods(things[name]):
            parts += _entry(f"### `{name}.{method}`", function, method)
    parts.append("## Results and other classes\n")
    for name, thing in things.items():
        if inspect.isclass(thing) and name not in _WITH_METHODS:
            parts += _entry(f"### `{name}`", thing)
    return "\n".join(parts)


def documented_methods(kind: type) -> Iterator[tuple[str, Any]]:
    """Those with an example are the ones offered to scripts."""
    for name in vars(kind):
        if inspect.isroutine(method := getattr(kind, name)) and ">>>" in (method.__doc__ or ""):
            yield name, method


def _entry(heading: str, thing: Any, call: str = "") -> Iterator[str]:
    yield f"{heading}\n"
    if call:
        yield f"`{call}({_arguments(thing)})`\n"
    words, prompt, example = inspect.cleandoc(thing.__doc__).partition(">>>")
    for paragraph in words.strip().split("\n\n"):
        listed = _OWN_PARAGRAPH.sub("\n- ", f"\n{paragraph}")
        yield re.sub(r"^- ([a-z_0-9*, ]+):", r"- `\1`:", listed, flags=re.MULTILINE).strip() + "\n"
    if dataclasses.is_dataclass(thing) and thing.__name__ != "Hull":
        common = () if thing is hullgeo.Result else hullgeo.Result.__dataclass_fields__
        inherited = common if issubclass(thing, hullgeo.Result) else ()
        names = [f.name for f in dataclasses.fields(thing) if f.repr and f.name not in inherited]
        if names:
            yield f"Fields: {', '.join(f'`{name}`' for name in names)}.\n"
    if example:
        yield f"```pycon\n{prompt}{example}\n```\n"


def _arguments(function: Any) -> str:
    def bare(each: inspect.Parameter) -> inspect.Parameter:
        short = isinstance(each.default, int | float | str | None) or each.default in (
            (),
            each.empty,
        )
        return each.replace(annotation=each.empty, default=each.default if short else ...)

    own = [bare(p) for name, p in inspect.signature(function).parameters.items() if name != "self"]
    return str(inspect.Signature(own))[1:-1].replace("Ellipsis", "...")


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
