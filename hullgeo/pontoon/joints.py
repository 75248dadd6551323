"""The couplings of a sectional pontoon: a rigid joint carries the girder's shear and moment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.checks import Check, at_most
from hullgeo.errors import InputError
from hullgeo.geometry.hull import Hull
from hullgeo.geometry.slicing import section_edges
from hullgeo.pontoon.inputs import Joint
from hullgeo.strength.gaps import gaps_m, solid_station_m
from hullgeo.strength.girder import GirderCurves

# A joint that is given this near to a gap is that gap's.
_SAME_JOINT_M = 0.1
# Of the hull's depth: couplings may stand on lugs, but not this far outside it.
_MAX_LEVER = 1.5


@dataclass(frozen=True, kw_only=True)
class JointLoad:
    """shear_t is a magnitude, and hogging is positive.

    force_t: the moment over the lever. Hogging pulls the upper couplings, and sagging the lower.
    """

    x_m: float
    shear_t: float
    moment_tm: float
    lever_m: float
    force_t: float


@dataclass(frozen=True)
class Coupling:
    """A joint with its lever settled. found: it is in the hull's file, and was not given."""

    inputs: Joint
    lever_m: float
    found: bool = False

    def load(self, curves: GirderCurves) -> JointLoad:
        # A load that stands on the joint may bear on either box, so both sides count.
        x_m = self.inputs.x_m + np.array([-1e-9, 0.0])
        moment_tm = float(max(curves.moment_tm(x_m), key=abs))
        return JointLoad(
            x_m=self.inputs.x_m,
            shear_t=float(curves.shear_magnitude_t(x_m).max()),
            moment_tm=moment_tm,
            lever_m=self.lever_m,
            force_t=abs(moment_tm) / self.lever_m,
        )


def couplings_of(hull: Hull, given: Sequence[Joint]) -> tuple[Coupling, ...]:
    """The given joints and those of the hull's file, from aft."""
    couplings = [Coupling(joint, _lever_m(hull, joint)) for joint in given]
    for aft_m, fore_m in (*gaps_m(hull), *((x_m, x_m) for x_m in hull.record.joints_m)):
        known_m = [coupling.inputs.x_m for coupling in couplings]
        if not any(aft_m - _SAME_JOINT_M < x_m < fore_m + _SAME_JOINT_M for x_m in known_m):
            joint = Joint(x_m=round((aft_m + fore_m) / 2, 6))
            couplings.append(Coupling(joint, _lever_m(hull, joint), found=True))
    return tuple(sorted(couplings, key=lambda coupling: coupling.inputs.x_m))


def joint_checks(
    couplings: Sequence[Coupling], states: Sequence[tuple[str, Sequence[JointLoad]]]
) -> Iterator[Check]:
    """Force and shear, each at the joint and in the named state that is nearest to its limit."""
    for key, name, field in (
        ("coupling_force", "Coupling force", "force_t"),
        ("joint_shear", "Shear at a joint", "shear_t"),
    ):
        rows = [
            (
                getattr(load, field),
                getattr(coupling.inputs, f"max_{field}"),
                f"{where}, x = {load.x_m:g} m",
            )
            for where, loads in states
            for coupling, load in zip(couplings, loads, strict=True)
        ]
        if rows:
            value, limit, where = max(
                rows, key=lambda row: (row[0] / row[1] if row[1] else -1, row[0])
            )
            yield at_most(key, name, value, limit, "t", f"[pontoon] joints, max_{field}", where)


def joint_warnings(couplings: Sequence[Coupling]) -> Iterator[str]:
    if places := _places([each for each in couplings if each.found]):
        yield (
            f"The hull is in separate boxes at x = {places} m. They are taken as rigidly coupled "
            "at deck and bottom, and the couplings are NOT checked. Give [pontoon] joints."
        )
    given = [each for each in couplings if not each.found]
    if places := _places([each for each in given if each.inputs.lever_m is None]):
        yield (
            f"The couplings at x = {places} m are ASSUMED to be at deck and bottom. If they are "
            "closer together, their force is higher: give lever_m."
        )


def _places(couplings: Sequence[Coupling]) -> str:
    return ", ".join(f"{each.inputs.x_m:g}" for each in couplings)


def _lever_m(hull: Hull, joint: Joint) -> float:
    aft_m, fore_m = hull.low_m[0], hull.high_m[0]
    if not aft_m < joint.x_m < fore_m:
        raise InputError(
            f"[pontoon] joints, x_m = {joint.x_m:g}",
            f"this joint is not within the hull, which runs from {aft_m:.2f} to {fore_m:.2f} m",
            "Measure in metres forward of the pontoon's aft perpendicular.",
        )
    depth_m = float(np.ptp(section_edges(hull, solid_station_m(hull, joint.x_m))[..., 1]))
    if joint.lever_m and joint.lever_m > _MAX_LEVER * depth_m:
        raise InputError(
            f"[pontoon] joints, lever_m = {joint.lever_m:g}",
            f"the hull is only {depth_m:.2f} m deep at x = {joint.x_m:g} m",
            "Give the height between the upper and the lower couplings, in metres.",
        )
    return joint.lever_m or depth_m
