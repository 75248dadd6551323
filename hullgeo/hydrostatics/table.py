"""The hydrostatic table."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from hullgeo.checks import Result, internal
from hullgeo.errors import InputError, named
from hullgeo.geometry.caps import cap_warnings
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.drafts import round_drafts
from hullgeo.hydrostatics.particulars import Hydrostatics, at_draft, deck_warnings, midship_depth_m

_TABLE_DRAFTS = 25
_CURVE_DRAFTS = 60


@dataclass(frozen=True, kw_only=True)
class HydrostaticTable(Result):
    """rows: one for each draught, in the order asked for.

    curves: more closely spaced rows, up to the deck.
    """

    rows: tuple[Hydrostatics, ...]
    lpp_m: float
    trim_m: float
    heel_deg: float
    density_t_m3: float
    design_draft_m: float | None
    curves: tuple[Hydrostatics, ...] = internal()


def tabulate_hydrostatics(
    hull: Hull,
    drafts_m: Iterable[float] = (),
    *,
    trim_m: float = 0.0,
    heel_deg: float = 0.0,
    design_m: float | None,
    density_t_m3: float,
) -> HydrostaticTable:
    """The particulars at each draught. Default: round draughts to the deck, and the design one.

    Draughts are amidships; trim_m is the draught aft minus the draught forward.
    """
    density, deck_m = density_t_m3, midship_depth_m(hull)

    def row(draft_m: float) -> Hydrostatics:
        return at_draft(hull, draft_m, trim_m=trim_m, heel_deg=heel_deg, density_t_m3=density)

    def afloat_rows(drafts: Iterable[float]) -> list[Hydrostatics]:
        # With trim or heel, the first and last may leave the hull dry or wholly under water.
        rows = []
        for draft_m in drafts:
            with suppress(InputError):
                rows.append(row(draft_m))
        return rows

    rows = [row(draft_m) for draft_m in drafts_m]
    if not rows:
        drafts = round_drafts(hull, deck_m, _TABLE_DRAFTS)
        with named(draft_m="[ship] draft_m"):
            first = row(design_m) if design_m else row(drafts[len(drafts) // 2])
        rows = [first, *afloat_rows(draft for draft in drafts if draft != first.draft_m)]
        rows.sort(key=lambda each: each.draft_m)
    deepest_m = max(each.draft_m for each in rows)
    planes = [each.plane for each in rows]
    return HydrostaticTable(
        rows=tuple(rows),
        lpp_m=hull.lpp_m,
        trim_m=trim_m,
        heel_deg=heel_deg,
        density_t_m3=density,
        design_draft_m=design_m,
        curves=tuple(afloat_rows(round_drafts(hull, max(deck_m, deepest_m), _CURVE_DRAFTS))),
        warnings=deck_warnings(hull, *planes) + cap_warnings(hull, *planes),
    )
