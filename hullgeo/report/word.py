"""A Word document to edit and sign. The same content always gives the same bytes."""

import io
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING

from hullgeo.drawing.phrases import Cell, is_text, printable, shown

if TYPE_CHECKING:
    from docx.document import Document

_NAMESPACE = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_PAGE_MM, _MARGIN_MM = (210, 297), 20
_TWIPS_PER_MM = 56.7
_TEXT_TWIPS = round((_PAGE_MM[0] - 2 * _MARGIN_MM) * _TWIPS_PER_MM)
_INK, _RED, _SHADE = "1F2937", "B91C1C", "E8EDF2"
# A table this short is not broken over two pages.
_UNBROKEN_ROWS = 14
# A table with more columns than this gets smaller type and narrower margins in its cells.
_ROOMY_COLUMNS = 9
_FONT = "Arial"
# The earliest date that a zip file can hold stands in for the time of writing.
_NO_DATE = (1980, 1, 1, 0, 0, 0)
# Of the template's styles these are kept; the rest would only slow the writing down.
_STYLES = {
    "Normal",
    "Title",
    "Heading1",
    "Footer",
    "ListBullet",
    "ListNumber",
    "TableGrid",
    "TableNormal",
    "DefaultParagraphFont",
    "NoList",
}


@dataclass(frozen=True)
class Paragraph:
    """style: a Word style's id. lead: set in bold before the text. alarm: set in red."""

    text: str
    style: str = "Normal"
    lead: str = ""
    alarm: bool = False


@dataclass(frozen=True)
class Grid:
    """A table. widths: the columns' shares. row_mm: room to write in. failed: rows in red."""

    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    digits: Sequence[int] = ()
    widths: Sequence[float] = ()
    row_mm: float = 0.0
    failed: Sequence[int] = ()


Part = Paragraph | Grid


def docx_bytes(title: str, parts: Sequence[Part]) -> bytes:
    """The parts on A4, with the title and the page number in the footer."""
    import docx
    from docx.oxml import parse_xml
    from docx.shared import Mm

    document = docx.Document()
    _set_styles(document)
    section = document.sections[0]
    section.page_width, section.page_height = Mm(_PAGE_MM[0]), Mm(_PAGE_MM[1])
    section.left_margin = section.right_margin = Mm(_MARGIN_MM)
    section.top_margin = section.bottom_margin = Mm(_MARGIN_MM)
    footer = section.footer.paragraphs[0]
    footer.add_run(f"{printable(title)}, page ")
    field = f'<w:fldSimple {_NAMESPACE} w:instr="PAGE">{_run("1")}</w:fldSimple>'
    footer._p.append(parse_xml(field))
    properties = document.core_properties
    properties.title, properties.author = printable(title)[:255], "hullgeo"
    properties.comments = ""

    # One parse of the whole body is many times faster than adding it cell by cell.
    body = "".join(_grid(p) if isinstance(p, Grid) else _paragraph(p) for p in parts)
    document.element.body[:0] = list(parse_xml(f"<w:body {_NAMESPACE}>{body}</w:body>"))
    stream = io.BytesIO()
    document.save(stream)
    return _undated(stream)


def _set_styles(document: "Document") -> None:
    from docx.shared import Pt, RGBColor

    styles = document.styles
    for element in list(styles.element.style_lst):
        if element.styleId not in _STYLES:
            styles.element.remove(element)
    for relation in list(document.part.rels.values()):
        if relation.reltype.endswith("stylesWithEffects"):
            del document.part.rels[relation.rId]
    for name, size, before, after in (
        ("Normal", 10, 0, 5),
        ("Title", 20, 0, 8),
        ("Heading 1", 13, 14, 4),
        ("List Number", 10, 0, 5),
        ("List Bullet", 10, 0, 3),
        ("Footer", 8, 0, 0),
    ):
        style = styles[name]
        for setting in style.element.xpath(".//w:rFonts | .//w:contextualSpacing | w:link"):
            setting.getparent().remove(setting)
        style.font.name, style.font.size = _FONT, Pt(size)
        style.font.color.rgb = RGBColor.from_string(_INK)
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.0


def _run(text: str, bold: bool = False, alarm: bool = False, size_pt: int = 0) -> str:
    look = "<w:b/>" * bold + f'<w:color w:val="{_RED}"/>' * alarm
    look += f'<w:sz w:val="{2 * size_pt}"/>' * (size_pt > 0)
    words = escape(printable(text), quote=False)
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{words}</w:t></w:r>'


def _paragraph(part: Paragraph) -> str:
    lead = _run(f"{part.lead} ", bold=True, alarm=part.alarm) if part.lead else ""
    # A line that ends in a colon introduces what follows.
    look = f'<w:pStyle w:val="{part.style}"/>' + "<w:keepNext/>" * part.text.endswith(":")
    return f"<w:p><w:pPr>{look}</w:pPr>{lead}{_run(part.text, alarm=part.alarm)}</w:p>"


def _grid(grid: Grid) -> str:
    columns = list(zip(*grid.rows, strict=True))
    shares = grid.widths or [1.0] * len(columns)
    twips = [round(_TEXT_TWIPS * share / sum(shares)) for share in shares]
    size_pt, margin = (9, 108) if len(columns) <= _ROOMY_COLUMNS else (8, 60)
    margins = "".join(f'<w:{side} w:w="{margin}" w:type="dxa"/>' for side in ("left", "right"))
    digits = grid.digits or [0] * len(columns)
    sides = ["left" if is_text(column) or not any(column) else "right" for column in columns]

    def row(cells: Sequence[Cell], head: bool = False, alarm: bool = False) -> str:
        last = cells is grid.rows[-1]
        shade = f'<w:shd w:val="clear" w:color="auto" w:fill="{_SHADE}"/>' * head
        height = f'<w:trHeight w:val="{round(grid.row_mm * _TWIPS_PER_MM)}"/>'
        look = "<w:cantSplit/>" + ("<w:tblHeader/>" if head else height * (grid.row_mm > 0))
        keep = "<w:keepNext/>" * (head or (len(grid.rows) <= _UNBROKEN_ROWS and not last))
        inside = "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{shade}</w:tcPr><w:p><w:pPr>{keep}'
            f'<w:spacing w:before="30" w:after="30"/><w:jc w:val="{side}"/></w:pPr>'
            f"{_run(shown(cell, places), head, alarm, size_pt)}</w:p></w:tc>"
            for cell, places, width, side in zip(cells, digits, twips, sides, strict=True)
        )
        return f"<w:tr><w:trPr>{look}</w:trPr>{inside}</w:tr>"

    rows = [row(grid.headings, head=True)] if grid.headings else []
    rows += [row(cells, alarm=at in grid.failed) for at, cells in enumerate(grid.rows)]
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{sum(twips)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>'
        + "".join(f'<w:gridCol w:w="{width}"/>' for width in twips)
        + f"</w:tblGrid>{''.join(rows)}</w:tbl>"
        '<w:p><w:pPr><w:spacing w:after="0" w:line="140" w:lineRule="exact"/></w:pPr></w:p>'
    )


def _undated(stream: io.BytesIO) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(stream) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name, _NO_DATE)
            entry.create_system = 0
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return packed.getvalue()
