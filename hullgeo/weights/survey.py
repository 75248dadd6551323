"""The weight of a ship afloat, from her draughts and an inclining test."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.checks import Result, internal
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.buoyancy import immersed_slabs
from hullgeo.geometry.caps import cap_warnings
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.hydrostatics.equilibrium import upright_pose
from hullgeo.hydrostatics.floating import Load
from hullgeo.hydrostatics.particulars import at_draft, deck_warnings, midship_depth_m
from hullgeo.hydrostatics.stability import heeled
from hullgeo.weights.inputs import DraftReading, InclineReading, SurveyInputs
from hullgeo.weights.tanks import Tank, with_contents
from hullgeo.weights.weight import Weight

# Draughts are read to a centimetre or two; one further than this from the others is in doubt.
_MISREAD_M = 0.03
# Of the length: marks nearer than this to each other stand at one station.
_SAME_STATION = 0.05
# Of the length: marks that span less leave the trim uncertain.
_SHORT_SPAN = 0.5
# Of the length: steel ships bend by about a thousandth at most.
_LARGE_DEFLECTION = 1 / 400
# Of the largest heel: a reading further from the fit is in doubt.
_SCATTER = 0.05
# Of the beam and the length: how far outside the hull a mark may be.
_OFF_HULL = 0.15
# GM over depth, from which the VCG is a small difference between two large figures.
_TOO_STIFF = 4.0
_FIT_STEPS = 8


@dataclass(frozen=True)
class Lightship:
    """The ship as surveyed, less the contents of her tanks."""

    mass_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float


@dataclass(frozen=True)
class DraftFit:
    """One reading, and the height of the fitted water surface there."""

    x_m: float
    y_m: float
    draft_m: float
    fitted_m: float


@dataclass(frozen=True)
class Incline:
    """One shift of weight, and the heel that the fitted VCG gives for it."""

    moment_tm: float
    heel_deg: float
    fitted_deg: float


@dataclass(frozen=True, kw_only=True)
class Survey(Result):
    """The ship as surveyed, with its tanks. `lightship` is without them, and is used as [weight].

    hog_m: how far the keel amidships stands above the line between the perpendiculars; sagging
    is negative. It is None without draughts at three stations, and heel_deg and tcg_m are None
    without draughts on both sides. gm_m, kmt_m and vcg_m are None without an inclining.
    gm_m is as measured, with the free surfaces; vcg_m is the solid one.
    """

    displacement_t: float
    lcg_m: float
    tcg_m: float | None
    vcg_m: float | None
    gm_m: float | None
    kmt_m: float | None
    free_surface_tm: float
    tanks_t: float
    lightship: Lightship
    draft_aft_m: float
    draft_m: float
    draft_fore_m: float
    trim_m: float
    heel_deg: float | None
    hog_m: float | None
    hog_correction_t: float
    volume_m3: float
    density_t_m3: float
    lcb_m: float
    kb_m: float
    drafts: tuple[DraftFit, ...]
    inclining: tuple[Incline, ...]
    lpp_m: float = internal()


@dataclass(frozen=True)
class _Water:
    """The water's height on the ship: straight between the perpendiculars, less a parabola."""

    lpp_m: float
    chord_m: float
    trim_m: float
    rise_to_port: float | None
    hog_m: float | None

    @property
    def plane(self) -> WaterPlane:
        heel_rad = math.atan(-(self.rise_to_port or 0.0))
        pitch_rad = math.atan(self.trim_m / self.lpp_m * math.cos(heel_rad))
        return WaterPlane.through(
            x_m=self.lpp_m / 2, draft_m=self.chord_m, pitch_rad=pitch_rad, heel_rad=heel_rad
        )

    def elevation_m(self, x_m: Floats) -> Floats:
        return -(self.hog_m or 0.0) * (1 - (2 * x_m / self.lpp_m - 1) ** 2)


def draught_survey(
    hull: Hull,
    inputs: SurveyInputs,
    *,
    density_t_m3: float,
    tanks: Sequence[Tank] = (),
    lightship_vcg_m: float,
    lightship_tcg_m: float = 0.0,
    stated_free_surface_tm: float = 0.0,
) -> Survey:
    """Mass and centre from the draughts, exact for the mesh with its keel bent to a parabola.

    tanks: as they were filled during the survey. lightship_vcg_m: used without an inclining,
    as a trimmed ship's LCG depends on it. lightship_tcg_m: used unless the heel was read.
    """
    water, fits = _fitted(hull, inputs.drafts)
    plane, density_t_m3 = water.plane, inputs.density_t_m3 or density_t_m3
    volume_m3, buoyancy_m = _displaced(hull, water)
    mass_t, tanks_t = volume_m3 * density_t_m3, sum(tank.mass_t for tank in tanks)
    if tanks_t >= mass_t:
        raise InputError(
            "[survey] drafts",
            f"the ship displaces {mass_t:.1f} t, but its tanks hold {tanks_t:.1f} t",
            "Give each tank's survey_fill as it was when the draughts were read.",
        )
    # With the rest of the ship at the origin, this holds the tanks' moments alone.
    held = with_contents(Weight(mass_t=mass_t - tanks_t, lcg_m=0.0, vcg_m=0.0), tanks)
    shift_m = np.array(held.gravity_at(plane.pitch_rad, plane.heel_rad)) - held.gravity_m
    rise_m = stated_free_surface_tm / mass_t

    def load_for(vcg_m: float) -> Load:
        # G stands plumb above B, with the liquids as they lay.
        height_m = vcg_m + rise_m + shift_m[2] - buoyancy_m[2]
        gravity_m = buoyancy_m + plane.up * height_m / plane.up[2] - shift_m
        return Load(volume_m3, tuple(gravity_m.tolist()), density_t_m3, held.liquids)

    share = 1 - tanks_t / mass_t
    vcg_m = held.vcg_m + share * lightship_vcg_m
    inclines: tuple[Incline, ...] = ()
    gm_m = kmt_m = None
    if inputs.inclining:
        readings = _to_starboard(inputs.inclining)
        for _ in range(_FIT_STEPS):
            lower_m, inclines = _inclined(hull, load_for(vcg_m), plane.heel_rad, readings)
            vcg_m -= lower_m
            if abs(lower_m) < 1e-6:
                break
        level = upright_pose(hull, load_for(vcg_m))
        gm_m = level.gm_m * math.cos(level.plane.pitch_rad)
        kmt_m = vcg_m + gm_m + rise_m + level.free_surface_m[0]
        _require_sound_vcg(hull, (vcg_m - held.vcg_m) / share, gm_m)
    lcg_m, tcg_m, _ = load_for(vcg_m).gravity_m
    is_heel_read = water.rise_to_port is not None
    return Survey(
        displacement_t=mass_t,
        lcg_m=lcg_m,
        tcg_m=tcg_m if is_heel_read else None,
        vcg_m=vcg_m if inclines else None,
        gm_m=gm_m,
        kmt_m=kmt_m,
        free_surface_tm=held.free_surface_tm + stated_free_surface_tm,
        tanks_t=tanks_t,
        lightship=Lightship(
            mass_t - tanks_t,
            (lcg_m - held.lcg_m) / share,
            round((tcg_m - held.tcg_m) / share, 9) + 0.0 if is_heel_read else lightship_tcg_m,
            (vcg_m - held.vcg_m) / share,
        ),
        draft_aft_m=water.chord_m + water.trim_m / 2,
        draft_m=water.chord_m - (water.hog_m or 0.0),
        draft_fore_m=water.chord_m - water.trim_m / 2,
        trim_m=water.trim_m,
        heel_deg=math.degrees(plane.heel_rad) if is_heel_read else None,
        hog_m=water.hog_m,
        hog_correction_t=mass_t - hull.immersed(plane).volume_m3 * density_t_m3,
        volume_m3=volume_m3,
        density_t_m3=density_t_m3,
        lcb_m=float(buoyancy_m[0]),
        kb_m=float(buoyancy_m[2]),
        drafts=fits,
        inclining=inclines,
        lpp_m=hull.lpp_m,
        warnings=(
            *_draft_warnings(water, fits),
            *_incline_warnings(inclines),
            *_stiff_warnings(gm_m, hull),
            *deck_warnings(hull, plane),
            *cap_warnings(hull, plane),
        ),
        assumptions=_assumptions(water, bool(inclines), stated_free_surface_tm),
    )


def tanks_in_survey(tanks: Sequence[Tank]) -> tuple[Tank, ...]:
    """The tanks as they were filled when the draughts were read."""
    return tuple(
        tank if tank.inputs.survey_fill is None else replace(tank, fill=tank.inputs.survey_fill)
        for tank in tanks
    )


def _fitted(hull: Hull, readings: Sequence[DraftReading]) -> tuple[_Water, tuple[DraftFit, ...]]:
    for number, reading in enumerate(readings, 1):
        _require_on_hull(hull, reading, number)
    x_m, y_m, draft_m = np.array([(each.x_m, each.y_m, each.draft_m) for each in readings]).T
    stations = 1 + int((np.diff(np.sort(x_m)) > _SAME_STATION * hull.lpp_m).sum())
    if stations < 2:
        raise InputError(
            "[survey] drafts",
            "draughts at one station do not give the trim",
            "Give a draught near each end of the ship, and one amidships for hog or sag.",
        )
    along = x_m / hull.lpp_m - 0.5
    terms = {"chord": np.ones_like(x_m), "trim": -along}
    if stations > 2:
        terms["hog"] = 4 * along**2 - 1
    # The heel is known only where the marks' y does not simply follow from their x.
    known = np.column_stack(list(terms.values()))
    if np.ptp(y_m - known @ np.linalg.lstsq(known, y_m)[0]) > _OFF_HULL * hull.beam_m:
        terms["rise"] = y_m
    matrix = np.column_stack(list(terms.values()))
    solution = np.linalg.lstsq(matrix, draft_m)[0]
    found = dict(zip(terms, (solution.round(12) + 0.0).tolist(), strict=True))
    rows = np.column_stack([x_m, y_m, draft_m, matrix @ solution]).tolist()
    water = _Water(hull.lpp_m, found["chord"], found["trim"], found.get("rise"), found.get("hog"))
    return water, tuple(DraftFit(*row) for row in rows)


def _require_on_hull(hull: Hull, reading: DraftReading, number: int) -> None:
    for axis, name, spare_m, datum in (
        (0, "x_m", _OFF_HULL * hull.length_m, "forward of the aft perpendicular"),
        (1, "y_m", _OFF_HULL * hull.beam_m, "to port of the centreline"),
        (2, "draft_m", 0.0, "above the baseline"),
    ):
        value, low_m, high_m = getattr(reading, name), hull.low_m[axis], hull.high_m[axis]
        # The forefoot of a light ship may be clear of the water.
        below_m = spare_m or _OFF_HULL * hull.depth_m
        if not low_m - below_m <= value <= high_m + spare_m:
            raise InputError(
                f"[survey] drafts, item {number}, {name} = {value:g}",
                f"this is outside the hull, which runs from {low_m:.2f} to {high_m:.2f} m",
                f"Give it in metres {datum}.",
            )


def _displaced(hull: Hull, water: _Water) -> tuple[float, Floats]:
    try:
        at_draft(hull, water.chord_m, trim_m=water.trim_m)
    except InputError as error:
        raise InputError("[survey] drafts", error.cause, error.remedy) from None
    slabs = immersed_slabs(hull, water.plane, water)
    if (volume_m3 := float(slabs.volume_m3.sum())) <= 0:
        raise InputError(
            "[survey] drafts",
            "at these draughts the water does not reach the hull",
            "Give them in metres above the baseline.",
        )
    return volume_m3, slabs.moment_m4.sum(axis=0) / volume_m3


def _to_starboard(readings: Sequence[InclineReading]) -> list[tuple[float, float]]:
    """Each moment, positive to starboard like its heel, whichever side the user took."""
    signs = {np.sign(each.moment_tm * each.heel_deg) for each in readings} - {0}
    if len(signs) != 1:
        raise InputError(
            "[survey] inclining",
            "some heels follow their moments and others oppose them"
            if signs
            else "no reading has both a moment and a heel",
            "Give each moment and its heel from the starting position, positive to starboard.",
        )
    sign = float(signs.pop())
    return [(sign * each.moment_tm, each.heel_deg) for each in readings]


def _inclined(
    hull: Hull, load: Load, start_rad: float, readings: Sequence[tuple[float, float]]
) -> tuple[float, tuple[Incline, ...]]:
    """How much lower G must be for the real GZ to balance the moments, by least squares."""
    level = upright_pose(hull, load)
    moments_tm, heels_deg = np.array(readings).T
    angles = start_rad + np.radians(heels_deg)
    poses = [heeled(hull, load, angle, level) for angle in angles.tolist()]
    # A bent keel leaves the rigid hull a trace off her balance at the start.
    start_m = heeled(hull, load, start_rad, level).gz_m
    lack_m = moments_tm * np.cos(angles) / load.mass_t - [pose.gz_m - start_m for pose in poses]
    gain = np.sin(angles - start_rad) / math.cos(start_rad)
    errors_deg = np.degrees(lack_m / [max(pose.gz_slope_m, 1e-9) for pose in poses])
    rows = np.column_stack([moments_tm, heels_deg, heels_deg + errors_deg]).tolist()
    return float(gain @ lack_m / (gain @ gain)), tuple(Incline(*row) for row in rows)


def _require_sound_vcg(hull: Hull, vcg_m: float, gm_m: float) -> None:
    if vcg_m < hull.low_m[2]:
        raise InputError(
            "[survey] inclining",
            f"it gives a GM of {gm_m:.2f} m, which puts G {-vcg_m:.2f} m below the baseline",
            "Give each moment in t·m (mass times shift), and each heel in degrees.",
        )


def _draft_warnings(water: _Water, fits: Sequence[DraftFit]) -> list[str]:
    found = []
    worst = max(fits, key=lambda fit: abs(fit.draft_m - fit.fitted_m))
    if (error_m := abs(worst.draft_m - worst.fitted_m)) > _MISREAD_M:
        found.append(
            f"The draughts do not agree: the one at x = {worst.x_m:g} m, y = {worst.y_m:g} m is "
            f"{error_m:.3f} m from the surface that fits them best. Check each reading and its y_m."
        )
    if (span_m := float(np.ptp([fit.x_m for fit in fits]))) < _SHORT_SPAN * water.lpp_m:
        found.append(f"The draughts span only {span_m:g} m, so the trim and the LCG are uncertain.")
    if water.hog_m and abs(water.hog_m) > _LARGE_DEFLECTION * water.lpp_m:
        found.append(
            f"The draughts give a {'hog' if water.hog_m > 0 else 'sag'} of "
            f"{abs(water.hog_m):.3f} m, which is far more than ships bend. Check the reading "
            "amidships, and that all draughts are above the baseline."
        )
    return found


def _incline_warnings(inclines: Sequence[Incline]) -> list[str]:
    if not inclines:
        return []
    worst = max(inclines, key=lambda each: abs(each.heel_deg - each.fitted_deg))
    if abs(worst.heel_deg - worst.fitted_deg) <= _SCATTER * max(abs(i.heel_deg) for i in inclines):
        return []
    return [
        f"The inclining readings do not agree: {worst.moment_tm:g} t·m gave {worst.heel_deg:g}°, "
        f"and the best fit is {worst.fitted_deg:.2f}°. Check for wind and taut moorings."
    ]


def _stiff_warnings(gm_m: float | None, hull: Hull) -> list[str]:
    if gm_m is None or gm_m < _TOO_STIFF * midship_depth_m(hull):
        return []
    return [
        f"With a GM of {gm_m:.1f} m the inclining gives only a rough VCG: an error of 1 % in the "
        f"heels or the moments moves it by {gm_m / 100:.2f} m."
    ]


def _assumptions(water: _Water, is_inclined: bool, stated_tm: float) -> tuple[str, ...]:
    found = ["The survey's displacement is moulded: shell plating and appendages add nothing."]
    if water.hog_m is None:
        found.append("With no draught amidships, the survey takes the keel as straight.")
    if water.rise_to_port is None:
        found.append("With no draughts on both sides (y_m), the survey takes the ship as upright.")
    if is_inclined:
        found.append("The inclining weights count as part of the ship.")
    if is_inclined and stated_tm:
        found.append(
            f"The stated free-surface moment, {stated_tm:g} t·m, is taken as present during the "
            "inclining."
        )
    return tuple(found)
