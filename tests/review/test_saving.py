"""What Save leaves in the project file, and what the commands then say."""

import codecs
import tomllib

import pytest
import trimesh

from hullgeo import InputError, load_project
from hullgeo.review.project_file import edited
from hullgeo.review.session import State
from tests.review import drawings
from tests.review.drawings import SHIP, STATIONS_M

STATIONS = {"hull.sheet.stations_m": STATIONS_M, "hull.sheet.aft_body": "left"}
TYPED = r"""# Yard 12, by the drawing office
[Ship]
Name = Pioneer  # not yet final
Beam_m = 8,0    # moulded
lpp_m = 41      # to check
draught_m = 3

[hull]
file = "plans\lines.dxf"

[hull.sheet]
ignore = [
  [90, 20],  # the logo
]
baseline = 19.5 # a guess

# The launch weight
[weight]
mass_t = 120 # weighed
"""


def saved(review, more=STATIONS, without=()):
    settings = review.start()["settings"] | more
    state = State(settings={k: v for k, v in settings.items() if k not in without})
    answer = review.read(state)
    review.save(state)
    return answer


def test_the_commands_give_the_hull_of_the_page(sheet, review_of, command):
    shown = saved(review_of(sheet, **SHIP))["hull"]["volume_m3"]
    assert shown == pytest.approx(drawings.volume_m3(), rel=0.005)
    result = command("hydrostatics", "out/lines.toml", "--draft", 3, "--json", "--no-files").json
    assert result["rows"][0]["volume_m3"] == pytest.approx(shown, rel=1e-6)


@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]
)
def test_all_that_the_user_typed_is_kept(tmp_path, review_of, encoding, line_end):
    (tmp_path / "plans").mkdir()
    drawings.write_sheet(tmp_path / "plans/lines.dxf")
    path = tmp_path / "ship.toml"
    path.write_bytes(TYPED.replace("\n", line_end).encode(encoding))
    path.chmod(0o640)
    mode = path.stat().st_mode
    changes = STATIONS | {"ship.lpp_m": "40,0", "ship.draft_m": 2.5}
    saved(review_of(path), changes, without=("hull.sheet.baseline", "hull.sheet.ignore"))
    content = path.read_bytes()
    lines = content.decode("utf-8-sig").split(line_end)
    gone = [
        "lpp_m = 41      # to check",
        "draught_m = 3",
        "ignore = [",
        "  [90, 20],  # the logo",
        "]",
        "baseline = 19.5 # a guess",
    ]
    assert [line for line in TYPED.split("\n") if line not in lines] == gone
    assert {"lpp_m = 40.0      # to check", "draught_m = 2.5", "# the logo", "# a guess"} < set(
        lines
    )
    assert lines[lines.index("[weight]") - 1] == "# The launch weight"
    assert content.startswith(codecs.BOM_UTF8) == (encoding != "utf-8")
    assert path.stat().st_mode == mode
    project = load_project(path)
    assert (project.weight.mass_t, project.ship.name, project.hull.sheet.baseline) == (
        120,
        "Pioneer",
        None,
    )


@pytest.mark.parametrize(
    "text",
    [
        'hull = {file = "a.dxf", sheet = {baseline = 1}}\n',
        'hull = {file = "a.dxf"}\n',
        'hull.file = "a.dxf"\nhull.sheet.baseline = 1\nship.name = "A"\n',
        'hull.file = "a.dxf"\nformat = 1\n[ship]\n',
        '[hull.sheet]\nbaseline = 1\n[ship]\n[hull]\nfile = "a.dxf"',
        '[hull]\nfile = "a.dxf"\n[ship]\n[hull.sheet]\nbaseline = 1',
    ],
)
def test_every_way_to_write_a_table_can_be_edited(text):
    order = [[100.123456, 20.123456]] * 9
    changes = {("hull", "sheet", "order"): order, ("hull", "sheet", "baseline"): None}
    tables = tomllib.loads(edited(text.encode(), changes | {("hull", "units"): "m"}, "").decode())
    assert tables.pop("hull") == {"file": "a.dxf", "units": "m", "sheet": {"order": order}}
    assert tables == {k: v for k, v in tomllib.loads(text).items() if k != "hull"}


def test_an_edit_in_another_program_while_the_page_is_open_is_kept(sheet, review_of, tmp_path):
    review = review_of(sheet, **SHIP)
    saved(review)
    settings, path = review.start()["settings"], tmp_path / "out/lines.toml"
    path.write_text(
        path.read_text().replace("depth_m = 4.0", "depth_m = 3.9") + "[weight]\nmass_t = 9\n"
    )
    answer = review.save(State(settings=settings | {"ship.draft_m": 2}))
    project = load_project(path)
    assert (project.ship.depth_m, project.ship.draft_m, project.weight.mass_t) == (3.9, 2, 9)
    assert answer["settings"]["ship.depth_m"] == 3.9


def test_a_second_review_continues_the_first(sheet, review_of):
    saved(review_of(sheet, **SHIP))
    start = review_of(sheet).start()
    assert start["is_saved"] and start["settings"]["hull.sheet.aft_body"] == "left"
    assert not review_of(sheet, beam_m=8.1).start()["is_saved"]


def test_the_commands_say_when_the_drawing_has_changed(sheet, review_of, command):
    def says_so():
        run = command("inspect", "out/lines.toml", "--json", "--no-files")
        return "lines.dxf has changed since it was reviewed" in run.out + run.err

    saved(review_of(sheet, **SHIP))
    sheet.write_bytes(sheet.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert not says_so()
    drawings.write_sheet(sheet, texts=["Revision B"])
    assert says_so()
    assert saved(review_of(sheet))["changed"] and not says_so()
    drawings.write_sheet(sheet, [])
    assert says_so()


def test_a_drawing_that_changes_under_the_page_is_not_confirmed_unseen(sheet, review_of):
    review = review_of(sheet, **SHIP)
    state = State(settings=review.start()["settings"] | STATIONS)
    before = review.read(state)
    drawings.write_sheet(sheet, texts=["Revision B"])
    with pytest.raises(InputError, match="changed while the page was open"):
        review.save(state)
    assert review.read(state)["backdrop_key"] != before["backdrop_key"]


def test_confirmed_datums_give_the_same_hull_and_no_doubt(tmp_path, review_of, command):
    # A box tells nothing of its bow, its unit or its aft perpendicular.
    trimesh.creation.box(bounds=[[300, -50, 7], [900, 50, 47]]).export(tmp_path / "box.stl")
    review = review_of(tmp_path / "box.stl", lpp_m=6, draft_m=0.2)
    before = review.read(State(settings=review.start()["settings"]))
    assert len(before["datums"]) == 5
    confirming = {k: v for datum in before["datums"].values() for k, v in datum["confirm"].items()}
    assert saved(review, confirming)["hull"]["volume_m3"] == pytest.approx(6 * 1 * 0.2)
    result = command("inspect", "out/box.toml", "--json", "--no-files").json
    assert {datum["basis"] for datum in result["datums"].values()} == {"given"}
    assert result["warnings"] == [] and result["low_m"] == pytest.approx(before["hull"]["low_m"])


def test_a_refused_sheet_and_a_picture_point_to_the_page(sheet, command, tmp_path):
    (tmp_path / "scan.jpg").write_bytes(b"picture")
    for path in (sheet, "scan.jpg"):
        run = command("hydrostatics", path, "--lpp", 40, "--beam", 8, "--no-files")
        assert run.code == 2 and "`hullgeo review" in run.err
    assert "`hullgeo review" in command("init", sheet, "--lpp", 40, "--beam", 8, "--json").out


@pytest.mark.parametrize("name", ["both_sides_unlabelled", "labels_piled_on_deck"])
def test_a_sheets_bow_that_was_confirmed_is_no_longer_in_doubt(
    reference, review_of, command, name, monkeypatch
):
    # These hulls show their bow, so the doubt that a barge would leave is kept here.
    monkeypatch.setattr("hullgeo.formats.frame.particulars.points_forward", lambda mesh: False)
    review = review_of(reference(f"cases/sheets/{name}.dxf"), lpp_m=60, beam_m=10, draft_m=3)
    stations = {"hull.sheet.stations_m": [0, 3, 6, 9, *range(12, 49, 6), 51, 54, 57, 60]}
    bow = saved(review, stations)["datums"]["bow"]
    arguments = ("hydrostatics", f"out/{name}.toml", "--draft", 3, "--json", "--no-files")
    assert bow["doubt"] and "`hullgeo review" in command(*arguments).out
    saved(review, bow["confirm"])
    run = command(*arguments)
    assert "in doubt" not in run.out
    assert run.json["rows"][0]["lcb_m"] == pytest.approx(28.98, abs=0.02)
