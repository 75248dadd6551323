"""The weight estimate and the weight curve against their papers."""

from hullgeo import launch_weight, load_project
from hullgeo.weights.distribution import trapezoid_curve
from validation.case import Comparison, case

TITLE = "Weight"
NOTES = """
Abdullah & Sarena (2023) enter their shell allowance of 0.5 % as 0.5, which makes the displacement
and the steel 1.5 times too large, and the launch weight 1080 t. They also leave
out their own 10 % on the machinery of a twin-screw ship. hullgeo reproduces their figures from
their inputs, with a warning on the allowance. By default it takes 0.005 and adds the 10 %, which
gives 932 t.

The estimate was 49 % and 89 % above the lightships of two real designs. It does not allow for how
complete the ship is, and gives no centre of gravity.
"""

_SHIP = {
    "type": "passenger",
    "lpp_m": 57.36,
    "beam_m": 12,
    "depth_m": 4,
    "draft_m": 2.7,
    "speed_knots": 12,
    "screws": 2,
    "engine_power_hp": 2000,
}


def _estimate(block_coefficient=0.653, **coefficients):
    ship = {**_SHIP, "block_coefficient": block_coefficient}
    return launch_weight(load_project(ship=ship, weight={"estimate": coefficients})).estimate


def _compare(estimate, **references):
    for name, reference in references.items():
        yield Comparison(name, reference, getattr(estimate, name), absolute=0.01)


@case
def abdullah_sarena_as_printed():
    """The weight estimate with the paper's own inputs: Abdullah & Sarena (2023), as printed."""
    ayre = _estimate(block_coefficient=None).block_coefficient
    yield Comparison("Ayre's block coefficient", 0.653, ayre, absolute=5e-4)
    yield from _compare(
        _estimate(shell_allowance=0.5, twin_screw_allowance=0),
        displacement_t=1865.87,
        steel_t=559.761,
        outfit_t=99.12,
        machinery_t=400,
        margin_t=21.18,
        mass_t=1080.061,
    )


@case
def abdullah_sarena_corrected():
    """The same with a shell allowance of 0.005: the paper's equations, calculated separately."""
    ayre = _estimate(block_coefficient=None).block_coefficient
    yield Comparison("Ayre's block coefficient", 0.6527, ayre, absolute=5e-5)
    yield from _compare(
        _estimate(twin_screw_allowance=0), displacement_t=1250.14, steel_t=375.04, mass_t=891.64
    )
    yield Comparison("mass_t with the twin-screw 10 %", 932.44, _estimate().mass_t, absolute=0.01)


@case
def hughes_trapezoid():
    """The weight curve's ordinates at their own centroid: Alamsyah et al. (2022), table 2."""
    rows = {0.55: (0.653, 1.195, 0.566), 0.7: (0.680, 1.185, 0.580), 0.8: (0.706, 1.175, 0.596)}
    for block, printed in rows.items():
        lcg = 0.5 + 7 / 108 * (printed[2] - printed[0])
        aft, middle, fore = trapezoid_curve(1, lcg, 0, 1, block).patches
        found = (aft.from_t_m, middle.from_t_m, fore.to_t_m)
        for name, reference, value in zip(("Stern", "Middle", "Bow"), printed, found, strict=True):
            yield Comparison(f"{name}, Cb {block}", reference, value, absolute=5e-4)
