"""The plots of a pontoon's cases."""

from typing import TYPE_CHECKING, Any

import numpy as np

from hullgeo.drawing import colours
from hullgeo.geometry.arrays import Floats
from hullgeo.pontoon.cases import CaseResult
from hullgeo.pontoon.craft import Craft

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_STYLES = {"hogging": (colours.BLUE, "--"), "sagging": (colours.ORANGE, "--")}


def panel_count(craft: Craft, case: CaseResult) -> int:
    """Four for the forces, then the stress and the buckling where they are known."""
    buckles = any(state.buckling_factor for state in (case, *case.waves))
    return 4 + bool(craft.sections) + buckles


def curves(craft: Craft, case: CaseResult, figure: "Figure") -> None:
    sections, section, knots = craft.sections, craft.section, case.curves.knots_m
    load, net, shear, moment, *stress = figure.subplots(panel_count(craft, case), sharex=True)
    x_m = np.sort([*np.linspace(knots[0], knots[-1], 200), *knots, *(knots[1:] - 1e-6)])
    weight_t_m = case.curves.load_t_m(x_m) + case.curves.buoyancy_t_m(x_m)
    load.fill_between(x_m, weight_t_m, color=colours.LIGHT, label="Weight")
    steps_t = case.curves.shear_t(knots) - case.curves.shear_t(knots, aft_side=True)
    if len(places := knots[steps_t > 1e-6 * case.displacement_t]):
        heights = np.interp(places, x_m, weight_t_m)
        load.plot(places, heights, "v", color=colours.BROWN, label="Point load")
    drawn: dict[Axes, list[Floats]] = {axes: [] for axes in (shear, moment, *stress)}
    for state in (case, *case.waves):
        colour, line = (colours.INK, "-") if state is case else _STYLES[state.name]
        style: dict[str, Any] = {"color": colour, "linestyle": line}
        own = state.curves
        water = "Still water" if state is case else f"{state.name.capitalize()} wave"
        load.plot(x_m, own.buoyancy_t_m(x_m), label=water, **style)
        net.plot(x_m, own.load_t_m(x_m), **style)
        shear_t, moment_tm = values = [own.shear_t(x_m), own.moment_tm(x_m)]
        if sections:
            values.append(sections.combined_mpa(x_m, moment_tm, shear_t))
            values.append(sections.buckling_usage(x_m, moment_tm))
        for axes, each in zip(drawn, values, strict=False):
            axes.plot(x_m, each, **style)
            drawn[axes].append(each)
    girder = craft.ship.limits.girder
    limits = [
        (girder.max_shear_t, girder.max_shear_t),
        (
            girder.max_sagging_tm or girder.max_moment_tm,
            girder.max_hogging_tm or girder.max_moment_tm,
        ),
    ]
    if sections and section:
        limits += [
            (None, sections.strength_mpa / section.min_safety_factor),
            (None, 1 / section.min_buckling_factor),
        ]
    for (axes, lines), (below, above) in zip(drawn.items(), limits, strict=False):
        _mark_limits(axes, x_m, np.array(lines), below, above)
    _mark_joints(shear, moment, craft, case)
    labels = (
        "Weight, buoyancy\n(t/m)",
        "Net load, down +\n(t/m)",
        "Shear force\n(t)",
        "Moment, hogging +\n(t·m)",
        "Combined stress\n(MPa)",
        "Compression /\nbuckling stress",
    )
    for axes, label in zip(figure.axes, labels, strict=False):
        axes.set_ylabel(label)
        for joint in case.joints:
            axes.axvline(joint.x_m, color=colours.PURPLE, linestyle=":", label="Joint")
    for axes in (load, *stress):
        axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    figure.axes[-1].set_xlabel("x from the aft perpendicular (m)")
    figure.align_ylabels()
    named = {
        name: mark
        for axes in figure.axes
        for mark, name in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(named.values(), named, loc="outside lower center", ncols=5)


def _mark_joints(shear: "Axes", moment: "Axes", craft: Craft, case: CaseResult) -> None:
    """What each joint allows, on the side where it is loaded most, and a cross where it fails."""
    for coupling in craft.couplings:
        given, x_m = coupling.inputs, np.array([coupling.inputs.x_m])
        states = [state.curves for state in (case, *case.waves)]
        for axes, values, limit in (
            (shear, [each.shear_t(x_m)[0] for each in states], given.max_shear_t),
            (
                moment,
                [each.moment_tm(x_m)[0] for each in states],
                given.max_force_t and given.max_force_t * coupling.lever_m,
            ),
        ):
            if limit:
                worst = max(values, key=abs)
                axes.plot(
                    x_m,
                    np.copysign(limit, worst),
                    "_",
                    color=colours.RED,
                    markersize=16,
                    markeredgewidth=2,
                    label="Allowed at a joint",
                )
                if abs(worst) > limit:
                    axes.plot(x_m, worst, "X", color=colours.RED, markersize=9, label="Joint FAILS")


def _mark_limits(
    axes: "Axes", x_m: Floats, lines: Floats, below: float | None, above: float | None
) -> None:
    """Each limit as a line, and in red where a curve is past it. below is a magnitude."""
    for sign, limit in ((-1, below), (1, above)):
        if limit is None:
            continue
        axes.axhline(sign * limit, color=colours.RED, linewidth=1.0, label="Allowed")
        worst = (sign * lines).max(axis=0)
        if (over := worst > limit).any():
            style = {"color": colours.RED, "alpha": 0.35, "linewidth": 0}
            axes.fill_between(x_m, sign * worst, sign * limit, over, label="FAILS", **style)  # type: ignore[arg-type]


def lift(craft: Craft, case: CaseResult, figure: "Figure") -> None:
    axes, least_m = figure.subplots(), craft.inputs.min_gm_m
    drafts = [*(stage.draft_m for stage in case.stages), (case.draft_aft_m + case.draft_fore_m) / 2]
    axes.plot(drafts, [*(stage.gm_m for stage in case.stages), case.gm_m], "o-", label="GM")
    axes.axhline(least_m, color=colours.RED, label=f"Minimum allowed, {least_m:g} m")
    for stage, line in zip(
        (s for s in case.stages if s.is_event),
        (":", "--"),
        strict=False,
    ):
        axes.axvline(stage.draft_m, color=colours.GREY, linestyle=line, label=stage.name)
    axes.invert_xaxis()
    axes.set(xlabel="Draught of the pontoon (m)", ylabel="GM of pontoon and vessel (m)")
    figure.legend(loc="outside lower center", ncols=4)
