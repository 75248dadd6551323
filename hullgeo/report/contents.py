"""Everything that one command reports: its chapters, taken together."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from hullgeo.checks import Check
from hullgeo.drawing.phrases import check_status, checks_summary
from hullgeo.report.document import Chapter, Column, Drawing, Plot, Table

B = TypeVar("B")
_Named = list[tuple[Chapter, Table | Plot | Drawing]]

# The stems of the tables that every command writes.
CHECKS, NOTES = "checks", "notes"


@dataclass(frozen=True)
class Contents:
    """inputs: the files that were read; they are listed in the report and never overwritten.

    combined: the JSON has one key for each chapter, instead of one result's fields.
    """

    ship_name: str
    chapters: Sequence[Chapter]
    inputs: Sequence[Path] = ()
    combined: bool = False

    @property
    def title(self) -> str:
        return self.chapters[0].title if len(self.chapters) == 1 else "Calculation report"

    @cached_property
    def checks(self) -> list[Check]:
        return [check for chapter in self.chapters for check in chapter.result.checks]

    @cached_property
    def warnings(self) -> list[str]:
        """Each once, though every chapter repeats those of the hull and the weight."""
        return list(dict.fromkeys(w for c in self.chapters for w in c.result.warnings))

    @cached_property
    def assumptions(self) -> list[str]:
        return list(dict.fromkeys(a for c in self.chapters for a in c.result.assumptions))

    @property
    def ok(self) -> bool:
        return all(chapter.result.ok for chapter in self.chapters)

    @cached_property
    def tables(self) -> dict[str, Table]:
        """Every table, by the stem of its CSV file."""
        own = {self.stem(table): table for _, table in self.blocks(Table)}
        return own | {CHECKS: _checks_table(self), NOTES: _notes_table(self)}

    def blocks(self, kind: type[B]) -> Iterator[tuple[Chapter, B]]:
        for chapter in self.chapters:
            yield from ((chapter, block) for block in chapter.blocks if isinstance(block, kind))

    def stem(self, block: Table | Plot | Drawing) -> str:
        """The name of a block's files: its own, unless another block has the same."""
        return self._stems[id(block)]

    @cached_property
    def _stems(self) -> dict[int, str]:
        stems = {}
        tables: _Named = list(self.blocks(Table))
        # Plots and drawings both write NAME.png. Drawings come first, to keep their names.
        pictures: _Named = [*self.blocks(Drawing), *self.blocks(Plot)]
        for group, taken in ((tables, {CHECKS, NOTES}), (pictures, set())):
            chapters_with = Counter(name for name, _ in {(b.name, c.key) for c, b in group})
            for chapter, block in group:
                stem = block.name
                if chapters_with[stem] > 1 and not stem.startswith(chapter.key):
                    stem = f"{chapter.key}-{stem}"
                while stem in taken:
                    stem = f"{stem}-{type(block).__name__.lower()}"
                taken.add(stem)
                stems[id(block)] = stem
        return stems


def sheet_stem(stem: str, number: int) -> str:
    """The name of the picture of a drawing's sheet, counted from 1."""
    return stem if number == 1 else f"{stem}-{number}"


def _checks_table(contents: Contents) -> Table:
    keys = ("name", "value", "limit", "unit", "ok", "source", "bound", "where")
    columns = [
        Column(key, key.capitalize(), digits=3)
        for key in (*keys, "result", "chapter", "key", "waived")
    ]
    rows = [
        [
            *(getattr(check, key) for key in keys),
            check_status(check),
            chapter.key,
            check.key,
            check.waived,
        ]
        for chapter in contents.chapters
        for check in chapter.result.checks
    ]
    return Table(CHECKS, "Checks", columns, rows)


def _notes_table(contents: Contents) -> Table:
    rows = [["ship", contents.ship_name]]
    rows += [["verdict", checks_summary(contents.checks)]] if contents.checks else []
    rows += [["warning", text] for text in contents.warnings]
    rows += [["assumption", text] for text in contents.assumptions]
    return Table(NOTES, "Notes", [Column("kind", "Kind"), Column("text", "Text")], rows)
