"""Stiffener profiles by name: flat bar, angle, tee and bulb flat. Sizes are in millimetres."""

import math
import re
from dataclasses import dataclass

Outline = list[tuple[float, float]]

_KINDS = {"FB": "FB", "FLAT": "FB", "FLATBAR": "FB", "L": "L", "T": "T", "HP": "HP", "BF": "HP"}
_KINDS |= {"BULB": "HP", "BULBFLAT": "HP", "BP": "HP"}
# Height: (the bulb's width beyond the web, its radius), of the European range (EN 10067).
_BULBS = {
    60: (13, 3.5), 80: (14, 4), 100: (15.5, 4.5), 120: (17, 5), 140: (19, 5.5), 160: (22, 6),
    180: (25, 7), 200: (28, 8), 220: (31, 9), 240: (34, 10), 260: (37, 11), 280: (40, 12),
    300: (43, 13), 320: (46, 14), 340: (49, 15), 370: (53.5, 16.5), 400: (58, 18),
    430: (62.5, 19.5),
}  # fmt: skip
_FORMS = "Write FB100x10, L100x65x11, T200x100x8x12 (height, flange, thicknesses) or HP200x9."

CATALOGUE = tuple(
    """
    FB40x5 FB50x5 FB50x6 FB60x6 FB65x8 FB75x6 FB75x8 FB80x8 FB90x8 FB100x8 FB100x10 FB120x10
    FB120x12 FB150x12 FB180x15 FB200x15 FB250x20
    L40x40x4 L50x30x5 L50x50x5 L60x40x5 L60x40x6 L65x50x5 L75x50x6 L75x50x7 L80x40x6 L80x60x7
    L90x60x6 L90x60x8 L100x50x6 L100x65x7 L100x65x9 L100x65x11 L100x75x8 L120x80x8 L120x80x10
    L130x65x8 L130x65x10 L150x75x9 L150x90x10 L150x90x12 L160x80x12 L180x90x10 L200x100x10
    L200x100x12 L200x100x14 L250x90x12 L300x90x13 L400x100x16
    T100x50x6 T120x60x7 T150x75x7x10 T200x100x8x10 T250x100x8x12 T300x120x9x12 T350x150x9x14
    T400x150x10x15 T450x180x10x16 T500x200x11x18 T600x200x12x20 T700x250x14x22 T800x300x15x25
    HP80x5 HP80x6 HP100x6 HP100x7 HP120x6 HP120x7 HP120x8 HP140x7 HP140x8 HP160x7 HP160x8 HP160x9
    HP180x8 HP180x9 HP180x10 HP200x9 HP200x10 HP220x10 HP240x10 HP240x11 HP260x10 HP260x12
    HP280x11 HP300x11 HP300x13 HP320x12 HP340x12 HP340x14 HP370x13 HP400x14 HP430x15 HP430x17
    """.split()  # noqa: SIM905 (a list would take a hundred lines)
)


@dataclass(frozen=True)
class Profile:
    """height_mm is overall, the flange included. Rolled angles are taken with sharp corners."""

    name: str
    kind: str
    height_mm: float
    web_mm: float
    width_mm: float = 0.0
    flange_mm: float = 0.0

    @property
    def outline_mm(self) -> Outline:
        """Points (across, along the web), from the middle of the web's root."""
        half, top, under = self.web_mm / 2, self.height_mm, self.height_mm - self.flange_mm
        if self.kind == "T":
            side = [(half, 0.0), (half, under), (self.width_mm / 2, under)]
            side.append((self.width_mm / 2, top))
            return side + [(-across, along) for across, along in reversed(side)]
        head = [(half, top)]
        if self.kind == "L":
            head = [(half, under), (self.width_mm - half, under), (self.width_mm - half, top)]
        elif self.kind == "HP":
            head = _bulb(half, top)
        return [(half, 0.0), *head, (-half, top), (-half, 0.0)]


def _bulb(face: float, top: float) -> Outline:
    """A 30° slope from the web to a rounded tip, and a flat top."""
    width, radius = _BULBS[int(top)]
    depth = radius * (1 + 2 / math.sqrt(3)) + (width - radius) / math.sqrt(3)
    angles = [math.radians(angle) for angle in range(-60, 91, 10)]
    y, z = face + width - radius, top - radius
    tip = [(y + radius * math.cos(angle), z + radius * math.sin(angle)) for angle in angles]
    return [(face, top - depth), *tip]


def profile_named(name: str) -> Profile:
    """Reads names such as "L 100×65×11" or "t-120X70X6". Raises ValueError for any other."""
    text = re.sub(r"[\s_-]|MM$", "", name.upper()).replace(",", ".")
    found = re.fullmatch(r"([A-Z]+)(\d+(?:\.\d+)?(?:[X×*/]\d+(?:\.\d+)?)+)", text)
    if not found or found[1] not in _KINDS:
        raise ValueError(f"this profile is not known. {_FORMS}")
    kind, sizes = _KINDS[found[1]], [float(size) for size in re.split("[X×*/]", found[2])]
    if len(sizes) not in ((3, 4) if kind in ("L", "T") else (2,)):
        raise ValueError(f"this profile has {len(sizes)} sizes, which do not describe it. {_FORMS}")
    if min(sizes) == 0:
        raise ValueError(f"a size of this profile is zero. {_FORMS}")
    plain = kind + "x".join(f"{size:g}" for size in sizes)
    if kind == "HP" and sizes[0] not in _BULBS:
        heights = ", ".join(map(str, _BULBS))
        raise ValueError(f"no bulb flat has this height. Use one of {heights} mm.")
    if sizes[-1] > sizes[0] or (len(sizes) > 2 and (sizes[2] >= sizes[1] or sizes[-1] == sizes[0])):
        raise ValueError(f"this profile is thicker than it is wide or high. {_FORMS}")
    if len(sizes) == 2:
        return Profile(plain, kind, *sizes)
    return Profile(plain, kind, sizes[0], sizes[2], sizes[1], sizes[-1])
