"""The user's clicks on a scan, turned into the sections of a traced hull."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field, ValidationError

from hullgeo.errors import InputError
from hullgeo.formats.traced import Trace, TracedSection
from hullgeo.geometry.arrays import Floats
from hullgeo.inputs import Inputs, Number
from hullgeo.review import ink
from hullgeo.review.scan import Scan
from hullgeo.review.squaring import Squaring, squaring

MAX_CURVES = 300
MAX_CLICKS = 100
View = Literal["body plan", "second body plan", "profile"]
# The one or two stations of a section, and its curves in metres.
Placed = tuple[tuple[float, ...], list[Floats]]
Pixel = Annotated[float, Field(ge=0, le=1e5)]
Metres = Annotated[Number, Field(ge=-1000, le=1000)]

# A curve that lies on ink for less of its length than this is doubtful.
_ON_INK = 0.85
# A point this near to the centreline or the baseline, in pixels, lies on it.
_ON_LINE_PIXELS = 1.5
# Shares of the half-breadth: an end this near to the centreline or the side lies on it, and a
# curve that reaches this far across the centreline is no half section.
_AT_END = 0.012
_AT_SIDE = 0.025
_ACROSS = 0.03
# Of the maximum area. Where a bulb begins, the curve of areas may dip by less.
_DIP = 0.04
# Of the depth: a section that ends this far below the deck stops short; the sheer's maximum.
_SHORT = 0.03
_SHEER = 0.2


class Click(Inputs):
    """In pixels of the scan. reach: how far it may snap, which depends on the zoom."""

    x: Pixel
    y: Pixel
    reach: Annotated[float, Field(ge=1, le=100)] = 10
    knuckle: bool = False


class Known(Inputs):
    """metres: (y, z) in a body plan, and (x, z) in the profile."""

    click: Click | None = None
    metres: tuple[Metres | None, Metres | None] = (None, None)


class Curve(Inputs):
    """kind: a "part" is a second curve of the section before it; an "end" is stem or stern."""

    kind: Literal["section", "part", "end"] = "section"
    clicks: Annotated[tuple[Click, ...], Field(max_length=MAX_CLICKS)] = ()
    x_m: Annotated[tuple[Metres, ...], Field(max_length=2)] = ()


class Clicks(Inputs):
    photograph: bool = False
    known: dict[View, Annotated[tuple[Known, ...], Field(max_length=20)]] = Field(
        default_factory=dict
    )
    curves: Annotated[tuple[Curve, ...], Field(max_length=MAX_CURVES)] = ()


@dataclass(frozen=True)
class Tracing:
    """What the clicks come to so far. drawn: for the page, in pixels. fault: a wrong input."""

    trace: Trace
    drawn: dict[str, Any]
    fault: InputError | None


def clicks_of(trace: Trace | None, path: Path) -> Clicks:
    try:
        return Clicks.model_validate(trace.clicks if trace else {})
    except ValidationError:
        remedy = "Restore the file, or delete it and trace again."
        raise InputError(f"{path}, clicks", "these are damaged", remedy) from None


def traced(
    scan: Scan,
    clicks: Clicks,
    depth_m: float | None,
    *,
    image: str,
    page: int | None,
    fingerprint: str,
) -> Tracing:
    """The trace has sections once the body plan is squared, and there are two stations."""
    lines = [_followed(scan, curve.clicks) for curve in clicks.curves]
    known = {
        view: [point.click and _crossing(scan, point.click) for point in points]
        for view, points in clicks.known.items()
    }
    fault, views, warnings = None, {}, []
    try:
        views = _squared(clicks, known)
        warnings = [warning for view in views.values() for warning in view.warnings]
        sections, outline, notes = _in_metres(clicks, lines, views, depth_m, warnings)
    except InputError as error:
        fault, sections, outline, notes = error, [], [], []
    is_hull = sum(len(section.x_m) for section in sections) > 1
    trace = Trace(
        hullgeo_trace=1,
        image=image,
        page=page,
        image_fingerprint=fingerprint,
        pixel_mm=float(f"{1000 * views['body plan'].pixel_m:.4g}") if is_hull else 0,
        sections=tuple(sections) if is_hull else (),
        outline=tuple(line.round(4).tolist() for line in outline),
        notes=tuple(notes),
        warnings=tuple(warnings),
        clicks=clicks.model_dump(mode="json"),
    )
    axes = {name: _axes(view, clicks.known[name]) for name, view in views.items()}
    return Tracing(trace, {"known": known, "curves": [*map(_drawn, lines)], "axes": axes}, fault)


@lru_cache(maxsize=2 * MAX_CURVES)
def _followed(scan: Scan, clicks: tuple[Click, ...]) -> ink.Followed:
    if not clicks:
        return ink.Followed(np.empty((0, 2)), np.empty((0, 2)), 1.0)
    at = np.array([(click.x, click.y) for click in clicks]).clip(0, scan.image.size)
    reaches = np.array([click.reach for click in clicks])
    return ink.followed(scan.grey, at, reaches, [click.knuckle for click in clicks])


def _crossing(scan: Scan, click: Click) -> list[float]:
    return ink.crossing(scan.grey, np.array([click.x, click.y]), click.reach).round(2).tolist()


def _drawn(line: ink.Followed) -> dict[str, Any]:
    return {
        "points": line.points.round(1).ravel().tolist(),
        "clicks": line.clicks.round(1).tolist(),
        "doubtful": line.on_ink < _ON_INK,
    }


def _squared(clicks: Clicks, snapped: dict[View, list[Any]]) -> dict[View, Squaring]:
    views = {}
    for name, points in clicks.known.items():
        pairs = [
            (at, point.metres)
            for at, point in zip(snapped[name], points, strict=True)
            if at and None not in point.metres
        ]
        if len(pairs) >= 3 + clicks.photograph:
            pixels, metres = np.array(pairs).transpose(1, 0, 2)
            views[name] = squaring(name, pixels, metres, is_photograph=clicks.photograph)
    return views


def _axes(view: Squaring, points: tuple[Known, ...]) -> list[list[float]]:
    """The two lines on which a coordinate is zero, so that the user sees where they fell."""
    metres = np.array([(0.0, 0.0), *(p.metres for p in points if None not in p.metres)])
    (left, low), (right, high) = metres.min(axis=0), metres.max(axis=0)
    ends = np.array([[left, 0], [right, 0], [0, low], [0, high]])
    return view.pixels(ends).round(1).reshape(2, 4).tolist()


def _in_metres(
    clicks: Clicks,
    lines: list[ink.Followed],
    views: dict[View, Squaring],
    depth_m: float | None,
    warnings: list[str],
) -> tuple[list[TracedSection], list[Floats], list[str]]:
    if "body plan" not in views:
        return [], [], []
    bodies = [view for name, view in views.items() if name != "profile"]
    groups: list[Placed] = []
    outline = []
    for curve, line in zip(clicks.curves, lines, strict=True):
        if curve.kind == "section" or (curve.kind == "part" and not groups):
            groups.append((curve.x_m, []))
        name = "The stem or stern" if curve.kind == "end" else f"Section {len(groups)}"
        if len(line.points) < 2:
            continue
        if line.on_ink < _ON_INK:
            warnings.append(
                f"{name} leaves the drawn line for {100 * (1 - line.on_ink):.0f} % of its length. "
                "Add a point where it does."
            )
        if curve.kind != "end":
            middle = line.points.mean(axis=0)
            view = min(bodies, key=lambda view: float(np.hypot(*(view.middle - middle))))
            groups[-1][1].append(_half_section(name, view, line.points))
        elif "profile" in views:
            outline.append(views["profile"].metres(line.points))
        else:
            warnings.append(f"{name} is not used, as the profile has no known points.")
    unplaced = [str(n) for n, (x_m, curves) in enumerate(groups, 1) if curves and not x_m]
    placed = sorted(((x_m, curves) for x_m, curves in groups if x_m and curves), key=lambda g: g[0])
    if unplaced and placed:
        warnings.append(f"Sections with no station are not used: {', '.join(unplaced)}.")
    _refuse_repeats([x for x_m, _ in placed for x in x_m])
    notes = _carry_to_deck(placed, depth_m)
    warnings += _out_of_order(placed)
    sections = [
        TracedSection(x_m=x_m, curves=tuple(curve.round(4).tolist() for curve in curves))
        for x_m, curves in placed
    ]
    return sections, outline, notes


def _half_section(name: str, view: Squaring, pixels: Floats) -> Floats:
    """(half-breadth, height), from the keel up."""
    points = view.metres(pixels)
    points[:, 0] *= np.sign(points[np.abs(points[:, 0]).argmax(), 0])
    size = max(points[:, 0].max(), np.ptp(points[:, 1]))
    if points[:, 0].min() < -max(_ACROSS * size, 10 * view.pixel_m):
        raise InputError(
            name,
            f"it reaches {-points[:, 0].min():.2f} m across the centreline",
            "Trace one half of it, and check the known points.",
        )
    near_m = _ON_LINE_PIXELS * view.pixel_m
    points[points[:, 0] < near_m, 0] = 0.0
    points[np.abs(points[:, 1]) < near_m, 1] = 0.0
    for end in (0, -1):
        if points[end, 0] < _AT_END * size:
            points[end, 0] = 0.0
    return points if points[0, 1] <= points[-1, 1] else points[::-1]


def _refuse_repeats(stations_m: list[float]) -> None:
    for index in np.flatnonzero(np.diff(stations_m) <= 0):
        raise InputError(
            f"x = {stations_m[index + 1]:g} m",
            "two sections are at this station, or their ranges overlap",
            "Correct one. If they are one section in two pieces, mark the second as a part.",
        )


def _out_of_order(placed: list[Placed]) -> list[str]:
    """The curve of areas has a dip where a section was given another's station."""
    top_m = float(np.median([max(c[:, 1].max() for c in curves) for _, curves in placed] or [0]))
    areas = np.array(
        [
            sum(np.trapezoid(c[:, 0], c[:, 1].clip(max=top_m)) for c in curves)
            for _, curves in placed
        ]
    )
    around = np.minimum(np.maximum.accumulate(areas), np.maximum.accumulate(areas[::-1])[::-1])
    return [
        f"The section at x = {placed[index][0][0]:g} m is smaller than those on both sides of it. "
        "Check the order of the sections."
        for index in np.flatnonzero(around - areas > _DIP * areas.max(initial=0))
    ]


def _carry_to_deck(placed: list[Placed], depth_m: float | None) -> list[str]:
    """A section is often drawn only up to where it meets the flat of side."""
    tops = [int(np.argmax([curve[-1, 1] for curve in curves])) for _, curves in placed]
    ends = [curves[top][-1] for (_, curves), top in zip(placed, tops, strict=True)]
    y, z = np.reshape(ends, (-1, 2)).T
    on_side = y > (1 - _AT_SIDE) * y.max(initial=0)
    if not on_side.any():
        return []
    # With no depth given, the sheer must not be taken for a section that stops short.
    lowest_m = (1 - _SHORT) * depth_m if depth_m else (1 - _SHEER) * z[on_side].max()
    deck_m = min(z[on_side].max(), depth_m or np.inf)
    notes = []
    for index in np.flatnonzero(on_side & (z < min(lowest_m, (1 - _SHORT) * deck_m))):
        (x_m, curves), top = placed[index], tops[index]
        curves[top] = np.vstack([curves[top], [y[index], deck_m]])
        notes.append(f"The section at x = {x_m[0]:g} m was extended up the side to {deck_m:.2f} m.")
    return notes
