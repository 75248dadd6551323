"""Users' words stay plain, and every source that is cited is given in full."""

import ast
import re

from validation.case import ROOT

# Hard for readers whose second language is English.
HARD = re.compile(
    r"\b(greatest|(?<!at )least(?! squares)|parted|at a stroke|dealt|mends?|lest|save for|thence"
    r"|whence|plumb|spoilt|runners?-up|next to nothing|cut short|bears? out|speaks (of|against)"
    r"|finds no balance|she|her|herself)\b",
    re.IGNORECASE,
)
CITATION = re.compile(
    r"\b([A-Z][^\W\d_]+(?: (?:&|and) (?:van )?[A-Z][^\W\d_]+| et al\.)?) \(?((?:18|19|20)\d\d)\)"
)
# Programs match these, so they never change.
CHECK_NAMES = (ROOT / "tests/released/check_names.txt").read_text(encoding="utf-8").splitlines()
# The validation page is checked through the modules that write it.
PAGES = [ROOT / "README.md", *(p for p in (ROOT / "docs").glob("*.md") if p.stem != "validation")]
MODULES = [*(ROOT / "hullgeo").rglob("*.py"), *(ROOT / "validation").glob("*.py")]


def one_line(path):
    return " ".join(path.read_text(encoding="utf-8").split())


def messages(path):
    """A module's strings. The docstrings that users see are checked in the reference."""
    source = path.read_text(encoding="utf-8")
    if not HARD.search(source):
        return []
    nodes = list(ast.walk(ast.parse(source)))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    values = (n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings)
    return [value for value in values if isinstance(value, str) and " " in value]


def test_no_hard_phrase_reaches_a_user():
    names = re.compile("|".join(map(re.escape, filter(None, CHECK_NAMES))))
    texts = [(page, one_line(page)) for page in PAGES]
    texts += [(module, text) for module in MODULES for text in messages(module)]
    hard = [
        f"{path.name}: {match.string[max(match.start() - 30, 0) : match.end() + 30]}"
        for path, text in texts
        for match in HARD.finditer(names.sub("", text))
    ]
    assert hard == []


def test_every_citation_has_an_entry_in_the_sources():
    entries = " ".join(re.findall(r"- \*\*(.+?)\*\*", one_line(ROOT / "docs/sources.md")))
    texts = (one_line(path) for path in (*PAGES, *MODULES))
    cited = {f"{who} ({year})" for text in texts for who, year in CITATION.findall(text)}
    assert len(cited) > 20
    assert sorted(each for each in cited if each not in entries) == []
