"""From clicks on a picture to a hull whose volume has a closed form."""

import io
import json

import numpy as np
import pytest
from PIL import Image, ImageOps

import hullgeo
from hullgeo.formats.sheet.polylines import distances
from hullgeo.review import ink
from hullgeo.review.scan import Scan, is_scan, open_scan
from hullgeo.review.session import State
from tests.review import drawings
from tests.review.drawings import SHIP, STATIONS_M, drawn, grid, scanned, spread

CORNERS = [(-4, 0), (4, 0), (4, 4), (-4, 4)]
BODY = [*grid(), *map(drawn, STATIONS_M)]


def clicks_on(pixels, points, miss=3, seed=0):
    at = pixels(points) + np.random.default_rng(seed).uniform(-miss, miss, (len(points), 2))
    return [{"x": x, "y": y, "reach": 9} for x, y in at.tolist()]


def tracing(pixels, corners=CORNERS, **more):
    known = [
        {"click": c, "metres": m} for c, m in zip(clicks_on(pixels, CORNERS), corners, strict=True)
    ]
    curves = [
        {"clicks": clicks_on(pixels, spread(drawn(x), 5), seed=x), "x_m": [x]} for x in STATIONS_M
    ]
    return {"known": {"body plan": known}, "curves": curves, **more}


@pytest.fixture(scope="module")
def picture():
    return scanned(BODY, 110)


@pytest.fixture
def read(picture, tmp_path, review_of):
    picture[0].save(tmp_path / "scan.png", compress_level=1)
    review = review_of(tmp_path / "scan.png", **SHIP)

    def answer(clicks, save=False):
        state = State(settings=review.start()["settings"], clicks=clicks)
        if save:
            review.save(state)
        return review.read(state)

    return answer


def test_a_traced_hull_is_an_ordinary_hull_file_that_says_so(picture, read, command, tmp_path):
    answer = read(tracing(picture[1]), save=True)
    assert answer["hull"]["volume_m3"] == pytest.approx(drawings.volume_m3(), rel=0.005)
    assert answer["warnings"] == []
    (tmp_path / "scan.png").unlink()
    for source in ("out/scan.toml", "out/scan.trace"):
        result = command("hydrostatics", source, "--draft", 3, "--json", "--no-files").json
        assert result["rows"][0]["volume_m3"] == pytest.approx(
            answer["hull"]["volume_m3"], rel=1e-6
        )
        assert "was traced on scan.png" in " ".join(result["assumptions"])
        assert result["warnings"] == []


def test_a_tracing_can_be_continued_and_knows_its_picture(picture, read, review_of, tmp_path):
    read(tracing(picture[1]), save=True)
    for name in ("scan.png", "out/scan.toml", "out/scan.trace"):
        assert len(review_of(tmp_path / name).start()["clicks"]["curves"]) == 9
    picture[0].rotate(2).save(tmp_path / "scan.png", compress_level=1)
    assert (
        "changed since it was traced"
        in hullgeo.load_hull(tmp_path / "out/scan.trace").record.warnings[0]
    )
    assert review_of(tmp_path / "scan.png").read(State(settings={}))["changed"]


def test_an_unfinished_tracing_is_saved_but_is_no_hull(picture, read, tmp_path):
    assert not read(tracing(picture[1]) | {"known": {}}, save=True)["has_hull"]
    with pytest.raises(hullgeo.InputError, match="not finished"):
        hullgeo.load_hull(tmp_path / "out/scan.trace")


def test_a_photograph_is_squared_and_is_noticed_if_not_declared(tmp_path, review_of):
    image, pixels = scanned(BODY, 110, turn_deg=-4, tilt=0.12)
    image.save(tmp_path / "photo.jpg", quality=70)
    review = review_of(tmp_path / "photo.jpg")
    flat, squared = (
        review.read(State(settings={"ship.draft_m": 3}, clicks=tracing(pixels, photograph=it)))
        for it in (False, True)
    )
    assert "known points" in flat["warnings"][0] and squared["warnings"] == []
    assert squared["hull"]["volume_m3"] == pytest.approx(drawings.volume_m3(), rel=0.005)


@pytest.mark.parametrize(
    ("corners", "said"),
    [
        ([(-4, 0), (4, 0), (4, 4.2), (-4, 4.2)], "stretch the body plan by"),
        ([(-4, 0), (4, 0), (4, 4), (-3.7, 4)], "disagree by"),
        ([(-4, 0), (4, 0), (2, 0), (1, 0)], "lie in one line"),
        ([(-4, 0), (4, 0), (-4, 4), (4, 4)], "do not fit the clicks"),
        ([(-3, 0), (5, 0), (5, 4), (-3, 4)], "across the centreline"),
    ],
)
def test_wrong_known_points_are_noticed(picture, read, corners, said):
    answer = read(tracing(picture[1], corners))
    assert said in json.dumps([answer["warnings"], answer["refusal"]])


def test_what_is_not_used_or_not_on_the_ink_is_said(picture, read):
    clicks = tracing(picture[1])
    del clicks["curves"][2]["x_m"]
    clicks["curves"][8]["clicks"] = clicks_on(picture[1], [(0.05, 0.3), (1.0, 1.4), (1.0, 3.9)])
    warnings = " ".join(read(clicks)["warnings"])
    assert "Section 9 leaves the drawn line" in warnings and "not used: 3." in warnings
    clicks["curves"][2]["x_m"] = [4]
    assert "two sections are at this station" in read(clicks)["refusal"]["cause"]


def test_sections_that_are_out_of_order_are_noticed(picture, read):
    clicks = tracing(picture[1])
    clicks["curves"][8]["x_m"] = [22]
    assert "x = 22 m is smaller than those on both sides" in " ".join(read(clicks)["warnings"])


def test_a_curve_is_followed_within_a_pixel_across_the_grid(picture):
    grey, line = Scan(picture[0]).grey, picture[1](drawn(14))
    clicks = spread(line, 4) + np.array([[0, 2], [3, -3], [-4, 2], [2, 0]])
    followed = ink.followed(grey, clicks, np.full(4, 9.0), [False] * 4)
    assert distances(spread(followed.points, 99), line).mean() < 0.5 and followed.on_ink > 0.95


def test_a_knuckle_stays_a_corner():
    chine = np.array([(0, 0), (3, 0.6), (3.4, 3)])
    image, pixels = scanned([chine], 100)
    clicks = pixels(chine) + np.array([[1, -2], [2, 2], [-2, 0]])
    sharp, faired = (
        ink.followed(Scan(image).grey, clicks, np.full(3, 8.0), [False, knuckle, False]).points
        for knuckle in (True, False)
    )
    assert distances(sharp, pixels(chine)).max() < 1.5
    drawn_deg, sharp_deg, faired_deg = (
        np.abs(np.diff(np.angle(np.diff(line, axis=0) @ [1, 1j], deg=True))).max()
        for line in (chine, sharp, faired)
    )
    assert sharp_deg == pytest.approx(drawn_deg, abs=10) and faired_deg < drawn_deg / 2


def test_a_traced_stem_gives_the_overhang(tmp_path, review_of):
    # The profile lies above the body plan, at a fifth of its scale.
    def above(points):
        return np.array(points) / 5 + [-4, 5]

    frame, stem = [(0, 0), (40, 0), (40, 4), (0, 4)], np.array([(40, 0), (43, 4)])
    image, pixels = scanned([*BODY, above([*frame, frame[0]]), above(stem)], 110)
    image.save(tmp_path / "scan.png", compress_level=1)
    clicks = tracing(pixels)
    corners = zip(clicks_on(pixels, above(frame)), frame, strict=True)
    clicks["known"]["profile"] = [{"click": click, "metres": at} for click, at in corners]
    clicks["curves"].append({"kind": "end", "clicks": clicks_on(pixels, above(spread(stem, 3)), 1)})
    answer = review_of(tmp_path / "scan.png").read(State(settings={}, clicks=clicks))
    assert answer["hull"]["high_m"][0] == pytest.approx(43, abs=0.15)


def test_every_kind_of_picture_gives_the_same_pixels(tmp_path):
    image, _ = scanned(BODY, 30, noise=2)
    grey = np.asarray(image)
    on_its_side = Image.Exif()
    on_its_side[0x0112] = 6
    image.rotate(90, expand=True).save(tmp_path / "a.JPG", quality=95, exif=on_its_side)
    Image.fromarray(grey.astype(np.uint16) * 257).save(tmp_path / "b.tif")
    Image.merge("LA", [Image.new("L", image.size), ImageOps.invert(image)]).save(tmp_path / "c.png")
    image.convert("RGB").save(tmp_path / "d.pdf", resolution=200, quality=95)
    ImageOps.invert(image).save(tmp_path / "blueprint.png")
    plain = Scan(image).grey.astype(float)
    for path in tmp_path.iterdir():
        scan = open_scan(path)
        assert is_scan(path, None) and Image.open(io.BytesIO(scan.shown)).size == scan.image.size
        assert np.abs(np.subtract(scan.image.size, image.size)).max() <= 1, path
        seen = scan.grey[: len(plain), : plain.shape[1]]
        assert np.corrcoef(seen.ravel(), plain.ravel())[0, 1] > 0.93, path


def test_a_vector_pdf_is_no_scan(reference):
    assert not is_scan(reference("hulls/trawler_delftship.pdf"), None)


@pytest.mark.parametrize(
    ("text", "said"),
    [("{", "line 1"), ("[]", "not a valid traced hull"), ('{"hullgeo_trace": 2}', "Upgrade")],
)
def test_a_damaged_trace_is_refused(tmp_path, text, said):
    (tmp_path / "a.trace").write_text(text)
    with pytest.raises(hullgeo.InputError, match=said):
        hullgeo.load_hull(tmp_path / "a.trace")


@pytest.mark.parametrize(("depth_m", "short_m"), [(4.0, 3.5), (None, 2.0)])
def test_a_section_that_stops_on_the_side_is_carried_up_but_the_sheer_is_kept(
    tmp_path, review_of, depth_m, short_m
):
    Image.new("L", (1000, 600), 255).save(tmp_path / "blank.png")

    def click(y, z):
        return {"x": 500 + 100 * y, "y": 550 - 100 * z, "knuckle": True}

    tops_m = {0: 4.4, 10: short_m, 20: 4.0, 40: 4.4}
    clicks = {
        "known": {"body plan": [{"click": click(*at), "metres": at} for at in CORNERS]},
        "curves": [
            {"clicks": [click(0, 0), click(4, 0), click(4, top_m)], "x_m": [x_m]}
            for x_m, top_m in tops_m.items()
        ],
    }
    review_of(tmp_path / "blank.png").save(State(settings={"ship.depth_m": depth_m}, clicks=clicks))
    hull = hullgeo.load_hull(tmp_path / "out/blank.trace")
    areas_m2 = [hull.section(x_m=x_m).area_m2 for x_m in (10, 20)]
    assert areas_m2 == pytest.approx([8 * (depth_m or 4.4), 8 * 4.0], rel=0.005)
    assert "x = 10 m was extended up" in " ".join(hull.record.assumptions)
