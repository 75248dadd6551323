from datetime import datetime, timedelta

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgeo.errors import InputError
from hullgeo.formats.tables.grid import cell_name
from hullgeo.formats.tables.table import METRES, TONNES, Column, read_records
from hullgeo.formats.tables.text import decode

COLUMNS = (
    Column("name", ("item", "nama"), "text", required=False),
    Column("mass_t", ("mass", "weight", "berat"), units=TONNES),
    Column("lcg_m", ("lcg",), units=METRES),
)
EXPECTED = [("Hull", 1375.5, 27.5), ("Engine", 12.0, -1.25)]
CLEAN = "name,mass_t,lcg_m\nHull,1375.5,27.5\nEngine,12,-1.25\n"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("table") / "list.csv"

    def read(content, columns=COLUMNS):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return [tuple(record.values.values()) for record in read_records(path, columns)]

    return read


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Café, 20 °C – 5 m²", "cp1252"),
        ("Корпус судна", "cp1251"),
        ("站号,半宽,——", "gbk"),
        ("船体ブロック", "cp932"),
        ("船体 Café", "utf-8-sig"),
        ("船体 Café", "utf-16"),
        ("Café hull", "utf-16-be"),
        ("Café", "utf-32"),
    ],
)
def test_encodings(text, encoding):
    assert decode(f"{text}\r\n12\r".encode(encoding)) == f"{text}\n12\n"


def test_a_stray_byte_in_utf8():
    assert decode("Façade Bäté ".encode() + b"Ve\xeb") == "Façade Bäté Veë"


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        "Nama;Berat (kg);LCG [mm]\nHull;1375500;27500\nEngine;12000;-1250\nJumlah;1387500;\n",
        "sep=;\nITEM ; Weight (t) ; LCG from AP (m)\nHull;1.375,5;27,5\nEngine;12;−1,25\n;;\n",
        "name\tmass\tlcg\nHull\t1\xa0375,5\t27,5\n\nEngine\t12000 kg\t-1,25 m\n",
        'Weights, rev. 2\n\nlcg,Weight,Item,Remark\n27.5,"1,375.5",Hull\n-1.25,12,Engine,wet\n',
        "Item,Weight,LCG\n,(kg),(m)\nSteel,,\nHull,1375500,27.5\nEngine,12000,-1.25\n,1387500,\n",
        ",Weight,Centre\nItem,,LCG\nHull,1375.5,27.5\nEngine,1.2e1,-1.25\n",
        CLEAN.replace("Engine", "Total steel,1375.5,27.5\nname,mass_t,lcg_m\nEngine"),
        CLEAN + "Lightship,1387.5,27.25\nWeighed in May\n",
        "name mass_t lcg_m\nHull  1375.5  27.5\n Engine 12 -1.25\n",
    ],
)
def test_lists_as_people_type_them(read, text):
    assert read(text) == EXPECTED


def test_an_item_that_only_sounds_like_a_total_counts(read):
    assert read(CLEAN + "Total outfit,80,30\n")[-1] == ("Total outfit", 80, 30)


@pytest.mark.parametrize(
    ("rows", "masses"),
    [
        (["1.250,27.5", "12.5,3"], [1.25, 12.5]),
        (["1.250,27.500", "12.000,3.000"], [1.25, 12]),
        (["1.125,27.5", "850,3"], [1.125, 850]),
        (["1,250;27,5", "12,5;3"], [1.25, 12.5]),
        (["1.250;27,5", "1.375,5;3"], [1250, 1375.5]),
        (["1.250;27,5", "12,5;3"], None),
        (["1.250;27", "12;3"], None),
        (["1.250,27.5", "850,3"], None),
        (['"1,250",27.5', "12.5,3"], None),
    ],
)
def test_a_mark_before_three_digits(read, rows, masses):
    text = "\n".join(["mass;lcg" if ";" in rows[0] else "mass,lcg", *rows])
    if masses:
        assert [mass for _, mass, _ in read(text)] == masses
    else:
        with pytest.raises(
            InputError, match=r"cell A2 = 1.250: this is ambiguous.*\nWrite 1250 or 1.25,"
        ):
            read(text)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("12", "about 12"), "cell B3 = about 12: this is not a number"),
        (CLEAN.replace("12", ""), "cell B3: there is no value for mass_t"),
        (CLEAN.replace("12", "#REF!"), "spreadsheet error"),
        (CLEAN.replace("12", "12 m"), '"m" is not a unit of mass_t'),
        (CLEAN.replace("1375.5", "1375,5"), "more values than there are headings"),
        (CLEAN.replace("mass_t", "Weight (stone)"), '"stone" is not a unit'),
        (CLEAN.replace("lcg_m", "LCG from midship"), "no column for lcg_m"),
        (CLEAN.replace("name", "mass_t"), "could be mass_t"),
        (CLEAN.replace("Hull", '"Hull') + "Mast,1,2\n", "never closed"),
        (CLEAN.partition("\n")[2], "no row has the headings"),
        (CLEAN.partition("\n")[0], "no rows of data"),
        (b"", "the file is empty"),
        (bytes(range(256)), "not a text file"),
        (b"PK\x03\x04 cut short", "not a complete workbook"),
        (b"\xd0\xcf\x11\xe0", "not a complete workbook"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Cover"])
    sheet = book.create_sheet("List")
    for row in [["Weights"], ["Item", "Weight", "LCG"], [None, "t", "m"], *EXPECTED]:
        sheet.append(row)
    sheet.append(["TOTAL", "=SUM(B4:B5)"])
    sheet.merge_cells("A1:C1")
    sheet.merge_cells("A2:A3")
    sheet["A1000000"].number_format = "0.0"
    book.save(path := tmp_path / "list.xlsx")
    records = read_records(path, COLUMNS)
    assert [tuple(record.values.values()) for record in records] == EXPECTED
    assert records[1].place("mass_t") == f"{path}, sheet List, cell B5 = 12"
    sheet["B5"] = "=6*2"
    book.save(path)
    with pytest.raises(InputError, match="no saved result"):
        read_records(path, COLUMNS)


def test_times(read):
    columns = [Column("time", kind="time"), Column("height_m", ("height",), units=METRES)]
    text = "Time,Height\n2025-03-14 06:30,1\n01/04/2025 6:30 pm,2\n13/04/2025,3\n07.15,4\n"
    assert [when for when, _ in read(text, columns)] == [
        datetime(2025, 3, 14, 6, 30),
        datetime(2025, 4, 1, 18, 30),
        datetime(2025, 4, 13),
        timedelta(hours=7, minutes=15),
    ]
    with pytest.raises(InputError, match="day or the month"):
        read(text.replace("13/04", "02/04"), columns)


def test_a_per_cent_sign_is_a_unit_only_where_it_stands(read):
    columns = [Column("load", units={"%": 0.01})]
    assert read("load;x\n0.5;1\n75 %;1", columns) == [(0.5,), (0.75,)]
    assert read("Load (%);x\n50;1", columns) == [(0.5,)]


def test_cell_names():
    assert [cell_name(12, column) for column in (4, 25, 26, 701)] == ["E13", "Z13", "AA13", "ZZ13"]


@settings(max_examples=100)
@given(st.integers(0, len(CLEAN)), st.integers(0, 9), st.binary(max_size=4))
def test_a_spoilt_list_is_read_or_refused(read, start, length, slip):
    clean = CLEAN.encode()
    try:
        assert all(
            isinstance(mass, float)
            for _, mass, _ in read(clean[:start] + slip + clean[start + length :])
        )
    except InputError as refusal:
        assert "list.csv" in refusal.place
