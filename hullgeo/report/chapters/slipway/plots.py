"""The launching diagrams of an end launch."""

from typing import TYPE_CHECKING

import numpy as np

from hullgeo.drawing import colours
from hullgeo.launch.slipway.result import EndLaunch
from hullgeo.launch.slipway.statics import Position

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# The curves of the ship held on the ways run this far past stern lift, to show the crossing.
_OVERRUN = 1.12


def held_positions(launch: EndLaunch) -> list[Position]:
    """The ship held on the ways, from the start to a little past stern lift."""
    statics = launch.statics
    last_m = min(_OVERRUN * statics.sliding_until_m, launch.ways.whole_run_m)
    travels_m = [step.travel_m for step in launch.steps if step.travel_m < last_m]
    return [statics.held(travel_m) for travel_m in (*travels_m, last_m)]


def british_rows(launch: EndLaunch) -> list[list[float]]:
    """Travel and the six curves. Moments are positive for a force seaward of their point."""
    rows = []
    for held in held_positions(launch):
        poppet_x_m = held.pose.to_yard(*launch.ways.poppet_m)[0]
        about_poppet = (
            held.buoyancy_t * poppet_x_m - held.buoyancy_moment_tm,
            held.weight_t * (poppet_x_m - held.weight_x_m),
        )
        about_end = -held.buoyancy_moment_tm, -held.weight_t * held.weight_x_m
        rows.append([held.travel_m, held.buoyancy_t, held.weight_t, *about_poppet, *about_end])
    return rows


def french_rows(launch: EndLaunch) -> list[list[float]]:
    """The depth of the sliding ways' aft end, the four curves, and the fore poppet's place."""
    return [
        [
            -held.pose.to_yard(*launch.ways.heel_m)[1],
            held.buoyancy_t,
            held.weight_t,
            held.reaction_x_m - held.weight_x_m,
            -held.weight_x_m,
            held.pose.to_yard(*launch.ways.poppet_m)[0] - held.weight_x_m,
        ]
        for held in held_positions(launch)
        if held.travel_m >= launch.water_entry_travel_m - 1e-3 and held.load_t > 0
    ]


def british(launch: EndLaunch, figure: "Figure") -> None:
    forces, moments = figure.subplots(2, sharex=True, height_ratios=(2, 3))
    travel_m, held_t, weight_t, b_poppet, w_poppet, b_end, w_end = np.transpose(
        british_rows(launch)
    )
    run_m = [step.travel_m for step in launch.steps]
    forces.plot(run_m, [launch.mass_t] * len(run_m), color=colours.INK, label="Weight")
    forces.plot(run_m, [step.buoyancy_t for step in launch.steps], label="Buoyancy")
    forces.plot(travel_m, held_t, ":", color=colours.BLUE, label="Buoyancy, if held on the ways")
    forces.set(ylabel="Force (t)", ylim=(0, 1.25 * weight_t[0]))
    if launch.stern_lift_travel_m is not None and launch.fore_poppet_load_t:
        ends_t = launch.mass_t - launch.fore_poppet_load_t, launch.mass_t
        _gap(
            forces, launch.stern_lift_travel_m, ends_t, f"Poppet {launch.fore_poppet_load_t:.0f} t"
        )
    for curve, colour, style, label in (
        (w_poppet, colours.ORANGE, "--", "Weight about the fore poppet"),
        (b_poppet, colours.ORANGE, "-", "Buoyancy about the fore poppet"),
        (w_end, colours.PURPLE, "--", "Weight about the way end"),
        (b_end, colours.PURPLE, "-", "Buoyancy about the way end"),
    ):
        moments.plot(travel_m, curve, style, color=colour, label=label)
    critical = launch.statics.critical
    ends_tm = -critical.weight_t * critical.weight_x_m, -critical.buoyancy_moment_tm
    text = f"Against tipping {launch.min_anti_tipping_moment_tm:.0f} t·m"
    _gap(moments, critical.travel_m, ends_tm, text, colours.RED if launch.tips else colours.INK)
    top_tm = 1.1 * max(b_poppet.max(), w_poppet.max(), w_end.max())
    low_tm = max(w_end.min(), min(min(ends_tm) - 0.4 * top_tm, -0.2 * top_tm))
    moments.set(xlabel="Travel (m)", ylabel="Moment (t·m)", ylim=(low_tm, top_tm))
    _events(launch, forces, moments)
    forces.legend(loc="center left")
    moments.legend(loc="upper center", bbox_to_anchor=(0.5, -0.16), ncols=2)


def french(launch: EndLaunch, figure: "Figure") -> None:
    forces, places = figure.subplots(1, 2, sharey=True)
    depth_m, buoyancy_t, weight_t, reaction_m, end_m, poppet_m = np.transpose(french_rows(launch))
    forces.plot(buoyancy_t, depth_m, label="Buoyancy")
    forces.plot(weight_t, depth_m, color=colours.INK, label="Weight")
    forces.set(xlabel="Force (t)", ylabel="Depth of the sliding ways' aft end (m)")
    forces.invert_yaxis()
    places.plot(reaction_m, depth_m, color=colours.ORANGE, label="Reaction of the ways")
    places.plot(end_m, depth_m, color=colours.PURPLE, label="Way end")
    places.plot(poppet_m, depth_m, "--", color=colours.GREY, label="Fore poppet")
    if launch.tips:
        over = reaction_m < end_m
        places.fill_betweenx(depth_m, reaction_m, end_m, over, color=colours.RED, label="Tipping")
    reach_m = launch.ways.sliding_length_m
    places.set(xlabel="Distance forward of G (m)", xlim=(-reach_m, poppet_m.max() + 0.2 * reach_m))
    if launch.stern_lift_travel_m is not None:
        lift_m = -launch.ways.pose(launch.stern_lift_travel_m).to_yard(*launch.ways.heel_m)[1]
        for axes in (forces, places):
            axes.axhline(lift_m, color=colours.GREY, linestyle=":", label="Stern lift")
    for axes in (forces, places):
        axes.legend(
            loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=3 if axes is forces else 2
        )


def third_period(launch: EndLaunch, figure: "Figure") -> None:
    """Cahyo's figure 7: the draught aft is where D·d crosses W·c, and gives the poppet's load."""
    moments, forces = figure.subplots(1, 2, sharey=True)
    hand, found = launch.hand, launch.hand.trials[-1]
    trials = sorted(hand.trials, key=lambda trial: trial.draft_aft_m)
    drafts_m = [trial.draft_aft_m for trial in trials]
    moments.plot(
        [t.poppet_moment_tm for t in trials],
        drafts_m,
        "o-",
        color=colours.ORANGE,
        label="Moment of buoyancy, D·d",
    )
    moments.axvline(
        hand.weight_moment_tm, color=colours.ORANGE, linestyle="--", label="Moment of weight, W·c"
    )
    forces.plot([trial.buoyancy_t for trial in trials], drafts_m, "o-", label="Buoyancy, D")
    forces.axvline(launch.mass_t, color=colours.INK, linestyle="--", label="Weight, W")
    forces.plot(
        [found.buoyancy_t, launch.mass_t],
        [found.draft_aft_m] * 2,
        color=colours.GREEN,
        linewidth=3,
        label=f"Poppet load W − D, {found.poppet_load_t:.0f} t",
    )
    for axes, label in ((moments, f"Equilibrium at {found.draft_aft_m:.2f} m"), (forces, None)):
        axes.axhline(found.draft_aft_m, color=colours.GREY, linestyle=":", label=label)
        axes.locator_params(nbins=5)
    moments.set(xlabel="Moment about the fore poppet (t·m)", ylabel="Trial draught aft (m)")
    forces.set(xlabel="Force (t)")
    figure.legend(loc="outside lower center", ncols=3)


def way_loads(launch: EndLaunch, figure: "Figure") -> None:
    load, pressure = figure.subplots(2, sharex=True)
    travel_m = [step.travel_m for step in launch.steps]
    load.plot(travel_m, [step.load_t for step in launch.steps])
    load.set(ylabel="Load on the ways (t)", ylim=(0, 1.25 * launch.mass_t))
    aft, fore = np.array(
        [(s.pressure_aft_t_m2, s.pressure_fore_t_m2) for s in launch.steps], float
    ).T
    pressure.plot(travel_m, aft, color=colours.PURPLE, label="Aft end, then the way end")
    pressure.plot(travel_m, fore, color=colours.ORANGE, label="Fore end")
    limit = launch.inputs.max_way_end_pressure_t_m2
    if limit:
        pressure.axhline(limit, color=colours.RED, linestyle="--", label="Limit at the way end")
    peak = min(launch.way_end_pressure_t_m2 or 0.0, 10 * launch.initial_pressure_t_m2)
    top = 1.15 * max(4 * launch.initial_pressure_t_m2, peak, limit or 0.0)
    pressure.set(xlabel="Travel (m)", ylabel="Pressure (t/m²)", ylim=(0, top))
    pressure.legend(loc="upper left")
    _events(launch, load, pressure)


def speed(launch: EndLaunch, figure: "Figure") -> None:
    by_travel, by_time = figure.subplots(1, 2, sharey=True)
    motion = launch.run.motion
    by_travel.plot(motion.travel_m, motion.speed_m_s)
    by_time.plot(motion.time_s, motion.speed_m_s)
    end_m = min(launch.statics.last_contact_m, motion.travel_m[-1])
    name = "Leaves the ways" if launch.stall_travel_m is None else "Stalls"
    by_travel.axvline(end_m, color=colours.GREY, linestyle=":", label=name)
    by_time.axvline(float(motion.time_at(np.array(end_m))), color=colours.GREY, linestyle=":")
    if limit := launch.inputs.max_speed_m_s:
        by_travel.axhline(limit, color=colours.RED, linestyle="--", label="Limit")
    by_travel.set(xlabel="Travel (m)", ylabel="Speed (m/s)", ylim=(0, None))
    by_time.set(xlabel="Time (s)")
    by_travel.legend()


def _gap(
    axes: "Axes", at_m: float, ends: tuple[float, float], text: str, colour: str = colours.INK
) -> None:
    axes.plot([at_m, at_m], ends, color=colour, linewidth=1.0, marker="_")
    axes.annotate(
        text,
        (at_m, sum(ends) / 2),
        xytext=(-6, 0),
        textcoords="offset points",
        color=colour,
        ha="right",
        va="center",
        bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1},
    )


def _events(launch: EndLaunch, top: "Axes", bottom: "Axes") -> None:
    last_m = launch.statics.last_contact_m
    events = {"Water entry": launch.water_entry_travel_m, "Stern lift": launch.stern_lift_travel_m}
    events["Bow drop" if launch.drops else "Float-off"] = last_m
    for row, (name, at_m) in enumerate(events.items()):
        if at_m is None:
            continue
        for axes in (top, bottom):
            axes.axvline(at_m, color=colours.GREY, linestyle=":", linewidth=1.0)
        # The last two may stand close together, so they take different lines.
        place = {"xycoords": ("data", "axes fraction"), "textcoords": "offset points"}
        side, shift = ("left", 3) if at_m < 0.2 * last_m else ("right", -3)
        rise = 3 if row == 2 else -11
        top.annotate(name, (at_m, 1.0), (shift, rise), ha=side, color=colours.GREY, **place)  # type: ignore[arg-type]
