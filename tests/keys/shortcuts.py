"""Makes the walk over the keys cheaper. It asks only whether a result changes, not its value."""

import pickle
from functools import lru_cache

import numpy as np

from hullgeo.geometry.kernel import Kernel
from hullgeo.hydrostatics.criteria import righting, sides
from hullgeo.launch.side import analysis as side_launch
from hullgeo.powering import analysis as power
from hullgeo.powering import propeller
from hullgeo.resistance import methods


def remembering(function):
    """A pure function that is worked out once for the same arguments, as most keys leave them."""
    known = {}

    def call(*arguments, **keywords):
        key = pickle.dumps((arguments, keywords))
        if key not in known:
            known[key] = function(*arguments, **keywords)
        return known[key]

    return call


def take_shortcuts(patch):
    for home, name in (
        (side_launch, "launch_motion"),
        (methods, "michell"),
        (propeller, "_search"),
    ):
        patch.setattr(home, name, remembering(getattr(home, name)))
    patch.setattr(Kernel, "immersed", lru_cache(20_000)(Kernel.immersed))
    # Fewer points on each curve.
    for home in (sides, righting):
        patch.setattr(home, "STEP_DEG", 10.0)
    patch.setattr(power, "_SPEEDS", np.linspace(0.5, 1.4, 10))
    patch.setattr(side_launch, "_SAMPLE_S", 0.1)
