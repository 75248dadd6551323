"""The hull girder's shear and bending through a run."""

from collections.abc import Sequence

import numpy as np

from hullgeo.constants import GRAVITY_M_S2
from hullgeo.geometry.arrays import Floats, Ints
from hullgeo.launch.airbags.model.case import Case
from hullgeo.launch.airbags.run.rolling import Snapshot
from hullgeo.launch.airbags.run.steps import Run
from hullgeo.strength.girder import Envelope, GirderCurves, girder_curves, girder_envelope
from hullgeo.supports.water import section_buoyancy
from hullgeo.weights.weight import WeightCurve

_CELLS = 4  # to each station of the Bonjean table
_PLACES = 24  # along the ship, at which the worst state is worked exactly
_RUNNERS_UP = 4


def girder_limited(case: Case) -> bool:
    limits = case.limits
    given = (name for name, value in limits.girder if name.startswith("max_") and value)
    return limits.sections is not None or any(given)


def girder_of(runs: Sequence[Run]) -> Envelope:
    """Exact, in the states that an estimate shows to be the worst somewhere along the ship."""
    snapshots = [run.at(row) for run in runs for row in _worst_rows(run, run is runs[0])]
    return girder_envelope(
        [_curves(each) for each in snapshots], _names([s.travel_m for s in snapshots])
    )


def estimated_girder(run: Run) -> Envelope:
    """From Bonjean curves and upright loads, for a search."""
    x_m, shear_t, moment_tm = _estimates(run)
    return Envelope(
        x_m=x_m,
        shear_t=shear_t.max(axis=0),
        hogging_tm=np.maximum(moment_tm.max(axis=0), 0.0),
        sagging_tm=np.minimum(moment_tm.min(axis=0), 0.0),
        states=_names(run.states.travel_m.tolist()),
        shear_state=shear_t.argmax(axis=0),
        hogging_state=moment_tm.argmax(axis=0),
        sagging_state=moment_tm.argmin(axis=0),
    )


def _names(travels_m: Sequence[float]) -> tuple[str, ...]:
    return tuple(f"{each:.1f} m of travel" if each else "at rest" for each in travels_m)


def _worst_rows(run: Run, everywhere: bool) -> Ints:
    if len(run.states) <= _RUNNERS_UP:
        return np.arange(len(run.states))
    x_m, shear_t, moment_tm = _estimates(run)
    rows = [np.array([0, len(run.states) - 1])]
    for values in (shear_t, moment_tm, -moment_tm):
        rows.append(values.max(axis=1).argsort()[-_RUNNERS_UP:])
        if everywhere:
            rows.append(values[:, :: len(x_m) // _PLACES].argmax(axis=0)[1:-1])
    return np.unique(np.concatenate(rows))


def _estimates(run: Run) -> tuple[Floats, Floats, Floats]:
    """x, and the shear's magnitude and the moment as [state, x]."""
    body, states = run.case.body, run.states
    table, weight = section_buoyancy(body.hull), body.weight
    x_m = np.linspace(table.edges_m[0], table.edges_m[-1], _CELLS * len(table.x_m) + 1)
    cell_m, cells, count = x_m[1] - x_m[0], len(x_m) - 1, len(states)
    _, z_m, pitch_rad, heel_rad = states.pose.T
    area_m2 = table.areas_m2(states.level_m - z_m, pitch_rad, heel_rad)
    up_t = np.repeat(area_m2, _CELLS, axis=1) * cell_m * body.density_t_m3
    cell = np.clip((states.x_m - x_m[0]) / cell_m, 0, cells - 1).astype(np.intp)
    cell += cells * np.arange(count)[:, None]
    up_t += np.bincount(cell.ravel(), states.load_t.ravel(), count * cells).reshape(count, cells)
    down_t = np.concatenate([[0.0], weight.curve.aft_of(x_m[1:-1])[0], [weight.mass_t]])
    shear_t = np.pad(np.cumsum(np.diff(down_t) - up_t, axis=1), ((0, 0), (1, 0)))
    # What a ship on a slope leaves over at the fore end is spread along her.
    shear_t -= shear_t[:, -1:] * down_t / weight.mass_t
    moment_tm = (np.cumsum(shear_t, axis=1) - shear_t / 2) * cell_m
    return x_m, np.abs(shear_t), moment_tm - moment_tm[:, -1:] * np.linspace(0, 1, len(x_m))


def _curves(snapshot: Snapshot) -> GirderCurves:
    body, pose, loads = snapshot.body, snapshot.pose, snapshot.loads
    lean = loads.tilt_rad - pose.pitch_rad
    square_kn = loads.force_kn * np.cos(lean)
    total_kn = max(float(square_kn.sum()), 1e-12)
    x_m = np.clip(loads.x_m, body.hull.low_m[0], body.hull.high_m[0])
    points = zip(x_m.tolist(), (square_kn / GRAVITY_M_S2).tolist(), strict=True)
    return girder_curves(
        body.hull,
        body.weight.curve,
        body.water_plane(pose) if snapshot.buoyancy_t else None,
        body.density_t_m3,
        WeightCurve(points=tuple(points)),
        vcg_m=body.weight.vcg_m,
        tcg_m=body.weight.tcg_m,
        pitch_rad=pose.pitch_rad,
        track_rad=snapshot.track.tilt_rad,
        keel_force=-float((loads.force_kn * np.sin(lean)).sum()) / total_kn,
        keel_height_m=float(square_kn @ loads.z_m) / total_kn,
    )
