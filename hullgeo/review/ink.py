"""Moves clicks on to the ink of a scan, and follows a drawn curve from click to click."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.interpolate import PchipInterpolator
from scipy.ndimage import gaussian_filter1d, map_coordinates

from hullgeo.formats.sheet.polylines import run_of
from hullgeo.geometry.arrays import Floats, Ints

Grey = NDArray[np.uint8]

# Ink is darker than the paper by this many grey levels, and this many times the noise.
_FAINTEST = 8.0
_OVER_NOISE = 4.0
# Paper is lighter than this share of the pixels near a line, also where lines crowd.
_PAPER = 0.7
# The curve is sampled at this step, in pixels, and may move sideways by so many in each step.
_STEP = 3.0
_SIDESTEPS = np.arange(-2, 3)
# The ink is sought within this share of the distance between two clicks, and these pixels.
_BAND = 0.15
_BAND_PIXELS = (4, 80)
# Costs, where a step over bare paper costs 1: of a sidestep of one pixel, and of missing a click
# by the whole reach of snapping.
_SIDESTEP_COST = 0.12
_MISS_COST = 25.0
_SMOOTHING_STEPS = 3.0
_THINNING_PIXELS = 0.15


@dataclass(frozen=True, eq=False)
class Followed:
    """clicks: as snapped. on_ink: the share of the curve that lies on a drawn line."""

    points: Floats
    clicks: Floats
    on_ink: float


def snapped(grey: Grey, at: Floats, reach: float) -> Floats:
    """The nearest ink within reach, or the point itself."""
    steps = np.arange(-np.ceil(reach) - 2, np.ceil(reach) + 3)
    offsets = np.stack(np.meshgrid(steps, steps), axis=-1)
    dark, faintest = _darkness(_sampled(grey, at + offsets))
    apart = np.hypot(offsets[..., 0], offsets[..., 1]) / reach
    dark[apart > 1] = 0
    if dark.max() < faintest:
        return at
    score = np.sqrt(dark.clip(0) / dark.max()) - 0.6 * apart
    score[dark < faintest] = -np.inf
    return at + offsets.reshape(-1, 2)[score.argmax()]


def crossing(grey: Grey, at: Floats, reach: float) -> Floats:
    """The point moved on to the level and the upright line that pass within reach, if any."""
    across = np.arange(-np.ceil(reach) - 3, np.ceil(reach) + 4)
    found = at.copy()
    # The second round measures each line close to the other, so a slant does not matter.
    for axis in (0, 1, 0, 1):
        along = np.arange(-16.0, 17.0)
        offsets = np.stack(np.meshgrid(across, along), axis=-1)[..., :: 1 - 2 * axis]
        centre = np.where(np.arange(2) == axis, at, found)
        dark, faintest = _darkness(_sampled(grey, centre + offsets))
        # At a corner the line runs to one side only.
        line = np.maximum(*(np.median(half, axis=0) for half in np.array_split(dark, 2)))
        if line.max() >= faintest:
            score = np.sqrt(line.clip(0) / line.max()) - 0.4 * np.abs(across) / reach
            best = int(np.where(line >= faintest, score, -np.inf).argmax())
            near = np.abs(across - across[best]) <= 3
            found[axis] = at[axis] + np.average(across[near], weights=line[near].clip(0) ** 2)
    return found


def followed(grey: Grey, clicks: Floats, reaches: Floats, knuckles: Sequence[bool]) -> Followed:
    """The drawn curve through the clicks: smooth, but for a corner at each knuckle."""
    on = np.array([snapped(grey, at, reach) for at, reach in zip(clicks, reaches, strict=True)])
    kept = np.flatnonzero(np.append(True, np.diff(run_of(on)) > 1))
    if len(kept) < 2:
        return Followed(on[:1], on, 1.0)
    corners = sorted({0, len(kept) - 1, *np.flatnonzero(np.array(knuckles)[kept]).tolist()})
    legs = [kept[start : stop + 1] for start, stop in pairwise(corners)]
    runs = [_smooth_run(grey, on[leg], clicks[leg], reaches[leg]) for leg in legs]
    lines = [points for points, _ in runs]
    for before, after in pairwise(lines):
        before[-1] = after[0] = (before[-1] + after[0]) / 2
    whole = shapely.LineString(np.vstack(lines)).simplify(_THINNING_PIXELS)
    on_ink = np.average([share for _, share in runs], weights=[len(line) for line in lines])
    on = shapely.get_coordinates(whole.interpolate(whole.project(shapely.points(on))))
    return Followed(shapely.get_coordinates(whole), on, float(on_ink))


def _sampled(grey: Grey, points: Floats) -> Floats:
    rows_and_columns = [points[..., 1] - 0.5, points[..., 0] - 0.5]
    return map_coordinates(grey, rows_and_columns, output=float, order=1, mode="nearest")


def _darkness(values: Floats) -> tuple[Floats, float]:
    """How much darker than the paper each sample is, and the minimum that is ink."""
    paper, lighter = np.quantile(values, [_PAPER, 0.95])
    return paper - values, max(_FAINTEST, _OVER_NOISE * float(lighter - paper))


def _smooth_run(grey: Grey, on: Floats, clicks: Floats, reaches: Floats) -> tuple[Floats, float]:
    """The path that lies most on ink, near a spline through the snapped clicks; and that share."""
    run = run_of(on)
    spline = PchipInterpolator(run, on)
    places = np.linspace(0, run[-1], max(3, round(run[-1] / _STEP) + 1))
    guess = spline(places)
    heading = gaussian_filter1d(np.gradient(guess, axis=0), 4, axis=0, mode="nearest")
    normals = heading[:, ::-1] * [1, -1] / np.hypot(*heading.T).clip(1e-9)[:, None]
    spans = np.diff(run)[np.searchsorted(run[1:-1], places)]
    bands = np.maximum((_BAND * spans).clip(*_BAND_PIXELS), reaches.max() / 2)
    offsets = np.arange(-np.ceil(bands.max()) - 8, np.ceil(bands.max()) + 9)
    values = _sampled(grey, guess[:, None] + offsets[:, None] * normals[:, None])
    # The light on a photograph changes along the curve.
    values -= gaussian_filter1d(np.quantile(values, _PAPER, axis=1), 10)[:, None]
    dark, faintest = _darkness(values)

    rows = np.abs(places - run[:, None]).argmin(axis=1)
    own = max(faintest, float(np.median(dark[rows][:, np.abs(offsets) <= 2].max(axis=1))))
    # A darker line beside it must not be much more attractive than the line that was clicked.
    cost = 1 - (dark / (0.7 * own)).clip(0, 1) - 0.1 * (dark / (1.5 * own)).clip(0, 1)
    cost[np.abs(offsets) > bands[:, None]] = np.inf
    # A click between two lines may have snapped to the wrong one, so it counts as it was made.
    aside = ((clicks - on) * normals[rows]).sum(axis=1)
    cost[rows] += _MISS_COST * ((offsets - aside[:, None]) / reaches[:, None]) ** 2
    path = _cheapest_path(cost)

    beside = path[:, None] + np.arange(-3, 4)
    weights = np.take_along_axis(dark, beside, axis=1).clip(0) ** 2 + 0.1 * faintest**2
    centres = np.average(offsets[beside], axis=1, weights=weights)
    on_ink = float(np.mean(dark[np.arange(len(path)), path] > 0.3 * own))
    return _smoothed(guess + centres[:, None] * normals), on_ink


def _cheapest_path(cost: Floats) -> Ints:
    """One column for each row."""
    columns = np.arange(cost.shape[1])
    sources = (columns + _SIDESTEPS[:, None]).clip(0, columns[-1])
    extra = _SIDESTEP_COST * _SIDESTEPS[:, None] ** 2
    total, back = cost[0], []
    for row in cost[1:]:
        ways = total[sources] + extra
        back.append(sources[ways.argmin(axis=0), columns])
        total = ways.min(axis=0) + row
    path = [int(total.argmin())]
    for step in reversed(back):
        path.append(int(step[path[-1]]))
    return np.array(path[::-1])


def _smoothed(points: Floats) -> Floats:
    """Smoothed twice, so that a bilge does not shrink. The ends stay where they are."""
    padded = np.pad(points, ((20, 20), (0, 0)), "reflect", reflect_type="odd")
    once = gaussian_filter1d(padded, _SMOOTHING_STEPS, axis=0)
    return (once + gaussian_filter1d(padded - once, _SMOOTHING_STEPS, axis=0))[20:-20]
