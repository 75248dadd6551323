"""What real hulls add to a plain form: drag, bar keel, skeg, dome, part decks, a second hull."""

from dataclasses import asdict, dataclass

import numpy as np
import shapely

from validation.drawn.forms import Form

# The dome's middle and half-length, as shares of Lpp.
_DOME_AT, _DOME_LONG = 0.93, 0.05


@dataclass(frozen=True)
class FeaturedForm(Form):
    """Metres. Heights are from the drawn baseline.

    clear: the keel's height at the stern. drag: how much higher it is at the bow.
    bar: the depth of a bar keel. skeg: the x of a skeg's sternpost. dome: its half-height.
    poop, forecastle: the x of the break, or None. separation: of a catamaran's centreplanes.
    """

    clear: float = 0.0
    drag: float = 0.0
    bar: float = 0.0
    skeg: float | None = None
    dome: float = 0.0
    poop: float | None = None
    forecastle: float | None = None
    separation: float = 0.0

    @property
    def overall_beam(self):
        return self.beam + self.separation

    @property
    def breaks(self):
        return [x for x in (self.poop, self.forecastle) if x is not None]

    @property
    def part_deck(self):
        return 0.3 * self.depth

    def _lift(self, x):
        return self.clear + self.drag * np.asarray(x) / self.lpp

    def _raised(self, x, z):
        """A height of the plain form, as the drag raises it. The deck stays where it is."""
        return z + self._lift(x) * np.maximum(1 - z / self.depth, 0)

    def _plain(self, x, z):
        lift = self._lift(x)
        return np.where(z < self.depth, (z - lift) / (1 - lift / self.depth), z)

    @property
    def _fin(self):
        """The x between which a bar keel or a skeg runs."""
        start = 0.8 * self.run if self.skeg is None else self.skeg
        return start, 0.88 * self.lpp if self.bar else 0.8 * self.run

    def lowest(self, x):
        return self._raised(x, -self.bar - 1.1 * self.dome) - 0.01

    def main_deck(self, x):
        return super().deck(x)

    def deck(self, x):
        x = np.asarray(x)
        raised = (x <= (self.poop or -np.inf)) | (x >= (self.forecastle or np.inf))
        return self.main_deck(x) + self.part_deck * raised

    @property
    def ends(self):
        aft, fore = super().ends
        return aft, max(fore, self.stem(1.03 * float(self.deck(fore))))

    def half_breadth(self, x, z):
        x, z = np.broadcast_arrays(np.asarray(x, float), np.asarray(z, float))
        plain = self._plain(x, z)
        y = np.where(plain < 0, 0, super().half_breadth(x, np.maximum(plain, 0)))
        if self.bar or self.skeg is not None:
            start, stop = self._fin
            on = (x >= start) & (x <= stop) & (plain >= -self.bar)
            y = np.maximum(y, 0.012 * self.beam * on * (plain < self.keel(x) + 0.3 * self.draft))
        if self.dome:
            along = (x / self.lpp - _DOME_AT) / _DOME_LONG
            room = 1 - along**2 - (plain / self.dome) ** 2
            y = np.maximum(y, 1.2 * self.dome * np.sqrt(np.maximum(room, 0)))
        return y

    def hydrostatics(self, draft):
        aft, fore = self.ends
        x = aft + (fore - aft) * (np.arange(700) + 0.5) / 700
        low = self.lowest(x)[:, None]
        z = low + (draft - low) * (np.arange(300) + 0.5) / 300
        areas = 2 * self.half_breadth(x[:, None], z).mean(axis=1) * (draft - low[:, 0])
        hulls = 2 if self.separation else 1
        return hulls * areas.mean() * (fore - aft), areas @ x / areas.sum()

    def corners(self, x, low, high):
        """The heights at which a fin's side meets the hull, and the plain form's keel."""
        keel = float(self._raised(x, self.keel(x)))
        if keel < low + 1e-6 * self.depth or keel > high:
            return []
        return [keel - 1e-6, *(keel + 1e-6 + (high - keel) * np.linspace(0, 0.7, 26) ** 2)]

    def bottom(self, x):
        return self._raised(x, self.keel(x) if not self.dome else -self.dome) - 1e-9

    def outline(self):
        transom, keel, stem = super().outline()
        shapes = [shapely.Polygon(np.vstack([transom, keel, stem])).buffer(0)]
        if self.bar or self.skeg is not None:
            shapes.append(shapely.box(self._fin[0], -self.bar, self._fin[1], 0.9 * self.depth))
        if self.dome:
            turn = np.linspace(0, 2 * np.pi, 60)
            x = self.lpp * (_DOME_AT + _DOME_LONG * np.cos(turn))
            shapes.append(shapely.Polygon(np.column_stack([x, self.dome * np.sin(turn)])))
        ring = shapely.orient_polygons(shapely.union_all(shapes)).exterior
        points = shapely.get_coordinates(ring.segmentize(self.lpp / 40))[:-1]
        points = np.roll(points, -np.hypot(*(points - transom[0]).T).argmin(), axis=0)
        points = points[: np.hypot(*(points - stem[-1]).T).argmin() + 1]
        points[:, 1] = self._raised(*points.T)
        return [points[:2], points[1:-1], points[-2:]]


def with_features(form, random):
    """The form with a random mix of features."""

    def chance(share):
        return bool(random.random() < share)

    shaped = form.kind not in ("barge", "wigley")
    found = {}
    if shaped and chance(0.3):
        found["drag"] = form.draft * random.uniform(0.1, 0.35)
    if shaped and chance(0.2):
        found["bar"] = found["clear"] = form.draft * random.uniform(0.04, 0.08)
    if shaped and chance(0.25):
        found["skeg"] = form.lpp * random.uniform(0.02, 0.09)
    if form.kind in ("fine", "cargo") and "bar" not in found and chance(0.2):
        found["dome"] = form.draft * random.uniform(0.15, 0.25)
        # The baseline touches the dome, or else runs along the keel.
        found["clear"] = found["dome"] * chance(0.5)
    elif chance(0.15):
        found["clear"] = found.get("clear", 0.0) + form.draft * random.uniform(0.05, 0.15)
    if chance(0.25):
        found["poop"] = form.lpp * random.uniform(0.12, 0.28)
    if chance(0.3):
        found["forecastle"] = form.lpp * random.uniform(0.82, 0.92)
    if form.kind in ("fine", "chine", "wigley") and chance(0.2):
        found["separation"] = round(form.beam * random.uniform(1.6, 3.0), 2)
    return FeaturedForm(**asdict(form), **found)
