"""A benchmark's table: each figure beside its target, printed and put into the manual."""

import re
from dataclasses import dataclass, field
from pathlib import Path

PAGE = Path(__file__).parent.parent / "docs" / "performance.md"


@dataclass
class Table:
    """Lines of Markdown, and the names of the targets that were missed."""

    lines: list[str] = field(default_factory=list)
    misses: list[str] = field(default_factory=list)

    def head(self, *cells: str) -> None:
        self.lines.append("")
        self.row(*cells)
        self.row(*["---"] * len(cells))

    def row(self, *cells: str) -> None:
        self.lines.append(f"| {' | '.join(cells)} |")

    def verdict(self, what: str, target: str, met: bool) -> str:
        if not met:
            self.misses.append(what)
        return f"{target}: {'met' if met else 'MISSED'}"

    def publish(self, mark: str, write: bool, page: Path = PAGE) -> None:
        """Print the table, and exit with 1 if a target was missed.

        With `write`, it replaces what the page has between <!-- mark --> and <!-- end of mark -->.
        """
        text = "\n".join(self.lines) + "\n"
        print(text)
        if write:
            between = re.compile(rf"(<!-- {mark} -->\n).*(<!-- end of {mark} -->)", re.DOTALL)
            new, count = between.subn(lambda old: old[1] + text + old[2], page.read_text("utf-8"))
            if not count:
                raise SystemExit(f"{page} has no place marked <!-- {mark} -->.")
            page.write_text(new, "utf-8", newline="\n")
        if self.misses:
            raise SystemExit("Missed: " + "; ".join(self.misses))
