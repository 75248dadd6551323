"""The ship's weight from all that is given, with every assumption said."""

from dataclasses import dataclass, replace
from functools import cached_property

from hullgeo.errors import InputError, named
from hullgeo.geometry.hull import Hull
from hullgeo.hydrostatics.floating import displaced_volume_m3, load_of, plane_for_volume
from hullgeo.hydrostatics.inputs import ShipInputs
from hullgeo.ship.particulars import Particulars, particulars
from hullgeo.weights.estimate import Estimate, abdullah_sarena
from hullgeo.weights.inputs import SurveyInputs, WeightInputs
from hullgeo.weights.items import Item, WeightList, summed
from hullgeo.weights.spreading import Spreading
from hullgeo.weights.survey import Survey, draught_survey, tanks_in_survey
from hullgeo.weights.tanks import Tank, with_contents
from hullgeo.weights.weight import Weight

_DEFAULT_VCG = 0.7
_USUAL_BLOCK = 0.7
# Of the length: a rudder or a ramp may stand this far beyond the hull.
_OVERHANG = 0.15
# Of the mass: a list that the survey corrects by more has probably missed something.
_LIST_MISMATCH = 0.05


@dataclass(frozen=True, kw_only=True)
class Mass:
    """The ship's mass alone, with the list or the estimate that gave it.

    mass_t includes tanks_t, the contents of her tanks. items: scaled to the survey, if any.
    """

    mass_t: float
    tanks_t: float = 0.0
    items: tuple[Item, ...] = ()
    estimate: Estimate | None = None
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Weighing:
    """All that bears on the weight. The rest is worked out when it is first asked for.

    free_surface_tm: that of [stability]; the list's and the tanks' add to it.
    """

    inputs: WeightInputs
    ship: ShipInputs
    hull: Hull | None
    density_t_m3: float
    listed: WeightList | None = None
    tanks: tuple[Tank, ...] = ()
    readings: SurveyInputs | None = None
    free_surface_tm: float = 0.0

    @cached_property
    def particulars(self) -> Particulars:
        """A hull with no design draught is taken at the draught where the given mass floats."""
        is_weighed = self.inputs.mass_t or self.listed or self.readings
        return particulars(
            self.ship,
            self.hull,
            self.density_t_m3,
            lambda: self.mass.mass_t if is_weighed else None,
        )

    @cached_property
    def survey(self) -> Survey | None:
        if self.readings is None or self.hull is None:
            return None
        if self.inputs.mass_t is not None:
            raise InputError(
                f"[weight] mass_t = {self.inputs.mass_t:g}",
                "[survey] gives the mass too",
                "Keep one of the two. A weight list may stay: the survey scales it.",
            )
        vcg_m, warnings = _vcg(self.inputs, self._unweighed, self._total)
        found = draught_survey(
            self.hull,
            self.readings,
            density_t_m3=self.density_t_m3,
            tanks=tanks_in_survey(self.tanks),
            lightship_vcg_m=vcg_m,
            lightship_tcg_m=self._tcg_m,
            stated_free_surface_tm=self._stated_free_surface_tm,
        )
        if found.inclining:
            return found
        return replace(found, warnings=found.warnings + warnings)

    @cached_property
    def mass(self) -> Mass:
        """As surveyed, given, summed or estimated, for a calculation that needs no centre."""
        if self.survey:
            dry = _surveyed(self.survey, self.listed)
        elif self.inputs.mass_t is not None:
            dry = Mass(mass_t=self.inputs.mass_t)
        elif self.listed:
            dry = Mass(mass_t=summed(self.listed.items).mass_t, items=self.listed.items)
        else:
            dry = _estimated(self, self._unweighed)
        tanks_t = sum(tank.mass_t for tank in self.tanks)
        if self.hull:
            with named(**self.places):
                displaced_volume_m3(self.hull, dry.mass_t + tanks_t, self.density_t_m3)
        listed = self.listed or WeightList(())
        return replace(
            dry,
            mass_t=dry.mass_t + tanks_t,
            tanks_t=tanks_t,
            warnings=listed.warnings + dry.warnings,
            assumptions=listed.assumptions + dry.assumptions,
        )

    @cached_property
    def weight(self) -> Weight:
        """Mass, centre of gravity and weight curve. With a hull, it must float and lie on it."""
        hull, mass, ship = self.hull, self.mass, self.particulars
        dry_t, span_m = mass.mass_t - mass.tanks_t, _span_m(hull, ship)
        _require_aboard(mass.items, span_m)
        warnings: tuple[str, ...] = ()
        if self.survey:
            light = self.survey.lightship
            lcg_m, tcg_m, vcg_m = light.lcg_m, light.tcg_m, light.vcg_m
        else:
            lcg_m, lcg_warnings = _lcg(self, dry_t, self._total)
            vcg_m, vcg_warnings = _vcg(self.inputs, ship, self._total)
            tcg_m, warnings = self._tcg_m, lcg_warnings + vcg_warnings
            if (total := self._total) and total.tcg_m and total.tcg_m != tcg_m:
                warnings += (
                    f"TCG {tcg_m:g} m is used in place of the list's {total.tcg_m:.3f} m.",
                )
        with named(**self.places):
            if hull:
                load_of(hull, dry_t, (lcg_m, tcg_m, vcg_m), self.density_t_m3)
            _require_centre(lcg_m, vcg_m, span_m)
        if hull and vcg_m < hull.low_m[2]:
            warnings += (f"The VCG, {vcg_m:g} m, is below the hull.",)
        spreading = Spreading(self.inputs, span_m, ship.block_coefficient or _USUAL_BLOCK)
        curve, notes = spreading.curve(dry_t, lcg_m, mass.items, is_surveyed=bool(self.survey))
        dry = Weight(
            mass_t=dry_t,
            lcg_m=lcg_m,
            vcg_m=vcg_m,
            tcg_m=tcg_m,
            curve=curve,
            stated_free_surface_tm=self._stated_free_surface_tm,
            warnings=mass.warnings + warnings + notes,
            assumptions=mass.assumptions,
        )
        return with_contents(dry, self.tanks)

    @property
    def places(self) -> dict[str, str]:
        """Where the mass and each coordinate of the centre came from, for `named`."""
        return places_of(self.inputs, bool(self.readings), any(tank.fill for tank in self.tanks))

    @cached_property
    def _unweighed(self) -> Particulars:
        return particulars(self.ship, self.hull, self.density_t_m3, lambda: None)

    @property
    def _total(self) -> Item | None:
        return summed(self.listed.items) if self.listed else None

    @property
    def _tcg_m(self) -> float:
        total = self._total
        return total.tcg_m if total and not self.inputs.given("tcg_m") else self.inputs.tcg_m

    @property
    def _stated_free_surface_tm(self) -> float:
        total = self._total
        return self.free_surface_tm + (max(total.free_surface_tm, 0.0) if total else 0.0)


def places_of(inputs: WeightInputs, is_surveyed: bool, has_tanks: bool) -> dict[str, str]:
    found = "[weight], estimated" if inputs.items is None else f"{inputs.items.name}, summed"
    places = {
        name: f"[weight] {name}" if inputs.given(name) else f"{found} {name}"
        for name in ("mass_t", "lcg_m", "vcg_m", "tcg_m")
    }
    if is_surveyed:
        places |= {name: f"[survey], {name}" for name in ("mass_t", "lcg_m")}
    if has_tanks:
        places["mass_t"] = "[weight] and [[tanks]] together, mass_t"
    return places


def _surveyed(survey: Survey, listed: WeightList | None) -> Mass:
    light = survey.lightship
    mass = Mass(mass_t=light.mass_t, warnings=survey.warnings, assumptions=survey.assumptions)
    if listed is None:
        return mass
    total = summed(listed.items)
    factor = light.mass_t / total.mass_t
    note = (
        f"The weight list is scaled by {factor:.4f} ({100 * (factor - 1):+.1f} %), from "
        f"{total.mass_t:.1f} t to the survey's {light.mass_t:.1f} t, and its LCG moves from "
        f"{total.lcg_m:.3f} to {light.lcg_m:.3f} m."
    )
    items = tuple(replace(item, mass_t=factor * item.mass_t) for item in listed.items)
    if abs(factor - 1) <= _LIST_MISMATCH:
        return replace(mass, items=items, assumptions=(note, *mass.assumptions))
    doubt = f"{note} Check the draughts, the tanks' survey_fill, and what the list leaves out."
    return replace(mass, items=items, warnings=(doubt, *mass.warnings))


def _estimated(weighing: Weighing, ship: Particulars) -> Mass:
    given = weighing.ship
    if given.draft_m is None:
        raise InputError(
            "[weight] mass_t",
            "no weight is given, and none can be estimated without the design draught",
            "Give the mass (--mass), a weight list (items), or [ship] draft_m, type and "
            "engine_power_hp for an estimate.",
        )
    names = ("lpp_m", "beam_m", "depth_m", "draft_m", "block_coefficient")
    estimate = abdullah_sarena(
        **{name: ship.need(name, "the weight estimate") for name in names},
        type=given.type or "passenger",
        screws=given.screws or 1,
        engine_power_hp=given.engine_power_hp,
        density_t_m3=weighing.density_t_m3,
        inputs=weighing.inputs.estimate,
    )
    warnings = [
        f"The weight is ESTIMATED from the particulars ({estimate.mass_t:.1f} t), not weighed or "
        "summed. The estimate is very rough: it was 49 % and 89 % above the lightships of two real "
        "designs. Give [weight] mass_t, a weight list or a [survey] before relying on any result."
    ]
    if given.type is None:
        warnings.append("No [ship] type is given: the weight estimate assumes a passenger ship.")
    if given.screws is None and estimate.machinery_allowance is not None:
        warnings.append("No [ship] screws is given: the weight estimate assumes one screw.")
    return Mass(
        mass_t=estimate.mass_t,
        estimate=estimate,
        warnings=(*warnings, *estimate.warnings, *ship.warnings),
        assumptions=ship.assumptions,
    )


def _span_m(hull: Hull | None, ship: Particulars) -> tuple[float, float] | None:
    if hull:
        return hull.low_m[0], hull.high_m[0]
    return None if ship.lpp_m is None else (0.0, ship.lpp_m)


def _lcg(weighing: Weighing, mass_t: float, listed: Item | None) -> tuple[float, tuple[str, ...]]:
    hull, ship = weighing.hull, weighing.particulars
    if weighing.inputs.lcg_m is not None:
        return weighing.inputs.lcg_m, ()
    if listed:
        return listed.lcg_m, ()
    if hull:
        wet = plane_for_volume(hull, mass_t / weighing.density_t_m3)[1]
        lcg_m, why = wet.centre_m[0], "where the ship floats level"
    else:
        lcg_m, why = ship.need("lpp_m", "a weight with no lcg_m") / 2, "amidships"
    return lcg_m, (f"The LCG is ASSUMED: {lcg_m:.2f} m, {why}. Give [weight] lcg_m (--lcg).",)


def _vcg(
    inputs: WeightInputs, ship: Particulars, listed: Item | None
) -> tuple[float, tuple[str, ...]]:
    given_m = inputs.vcg_m
    if listed and listed.vcg_m is not None:
        if given_m is None:
            return listed.vcg_m, ()
        return given_m, (f"VCG {given_m:g} m is used in place of the list's {listed.vcg_m:.3f} m.",)
    if given_m is not None:
        return given_m, ()
    depth_m = ship.need("depth_m", "a weight with no vcg_m")
    return _DEFAULT_VCG * depth_m, (
        f"The VCG is ASSUMED: {_DEFAULT_VCG * depth_m:.2f} m, {_DEFAULT_VCG} of the depth of "
        f"{depth_m:.2f} m. Give [weight] vcg_m (--vcg).",
    )


def _require_aboard(items: tuple[Item, ...], span_m: tuple[float, float] | None) -> None:
    if span_m is None:
        return
    aft_m, fore_m = span_m
    spare_m = _OVERHANG * (fore_m - aft_m)
    for item in items:
        x_m = [x for x in (item.lcg_m, item.from_m, item.to_m) if x is not None]
        if item.mass_t and (min(x_m) < aft_m - spare_m or max(x_m) > fore_m + spare_m):
            raise InputError(
                item.place,
                f'"{item.name}" is outside the ship, which runs from {aft_m:.2f} to {fore_m:.2f} m',
                "Measure in metres forward of the aft perpendicular, or give [weight] "
                'lcg_from = "midships".',
            )


def _require_centre(lcg_m: float, vcg_m: float, span_m: tuple[float, float] | None) -> None:
    if span_m is None:
        return
    aft_m, fore_m = span_m
    if not aft_m < lcg_m < fore_m:
        raise InputError(
            f"lcg_m = {lcg_m:g}",
            f"the centre of gravity is outside the ship, which runs from {aft_m:g} to {fore_m:g} m",
            "Give it in metres forward of the aft perpendicular. For a list that is measured from "
            'midships, give [weight] lcg_from = "midships".',
        )
    if abs(vcg_m) > 2 * (fore_m - aft_m):
        raise InputError(
            f"vcg_m = {vcg_m:g}",
            f"this is far outside a ship {fore_m - aft_m:.2f} m long",
            "Give it in metres above the baseline.",
        )
