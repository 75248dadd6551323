"""Draws sheets and reads them back. `python -m validation.drawn.trial 0 300` tries 300 seeds."""

import argparse
import os
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from hullgeo.errors import InputError
from hullgeo.formats.load import load_hull
from hullgeo.geometry.plane import WaterPlane
from validation.drawn.features import with_features
from validation.drawn.forms import random_form
from validation.drawn.sheets import draw
from validation.drawn.styles import random_style, with_habits

ALLOWED = 0.01


@dataclass(frozen=True)
class Outcome:
    """volume: the relative error at the design draught. lcb: its error over Lpp."""

    seed: int
    volume: float = 0.0
    lcb: float = 0.0
    refusal: str | None = None
    warnings: tuple[str, ...] = ()

    @property
    def verdict(self):
        if self.refusal:
            return "refused"
        return "read" if max(abs(self.volume), abs(self.lcb)) <= ALLOWED else "wrong"


def chosen(seed, *, plain=False):
    """The form, the style and the generator of one seed. plain: without features and habits."""
    random = np.random.default_rng(seed)
    form = random_form(random)
    style = random_style(random, form)
    if not plain:
        habits = np.random.default_rng([seed, 1])
        form = with_features(form, habits)
        style = with_habits(style, habits, form)
    return form, style, random


def outcome_of(seed, form, path):
    try:
        hull = load_hull(path, lpp_m=form.lpp, beam_m=form.overall_beam)
    except InputError as error:
        return Outcome(seed, refusal=error.cause)
    volume, lcb = form.hydrostatics(form.draft)
    found = hull.immersed(WaterPlane(form.draft))
    errors = found.volume_m3 / volume - 1, (found.centre_m[0] - lcb) / form.lpp
    return Outcome(seed, *map(float, errors), warnings=hull.record.warnings)


def tried(seed, *, plain=False):
    form, style, random = chosen(seed, plain=plain)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "lines.pdf" if style.printed else "lines.dxf")
        draw(form, style, random, path)
        return outcome_of(seed, form, path)


def main():
    parser = argparse.ArgumentParser(description="Draw random lines plans and read them back.")
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("stop", type=int, help="the seed after the last")
    parser.add_argument("--jobs", type=int, default=1, help="how many processes to use")
    options = parser.parse_args()
    os.environ["HULLGEO_CACHE"] = "off"
    outcomes = []
    with ProcessPoolExecutor(options.jobs) as pool:
        for outcome in pool.map(tried, range(options.first, options.stop)):
            outcomes.append(outcome)
            tally = Counter(each.verdict for each in outcomes)
            counts = ", ".join(f"{tally[name]} {name}" for name in ("read", "refused", "wrong"))
            print(outcome.verdict, outcome, f"[{counts}]", flush=True)
    errors = [abs(outcome.volume) for outcome in outcomes if not outcome.refusal] or [0.0]
    print(f"Of {len(outcomes)} sheets: {counts}")
    print(f"Error in volume: median {np.median(errors):.2%}, worst {max(errors):.2%}")


if __name__ == "__main__":
    main()
