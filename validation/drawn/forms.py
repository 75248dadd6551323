"""Hull forms given by a formula for the half-breadth, so that their volumes are known."""

from dataclasses import dataclass

import numpy as np
from contourpy import contour_generator


@dataclass(frozen=True)
class Form:
    """Metres. run and entrance: where the parallel middle body starts and ends."""

    kind: str
    lpp: float
    beam: float
    depth: float
    draft: float
    run: float
    entrance: float
    overhang: float
    transom: float
    foot: float
    rake: float
    sheers: tuple[float, float]
    fullness: tuple[float, float]
    bilge: float
    bulb: float

    # The features that `FeaturedForm` adds.
    drag = dome = separation = 0.0
    poop = forecastle = None
    breaks = ()

    @property
    def overall_beam(self):
        return self.beam

    def main_deck(self, x):
        return self.deck(x)

    def lowest(self, x):
        return -0.01

    def bottom(self, x):
        return self.keel(x) - 1e-9

    def corners(self, x, low, high):
        return []

    def keel(self, x):
        aft = np.clip((0.8 * self.run - x) / (0.8 * self.run + self.overhang), 0, 1)
        if self.kind == "barge":
            fore = np.clip((x - self.entrance) / (self.lpp - self.entrance), 0, 1)
            return self.foot * (aft + fore**1.5)
        return self.foot * aft**2

    def deck(self, x):
        share = 2 * np.asarray(x) / self.lpp - 1
        return self.depth + np.where(share < 0, *self.sheers) * share**2

    def stem(self, z):
        return self.lpp + self.rake * (z - self.draft)

    @property
    def ends(self):
        head = self.stem(self.depth + 1.3 * self.sheers[1])
        return -self.overhang, max(head, self.lpp + self.bulb)

    def half_breadth(self, x, z):
        x, z = np.broadcast_arrays(np.asarray(x, float), np.asarray(z, float))
        aft = np.clip((self.run - x) / (self.run + self.overhang), 0, 1)
        fore = np.clip((x - self.entrance) / (self.stem(z) - self.entrance), 0, 1)
        flare = 1 + 0.4 * (z / self.depth) ** 2 * (self.kind != "wigley")
        side = (1 - (1 - self.transom) * aft ** (self.fullness[0] * flare)) * (
            1 - (0.3 if self.kind == "barge" else 1) * fore ** (self.fullness[1] * flare)
        )
        above, ends = z - self.keel(x), np.maximum(aft, fore)
        if self.kind == "chine":
            chine = self.bilge * (1 + 1.2 * fore**2)
            topside = np.clip((above - chine) / (0.8 * self.depth), 0, None)
            shape = 0.88 * np.clip(above / chine, 0, 1) + 0.12 * np.minimum(topside * 1.5, 1)
        elif self.kind == "wigley":
            shape = 1 - (1 - np.clip(z / self.draft, 0, 1)) ** 2
        else:
            grow = 0 if self.kind == "barge" else ends**2
            height = self.bilge + (0.9 * self.draft - self.bilge) * np.maximum(
                fore**2, 0.4 * grow
            ) * (self.kind != "barge")
            flat = (1 - 2 * self.bilge / self.beam) * (1 - grow) ** 2
            shape = flat + (1 - flat) * np.sqrt(1 - (1 - np.clip(above / height, 0, 1)) ** 2)
        y = np.where(above < 0, 0, self.beam / 2 * side * shape)
        if self.bulb:
            along = (x - 0.9 * self.lpp) / (0.1 * self.lpp + self.bulb)
            room = 1 - along**2 - ((z - 0.4 * self.draft) / (0.38 * self.draft)) ** 2
            y = np.maximum(y, 0.11 * self.beam * np.sqrt(np.maximum(room, 0)))
        beyond = (x < -self.overhang - 1e-9) | ((self.kind == "barge") & (x > self.lpp + 1e-9))
        return np.where(beyond, 0, y)

    def hydrostatics(self, draft):
        """Volume and LCB, by the midpoint rule on a fine grid."""
        aft, fore = self.ends
        x = aft + (fore - aft) * (np.arange(700) + 0.5) / 700
        y = self.half_breadth(x[:, None], draft * (np.arange(200) + 0.5) / 200)
        areas = 2 * y.mean(axis=1) * draft
        return areas.mean() * (fore - aft), areas @ x / areas.sum()

    def section(self, x, points):
        """The parts of the half section at x, each as (y, z) from the bottom up."""
        parts = []
        heights = float(self.lowest(x)), float(self.deck(x))
        for low, high in _spans(lambda z: self.half_breadth(x, z), *heights):
            share = np.linspace(0, 1, points)
            closed = high < self.deck(x) - 1e-6
            z = low + (high - low) * ((1 - np.cos(np.pi * share)) / 2 if closed else share**2)
            z = np.unique([*z, *self.corners(x, low, high)])
            if self.kind == "chine":
                z = np.unique([*z, *self._knuckle(x, low, high)])
            y = self.half_breadth(x, z)
            y[-1] *= not closed
            flat = y[0] > 0.01 * self.beam
            y[0] *= flat
            part = np.column_stack([y, z])
            parts.append(np.vstack([[0, low], part]) if flat else part)
        return [part for part in parts if part[:, 0].max() > 0.004 * self.beam]

    def _knuckle(self, x, low, high):
        z = np.linspace(max(low, float(self.bottom(x)) + 1e-6), high, 2000)
        y = self.half_breadth(x, z)
        return z[1:-1][[np.diff(y, 2).argmin()]]

    def waterline(self, z, points):
        """The parts of a waterline as (x, y), from the centreline aft to the centreline forward."""
        parts = []
        aft, fore = self.ends
        for low, high in _spans(lambda x: self.half_breadth(x, z), aft - 0.1, fore + 0.1):
            x = low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, points))) / 2
            parts.append(
                np.vstack([[low, 0], np.column_stack([x, self.half_breadth(x, z)]), [high, 0]])
            )
        return parts

    def buttock(self, y):
        """The curves (x, z) on which the half-breadth is y."""
        aft, fore = self.ends
        x = np.linspace(aft, self.lpp if self.kind == "barge" else fore, 240)[:, None]
        z = self.bottom(x) + (self.deck(x) - self.bottom(x)) * np.linspace(0, 1, 70) ** 2
        x = np.broadcast_to(x, z.shape)
        return contour_generator(x, z, self.half_breadth(x, z)).lines(y)

    def outline(self):
        """Transom, keel and stem as three curves (x, z)."""
        aft, fore = self.ends
        head = fore
        for _ in range(20):
            head = self.lpp if self.kind == "barge" else self.stem(float(self.deck(head)))
        z = np.linspace(self.keel(head) + 1e-6, self.deck(head), 60 if self.bulb else 2)
        stem = np.full_like(z, head) if self.kind == "barge" else self.stem(z)
        if self.bulb:
            room = 1 - ((z - 0.4 * self.draft) / (0.38 * self.draft)) ** 2
            nose = 0.9 * self.lpp + (0.1 * self.lpp + self.bulb) * np.sqrt(np.maximum(room, 0))
            stem = np.maximum(stem, nose)
        x = np.linspace(aft, stem[0], 90)
        transom = np.array([[aft, self.deck(aft)], [aft, self.keel(aft)]])
        return [transom, np.column_stack([x, self.keel(x)]), np.column_stack([stem, z])]


def _spans(breadth, start, stop):
    """The stretches on which the breadth is above zero."""
    t = np.linspace(start, stop, 400)
    inside = breadth(t) > 1e-9
    edges = []
    for index in np.flatnonzero(inside[1:] != inside[:-1]):
        near, far = (t[index], t[index + 1])[:: 1 if inside[index] else -1]
        for _ in range(3):
            steps = np.linspace(near, far, 200)
            last = np.flatnonzero(breadth(steps) > 1e-9)[-1]
            near, far = steps[last], steps[min(last + 1, 199)]
        edges.append(near)
    return np.reshape([*edges, *[stop] * bool(inside[-1])], (-1, 2))


def random_form(random):
    kind = random.choice(["cargo", "cargo", "bulb", "fine", "chine", "barge", "wigley"])
    lpp = round(random.uniform(12, 40) if kind == "chine" else random.uniform(30, 240), 2)
    beam = round(
        lpp / (random.uniform(3, 5) if kind in ("chine", "barge") else random.uniform(5, 8)), 2
    )
    depth = beam * (random.uniform(0.22, 0.35) if kind == "barge" else random.uniform(0.4, 0.7))
    draft = depth * random.uniform(0.55, 0.75)
    middle = 0.0 if kind in ("fine", "chine", "wigley") else random.choice([0.1, 0.2, 0.3, 0.4])
    middle = 0.5 if kind == "barge" else middle
    plain = kind in ("barge", "wigley")
    return Form(
        kind=str(kind),
        lpp=lpp,
        beam=beam,
        depth=depth,
        draft=draft,
        run=lpp * (0.5 - middle / 2),
        entrance=lpp * (0.5 + middle / 2),
        overhang=0.0 if plain or kind == "chine" else lpp * random.uniform(0.015, 0.04),
        transom={"wigley": 0.0, "barge": 0.9, "chine": 0.85}.get(kind, random.uniform(0.3, 0.75)),
        foot=draft * {"wigley": 0.0, "chine": 0.25}.get(kind, random.uniform(0.6, 1.05)),
        rake=0.0 if plain else random.uniform(0.1, 0.7),
        sheers=(0.0, 0.0) if plain or random.random() < 0.3 else (0.05 * depth, 0.14 * depth),
        fullness=(2.0, 2.0) if kind == "wigley" else tuple(random.uniform(1.8, 3.0, 2)),
        bilge=draft
        * (random.uniform(0.5, 0.8) if kind in ("fine", "chine") else random.uniform(0.15, 0.4)),
        bulb=lpp * random.uniform(0.015, 0.035) if kind == "bulb" else 0.0,
    )
