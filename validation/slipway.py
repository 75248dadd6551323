"""End and side launches against worked examples, closed forms and the conservation of energy."""

import math

import numpy as np
from scipy.integrate import solve_ivp

from hullgeo import end_launch, load_project, side_launch
from hullgeo.launch.side.motion import Floater, free_motion
from hullgeo.weights.weight import Weight
from tests.hulls import box, from_rings
from validation.case import SAMPLES, Comparison, case

TITLE = "End and side launches"
NOTES = """
The box is 60 × 12 × 5 m and 720 t, on ways at 1:20 from x = 6 to 54 m, with a weightless cradle
0.6 m high and 50 m to run. Its reference values are the exact statics of a box, calculated
separately from this program.

The barge is problem 7 of LaunchingPy (github.com/arturodmor/LaunchingPy).
Its reference is the exact solution of the same problem, because the published solution differs:

| | published | exact |
|---|---|---|
| stern lift, travel | 56.14 m | 55.77 m |
| buoyancy at stern lift | 1693.3 t | 1677.8 t |
| fore poppet load | 806.7 t | 822.2 t |
| draught aft, afloat | 2.204 m | 2.178 m |
| trim afloat | 0.441° | 0.405° |

There are two causes. The published lever of buoyancy about the poppet leaves out the height of
B, which counts on a slope of 5°: without it the exact hull lifts at 55.88 m with 1686.1 t. And its
volumes are coarse Simpson sums, which are too low: at 56.14 m the exact buoyancy is 1706.3 t, 0.8 %
above the published one. Both delay stern lift, so the published poppet load is 2 % on the unsafe
side. Its speed at stern lift comes from two long steps and is not compared.

No measured launch is compared. Friction, added mass and drag are customary values, so the
speeds, the run-out and the heel of a side launch are estimates.
"""

G = 9.80665
BOX_WAYS = {
    "slope": "1:20",
    "sliding_aft_m": 6.0,
    "sliding_fore_m": 54.0,
    "sliding_width_m": 0.6,
    "cradle_height_m": 0.6,
    "cradle_mass_t": 0.0,
    "run_to_way_end_m": 50.0,
    "way_end_depth_m": 2.2,
    "friction": 0.02,
}
_LOSSLESS = {
    "step_m": 1.0,
    "friction": 0.0,
    "added_mass_fraction": 0.0,
    "water_drag_coefficient": 0.0,
}
_BOX = box(60, 12, 5)


def box_project(lcg_m=30.0, **tables):
    weight = {"mass_t": 720.0, "lcg_m": lcg_m, "vcg_m": 2.5, "distribution": "uniform"}
    return load_project(**{"weight": weight, **tables}).with_hull(_BOX)


def box_launch(lcg_m=30.0, **keys):
    return end_launch(box_project(lcg_m, slipway={**BOX_WAYS, "step_m": 5.0, **keys}))


def _near(quantity, reference, value, relative=0.005):
    return Comparison(quantity, reference, value, relative)


@case
def box_launches():
    """End launch of a box at four tides, against its exact statics."""
    deep = box_launch()
    yield _near("2.2 m of water: stern lift, m", 48.73, deep.stern_lift_travel_m)
    yield _near("2.2 m: fore poppet load, t", 303.9, deep.fore_poppet_load_t)
    yield _near("2.2 m: float-off, m", 85.50, deep.float_off_travel_m)
    short = box_launch(way_end_depth_m=1.2)
    yield _near("1.2 m: stern lift, m", 68.75, short.stern_lift_travel_m)
    yield _near("1.2 m: poppet load at the way end, t", 94.5, short.poppet_load_at_way_end_t)
    low = box_launch(way_end_depth_m=0.4)
    yield _near("0.4 m: anti-tipping moment, t·m", 3562, low.min_anti_tipping_moment_tm, 0.02)
    yield _near("0.4 m: its travel, m", 80.2, low.min_anti_tipping_travel_m)
    yield _near("0.4 m: poppet load at the way end, t", 264.5, low.poppet_load_at_way_end_t)
    tipping = box_launch(27.0, way_end_depth_m=0.1)
    moment_tm = tipping.min_anti_tipping_moment_tm
    yield _near("0.1 m, LCG 27 m: anti-tipping moment, t·m", -1156, moment_tm, 0.02)
    yield _near("0.1 m, LCG 27 m: its travel, m", 83.6, tipping.min_anti_tipping_travel_m)


@case
def launchingpy_problem_7():
    """End launch of a 70 m barge, against the exact solution of a published problem."""
    angle, sin = np.linspace(0, np.pi / 2, 181), math.sin(math.radians(5))
    plan = [*zip(10 - 10 * np.cos(angle), 10 * np.sin(angle), strict=True), (60, 10), (70, 0)]
    barge = from_rings([[(x, -y, 0), (x, y, 0), (x, y, 9), (x, -y, 9)] for x, y in plan])
    ways = {
        "slope": "5 deg",
        "sliding_aft_m": 0.0,
        "sliding_fore_m": 64.0,
        "cradle_height_m": 1.0,
        "cradle_mass_t": 0.0,
        "run_to_way_end_m": 29.0,
        "way_end_depth_m": 30 * sin,
        "friction": 0.02,
        "static_friction": 0.025,
    }
    weight = {"mass_t": 2500.0, "lcg_m": 32.4, "vcg_m": 4.5}
    launch = end_launch(load_project(weight=weight, slipway=ways).with_hull(barge))
    entry = min(launch.steps, key=lambda step: abs(step.travel_m - launch.water_entry_travel_m))
    yield _near("trigger load, t", 155.63, launch.start.trigger_load_t)
    yield _near("the keel wets: travel, m", 10.43, entry.travel_m)
    yield _near("the keel wets: speed, m/s", 3.71, entry.speed_m_s)
    yield _near("stern lift, m", 55.77, launch.stern_lift_travel_m)
    yield _near("buoyancy at stern lift, t", 1677.8, 2500 - launch.fore_poppet_load_t)
    yield _near("fore poppet load, t", 822.2, launch.fore_poppet_load_t)
    yield _near("poppet to the way end, m", 37.23, 93 - launch.stern_lift_travel_m)
    yield _near("draught aft, afloat, m", 2.178, launch.draft_aft_m)
    yield _near("trim afloat, deg", 0.405, math.degrees(math.atan(launch.trim_m / 70)))
    yield _near("wet way needed, m", 31.27, launch.way_end_depth_needed_m / sin)
    yield Comparison("bow drop, m", 0.11, launch.drop_m, absolute=0.005)


@case
def ways_closed_forms():
    """Way pressure, camber and lost buoyancy, against their closed forms."""
    slope = math.atan(1 / 20)
    first = box_launch(27.0).steps[0]
    # The plumb line from G meets the sliding surface aft of it.
    off_centre_m = 3 + (2.5 + 0.6) * math.tan(slope)
    for end, sign in (("aft", 1), ("fore", -1)):
        pressure = 12.5 * (1 + sign * 6 * off_centre_m / 48)
        yield _near(f"trapezoid, {end}, t/m²", pressure, getattr(first, f"pressure_{end}_t_m2"))
    bearing_m = 3 * (20 - 6 - 3.1 * math.tan(slope))
    triangle = box_launch(20.0).steps[0].pressure_aft_t_m2
    yield _near("triangle, aft, t/m²", 2 * 720 / (1.2 * bearing_m), triangle)

    steps = {step.travel_m: step for step in box_launch(camber_m=0.3).steps}
    turn_deg = steps[20].pitch_deg - steps[0].pitch_deg
    yield _near("camber: turn in 20 m, s / R, deg", math.degrees(20 * 8 * 0.3 / 98**2), turn_deg)

    launch = box_launch(way_end_depth_m=1.2, lost_buoyancy=True)
    lost_t = next(step.lost_buoyancy_t for step in launch.steps if step.travel_m == 55)
    yield _near("lost buoyancy, ρ b λ² β / 2, t", 1.025 * 1.2 * 24**2 / 20 / 2, lost_t)


def _potential_tm(launch, step):
    position = next(p for p in launch.run.positions if p.travel_m == step.travel_m)
    lcb_m, _, kb_m = position.state.immersion.centre_m
    weight_tm = launch.mass_t * position.pose.to_yard(launch.lcg_m, launch.vcg_m)[1]
    return weight_tm - step.buoyancy_t * position.pose.to_yard(lcb_m, kb_m)[1]


@case
def end_launch_energy():
    """With no friction or drag, the kinetic energy at the end against the potential energy lost."""
    keys = {**_LOSSLESS, "drags": (), "lost_buoyancy": False, "keel_slope": "1:24"}
    sample = load_project(SAMPLES / "slipway" / "end-launch.toml", slipway=keys)
    for name, launch in (
        ("box, floating off", box_launch(**_LOSSLESS)),
        ("box, tipping and dropping", box_launch(27.0, way_end_depth_m=0.1, **_LOSSLESS)),
        ("ship, cambered ways and another keel slope", end_launch(sample)),
    ):
        first, last = launch.steps[0], launch.steps[-1]
        lost_kj = G * (_potential_tm(launch, first) - _potential_tm(launch, last))
        yield _near(f"{name}, kJ", lost_kj, launch.mass_t * last.speed_m_s**2 / 2)


@case
def side_launch_energy():
    """With no friction or drag, the range of energy in 30 s against that at the start."""
    keys = {"friction": 0.0, "drag_coefficient": 0.0}
    steps = side_launch(load_project(SAMPLES / "slipway/side-launch.toml", side_launch=keys)).steps
    for name, extreme in (("minimum", min), ("maximum", max)):
        yield _near(f"{name}, kJ", steps[0].energy_kj, extreme(step.energy_kj for step in steps))


@case
def side_launch_tipping():
    """A box tipping off high ways, against the rigid equations integrated on their own."""
    slope, friction, height_m, gyradius_m, run_m = math.atan(1 / 8), 0.03, 3.0, 4.0, 10.0

    def reaction(state):
        beyond, tilt, speed, spin = state
        matrix = [
            [1, height_m, friction],
            [0, beyond, 1],
            [0, gyradius_m**2, -(beyond + friction * height_m)],
        ]
        along = G * math.sin(tilt) + beyond * spin**2
        square = G * math.cos(tilt) - 2 * speed * spin - height_m * spin**2
        return np.linalg.solve(matrix, [along, square, 0.0])

    def leaves(_, state):
        return min(6.0 - state[0], reaction(state)[2])

    leaves.terminal = True
    drive = G * (math.sin(slope) - friction * math.cos(slope))
    slid_m = run_m + 6.0 - friction * height_m
    start = [-friction * height_m, slope, math.sqrt(2 * drive * slid_m), 0.0]
    rigid = solve_ivp(
        lambda _, state: [*state[2:], *reaction(state)[:2]], (0, 9), start, events=leaves, rtol=1e-9
    )
    ways = {
        "slope": 1 / 8,
        "start_heel_deg": math.degrees(slope),
        "cradle_height_m": 0.5,
        "run_to_way_end_m": run_m,
        "way_end_depth_m": -9.0,
        "friction": friction,
        "roll_gyradius_m": gyradius_m,
    }
    launch = side_launch(box_project(side_launch=ways))
    falling = next(step for step in launch.steps if step.phase == "dropping")
    leaving_s = math.sqrt(2 * slid_m / drive) + rigid.t[-1]
    yield _near("leaves the ways, s", leaving_s, launch.leaving_time_s)
    yield _near(
        "rate of roll in the air, deg/s", math.degrees(rigid.y[3, -1]), falling.roll_rate_deg_s
    )


@case
def free_roll_period():
    """A box released at 1° of heel, against T = 2π k √((1 + a) / (g GM))."""
    draft_m = 720 / (1.025 * 60 * 12)
    gm_m = draft_m / 2 + 12**2 / (12 * draft_m) - 2.5
    for added in (0.0, 0.25):
        weight = Weight(mass_t=720, lcg_m=30, vcg_m=2.5)
        body = Floater(
            hull=_BOX, weight=weight, density_t_m3=1.025, gyradius_m=4.2, added_inertia_roll=added
        )
        start = np.zeros(8)
        start[1:3] = (2.5 - draft_m) * math.cos(math.radians(1)), math.radians(1)
        roll = free_motion(body, start, duration_s=20.0, step_s=0.002)
        upright_s = roll.time_s[1:][np.diff(np.sign(roll.states[:, 2])) != 0]
        period_s = 2 * math.pi * 4.2 * math.sqrt((1 + added) / (G * gm_m))
        yield _near(f"added inertia {added:g}, s", period_s, 2 * np.diff(upright_s).mean())
