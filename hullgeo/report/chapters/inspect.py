"""The chapter on the hull as it was read."""

from hullgeo.formats.frame.evidence import DATUM_WORDS
from hullgeo.formats.inspection import Inspection, SheetFindings
from hullgeo.report.document import Block, Chapter, Column, Fact, Facts, Heading, Table, Text
from hullgeo.report.hull_picture import preview_plot
from hullgeo.report.sheet_picture import sheet_plot

_DATUMS = (
    Column("datum", "Datum"),
    Column("value", "In the file"),
    Column("basis", "Basis"),
    Column("evidence", "Evidence"),
    Column("doubt", "Doubt"),
)
_STATIONS = (
    Column("number", "Curve", digits=0),
    Column("x_m", "x", "m", 3),
    Column("to_m", "Parallel to", "m", 3),
    Column("parts", "Parts", digits=0),
)
_WATERLINES = (
    Column("height_m", "Height", "m", 3),
    Column("mean_mm", "Mean distance", "mm", 0),
    Column("worst_mm", "Maximum", "mm", 0),
    Column("worst_x_m", "at x", "m", 1),
    Column("area_percent", "Area / the sheet's area", "%"),
)


def chapter(result: Inspection) -> Chapter:
    facts = [
        Fact("File", result.source),
        Fact("Units of the file", result.units),
        Fact("Length overall", result.length_m, "m", 3),
        Fact("Length between perpendiculars", result.lpp_m, "m", 3),
        Fact("Breadth overall", result.beam_m, "m", 3),
        Fact("Highest point above the baseline", result.depth_m, "m", 3),
        Fact("Lowest point", result.low_m[2], "m", 3),
        Fact("Stern at x", result.low_m[0], "m", 3),
        Fact("Bow at x", result.high_m[0], "m", 3),
        Fact("Enclosed volume", result.volume_m3, "m³", 1),
        Fact("Faces", result.faces, digits=0),
        Fact("Faces added by the repair", result.added_faces, digits=0),
    ]
    blocks: list[Block] = [Facts("Hull", [f for f in facts if f.value is not None], summary=True)]
    rows = [
        [
            DATUM_WORDS[name].capitalize(),
            _value(name, d.value),
            d.basis,
            d.evidence,
            d.doubt or "none",
        ]
        for name, d in result.datums.items()
    ]
    blocks.append(Table("datums", "How the file was placed in ship axes", _DATUMS, rows))
    repairs = [f"Repaired: {repair}" for repair in result.repairs] or ["Nothing needed repair."]
    blocks += [Text(repair, summary=True) for repair in repairs]
    blocks.append(preview_plot(result.hull))
    if result.sheet:
        blocks += _sheet_blocks(result.sheet)
    return Chapter("inspect", "The hull", result, blocks)


def _value(name: str, value: float | str | None) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return f"1 unit = {value:.6g} m" if name == "scale" else f"{value:.8g}"


def _sheet_blocks(sheet: SheetFindings) -> list[Block]:
    blocks: list[Block] = [
        Heading("The lines plan"),
        sheet_plot(sheet.reading),
        Table.of("stations", "Curves of the body plan", _STATIONS, sheet.stations),
    ]
    if sheet.waterlines:
        title = "The lofted hull against the sheet's waterlines"
        blocks.append(Table.of("waterline-misfit", title, _WATERLINES, sheet.waterlines))
    return blocks
