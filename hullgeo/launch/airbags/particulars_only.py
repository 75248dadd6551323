"""The rule alone, for a ship with no hull file."""

import math
from dataclasses import replace

from hullgeo.checks import at_least
from hullgeo.launch.airbags.inputs import Airbags
from hullgeo.launch.airbags.model.catalogue import BagType
from hullgeo.launch.airbags.model.lanes import bag_length_m
from hullgeo.launch.airbags.model.requirements import tall_enough
from hullgeo.launch.airbags.model.rule import (
    MAX_SPACING_M,
    SOURCE,
    Rule,
    apply_rule,
    arrangement_for,
    bags_in_row,
    default_height_m,
)
from hullgeo.launch.airbags.result import AirbagResult, Option
from hullgeo.launch.airbags.summary.choice import OPTIONS, bag_size
from hullgeo.launch.airbags.summary.messages import rule_assumptions, rule_warnings

# Of the beam; Abdullah & Sarena (2023) take 10 m of 12.
_FLAT_SHARE = 10 / 12
_SPACING = "Even spacing of the bags"


def rule_from_particulars(
    inputs: Airbags, *, mass_t: float, lpp_m: float, beam_m: float, block_coefficient: float
) -> AirbagResult:
    """Count and spacing by CB/T 3837-1998. Nothing is known of any single bag."""

    def worked(bag: BagType) -> tuple[BagType, Rule, Option]:
        length_m = bag_length_m(bag, inputs, beam_m=beam_m)
        arrangement = inputs.arrangement or arrangement_for(beam_m=beam_m, length_m=length_m)
        abreast = bags_in_row(arrangement)
        rule = apply_rule(
            bag,
            mass_t=mass_t,
            lpp_m=lpp_m,
            block_coefficient=block_coefficient,
            height_m=inputs.working_height_m or default_height_m(bag.diameter_m),
            contact_length_m=inputs.contact_length_m
            or min(length_m, _FLAT_SHARE * beam_m / abreast),
            touching_length_m=None,
            arrangement=arrangement,
            k1=inputs.k1,
            n1=inputs.n1,
        )
        rows = max(math.ceil(rule.count / abreast), math.ceil(lpp_m / MAX_SPACING_M - 1e-9) + 1)
        option = Option(
            type=bag.type,
            diameter_m=bag.diameter_m,
            length_m=length_m,
            arrangement=arrangement,
            count=rows * abreast,
            peak_pressure_kpa=None,
            rated_pressure_kpa=bag.rated_pressure_kpa,
            fails=() if rule.max_spacing_m >= rule.min_spacing_m else (_SPACING,),
        )
        return bag, rule, option

    ranked = sorted(
        map(worked, tall_enough(inputs, 0.0)),
        key=lambda each: (
            each[2].fails,
            each[2].count > (each[0].stock or math.inf),
            each[2].count,
            each[0].fabric,
        ),
    )
    bag, rule, option = ranked[0]
    checks = [
        at_least("even_spacing", _SPACING, rule.max_spacing_m, rule.min_spacing_m, "m", SOURCE)
    ]
    if bag.stock is not None:
        checks.append(
            at_least(
                "bags_in_stock", "Bags in stock", bag.stock, option.count, "", "[airbags] stock"
            )
        )
    warnings = [
        (
            "No hull is given, so only the rule is calculated. There are no bag loads, clearances, "
            "run or drawing."
        ),
        *rule_warnings(inputs, bag),
    ]
    if inputs.contact_length_m is None:
        warnings.append(
            f"The contact length is ASSUMED: {rule.contact_length_m:.2f} m, from a flat bottom over"
            " five sixths of the beam. Give a hull file, or [airbags] contact_length_m."
        )
    if option.count > rule.count:
        warnings.append(
            f"Bags were added to keep the spacing within {MAX_SPACING_M:g} m, in complete rows. "
            f"There are {option.count}; the rule needs {rule.count} for the load."
        )
    size = bag_size(bag, option.length_m, option.count, option.count, inputs.cone_m(bag.diameter_m))
    size = replace(size, spares=inputs.spares)
    return AirbagResult(
        mass_t=mass_t,
        lcg_m=None,
        vcg_m=None,
        bag=size,
        kinds=(size,),
        rule=rule,
        arrangement=rule.arrangement,
        options=tuple(each[2] for each in ranked[:OPTIONS]),
        inputs=inputs,
        checks=tuple(checks),
        warnings=tuple(warnings),
        assumptions=tuple(rule_assumptions(inputs, rule.working_height_m)),
    )
