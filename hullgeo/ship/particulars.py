"""The ship's main particulars: as given, else from the hull, else by Ayre's formula."""

from collections.abc import Callable
from dataclasses import dataclass

from hullgeo.errors import InputError, named
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.equilibrium import level_draft_m
from hullgeo.hydrostatics.inputs import ShipInputs
from hullgeo.hydrostatics.particulars import at_draft, midship_depth_m
from hullgeo.weights.estimate import ayre_block_coefficient, froude_number

_AYRE_RANGE = (0.5, 0.88)
_BLOCK_MISMATCH = 0.05
_REMEDIES = {
    "draft_m": "Give the design draught, or a hull file and [weight] mass_t.",
    "block_coefficient": "Give it; or a hull file; or lpp_m and speed_knots, for Ayre's formula.",
}


@dataclass(frozen=True, kw_only=True)
class Particulars:
    """A figure that is neither given nor to be found is None; `need` refuses to go on without."""

    lpp_m: float | None = None
    beam_m: float | None = None
    depth_m: float | None = None
    draft_m: float | None = None
    block_coefficient: float | None = None
    warnings: tuple[str, ...] = ()
    sources: tuple[tuple[str, str], ...] = ()

    @property
    def assumptions(self) -> tuple[str, ...]:
        """Where each figure that was not given came from."""
        return tuple(text for _, text in self.sources)

    def assumed(self, *names: str) -> tuple[str, ...]:
        """The assumptions behind these figures alone."""
        return tuple(text for name, text in self.sources if name in names)

    def need(self, name: str, purpose: str = "this calculation") -> float:
        if (value := getattr(self, name)) is None:
            raise InputError(
                f"[ship] {name}",
                f"{purpose} needs it, and it is not given",
                _REMEDIES.get(name, "Give it, or a hull file."),
            )
        return value


def particulars(
    ship: ShipInputs, hull: Hull | None, density_t_m3: float, mass_t: Callable[[], float | None]
) -> Particulars:
    """mass_t: the mass that sets the draught; asked only of a hull with no design draught."""
    values = {name: getattr(ship, name) for name in ("lpp_m", "beam_m", "depth_m", "draft_m")}
    sources: dict[str, str] = {}
    block = ship.block_coefficient
    warnings: tuple[str, ...] = ()
    if hull is not None:
        for name, (value, source) in _measured(ship, hull, density_t_m3, mass_t).items():
            if values[name] is None:
                values[name], sources[name] = value, source
        if values["draft_m"] is not None:
            block, warnings = _hull_block(ship, hull, values["draft_m"], sources)
    if block is None and ship.speed_knots and values["lpp_m"]:
        block, warnings = _ayre_block(ship.speed_knots, values["lpp_m"], ship.screws, sources)
    return Particulars(
        **values, block_coefficient=block, warnings=warnings, sources=tuple(sources.items())
    )


def lpp_assumptions(hull: Hull) -> tuple[str, ...]:
    """Says where the fore perpendicular was put, if nobody stated it."""
    if hull.stated_lpp_m is not None:
        return ()
    return (f"No Lpp is given: the fore perpendicular is at the hull's end, {hull.lpp_m:.2f} m.",)


def _measured(
    ship: ShipInputs, hull: Hull, density_t_m3: float, mass_t: Callable[[], float | None]
) -> dict[str, tuple[float, str]]:
    depth_m = midship_depth_m(hull)
    from_file = f"Lpp {hull.lpp_m:.2f} m is that of the hull file."
    found = {
        "lpp_m": (hull.lpp_m, "".join(lpp_assumptions(hull)) or from_file),
        "beam_m": (hull.beam_m, f"Beam {hull.beam_m:.2f} m is the hull's breadth overall."),
        "depth_m": (depth_m, f"Depth {depth_m:.2f} m is the hull's height amidships."),
    }
    if ship.draft_m is None and (mass := mass_t()) is not None:
        draft_m = level_draft_m(hull, mass, density_t_m3)
        found["draft_m"] = (
            draft_m,
            f"No design draught is given: {draft_m:.3f} m is where {mass:g} t floats level.",
        )
    return found


def _hull_block(
    ship: ShipInputs, hull: Hull, draft_m: float, sources: dict[str, str]
) -> tuple[float | None, tuple[str, ...]]:
    given = ship.block_coefficient
    with named(draft_m="[ship] draft_m"):
        state = at_draft(hull, draft_m)
    found, where = state.block_coefficient, f"at a draught of {draft_m:.3f} m"
    if given is not None:
        if "draft_m" in sources or found is None or abs(found - given) <= _BLOCK_MISMATCH:
            return given, ()
        return given, (
            f"[ship] block_coefficient = {given:g} is used, but the hull has {found:.3f} {where}.",
        )
    warnings: tuple[str, ...] = ()
    if found is None or found > 1 + 1e-6:
        # Much of the hull lies under the baseline or beyond the perpendiculars.
        box_m3 = state.waterline_length_m * state.waterline_beam_m * (draft_m - hull.low_m[2])
        found = state.volume_m3 / box_m3
        warnings = (
            f"The hull does not fit its Lpp and baseline {where}, so its block coefficient is "
            "taken on the waterline's length and the draught of its lowest point.",
        )
    if "draft_m" in sources:
        where += ", where it floats this mass"
    found = min(found, 1.0)
    sources["block_coefficient"] = f"Block coefficient {found:.3f} is the hull's {where}."
    return found, warnings


def _ayre_block(
    speed_knots: float, lpp_m: float, screws: int | None, sources: dict[str, str]
) -> tuple[float | None, tuple[str, ...]]:
    block = ayre_block_coefficient(speed_knots=speed_knots, lpp_m=lpp_m, screws=screws or 1)
    if not 0.3 <= block <= 1:
        return None, (
            f"Ayre's formula gives no block coefficient for {speed_knots:g} knots on {lpp_m:g} m.",
        )
    drive = "one screw assumed" if screws is None else f"{screws} screw{'s' * (screws > 1)}"
    sources["block_coefficient"] = (
        f"Block coefficient {block:.3f} is by Ayre's formula "
        f"(Froude number {froude_number(speed_knots, lpp_m):.3f}, {drive})."
    )
    low, high = _AYRE_RANGE
    if low <= block <= high:
        return block, ()
    return block, (
        f"Ayre's block coefficient, {block:.3f}, is outside that of merchant ships "
        f"({low} to {high}). Give [ship] block_coefficient, or a hull file.",
    )
