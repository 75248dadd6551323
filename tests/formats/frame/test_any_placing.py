"""A hull that is turned, shifted, scaled or reversed comes back right, or warns of that datum.

HULLGEO_PLACINGS=100 tries that many more hulls in each format.
"""

import os
from dataclasses import replace

import ezdxf
import numpy as np
import pypdfium2
import pytest

from hullgeo.errors import InputError
from hullgeo.formats.load import load_hull
from hullgeo.geometry.plane import WaterPlane
from tests import spoilt
from tests.formats.frame import fleet
from validation.drawn.sheets import draw
from validation.drawn.trial import chosen

MORE = int(os.environ.get("HULLGEO_PLACINGS", 0))
ALL, TWO = ("lpp_m", "beam_m", "depth_m", "draft_m"), ("lpp_m", "beam_m")
# Of Lpp. With no draught it is not known where the water meets a raked stem.
AFT_SLACK = {ALL: 0.011, TWO: 0.025}
# Half of a twin hull is one whole demihull, and plane stations cannot show the others.
UNSUITED = {
    "half.stl": ("twin",),
    **dict.fromkeys(("stations.dxf", "offsets.csv"), ("twin", "barge", "bulb", "scow")),
    # The format says where the bow is, and a double-ender's shape cannot contradict it.
    "hull.gf": ("twin", "barge", "bulb", *fleet.MISLEADING),
}


def judged(record, right, case, *, may_warn=()):
    """The datums that are wrong with no warning, and those of a right hull that are warned of.

    right: for each datum, in an order in which a wrong one makes the rest meaningless.
    """
    warned = {
        key
        for key, _ in record.datums.items()
        if any(
            f"The {key.replace('_', ' ')}" in text and "is in doubt" in text
            for text in record.warnings
        )
    }
    assert warned == {key for key, datum in record.datums.items() if datum.doubt}
    if wrong := [key for key, is_right in right.items() if not is_right]:
        return [("silent", wrong[0], *case, record.warnings)] * (wrong[0] not in warned)
    return [("needless", key, *case, record.warnings) for key in warned - set(may_warn)]


def placing(seed, name, ship, rng):
    """The file's axes, the metres in its unit, and where the ship's origin lies in it."""
    lpp, _, depth, draft = ship.particulars.values()
    axes, metres = rng.choice(fleet.AXES), rng.choice(fleet.SIZES)
    near, far = rng.uniform(-0.08, 0.08) * lpp, rng.uniform(-3, 3) * lpp
    x = rng.choice([0, 0, -lpp / 2, -lpp, -ship.rings[..., 0].min(), near, far])
    z = rng.choice([0, 0, -draft, rng.uniform(-3, 3) * depth])
    y = rng.choice([0, 0, lpp])
    if name == "offsets.csv":
        # A table has heights and half-breadths, whichever way its stations count.
        axes, y = fleet.AXES[seed % 2], 0
    if name == "hull.gf":
        axes, y = rng.choice(fleet.AXES[:4], p=[0.25, 0.55, 0.1, 0.1]), 0
        metres = rng.choice([0.3048, metres])
    return str(axes), float(metres), np.array([x, y, z])


def faults(seed, name, folder, given=ALL):
    rng = np.random.default_rng(seed)
    kinds = [k for k in (*fleet.KINDS, *fleet.MISLEADING) if k not in UNSUITED.get(name, ())]
    ship = fleet.ship(kinds[seed % len(kinds)], rng)
    axes, metres, shift = placing(seed, name, ship, rng)
    path = fleet.WRITERS[name](
        ship, lambda points: spoilt.turned((points + shift) / metres, axes), folder / name
    )
    record = load_hull(path, **{key: ship.particulars[key] for key in given}).record
    datums = dict(record.datums.items())
    right = {
        "up": datums["up"].value == axes[4:],
        "bow": datums["bow"].value == axes[:2],
        "scale": datums["scale"].value == pytest.approx(metres, rel=0.005),
    }
    # No particular tells which end is the bow of a double-ender, or of a barge with two rakes.
    may_warn = ["bow"] * (ship.kind in (*fleet.MISLEADING, "barge"))
    # With no draught, a flared model has the beam at more than one scale.
    may_warn += ["scale"] * (given == TWO)
    for key, true, slack in (
        ("baseline", shift[2], 0.01 * ship.particulars["depth_m"]),
        ("aft_perpendicular", shift[0], AFT_SLACK[given] * ship.particulars["lpp_m"]),
    ):
        miss = abs(datums[key].value * datums[key].step_m - true)
        right[key] = miss <= slack
        may_warn += [key] * int(miss > 0.4 * slack)
    case = (seed, ship.kind, axes, metres, shift.round(2).tolist())
    return judged(record, right, case, may_warn=may_warn)


def turned_sheet(seed, path):
    """The form of a random sheet. The sheet is drawn at any scale and place, and then turned."""
    form, style, rng = chosen(seed, plain=True)
    printed = "text" if path.suffix == ".pdf" else None
    bow_left, turn_deg = bool(rng.random() < 0.4), int(rng.choice([0, 90, 180, 270]))
    mark = rng.choice(["BL", None])
    draw(form, replace(style, bow_left=bow_left, printed=printed, baseline_mark=mark), rng, path)
    if printed:
        document = pypdfium2.PdfDocument(path.read_bytes())
        document[0].set_rotation(turn_deg)
        document.save(path)
    else:
        document = ezdxf.readfile(path)
        for entity in document.modelspace():
            entity.rotate_z(np.radians(turn_deg))
        document.saveas(path)
    return form, (seed, form.kind, bow_left, turn_deg)


def sheet_faults(seed, name, folder, given=ALL):
    """A sheet's datums are positions on the paper, so they are judged by the hull they give."""
    form, case = turned_sheet(seed, folder / name)
    known = dict(zip(ALL, (form.lpp, form.beam, form.depth, form.draft), strict=True))
    try:
        hull = load_hull(folder / name, **{key: known[key] for key in given})
    except InputError as error:
        return [("refused", *case, error.cause)]
    (volume, lcb), water = form.hydrostatics(form.draft), hull.immersed(WaterPlane(form.draft))
    miss, reversed_miss = (abs(water.centre_m[0] - x) / form.lpp for x in (lcb, form.lpp - lcb))
    # A chined form flares, and may not reach its nominal beam.
    x = np.linspace(*form.ends, 200)
    breadth = 2 * form.half_breadth(x, form.deck(x)).max()
    right = {
        "scale": hull.beam_m == pytest.approx(breadth, rel=0.005),
        "baseline": water.volume_m3 == pytest.approx(volume, rel=0.015),
        "bow": miss < max(reversed_miss, 0.002),
        "aft_perpendicular": miss <= AFT_SLACK[ALL],
    }
    # The ends of a barge differ too little to show its bow.
    return judged(hull.record, right, case, may_warn=["bow"] * (form.kind == "barge"))


@pytest.mark.parametrize("name", fleet.WRITERS)
def test_right_or_warned_of_that_very_datum(tmp_path, name):
    if name.endswith(".3dm"):
        pytest.importorskip("rhino3dm")
    first = 1000 * list(fleet.WRITERS).index(name)
    seeds = range(first, first + MORE + (33 if name == "hull.stl" else 4))
    assert [fault for seed in seeds for fault in faults(seed, name, tmp_path)] == []


def test_with_only_lpp_and_beam_none_is_silently_wrong(tmp_path):
    seeds = range(20_000, 20_011 + MORE)
    assert [fault for seed in seeds for fault in faults(seed, "hull.stl", tmp_path, TWO)] == []


@pytest.mark.parametrize(("name", "first"), [("lines.dxf", 30_000), ("lines.pdf", 31_000)])
def test_a_sheet_is_right_or_warned_of_or_seldom_refused(tmp_path, name, first):
    seeds = range(first, first + 1 + MORE)
    found = [fault for seed in seeds for fault in sheet_faults(seed, name, tmp_path)]
    assert [fault for fault in found if fault[0] != "refused"] == []
    assert len(found) <= 0.1 * len(seeds)
