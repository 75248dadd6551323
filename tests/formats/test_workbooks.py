import struct
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.styles import Font

import hullgeo
from hullgeo.errors import InputError
from hullgeo.formats.tables.grid import read_grids
from hullgeo.formats.tables.table import TONNES, Column, read_records
from hullgeo.project.spreadsheets.section_table import read_section_table

HEAD = ["Item", "Weight (t)", "LCG (m)", "VCG (m)"]
COLUMNS = (
    Column("name", ("item",), "text", required=False),
    Column("mass_t", ("weight",), units=TONNES, adds_up=True),
    Column("lcg", required=False),
)
STEEL, HOUSE, OUTFIT = ["Steel", 500, 28, 2.5], ["House", 150, 30, 8], ["Outfit", 200, 30, 5]


def workbook(folder, rows, merged=(), hidden=(), struck=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for span in merged:
        book.active.merge_cells(span)
    for row in hidden:
        book.active.row_dimensions[row].hidden = True
    for cell in struck:
        book.active[cell].font = Font(strike=True)
    book.save(folder / "list.xlsx")
    return folder / "list.xlsx"


def listed(folder, rows, **layout):
    records = read_records(workbook(folder, [HEAD, *rows], **layout), COLUMNS)
    return [record["mass_t"] for record in records], " ".join(records.warnings)


@pytest.mark.parametrize(
    ("rows", "merged", "masses"),
    [
        ([STEEL, [], OUTFIT], ["A2:A3", "B2:B3", "C2:C3", "D2:D3"], [500, 200]),
        ([STEEL, ["with welds"], OUTFIT], ["B2:B3", "C2:C3"], [500, 200]),
        ([STEEL, [None, 150], OUTFIT], ["A2:A3", "C2:C3"], [500, 150, 200]),
    ],
)
def test_a_merged_mass_counts_once(tmp_path, rows, merged, masses):
    assert listed(tmp_path, rows, merged=merged) == (masses, "")


def test_a_mass_merged_over_different_centres_is_refused(tmp_path):
    with pytest.raises(InputError, match="cell B2 = 500: this cell is merged"):
        listed(tmp_path, [STEEL, HOUSE], merged=["B2:B3"])


def test_a_mass_merged_across_is_no_centre(tmp_path):
    path = workbook(tmp_path, [HEAD, STEEL, HOUSE], merged=["B3:C3"])
    assert [record["lcg"] for record in read_records(path, COLUMNS)] == [28, None]


def test_a_merged_member_of_a_section_counts_once(tmp_path):
    rows = [
        ["Member", "b (m)", "h (m)", "z (m)", "Note"],
        ["Deck", 10, 0.01, 4],
        [None] * 4 + ["A"],
    ]
    path = workbook(tmp_path, rows, merged=[f"{c}2:{c}3" for c in "ABCD"])
    assert len(read_section_table(path)) == 1


def test_offsets_in_cells_merged_both_ways(tmp_path):
    table = [["x (m)", "WL 0 m", "WL 2 m"], [0, 3, 3], [20, 3, 3], [40, 3, 3]]
    rows = [line for row in table for line in ([c for cell in row for c in (cell, None)], [])]
    merged = [f"{a}{r}:{b}{r + 1}" for a, b in ("AB", "CD", "EF") for r in (1, 3, 5, 7)]
    hull = hullgeo.load_hull(workbook(tmp_path, rows, merged=merged), beam_m=6)
    assert hull.volume_m3 == pytest.approx(480)


@pytest.mark.parametrize("name", ["Total", "Total at launch", "Lightship"])
def test_a_hidden_row_and_the_total_without_it_reach_the_result(tmp_path, name):
    path = workbook(tmp_path, [HEAD, STEEL, HOUSE, OUTFIT, [name, 700]], hidden=[3])
    result = hullgeo.launch_weight(ship={"lpp_m": 60, "beam_m": 12}, weight={"items": path})
    assert result.mass_t == 850
    assert "list.xlsx: row 3 (House) is hidden, but counted" in result.warnings[0]
    assert "B5: the total of 700 t" in result.warnings[1] and "850 t" in result.warnings[1]


def test_a_struck_out_row_is_named(tmp_path):
    assert "row 3 (House) is struck out" in listed(tmp_path, [STEEL, HOUSE], struck=["A3"])[1]


@pytest.mark.parametrize(
    "rows",
    [
        [STEEL, HOUSE, ["Subtotal", 650], OUTFIT, ["Subtotal", 200], ["Total", 850]],
        [["Total", 850], STEEL, HOUSE, OUTFIT],
        [STEEL, HOUSE, OUTFIT, ["Total of the rest", 350], ["Sum", "850000 kg"]],
    ],
)
def test_totals_that_agree_give_no_warning(tmp_path, rows):
    assert listed(tmp_path, rows) == ([500, 150, 200], "")


def test_what_is_called_a_total_and_is_none_is_named(tmp_path):
    masses, warning = listed(tmp_path, [STEEL, HOUSE, ["Total with margin", 680]])
    assert masses == [500, 150, 680] and "is counted as an item" in warning


def ods(path, body):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="List">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def ods_row(cells, more=""):
    kinds = {str: 'office:value-type="string"', int: 'office:value-type="float" office:value="{}"'}
    inner = "".join(
        f"<table:table-cell {kinds[type(c)].format(c)}><text:p>{c}</text:p></table:table-cell>"
        for c in cells
    )
    return f"<table:table-row {more}>{inner}</table:table-row>"


ODS = ods_row(HEAD) + ods_row(STEEL[:3]) + ods_row(HOUSE[:3], 'table:visibility="collapse"')


def test_an_ods_workbook(tmp_path):
    records = read_records(ods(tmp_path / "list.ods", ODS), COLUMNS)
    assert [record["mass_t"] for record in records] == [500, 150]
    assert "row 3 (House) is hidden" in records.warnings[0]


def test_an_excel_97_workbook(reference):
    hull = hullgeo.load_hull(reference("cases/files/old_workbook.xls"))
    assert hull.volume_m3 == pytest.approx(320)


@settings(max_examples=30)
@given(st.integers(0, len(ODS)), st.integers(0, 9), st.text('<>"/09-', max_size=3))
def test_a_spoilt_workbook_is_read_or_refused(tmp_path_factory, start, length, slip):
    path = tmp_path_factory.mktemp("ods") / "list.ods"
    try:
        assert read_grids(ods(path, ODS[:start] + slip + ODS[start + length :]))[0].rows
    except InputError as refusal:
        assert "list.ods" in refusal.place


def record(kind, body=b""):
    return struct.pack("<HH", kind, len(body)) + body


def xls(path, rows, last):
    """An Excel 97 file with one sheet, in a compound file with one stream. last: a record."""
    cells = b"".join(
        record(0x204, struct.pack("<4HB", r, c, 0, len(value), 0) + value.encode())
        if isinstance(value, str)
        else record(0x203, struct.pack("<3Hd", r, c, 0, value))
        for r, row in enumerate(rows)
        for c, value in enumerate(row)
    )
    book, sheet = (record(0x809, struct.pack("<2H12x", 0x600, kind)) for kind in (0x05, 0x10))
    book += record(0x85, struct.pack("<I2xBBc", 37, 1, 0, b"A")) + record(0x0A)
    stream = (book + sheet + cells + last + record(0x0A)).ljust(4096, b"\0")
    head = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H10x9i", 62, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, -2, 0, -2, 0, 0
    )
    sectors = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    names = b"".join(
        struct.pack("<64sHBB3i36xiQ", name.encode("utf-16-le"), 2 * len(name) + 2, *entry)
        for name, *entry in (
            ("Root Entry", 5, 1, -1, -1, 1, -2, 0),
            ("Workbook", 2, 1, -1, -1, -1, 2, 4096),
        )
    )
    parts = head.ljust(512, b"\xff"), sectors.ljust(512, b"\xff"), names.ljust(512, b"\0"), stream
    path.write_bytes(b"".join(parts))
    return path


@pytest.mark.parametrize(
    "error",
    [
        record(0x205, struct.pack("<3H2B", 2, 2, 0, 7, 1)),
        record(0x06, struct.pack("<3HBxB3xH6xH2B", 2, 2, 0, 2, 7, 0xFFFF, 2, 0x1C, 7)),
    ],
    ids=["typed", "formula"],
)
def test_an_error_in_an_optional_cell_of_an_xls_is_refused(tmp_path, error):
    with pytest.raises(InputError, match="C3 = #DIV/0!: the cell has a spreadsheet error"):
        read_records(xls(tmp_path / "list.xls", [HEAD, STEEL, HOUSE[:2]], error), COLUMNS)


def test_an_error_that_an_ods_repeats_is_refused(tmp_path):
    kind = 'xmlns:c="urn:calc" c:value-type="error" table:number-columns-repeated="2"'
    error = f"<table:table-cell {kind}><text:p>#REF!</text:p></table:table-cell></table:table-row>"
    body = ods_row(["Weight (t)", "Note", "LCG"]) + ods_row([5]).replace(
        "</table:table-row>", error
    )
    with pytest.raises(InputError, match="C2 = #REF!: the cell has a spreadsheet error"):
        read_records(ods(tmp_path / "list.ods", body), COLUMNS)


def test_an_error_in_an_xlsx_is_refused_in_a_list_and_in_offsets(tmp_path):
    with pytest.raises(InputError, match="C3 = #N/A: the cell has a spreadsheet error"):
        listed(tmp_path, [STEEL, ["House", 150, "#N/A"]])
    rows = [["x (m)", "WL 0 m", "WL 2 m"], [0, 3, 3], [20, "#REF!", 3], [40, 3, 3]]
    with pytest.raises(InputError, match="B3 = #REF!: the cell has a spreadsheet error"):
        hullgeo.load_hull(workbook(tmp_path, rows), beam_m=6)


@pytest.mark.parametrize("unit", ["m4", "ft-LT"])
def test_a_free_surface_in_an_unknown_unit_is_refused(tmp_path, unit):
    path = workbook(tmp_path, [[*HEAD, f"FSM ({unit})"], [*STEEL, 0], [*HOUSE, 40]])
    with pytest.raises(InputError, match=r"E1 = FSM .* is not a unit of free_surface_tm"):
        hullgeo.launch_weight(ship={"lpp_m": 60, "beam_m": 12}, weight={"items": path})
