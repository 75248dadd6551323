"""A hull that is turned, shifted, scaled or reversed comes back right, or warns of that datum."""

import numpy as np
import pytest

from hullgeo.formats.load import load_hull
from tests import spoilt
from tests.formats.frame import fleet

# Half of a twin hull is one whole demihull, and plane stations cannot show the others.
UNSUITED = {
    "half.stl": ("twin",),
    **dict.fromkeys(("stations.dxf", "offsets.csv"), ("twin", "barge", "bulb")),
}


def faults(seed, name, folder, given=("lpp_m", "beam_m", "depth_m", "draft_m"), aft_share=0.011):
    """The datums that are wrong with no warning, and those of a right hull that are warned of."""
    rng = np.random.default_rng(seed)
    kinds = [kind for kind in fleet.KINDS if kind not in UNSUITED.get(name, ())]
    ship = fleet.ship(kinds[seed % len(kinds)], rng)
    lpp, _, depth, draft = ship.particulars.values()
    axes, metres = rng.choice(fleet.AXES), rng.choice(fleet.SIZES)
    x = rng.choice([0, 0, -lpp / 2, -lpp, rng.uniform(-0.08, 0.08) * lpp, rng.uniform(-3, 3) * lpp])
    z = rng.choice([0, 0, -draft, rng.uniform(-3, 3) * depth])
    shift = np.array([x, rng.choice([0, 0, lpp]), z])
    if name == "offsets.csv":
        # A table has heights and half-breadths, whichever way its stations count.
        axes, shift[1] = fleet.AXES[seed % 2], 0
        # A model's table is refused unless its scale is given.
        metres = rng.choice(fleet.SIZES[:5])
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
    if all(right.values()):
        # An origin means nothing on wrong axes.
        for key, true, slack in (
            ("baseline", z, 0.01 * depth),
            ("aft_perpendicular", x, aft_share * lpp),
        ):
            right[key] = abs(datums[key].value * datums[key].step_m - true) <= slack
    warned = {
        key
        for key in datums
        if any(
            f"The {key.replace('_', ' ')}" in text and "is in doubt" in text
            for text in record.warnings
        )
    }
    assert warned == {key for key, datum in datums.items() if datum.doubt}
    wrong = [key for key, is_right in right.items() if not is_right]
    case = (seed, ship.kind, str(axes), float(metres), shift.round(2).tolist(), record.warnings)
    if wrong:
        return [("silent", wrong[0], *case)] * (wrong[0] not in warned)
    return [("needless", key, *case) for key in warned]


@pytest.mark.parametrize("name", fleet.WRITERS)
def test_right_or_warned_of_that_very_datum(tmp_path, name):
    if name.endswith(".3dm"):
        pytest.importorskip("rhino3dm")
    first = 100 * list(fleet.WRITERS).index(name)
    seeds = range(first, first + (36 if name == "hull.stl" else 6))
    assert [fault for seed in seeds for fault in faults(seed, name, tmp_path)] == []
