import contextlib
import csv
import io
import json
import shutil
import subprocess
import sys

import ezdxf
import numpy as np
import openpyxl
import pytest
from PIL import Image

from hullgeo.drawing.builder.fonts import unshowable
from hullgeo.errors import InputError
from hullgeo.report import document as doc
from hullgeo.report.contents import Contents
from hullgeo.report.deliver import deliver
from tests.reports import (
    AWKWARD_NAME,
    ESTIMATED,
    box_drawing,
    figures,
    full_chapter,
    table,
    texts_in,
)


def run(chapters, out, name="Pioneer", as_json=False, encoding="utf-8", extra=None, **options):
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding, write_through=True)
    with contextlib.redirect_stdout(stream):
        code = deliver(Contents(name, chapters, **options), out=out, as_json=as_json, extra=extra)
    text = stream.buffer.getvalue().decode(encoding)
    return code, json.loads(text, parse_constant=pytest.fail) if as_json else text


def chapter(*blocks, key="airbags", **fields):
    return doc.Chapter(key, key.title(), figures(**fields), blocks)


def rows_of(path):
    return list(csv.reader(io.StringIO(path.read_text("utf-8-sig"))))


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    out = tmp_path_factory.mktemp("awkward")
    _, text = run([full_chapter(figures(), AWKWARD_NAME)], out, AWKWARD_NAME)
    return out, text


def test_json_is_the_result_without_its_internals_and_without_nan(tmp_path):
    code, data = run([chapter(table())], tmp_path, as_json=True)
    assert code == 0
    assert data["ok"] is True
    assert (data["mass_t"], data["lcb_m"], data["drafts_m"]) == (890.0, None, [[1.0, None]])
    assert data["rows"] == [{"x_m": 3.0}, {"x_m": None}]
    assert "hull" not in data
    assert [check["ok"] for check in data["checks"]] == [True, True, None]
    assert {"name", "value", "limit", "unit", "source"} <= set(data["checks"][0])
    assert (data["warnings"], data["assumptions"]) == ([ESTIMATED], ["Units: mm."])
    assert sorted(data["files"]) == sorted(map(str, tmp_path.iterdir()))


def test_a_failed_check_gives_exit_1_and_all_the_files(tmp_path):
    code, text = run([chapter(table(), pressure_kpa=200.004)], tmp_path)
    assert code == 1
    assert text.splitlines()[-1] == "FAIL: 1 of 2 checks fails; 1 more not judged."
    assert "200.004  ≤ 200.000" in text
    names = {"report.html", "tables.xlsx", "bags.csv", "checks.csv", "notes.csv"}
    assert {path.name for path in tmp_path.iterdir()} == names


def test_chapters_are_merged_and_their_files_kept_apart(tmp_path):
    chapters = [chapter(table()), chapter(table(), table("checks"), key="dock", pressure_kpa=300.0)]
    code, data = run(chapters, tmp_path, as_json=True, combined=True)
    assert code == 1
    assert data["airbags"]["mass_t"] == data["dock"]["mass_t"] == 890.0
    assert [check["chapter"] for check in data["checks"]] == ["airbags"] * 3 + ["dock"] * 3
    assert data["warnings"] == [ESTIMATED]
    tables = {path.stem for path in tmp_path.glob("*.csv")}
    assert tables == {"airbags-bags", "dock-bags", "checks-table", "checks", "notes"}


def test_a_result_with_no_form_in_json_writes_nothing(tmp_path):
    with pytest.raises(TypeError, match="internal"):
        run([chapter(drafts_m=object())], tmp_path / "out", as_json=True)
    assert not (tmp_path / "out").exists()


def test_the_terminal_takes_no_text_as_markup(awkward):
    assert awkward[1].splitlines()[0] == f"{AWKWARD_NAME}: Airbags"
    assert f"WARNING: {ESTIMATED}" in awkward[1]


@pytest.mark.parametrize("encoding", ["ascii", "cp437", "cp1252"])
def test_a_narrow_encoding_gets_signs_spelt_out(tmp_path, encoding):
    _, text = run([chapter(doc.Text("Δ m³ ∇", True))], tmp_path, "海\x1b[2J", encoding=encoding)
    assert "\\u6d77 [2J" in text
    assert "Delta m" in text
    assert "<= 200" in text or "≤ 200" in text


def test_a_wide_table_is_split_and_loses_no_figure(tmp_path):
    columns = [doc.Column(f"c{at}", f"Column {at}") for at in range(30)]
    row = [1000.25 + at for at in range(30)]
    _, text = run([chapter(doc.Table("wide", "Wide", columns, [row], True))], tmp_path)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert max(len(line) for line in text.splitlines() if "Files in" not in line) <= 110
    assert all(f"{value}" in text and f">{value}<" in page for value in row)
    assert page.count(">1000.25<") > 1


def test_csv_holds_plain_numbers_and_no_formula(awkward):
    out, _ = awkward
    assert rows_of(out / "bags.csv") == [["x_m", "remark"], ["-3.25", f"'{AWKWARD_NAME}"], ["", ""]]
    assert (out / "bags.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert (out / "checks.csv").read_bytes().startswith(b"name,value,limit,unit,ok,source")
    assert ["warning", ESTIMATED] in rows_of(out / "notes.csv")


def test_the_workbook_holds_text_as_text(awkward):
    book = openpyxl.load_workbook(awkward[0] / "tables.xlsx")
    assert book.sheetnames == ["Summary", "Checks", "bags"]
    assert list(book["bags"].values)[:2] == [("x (m)", "Remark"), (-3.25, AWKWARD_NAME)]
    assert book["Summary"]["A1"].value == AWKWARD_NAME
    assert f"WARNING: {ESTIMATED}" in [cell.value for cell in book["Summary"]["A"]]
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)


def test_long_table_names_give_distinct_sheets(tmp_path):
    run([chapter(table("x" * 40 + "1"), table("x" * 40 + "2"), table("summary"))], tmp_path)
    names = openpyxl.load_workbook(tmp_path / "tables.xlsx").sheetnames
    assert len({name.lower() for name in names}) == 5
    assert max(map(len, names)) <= 31


def test_the_dxf_shows_the_name_and_the_warning(awkward):
    drawing = ezdxf.readfile(awkward[0] / "box.dxf")
    assert AWKWARD_NAME in texts_in(drawing.paperspace("1 Plan"))
    assert {AWKWARD_NAME, f"WARNING. {ESTIMATED}"} <= set(texts_in(drawing.modelspace()))


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
def test_the_pdf_has_the_name_and_the_warning_as_text(awkward):
    command = ["pdftotext", "-enc", "UTF-8", awkward[0] / "box.pdf", "-"]
    text = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    assert all(part in text for part in ("=1+1", "\\P %%d {$x$}", "<script>", ESTIMATED))
    assert "海洋" in text or unshowable("海洋")


def test_a_plot_grows_a_red_footer_with_the_warnings(tmp_path):
    def pixels(**fields):
        plot = doc.Plot("log", r"$\nonsense$", lambda figure: figure.subplots().semilogy([1, 1e3]))
        run([chapter(plot, **fields)], tmp_path)
        return np.asarray(Image.open(tmp_path / "log.png"), dtype=int)

    calm, loud = pixels(warnings=()), pixels()
    assert len(loud) > len(calm)
    assert (loud[..., 0] - loud[..., 1] > 80).any()
    assert not (calm[..., 0] - calm[..., 1] > 80).any()


def test_pictures_of_sheets_that_are_gone_are_removed(tmp_path):
    def draw(sheets):
        drawing = box_drawing(figures())
        for _ in range(sheets - 1):
            drawing.sheet("More").note("More.")
        run([chapter(doc.Drawing("box", "Box", lambda: drawing))], tmp_path)

    draw(sheets=2)
    assert (tmp_path / "box-2.png").exists()
    draw(sheets=1)
    assert not (tmp_path / "box-2.png").exists()
    Image.new("RGB", (1, 1)).save(tmp_path / "box-2.png")
    draw(sheets=1)
    assert (tmp_path / "box-2.png").exists()


def test_a_named_file_is_written_with_the_rest(tmp_path):
    export = tmp_path / "elsewhere" / "hull.stl"
    _, data = run([chapter()], tmp_path / "out", as_json=True, extra={export: b"solid"})
    assert (data["files"][0], export.read_bytes()) == (str(export), b"solid")
    with pytest.raises(InputError, match="writes a file of this name"):
        run([chapter()], tmp_path, extra={tmp_path / "notes.csv": b""})


def test_a_command_without_pictures_loads_no_plotting(tmp_path):
    script = (
        "import sys, pathlib; from hullgeo.checks import Result;"
        "from hullgeo.report.deliver import deliver; from hullgeo.report.document import Chapter;"
        "from hullgeo.report.contents import Contents;"
        "deliver(Contents('S', [Chapter('a', 'A', Result(), [])]), out=pathlib.Path('out'),"
        " as_json=True);"
        "sys.exit(sorted({'matplotlib', 'ezdxf', 'shapely', 'scipy'} & set(sys.modules)) or 0)"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
