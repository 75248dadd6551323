"""Airbags: operations that yards have reported, re-created on assumed lines and ramps.

Planning them all takes over a minute, so the cases check the layouts that the planner chose.
To plan them again: python -m validation.yard_launches
"""

import tomllib
from pathlib import Path

from hullgeo import airbag_launch
from validation.case import Comparison, case, reference_file

TITLE = "Airbags: re-created yard launches"
NOTES = """
**These are re-creations, not measurements.** Airbag makers' reports give a ship's size and weight,
the count of bags and an outline of the procedure. None gives lines, a centre of gravity or the ramp
under water, so those are assumed, and none gives a pressure in the run. The cases show that hullgeo
finds a passing plan for work that succeeded, with about the yard's count of bags. They do not show
that its pressures are right.

`validation/recreations/` holds what is added to each project, and the layout that the planner then
chose. No limit was changed.

| operation | added | planned | peak, rated kPa | margins |
| --- | --- | --- | --- | --- |
| 58,000 DWT ship | a concrete slip | 68 of 1.5 × 18 m | 114, 130 | all |
| 300 ft barge | bags of 1.5 m | 14 of 1.5 × 19 m, staggered | 95, 110 | all |
| Ro-Ro, hauled out | waivers; packing | 14 of 2 × 18 m | 100, 100 | not weight or LCG |
| dive support vessel | keel slope; platform; moved 30 m | 24 of 1.8 × 22 m | 122, 130 | all |
| catamaran | cradles; packing; moved 40 m at low water | 26 of 1.5 × 8 m | 47, 70 | all |
| 28 m tug | a tide; the planner adds a hold | 7 of 1.8 × 9 m | 109, 130 | not burst or blocks |

The reports give no count for the last three. The tides and the packing are assumed too. The Ro-Ro's
yard reported 100 t of pull, and hullgeo finds 117 t on the assumed ramp.

The dive support vessel was built parallel to the lower, 4.5 % part of the ramp, and its bow stood
high above the upper, 3 % part. The yard built a platform there, because the bags could not reach
the bottom. Its shape is not reported: here it continues the lower slope, and is 1.05 m high at the
bow. Without it no plan passes at that keel slope. The gap then grows from 0.72 m at the knuckle to
1.59 m at the foremost bag, where a 1.8 m bag touches over 0.33 m of width in place of 1.70 m. So
the bags at the knuckle carry up to 537 t, and reach 148 of their rated 130 kPa.
"""

FOLDER = Path(__file__).parent / "recreations"
# With the yard's count of bags, where it is reported.
OPERATIONS = {
    "bulker-58000": ("58,000 DWT ship", 76),
    "barge-300ft": ("300 ft barge", 18),
    "roro-haul": ("Ro-Ro", 14),
    "dsv-knuckle": ("dive support vessel", None),
    "catamaran-70m": ("catamaran", None),
    "tug": ("tug", None),
}


def _tables(name):
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


def _calculated(name, tables):
    return airbag_launch(reference_file(f"cases/airbags/{name}.toml"), quick=True, **tables)


@case
def yard_operations():
    """Six re-created operations on their planned layouts, against the yards' counts of bags."""
    for name, (title, count) in OPERATIONS.items():
        tables = _tables(name)
        # The layout's air gives the keel its slope.
        slope = tables.get("airbags", {}).pop("keel_slope", None)
        for table, keys in _tables(f"{name}.layout").items():
            tables[table] = {**tables.get(table, {}), **keys}
        result = _calculated(name, tables)
        yield Comparison(f"{title}: checks that fail", 0, sum(c.failed for c in result.checks))
        if slope:
            yield Comparison(f"{title}: keel slope", slope, result.keel_slope, 0.001)
        if count:
            yield Comparison(f"{title}: bags", count, result.bag.needed, 0.25)


if __name__ == "__main__":
    for each in OPERATIONS:
        planned = _calculated(each, _tables(each))
        keys = planned.layout_toml.split("\n", 1)[1]
        text = f"# The layout that the planner chose.\n{keys}"
        (FOLDER / f"{each}.layout.toml").write_text(text, encoding="utf-8")
        print(each, planned.bag, planned.launch.peak_pressure_kpa, planned.margins)
