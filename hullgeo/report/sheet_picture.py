"""A lines plan with each curve coloured and numbered as it was understood."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.drawing import colours
from hullgeo.formats.sheet.polylines import along
from hullgeo.formats.sheet.reading import SheetReading
from hullgeo.report.document import Plot

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_NUMBERED = tuple(c for c in colours.SERIES if c not in (colours.GREY, colours.INK))
_ROLES = {
    "section": (colours.GREEN, "solid", "Section, numbered from aft"),
    "unplaced": (colours.RED, "solid", "Like a section, but not placed"),
    "ignored": (colours.INK, "dotted", "Left out"),
    "waterline": (colours.BLUE, "solid", "Waterline that was checked"),
    "outline": (colours.ORANGE, "solid", "Stem and stern"),
}
_UNREAD = "#b4bcc6"
_WIDTH_IN = 11.0
_MAX_NUMBERS = 45
_FIGURES_PER_HEIGHT = 4


def sheet_plot(reading: SheetReading) -> Plot:
    size_in = (_WIDTH_IN, 10.5 if reading.windows else 7.0)
    return Plot("sheet", "The sheet as it was understood", lambda f: _draw(f, reading), size_in)


def sheet_png(reading: SheetReading) -> bytes:
    from hullgeo.report.plots import render_plot

    return render_plot(sheet_plot(reading), Path(reading.source).name, ()).png


def _draw(figure: "Figure", reading: SheetReading) -> None:
    from matplotlib.lines import Line2D
    from matplotlib.patches import Rectangle

    views = [f"view {index}" for index in range(len(reading.windows))]
    rows = [["sheet"] * len(views), views] if views else [["sheet"]]
    axes = figure.subplot_mosaic(rows, height_ratios=[1, 1.25][: len(rows)])  # type: ignore[arg-type]
    whole = axes["sheet"]
    _curves(whole, reading, 0.8, _extent(reading))
    aspect = np.ptp(whole.get_xlim()) / np.ptp(whole.get_ylim())
    # Drawing coordinates are long numbers, and an upright sheet or a half view is narrow.
    whole.locator_params(axis="x", nbins=int(np.clip(_FIGURES_PER_HEIGHT * aspect, 2, 9)))
    whole.set_title("Sheet, in drawing coordinates")
    _station_numbers(whole, reading)
    for name, window in zip(views, reading.windows, strict=True):
        x0, y0, x1, y1 = window
        whole.add_patch(Rectangle((x0, y0), x1 - x0, y1 - y0, fill=False, ls="--", lw=0.8))
        _curves(axes[name], reading, 1.4, np.reshape(window, (2, 2)))
        _section_numbers(axes[name], reading, window)
        axes[name].set_title("Body plan")
        axes[name].locator_params(axis="x", nbins=4)
    roles = {mark.role for mark in reading.marks}
    keys = [
        Line2D([], [], color=c, ls=ls, label=text)
        for r, (c, ls, text) in _ROLES.items()
        if r in roles
    ]
    keys.append(Line2D([], [], color=_UNREAD, label="Not used"))
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)


def _extent(reading: SheetReading) -> np.ndarray:
    """The corners of what was read; or of the sheet, less whatever has strayed far from it."""
    if reading.station_lines:
        spots = np.array(reading.station_lines)[:, 1:]
        points = np.vstack([spots, *(mark.points for mark in reading.marks)])
        return np.array([points.min(axis=0), points.max(axis=0)])
    points = np.vstack(
        [np.zeros((0 if reading.strokes else 1, 2)), *(p[[0, -1]] for p in reading.strokes)]
    )
    low, high = np.quantile(points, [0.02, 0.98], axis=0)
    near = points[(np.abs(points - (low + high) / 2) <= 2 * (high - low).max()).all(axis=1)]
    return np.array([near.min(axis=0), near.max(axis=0)])


def _colour(number: int) -> str:
    return _NUMBERED[number % len(_NUMBERED)]


def _curves(axes: "Axes", reading: SheetReading, width: float, corners: np.ndarray) -> None:
    from matplotlib.collections import LineCollection

    axes.add_collection(LineCollection(reading.strokes, colors=_UNREAD, linewidths=0.5))
    for role, (colour, style, _) in _ROLES.items():
        marks = [mark for mark in reading.marks if mark.role == role]
        shades = [_colour(mark.number) if mark.number else colour for mark in marks]
        wide = width * (1.8 if role in ("unplaced", "outline") else 1.0)
        points = [mark.points for mark in marks]
        if marks:
            axes.add_collection(LineCollection(points, colors=shades, lw=wide, linestyles=style))
    margin = 0.035 * max(float(np.ptp(corners, axis=0).max()), 1e-9)
    low, high = corners[0] - margin, corners[1] + margin
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    axes.grid(False)


def _number(axes: "Axes", number: int, at: np.ndarray, size: float, below: int = 0) -> None:
    axes.annotate(
        str(number),
        tuple(at),
        xytext=(0, -below),
        textcoords="offset points",
        color=_colour(number),
        size=size,
        weight="bold",
        ha="center",
        va="center",
        bbox={"boxstyle": "round,pad=0.1", "color": "white", "alpha": 0.9},
        in_layout=False,
    )


def _station_numbers(axes: "Axes", reading: SheetReading) -> None:
    crowded = 0.016 * float(np.ptp(axes.get_xlim()))
    last, row = np.full(2, np.inf), 0
    step = 1 + len(reading.stations) // _MAX_NUMBERS
    for number, *at in (line for line in reading.station_lines if (line[0] - 1) % step == 0):
        row = (row + 1) % 2 if np.abs(at - last).max() < crowded else 0
        _number(axes, number, last := np.array(at), 7, 6 + 8 * row)


def _section_numbers(axes: "Axes", reading: SheetReading, window: tuple[float, ...]) -> None:
    """Each number where its curve is clearest of the other curves and numbers."""
    low, high = np.reshape(window, (2, 2))
    size = float((high - low).max())
    marks = [
        m
        for m in reading.marks
        if m.number and ((m.points[0] >= low) & (m.points[0] <= high)).all()
    ]
    # Of hundreds of sections, only so many can be numbered legibly.
    step = 1 + len({mark.number for mark in marks}) // _MAX_NUMBERS
    marks = [mark for mark in marks if ((mark.number or 0) - 1) % step == 0]
    dense = [along(mark.points, np.linspace(0.04, 0.96, 70)) for mark in marks]
    taken = [np.full(2, np.inf)]
    done = set()
    for mark, spots in zip(marks, dense, strict=True):
        name = mark.number, tuple(np.round(spots.mean(axis=0) / (0.1 * size)))
        others = [d for m, d in zip(marks, dense, strict=True) if m.number != mark.number]
        if name in done or mark.number is None:
            continue
        done.add(name)
        room = _nearest(spots, np.vstack([taken[0], *others])).clip(max=0.03 * size)
        room += 3 * _nearest(spots, np.array(taken)).clip(max=0.03 * size)
        taken.append(spots[(room - 1e-3 * size * np.abs(np.linspace(-1, 1, 70))).argmax()])
        _number(axes, mark.number, taken[-1], 8.5)


def _nearest(points: np.ndarray, others: np.ndarray) -> np.ndarray:
    return np.hypot(*(points[:, None] - others).transpose(2, 0, 1)).min(axis=1)
