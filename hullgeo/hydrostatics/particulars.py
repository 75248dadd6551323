"""The hydrostatic particulars at one draught."""

import math
from dataclasses import dataclass

import numpy as np

from hullgeo.arguments import require_finite, require_positive
from hullgeo.checks import internal
from hullgeo.constants import SEA_WATER_T_M3
from hullgeo.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.cuts import tolerance_m
from hullgeo.geometry.hull import Hull, require_hull
from hullgeo.geometry.plane import WaterPlane
from hullgeo.geometry.slicing import section_edges
from hullgeo.hydrostatics.bonjean import area_under

# Of length × beam: what still stands out of the water is then a mast or a post, not a hull.
_AWASH = 0.02


@dataclass(frozen=True, kw_only=True)
class Hydrostatics:
    """The hull at one waterline. Centres are in ship axes; draft_m is at half the Lpp.

    The form coefficients use the stated Lpp (else the waterline's length), the waterline's
    breadth without the gap between twin hulls, and draft_m. A heeled hull has none.
    """

    draft_m: float
    trim_m: float
    heel_deg: float
    volume_m3: float
    displacement_t: float
    lcb_m: float
    tcb_m: float
    kb_m: float
    waterplane_area_m2: float
    lcf_m: float
    tcf_m: float
    bmt_m: float
    bml_m: float
    kmt_m: float
    kml_m: float
    tpc_t_cm: float
    mct_tm_cm: float
    wetted_area_m2: float
    waterline_length_m: float
    waterline_beam_m: float
    midship_area_m2: float
    block_coefficient: float | None
    prismatic_coefficient: float | None
    midship_coefficient: float | None
    waterplane_coefficient: float | None
    plane: WaterPlane = internal()


def at_draft(
    hull: Hull,
    draft_m: float,
    *,
    trim_m: float = 0.0,
    heel_deg: float = 0.0,
    density_t_m3: float = SEA_WATER_T_M3,
) -> Hydrostatics:
    """The hydrostatic particulars at one waterline; exact for the mesh.

    hull: a `Hull`.
    draft_m: above the baseline, on the centreplane, midway between the perpendiculars. The water
    must reach the hull, and not cover it.
    trim_m: draught aft minus draught forward.
    heel_deg: to starboard, under 90°.
    density_t_m3: of the water.

    The mesh is clipped at the water and integrated by the divergence theorem. The moment to
    change trim takes GML as BML.

    >>> round(hullgeo.at_draft(barge, draft_m=1.0).displacement_t, 3)
    246.0
    """
    require_hull(hull)
    require_positive(density_t_m3=density_t_m3)
    plane = _sound_plane(hull, draft_m, trim_m, heel_deg)
    (wet, edges), axes = hull.immersed_with_waterline(plane), plane.axes
    if not wet.volume_m3:
        raise InputError(
            f"draft_m = {draft_m:g}",
            f"the water does not reach the hull, whose lowest point is at {hull.low_m[2]:.3f} m",
            "Use a larger draught, in metres above the baseline.",
        )
    _require_freeboard(hull, draft_m, wet.waterplane_area_m2)
    length_m, beam_m, net_beam_m = _waterline_size_m(axes[:2] @ edges.reshape(3, -1))
    midship_m2 = area_under(hull.derived(_midship), draft_m, math.tan(plane.heel_rad))
    volume, (lcb_m, tcb_m, kb_m) = wet.volume_m3, wet.centre_m
    bmt_m, bml_m = wet.transverse_inertia_m4 / volume, wet.longitudinal_inertia_m4 / volume
    form_length_m = hull.stated_lpp_m or length_m

    def coefficient(value: float, box: float) -> float | None:
        return value / box if box > 0 and wet.waterplane_area_m2 and not heel_deg else None

    return Hydrostatics(
        draft_m=float(draft_m),
        trim_m=float(trim_m),
        heel_deg=float(heel_deg),
        volume_m3=volume,
        displacement_t=volume * density_t_m3,
        lcb_m=lcb_m,
        tcb_m=tcb_m,
        kb_m=kb_m,
        waterplane_area_m2=wet.waterplane_area_m2,
        lcf_m=wet.flotation_m[0],
        tcf_m=wet.flotation_m[1],
        bmt_m=bmt_m,
        bml_m=bml_m,
        kmt_m=kb_m + bmt_m * float(axes[2, 2]),
        kml_m=kb_m + bml_m * float(axes[2, 2]),
        tpc_t_cm=wet.waterplane_area_m2 * density_t_m3 / 100,
        mct_tm_cm=volume * density_t_m3 * bml_m / (100 * hull.lpp_m),
        wetted_area_m2=wet.wetted_area_m2,
        waterline_length_m=length_m,
        waterline_beam_m=beam_m,
        midship_area_m2=midship_m2,
        block_coefficient=coefficient(volume, form_length_m * net_beam_m * draft_m),
        prismatic_coefficient=coefficient(volume, form_length_m * midship_m2),
        midship_coefficient=coefficient(midship_m2, net_beam_m * draft_m),
        waterplane_coefficient=coefficient(wet.waterplane_area_m2, form_length_m * net_beam_m),
        plane=plane,
    )


def water_plane(
    hull: Hull, draft_m: float, trim_m: float = 0.0, heel_deg: float = 0.0
) -> WaterPlane:
    """The plane with this draught amidships, trim between the perpendiculars, and heel."""
    heel_rad = math.radians(heel_deg)
    pitch_rad = math.atan(trim_m / hull.lpp_m * math.cos(heel_rad))
    return WaterPlane.through(
        x_m=hull.lpp_m / 2, draft_m=draft_m, pitch_rad=pitch_rad, heel_rad=heel_rad
    )


def midship_depth_m(hull: Hull) -> float:
    """Height of the top of the midship section above the baseline."""
    edges = hull.derived(_midship)
    return float(edges[..., 1].max()) if len(edges) else hull.depth_m


def deck_warnings(hull: Hull, *planes: WaterPlane) -> tuple[str, ...]:
    """A warning if any of these planes covers a whole section, of 19 along the hull."""
    tops = hull.derived(_section_tops)
    over_m = np.max([plane.level_m - tops @ plane.up for plane in planes], axis=0)
    covered = tops[over_m > 10 * tolerance_m(hull), 0]
    if not len(covered):
        return ()
    ends = " to ".join(dict.fromkeys(f"{x_m:.1f}" for x_m in (covered[0], covered[-1])))
    return (
        f"The deck is under water at x = {ends} m. The figures are valid only if it is watertight.",
    )


def _section_tops(hull: Hull) -> Floats:
    tops = []
    for x_m in np.linspace(hull.low_m[0], hull.high_m[0], 21)[1:-1].tolist():
        if len(edges := section_edges(hull, x_m)):
            tops.append((x_m, 0.0, edges[..., 1].max()))
    return np.reshape(tops, (-1, 3))


def _midship(hull: Hull) -> Floats:
    return section_edges(hull, hull.lpp_m / 2)


def _sound_plane(hull: Hull, draft_m: float, trim_m: float, heel_deg: float) -> WaterPlane:
    require_finite(draft_m=draft_m, trim_m=trim_m, heel_deg=heel_deg)
    if abs(heel_deg) >= 90:
        raise InputError(
            f"heel_deg = {heel_deg:g}",
            "a draught has no meaning at 90° of heel or more",
            "Use a smaller heel; the stability calculation reaches any angle.",
        )
    if abs(trim_m) > hull.lpp_m:
        raise InputError(
            f"trim_m = {trim_m:g}",
            f"the trim exceeds the ship's length, {hull.lpp_m:.2f} m",
            "Give the draught aft minus the draught forward, in metres.",
        )
    # A draught typed as the depth means the deck, wherever the file's rounding has put it.
    # That leaves a flat deck uneven, and only under its lowest point is the waterplane whole.
    near_m = tolerance_m(hull)
    if min(abs(draft_m - deck_m) for deck_m in (hull.depth_m, midship_depth_m(hull))) <= near_m:
        heights = hull.vertices[:, 2]
        if len(deck := heights[np.abs(heights - draft_m) <= 2 * near_m]):
            draft_m = float(deck.min())
    return water_plane(hull, draft_m, trim_m, heel_deg)


def _require_freeboard(hull: Hull, draft_m: float, waterplane_m2: float) -> None:
    deck_m = midship_depth_m(hull)
    above = draft_m - tolerance_m(hull)
    awash = above > deck_m and waterplane_m2 < _AWASH * hull.length_m * hull.beam_m
    if above > hull.depth_m or awash:
        raise InputError(
            f"draft_m = {draft_m:g}",
            f"the water covers the deck, which is {deck_m:.3f} m above the baseline amidships",
            "Use a smaller draught, in metres, or check the hull's units and baseline.",
        )


def _waterline_size_m(points: Floats) -> tuple[float, float, float]:
    """Length, breadth, and breadth less its gaps. Rows: along, across; starts before ends."""
    if not points.size:
        return 0.0, 0.0, 0.0
    across = points[1].reshape(2, -1)
    starts, ends = np.sort(np.minimum(*across)), np.sort(np.maximum(*across))
    beam_m = float(ends[-1] - starts[0])
    gaps_m = float(np.maximum(starts[1:] - ends[:-1], 0.0).sum())
    return float(np.ptp(points[0])), beam_m, beam_m - gaps_m
