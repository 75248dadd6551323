"""The page in headless Chromium at 1366 × 768, with real clicks."""

import numpy as np
import pytest
import trimesh

from hullgeo import load_hull, load_project
from hullgeo.formats.dxf import open_drawing
from tests.review import drawings
from tests.review.drawings import ORIGIN, SHIP, drawn, spread, write_sheet
from tests.review.driving import CHROMIUM, chromium, opened

pytestmark = [
    pytest.mark.skipif(not CHROMIUM, reason="needs Chromium on PATH"),
]
CASE_STATIONS = (
    "x\r\n0\r\n3\r\n6\r\n9\r\n12\r\n18\r\n24\r\n30\r\n36\r\n42\r\n48\r\n51\r\n54\r\n57\r\n60\r\n"
)
MARKUP = '<img src=x onerror="document.title=1">'


@pytest.fixture(scope="module")
def browser():
    pytest.importorskip("playwright")
    with chromium() as browser:
        yield browser


def commanded_m3(command, project, draft_m):
    run = command("hydrostatics", project, "--draft", draft_m, "--json", "--no-files")
    assert run.code == 0 and "in doubt" not in run.out
    return run.json["rows"][0]["volume_m3"]


@pytest.mark.parametrize("name", ["labels_piled_on_deck", "both_sides_unlabelled"])
def test_a_refused_sheet_is_read_in_25_actions(
    browser, reference, review_of, command, name, monkeypatch
):
    # These hulls show their bow, so the doubt that a barge would leave is kept here.
    monkeypatch.setattr("hullgeo.formats.frame.particulars.points_forward", lambda mesh: False)
    path = reference(f"cases/sheets/{name}.dxf")
    with opened(browser, review_of(path, lpp_m=60, beam_m=10, draft_m=3)) as user:
        user.press("Give the stations")
        if name == "both_sides_unlabelled":
            # The file has the sections from aft, each as two halves.
            for curve in open_drawing(path).curves[::2]:
                user.point(spread(curve.points[:, :2], 3)[1])
        user.enter("Positions", CASE_STATIONS)
        user.press("Use these stations")
        if name == "labels_piled_on_deck":
            # Nothing on this sheet says which body is the aft one.
            user.press("It is correct")
        user.press("Save")
        shown_m3 = user.volume_m3
    assert user.actions <= 25 and shown_m3 == pytest.approx(1063.2, rel=0.01)
    assert commanded_m3(command, f"out/{name}.toml", 3) == pytest.approx(shown_m3, abs=0.051)


def test_the_coaster_is_traced_in_120_clicks(browser, reference, review_of, command, tmp_path):
    curves, sections = drawings.coaster_body_plan(reference("hulls/coaster_sheet.dxf"))
    # At 200 dpi, of a print at 1:50.
    image, pixels = drawings.scanned(curves, 200 / 25.4 * 1000 / 50, turn_deg=1)
    image.save(tmp_path / "coaster.png", compress_level=1)
    ship = {"lpp_m": 64.55, "beam_m": 10.77, "depth_m": 5.05, "draft_m": 3.8}
    misses = iter(np.random.default_rng(0).integers(-2, 3, (100, 2)))
    with opened(browser, review_of(tmp_path / "coaster.png", **ship)) as user:
        user.press("Click the corners of the body plan")
        for corner in [(-5.385, 0), (5.385, 0), (5.385, 5.05), (-5.385, 5.05)]:
            user.point(pixels(corner), next(misses))
        user.press("Trace the sections")
        for section in sections:
            for point in spread(section, 5):
                user.point(pixels(point), next(misses))
            user.press("Next section")
        user.press("3. Stations")
        user.enter("Positions", "0\n0,5\n1\n1,5\n2\n3-7\n8\n8,5\n9\n9,5\n10")
        user.choose("The numbers are", "station numbers, 0 to 10")
        user.press("Use these stations")
        user.press("Save")
        shown_m3 = user.volume_m3
    assert user.actions <= 120 and shown_m3 == pytest.approx(2149.7, rel=0.015)
    assert commanded_m3(command, "out/coaster.toml", 3.8) == pytest.approx(shown_m3, abs=0.051)


def test_a_tracing_is_edited_and_given_knuckles_and_a_stem(browser, review_of, tmp_path):
    # A prism with hard chines, 40 m long. Its profile lies above the body plan, at 1:5.
    chine = np.array([(0, 0), (3, 1), (4, 4)])
    profile = np.array([(0, 0), (40, 0), (40, 4), (0, 4), (0, 0)]) / 5 + [-4, 5]
    stem = np.array([(40, 0), (43, 4)]) / 5 + [-4, 5]
    lines = [*drawings.grid(), chine, chine * [-1, 1], profile, stem]
    image, pixels = drawings.scanned(lines, 70, noise=5)
    image.save(tmp_path / "scan.png")
    with opened(browser, review_of(tmp_path / "scan.png", lpp_m=40, beam_m=8, draft_m=1)) as user:
        user.press("Click the corners of the body plan")
        for corner in [(-4, 0), (4, 0), (4, 4), (-4, 4)]:
            user.point(pixels(corner))
        user.enter("Depth", "4")
        user.press("Trace the sections")
        for index, point in enumerate(chine * [-1, 1]):
            user.point(pixels(point), shift=index == 1)
        user.page.mouse.click(*user.on_screen(pixels((0, 2))), button="right")
        user.point(pixels(chine[0]))
        user.point(pixels((2.5, 1.5)))
        user.press("Knuckle")
        user.point(pixels(chine[2]))
        user.enter("Section 1, x", "0")
        user.enter("Section 2, x", "40")
        assert "Section 2 leaves the drawn line" in user.text("#doubts")
        user.drag(pixels((2.5, 1.5)), pixels(chine[1]))
        assert user.volume_m3 == pytest.approx(40 * 3, rel=0.01)
        user.press("4. Stem and stern (optional)")
        user.press("Click the corners of the profile")
        for corner in profile[:4]:
            user.point(pixels(corner))
        user.press("Trace the stem")
        for point in stem:
            user.point(pixels(point))
        user.press("Save")
    assert load_hull(tmp_path / "out/scan.trace").high_m[0] == pytest.approx(43, abs=0.3)


def test_each_correction_of_a_sheet_is_read_and_can_be_undone(browser, review_of, tmp_path):
    stations_m = list(range(0, 41, 5))
    curves = [drawn(x) for x in stations_m]
    lower, upper, short, extra = curves[2][:36], curves[2][48:], curves[0][18:], drawn(33)
    sheet = [short, curves[1], lower, upper, *curves[3:], extra]
    path = write_sheet(tmp_path / "lines.dxf", sheet, texts=[MARKUP])

    def on(curve):
        return curve[len(curve) * 4 // 5] + ORIGIN

    with opened(browser, review_of(path, **SHIP)) as user:
        assert "No hull yet" in user.text("#doubts")
        user.press("Frame the body plan")
        user.drag(ORIGIN + np.array([-4.1, -0.2]), ORIGIN + np.array([4.1, 4.2]))
        for label, places in [
            ("Set the centreline", [ORIGIN + np.array([0.03, 3.5])]),
            ("Set the baseline", [ORIGIN + np.array([3, 0.03])]),
            ("Join two", [on(lower), on(upper)]),
            ("Take a curve", [on(short)]),
            ("Drop a curve", [on(extra)]),
        ]:
            user.press(label)
            for place in places:
                user.point(place)
        user.press("Give the stations")
        user.enter("Spacing", "5,0")
        user.press("Fill in")
        user.press("Use these stations")
        assert user.volume_m3 == pytest.approx(drawings.volume_m3(), rel=0.005)
        centre_m = user.figure("#lcb")
        user.press("Swap bow and stern")
        assert centre_m < 19.5 and user.figure("#lcb") == pytest.approx(40 - centre_m, abs=0.03)
        user.press("Undo")
        assert user.figure("#lcb") == centre_m
        user.press("Undo")
        assert "No hull yet" in user.text("#doubts")
        user.press("Redo")
        user.enter("Beam", "eight")
        assert "must be a number" in user.text("#alert")
        assert user.page.get_by_label("Beam").input_value() == "8"
        user.press("Save")
        assert user.page.locator("img").count() == 0 and "lines.dxf" in user.page.title()
    hints = load_project(tmp_path / "out/lines.toml").hull.sheet
    assert (hints.centreline, hints.baseline, hints.aft_body) == ((100,), (20,), None)
    assert [len(hint) for hint in (hints.join, hints.take, hints.ignore)] == [1, 1, 1]


def test_one_click_moves_the_baseline_of_both_views(browser, reference, review_of, tmp_path):
    path = reference("cases/sheets/two_views_raked_keel.dxf")
    with opened(browser, review_of(path, lpp_m=60, beam_m=10, draft_m=3)) as user:
        assert user.text("#doubts").startswith("To do first")
        before_m3 = user.volume_m3
        user.press("Click the correct line")
        user.point((99.7, 1))
        user.enter("Draught", "2")
        assert user.volume_m3 == pytest.approx(before_m3, rel=1e-3)
        user.press("Save")
    project = load_project(tmp_path / "out/two_views_raked_keel.toml")
    assert project.hull.sheet.baseline == (1, 1)


def test_the_datums_of_a_mesh_are_changed_and_confirmed(browser, review_of, tmp_path, command):
    wedge = [(x, y * (x < 40), z) for x in (0, 30, 40) for y in (-4, 4) for z in (0, 4)]
    trimesh.convex.convex_hull(wedge).export(tmp_path / "wedge.stl")
    with opened(browser, review_of(tmp_path / "wedge.stl", lpp_m=40, draft_m=2)) as user:
        # A rectangle of 240 m² about x = 15 m, and a triangle of 40 m² about 33.3 m.
        assert (user.volume_m3, user.figure("#lcb")) == (560, 17.62)
        user.press("Swap ends")
        assert user.figure("#lcb") == 22.38
        user.press("Undo")
        user.enter("Baseline at", "-0,5")
        assert user.volume_m3 == 420
        user.enter("Draught", MARKUP)
        assert "<img src=x" in user.text("#alert") and user.page.locator("img").count() == 0
        user.press("Confirm all five")
        user.press("Save")
        user.page.route("**/read", lambda route: route.abort())
        user.enter("Draught", "1")
        assert "What was saved is safe" in user.text("#alert")
    result = command("inspect", "out/wedge.toml", "--json", "--no-files").json
    assert {datum["basis"] for datum in result["datums"].values()} == {"given"}
    assert result["low_m"][2] == 0.5


def test_positions_are_read_as_people_paste_them(browser, sheet, review_of):
    right = {
        ("0\n6,455\n19,4 to 45,2\n", "m"): [[0], [6.455], [19.4, 45.2]],
        ("-1,5\t0\t2,5", "m"): [[-1.5], [0], [2.5]],
        ("0, 3.5, 7 to 9", "m"): [[0], [3.5], [7, 9]],
        ("0 3,5 7", "m"): [[0], [3.5], [7]],
        ("0,3,6,9", "m"): [[0], [3], [6], [9]],
        ("x (mm)\n−500\n6,455\n12 910", "mm"): [[-0.5], [6.455], [12.91]],
        ("0\n1\n3-7\n10", "10"): [[0], [4], [12, 28], [40]],
    }
    wrong = [("0\t0\n1\t4\n2\t8", "m"), ("0\n8\n4", "m"), ("0\nFP", "m"), ("AP\n4\n8", "m")]
    with opened(browser, review_of(sheet)) as user:
        found = user.page.evaluate(
            """async cases => {
                const { positionsOf } = await import("./assets/stations.js");
                return cases.map(([text, unit]) => positionsOf(text, unit, 40).entries ?? null);
            }""",
            [list(case) for case in (*right, *wrong)],
        )
    assert found == [*right.values(), *[None] * len(wrong)]
