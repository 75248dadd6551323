"""The grid, ticks and figures of a plain axis, drawn as one artist.

matplotlib makes five artists of each tick and measures them all again at each pass of its layout,
which is over half the time of a plot. Its own locator and formatter still choose the ticks.
"""

from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.ticker import NullLocator, ScalarFormatter
from matplotlib.transforms import Bbox, IdentityTransform

from hullgeo.drawing.builder.fonts import CAP_HEIGHT_EM, text_width
from hullgeo.geometry.arrays import Floats

# Of the x axis and the y axis: the side of the ticks, and the side that must have none.
_SIDES = (("bottom", "top"), ("left", "right"))
# Of the axis' span: a tick on its very end is shown, whatever the rounding.
_ON_THE_END = 1e-9


def use_rulers(figure: Figure) -> None:
    """Replace each plain axis of a finished figure. Any other stays as matplotlib draws it."""
    for axes in figure.axes:
        for along, axis in enumerate((axes.xaxis, axes.yaxis)):
            if axes.axison and _is_plain(axis, along):
                axis.set_visible(False)
                # Measuring a spine would make the ticks after all.
                axes.spines[_SIDES[along][0]].set_in_layout(False)
                axes.add_artist(_Ruler(axes, axis, along))


def _is_plain(axis: Axis, along: int) -> bool:
    (near, far), settings = _SIDES[along], axis.get_tick_params()
    formatter = axis.get_major_formatter()
    if not (
        axis.get_visible()
        and axis.get_scale() == "linear"
        and type(formatter) is ScalarFormatter
        and isinstance(axis.get_minor_locator(), NullLocator)
        and {key for key, value in settings.items() if value} <= {near, f"label{near}", "gridOn"}
        and axis.get_label_position() != far
    ):
        return False
    formatter.format_ticks(list(axis.get_majorticklocs()))
    return not formatter.get_offset()


class _Ruler(Artist):
    def __init__(self, axes: Axes, axis: Axis, along: int) -> None:
        super().__init__()
        self._axes, self._axis, self._along = axes, axis, along
        settings, near = axis.get_tick_params(), _SIDES[along][0]
        self._grid, self._marked = settings.get("gridOn"), settings.get(near)
        self._numbered = settings.get(f"label{near}")
        self._font = FontProperties(size=self._style("labelsize"))
        axis.label.set_transform(IdentityTransform())
        self.set_zorder(axis.get_zorder())
        self.set_clip_on(False)

    def get_children(self) -> list[Artist]:
        return [self._axis.label]

    def get_window_extent(self, renderer: Any = None) -> Bbox:
        _, figures = self._laid_out()
        boxes = [self._axes.bbox, *(box for _, box in figures)]
        if self._axis.label.get_text():
            boxes.append(self._axis.label.get_window_extent(renderer))
        return Bbox.union(boxes)

    def draw(self, renderer: Any) -> None:
        places, figures = self._laid_out()
        edge, far = self._axes.bbox.get_points()[:, 1 - self._along]
        style = matplotlib.rcParams
        if self._grid:
            self._lines(renderer, places, (edge, far), style["grid.color"], style["grid.linewidth"])
        if self._marked:
            ends = edge, edge - self._dots(self._style("major.size"))
            self._lines(renderer, places, ends, self._style("color"), self._style("major.width"))
        pen = renderer.new_gc()
        pen.set_foreground(self._style("labelcolor"))
        for text, box in figures:
            baseline = renderer.height - round(box.y0)
            renderer.draw_text(pen, box.x0, baseline, text, self._font, 0.0)
        self._axis.label.draw(renderer)

    def _style(self, name: str) -> Any:
        settings: Any = matplotlib.rcParams
        return settings[f"{'xy'[self._along]}tick.{name}"]

    def _dots(self, points: float) -> float:
        return points * self._axes.figure.dpi / 72

    def _laid_out(self) -> tuple[Floats, list[tuple[str, Bbox]]]:
        """Where the ticks are, and each figure with its box. It also places the axis' label."""
        axis, along, frame = self._axis, self._along, self._axes.bbox.get_points()
        values = np.asarray(axis.get_majorticklocs(), dtype=float)
        texts = axis.get_major_formatter().format_ticks(list(values))
        first, last = axis.get_view_interval()
        shares = (values - first) / (last - first)
        shown = np.flatnonzero(np.abs(shares - 0.5) <= 0.5 + _ON_THE_END)
        places = frame[0, along] + shares[shown] * (frame[1, along] - frame[0, along])
        outer = frame[0, 1 - along] - self._dots(self._style("major.size")) * bool(self._marked)
        figures = []
        if self._numbered and len(shown):
            inner = outer - self._dots(self._style("major.pad"))
            figures = [
                (texts[at], self._box(texts[at], place, inner))
                for at, place in zip(shown, places, strict=True)
            ]
            outer = min(box.get_points()[0, 1 - along] for _, box in figures)
        middle, outer = frame[:, along].mean(), outer - self._dots(axis.labelpad)
        axis.label.set_position((outer, middle) if along else (middle, outer - self._dots(1.0)))
        return places, figures

    def _box(self, text: str, place: float, inner: float) -> Bbox:
        height = self._dots(self._font.get_size_in_points()) * CAP_HEIGHT_EM
        width = text_width(text, height)
        if self._along:
            return Bbox.from_bounds(inner - width, place - height / 2, width, height)
        return Bbox.from_bounds(place - width / 2, inner - height, width, height)

    def _lines(
        self, renderer: Any, places: Floats, ends: tuple[float, float], colour: str, width: float
    ) -> None:
        points = np.column_stack([np.repeat(places, 2), np.tile(ends, len(places))])
        codes = np.tile([Path.MOVETO, Path.LINETO], len(places))
        pen = renderer.new_gc()
        pen.set_foreground(colour)
        pen.set_linewidth(width)
        pen.set_snap(True)
        path = Path(points[:, ::-1] if self._along else points, codes)
        renderer.draw_path(pen, path, IdentityTransform())
