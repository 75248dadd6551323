"""The ways in which offices draw a lines plan, and a random mix of them."""

from dataclasses import dataclass, replace

import numpy as np

_LAYOUTS = ("beside", "above", "gap", "over", "two views", "two halves")
# Metres for one drawing unit: metres, millimetres, feet, and paper at 1:50, 1:100 and 1:73.
_SCALES = (1.0, 0.001, 0.001, 0.3048, 0.05, 0.1, 0.073)


@dataclass(frozen=True)
class Style:
    layout: str = "beside"
    metres: float = 0.001
    body_ratio: float = 1.0
    stations: int = 20
    halves: bool = False
    transom: bool = True
    one_middle: bool = False
    labels: str = "plain"
    curves: str = "polyline"
    to_flats: bool = False
    blocks: bool = False
    layers: bool = True
    clutter: bool = False
    bow_left: bool = False
    plan: bool = True
    profile: bool = True
    body_grid: bool = True
    shaky_m: float = 0.0
    # Stations this far apart, labelled by their x, as DELFTship exports them.
    pitch_m: float | None = None
    whole_plan: bool = False
    baseline_mark: str | None = None
    # The share of Lpp, aft and forward, in which no section is drawn.
    missing: tuple[float, float] = (0.0, 0.0)
    overhang_stations: bool = False
    break_frames: bool = False
    fans: int = 0
    # "text" or "strokes": printed to PDF, with this kind of lettering.
    printed: str | None = None


def random_style(random, form):
    def chance(share):
        return bool(random.random() < share)

    layout, stations = str(random.choice(_LAYOUTS)), int(random.choice([10, 20]))
    labels = str(random.choice(["none", "none", "plain", "prefix", "perpendiculars"]))
    plan = labels == "none" or chance(0.8)
    return Style(
        layout=layout,
        metres=float(random.choice(_SCALES)),
        body_ratio=2.0 if layout == "above" and chance(0.3) else 1.0,
        stations=stations,
        halves=stations == 10 or chance(0.5),
        transom=chance(0.6),
        one_middle=chance(0.5),
        labels=labels,
        curves=str(random.choice(["polyline", "spline", "lines", "shuffled", "broken"])),
        to_flats=chance(0.4),
        blocks=chance(0.3),
        layers=chance(0.5),
        clutter=chance(0.7),
        bow_left=form.kind not in ("barge", "wigley") and chance(0.1),
        plan=plan,
        # An overhang that no view shows cannot be read.
        profile=plan or chance(0.6) or form.kind not in ("barge", "wigley"),
        body_grid=chance(0.9),
        shaky_m=3e-4 * form.beam if chance(0.25) else 0.0,
    )


def with_habits(style, random, form):
    """The style with a random mix of the habits of design programs and real offices."""

    def chance(share):
        return bool(random.random() < share)

    found = {"baseline_mark": random.choice(["BL", "BASE LINE", "Base 0,000", None])}
    if chance(0.3):
        pitches = np.array([0.25, 0.5, 1, 2, 2.5, 5, 10])
        count = random.choice([20, 25, 40, 60, 200], p=[0.3, 0.3, 0.2, 0.14, 0.06])
        pitch = (
            form.lpp / 20 if count == 20 else pitches[pitches < form.lpp / count].max(initial=0.25)
        )
        found |= {"pitch_m": float(pitch), "labels": "metres", "one_middle": False}
        found |= {"whole_plan": chance(0.5), "curves": "polyline", "to_flats": False}
        found |= {"layout": str(random.choice(["beside", "two views"])), "body_ratio": 1.0}
    if chance(0.2) and form.kind != "barge":
        share = random.uniform(0.06, 0.16)
        found["missing"] = (share, 0.0) if chance(0.7) or form.bulb or form.dome else (0.0, share)
    found["overhang_stations"] = chance(0.3)
    found["break_frames"] = bool(form.breaks) and chance(0.5)
    found["fans"] = int(random.integers(3, 20)) * chance(0.12)
    if form.separation:
        found |= {"layout": "twin", "body_ratio": 1.0, "whole_plan": True}
    if chance(0.2):
        found["printed"] = "text" if "pitch_m" in found or chance(0.5) else "strokes"
    # Without the long views nothing would show what these leave out or leave unlabelled.
    needs = ("pitch_m", "missing", "break_frames", "overhang_stations")
    if (
        any(found.get(name) for name in needs)
        or found.get("printed") == "strokes"
        or form.separation
    ):
        found |= {"plan": True, "profile": True}
    return replace(style, **found)
